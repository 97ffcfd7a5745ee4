//! The pivot builder: each branch of the pivot recursion is a gate for each of the pivot's steps.

use crate::engine::diagram::{FALSE, Id, TRUE};
use crate::engine::gates::{Condition, Gate, Gates, Test};
use crate::engine::pivot::{self, Algebra};
use crate::ideal::Monomials;
use crate::ideal::bits::Bits;
use crate::{Budget, Result};

/// The gates of ranked generators to which the recursion [applies](pivot::applies).
pub(super) fn compile(generators: &Monomials, heights: &[u32], budget: &Budget) -> Result<Gates> {
    let mut gates = Gates::default();
    for (chain, &height) in (0..).zip(heights) {
        gates.tests.extend((0..height).map(|from| Test { chain, from, to: from + 1 }));
    }
    gates.root = pivot::evaluate(generators, heights, &mut gates, budget)?;
    Ok(gates)
}

impl Algebra for Gates {
    type Value = Id;

    const KEEPS_VALUES: bool = true;

    fn constant(&mut self, happens: bool) -> Id {
        if happens { TRUE } else { FALSE }
    }

    fn branch<const W: usize>(
        &mut self,
        steps: Bits<W>,
        low: Id,
        high: Id,
        budget: &Budget,
    ) -> Result<Id> {
        steps.members().try_fold(high, |high, step| {
            self.push(Gate::new(Condition::Test(step as u32), low, high), budget)
        })
    }

    fn union(&mut self, left: Id, right: Id, budget: &Budget) -> Result<Id> {
        Gates::union(self, left, right, budget)
    }
}
