//! The invariants of `R/I` that follow from its Betti numbers.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::{BettiTable, Characteristic, betti};
use crate::{Budget, MonomialIdeal, Result};

/// Invariants of `R/I` in the standard grading. For the unit ideal, whose quotient is the zero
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

/// The invariants over a field.
pub fn invariants(
    ideal: &MonomialIdeal,
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<Invariants> {
    let table = betti(ideal, characteristic, budget)?;
    let (height, degree) = height_and_degree(&table, budget)?;
    let projective_dimension = table.numbers().last().map(|number| number.index);
    let is_cohen_macaulay = height.is_some() && height == projective_dimension;
    Ok(Invariants {
        height,
        dimension: height.map(|height| ideal.variables().len() - height),
        degree,
        projective_dimension,
        regularity: table
            .numbers()
            .iter()
            .map(|number| number.degree[0] as u64 - number.index as u64)
            .max(),
        is_cohen_macaulay,
        is_gorenstein: is_cohen_macaulay && table.totals().last().is_some_and(One::is_one),
    })
}

/// The Hilbert numerator vanishes at 1 to the order of the height, with the degree as cofactor.
fn height_and_degree(table: &BettiTable, budget: &Budget) -> Result<(Option<usize>, BigUint)> {
    let signed = |index: usize, rank: &BigUint| {
        BigInt::from(rank.clone()) * if index.is_multiple_of(2) { 1 } else { -1 }
    };
    let mut terms: Vec<(i64, BigInt)> = table
        .numbers()
        .iter()
        .map(|number| (number.degree[0], signed(number.index, &number.rank)))
        .collect();
    for order in 0..table.totals().len() {
        let taylor_coefficient: BigInt = terms.iter().map(|(_, term)| term).sum();
        if !taylor_coefficient.is_zero() {
            return Ok((Some(order), taylor_coefficient.into_parts().1));
        }
        for (degree, term) in &mut terms {
            budget.spend(100 + term.bits() as usize / 8)?;
            *term = &*term * (*degree - order as i64) / (order + 1);
        }
    }
    Ok((None, BigUint::ZERO))
}
