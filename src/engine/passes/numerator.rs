//! The pass for graded Hilbert numerators: the chance of failure when P(x >= a) is t^(a deg x).
//!
//! Polynomials are sparse, and a gate's is dropped after its last use. Coefficients start as
//! 64-bit integers; on overflow the pass starts again with wider ones.

use std::ops::{Add, Sub};

use num_bigint::BigInt;
use num_traits::{CheckedAdd, CheckedMul, CheckedSub, One, Zero};

use super::dense;
use crate::depolarization::Step;
use crate::engine::diagram::Id;
use crate::engine::gates::{Chains, Gate, Gates, Test, UNION, uses};
use crate::{Budget, Result};

/// A degree, packed into one integer that adds as degrees do.
pub(crate) trait Exponent:
    Ord + Clone + Zero + for<'a> Add<&'a Self, Output = Self> + for<'a> Sub<&'a Self, Output = Self>
{
}

impl Exponent for i64 {}
impl Exponent for BigInt {}

trait Coefficient:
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
type Terms<E, C> = Vec<(E, C)>;

impl Gates {
    /// The numerator of the quotient's Hilbert series, by increasing exponent.
    pub fn numerator<E: Exponent>(
        &self,
        chains: &Chains,
        degree: impl Fn(&Step) -> E,
        budget: &Budget,
    ) -> Result<Terms<E, BigInt>> {
        let (known, degrees) =
            ([vec![(E::zero(), 1)], Vec::new()], self.test_degrees(chains, degree, budget)?);
        Pass { known: &known, gates: &self.gates[2..], root: self.root, degrees: &degrees }
            .run(budget)
    }

    /// As [`numerator`](Self::numerator), but faster where degrees are small.
    pub fn word_numerator(
        &self,
        chains: &Chains,
        degree: impl Fn(&Step) -> i64,
        budget: &Budget,
    ) -> Result<Terms<i64, BigInt>> {
        let degrees = || chains.iter().flatten().map(&degree);
        if degrees().any(|degree| degree < 0) || degrees().sum::<i64>() > dense::MAX_DEGREE {
            return self.numerator(chains, degree, budget);
        }
        let degrees = self.test_degrees(chains, degree, budget)?;
        let dense::Remainder { known, gates, root } = dense::evaluate(self, &degrees, budget)?;
        Pass { known: &known, gates: &gates, root, degrees: &degrees }.run(budget)
    }

    fn test_degrees<E: Exponent>(
        &self,
        chains: &Chains,
        degree: impl Fn(&Step) -> E,
        budget: &Budget,
    ) -> Result<Vec<E>> {
        let mut sums = Vec::new();
        for chain in chains {
            budget.spend(50 * chain.len())?;
            let mut running = vec![E::zero()];
            chain.iter().for_each(|step| running.push(degree(step) + &running[running.len() - 1]));
            sums.push(running);
        }
        budget.spend(5 * self.tests.len())?;
        let of_test = |test: &Test| {
            sums[test.chain as usize][test.to as usize].clone()
                - &sums[test.chain as usize][test.from as usize]
        };
        Ok(self.tests.iter().map(of_test).collect())
    }
}

/// The numerators of the first gates of a circuit, and the gates that follow.
struct Pass<'a, E> {
    known: &'a [Terms<E, i64>],
    gates: &'a [Gate],
    root: Id,
    degrees: &'a [E],
}

impl<E: Exponent> Pass<'_, E> {
    fn run(&self, budget: &Budget) -> Result<Terms<E, BigInt>> {
        if let Some(terms) = self.run_in::<i64>(budget)? {
            return Ok(terms);
        } else if let Some(terms) = self.run_in::<i128>(budget)? {
            return Ok(terms);
        }
        Ok(self.run_in::<BigInt>(budget)?.unwrap_or_default())
    }

    /// `None` if a coefficient overflows.
    fn run_in<C: Coefficient>(&self, budget: &Budget) -> Result<Option<Terms<E, BigInt>>> {
        let mut uses = uses(self.gates, self.known.len() + self.gates.len(), self.root, budget)?;
        let widen = |terms: &Terms<E, i64>| {
            terms
                .iter()
                .map(|(exponent, coefficient)| (exponent.clone(), C::from(*coefficient)))
                .collect()
        };
        let mut values: Vec<Terms<E, C>> = self.known.iter().map(widen).collect();
        budget.reserve(&mut values, self.gates.len())?;
        let (mut spare, mut change) = (Vec::new(), Vec::new());
        for gate in self.gates {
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
                        &self.degrees[gate.test as usize],
                        C::checked_add,
                        &mut value,
                        budget,
                    )?
            };
            if !fits {
                return Ok(None);
            }
            values.push(value);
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
    let (mut left, zero) = (left, C::zero());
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

pub(crate) fn sum(
    left: Terms<i64, BigInt>,
    right: &[(i64, BigInt)],
    budget: &Budget,
) -> Result<Terms<i64, BigInt>> {
    let mut sum = Vec::new();
    merge(&left, right, &0, CheckedAdd::checked_add, &mut sum, budget).map(|_| sum)
}
