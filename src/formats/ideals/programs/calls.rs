//! Rings that a function makes, in Sage, OSCAR, Magma and SymPy.
//!
//! ```text
//! R.<x,y> = PolynomialRing(QQ)       R = QQ['x,y']       P<x,y> := PolynomialRing(GF(7), 2)
//! R, (x, y) = polynomial_ring(QQ, ["x", "y"])            R, x = polynomial_ring(QQ, :x => 1:3)
//! ```
//!
//! The left side binds names for typing, and the arguments give names for printing. Where both do,
//! they must agree.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{cut, opt};
use nom::multi::{many0, separated_list1};
use nom::sequence::{delimited, preceded, separated_pair, terminated};

use super::printed;
use crate::formats::ideals::coefficients::Coefficients;
use crate::formats::ideals::dialect::Dialect;
use crate::formats::ideals::ranges::push_family;
use crate::formats::ideals::scope::{Array, NO_DEGREES_HERE, NOT_GLOBAL, Ring, Scope};
use crate::formats::ideals::script::{Statement, assignment, idle, named_field, query};
use crate::formats::ideals::session::Session;
use crate::formats::ideals::variables::word;
use crate::formats::text::syntax::{Parsed, blank, expected, fatal, list, natural, refuse, token};
use crate::ideal::{check_variable_count, numbered_names};
use crate::{Error, Result};

pub(crate) const SAGE: &[Statement] =
    &[ring, named_field, printed::sage, printed::sage_ring, bound_variables, query, idle];
pub(crate) const OSCAR: &[Statement] = &[ring, named_field, printed::oscar, query, idle];
pub(crate) const MAGMA: &[Statement] = &[ring, named_field, printed::magma, query, idle];
pub(crate) const PYTHON: &[Statement] = &[symbols, query, idle];

const CONSTRUCTORS: [&str; 4] =
    ["PolynomialRing", "PolynomialAlgebra", "polynomial_ring", "graded_polynomial_ring"];
const OTHER_NAMES: &str = "the variables have other names on the left than on the right";
const GLOBAL_ORDERS: [&str; 6] = ["lex", "deglex", "degrevlex", "invlex", "glex", "grevlex"];

/// What the left side makes of a group of variables.
enum Target<'a> {
    /// A name for each, as in `<x, y>` or `(x, y)`.
    Each(Vec<&'a str>),
    /// One name for the group.
    Whole(&'a str),
}

/// What the arguments after the field say.
#[derive(Default)]
struct Arguments {
    names: Vec<String>,
    /// The shape of each argument's names. That of a single name is empty.
    shapes: Vec<Vec<u32>>,
    count: Option<u32>,
}

/// A ring's declaration. A mismatch means that the statement is something else.
fn ring<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    let (rest, name) = terminated(word, opt(token("`.`"))).parse(input)?;
    let (value, targets) = terminated(many0(target), assignment).parse(rest)?;
    let Scope { dialect, ref fields, .. } = session.scope;
    let mut arguments = Arguments::default();
    let (rest, function) = word(value)?;
    let is_call = CONSTRUCTORS.contains(&function);
    let (rest, coefficients) = if is_call {
        let argument = cut(|input| arguments.read(input, dialect));
        let others = many0(preceded(alt((token("`,`"), token("`;`"))), argument));
        cut(delimited(token("`(`"), |it| fields.read(it), (others, token("`)`")))).parse(rest)?
    } else {
        let entry = |input| match word(input) {
            // Sage takes symbols for their names, as in `QQ[x, y]`.
            Ok((rest, symbol)) if dialect == Dialect::Sage => {
                arguments.names.push(symbol.to_owned());
                Ok((rest, ()))
            }
            _ => arguments.names(input),
        };
        terminated(|it| fields.read(it), list("`[`", entry, "`]`")).parse(value)?
    };
    // Only OSCAR's functions return a group for each argument.
    let has_groups = dialect == Dialect::Oscar && is_call && arguments.count.is_none();
    arguments.complete(&targets, dialect).map_err(|error| fatal(input, error))?;
    let Arguments { names, mut shapes, .. } = arguments;
    if !has_groups {
        shapes = vec![vec![names.len() as u32]];
    }
    let arrays =
        bind(&targets, shapes, &names).ok_or_else(|| fatal(input, Error::input(OTHER_NAMES)))?;
    session.scope.declare(input, name, Ring { arrays, ..Ring::new(names, coefficients) })?;
    Ok((rest, ()))
}

