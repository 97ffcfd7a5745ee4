//! The expressions whose arguments come in pairs: `switch` and `histogram`.

use crate::Result;
use crate::formats::text::place::Place;
use crate::formats::text::xml::Node;

/// The two expressions in a `case` or a `bin`, whichever `expected` names.
fn pair<'a>(node: Node<'a>, expected: &str) -> Result<[Node<'a>; 2]> {
    if node.tag() != expected {
        return node.refuse(format!("expected a `{expected}`, but found `{}`", node.tag()));
    }
    match node.children().collect::<Vec<_>>()[..] {
        [first, second] => Ok([first, second]),
        _ => node.refuse(format!("a `{expected}` holds two expressions")),
    }
}

pub(super) struct Branches<'a> {
    /// Each is a condition and a value.
    pub cases: Vec<[Node<'a>; 2]>,
    pub otherwise: Node<'a>,
}

impl<'a> Branches<'a> {
    /// Of an `ite` or a `switch`.
    pub fn of(node: Node<'a>) -> Result<Self> {
        let found: Vec<_> = node.children().collect();
        match (node.tag(), &found[..]) {
            ("ite", &[condition, then, otherwise]) => {
                Ok(Self { cases: vec![[condition, then]], otherwise })
            }
            ("ite", _) => {
                node.refuse(format!("this `ite` has {} arguments, but takes 3", found.len()))
            }
            (_, &[ref cases @ .., otherwise]) if otherwise.tag() != "case" => {
                let cases = cases.iter().map(|&case| pair(case, "case")).collect::<Result<_>>()?;
                Ok(Self { cases, otherwise })
            }
            _ => node.refuse("a `switch` ends with the value for when no case holds"),
        }
    }
}

/// The lower bound, and then the upper bound and the weight of each bin.
pub(super) fn histogram_parts<'a>(node: Node<'a>) -> Result<Vec<Node<'a>>> {
    let mut found: Vec<_> = node.children().take(1).collect();
    for bin in node.children().skip(1) {
        found.extend(pair(bin, "bin")?);
    }
    if found.len() < 2 || found[0].tag() == "bin" {
        return node.refuse("a `histogram` holds a lower bound, and then at least one `bin`");
    }
    Ok(found)
}
