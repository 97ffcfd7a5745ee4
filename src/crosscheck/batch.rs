//! Many questions to one Macaulay2 process.

use super::process;
use super::questions::{PRELUDE, Prepared, Question};
use super::report::Mismatch;
use crate::formats::IdealFile;
use crate::{Budget, Result};

/// One process takes this many ideals, which keeps its scripts small and its memory flat.
pub(super) const BATCH: usize = 250;

/// One question about one ideal of a batch.
pub(super) struct Case<'a> {
    pub file: &'a IdealFile,
    /// The ideal's place in the batch.
    pub place: usize,
    pub question: Question,
}

/// The first disagreement among some cases.
pub(super) struct Found {
    /// How many cases came before it.
    pub agreed: usize,
    pub mismatch: Mismatch,
}

/// Asks one Macaulay2 all the questions, and returns the first on which it disagrees.
pub(super) fn first_mismatch(cases: &[Case], budget: &Budget) -> Result<Option<Found>> {
    let mut prepared = Vec::new();
    for case in cases {
        prepared.push(case.question.prepare(case.file, budget)?);
    }
    let answers = process::ask(PRELUDE, prepared.iter().map(Prepared::expression), budget)?;
    for (agreed, (question, answer)) in prepared.iter().zip(&answers).enumerate() {
        if let Some(mismatch) = question.compare(answer, budget)? {
            return Ok(Some(Found { agreed, mismatch }));
        }
    }
    Ok(None)
}
