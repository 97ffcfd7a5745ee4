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
