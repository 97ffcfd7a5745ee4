//! Tells the format of an ideal from how its text begins, and calls that format's reader.
//!
//! A text with none of the other formats' openings is taken as Macaulay2, which includes a bare
//! list of monomials. A table or an edge list could pass for such a list, so those are refused.
//! Only what these readers refuse is tried as another program's, so no text has two meanings.

use super::edge_list;
use super::frobby;
use super::ideal_file::IdealFile;
use super::json;
use super::macaulay2;
use super::pasted::{self, Dialect};
use crate::formats::sheets::table;
use crate::formats::text::syntax::{blank, parse_all};
use crate::{Budget, Error, ErrorKind, Result};

pub(crate) fn parse_ideal(text: &str, budget: &Budget) -> Result<IdealFile> {
    match parse_own_format(text, budget) {
        Ok(mut file) => {
            file.notes.extend(pasted::hidden_ring_note(text));
            Ok(file)
        }
        Err(error) if error.kind() != ErrorKind::Input || is_surely_own(text) => Err(error),
        Err(error) => match Dialect::of(text) {
            Some(dialect) => pasted::parse_ideal(text, dialect, budget),
            None => Err(error),
        },
    }
}

fn is_surely_own(text: &str) -> bool {
    let start = blank(text);
    opens_with(start, '{', "\"")
        || begins_with_word(start, "vars")
        || macaulay2::is_transcript(text)
}

/// Macaulay2's format, JSON, or one of Frobby's.
fn parse_own_format(text: &str, budget: &Budget) -> Result<IdealFile> {
    let start = blank(text);
    if opens_with(start, '{', "\"") {
        return json::parse(text, budget);
    }
    if begins_with_word(start, "ring") {
        return parse_all(text, |input| frobby::singular(input, budget));
    }
    if begins_with_word(start, "Use") {
        return parse_all(text, |input| frobby::cocoa(input, budget));
    }
    if begins_with_word(start, "vars") {
        return parse_all(text, |input| frobby::monos(input, budget));
    }
    if opens_with(start, '(', "monomial-ideal") {
        return parse_all(text, |input| frobby::new_monos(input, budget));
    }
    let is_transcript = macaulay2::is_transcript(text);
    if has_matrix_header(start) && !is_printed_ideal(start) && !is_transcript {
        return parse_matrix(text, budget);
    }
    table::refuse_table(text)?;
    if !is_transcript {
        edge_list::refuse(text)?;
    }
    macaulay2::parse_ideal(text, budget)
}

fn opens_with(text: &str, bracket: char, inside: &str) -> bool {
    text.strip_prefix(bracket).is_some_and(|rest| rest.trim_start().starts_with(inside))
}

fn begins_with_word(text: &str, word: &str) -> bool {
    text.strip_prefix(word).is_some_and(|rest| rest.starts_with([' ', ';', '\t', '\n']))
}

/// Whether the first line is two whole numbers.
fn has_matrix_header(text: &str) -> bool {
    let words = text.lines().next().unwrap_or("").split_whitespace();
    let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    words.clone().all(is_number) && words.count() == 2
}

/// Two exponents above a printed ideal look like the header of a matrix.
fn is_printed_ideal(text: &str) -> bool {
    let second_line = text.lines().nth(1).unwrap_or("").trim_start();
    let is_ideal = second_line.starts_with("ideal") || second_line.starts_with("monomialIdeal");
    is_ideal && !text.starts_with('0')
}

/// A 4ti2 matrix, which an edge list with numbered nodes can pass for.
fn parse_matrix(text: &str, budget: &Budget) -> Result<IdealFile> {
    let parsed = parse_all(text, |input| frobby::four_ti2(input, budget));
    if !edge_list::is_numbered_pairs(text) {
        return parsed;
    }
    let advice = "if this is an edge list, give its --terminals";
    let mut file =
        parsed.map_err(|error| Error::new(error.kind(), format!("{error}\n{advice}")))?;
    if file.ideal.variables().len() != 2 {
        return Err(Error::input(format!(
            "the lines are not the rows that a 4ti2 header promises; {advice}"
        )));
    }
    file.notes.push(format!("this was read as a 4ti2 matrix below its size; {advice}"));
    Ok(file)
}
