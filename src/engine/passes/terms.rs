//! Sparse polynomials in one variable, whose coefficients report overflow.

use std::ops::{Add, Sub};

use num_bigint::BigInt;
use num_traits::{CheckedAdd, CheckedMul, CheckedSub, One, Zero};

use crate::{Budget, Result};

/// A degree, packed into one integer that adds as degrees do.
pub(crate) trait Exponent:
    Ord + Clone + Zero + for<'a> Add<&'a Self, Output = Self> + for<'a> Sub<&'a Self, Output = Self>
{
}

impl Exponent for i64 {}
impl Exponent for BigInt {}

pub(in crate::engine) trait Coefficient:
    Clone + Zero + One + CheckedAdd + CheckedSub + CheckedMul + From<i64> + Into<BigInt>
{
    /// Work units for one operation.
    const COST: usize;
}

impl Coefficient for i64 {
    const COST: usize = 3;
}

impl Coefficient for i128 {
    const COST: usize = 5;
}

impl Coefficient for BigInt {
    const COST: usize = 60;
}

/// Terms by increasing exponent, none zero.
pub(in crate::engine) type Terms<E, C> = Vec<(E, C)>;

/// Sets `result` to `left` combined with `t^shift * right`. Returns false on overflow.
#[inline]
fn merge<E: Exponent, C: Coefficient>(
    left: &[(E, C)],
    right: &[(E, C)],
    shift: &E,
    combine: impl Fn(&C, &C) -> Option<C>,
    result: &mut Terms<E, C>,
    budget: &Budget,
) -> Result<bool> {
    budget.spend(10 + C::COST * (left.len() + right.len()))?;
    result.clear();
    budget.reserve(result, left.len() + right.len())?;
    let mut left = left;
    let zero = C::zero();
    for (exponent, coefficient) in right {
        let exponent = exponent.clone() + shift;
        let sum = loop {
            match left {
                [first, rest @ ..] if first.0 <= exponent => {
                    left = rest;
                    if first.0 == exponent {
                        break combine(&first.1, coefficient);
                    }
                    result.push(first.clone());
                }
                _ => break combine(&zero, coefficient),
            }
        };
        let Some(sum) = sum else { return Ok(false) };
        if !sum.is_zero() {
            result.push((exponent, sum));
        }
    }
    result.extend_from_slice(left);
    Ok(true)
}

/// Sets `result` to `low + t^shift (high - low)`. Returns false on overflow.
#[inline]
pub(in crate::engine) fn branch<E: Exponent, C: Coefficient>(
    low: &[(E, C)],
    high: &[(E, C)],
    shift: &E,
    result: &mut Terms<E, C>,
    scratch: &mut Terms<E, C>,
    budget: &Budget,
) -> Result<bool> {
    Ok(merge(high, low, &E::zero(), C::checked_sub, scratch, budget)?
        && merge(low, scratch, shift, C::checked_add, result, budget)?)
}

/// Sets `result` to the product. Returns false on overflow.
pub(in crate::engine) fn multiply<E: Exponent, C: Coefficient>(
    left: &[(E, C)],
    right: &[(E, C)],
    result: &mut Terms<E, C>,
    scratch: &mut Terms<E, C>,
    budget: &Budget,
) -> Result<bool> {
    let (short, long) = if left.len() < right.len() { (left, right) } else { (right, left) };
    result.clear();
    for (exponent, factor) in short {
        let add_multiple = |sum: &C, term: &C| sum.checked_add(&term.checked_mul(factor)?);
        if !merge(result, long, exponent, add_multiple, scratch, budget)? {
            return Ok(false);
        }
        std::mem::swap(result, scratch);
    }
    Ok(true)
}

/// The product of numerators, as for ideals in disjoint sets of variables.
pub(crate) fn product(
    factors: impl Iterator<Item = Result<Terms<i64, BigInt>>>,
    budget: &Budget,
) -> Result<Terms<i64, BigInt>> {
    let mut product = vec![(0, BigInt::one())];
    let mut next = Vec::new();
    let mut scratch = Vec::new();
    for factor in factors {
        multiply(&product, &factor?, &mut next, &mut scratch, budget)?;
        std::mem::swap(&mut product, &mut next);
    }
    Ok(product)
}

pub(crate) fn sum(
    left: Terms<i64, BigInt>,
    right: &[(i64, BigInt)],
    budget: &Budget,
) -> Result<Terms<i64, BigInt>> {
    let mut sum = Vec::new();
    merge(&left, right, &0, CheckedAdd::checked_add, &mut sum, budget).map(|_| sum)
}
