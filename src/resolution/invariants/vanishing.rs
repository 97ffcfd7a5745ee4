//! The height and the degree, from the Hilbert numerator.
//!
//! That is `(1 - T)^height` times a polynomial whose value at 1 is the degree. So the first Taylor
//! coefficient at 1 that is not zero gives both.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use crate::{Budget, Result, Term};

/// How the Hilbert numerator vanishes at 1.
pub(super) struct Vanishing {
    /// `None` for the numerator 0.
    pub order: Option<usize>,
    /// The size of the Taylor coefficient of that order.
    pub cofactor: BigUint,
}

/// For the sum of `terms`, which are in one variable and have no negative exponent.
pub(super) fn vanishing_at_one(mut terms: Vec<Term>, budget: &Budget) -> Result<Vanishing> {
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
