//! The cheapest terms of a family, without a look at the others.
//!
//! A term costs the sum of its powers' costs, so these are the shortest paths from the root. One
//! pass finds the least cost below each node. The search then follows Lawler's scheme: its
//! candidates split the terms that are not yet found, each holding those that begin in one way and
//! knowing the cost of its cheapest. It takes the best candidate, walks down to that term, and
//! makes a candidate of each turn that it did not take. So each term takes one walk.
//!
//! Costs are integers, so a sum does not depend on the order of its parts, and ties are exact.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Add;

use super::table::Id;
use super::zdd::Zdd;
use crate::ideal::Power;
use crate::{Budget, Result};

/// Of two terms with the same weight, the one with fewer powers is cheaper.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    weight: u128,
    powers: usize,
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { weight: self.weight + other.weight, powers: self.powers + other.powers }
    }
}

/// Where a node's least costs are kept: for the *room* `fewest`, and for each greater one that
/// helps. The room is how many more powers a term may have.
#[derive(Clone, Copy, Default)]
struct Span {
    fewest: usize,
    start: usize,
    /// 0 if no term fits any room.
    length: usize,
}

impl Span {
    fn least(self, room: usize, costs: &[Cost]) -> Option<Cost> {
        let spare = room.checked_sub(self.fewest)?;
        let last = self.length.checked_sub(1)?;
        Some(costs[self.start + spare.min(last)])
    }
}

/// The terms that begin with some powers, and go on below a node.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    /// That of the cheapest of them.
    cost: Cost,
    /// Among equals the latest comes first, as in a search by depth.
    serial: Reverse<u64>,
    /// The index of the found term whose first powers they share.
    parent: usize,
    /// The node whose other child that term took.
    fork: Id,
    takes_high: bool,
    /// The cost of the shared powers, with their number.
    spent: Cost,
}

/// A point on a walk from the root.
#[derive(Clone, Copy)]
struct Position {
    id: Id,
    spent: Cost,
}

struct Search<'a, W> {
    family: &'a Zdd,
    weight: W,
    /// The room at the root, and what each power takes of it. Without a limit, both are 0.
    room: usize,
    step: usize,
    spans: Vec<Span>,
    costs: Vec<Cost>,
    candidates: BinaryHeap<Reverse<Candidate>>,
    serial: u64,
    found: Vec<Vec<Power>>,
}

impl Zdd {
    /// The `count` terms with the least sums of `weight`, in that order, among those with at most
    /// `max_size` powers. Of equals, those with fewer powers come first. No sum may overflow.
    pub fn cheapest(
        &self,
        weight: impl Fn(Power) -> u128,
        count: usize,
        max_size: Option<usize>,
        budget: &Budget,
    ) -> Result<Vec<Vec<Power>>> {
        let max_size = max_size.filter(|&most| most < self.order.len());
        let mut search = Search {
            family: self,
            weight,
            room: max_size.unwrap_or(0),
            step: usize::from(max_size.is_some()),
            spans: Vec::new(),
            costs: vec![Cost::default()],
            candidates: BinaryHeap::new(),
            serial: 0,
            found: Vec::new(),
        };
        search.find_least_costs(budget)?;
        let root = Position { id: self.root, spent: Cost::default() };
        if count > 0 && search.cheapest_through(root).is_some() {
            search.walk(root, Vec::new(), budget)?;
        }
        while search.found.len() < count
            && let Some(Reverse(candidate)) = search.candidates.pop()
        {
            search.take(&candidate, budget)?;
            search.keep_best(count - search.found.len(), budget)?;
        }
        Ok(search.found)
    }
}

