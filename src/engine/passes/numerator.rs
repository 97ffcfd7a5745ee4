//! The pass for graded Hilbert numerators, over the gates of an ideal.
//!
//! The numerator for `R/I` is the chance that a state misses the ideal, if each variable reaches
//! the exponent `a` with the chance `t^(a deg x)`. So this is the forward pass in polynomials, with
//! the two shortcuts that they allow. Only the chance of missing is needed, and a test's chance is
//! a power of `t`, which makes its gate `low + t^degree (high - low)`, with no product. Every other
//! gate of an ideal is a union, whose numerator is the product of its two parts'.
//!
//! A gate's polynomial is dropped after its last use. Coefficients start as 64-bit integers, and on
//! overflow the pass starts again with wider ones.

use num_bigint::BigInt;

use super::dense::{self, Remainder};
use super::terms::{Coefficient, Exponent, Terms, branch, multiply};
use crate::depolarization::Step;
use crate::engine::diagram::Id;
use crate::engine::gates::{Chains, Condition, FIRST_GATE, Gate, Gates, Test, count_uses};
use crate::{Budget, Result};

impl Gates {
    /// The numerator of the quotient's Hilbert series, by increasing exponent.
    pub fn numerator<E: Exponent>(
        &self,
        chains: &Chains,
        degree: impl Fn(&Step) -> E,
        budget: &Budget,
    ) -> Result<Terms<E, BigInt>> {
        let of_constants = [vec![(E::zero(), 1)], Vec::new()];
        let degrees = self.test_degrees(chains, degree, budget)?;
        let gates = &self.gates[FIRST_GATE..];
        Pass { known: &of_constants, gates, root: self.root, degrees: &degrees }.run(budget)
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
        let Remainder { known, gates, root } = dense::evaluate(self, &degrees, budget)?;
        Pass { known: &known, gates: &gates, root, degrees: &degrees }.run(budget)
    }

    fn test_degrees<E: Exponent>(
        &self,
        chains: &Chains,
        degree: impl Fn(&Step) -> E,
        budget: &Budget,
    ) -> Result<Vec<E>> {
        let mut running_sums = Vec::new();
        for chain in chains {
            budget.spend(50 * chain.len())?;
            let mut sums = vec![E::zero()];
            for step in chain {
                sums.push(degree(step) + &sums[sums.len() - 1]);
            }
            running_sums.push(sums);
        }
        budget.spend(5 * self.tests.len())?;
        let of_test = |test: &Test| {
            let sums = &running_sums[test.chain as usize];
            sums[test.to as usize].clone() - &sums[test.from as usize]
        };
        Ok(self.tests.iter().map(of_test).collect())
    }
}

/// The numerators of the first gates, and the gates that follow.
struct Pass<'a, E> {
    known: &'a [Terms<E, i64>],
    gates: &'a [Gate],
    root: Id,
    /// The degree of each test.
    degrees: &'a [E],
}

impl<E: Exponent> Pass<'_, E> {
    fn run(&self, budget: &Budget) -> Result<Terms<E, BigInt>> {
        if let Some(terms) = self.run_in::<i64>(budget)? {
            return Ok(terms);
        }
        if let Some(terms) = self.run_in::<i128>(budget)? {
            return Ok(terms);
        }
        Ok(self.run_in::<BigInt>(budget)?.unwrap_or_default())
    }

    /// `None` if a coefficient overflows.
    fn run_in<C: Coefficient>(&self, budget: &Budget) -> Result<Option<Terms<E, BigInt>>> {
        let count = self.known.len() + self.gates.len();
        let mut uses = count_uses(self.gates, count, self.root, budget)?;
        let widen = |(exponent, coefficient): &(E, i64)| (exponent.clone(), C::from(*coefficient));
        let mut values: Vec<Terms<E, C>> =
            self.known.iter().map(|terms| terms.iter().map(widen).collect()).collect();
        budget.reserve(&mut values, self.gates.len())?;
        let mut spare = Vec::new();
        let mut scratch = Vec::new();
        for gate in self.gates {
            let [first, second] = gate.operands().map(|id| &values[id as usize]);
            let mut value = spare.pop().unwrap_or_default();
            let fits = match gate.condition() {
                Condition::Gate(_) => multiply(first, second, &mut value, &mut scratch, budget)?,
                Condition::Test(test) => {
                    let degree = &self.degrees[test as usize];
                    branch(first, second, degree, &mut value, &mut scratch, budget)?
                }
            };
            if !fits {
                return Ok(None);
            }
            values.push(value);
            for operand in gate.operands().map(|id| id as usize) {
                uses[operand] -= 1;
                if uses[operand] == 0 {
                    spare.push(std::mem::take(&mut values[operand]));
                }
            }
        }
        let terms = values.swap_remove(self.root as usize).into_iter();
        Ok(Some(terms.map(|(exponent, coefficient)| (exponent, coefficient.into())).collect()))
    }
}
