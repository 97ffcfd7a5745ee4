//! An ideal in LaTeX: `I = \langle x^{2}y, y^3 \rangle \subset \mathbb{Q}[x, y]`.
//!
//! The name, the brackets and the ring may each be missing.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{cut, opt};
use nom::sequence::{delimited, preceded};

use crate::formats::ideals::coefficients::{Coefficients, field_of_size, prime_field};
use crate::formats::ideals::dialect::COMPUTED;
use crate::formats::ideals::ranges::push_range;
use crate::formats::ideals::scope::Ring;
use crate::formats::ideals::script::{Statement, assignment};
use crate::formats::ideals::session::Session;
use crate::formats::ideals::spelling::{Spelling, latex_variable};
use crate::formats::text::syntax::{Parsed, blank, expected, fatal, list, refuse, token};

pub(crate) const STATEMENTS: &[Statement] = &[formula];

const BRACKETS: [[&str; 2]; 6] = [
    ["`\\langle`", "`\\rangle`"],
    ["`⟨`", "`⟩`"],
    ["`(`", "`)`"],
    ["`<`", "`>`"],
    ["`\\{`", "`\\}`"],
    ["`[`", "`]`"],
];
const UNNAMED_FIELD: &str = "the field is not named, so its characteristic is taken to be 0";

fn formula<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    let (value, _) = opt((latex_variable, assignment)).parse(input)?;
    let brackets = BRACKETS.into_iter().find(|[open, _]| token(open)(value).is_ok());
    // The ring stands last, but the generators are read in it.
    let (ideal, ring_text) = value.split_at(value.find("\\subset").unwrap_or(value.len()));
    if !ring_text.is_empty() {
        let relation = alt((token("`\\subseteq`"), token("`\\subset`")));
        let (rest, ring) = cut(preceded(relation, ring)).parse(ring_text)?;
        end(rest)?;
        session.scope.declare(ring_text, "", ring)?;
    }
    let (rest, ()) = session.literal_ideal(value, Spelling::Latex, |products| match brackets {
        Some([open, close]) => {
            delimited(token(open), |inside| products.list(inside), token(close)).parse(ideal)
        }
        None => products.list(ideal),
    })?;
    end(rest)
}

/// Nothing but the punctuation of a sentence.
fn end(input: &str) -> Parsed<'_, ()> {
    let rest = blank(blank(input).trim_start_matches(['.', ',', ';']));
    if rest.is_empty() { Ok((rest, ())) } else { refuse(rest, COMPUTED) }
}

/// `k[x, y]` or `S = \mathbb{F}_2[x_1, \dots, x_4]`.
fn ring(input: &str) -> Parsed<'_, Ring> {
    let (rest, _) = opt((latex_variable, token("`=`"))).parse(input)?;
    let (rest, field) = field(rest)?;
    let mut variables = Vec::new();
    let (rest, _) = list("`[`", |input| variable(input, &mut variables), "`]`")(rest)?;
    let mut ring = Ring::new(variables, field.unwrap_or(Coefficients::RATIONALS));
    ring.note = field.is_none().then_some(UNNAMED_FIELD);
    Ok((rest, ring))
}

/// A variable, or `\dots, x_4` after `x_1`.
fn variable<'a>(input: &'a str, names: &mut Vec<String>) -> Parsed<'a, ()> {
    let dots = (alt((token("`\\ldots`"), token("`\\dots`"), token("`\\cdots`"))), token("`,`"));
    let (start, dots) = opt(dots).parse(input)?;
    let (rest, name) = latex_variable(start)?;
    if dots.is_none() {
        names.push(name.into_owned());
        return Ok((rest, ()));
    }
    let stem_and_index = |name: &str| {
        let (stem, index) = name.split_once('_')?;
        Some((stem.to_owned(), index.parse::<u32>().ok()?))
    };
    let first = names.pop().unwrap_or_default();
    match (stem_and_index(&first), stem_and_index(&name)) {
        (Some((stem, from)), Some((same, to))) if stem == same && from < to => {
            push_range(&first, &name, names).map_err(|error| fatal(blank(input), error))?;
            Ok((rest, ()))
        }
        _ => expected(blank(input), "dots between two numbered variables, as in x_1, \\dots, x_4"),
    }
}

/// The coefficients, or `None` for a field that is only called `k`.
fn field(input: &str) -> Parsed<'_, Option<Coefficients>> {
    let font = alt((token("`\\mathbb`"), token("`\\mathbf`"), token("`\\Bbb`")));
    let (rest, _) = (opt(font), opt(token("`{`"))).parse(input)?;
    let start = blank(rest);
    let Some(rest) = start.strip_prefix(['Q', 'R', 'C', 'Z', 'F', 'k', 'K']) else {
        return expected(start, "a ring such as k[x, y] or \\mathbb{F}_2[x, y]");
    };
    let (rest, _) = opt(token("`}`")).parse(rest)?;
    let subscript = |size: fn(&str) -> Parsed<'_, Coefficients>| {
        let braced = delimited(token("`{`"), size, token("`}`"));
        preceded(token("`_`"), alt((braced, size))).map(Some).parse(rest)
    };
    match &start[..1] {
        "F" if rest.starts_with('_') => subscript(field_of_size),
        "Z" if rest.starts_with('_') => subscript(prime_field),
        "Z" => Ok((rest, Some(Coefficients::Integers))),
        "Q" | "R" | "C" => Ok((rest, Some(Coefficients::RATIONALS))),
        _ => Ok((rest, None)),
    }
}
