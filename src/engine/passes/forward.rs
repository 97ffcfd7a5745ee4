//! The forward pass: the distribution of every subcircuit, from those of its operands.
//!
//! Each outcome gets its own sum of products, with no subtraction. So the reliability and the
//! unreliability both keep their digits, however small.

use multiversion::multiversion;

use crate::base::arithmetic::{Arithmetic, Input, Pass};
use crate::engine::circuit::{Circuit, Join, Subcircuit};
use crate::engine::diagram::Id;
use crate::engine::gates::{Condition, FIRST_GATE, Gate, Test};
use crate::{Budget, Chance, Distribution, Probability, Result};

/// The places of the two outcomes of a test or a gate.
pub(super) const MISSES: usize = 0;
pub(super) const HOLDS: usize = 1;
/// The gates between two looks at the budget.
const GATES_PER_CHECK: usize = 256;

/// What to keep of the joins' distributions.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::engine) enum Keep {
    All,
    /// Each is dropped after its one use, so the pass stays in the processor's caches.
    Root,
}

/// A number for each outcome of each subcircuit.
pub(in crate::engine) struct Outcomes<N> {
    /// Those of the tests, and then those of the gates.
    pub pairs: Vec<[N; 2]>,
    pub joins: Vec<Vec<N>>,
    tests: usize,
}

impl<N> Outcomes<N> {
    pub fn new(circuit: &Circuit, pairs: Vec<[N; 2]>, joins: Vec<Vec<N>>) -> Self {
        Self { pairs, joins, tests: circuit.gates.tests.len() }
    }

    /// The place of a gate among the pairs.
    #[inline]
    pub fn gate(&self, gate: Id) -> usize {
        self.tests + gate as usize
    }

    #[inline]
    pub fn condition(&self, condition: Condition) -> usize {
        match condition {
            Condition::Test(test) => test as usize,
            Condition::Gate(gate) => self.gate(gate),
        }
    }

    /// The numbers of a subcircuit. Those of components are among the `inputs`.
    pub fn of<'a>(&'a self, subcircuit: Subcircuit, inputs: &'a [N]) -> &'a [N] {
        match subcircuit {
            Subcircuit::States { first_input, count } => {
                &inputs[first_input as usize..][..count as usize]
            }
            Subcircuit::Gate(gate) => &self.pairs[self.gate(gate)],
            Subcircuit::Join(join) => &self.joins[join as usize],
        }
    }
}

impl Circuit {
    /// The chances that the function is positive, and that it is 0.
    pub fn chance<T: Probability>(
        &self,
        components: &[Distribution],
        budget: &Budget,
    ) -> Result<Chance<T>> {
        Ok(self.chance_from(T::evaluate(self, components, budget)?))
    }

    /// The same, given the probability of each outcome of a function whose values are 0 and 1.
    pub fn chance_from<T: Probability>(&self, outcomes: Vec<T>) -> Chance<T> {
        let mut chance = Chance { reliability: T::zero(), unreliability: T::zero() };
        for (&value, probability) in self.values.iter().zip(outcomes) {
            match value {
                0 => chance.unreliability = probability,
                _ => chance.reliability = probability,
            }
        }
        if T::IS_EXACT { chance } else { chance.adding_to_one() }
    }

    pub(in crate::engine) fn forward<A: Arithmetic>(
        &self,
        arithmetic: &A,
        inputs: &[A::Number],
        keep: Keep,
        budget: &Budget,
    ) -> Result<Outcomes<A::Number>> {
        let mut found = Outcomes::new(self, Vec::new(), Vec::with_capacity(self.joins.len()));
        budget.reserve(&mut found.pairs, self.gates.tests.len() + self.gates.len())?;
        for test in &self.gates.tests {
            let steps = inputs[self.inputs_of(test)].as_chunks().0;
            budget.spend(5 * steps.len())?;
            found.pairs.push(of_steps(arithmetic, steps));
        }
        forward_gates(&self.gates.gates, arithmetic, &mut found, budget)?;
        self.forward_joins(arithmetic, inputs, &mut found, keep, budget)?;
        Ok(found)
    }

