//! The pass for graded Hilbert numerators: the chance of failure when P(x >= a) is t^(a deg x).
//!
//! Polynomials are sparse, and a gate's is dropped after its last use. Coefficients start as
//! 64-bit integers; on overflow the pass starts again with wider ones.

use std::ops::Add;

use num_bigint::BigInt;
use num_traits::{CheckedAdd, CheckedMul, CheckedSub, One, Zero};

use super::{Chains, Circuit, UNION};
use crate::depolarization::Step;
use crate::{Budget, Result};

/// A degree, packed into one integer that adds as degrees do.
pub(crate) trait Exponent:
    Ord + Clone + Zero + for<'a> Add<&'a Self, Output = Self>
{
}

impl Exponent for i64 {}
impl Exponent for BigInt {}

trait Coefficient: Clone + Zero + One + CheckedAdd + CheckedSub + CheckedMul + Into<BigInt> {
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
type Terms<E, C> = Vec<(E, C)>;

impl Circuit {
    /// The numerator of the quotient's Hilbert series, by increasing exponent.
    pub fn numerator<E: Exponent>(
        &self,
        chains: &Chains,
        degree: impl Fn(&Step) -> E,
        budget: &Budget,
    ) -> Result<Vec<(E, BigInt)>> {
        let mut degrees = Vec::with_capacity(self.tests.len());
        for steps in self.tests.iter().map(|test| Self::steps(test, chains)) {
            budget.spend(5 * steps.len())?;
            degrees.push(steps.iter().fold(E::zero(), |sum, step| sum + degree(step)));
        }
        if let Some(terms) = self.numerator_in::<E, i64>(&degrees, budget)? {
            return Ok(terms);
        } else if let Some(terms) = self.numerator_in::<E, i128>(&degrees, budget)? {
            return Ok(terms);
        }
        Ok(self.numerator_in::<E, BigInt>(&degrees, budget)?.unwrap_or_default())
    }

    /// `None` if a coefficient overflows.
    fn numerator_in<E: Exponent, C: Coefficient>(
        &self,
        degrees: &[E],
        budget: &Budget,
    ) -> Result<Option<Terms<E, BigInt>>> {
        let mut uses = budget.filled(0u32, self.len())?;
        for id in self.gates[2..].iter().flat_map(|gate| [gate.low, gate.high]).chain([self.root]) {
            uses[id as usize] += 1;
        }
        let mut values: Vec<Terms<E, C>> = budget.filled(Vec::new(), self.len())?;
        values[0].push((E::zero(), C::one()));
        let (mut spare, mut change) = (Vec::new(), Vec::new());
        for (id, gate) in self.gates.iter().enumerate().skip(2) {
            let (low, high) = (&values[gate.low as usize], &values[gate.high as usize]);
            let mut value = spare.pop().unwrap_or_default();
            let fits = if gate.test == UNION {
                multiply(low, high, &mut value, &mut change, budget)?
            } else {
                // low + t^degree (high - low)
                merge(high, low, &E::zero(), C::checked_sub, &mut change, budget)?
                    && merge(
                        low,
                        &change,
                        &degrees[gate.test as usize],
                        C::checked_add,
                        &mut value,
                        budget,
                    )?
            };
            if !fits {
                return Ok(None);
            }
            values[id] = value;
            for child in [gate.low as usize, gate.high as usize] {
                uses[child] -= 1;
                if uses[child] == 0 {
                    spare.push(std::mem::take(&mut values[child]));
                }
            }
        }
        let terms = values.swap_remove(self.root as usize);
        Ok(Some(
            terms
                .into_iter()
                .map(|(exponent, coefficient)| (exponent, coefficient.into()))
                .collect(),
        ))
    }
}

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
    let (mut at, zero) = (0, C::zero());
    for (exponent, coefficient) in right {
        let exponent = exponent.clone() + shift;
        while let Some(term) = left.get(at).filter(|term| term.0 < exponent) {
            result.push(term.clone());
            at += 1;
        }
        let like = left.get(at).filter(|term| term.0 == exponent);
        at += usize::from(like.is_some());
        let Some(sum) = combine(like.map_or(&zero, |term| &term.1), coefficient) else {
            return Ok(false);
        };
        if !sum.is_zero() {
            result.push((exponent, sum));
        }
    }
    result.extend_from_slice(&left[at..]);
    Ok(true)
}

/// Sets `result` to the product. Returns false on overflow.
fn multiply<E: Exponent, C: Coefficient>(
    left: &[(E, C)],
    right: &[(E, C)],
    result: &mut Terms<E, C>,
    scratch: &mut Terms<E, C>,
    budget: &Budget,
) -> Result<bool> {
    let (short, long) = if left.len() < right.len() { (left, right) } else { (right, left) };
    result.clear();
    for (exponent, factor) in short {
        if !merge(
            result,
            long,
            exponent,
            |sum, term| sum.checked_add(&term.checked_mul(factor)?),
            scratch,
            budget,
        )? {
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
    let (mut product, mut next, mut scratch) = (vec![(0, BigInt::one())], Vec::new(), Vec::new());
    for factor in factors {
        multiply(&product, &factor?, &mut next, &mut scratch, budget)?;
        std::mem::swap(&mut product, &mut next);
    }
    Ok(product)
}