/// `<x, y>`, `<[x]>`, `, (x, y)` or `, x`.
fn target(input: &str) -> Parsed<'_, Target<'_>> {
    let each = alt((list("`<`", word, "`>`"), preceded(token("`,`"), list("`(`", word, "`)`"))));
    let whole = alt((delimited(token("`<[`"), word, token("`]>`")), preceded(token("`,`"), word)));
    alt((each.map(Target::Each), whole.map(Target::Whole))).parse(input)
}

/// The arrays that the left side names, or `None` if it gives a variable another name.
fn bind(targets: &[Target], shapes: Vec<Vec<u32>>, names: &[String]) -> Option<Vec<Array>> {
    let mut arrays = Vec::new();
    let mut shapes = shapes.into_iter();
    let mut offset = 0;
    for target in targets {
        let shape = shapes.next()?;
        let size: u32 = shape.iter().product();
        let group = &names[offset as usize..][..size as usize];
        match *target {
            Target::Each(ref bound) if bound == group => {}
            Target::Whole(name) if !shape.is_empty() => {
                arrays.push(Array { name: name.to_owned(), offset, shape, base: 1 });
            }
            Target::Whole(name) if name == "_" || group == [name] => {}
            _ => return None,
        }
        offset += size;
    }
    Some(arrays)
}

/// The names in `'x, y'`, `"x y"` or `:x`.
fn quoted_names(input: &str) -> Parsed<'_, Vec<&str>> {
    let start = blank(input);
    if let Some(symbol) = start.strip_prefix(':') {
        return word.map(|name| vec![name]).parse(symbol);
    }
    let Some(mut rest) = start.strip_prefix(['"', '\'']) else {
        return expected(start, "the variables' names in quotes");
    };
    let mut names = Vec::new();
    loop {
        let (after, name) = terminated(word, opt(token("`,`"))).parse(rest)?;
        names.push(name);
        match after.strip_prefix(&start[..1]) {
            Some(end) => return Ok((end, names)),
            None => rest = after,
        }
    }
}