impl<W: Fn(Power) -> u128> Search<'_, W> {
    fn cost(&self, power: Power) -> Cost {
        Cost { weight: (self.weight)(power), powers: 1 }
    }

    fn find_least_costs(&mut self, budget: &Budget) -> Result<()> {
        // The first of the costs is that of the empty term.
        let leaf = |value| Span { fewest: 0, start: 0, length: usize::from(value != 0) };
        let family = self.family;
        self.spans =
            family.fold(leaf, |power, low, high| self.span(power, *low, *high, budget), budget)?;
        Ok(())
    }

    /// Stores the least costs of a node with these children.
    fn span(&mut self, power: Power, low: Span, high: Span, budget: &Budget) -> Result<Span> {
        let own = self.cost(power);
        let high = Span { fewest: high.fewest + self.step, ..high };
        let children = [low, high].into_iter().filter(|child| child.length > 0);
        let Some(fewest) = children.clone().map(|child| child.fewest).min() else {
            return Ok(Span::default());
        };
        let most = children.map(|child| child.fewest + child.length - 1).fold(fewest, usize::max);
        let start = self.costs.len();
        for room in fewest..=most.min(self.room) {
            budget.spend(10)?;
            let without = low.least(room, &self.costs);
            let with = high.least(room, &self.costs).map(|below| below + own);
            budget.reserve(&mut self.costs, 1)?;
            self.costs.extend(without.into_iter().chain(with).min());
        }
        while matches!(&self.costs[start..], [.., before, last] if before == last) {
            self.costs.pop();
        }
        Ok(Span { fewest, start, length: self.costs.len() - start })
    }

    /// The cost of the cheapest term that a walk can still reach.
    fn cheapest_through(&self, Position { id, spent }: Position) -> Option<Cost> {
        let room = self.room.checked_sub(self.step * spent.powers)?;
        Some(spent + self.spans[id as usize].least(room, &self.costs)?)
    }

    /// One step on from `from`, and the power that it adds.
    fn child(&self, from: Position, takes_high: bool) -> (Position, Option<Power>) {
        let node = self.family.table.node(from.id);
        if !takes_high {
            return (Position { id: node.low, ..from }, None);
        }
        let power = self.family.power(node.label);
        (Position { id: node.high, spent: from.spent + self.cost(power) }, Some(power))
    }

    fn take(&mut self, candidate: &Candidate, budget: &Budget) -> Result<()> {
        let fork = Position { id: candidate.fork, spent: candidate.spent };
        let (start, power) = self.child(fork, candidate.takes_high);
        let mut powers = self.found[candidate.parent][..candidate.spent.powers].to_vec();
        powers.extend(power);
        self.walk(start, powers, budget)
    }

    /// Finds the cheapest term that begins with `powers` and goes on at `here`.
    fn walk(&mut self, mut here: Position, mut powers: Vec<Power>, budget: &Budget) -> Result<()> {
        budget.spend(50 + powers.len())?;
        while self.family.table.node(here.id).value().is_none() {
            budget.spend(100)?;
            let low = self.cheapest_through(self.child(here, false).0);
            let high = self.cheapest_through(self.child(here, true).0);
            let takes_high = high.is_some_and(|high| low.is_none_or(|low| high <= low));
            if let Some(cost) = if takes_high { low } else { high } {
                self.serial += 1;
                self.candidates.push(Reverse(Candidate {
                    cost,
                    serial: Reverse(self.serial),
                    parent: self.found.len(),
                    fork: here.id,
                    takes_high: !takes_high,
                    spent: here.spent,
                }));
            }
            let (next, power) = self.child(here, takes_high);
            powers.extend(power);
            here = next;
        }
        budget.reserve(&mut self.found, 1)?;
        self.found.push(powers);
        Ok(())
    }

    /// Each candidate has a term, so only the `wanted` best can matter. Dropping the rest only once
    /// they are the majority keeps that work linear.
    fn keep_best(&mut self, wanted: usize, budget: &Budget) -> Result<()> {
        if self.candidates.len() / 2 <= wanted {
            return Ok(());
        }
        budget.spend(20 * self.candidates.len())?;
        let mut candidates = std::mem::take(&mut self.candidates).into_vec();
        candidates.select_nth_unstable_by(wanted, |one, other| one.0.cmp(&other.0));
        candidates.truncate(wanted);
        self.candidates = candidates.into();
        Ok(())
    }
}