    /// Adds the joins that `found` does not have yet.
    pub(in crate::engine) fn forward_joins<A: Arithmetic>(
        &self,
        arithmetic: &A,
        inputs: &[A::Number],
        found: &mut Outcomes<A::Number>,
        keep: Keep,
        budget: &Budget,
    ) -> Result<()> {
        for join in &self.joins[found.joins.len()..] {
            let left = found.of(join.left, inputs);
            let right = found.of(join.right, inputs);
            let distribution = of_join(arithmetic, join, left, right, budget)?;
            found.joins.push(distribution);
            for operand in [join.left, join.right] {
                if let (Subcircuit::Join(operand), Keep::Root) = (operand, keep) {
                    found.joins[operand as usize] = Vec::new();
                }
            }
        }
        Ok(())
    }

    /// The places of a test's inputs, two for each step.
    pub(super) fn inputs_of(&self, test: &Test) -> std::ops::Range<usize> {
        let first = self.chains[test.chain as usize] as usize;
        first + 2 * test.from as usize..first + 2 * test.to as usize
    }
}

/// Wide registers hold the lanes of several cases, which narrow ones would spill.
#[multiversion(targets("x86_64+avx2"))]
fn forward_gates<A: Arithmetic>(
    gates: &[Gate],
    arithmetic: &A,
    found: &mut Outcomes<A::Number>,
    budget: &Budget,
) -> Result<()> {
    found.pairs.push([arithmetic.one(), arithmetic.zero()]);
    found.pairs.push([arithmetic.zero(), arithmetic.one()]);
    for gates in gates[FIRST_GATE..].chunks(GATES_PER_CHECK) {
        let mut work = 0;
        for gate in gates {
            let condition = &found.pairs[found.condition(gate.condition())];
            let low = &found.pairs[found.gate(gate.low)];
            let high = &found.pairs[found.gate(gate.high)];
            work += 4 * arithmetic.weight(&condition[HOLDS]) * arithmetic.weight(&high[HOLDS]);
            let of_outcome = |outcome: usize| {
                let mut sum = arithmetic.product(&low[outcome], &condition[MISSES]);
                arithmetic.add_product(&mut sum, &high[outcome], &condition[HOLDS]);
                sum
            };
            let pair = [of_outcome(MISSES), of_outcome(HOLDS)];
            found.pairs.push(pair);
        }
        budget.spend(work)?;
    }
    Ok(())
}

/// A run of steps is missed at its first missed step.
fn of_steps<A: Arithmetic>(arithmetic: &A, steps: &[[A::Number; 2]]) -> [A::Number; 2] {
    let mut missed = arithmetic.zero();
    let mut reached = arithmetic.one();
    for step in steps {
        arithmetic.add_product(&mut missed, &reached, &step[MISSES]);
        reached = arithmetic.product(&reached, &step[HOLDS]);
    }
    [missed, reached]
}

fn of_join<A: Arithmetic>(
    arithmetic: &A,
    join: &Join,
    left: &[A::Number],
    right: &[A::Number],
    budget: &Budget,
) -> Result<Vec<A::Number>> {
    let mut distribution = budget.filled(arithmetic.zero(), join.outcomes as usize)?;
    let row_weight: usize = left.iter().map(|number| arithmetic.weight(number)).sum();
    for (row, factor) in join.table.chunks(left.len()).zip(right) {
        budget.spend(10 + row_weight * arithmetic.weight(factor))?;
        for (&outcome, number) in row.iter().zip(left) {
            arithmetic.add_product(&mut distribution[outcome as usize], number, factor);
        }
    }
    Ok(distribution)
}

/// The probability of each of the function's [`values`](Circuit::values).
impl Pass for Circuit {
    fn inputs(&self) -> &[Input] {
        &self.inputs
    }

    fn run<A: Arithmetic>(
        &self,
        arithmetic: &A,
        inputs: &[A::Number],
        budget: &Budget,
    ) -> Result<Vec<A::Number>> {
        Ok(self.forward(arithmetic, inputs, Keep::Root, budget)?.of(self.root, inputs).to_vec())
    }
}

/// The probability that each of some gates of a circuit misses.
pub(crate) struct Misses {
    pub circuit: Circuit,
    pub gates: Vec<Id>,
}

impl Pass for Misses {
    fn inputs(&self) -> &[Input] {
        &self.circuit.inputs
    }

    fn run<A: Arithmetic>(
        &self,
        arithmetic: &A,
        inputs: &[A::Number],
        budget: &Budget,
    ) -> Result<Vec<A::Number>> {
        let found = self.circuit.forward(arithmetic, inputs, Keep::Root, budget)?;
        Ok(self.gates.iter().map(|&gate| found.pairs[found.gate(gate)][MISSES].clone()).collect())
    }
}
