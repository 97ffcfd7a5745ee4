//! Sums of monomials with shared parts: minimal paths and cuts, standard pairs, and multigraded
//! numerators.
//!
//! A node stands for `low + x^a * high`, and a leaf for its integer. No node has the high child 0,
//! as in Minato's zero-suppressed diagrams.
//!
//! All these sums come from a function's diagram in one way, children first. Let `S(a)` be the sum
//! for the function with its first variable `x` fixed at state `a`. Then the whole sum is
//!
//! - for paths and numerators, `S(0)` plus `x^a * (S(a) - S(a - 1))` for each `a > 0`;
//! - for cuts, `S(top)` plus `x^a * (S(a - 1) - S(a))` for each `a > 0`;
//! - for standard pairs, `S(top)` plus `x^a * (S(a - 1) - S(top))` for each `a > 0`.
//!
//! But for numerators, the difference is that of sets. It leaves only minimal members because the
//! function is increasing.

use num_bigint::BigUint;

use super::table::NodeTable;
use super::{Diagram, FALSE, Id, Label, Node, TRUE};
use crate::ideal::Power;
use crate::{Budget, Error, Result};

/// What to expand an increasing Boolean function into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expansion {
    /// The least states at which it holds.
    Paths,
    /// The greatest states at which it fails. A power `x^a` means that `x` is below state `a`.
    Cuts,
    StandardPairs,
    /// The multigraded Hilbert numerator of the states at which it fails.
    Numerator,
}

/// The number of subtraction in the table's cache.
const SUBTRACT: u32 = 1;
/// The work units for passing over a node.
pub(super) const SKIP_COST: usize = 10;

/// The fewest and the most variables in a term of a sum.
#[derive(Clone, Copy, Default)]
struct Sizes {
    fewest: usize,
    most: usize,
}

/// A high child that a search has yet to enter.
struct Pending {
    id: Id,
    /// The number of powers above its parent.
    above: usize,
    /// The power that leads to it, which the root lacks.
    power: Option<Power>,
}

/// A zero-suppressed decision diagram.
pub(crate) struct Zdd {
    pub(super) table: NodeTable,
    pub root: Id,
    pub order: Vec<u32>,
    expansion: Expansion,
}

impl Zdd {
    pub fn new(diagram: &Diagram, root: Id, expansion: Expansion, budget: &Budget) -> Result<Self> {
        let mut family = Self::empty(diagram, expansion);
        // States that no node asks about add no depth, and there can be billions of them.
        let depth = match expansion {
            // These have a node for each state, also where the diagram has none.
            Expansion::StandardPairs => diagram.depth(),
            _ => diagram.depth().min(diagram.order().len() + 2 * diagram.len()),
        };
        budget.with_stack(depth, || family.expand(diagram, root, budget))?;
        Ok(family)
    }

    pub(super) fn empty(diagram: &Diagram, expansion: Expansion) -> Self {
        Self { table: NodeTable::default(), root: FALSE, order: diagram.order.clone(), expansion }
    }

    fn expand(&mut self, diagram: &Diagram, root: Id, budget: &Budget) -> Result<()> {
        let heads = diagram.heads(&[root], budget)?;
        let mut sums = budget.filled(FALSE, diagram.len())?;
        let mut segments = Vec::new();
        // The leaf whose sum is 1. The other's is 0.
        let counted = if self.expansion == Expansion::Paths { TRUE } else { FALSE };
        sums[counted as usize] = TRUE;
        let is_from_top = matches!(self.expansion, Expansion::Cuts | Expansion::StandardPairs);
        for id in heads.into_iter().filter(|&id| id > TRUE) {
            let position = diagram.node(id).label.position();
            segments.clear();
            segments.extend(diagram.segments(id));
            let base = if is_from_top { segments[segments.len() - 1] } else { segments[0] };
            let mut sum = sums[base.child as usize];
            for pair in segments.windows(2).rev() {
                let below = sums[pair[0].child as usize];
                let above = sums[pair[1].child as usize];
                let last = pair[1].from;
                let (change, first) = match self.expansion {
                    Expansion::Cuts => (self.subtract(below, above, budget)?, last),
                    Expansion::StandardPairs => {
                        (self.subtract(below, sums[base.child as usize], budget)?, pair[0].from + 1)
                    }
                    _ => (self.subtract(above, below, budget)?, last),
                };
                for state in (first..=last).rev() {
                    sum = self.join(Label::new(position, state), sum, change, budget)?;
                }
            }
            sums[id as usize] = sum;
        }
        self.root = sums[root as usize];
        Ok(())
    }

    pub fn join(&mut self, label: Label, low: Id, high: Id, budget: &Budget) -> Result<Id> {
        if high == FALSE { Ok(low) } else { self.table.intern(Node { label, low, high }, budget) }
    }

