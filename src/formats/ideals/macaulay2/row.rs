//! A matrix of one row as Macaulay2 prints it, such as the `| x2y y3 |` of `gens I`.

use super::ring::Ring;
use crate::formats::ideals::coefficients::Coefficients;
use crate::formats::ideals::generators::Collector;
use crate::formats::ideals::ideal_file::IdealFile;
use crate::formats::ideals::products::{Products, Spelling, has_numbered_names, joined_note};
use crate::formats::text::syntax::{Parsed, blank, expected, fatal, refuse};

/// What follows the opening `|`.
pub(super) fn row<'a>(
    input: &'a str,
    ring: Option<&Ring>,
    mut collector: Collector,
) -> Parsed<'a, IdealFile> {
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
    let is_numbered = ring.is_none() && has_numbered_names(entries);
    let spelling = if is_numbered { Spelling::NumberedMatrix } else { Spelling::Matrix };
    let coefficients = ring.map_or(Coefficients::RATIONALS, |ring| ring.coefficients);
    let mut products = Products { collector: &mut collector, coefficients, spelling };
    let mut rest = blank(entries);
    while !rest.is_empty() {
        rest = products.generator(rest)?.0;
        if !rest.is_empty() && !rest.starts_with([' ', '\t', '\n']) {
            return expected(rest, "a space before the next monomial");
        }
        rest = blank(rest);
    }
    let mut file = IdealFile::from(collector.finish().map_err(|error| fatal(input, error))?);
    file.characteristic = coefficients.characteristic();
    match ring {
        Some(ring) => ring.describe(&mut file),
        None => file.notes.extend(joined_note(spelling)),
    }
    Ok((after, file))
}

/// A long word that ends a wrapped line. Macaulay2 wraps above a rule of dashes, and breaks a word
/// where it finds no space near the end of the line.
fn broken_word(entries: &str) -> Option<&str> {
    for (line, next) in entries.lines().zip(entries.lines().skip(1)) {
        let rule = next.trim();
        let word = line.split_whitespace().next_back().unwrap_or("");
        if rule.starts_with("--") && 2 * word.len() > rule.len() {
            return Some(word);
        }
    }
    None
}
