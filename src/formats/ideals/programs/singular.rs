//! Singular, as it is typed and as it prints.
//!
//! ```text
//! ring r = 7, (x, y(1..3)), dp; ideal i = x^2*y(1), y(2)^3;
//! i[1]=x2y
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{cut, opt, verify};
use nom::multi::many0;
use nom::sequence::{delimited, preceded, terminated};

use crate::formats::ideals::coefficients::{Coefficients, Fields, field_of_size, prime_field};
use crate::formats::ideals::constructor::{self, Opening};
use crate::formats::ideals::ranges::family;
use crate::formats::ideals::scope::{NOT_GLOBAL, Ring};
use crate::formats::ideals::script::{Statement, idle, query};
use crate::formats::ideals::session::Session;
use crate::formats::ideals::variables::word;
use crate::formats::text::syntax::{
    Parsed, after_string, blank, expected, keyword, list, natural, refuse, split_line, token,
};

pub(crate) const STATEMENTS: &[Statement] =
    &[declared_ring, declared_ideal, no_variables, printed_ideal, setting, query, idle];

/// How the first line of a printed ring begins, now and in older versions.
const FIELD_LABELS: [&str; 4] =
    ["coefficients", "characteristic", "# ground field", "coeff. ring is"];
/// How the lines begin that make a printed ring one of another kind.
const OTHER_RINGS: [&str; 3] = ["quotient ring", "noncommutative", "letterplace"];
const UNUSED_WEIGHTS: &str = "the weights of the order are not degrees here, so each degree is 1";

fn declared_ring<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    let (rest, ()) = keyword("`ring`")(input)?;
    let (value, name) = cut(terminated(word, token("`=`"))).parse(rest)?;
    let (rest, ring) = cut(|value| ring(value, &session.scope.fields)).parse(value)?;
    session.scope.declare(input, name, ring)?;
    Ok((rest, ()))
}

fn declared_ideal<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    let (value, name) = delimited(keyword("`ideal`"), word, token("`=`")).parse(input)?;
    let (rest, file) =
        cut(|value| constructor::ideal(value, Opening::Declaration, session)).parse(value)?;
    session.record(Some(name), file);
    Ok((rest, ()))
}

/// Singular needs a variable, so Frobby marks a ring without any by `int noVars = 1`.
fn no_variables<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    let marker = (keyword("`int`"), keyword("`noVars`"), token("`=`"));
    let (rest, value) = preceded(marker, natural).parse(input)?;
    match (value, session.scope.ring_mut()) {
        (0, _) => {}
        (1, Some(ring)) if ring.variables.len() == 1 => ring.variables.clear(),
        _ => return refuse(input, "`noVars` must be 0, or 1 with a single dummy variable"),
    }
    Ok((rest, ()))
}

/// `LIB "primdec.lib"`, or `short = 0`, which changes only how monomials are printed.
fn setting<'a>(input: &'a str, _: &mut Session) -> Parsed<'a, ()> {
    if let Ok((file, _)) = (keyword("`LIB`"), token("`\"`")).parse(input) {
        return Ok((after_string(file), ()));
    }
    (keyword("`short`"), token("`=`"), natural).map(drop).parse(input)
}

/// Lines such as `i[1]=x2y`, numbered from 1.
fn printed_ideal<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    let label = |input| (word, delimited(token("`[`"), natural, token("`]=`"))).parse(input);
    let (_, (name, _)) = label(input)?;
    let mut lines = Vec::new();
    let mut rest = input;
    while let Ok((value, (this_name, number))) = label(rest) {
        if number == 1 && !lines.is_empty() {
            break;
        }
        if this_name != name || number as usize != lines.len() + 1 {
            return refuse(this_name, format!("expected `{name}[{}]=`", lines.len() + 1));
        }
        let (line, after) = split_line(value);
        lines.push(line);
        rest = after;
    }
    session.literal_ideal(input, session.spelling(&lines.join(",")), |products| {
        for line in lines {
            products.line(line)?;
        }
        Ok((rest, ()))
    })
}

/// `0, (x, y), dp` or `QQ[x, y]`.
fn ring<'a>(input: &'a str, fields: &Fields) -> Parsed<'a, Ring> {
    let (rest, coefficients) = field(input, fields)?;
    let mut ring = Ring::new(Vec::new(), coefficients);
    let mut variable = |input| family(input, &mut ring.variables);
    if token("`[`")(rest).is_ok() {
        let (rest, _) = list("`[`", variable, "`]`")(rest)?;
        return Ok((rest, ring));
    }
    let (rest, ()) = token("`,`")(rest)?;
    let rest = match token("`(`")(rest) {
        Ok(_) => list("`(`", variable, "`)`")(rest)?.0,
        Err(_) => variable(rest)?.0,
    };
    let (rest, ()) = token("`,`")(rest)?;
    let blocks = list("`(`", order, "`)`");
    let (rest, notes) = alt((blocks, order.map(|note| vec![note]))).parse(rest)?;
    ring.note = notes.into_iter().flatten().next();
    Ok((rest, ring))
}

