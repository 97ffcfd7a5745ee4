//! What the methods for a numerator in one variable take and return.

use num_bigint::BigInt;

use crate::depolarization::Step;
use crate::engine::Chains;

/// A polynomial in one variable: each degree, increasing, with its nonzero coefficient.
pub(super) type Terms = Vec<(i64, BigInt)>;

/// The degree that one step of a chain adds to a monomial.
pub(super) type Degree<'a> = &'a (dyn Fn(&Step) -> i64 + Sync);

/// The highest exponent of each variable of a reduced form, which is the length of its chain.
pub(super) fn heights(chains: &Chains) -> Vec<u32> {
    chains.iter().map(|chain| chain.len() as u32).collect()
}
