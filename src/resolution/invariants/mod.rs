//! The invariants of `R/I` that follow from its Betti numbers.
//!
//! The projective dimension is the last index, and the regularity the greatest degree less index.
//! The Betti numbers' alternating sum is the Hilbert numerator, which is `(1 - T)^height` times a
//! polynomial whose value at 1 is the degree. So the first Taylor coefficient at 1 that is not zero
//! gives both.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::{BettiNumber, BettiTable, Characteristic, betti, graded_betti};
use crate::{Budget, Grading, MonomialIdeal, Result, Term};

/// Invariants of `R/I`. For the unit ideal, whose quotient is the zero
/// ring, those that are `None` have no finite value, and the two properties count as false.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Invariants {
    /// The height of `I`, which is its codimension.
    pub height: Option<usize>,
    /// The Krull dimension. Of all these, only it differs between copolar ideals.
    pub dimension: Option<usize>,
    /// The degree, or multiplicity.
    pub degree: BigUint,
    /// The length of the minimal resolution.
    pub projective_dimension: Option<usize>,
    /// The Castelnuovo-Mumford regularity.
    pub regularity: Option<u64>,
    /// Whether the height equals the projective dimension.
    pub is_cohen_macaulay: bool,
    /// Whether it is Cohen-Macaulay, and the last Betti number is 1.
    pub is_gorenstein: bool,
}

/// The invariants over a field, in the standard grading.
pub fn invariants(
    ideal: &MonomialIdeal,
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<Invariants> {
    of_table(ideal, &betti(ideal, characteristic, budget)?, budget)
}

/// The invariants as Macaulay2 has them in a graded ring. Only the degree and the regularity depend
/// on the grading: each variable weighs the product of its degree with the ring's heft vector.
///
/// That vector is known if the degrees' first entries are all positive or all negative, or if the
/// degrees span the positive orthant and none is zero. Otherwise the result is `None`.
pub fn graded_invariants(
    ideal: &MonomialIdeal,
    grading: &Grading,
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<Option<Invariants>> {
    grading.check_variable_count(ideal.variables().len())?;
    let Some(weighted) = heft_grading(grading)? else {
        return Ok(None);
    };
    let table = graded_betti(ideal, &weighted, characteristic, budget)?;
    of_table(ideal, &table, budget).map(Some)
}

/// The grading by the [`heft_weights`], if they are known.
pub(crate) fn heft_grading(grading: &Grading) -> Result<Option<Grading>> {
    let Some(weights) = heft_weights(grading) else {
        return Ok(None);
    };
    Grading::new(1, weights.into_iter().map(|weight| vec![weight]).collect()).map(Some)
}

/// The variables' positive weights under the vector that Macaulay2's `findHeft` chooses.
pub(crate) fn heft_weights(grading: &Grading) -> Option<Vec<i64>> {
    let degrees = grading.degrees();
    let all_begin_with = |sign: i64| {
        degrees.iter().all(|degree| degree.first().is_some_and(|first| first.signum() == sign))
    };
    if all_begin_with(1) || all_begin_with(-1) {
        return degrees.iter().map(|degree| degree[0].checked_abs()).collect();
    }
    // In general it is the sum of the rays of the dual cone, and the orthant is its own dual.
    let mut is_spanned = vec![false; grading.rank()];
    for degree in degrees {
        let support: Vec<usize> = (0..degree.len()).filter(|&axis| degree[axis] != 0).collect();
        if support.is_empty() || degree.iter().any(|&entry| entry < 0) {
            return None;
        }
        if let [axis] = support[..] {
            is_spanned[axis] = true;
        }
    }
    if is_spanned.contains(&false) {
        return None;
    }
    let total = |degree: &Vec<i64>| degree.iter().copied().try_fold(0, i64::checked_add);
    degrees.iter().map(total).collect()
}

/// The table's degrees are single numbers, from positive weights.
fn of_table(ideal: &MonomialIdeal, table: &BettiTable, budget: &Budget) -> Result<Invariants> {
    let numerator = table.numbers().iter().map(numerator_term).collect();
    let Vanishing { order: height, cofactor: degree } = vanishing_at_one(numerator, budget)?;
    let projective_dimension = table.numbers().last().map(|number| number.index);
    let is_cohen_macaulay = height.is_some() && height == projective_dimension;
    let row = |number: &BettiNumber| number.degree[0] as u64 - number.index as u64;
    Ok(Invariants {
        height,
        dimension: height.map(|height| ideal.variables().len() - height),
        degree,
        projective_dimension,
        regularity: table.numbers().iter().map(row).max(),
        is_cohen_macaulay,
        is_gorenstein: is_cohen_macaulay && table.totals().last().is_some_and(One::is_one),
    })
}

/// What a Betti number adds to the Hilbert numerator.
fn numerator_term(number: &BettiNumber) -> Term {
    let rank = BigInt::from(number.rank.clone());
    let coefficient = if number.index.is_multiple_of(2) { rank } else { -rank };
    Term { coefficient, exponents: number.degree.clone() }
}

/// How the Hilbert numerator vanishes at 1.
pub(crate) struct Vanishing {
    /// `None` for the numerator 0.
    pub order: Option<usize>,
    /// The size of the Taylor coefficient of that order.
    pub cofactor: BigUint,
}

/// For the sum of `terms`, which are in one variable and have no negative exponent.
pub(crate) fn vanishing_at_one(mut terms: Vec<Term>, budget: &Budget) -> Result<Vanishing> {
    // At each order, a coefficient has been multiplied by `binomial(exponent, order)`. A polynomial
    // that is not 0 vanishes to an order below its number of terms.
    for order in 0..terms.len() {
        let sum: BigInt = terms.iter().map(|term| &term.coefficient).sum();
        if !sum.is_zero() {
            return Ok(Vanishing { order: Some(order), cofactor: sum.magnitude().clone() });
        }
        for Term { coefficient, exponents } in &mut terms {
            budget.spend(100 + coefficient.bits() as usize / 8)?;
            *coefficient = &*coefficient * (exponents[0] - order as i64) / (order + 1);
        }
    }
    Ok(Vanishing { order: None, cofactor: BigUint::ZERO })
}