/// `7`, `real`, `integer`, `QQ`, `(ZZ/7)`, or `(7, a)` with parameters.
fn field<'a>(input: &'a str, fields: &Fields) -> Parsed<'a, Coefficients> {
    let bare = |input| {
        let zero = verify(natural, |&number| number == 0).map(drop);
        let inexact = alt((keyword("`real`"), keyword("`complex`"), keyword("`Float`")));
        alt((
            alt((zero, inexact)).map(|()| Coefficients::RATIONALS),
            prime_field,
            keyword("`integer`").map(|()| Coefficients::Integers),
            |input| fields.read(input),
        ))
        .parse(input)
    };
    let Ok((inside, ())) = token("`(`")(input) else { return bare(input) };
    let (mut rest, coefficients) = bare(inside)?;
    if coefficients != Coefficients::Integers {
        rest = many0(preceded(token("`,`"), word)).parse(rest)?.0;
    }
    Ok((token("`)`")(rest)?.0, coefficients))
}

/// One block of an order, and any note on it. `L` only makes room for larger exponents.
fn order(input: &str) -> Parsed<'_, Option<&'static str>> {
    let (rest, name) = word(input)?;
    let (rest, _) = opt(list("`(`", natural, "`)`")).parse(rest)?;
    match name {
        "lp" | "dp" | "Dp" | "rp" | "ip" | "c" | "C" | "L" => Ok((rest, None)),
        "wp" | "Wp" | "a" => Ok((rest, Some(UNUSED_WEIGHTS))),
        _ => refuse(name, NOT_GLOBAL),
    }
}

/// Declares each ring that Singular has printed, in lines that look like comments.
pub(crate) fn printed_rings<'a>(text: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    let comments = text.lines().filter_map(|line| line.trim_start().strip_prefix("//"));
    let lines: Vec<Line> = comments.map(Line::of).collect();
    for block in lines.chunk_by(|_, next| !FIELD_LABELS.contains(&next.label)) {
        if block.iter().any(|line| line.label.is_empty() && line.value.starts_with("names")) {
            let (_, ring) = printed_ring(block, &session.scope.fields)?;
            session.scope.declare(block[0].label, "", ring)?;
        }
    }
    Ok(("", ()))
}

/// A comment, cut at its first colon.
struct Line<'a> {
    label: &'a str,
    value: &'a str,
}

impl<'a> Line<'a> {
    fn of(comment: &'a str) -> Self {
        let (label, value) = comment.split_once(':').unwrap_or((comment, ""));
        Self { label: label.trim(), value: value.trim() }
    }
}

/// The lines from a ring's coefficients on.
fn printed_ring<'a>(lines: &[Line<'a>], fields: &Fields) -> Parsed<'a, Ring> {
    let (_, coefficients) = printed_field(&lines[0], fields)?;
    let mut ring = Ring::new(Vec::new(), coefficients);
    let mut count = None;
    let mut block_order = "";
    for &Line { label, value } in lines {
        if OTHER_RINGS.iter().any(|kind| label.starts_with(kind)) {
            return refuse(label, "this is no polynomial ring; give the ideal in one");
        }
        match (label, word(value)) {
            ("number of vars", _) => count = Some(natural(value)?.1 as usize),
            (_, Ok((name, "ordering"))) if label.starts_with("block") => {
                block_order = blank(name);
                ring.note = ring.note.or(order(name)?.1);
            }
            // A row of extra weights repeats the names of other blocks.
            ("", Ok((mut names, "names"))) if block_order != "a" => {
                while !names.is_empty() {
                    names = family(names, &mut ring.variables)?.0;
                }
            }
            ("", Ok((weights, "weights"))) if weights.contains('-') => {
                return refuse(value, NOT_GLOBAL);
            }
            _ => {}
        }
    }
    let found = ring.variables.len();
    match count.filter(|&count| count != found) {
        Some(count) => {
            refuse(lines[0].label, format!("this ring has {count} variables, but {found} names"))
        }
        None => Ok(("", ring)),
    }
}

/// The first line of a printed ring.
fn printed_field<'a>(line: &Line<'a>, fields: &Fields) -> Parsed<'a, Coefficients> {
    let Line { label, value } = *line;
    let (rest, coefficients) = match (label, value.strip_prefix("ZZ/")) {
        // `ZZ/9[g]` is the field with 9 elements, unlike `ZZ/(9)`.
        ("coefficients", Some(size)) if size.contains('[') => field_of_size(size)?,
        ("# ground field", _) => field_of_size(value)?,
        ("characteristic", _) if value == "0 (Integers)" => ("", Coefficients::Integers),
        _ if FIELD_LABELS.contains(&label) => field(value, fields)?,
        _ => return refuse(label, "this printed ring lacks its first line, the coefficients"),
    };
    // Parameters, their equation or a precision leave the characteristic as it is.
    let is_field = coefficients != Coefficients::Integers;
    let has_details = blank(rest).starts_with(['(', '[']);
    let is_whole = rest.is_empty() || rest.starts_with(" considered as");
    if is_whole || (is_field && has_details) {
        return Ok(("", coefficients));
    }
    expected(rest, "the end of the coefficients")
}
