//! The generators between the brackets of an ideal, or in a bare list.

use super::statements::{NAME_OR_COMMAND, is_monomial_list, lone_word};
use crate::formats::ideals::coefficients::Coefficients;
use crate::formats::ideals::generators::{Collector, NEEDS_MACAULAY2};
use crate::formats::text::syntax::{
    Parsed, blank, blank_in_line, expected, name_length, refuse, token,
};

/// What stands around a list of terms.
#[derive(Clone, Copy)]
pub(super) struct Surroundings {
    /// The token that closes the innermost bracket, if there is one.
    pub closer: Option<&'static str>,
    /// Whether no function such as `ideal` is called on the list.
    pub is_bare: bool,
}

/// The rest of `ideal "a2b, bc3"`, after the opening quote.
pub(super) fn compact_terms<'a>(mut rest: &'a str, collector: &mut Collector) -> Parsed<'a, ()> {
    loop {
        let start = blank(rest);
        rest = collector.compact_power(start)?.0;
        while blank(rest).starts_with(char::is_alphabetic) {
            rest = collector.compact_power(blank(rest))?.0;
        }
        collector.push(start)?;
        rest = blank(rest);
        match rest.chars().next() {
            Some(',') => rest = &rest[1..],
            Some('"') => return Ok((&rest[1..], ())),
            _ => return refuse(rest, NEEDS_MACAULAY2),
        }
    }
}

/// Terms separated by commas, up to `closer`. In a bare list, line ends separate them too.
pub(super) fn terms<'a>(
    mut rest: &'a str,
    collector: &mut Collector,
    coefficients: Coefficients,
    Surroundings { closer, is_bare }: Surroundings,
) -> Parsed<'a, ()> {
    // `ideal x, y` is no ideal of two generators.
    let takes_commas = closer.is_some() || is_bare;
    let is_closed = |rest| match closer {
        Some(closer) => token(closer)(rest).is_ok(),
        None => is_bare && blank(rest).is_empty(),
    };
    while !is_closed(rest) {
        if takes_commas {
            rest = collector.plain_terms(rest)?.0;
            if is_closed(rest) {
                break;
            }
        }
        let after = collector.term(rest, coefficients)?.0;
        let next = blank(after);
        rest = match next.strip_prefix(',') {
            Some(rest) if takes_commas => rest,
            _ if is_bare && blank_in_line(after).starts_with('\n') && is_monomial_list(next) => {
                if lone_word(next) == Some("end") {
                    return refuse(next, NAME_OR_COMMAND);
                }
                next
            }
            _ if name_length(next) > 0 && closer.is_some() => {
                return expected(next, "`*` or `,` before this");
            }
            _ => return Ok((after, ())),
        };
    }
    Ok((rest, ()))
}