    /// The difference of polynomials for a numerator, and of sets otherwise.
    pub fn subtract(&mut self, left: Id, mut right: Id, budget: &Budget) -> Result<Id> {
        let is_set = self.expansion != Expansion::Numerator;
        // A member with a variable before all of `left`'s takes nothing from it.
        while is_set && left != FALSE && self.table.node(right).label < self.table.node(left).label
        {
            budget.spend(SKIP_COST)?;
            right = self.table.node(right).low;
        }
        if right == FALSE {
            return Ok(left);
        } else if left == right || (is_set && left == FALSE) {
            return Ok(FALSE);
        }
        budget.spend(self.table.lookup_cost())?;
        let first = self.table.node(left);
        let second = self.table.node(right);
        if let (Some(first), Some(second)) = (first.value(), second.value()) {
            let difference = (first as i64).checked_sub(second as i64);
            let difference = difference.ok_or_else(|| {
                Error::too_large("a coefficient of the multigraded numerator passes 64 bits")
            })?;
            return self.table.leaf(difference as u64, budget);
        }
        let key = [SUBTRACT, left, right];
        if let Some(result) = self.table.recall(key) {
            return Ok(result);
        }
        let label = first.label.min(second.label);
        let split = |node: Node, id: Id| {
            if node.label == label { (node.low, node.high) } else { (id, FALSE) }
        };
        let (left_low, left_high) = split(first, left);
        let (right_low, right_high) = split(second, right);
        let low = self.subtract(left_low, right_low, budget)?;
        let high = self.subtract(left_high, right_high, budget)?;
        let is_unchanged = low == left_low && high == left_high;
        let result = if is_unchanged { left } else { self.join(label, low, high, budget)? };
        self.table.remember(key, result, budget)
    }

    /// A value for each node, from the values of its children.
    pub fn fold<T: Clone + Default>(
        &self,
        leaf: impl Fn(i64) -> T,
        mut node: impl FnMut(Power, &T, &T) -> Result<T>,
        budget: &Budget,
    ) -> Result<Vec<T>> {
        let mut values = budget.filled(T::default(), self.root as usize + 1)?;
        for id in self.table.reachable(&[self.root], budget)? {
            budget.spend(self.table.lookup_cost())?;
            let here = self.table.node(id);
            values[id as usize] = match here.value() {
                Some(value) => leaf(value as i64),
                None => node(
                    self.power(here.label),
                    &values[here.low as usize],
                    &values[here.high as usize],
                )?,
            };
        }
        Ok(values)
    }

    pub fn node(&self, id: Id) -> Node {
        self.table.node(id)
    }

    pub fn power(&self, label: Label) -> Power {
        Power::new(self.order[label.position() as usize], label.state())
    }

    /// The number of terms.
    pub fn count(&self, budget: &Budget) -> Result<BigUint> {
        let small = self.fold(
            |value| u64::from(value != 0),
            |_, low, high| Ok(low.saturating_add(*high)),
            budget,
        )?;
        if small[self.root as usize] < u64::MAX {
            return Ok(small[self.root as usize].into());
        }
        let mut large =
            self.fold(|value| BigUint::from(value != 0), |_, low, high| Ok(low + high), budget)?;
        Ok(large.swap_remove(self.root as usize))
    }

    /// The number of terms with 0, 1, ... variables, up to `most`.
    pub fn count_by_size(&self, most: usize, budget: &Budget) -> Result<Vec<BigUint>> {
        let add = |_, low: &Vec<BigUint>, high: &Vec<BigUint>| {
            budget.spend(30 * high.len())?;
            let mut counts = low.clone();
            counts.resize(low.len().max(high.len() + 1).min(most.saturating_add(1)), BigUint::ZERO);
            for (count, more) in counts[1..].iter_mut().zip(high) {
                *count += more;
            }
            Ok(counts)
        };
        let mut counts = self.fold(|value| vec![BigUint::from(value != 0)], add, budget)?;
        Ok(counts.swap_remove(self.root as usize))
    }

    /// Calls `visit` on each term's powers, in the diagram's order, and its coefficient.
    pub fn visit(
        &self,
        budget: &Budget,
        mut visit: impl FnMut(&[Power], i64) -> Result<()>,
    ) -> Result<()> {
        let visit_all = |powers: &[Power], coefficient| visit(powers, coefficient).map(|()| true);
        self.search(|_, _| true, budget, visit_all)?;
        Ok(())
    }

    /// Calls `visit` on each term's powers, those with fewest first, until it returns false.
    pub fn visit_by_size(
        &self,
        budget: &Budget,
        mut visit: impl FnMut(&[Power]) -> Result<bool>,
    ) -> Result<()> {
        let leaf = |value| Sizes { fewest: if value == 0 { usize::MAX } else { 0 }, most: 0 };
        let node = |_, low: &Sizes, high: &Sizes| {
            Ok(Sizes { fewest: low.fewest.min(high.fewest + 1), most: low.most.max(high.most + 1) })
        };
        let sizes = self.fold(leaf, node, budget)?;
        let all = sizes[self.root as usize];
        for size in all.fewest..=all.most {
            let can_fit = |id: Id, above: usize| {
                let below = sizes[id as usize];
                (above + below.fewest..=above + below.most).contains(&size)
            };
            if !self.search(can_fit, budget, |powers, _| visit(powers))? {
                break;
            }
        }
        Ok(())
    }

    /// Visits the terms whose nodes are all open, given the number of powers above them, until
    /// `visit` returns false. Returns whether it came to the end.
    fn search(
        &self,
        is_open: impl Fn(Id, usize) -> bool,
        budget: &Budget,
        mut visit: impl FnMut(&[Power], i64) -> Result<bool>,
    ) -> Result<bool> {
        let mut powers = Vec::new();
        let mut pending = vec![Pending { id: self.root, above: 0, power: None }];
        while let Some(Pending { mut id, above, power }) = pending.pop() {
            powers.truncate(above);
            powers.extend(power);
            while id != FALSE && is_open(id, powers.len()) {
                budget.spend(10)?;
                let node = self.table.node(id);
                if let Some(coefficient) = node.value() {
                    if !visit(&powers, coefficient as i64)? {
                        return Ok(false);
                    }
                    break;
                }
                let power = Some(self.power(node.label));
                pending.push(Pending { id: node.high, above: powers.len(), power });
                id = node.low;
            }
        }
        Ok(true)
    }
}
