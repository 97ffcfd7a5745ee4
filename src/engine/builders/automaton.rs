//! Compiles an automaton that reads the components in order.
//!
//! After each component there is a *layer*: the distinct things that the automaton may remember
//! there, and the values that are already settled. They are the outcomes of the subcircuit read so
//! far, and the transitions are the table that joins it to the next component. Only one layer is
//! hashed at a time, so time and memory are linear in the number of transitions.

use std::hash::Hash;

use super::beam::{Beam, Prunable, Pruner, UNKNOWN};
use crate::base::numbering::Numbering;
use crate::engine::circuit::{Circuit, Subcircuit};
use crate::{Budget, Result};

/// Where an automaton goes after reading a component.
#[derive(PartialEq, Eq, Hash)]
pub(crate) enum Next<S> {
    State(S),
    /// The function's value is settled.
    Value(u64),
}

impl<S> Next<S> {
    fn value(&self) -> Option<u64> {
        match *self {
            Self::Value(value) => Some(value),
            Self::State(_) => None,
        }
    }
}

impl<S> Prunable for Next<S> {
    const UNKNOWN: Self = Self::Value(UNKNOWN);

    fn is_settled(&self) -> bool {
        self.value().is_some()
    }

    fn is_unknown(&self) -> bool {
        self.value() == Some(UNKNOWN)
    }
}

/// A function described by what it must remember of the components read so far.
pub(crate) trait Automaton {
    type State: Hash + Eq;

    fn start(&self) -> Next<Self::State>;

    /// Reads that the component at `position` is in `state`. The last position settles the value.
    fn step(&self, memory: &Self::State, position: usize, state: u32) -> Next<Self::State>;

    /// The work units of one step.
    fn step_cost(&self) -> usize {
        20
    }
}

impl Circuit {
    /// The function that `automaton` computes when it reads the components in `order`. With a beam,
    /// it is [`UNKNOWN`] at some unlikely states.
    pub fn of_automaton(
        automaton: &impl Automaton,
        order: &[u32],
        tops: &[u32],
        beam: Option<Beam>,
        budget: &Budget,
    ) -> Result<Self> {
        Self::default().read_by(automaton, Self::components_in(order, tops), beam, budget)
    }

    /// The operands for reading the components in `order`.
    pub(super) fn components_in(
        order: &[u32],
        tops: &[u32],
    ) -> impl Fn(&mut Self, usize) -> Subcircuit {
        |circuit, position| circuit.states(order[position], tops[order[position] as usize])
    }

    /// The function that `automaton` computes, with any subcircuit as the `operand` of each
    /// position.
    pub fn read_by<A: Automaton>(
        self,
        automaton: &A,
        operand: impl FnMut(&mut Self, usize) -> Subcircuit,
        beam: Option<Beam>,
        budget: &Budget,
    ) -> Result<Self> {
        let step_cost = automaton.step_cost();
        let advance = |position: usize, outcomes: &[Next<A::State>], table: &mut [u32]| {
            let mut layer = Numbering::expecting(outcomes.len(), budget)?;
            for (state, row) in (0..).zip(table.chunks_mut(outcomes.len())) {
                for (target, outcome) in row.iter_mut().zip(outcomes) {
                    budget.spend(step_cost)?;
                    let next = match outcome {
                        Next::State(memory) => automaton.step(memory, position, state),
                        &Next::Value(value) => Next::Value(value),
                    };
                    *target = layer.number(next, budget)?;
                }
            }
            Ok(layer.into_keys())
        };
        self.with_layers(automaton.start(), advance, operand, beam, budget)
    }

    /// Ends in a chain of joins. Given a position and the outcomes before it, `advance` fills the
    /// table of a join and returns the outcomes after it.
    pub(super) fn with_layers<S>(
        mut self,
        start: Next<S>,
        mut advance: impl FnMut(usize, &[Next<S>], &mut [u32]) -> Result<Vec<Next<S>>>,
        mut operand: impl FnMut(&mut Self, usize) -> Subcircuit,
        beam: Option<Beam>,
        budget: &Budget,
    ) -> Result<Self> {
        let mut pruner = beam.map(|beam| Pruner::new(beam, &self, budget)).transpose()?;
        let mut read = self.nothing();
        let mut outcomes = vec![start];
        let mut position = 0;
        loop {
            let values: Option<Vec<u64>> = outcomes.iter().map(Next::value).collect();
            if let Some(values) = values {
                return Ok(self.ending_in_last_join(&values));
            }
            let next = operand(&mut self, position);
            if let Some(pruner) = &mut pruner {
                let [most, _] = pruner.shares(&self, [read, next], budget)?;
                pruner.narrow(&mut self, read, &mut outcomes, most, budget)?;
            }
            let mut table =
                budget.filled(0, outcomes.len().saturating_mul(self.outcomes_of(next)))?;
            outcomes = advance(position, &outcomes, &mut table)?;
            read = self.join(read, next, table, outcomes.len() as u32);
            position += 1;
        }
    }

    /// Makes this the function that has `values` for the outcomes of the last join.
    #[must_use]
    pub fn ending_in_last_join(mut self, values: &[u64]) -> Self {
        self.values = values.to_vec();
        self.values.sort_unstable();
        self.values.dedup();
        let last = self.joins.len() - 1;
        let join = &mut self.joins[last];
        for outcome in &mut join.table {
            let value = values[*outcome as usize];
            *outcome = self.values.partition_point(|&lower| lower < value) as u32;
        }
        join.outcomes = self.values.len() as u32;
        self.root = Subcircuit::Join(last as u32);
        self
    }

    /// The same function with each value replaced. Its root is a join.
    #[must_use]
    pub fn with_values(self, replace: impl Fn(u64) -> u64) -> Self {
        let values: Vec<u64> = self.values.iter().copied().map(replace).collect();
        self.ending_in_last_join(&values)
    }
}
