//! The pass for reliability and unreliability: sums of products, with no subtraction.

use num_rational::BigRational;
use num_traits::One;
use rustc_hash::FxHashMap;

use crate::base::arithmetic::{Arithmetic, Pass};
use crate::engine::gates::{Chains, Gates, UNION};
use crate::{Budget, Chance, Distribution, Probability, Result};

struct Reliability<'a> {
    circuit: &'a Gates,
    /// For each step of each chain, where its chances to pass and to fail are among the inputs.
    inputs: Vec<Vec<usize>>,
}

impl Gates {
    /// The chance that the state of independent `components` lies in the ideal.
    pub fn chance<T: Probability>(
        &self,
        chains: &Chains,
        components: &[Distribution],
        budget: &Budget,
    ) -> Result<Chance<T>> {
        let (mut numbers, mut inputs) = (Vec::new(), vec![Vec::new(); chains.len()]);
        // Identical components share their numbers, which saves most of the rational arithmetic.
        let mut known = FxHashMap::default();
        for (chain, inputs) in chains.iter().zip(&mut inputs) {
            for step in chain {
                let component = &components[step.variable as usize];
                budget.spend(2000)?;
                inputs.push(
                    *known
                        .entry((component.probabilities().as_ptr(), step.from, step.to))
                        .or_insert_with(|| {
                            // A polarized variable works with the chance of its level, given the one below.
                            let passes = component.conditional(step.from, step.to);
                            numbers.extend([passes.clone(), BigRational::one() - passes]);
                            numbers.len() - 2
                        }),
                );
            }
        }
        let results =
            T::evaluate(&Reliability { circuit: self, inputs }, &numbers, components, budget)?;
        Ok(Chance { reliability: results[0].clone(), unreliability: results[1].clone() })
    }
}

impl Pass for Reliability<'_> {
    fn run<A: Arithmetic>(
        &self,
        field: &A,
        numbers: &[A::Number],
        budget: &Budget,
    ) -> Result<Vec<A::Number>> {
        let mut weights = Vec::with_capacity(self.circuit.tests.len());
        for test in &self.circuit.tests {
            let steps = &self.inputs[test.chain as usize][test.from as usize..test.to as usize];
            budget.spend(5 * steps.len())?;
            weights.push(steps.iter().fold((A::ONE, A::ZERO), |(passes, fails), &at| {
                (
                    field.multiply(passes, numbers[at]),
                    field.add(fails, field.multiply(passes, numbers[at + 1])),
                )
            }));
        }
        let mut chances = budget.filled([A::ZERO, A::ONE], self.circuit.len())?;
        chances[1] = [A::ONE, A::ZERO];
        for (id, gate) in self.circuit.gates.iter().enumerate().skip(2) {
            budget.spend(8)?;
            let (low, high) = (chances[gate.low as usize], chances[gate.high as usize]);
            chances[id] = if gate.test == UNION {
                [
                    field.add(low[0], field.multiply(low[1], high[0])),
                    field.multiply(low[1], high[1]),
                ]
            } else {
                let (passes, fails) = weights[gate.test as usize];
                [0, 1].map(|side| {
                    field.add(field.multiply(passes, high[side]), field.multiply(fails, low[side]))
                })
            };
        }
        Ok(chances[self.circuit.root as usize].to_vec())
    }
}
