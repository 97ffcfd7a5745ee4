//! Ideals as the package writes them, and errors in what it writes.

use serde::Deserialize;

use super::raw::parse_row;
use crate::formats::IdealFile;
use crate::{Budget, Error, Grading, MonomialIdeal, Result};

/// An ideal as Macaulay2's engine prints it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct PrintedIdeal {
    names: Vec<String>,
    /// What the variables are called in the row.
    printed_names: Vec<String>,
    row: String,
    /// The package sends it only where the answer depends on it.
    grading: Option<Grading>,
}

impl PrintedIdeal {
    pub fn read(self, budget: &Budget) -> Result<IdealFile> {
        if self.printed_names.len() != self.names.len() {
            return Err(Error::input("the two lists of names differ in length"));
        }
        let generators = parse_row(&self.row, &self.printed_names, budget)?;
        if let Some(grading) = &self.grading {
            grading.check_variable_count(self.names.len())?;
        }
        let ideal = MonomialIdeal::from_monomials(self.names, generators, budget)?;
        Ok(IdealFile { grading: self.grading, ..ideal.into() })
    }
}

/// The user never saw the JSON or the Rust types, so the message speaks of neither.
pub(super) fn in_users_words(error: serde_json::Error) -> Error {
    let place = format!(" at line {} column {}", error.line(), error.column());
    let message = error.to_string();
    let message = message
        .trim_end_matches(&place)
        .replace("expected usize", "expected a natural number")
        .replace("expected u64", "expected a natural number")
        .replace("expected u32", "expected a natural number below 2^32")
        .replace("unknown variant", "unknown choice");
    Error::input(message)
}
