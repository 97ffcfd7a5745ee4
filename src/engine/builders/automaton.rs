//! Compiles an automaton that reads the components in order.
//!
//! After each component there is a *layer*: the distinct things that the automaton may remember
//! there, and the values that are already settled. They are the outcomes of the part read so far,
//! and the transitions are the table that joins it to the next component. Only one layer is hashed
//! at a time, so time and memory are linear in the number of transitions.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::engine::circuit::{Circuit, Part};
use crate::{Budget, Error, Result};

/// Where an automaton goes after reading a component.
#[derive(PartialEq, Eq, Hash)]
pub(crate) enum Next<S> {
    State(S),
    /// The function's value is settled.
    Value(u64),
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

/// Distinct outcomes, numbered as they come.
pub(super) struct Layer<S> {
    pub outcomes: Vec<Next<S>>,
    numbers: HashTable<u32>,
}

impl<S: Hash + Eq> Layer<S> {
    /// Layers change size slowly, and growing a table would hash every memory again.
    pub fn after(previous: usize, budget: &Budget) -> Result<Self> {
        let capacity = previous + previous / 4;
        budget.require::<(Next<S>, u64)>(capacity)?;
        Ok(Self { outcomes: Vec::new(), numbers: HashTable::with_capacity(capacity) })
    }

    #[inline]
    pub fn number(&mut self, outcome: Next<S>, budget: &Budget) -> Result<u32> {
        let hash = FxBuildHasher.hash_one(&outcome);
        let is_same = |&known: &u32| self.outcomes[known as usize] == outcome;
        if let Some(&known) = self.numbers.find(hash, is_same) {
            return Ok(known);
        }
        let number = u32::try_from(self.outcomes.len())
            .map_err(|_| Error::too_large("a part has more than 2^32 outcomes"))?;
        budget.reserve(&mut self.outcomes, 1)?;
        self.outcomes.push(outcome);
        let hash_of = |&known: &u32| FxBuildHasher.hash_one(&self.outcomes[known as usize]);
        self.numbers.insert_unique(hash, number, hash_of);
        Ok(number)
    }
}

impl Circuit {
    /// The function that `automaton` computes when it reads the components in `order`.
    pub fn of_automaton<A: Automaton>(
        automaton: &A,
        order: &[u32],
        tops: &[u32],
        budget: &Budget,
    ) -> Result<Self> {
        let step_cost = automaton.step_cost();
        let advance = |position: usize, outcomes: &[Next<A::State>], table: &mut [u32]| {
            let mut layer = Layer::after(outcomes.len(), budget)?;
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
            Ok(layer.outcomes)
        };
        Self::of_layers(automaton.start(), advance, order, tops, budget)
    }

    /// A chain of joins. Given a position and the outcomes before it, `advance` fills the table of
    /// a join and returns the outcomes after it.
    pub(super) fn of_layers<S>(
        start: Next<S>,
        mut advance: impl FnMut(usize, &[Next<S>], &mut [u32]) -> Result<Vec<Next<S>>>,
        order: &[u32],
        tops: &[u32],
        budget: &Budget,
    ) -> Result<Self> {
        let mut circuit = Self::default();
        // The part with one outcome.
        let mut read = circuit.join(Part::CERTAIN, Part::CERTAIN, vec![0; 4], 1);
        let mut outcomes = vec![start];
        for (position, &component) in order.iter().enumerate() {
            if outcomes.iter().all(|outcome| matches!(outcome, Next::Value(_))) {
                break;
            }
            let top = tops[component as usize];
            let mut table = budget.filled(0, outcomes.len().saturating_mul(top as usize + 1))?;
            outcomes = advance(position, &outcomes, &mut table)?;
            let states = circuit.states(component, top);
            read = circuit.join(read, states, table, outcomes.len() as u32);
        }
        let value = |outcome: &Next<S>| match *outcome {
            Next::Value(value) => value,
            Next::State(_) => unreachable!("the last position settles the value"),
        };
        Ok(circuit.ending_in_last_join(&outcomes.iter().map(value).collect::<Vec<_>>()))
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
        self.root = Part::Join(last as u32);
        self
    }

    /// The same function with each value replaced. Its root is a join.
    #[must_use]
    pub fn with_values(self, replace: impl Fn(u64) -> u64) -> Self {
        let values: Vec<u64> = self.values.iter().copied().map(replace).collect();
        self.ending_in_last_join(&values)
    }
}
