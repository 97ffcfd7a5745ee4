//! What a drawing by yEd says about its graph: the labels of nodes, and the arrowheads of edges.

use crate::formats::text::xml::Node;

/// The first label in a node's graphics, on one line.
pub(super) fn label(graphics: Node) -> Option<String> {
    let is_label = |part: &Node| part.tag() == "NodeLabel" && !part.text().is_empty();
    let words: Vec<&str> =
        graphics.descendants().find(is_label)?.text().split_whitespace().collect();
    Some(words.join(" "))
}

/// How an edge is drawn. yEd calls every graph `directed`, whatever it shows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Arrow {
    Forward,
    Backward,
    /// With no arrowhead, or with one at each end.
    BothWays,
}

impl Arrow {
    pub fn of(graphics: Node) -> Option<Self> {
        let arrows = graphics.descendants().find(|part| part.tag() == "Arrows")?;
        let has_head = |end| arrows.attribute(end).is_some_and(|head| head != "none");
        Some(match (has_head("source"), has_head("target")) {
            (false, true) => Self::Forward,
            (true, false) => Self::Backward,
            _ => Self::BothWays,
        })
    }

    /// Says how an edge that is drawn so departs from the file's `directed`.
    pub fn note(self) -> Option<&'static str> {
        match self {
            Self::Forward => None,
            Self::Backward => {
                Some("the edges that yEd draws with an arrowhead only at the source were reversed")
            }
            Self::BothWays => Some(
                "the edges that yEd draws with no arrowhead, or with two, were taken as \
                 undirected, though the file says `directed`",
            ),
        }
    }
}
