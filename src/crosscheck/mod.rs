//! Differential tests against a real Macaulay2.
//!
//! The environment variable `M2` names the program to run; the default is `M2`.

mod process;
mod questions;
mod saved;
mod shrink;

use std::fmt;

use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

use crate::formats::IdealFile;
use crate::ideal::random::{Shape, random_ideal};
use crate::{Budget, Grading, Result};
use questions::Question;

pub use saved::check_against;

/// One process takes this many ideals, which keeps its scripts small and its memory flat.
const BATCH: usize = 250;
/// Small enough for Macaulay2 to answer every question in milliseconds.
const RANDOM_SHAPE: Shape = Shape { variables: 6, generators: 8, exponent: 3 };

/// What to compare.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// Hilbert series, and also `betti res`, `pdim` and `regularity` in the characteristics 0, 2
    /// and 3, `codim` and `dual`.
    #[default]
    Everything,
    /// The graded and multigraded Hilbert series of the ideal, its polarization and its
    /// depolarization.
    HilbertSeries,
}

/// A disagreement. It prints as a session that pastes into Macaulay2.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Mismatch {
    /// Macaulay2 statements that end with the question.
    pub script: String,
    /// This library's answer.
    pub ours: String,
    /// Macaulay2's answer.
    pub theirs: String,
}

impl fmt::Display for Mismatch {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comment = |answer: &str| answer.trim_end().replace('\n', "\n--             ");
        write!(
            out,
            "{}\n-- Macaulay2:  {}\n-- Depolarize: {}",
            self.script,
            comment(&self.theirs),
            comment(&self.ours)
        )
    }
}

/// The outcome of a check.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The ideals on which all answers agreed.
    pub ideals: u64,
    /// The answers that agreed.
    pub comparisons: u64,
    /// The first disagreement, shrunk. The check ends there.
    pub mismatch: Option<Mismatch>,
}

/// As its fields, after `agree`, which says whether there is no mismatch.
impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Report", 4)?;
        fields.serialize_field("agree", &self.mismatch.is_none())?;
        fields.serialize_field("ideals", &self.ideals)?;
        fields.serialize_field("comparisons", &self.comparisons)?;
        fields.serialize_field("mismatch", &self.mismatch)?;
        fields.end()
    }
}

/// Compares answers for the given ideals. `progress` is told the report so far after each batch.
pub fn check(
    files: impl IntoIterator<Item = Result<IdealFile>>,
    scope: Scope,
    mut progress: impl FnMut(&Report),
    budget: &Budget,
) -> Result<Report> {
    let (mut files, mut report) = (files.into_iter().peekable(), Report::default());
    while files.peek().is_some() {
        let batch = files.by_ref().take(BATCH).collect::<Result<Vec<_>>>()?;
        let asked = batch.iter().map(|file| Question::all(file, scope));
        let cases: Vec<(usize, Question)> = asked
            .enumerate()
            .flat_map(|(at, questions)| questions.into_iter().map(move |question| (at, question)))
            .collect();
        let found = first_mismatch(
            &cases.iter().map(|&(at, question)| (&batch[at], question)).collect::<Vec<_>>(),
            budget,
        )?;
        if let Some((agreed, mismatch)) = found {
            let (at, question) = cases[agreed];
            let mismatch = Some(shrink::shrink(batch[at].clone(), question, mismatch, budget));
            return Ok(Report {
                ideals: report.ideals + at as u64,
                comparisons: report.comparisons + agreed as u64,
                mismatch,
            });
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
        if rng.u8(..10) == 0 && !file.ideal.variables().is_empty() {
            // A positive first entry gives the ring the heft vector that Macaulay2 needs.
            let rank = rng.usize(1..=2);
            let degrees = file
                .ideal
                .variables()
                .iter()
                .map(|_| [rng.i64(1..4), rng.i64(-2..3)][..rank].to_vec())
                .collect();
            file.grading = Some(Grading::new(rank, degrees)?);
        }
        Ok(file)
    })
}

/// Asks one Macaulay2 all the questions, and returns the first on which it disagrees.
fn first_mismatch(
    cases: &[(&IdealFile, Question)],
    budget: &Budget,
) -> Result<Option<(usize, Mismatch)>> {
    let prepared = cases
        .iter()
        .map(|(file, question)| question.prepare(file, budget))
        .collect::<Result<Vec<_>>>()?;
    let answers = process::ask(
        questions::PRELUDE,
        prepared.iter().map(questions::Prepared::expression),
        budget,
    )?;
    prepared
        .iter()
        .zip(&answers)
        .enumerate()
        .find_map(|(at, (case, answer))| {
            case.compare(answer, budget)
                .map(|found| found.map(|mismatch| (at, mismatch)))
                .transpose()
        })
        .transpose()
}
