//! Readers and writers of ideals.

pub(crate) mod code;
pub(crate) mod coefficients;
mod constructor;
pub(crate) mod dialect;
pub(crate) mod dual;
pub(crate) mod frobby;
pub(crate) mod generators;
pub(crate) mod ideal_file;
pub(crate) mod json;
pub(crate) mod macaulay2;
pub(crate) mod products;
pub(crate) mod programs;
mod ranges;
pub(crate) mod rows;
mod sets;
pub(crate) mod spelling;
pub(crate) mod variables;
pub(crate) mod write;

use crate::formats::text::syntax::parse_copy;
use crate::{Budget, Result};
pub(crate) use dialect::Dialect;
use ideal_file::IdealFile;

/// The lines at the start of a text in which a ring behind a prompt is sought.
const PROMPTED_LINES: usize = 100;

/// Reads a text as `dialect`, and as nothing else.
pub(crate) fn parse(text: &str, dialect: Dialect, budget: &Budget) -> Result<IdealFile> {
    match dialect {
        Dialect::Macaulay2 => {
            let mut file = macaulay2::parse_ideal(text, budget)?;
            file.notes.extend(hidden_ring_note(text));
            Ok(file)
        }
        Dialect::Json => json::parse(text, budget),
        Dialect::Sets => sets::parse(text, budget),
        Dialect::FourTi2 => {
            parse_copy(text, &code::code(text, dialect)?, |input| frobby::four_ti2(input, budget))
        }
        Dialect::Monos => {
            parse_copy(text, &code::code(text, dialect)?, |input| frobby::monos(input, budget))
        }
        Dialect::NewMonos => {
            parse_copy(text, &code::code(text, dialect)?, |input| frobby::new_monos(input, budget))
        }
        Dialect::Singular if text.contains("int noVars") => {
            parse_copy(text, &code::code(text, dialect)?, |input| frobby::singular(input, budget))
        }
        Dialect::Cocoa4 if text.contains("Names :=") => {
            parse_copy(text, &code::code(text, dialect)?, |input| frobby::cocoa(input, budget))
        }
        _ => programs::parse_ideal(text, dialect, budget),
    }
}

/// CoCoA's prompt is a comment to Macaulay2's reader, which then misses the ring after it.
fn hidden_ring_note(text: &str) -> Option<String> {
    let mut lines = text.lines().take(PROMPTED_LINES);
    let is_hidden = lines.any(|line| line.starts_with("# ") && line.contains("::="));
    let note = "the ring after `#` was taken as a comment; if `#` is CoCoA's prompt, give \
        --from cocoa";
    is_hidden.then(|| note.to_owned())
}
