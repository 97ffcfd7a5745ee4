//! Compares with output that Macaulay2 gave earlier.

use std::collections::BTreeMap;

use super::{Mismatch, Report};
use crate::formats::macaulay2::results::{Series, Tally, parse_saved};
use crate::formats::{Format, IdealFile, Source};
use crate::resolution::{BettiTable, Characteristic, graded_betti};
use crate::{Budget, Error, Grading, Polynomial, Result, Term, hilbert};

/// Compares an ideal with the last Hilbert series or numerator, and the last Betti table, in
/// saved output: a transcript, or what `toString` or `toExternalString` gave.
pub fn check_against(file: &IdealFile, output: &Source, budget: &Budget) -> Result<Report> {
    let (series, tally) = parse_saved(output.text()).map_err(|error| output.name_error(error))?;
    let variables = file.ideal.variables().len();
    let grading = file.grading.clone().unwrap_or_else(|| Grading::standard(variables));
    let mut outcomes = Vec::new();
    if let Some(series) = series {
        // A series in more variables than the ring's grading has can only be the multigraded one.
        let grading = if series.rank() > grading.rank() {
            Grading::fine(variables, variables.max(series.rank()), budget)?
        } else {
            grading.clone()
        };
        let ours = hilbert::graded_numerator(&file.ideal, &grading, budget)?;
        let theirs = format!("numerator {}", series.numerator(ours.variables()));
        outcomes.push((
            "hilbertSeries I",
            are_equal(&ours, &grading, &series, budget)?,
            format!("numerator {ours}"),
            theirs,
        ));
    }
    if let Some(tally) = tally {
        if grading.rank() > 1 {
            return Err(Error::input(
                "a printed Betti table does not show a multigrading, so it cannot be compared",
            ));
        }
        let ours =
            graded_betti(&file.ideal, &grading, Characteristic::new(file.characteristic)?, budget)?;
        let theirs: Vec<String> = tally
            .iter()
            .map(|((index, degree), rank)| format!("({index},{degree}) => {rank}"))
            .collect();
        outcomes.push((
            "betti res I",
            as_tally(&ours) == tally,
            ours.to_string(),
            theirs.join(", "),
        ));
    }
    let comparisons = outcomes.iter().filter(|(_, agrees, ..)| *agrees).count() as u64;
    let Some((question, _, ours, theirs)) = outcomes.into_iter().find(|(_, agrees, ..)| !agrees)
    else {
        return Ok(Report { ideals: 1, comparisons, mismatch: None });
    };
    let mut script = Vec::new();
    file.write(&mut script, Format::Macaulay2, budget)?;
    Ok(Report {
        ideals: 0,
        comparisons,
        mismatch: Some(Mismatch {
            script: String::from_utf8_lossy(&script).into_owned() + question,
            ours,
            theirs,
        }),
    })
}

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
    grading.degrees().iter().for_each(|degree| *powers.entry(degree.clone()).or_default() += 1);
    powers
}

/// Compares as fractions, since Macaulay2 may have cancelled factors.
fn are_equal(
    ours: &Polynomial,
    grading: &Grading,
    theirs: &Series,
    budget: &Budget,
) -> Result<bool> {
    let mut excess = denominator(grading);
    for (degree, power) in theirs.denominator(grading.rank()).unwrap_or_else(|| excess.clone()) {
        *excess.entry(degree).or_default() -= power;
    }
    // Cancelling never adds to a denominator.
    if excess.values().any(|&power| power < 0) {
        return Ok(false);
    }
    let mut product = theirs.numerator(ours.variables());
    for degree in excess.iter().flat_map(|(degree, &power)| (0..power).map(move |_| degree)) {
        budget.spend(500 * product.terms().len())?;
        let shifted = |term: &Term| Term {
            coefficient: -&term.coefficient,
            exponents: term
                .exponents
                .iter()
                .zip(degree)
                .map(|(a, b)| a.saturating_add(*b))
                .collect(),
        };
        product = Polynomial::sum(
            ours.variables().to_vec(),
            product.terms().iter().flat_map(|term| [term.clone(), shifted(term)]),
        );
    }
    Ok(product == *ours)
}
