//! Differential tests against a real Macaulay2.
//!
//! The environment variable `M2` names the program to run; the default is `M2`.

mod batch;
mod decompositions;
mod process;
mod questions;
mod report;
mod saved;
mod shrink;

use crate::formats::IdealFile;
use crate::ideal::random::{Shape, random_ideal};
use crate::{Budget, Grading, Result};
use batch::{BATCH, Case, first_mismatch};
use questions::Question;

pub use questions::Scope;
pub use report::{Mismatch, Report};
pub use saved::check_against;

/// Small enough for Macaulay2 to answer every question in milliseconds.
const RANDOM_SHAPE: Shape = Shape { variables: 6, generators: 8, exponent: 3 };
/// One random ideal in this many has a grading that need not be the standard one.
const GRADED_ONE_IN: u8 = 10;

/// Compares answers for the given ideals. `progress` is told the report so far after each batch.
pub fn check(
    files: impl IntoIterator<Item = Result<IdealFile>>,
    scope: Scope,
    mut progress: impl FnMut(&Report),
    budget: &Budget,
) -> Result<Report> {
    let mut files = files.into_iter().peekable();
    let mut report = Report::default();
    while files.peek().is_some() {
        let batch = files.by_ref().take(BATCH).collect::<Result<Vec<_>>>()?;
        let mut cases = Vec::new();
        for (place, file) in batch.iter().enumerate() {
            for question in Question::all(file, scope) {
                cases.push(Case { file, place, question });
            }
        }
        if let Some(found) = first_mismatch(&cases, budget)? {
            let case = &cases[found.agreed];
            report.ideals += case.place as u64;
            report.comparisons += found.agreed as u64;
            let file = case.file.clone();
            report.mismatch = Some(shrink::shrink(file, case.question, found.mismatch, budget));
            return Ok(report);
        }
        report.ideals += batch.len() as u64;
        report.comparisons += cases.len() as u64;
        progress(&report);
    }
    Ok(report)
}

/// An endless supply of small ideals, the same for the same seed. Some have other gradings.
pub fn random_ideals(seed: u64, budget: &Budget) -> impl Iterator<Item = Result<IdealFile>> {
    let mut rng = fastrand::Rng::with_seed(seed);
    std::iter::repeat_with(move || {
        let mut file = IdealFile::from(random_ideal(&mut rng, RANDOM_SHAPE, budget)?);
        let variables = file.ideal.variables().len();
        if rng.u8(..GRADED_ONE_IN) == 0 && variables > 0 {
            file.grading = Some(random_grading(&mut rng, variables)?);
        }
        Ok(file)
    })
}

fn random_grading(rng: &mut fastrand::Rng, variables: usize) -> Result<Grading> {
    let rank = rng.usize(1..=2);
    let mut degrees = Vec::new();
    for _ in 0..variables {
        // A positive first entry gives the ring the heft vector that Macaulay2 needs.
        let entries = [rng.i64(1..4), rng.i64(-2..3)];
        degrees.push(entries[..rank].to_vec());
    }
    Grading::new(rank, degrees)
}
