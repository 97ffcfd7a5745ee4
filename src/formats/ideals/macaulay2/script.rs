//! The statements that only Macaulay2 has: its rings, its queries, and a printed matrix.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{cut, opt};
use nom::sequence::preceded;

use super::ring::{QUOTIENT_RING, monoid};
use super::statements::{NAME_OR_COMMAND, QUERIES, is_monomial_list, lone_word, skip_query};
use crate::Result;
use crate::formats::ideals::dialect::{Dialect, NEEDS_MACAULAY2};
use crate::formats::ideals::scope::Scope;
use crate::formats::ideals::script::{self, Statement, target};
use crate::formats::ideals::session::Session;
use crate::formats::ideals::spelling::{Spelling, has_numbered_names};
use crate::formats::text::syntax::{
    Parsed, blank, blank_in_line, expected, keyword, name, refuse, token,
};

/// Macaulay2's own words, beside the queries, that could pass for a list of one variable.
const OWN_WORDS: [&str; 9] =
    ["time", "elapsedTime", "trim", "matrix", "use", "ZZ", "QQ", "RR", "CC"];

pub(super) fn run(text: &str, session: &mut Session) -> Result<()> {
    // No mismatch leads on to another kind of statement, as this one reads the ideals too.
    let only: Statement = |input, session| cut(|input| statement(input, session)).parse(input);
    script::run(text, &[only], session)
}

fn statement<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    let scope = &mut session.scope;
    match lone_word(input) {
        Some("restart") => *scope = Scope::new(Dialect::Macaulay2),
        Some(word)
            if scope.current.is_none()
                && (QUERIES.contains(&word) || OWN_WORDS.contains(&word)) =>
        {
            return refuse(input, NAME_OR_COMMAND);
        }
        _ => {}
    }
    let (input, _) = opt(alt((keyword("`time`"), keyword("`elapsedTime`")))).parse(input)?;
    let is_query = |input| {
        name(input).is_ok_and(|(_, word)| QUERIES.contains(&word)) && !is_monomial_list(input)
    };
    let (value, target) = target(input)?;
    let is_symbol = keyword("`symbol`")(value).is_ok();
    if is_query(input) || is_query(value) || is_symbol {
        if let Some(target) = target {
            scope.forget(target);
            if is_symbol && scope.current.is_none() {
                scope.assigned.remove(target);
            }
        }
        return skip_query(value);
    }
    if let Ok((rest, ring)) = preceded(keyword("`use`"), name).parse(input) {
        if !scope.rings.contains_key(ring) {
            return refuse(ring, format!("`{ring}` is no ring defined here, so {NEEDS_MACAULAY2}"));
        }
        scope.use_ring(ring);
        return Ok((rest, ()));
    }
    let field = opt(|value| scope.fields.read(value)).parse(value)?;
    if let (rest, Some(coefficients)) = field {
        if blank_in_line(rest).starts_with(['[', '(']) {
            let (rest, ring) = monoid(rest, coefficients)?;
            scope.declare(input, target.unwrap_or(""), ring)?;
            return Ok((rest, ()));
        }
        if let Some(target) = target {
            scope.name_field(target, coefficients);
        }
        return Ok((rest, ()));
    }
    if let Ok((rest, word)) = name(value)
        && scope.rings.contains_key(word)
        && token("`/`")(rest).is_ok()
    {
        return refuse(blank(rest), QUOTIENT_RING);
    }
    match token("`|`")(value) {
        Ok((entries, ())) => row(entries, target, session),
        Err(_) => script::ideal(input, session),
    }
}

/// A matrix of one row as it is printed, such as the `| x2y y3 |` of `gens I`, after its first bar.
fn row<'a>(input: &'a str, target: Option<&str>, session: &mut Session) -> Parsed<'a, ()> {
    let Some((entries, after)) = input.split_once('|') else {
        return expected(&input[input.len()..], "`|`");
    };
    if blank(after).starts_with('|') {
        return refuse(blank(after), "the generators of an ideal are a matrix of one row");
    }
    if let Some(word) = broken_word(entries) {
        let advice = "this monomial may go on in the next line; print it after `printWidth = 0`";
        return refuse(word, advice);
    }
    let is_numbered = session.scope.ring().is_none() && has_numbered_names(entries);
    let spelling = if is_numbered { Spelling::NumberedMatrix } else { Spelling::Matrix };
    let (after, file) = session.generators(input, spelling, |products| {
        let mut rest = blank(entries);
        while !rest.is_empty() {
            rest = products.generator(rest)?.0;
            if !rest.is_empty() && !rest.starts_with([' ', '\t', '\n']) {
                return expected(rest, "a space before the next monomial");
            }
            rest = blank(rest);
        }
        Ok((after, ()))
    })?;
    session.record(target, file);
    Ok((after, ()))
}

/// A long word that ends a wrapped line. Macaulay2 wraps above a rule of dashes, which is blank by
/// now like any comment, and breaks a word where it finds no space near the end of the line.
fn broken_word(entries: &str) -> Option<&str> {
    let lines: Vec<&str> = entries.lines().collect();
    lines.windows(3).find_map(|lines| {
        let [line, rule, next] = *lines else { return None };
        let width = rule.len().saturating_sub(next.len() - blank(next).len());
        let word = line.split_whitespace().next_back()?;
        (blank(rule).is_empty() && (1..2 * word.len()).contains(&width)).then_some(word)
    })
}
