//! Compares with output that Macaulay2 gave earlier.

use std::collections::BTreeMap;

use super::report::{Mismatch, Report};
use super::results::{Series, Tally, parse_saved};
use crate::formats::{IdealFile, Source};
use crate::resolution::{BettiTable, Characteristic, graded_betti};
use crate::{Budget, Error, Grading, Polynomial, Result, Term, hilbert};

/// Both answers to one question.
struct Comparison {
    question: &'static str,
    ours: String,
    theirs: String,
    agrees: bool,
}

/// Compares an ideal with the last Hilbert series or numerator, and the last Betti table, in
/// saved output: a transcript, or what `toString` or `toExternalString` gave.
pub fn check_against(file: &IdealFile, output: &Source, budget: &Budget) -> Result<Report> {
    let (series, tally) = parse_saved(output.text()).map_err(|error| output.name_error(error))?;
    let variables = file.ideal.variables().len();
    let grading = file.grading.clone().unwrap_or_else(|| Grading::standard(variables));
    let mut comparisons = Vec::new();
    if let Some(series) = series {
        comparisons.push(compare_series(file, &grading, &series, budget)?);
    }
    if let Some(tally) = tally {
        comparisons.push(compare_betti(file, &grading, &tally, budget)?);
    }
    let agreed = comparisons.iter().filter(|comparison| comparison.agrees).count() as u64;
    let Some(first) = comparisons.into_iter().find(|comparison| !comparison.agrees) else {
        return Ok(Report { ideals: 1, comparisons: agreed, ..Report::default() });
    };
    let mismatch = Mismatch::new(file, first.question, first.ours, first.theirs, budget)?;
    Ok(Report { comparisons: agreed, mismatch: Some(mismatch), ..Report::default() })
}

fn compare_series(
    file: &IdealFile,
    ring_grading: &Grading,
    theirs: &Series,
    budget: &Budget,
) -> Result<Comparison> {
    // A series in more variables than the ring's grading has can only be the multigraded one.
    let grading = if theirs.rank() > ring_grading.rank() {
        let variables = file.ideal.variables().len();
        &Grading::fine(variables, variables.max(theirs.rank()), budget)?
    } else {
        ring_grading
    };
    let ours = hilbert::graded_numerator(&file.ideal, grading, budget)?;
    Ok(Comparison {
        question: "hilbertSeries I",
        ours: format!("numerator {ours}"),
        theirs: format!("numerator {}", theirs.numerator(ours.variables())),
        agrees: are_equal(&ours, grading, theirs, budget)?,
    })
}

fn compare_betti(
    file: &IdealFile,
    grading: &Grading,
    theirs: &Tally,
    budget: &Budget,
) -> Result<Comparison> {
    if grading.rank() > 1 {
        return Err(Error::input(
            "a printed Betti table does not show a multigrading, so it cannot be compared",
        ));
    }
    let characteristic = Characteristic::new(file.characteristic)?;
    let ours = graded_betti(&file.ideal, grading, characteristic, budget)?;
    let their_entries: Vec<String> = theirs
        .iter()
        .map(|((index, degree), rank)| format!("({index},{degree}) => {rank}"))
        .collect();
    Ok(Comparison {
        question: "betti res I",
        ours: ours.to_string(),
        theirs: their_entries.join(", "),
        agrees: as_tally(&ours) == *theirs,
    })
}

/// The ranks by index and total degree, as Macaulay2 prints them.
pub(super) fn as_tally(table: &BettiTable) -> Tally {
    table
        .numbers()
        .iter()
        .map(|number| ((number.index, number.degree.iter().sum()), number.rank.clone()))
        .collect()
}

/// The power of `1 - T^degree` in the denominator of a Hilbert series, for each degree.
pub(super) fn denominator(grading: &Grading) -> BTreeMap<Vec<i64>, i64> {
    let mut powers = BTreeMap::new();
    for degree in grading.degrees() {
        *powers.entry(degree.clone()).or_default() += 1;
    }
    powers
}

/// Compares as fractions, since Macaulay2 may have cancelled factors.
fn are_equal(
    ours: &Polynomial,
    grading: &Grading,
    theirs: &Series,
    budget: &Budget,
) -> Result<bool> {
    // A bare numerator stands over the whole denominator.
    let mut cancelled = BTreeMap::new();
    if let Some(their_denominator) = theirs.denominator(grading.rank()) {
        cancelled = denominator(grading);
        for (degree, power) in their_denominator {
            *cancelled.entry(degree).or_default() -= power;
        }
    }
    // Cancelling never adds to a denominator.
    if cancelled.values().any(|&power| power < 0) {
        return Ok(false);
    }
    let mut restored = theirs.numerator(ours.variables());
    for (degree, &power) in &cancelled {
        for _ in 0..power {
            budget.spend(500 * restored.terms().len())?;
            restored = times_factor(&restored, degree);
        }
    }
    Ok(restored == *ours)
}

/// The product with `1 - T^degree`.
fn times_factor(polynomial: &Polynomial, degree: &[i64]) -> Polynomial {
    let shifted = |term: &Term| {
        let exponents = term.exponents.iter().zip(degree).map(|(a, b)| a.saturating_add(*b));
        Term { coefficient: -&term.coefficient, exponents: exponents.collect() }
    };
    let terms = polynomial.terms().iter().flat_map(|term| [term.clone(), shifted(term)]);
    Polynomial::sum(polynomial.variables().to_vec(), terms)
}
