//! The first terms of Taylor's resolution: sums over a family of generators, and over their pairs.
//!
//! The second is the product of the family's graph with itself. Group the members at each of two
//! nodes by their exponent of the earliest variable. A pair of groups then gives that variable the
//! greater exponent, times the sum for the two nodes that the groups lead to.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::BettiSum;
use super::graph::{self, Graph, ONE, ZERO};
use crate::engine::diagram::{FALSE, Id, Label, TRUE, Zdd};
use crate::{Budget, Result};

/// The members with one exponent of a variable.
struct Group {
    exponent: u32,
    /// The node for what is left of them without that variable.
    rest: Id,
}

struct Product<'a> {
    family: &'a Zdd,
    sums: FxHashMap<(Id, Id), graph::Id>,
    graph: Graph,
    budget: &'a Budget,
}

impl BettiSum {
    /// The sum of the members, at index 0.
    pub fn of_members(family: &Zdd, budget: &Budget) -> Result<Self> {
        // The lcm with 1 is the member itself.
        Self::of_lcms(family, TRUE, budget)
    }

    /// The sum of the lcms of all ordered pairs of members, equal ones included, at index 0.
    pub fn of_pairs(family: &Zdd, budget: &Budget) -> Result<Self> {
        Self::of_lcms(family, family.root, budget)
    }

    fn of_lcms(family: &Zdd, other: Id, budget: &Budget) -> Result<Self> {
        let sums = FxHashMap::from_iter([((TRUE, TRUE), ONE)]);
        let mut product = Product { family, sums, graph: Graph::new(), budget };
        let root = budget.with_stack(2 * family.order.len(), || product.sum(family.root, other))?;
        Ok(Self { graph: product.graph, root })
    }
}

impl Product<'_> {
    /// The members at `id`, which has no earlier variable, by their exponent at `position`.
    fn groups(&self, mut id: Id, position: u32) -> Vec<Group> {
        let mut groups = Vec::new();
        while self.family.node(id).label.position() == position {
            let node = self.family.node(id);
            groups.push(Group { exponent: node.label.state(), rest: node.high });
            id = node.low;
        }
        if id != FALSE {
            groups.push(Group { exponent: 0, rest: id });
        }
        groups
    }

    fn sum(&mut self, left: Id, right: Id) -> Result<graph::Id> {
        self.budget.spend(100)?;
        if left == FALSE || right == FALSE {
            return Ok(ZERO);
        }
        let key = (left.min(right), left.max(right));
        if let Some(&sum) = self.sums.get(&key) {
            return Ok(sum);
        }
        let family = self.family;
        let position = family.node(left).label.min(family.node(right).label).position();
        let right_groups = self.groups(right, position);
        // The pairs that give the variable one exponent share their multiplication.
        let mut by_exponent = BTreeMap::new();
        for first in self.groups(left, position) {
            for second in &right_groups {
                let rest = self.sum(first.rest, second.rest)?;
                let sharing =
                    by_exponent.entry(first.exponent.max(second.exponent)).or_insert(ZERO);
                *sharing = self.graph.sum(*sharing, rest, self.budget)?;
            }
        }
        let mut sum = ZERO;
        for (exponent, sharing) in by_exponent {
            let power = (exponent > 0).then(|| family.power(Label::new(position, exponent)));
            let terms = self.graph.shifted(sharing, 0, power.as_slice(), self.budget)?;
            sum = self.graph.sum(terms, sum, self.budget)?;
        }
        self.budget.remember(&mut self.sums, key, sum)?;
        Ok(sum)
    }
}
