//! A ring, and how Singular and CoCoA declare one: both list their variables, with ranges.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::many0;
use nom::sequence::{preceded, terminated};

use crate::formats::ideals::coefficients::{Coefficients, Fields, prime_field};
use crate::formats::ideals::dialect::Dialect;
use crate::formats::ideals::variables::{indexed_name, word};
use crate::formats::text::syntax::{
    Parsed, blank, expected, fatal, keyword, list, natural, refuse, token,
};
use crate::ideal::check_variable_count;

pub(super) const NOT_GLOBAL: &str = "this is no known global order, so the ring may be local; \
    give the ideal in a polynomial ring with an order such as the lexicographic one";
const UNUSED_WEIGHTS: &str = "the weights of the order are not degrees here, so each degree is 1";
/// The indices of one variable.
const MAX_INDICES: usize = 8;

pub(super) struct Ring {
    /// Empty if it has none.
    pub name: String,
    pub variables: Vec<String>,
    pub coefficients: Coefficients,
    /// A name for all the variables, which are then also `name[1]`, `name[2]` and so on.
    pub vector: Option<String>,
    pub note: Option<&'static str>,
}

impl Ring {
    pub fn new(name: &str, variables: Vec<String>, coefficients: Coefficients) -> Self {
        Self { name: name.to_owned(), variables, coefficients, vector: None, note: None }
    }
}

/// The values of one index.
pub(super) type Range = std::ops::RangeInclusive<u32>;

fn range(input: &str) -> Parsed<'_, Range> {
    let (rest, first) = natural(input)?;
    let (rest, last) = opt(preceded(token("`..`"), natural)).parse(rest)?;
    Ok((rest, first..=last.unwrap_or(first)))
}

/// Adds `stem` with all choices of indices, of which the last runs fastest.
pub(super) fn push_family<'a>(
    stem: &'a str,
    ranges: &[Range],
    names: &mut Vec<String>,
) -> Parsed<'a, ()> {
    if ranges.len() > MAX_INDICES {
        return refuse(stem, format!("a variable has at most {MAX_INDICES} indices"));
    }
    let mut count = 1u64;
    for range in ranges {
        if range.is_empty() {
            return refuse(stem, "a range of indices must not fall");
        }
        count = count.saturating_mul(u64::from(range.end() - range.start()) + 1);
    }
    check_variable_count(count.saturating_add(names.len() as u64))
        .map_err(|error| fatal(stem, error))?;
    for mut number in 0..count as u32 {
        let mut indices = vec![0; ranges.len()];
        for (index, range) in indices.iter_mut().zip(ranges).rev() {
            let length = range.end() - range.start() + 1;
            *index = range.start() + number % length;
            number /= length;
        }
        names.push(indexed_name(stem, &indices).into_owned());
    }
    Ok((stem, ()))
}

/// `x`, `x(1..3)(1..2)` or `x[1..3, 1..2]`.
fn family<'a>(input: &'a str, names: &mut Vec<String>) -> Parsed<'a, ()> {
    let (rest, stem) = word(input)?;
    let group = alt((list("`(`", range, "`)`"), list("`[`", range, "`]`")));
    let (rest, groups) = many0(group).parse(rest)?;
    push_family(stem, &groups.concat(), names)?;
    Ok((rest, ()))
}

/// What follows Singular's `ring`: `r = 0, (x, y), dp` or `r = QQ[x, y]`.
pub(super) fn singular(input: &str) -> Parsed<'_, Ring> {
    let (rest, name) = terminated(word, token("`=`")).parse(input)?;
    let (rest, coefficients) = singular_field(rest)?;
    let mut ring = Ring::new(name, Vec::new(), coefficients);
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
fn singular_field(input: &str) -> Parsed<'_, Coefficients> {
    let bare = |input| {
        alt((
            token("`0`").map(|()| Coefficients::RATIONALS),
            prime_field,
            alt((keyword("`real`"), keyword("`complex`"), keyword("`Float`")))
                .map(|()| Coefficients::RATIONALS),
            keyword("`integer`").map(|()| Coefficients::Integers),
            |input| Fields::new(Dialect::Singular).read(input),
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

/// One block of Singular's order, and any note on it.
fn order(input: &str) -> Parsed<'_, Option<&'static str>> {
    let (rest, name) = word(input)?;
    let (rest, _) = opt(list("`(`", natural, "`)`")).parse(rest)?;
    match name {
        "lp" | "dp" | "Dp" | "rp" | "c" | "C" => Ok((rest, None)),
        "wp" | "Wp" | "a" => Ok((rest, Some(UNUSED_WEIGHTS))),
        _ => refuse(name, NOT_GLOBAL),
    }
}

/// The ring that Singular has printed, in lines that look like comments.
pub(super) fn described(text: &str) -> Parsed<'_, Option<Ring>> {
    let mut ring: Option<Ring> = None;
    for line in text.lines().filter_map(|line| line.strip_prefix("//")) {
        let line = line.trim();
        if let Some(value) = line.strip_prefix("coefficients:") {
            if ring.is_some() {
                return refuse(line, "this is a second ring; give one ring and its ideal");
            }
            let (rest, coefficients) = singular_field(value)?;
            if !rest.is_empty() && !rest.starts_with(['(', ' ']) {
                return expected(rest, "the end of the field");
            }
            ring = Some(Ring::new("", Vec::new(), coefficients));
        }
        let Some(ring) = &mut ring else { continue };
        if line.starts_with("quotient ring") || line.starts_with("noncommutative") {
            return refuse(line, "this is no polynomial ring; give the ideal in one");
        } else if let Some((_, name)) = line.split_once(": ordering") {
            ring.note = ring.note.or(order(name)?.1);
        } else if let Some(mut names) = line.strip_prefix(": names") {
            while !names.is_empty() {
                names = family(names, &mut ring.variables)?.0;
            }
        }
    }
    Ok(("", ring))
}

/// CoCoA's `R ::= QQ[x, y[1..3]], Lex`, in which the name and the order may be missing.
pub(super) fn cocoa<'a>(input: &'a str, fields: &Fields) -> Parsed<'a, Ring> {
    let (rest, name) = opt(terminated(word, token("`::=`"))).parse(input)?;
    let (rest, coefficients) = fields.read(rest)?;
    let mut variables = Vec::new();
    let (rest, _) = list("`[`", |input| family(input, &mut variables), "`]`")(rest)?;
    let (rest, order) = opt(preceded(token("`,`"), word)).parse(rest)?;
    if let Some(order) = order
        && !["lex", "deglex", "degrevlex", "xel"].contains(&&*order.to_lowercase())
    {
        return expected(blank(order), "one of the orders Lex, DegLex, DegRevLex and Xel");
    }
    Ok((rest, Ring::new(name.unwrap_or(""), variables, coefficients)))
}
