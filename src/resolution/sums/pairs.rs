//! Sums over the members of a family of monomials, and over the lcms of their pairs.
//!
//! The second is the product of the family's graph with itself. Group the members at each of two
//! nodes by their exponent of the earliest variable. A pair of groups then gives that variable the
//! greater exponent, times the sum for the two nodes that the groups lead to.

use rustc_hash::FxHashMap;

use crate::engine::diagram::{FALSE, Id, Label, TRUE, Zdd};
use crate::engine::recurrence::{Recurrence, Row};
use crate::{Budget, Result};

/// The members with one exponent of a variable.
struct Group {
    exponent: u32,
    /// The node for what is left of them without that variable.
    rest: Id,
}

struct Product<'a> {
    family: &'a Zdd,
    rows: FxHashMap<(Id, Id), Row>,
    recurrence: Recurrence,
    budget: &'a Budget,
}

impl Zdd {
    /// The sum of the members.
    pub fn member_sum(&self, budget: &Budget) -> Result<Recurrence> {
        // The lcm with 1 is the member itself.
        self.lcms_with(TRUE, budget)
    }

    /// The sum of the lcms of all ordered pairs of members, equal ones included.
    pub fn pair_sum(&self, budget: &Budget) -> Result<Recurrence> {
        self.lcms_with(self.root, budget)
    }

    fn lcms_with(&self, other: Id, budget: &Budget) -> Result<Recurrence> {
        let mut product = Product {
            family: self,
            rows: FxHashMap::from_iter([((TRUE, TRUE), Recurrence::ONE)]),
            recurrence: Recurrence::new(budget)?,
            budget,
        };
        let whole = budget.with_stack(2 * self.order.len(), || product.row(self.root, other))?;
        product.recurrence.ending_in(whole, budget)
    }

    /// The members at `id`, which has no earlier variable, by their exponent at `position`.
    fn groups(&self, mut id: Id, position: u32) -> Vec<Group> {
        let mut groups = Vec::new();
        while self.node(id).label.position() == position {
            let node = self.node(id);
            groups.push(Group { exponent: node.label.state(), rest: node.high });
            id = node.low;
        }
        if id != FALSE {
            groups.push(Group { exponent: 0, rest: id });
        }
        groups
    }
}

impl Product<'_> {
    fn row(&mut self, left: Id, right: Id) -> Result<Row> {
        self.budget.spend(100)?;
        if left == FALSE || right == FALSE {
            return Ok(Recurrence::ZERO);
        }
        let key = (left.min(right), left.max(right));
        if let Some(&row) = self.rows.get(&key) {
            return Ok(row);
        }
        let family = self.family;
        let position = family.node(left).label.min(family.node(right).label).position();
        let right_groups = family.groups(right, position);
        let mut terms = Vec::new();
        for first in family.groups(left, position) {
            for second in &right_groups {
                let rest = self.row(first.rest, second.rest)?;
                let exponent = first.exponent.max(second.exponent);
                let power = (exponent > 0).then(|| family.power(Label::new(position, exponent)));
                terms.push(self.recurrence.term(power.as_slice(), rest, self.budget)?);
            }
        }
        let row = self.recurrence.push(&terms, self.budget)?;
        self.budget.remember(&mut self.rows, key, row)?;
        Ok(row)
    }
}
