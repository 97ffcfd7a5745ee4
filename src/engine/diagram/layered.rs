//! Builds a diagram from an automaton that reads the variables in order.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Diagram, Id};
use crate::{Budget, Result};

/// Where an automaton goes after reading a variable.
pub(crate) enum Next<S> {
    State(S),
    /// The function's value is settled.
    Value(u64),
}

/// A function described by what it must remember of the variables read so far.
pub(crate) trait Automaton {
    type State: Hash + Eq;

    fn start(&self) -> Next<Self::State>;

    /// Reads that the variable at `position` is in `state`. The last position settles the value.
    fn step(&self, memory: &Self::State, position: usize, state: u32) -> Next<Self::State>;

    /// The work units of one step.
    fn step_cost(&self) -> usize {
        40
    }
}

impl Diagram {
    /// The function that `automaton` computes.
    pub fn run<A: Automaton>(&mut self, automaton: &A, budget: &Budget) -> Result<Id> {
        let mut layer = match automaton.start() {
            Next::State(memory) => vec![memory],
            Next::Value(value) => return self.constant(value, budget),
        };
        let step_cost = automaton.step_cost();
        // For each position, the target of each memory and state: an index into the next layer,
        // or a leaf.
        let mut transitions: Vec<Vec<std::result::Result<u32, Id>>> = Vec::new();
        while !layer.is_empty() {
            let position = transitions.len();
            let top = self.tops[self.order[position] as usize];
            let (mut indices, mut targets) = (FxHashMap::default(), Vec::new());
            budget.reserve(&mut targets, layer.len() * (top as usize + 1))?;
            // Layers change size slowly, and growing a table would hash every memory again.
            budget.require::<(A::State, u64)>(2 * layer.len())?;
            indices.reserve(layer.len() * 5 / 4);
            for memory in layer {
                for state in 0..=top {
                    budget.spend(step_cost)?;
                    targets.push(match automaton.step(&memory, position, state) {
                        Next::Value(value) => Err(self.constant(value, budget)?),
                        Next::State(next) => {
                            let fresh = indices.len() as u32;
                            budget.make_room_in(&indices)?;
                            Ok(*indices.entry(next).or_insert(fresh))
                        }
                    });
                }
            }
            transitions.push(targets);
            budget.require::<(A::State, u32)>(indices.len())?;
            let mut next_layer: Vec<_> = indices.into_iter().collect();
            next_layer.sort_unstable_by_key(|&(_, index)| index);
            layer = next_layer.into_iter().map(|(memory, _)| memory).collect();
        }
        let (mut below, mut children): (Vec<Id>, Vec<Id>) = (Vec::new(), Vec::new());
        for (position, targets) in transitions.into_iter().enumerate().rev() {
            let states = self.tops[self.order[position] as usize] as usize + 1;
            let node =
                |row: &[std::result::Result<u32, Id>]| {
                    children.clear();
                    children.extend(row.iter().map(|target| {
                        target.map_or_else(|leaf| leaf, |index| below[index as usize])
                    }));
                    self.select(position as u32, &children, budget)
                };
            below = targets.chunks(states).map(node).collect::<Result<_>>()?;
        }
        Ok(below[0])
    }
}
