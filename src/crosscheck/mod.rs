//! Differential tests against a real Macaulay2.
//!
//! The environment variable `M2` names the program to run; the default is `M2`.

mod batch;
mod decompositions;
mod every_method;
mod families;
mod kept;
mod printed;
mod process;
mod questions;
mod report;
mod results;
mod saved;
mod shrink;
mod subject;
mod survey;
mod timing;

use crate::formats::IdealFile;
use crate::ideal::random::{Shape, random_ideal};
use crate::{Budget, Result};
use batch::{BATCH, Case};
use families::random_grading;
use questions::Question;

pub use questions::Scope;
pub use report::{Mismatch, Report, Uses};
pub use saved::check_against;
pub use survey::Survey;
#[doc(hidden)]
pub use timing::time_methods;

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
        let mut cases = Vec::new();
        for file in files.by_ref().take(BATCH) {
            let file = file?;
            cases.push(Case { questions: Question::all(&file, scope), subject: file.into() });
        }
        shrink::check_and_shrink(&cases, None, &mut report, budget)?;
        if report.mismatch.is_some() {
            break;
        }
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
            let rank = rng.usize(1..=2);
            file.grading = Some(random_grading(&mut rng, rank, variables)?);
        }
        Ok(file)
    })
}
