//! The ordered builder: sorts generators into a trie and takes unions from the bottom up.
//!
//! Each generator is written with its variables in the diagram's order. Those that begin with the
//! same power `x^a` form a group, and the diagram of their remainders is built by recursion. The
//! groups are then joined from the last variable to the first. With `x` in state `s`, the function
//! is the union of the groups of later variables, and of the remainders of each `x^a` with
//! `a <= s`. So no union is ever taken above the variable in hand.

use std::borrow::Cow;

use super::order::{HEAD_START, Heuristic};
use super::{Diagram, FALSE, Id, Label, TRUE};
use crate::base::budget::{Contestant, Finish};
use crate::ideal::{Monomials, Power};
use crate::{Budget, Result};

impl Diagram {
    /// The diagram of membership in an ideal, in whichever variable order proves cheapest.
    pub fn of_ideal(generators: &Monomials, tops: &[u32], budget: &Budget) -> Result<(Self, Id)> {
        if let Some(found) = Self::of_ideal_if_quick(generators, tops, budget)? {
            return Ok(found);
        }
        let mut contestants = Vec::new();
        for heuristic in Heuristic::suited_to(generators, tops.len()) {
            contestants.push(Contestant::new(1, move |budget: &Budget| {
                Self::ordered_by(heuristic, generators, tops, budget)
            }));
        }
        budget.race(Finish::Cheapest, 0, contestants)
    }

    /// The diagram, if it takes little more work than the generators' size. Most ideals end here,
    /// and are spared a race and its threads.
    pub fn of_ideal_if_quick(
        generators: &Monomials,
        tops: &[u32],
        budget: &Budget,
    ) -> Result<Option<(Self, Id)>> {
        let (heuristic, work) = Heuristic::first_attempt(generators, tops.len());
        let build = |budget: &Budget| Self::ordered_by(heuristic, generators, tops, budget);
        budget.attempt(HEAD_START + work, build)
    }

    /// The diagram of membership in an ideal, in the order that `heuristic` finds.
    pub fn ordered_by(
        heuristic: Heuristic,
        generators: &Monomials,
        tops: &[u32],
        budget: &Budget,
    ) -> Result<(Self, Id)> {
        let mut diagram =
            Self::new(heuristic.order(generators, tops.len(), budget)?, tops.to_vec());
        let root = diagram.add_ideal(generators, budget)?;
        Ok((diagram, root))
    }

    /// The function that holds when the state is a multiple of one of `generators`.
    pub fn add_ideal(&mut self, generators: &Monomials, budget: &Budget) -> Result<Id> {
        let place = |power: Power| Power::new(self.position(power.variable), power.exponent);
        let placed = if self.order.is_sorted() {
            Cow::Borrowed(generators)
        } else {
            Cow::Owned(generators.map(budget, place)?)
        };
        budget.require::<Suffix>(placed.len())?;
        let is_reachable = |generator: &&[Power]| {
            generator.iter().all(|power| {
                power.exponent <= self.tops[self.order[power.variable as usize] as usize]
            })
        };
        let mut suffixes: Vec<Suffix> = placed
            .iter()
            .filter(is_reachable)
            .map(|rest| Suffix { next: Label::LEAF, rest })
            .collect();
        let depth = self.order.len() + placed.powers().len().min(self.depth());
        budget.with_stack(depth, || self.union_of(&mut suffixes, &mut Vec::new(), budget))
    }

    /// The function that holds when one of `suffixes` divides the state. `steps` is a stack that
    /// all levels of the recursion share, and each leaves it as it found it.
    fn union_of(
        &mut self,
        suffixes: &mut [Suffix],
        steps: &mut Vec<Threshold>,
        budget: &Budget,
    ) -> Result<Id> {
        if let [only] = suffixes {
            let mut high = TRUE;
            for power in only.rest.iter().rev() {
                high =
                    self.branch(Label::new(power.variable, power.exponent), FALSE, high, budget)?;
            }
            return Ok(high);
        }
        for suffix in suffixes.iter_mut() {
            let Some((first, rest)) = suffix.rest.split_first() else { return Ok(TRUE) };
            *suffix = Suffix { next: Label::new(first.variable, first.exponent), rest };
        }
        budget.spend(15 * suffixes.len())?;
        suffixes.sort_unstable_by_key(|suffix| suffix.next);
        let mut union = FALSE;
        let outer_steps = steps.len();
        for same_variable in
            suffixes.chunk_by_mut(|a, b| a.next.position() == b.next.position()).rev()
        {
            // Each higher state of the variable admits more generators.
            for same_power in same_variable.chunk_by_mut(|a, b| a.next == b.next) {
                steps.push(Threshold { label: same_power[0].next, low: union });
                let admitted = self.union_of(same_power, steps, budget)?;
                union = self.or(union, admitted, budget)?;
            }
            for Threshold { label, low } in steps.drain(outer_steps..).rev() {
                union = self.branch(label, low, union, budget)?;
            }
        }
        Ok(union)
    }
}

/// A node that waits for its high child.
struct Threshold {
    label: Label,
    low: Id,
}

/// What is left of a generator below some node of the trie.
struct Suffix<'a> {
    next: Label,
    rest: &'a [Power],
}
