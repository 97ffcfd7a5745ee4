//! The kinds of number that a pass can run in.
//!
//! A probability is a sum of products of the components' probabilities, so a pass needs one
//! operation. It is written once, and each [`Arithmetic`] makes it answer another question.

mod differences;
mod exact;
mod fixed;
mod floating;
mod interpolation;
mod modular;
mod pass;
mod polynomials;
mod probability;
mod tangents;

use num_bigint::BigUint;
use num_traits::One;

pub(crate) use differences::{Difference, Differences};
pub(crate) use fixed::Fixed;
pub(crate) use floating::{Floating, Lanes};
pub(crate) use interpolation::Extent;
pub(crate) use modular::Modulo;
pub(crate) use pass::{Arithmetic, ExactInputs, Given, Input, Pass};
pub(crate) use polynomials::{DensePolynomial, Polynomials};
pub(crate) use probability::Evaluate;
pub use probability::Probability;
pub(crate) use tangents::{Tangent, Tangents};

/// The numbers of ways to choose 0, 1, ..., `count` things out of `count`.
pub(crate) fn binomial_row(count: usize) -> Vec<BigUint> {
    let mut row = vec![BigUint::one()];
    for chosen in 0..count {
        row.push(&row[chosen] * (count - chosen) / (chosen + 1));
    }
    row
}