impl Arguments {
    fn read<'a>(&mut self, input: &'a str, dialect: Dialect) -> Parsed<'a, ()> {
        let (value, key) = opt(terminated(word, token("`=`"))).parse(input)?;
        if let Ok((rest, count)) = natural(value)
            && matches!(key, None | Some("n"))
        {
            check_variable_count(count.into()).map_err(|error| fatal(blank(value), error))?;
            self.count = Some(count);
            return Ok((rest, ()));
        }
        if blank(value).strip_prefix('[').is_some_and(|inside| natural(inside).is_ok()) {
            return refuse(blank(value), NO_DEGREES_HERE);
        }
        match key {
            Some("order" | "ordering" | "internal_ordering") => order(value),
            None if dialect == Dialect::Magma => order(value),
            None | Some("names" | "name") => self.names(value),
            Some(key) => refuse(key, format!("the ring's option `{key}` is not known here")),
        }
    }

    /// `'x, y'`, `[:x, :y]`, or OSCAR's `:x => 1:3` and `:x => (1:2, 1:3)`.
    fn names<'a>(&mut self, input: &'a str) -> Parsed<'a, ()> {
        let several = alt((list("`[`", quoted_names, "`]`"), list("`(`", quoted_names, "`)`")));
        let (rest, names) = alt((quoted_names, several.map(|it| it.concat()))).parse(input)?;
        let (&[stem], Ok((value, ()))) = (&names[..], token("`=>`")(rest)) else {
            let is_single = names.len() == 1 && token("`[`")(input).is_err();
            self.shapes.push(if is_single { vec![] } else { vec![names.len() as u32] });
            self.names.extend(names.into_iter().map(str::to_owned));
            return Ok((rest, ()));
        };
        let axis = |input| separated_pair(natural, token("`:`"), natural).parse(input);
        let (rest, axes) = alt((list("`(`", axis, "`)`"), axis.map(|it| vec![it]))).parse(value)?;
        let known = self.names.len();
        push_family(stem, &axes, &mut self.names)?;
        // In Julia the first index runs fastest.
        self.names[known..].sort_by_cached_key(|name| {
            let indices = name[stem.len()..].rsplit(|mark: char| !mark.is_ascii_digit());
            indices.filter_map(|index| index.parse().ok()).collect::<Vec<u32>>()
        });
        self.shapes.push(axes.iter().map(|(first, last)| last - first + 1).collect());
        Ok((rest, ()))
    }

    /// Adds the names that only a count, or only the left side, gives.
    fn complete(&mut self, targets: &[Target], dialect: Dialect) -> Result<()> {
        let count = self.count.unwrap_or(0) as usize;
        match (&self.names[..], targets, dialect) {
            ([], [Target::Each(bound)], _) => {
                self.names = bound.iter().map(|&name| name.to_owned()).collect();
            }
            ([], [Target::Whole(array)], Dialect::Magma) => {
                self.names = numbered_names(&format!("{array}_"), count);
            }
            ([], _, Dialect::Oscar) => self.names = numbered_names("x", count),
            ([stem], _, Dialect::Oscar) if count > 0 => self.names = numbered_names(stem, count),
            ([word], _, Dialect::Sage) if count > 1 => {
                let is_letters =
                    word.len() == count && word.bytes().all(|it| it.is_ascii_alphabetic());
                self.names = if is_letters {
                    word.chars().map(String::from).collect()
                } else {
                    (0..count).map(|index| format!("{word}{index}")).collect()
                };
            }
            _ => {}
        }
        let found = self.names.len();
        if found == 0 {
            return Err(Error::input("the ring's variables have no names"));
        }
        if self.count.is_some() && count != found {
            return Err(Error::input(format!("there are {found} names for {count} variables")));
        }
        check_variable_count(found as u64)
    }
}

fn order(input: &str) -> Parsed<'_, ()> {
    match quoted_names(input) {
        Ok((rest, names)) if names.iter().all(|name| GLOBAL_ORDERS.contains(name)) => {
            Ok((rest, ()))
        }
        _ => refuse(blank(input), NOT_GLOBAL),
    }
}

/// The left side of `x, y =` or `(x, y) =`.
fn targets(input: &str) -> Parsed<'_, Vec<&str>> {
    let names = alt((list("`(`", word, "`)`"), separated_list1(token("`,`"), word)));
    terminated(names, token("`=`")).parse(input)
}

/// Sage's `R.inject_variables()` and `x, y = R.gens()`, which give the variables their own names,
/// and `x = R.gens()`, which makes a tuple of them.
fn bound_variables<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    let (rest, names) = opt(targets).parse(input)?;
    let method = if names.is_some() { "`.gens()`" } else { "`.inject_variables()`" };
    let (rest, name) = terminated(word, token(method)).parse(rest)?;
    match (session.scope.rings.get_mut(name), names.as_deref()) {
        (Some(ring), Some(&[tuple])) => {
            let shape = vec![ring.variables.len() as u32];
            ring.arrays = vec![Array { name: tuple.to_owned(), offset: 0, shape, base: 0 }];
        }
        (Some(ring), names) if names.is_none_or(|names| names == ring.variables) => {}
        _ => return refuse(input, "these are not the variables of the ring, in their order"),
    }
    Ok((rest, ()))
}

/// SymPy's `x, y = symbols('x y')`.
fn symbols<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    let (rest, bound) = targets(input)?;
    let (rest, _) = (opt(token("`sympy.`")), token("`symbols(`")).parse(rest)?;
    let (rest, names) = cut(terminated(quoted_names, token("`)`"))).parse(rest)?;
    if bound != names {
        return refuse(input, OTHER_NAMES);
    }
    let variables = names.into_iter().map(str::to_owned).collect();
    session.scope.declare(input, "", Ring::new(variables, Coefficients::RATIONALS))?;
    Ok((rest, ()))
}
