//! The backward pass: the derivatives of one probability by all inputs at once.
//!
//! This is differentiation in reverse mode (Baur and Strassen, 1983; for circuits of probabilities,
//! Darwiche, 2003). Each outcome of each subcircuit gets the derivative of the result by its own
//! probability. Where the forward pass added `a * b` to `c`, the derivative for `a` gains that for
//! `c` times `b`, and the reverse. So it costs two forward passes, and never subtracts.

use super::forward::{HOLDS, Keep, MISSES, Outcomes};
use crate::base::arithmetic::Arithmetic;
use crate::engine::circuit::{Circuit, Join, Subcircuit};
use crate::engine::diagram::Id;
use crate::engine::gates::FIRST_GATE;
use crate::{Budget, Result};

/// What the two passes find.
pub(crate) struct Derivatives<N> {
    /// The probability of each of the function's values.
    pub outcomes: Vec<N>,
    /// For each input, the derivative of the chosen outcome's probability by it.
    pub by_input: Vec<N>,
}

struct Backward<'a, A: Arithmetic> {
    circuit: &'a Circuit,
    arithmetic: &'a A,
    inputs: &'a [A::Number],
    probabilities: Outcomes<A::Number>,
    by_part: Outcomes<A::Number>,
    by_input: Vec<A::Number>,
    /// The work units of one product.
    cost: usize,
    budget: &'a Budget,
}

impl Circuit {
    /// The derivatives of the probability of the root's outcome `chosen`.
    pub fn derivatives<A: Arithmetic>(
        &self,
        chosen: usize,
        arithmetic: &A,
        inputs: &[A::Number],
        budget: &Budget,
    ) -> Result<Derivatives<A::Number>> {
        let probabilities = self.forward(arithmetic, inputs, Keep::All, budget)?;
        let outcomes = probabilities.of(self.root, inputs).to_vec();
        let zero = arithmetic.zero();
        let pairs = budget.filled([zero.clone(), zero.clone()], probabilities.pairs.len())?;
        let mut pass = Backward {
            circuit: self,
            arithmetic,
            inputs,
            probabilities,
            by_part: Outcomes::new(self, pairs, vec![Vec::new(); self.joins.len()]),
            by_input: budget.filled(zero.clone(), inputs.len())?,
            cost: arithmetic.weight(&zero).pow(2),
            budget,
        };
        let mut by_root = vec![zero; outcomes.len()];
        by_root[chosen] = arithmetic.one();
        pass.hand_to(self.root, by_root);
        for (at, join) in self.joins.iter().enumerate().rev() {
            let by_join = std::mem::take(&mut pass.by_part.joins[at]);
            // A join that nothing uses has no derivatives.
            if !by_join.is_empty() {
                pass.through_join(join, &by_join)?;
            }
        }
        pass.through_gates()?;
        pass.through_tests()?;
        Ok(Derivatives { outcomes, by_input: pass.by_input })
    }

    /// The products that a forward pass takes.
    pub fn products(&self) -> usize {
        let tables = self.joins.iter().map(|join| join.table.len());
        let tests = self.gates.tests.iter().map(|test| self.inputs_of(test).len());
        4 * self.gates.len() + tables.chain(tests).sum::<usize>()
    }
}

impl<A: Arithmetic> Backward<'_, A> {
    /// Adds to the derivatives by a subcircuit's outcomes.
    fn hand_to(&mut self, subcircuit: Subcircuit, derivatives: Vec<A::Number>) {
        let sums = match subcircuit {
            Subcircuit::Join(join) => return self.by_part.joins[join as usize] = derivatives,
            Subcircuit::States { first_input, .. } => &mut self.by_input[first_input as usize..],
            Subcircuit::Gate(gate) => {
                let place = self.by_part.gate(gate);
                &mut self.by_part.pairs[place][..]
            }
        };
        for (sum, derivative) in sums.iter_mut().zip(&derivatives) {
            self.arithmetic.add(sum, derivative);
        }
    }

    fn through_join(&mut self, join: &Join, by_join: &[A::Number]) -> Result<()> {
        let arithmetic = self.arithmetic;
        let left = self.probabilities.of(join.left, self.inputs);
        let right = self.probabilities.of(join.right, self.inputs);
        let mut by_left = self.budget.filled(arithmetic.zero(), left.len())?;
        let mut by_right = Vec::with_capacity(right.len());
        for (row, factor) in join.table.chunks(left.len()).zip(right) {
            self.budget.spend(10 + 2 * self.cost * row.len())?;
            let mut by_factor = arithmetic.zero();
            for ((&outcome, number), by_number) in row.iter().zip(left).zip(&mut by_left) {
                let by_outcome = &by_join[outcome as usize];
                arithmetic.add_product(by_number, by_outcome, factor);
                arithmetic.add_product(&mut by_factor, by_outcome, number);
            }
            by_right.push(by_factor);
        }
        self.hand_to(join.left, by_left);
        self.hand_to(join.right, by_right);
        Ok(())
    }

    fn through_gates(&mut self) -> Result<()> {
        let Self { arithmetic, probabilities, by_part, .. } = self;
        for (id, gate) in self.circuit.gates.gates.iter().enumerate().skip(FIRST_GATE).rev() {
            self.budget.spend(8 * self.cost)?;
            let by_gate = by_part.pairs[by_part.gate(id as Id)].clone();
            let condition = by_part.condition(gate.condition());
            for (side, branch) in [(MISSES, gate.low), (HOLDS, gate.high)] {
                let branch = by_part.gate(branch);
                for (outcome, by_outcome) in by_gate.iter().enumerate() {
                    let of_side = &probabilities.pairs[condition][side];
                    let of_branch = &probabilities.pairs[branch][outcome];
                    arithmetic.add_product(
                        &mut by_part.pairs[branch][outcome],
                        by_outcome,
                        of_side,
                    );
                    arithmetic.add_product(
                        &mut by_part.pairs[condition][side],
                        by_outcome,
                        of_branch,
                    );
                }
            }
        }
        Ok(())
    }

    fn through_tests(&mut self) -> Result<()> {
        let arithmetic = self.arithmetic;
        let mut reached_before = Vec::new();
        for (test, by_test) in self.circuit.gates.tests.iter().zip(&self.by_part.pairs) {
            let places = self.circuit.inputs_of(test);
            self.budget.spend(3 * self.cost * places.len())?;
            let steps = self.inputs[places.clone()].as_chunks::<2>().0;
            let by_steps = self.by_input[places].as_chunks_mut::<2>().0;
            let mut reached = arithmetic.one();
            reached_before.clear();
            for step in steps {
                let next = arithmetic.product(&reached, &step[HOLDS]);
                reached_before.push(std::mem::replace(&mut reached, next));
            }
            // The derivative by the chance of reaching all steps up to the present one.
            let mut by_reached = by_test[HOLDS].clone();
            for ((step, by_step), before) in steps.iter().zip(by_steps).zip(&reached_before).rev() {
                arithmetic.add_product(&mut by_step[MISSES], &by_test[MISSES], before);
                arithmetic.add_product(&mut by_step[HOLDS], &by_reached, before);
                by_reached = arithmetic.product(&by_reached, &step[HOLDS]);
                arithmetic.add_product(&mut by_reached, &by_test[MISSES], &step[MISSES]);
            }
        }
        Ok(())
    }
}
