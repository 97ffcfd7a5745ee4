//! The prime implicants of a Boolean function that need not be increasing.
//!
//! This is the recursion of Coudert and Madre (1992). Let `f0` and `f1` be a function with its
//! first variable fixed at 0 and at 1. Its primes without that variable are those of `f0 and f1`.
//! The other primes of `f0` need it to be 0, and the other primes of `f1` need it to be 1.

use rustc_hash::FxHashMap;

use super::zdd::Expansion;
use super::{Diagram, FALSE, Id, Label, Node, TRUE, Zdd};
use crate::{Budget, Result};

struct Primes {
    /// It gains the functions that the recursion meets.
    diagram: Diagram,
    family: Zdd,
    known: FxHashMap<Id, Id>,
}

impl Zdd {
    /// The prime implicants of the failure of a function of two-state variables. A power `x^a`
    /// means that `x` is in state `a - 1`, as it does in a cut.
    pub fn prime_implicants(diagram: &Diagram, works: Id, budget: &Budget) -> Result<Self> {
        let family = Self::empty(diagram, Expansion::Cuts);
        let mut primes = Primes { diagram: diagram.clone(), family, known: FxHashMap::default() };
        let depth = 2 * diagram.depth();
        primes.family.root = budget.with_stack(depth, || primes.of_failure(works, budget))?;
        Ok(primes.family)
    }
}

impl Primes {
    fn of_failure(&mut self, works: Id, budget: &Budget) -> Result<Id> {
        if works <= TRUE {
            return Ok(if works == FALSE { TRUE } else { FALSE });
        }
        budget.spend(self.family.table.lookup_cost())?;
        if let Some(&known) = self.known.get(&works) {
            return Ok(known);
        }
        let Node { label, low, high } = self.diagram.node(works);
        let works_either_way = self.diagram.or(low, high, budget)?;
        let without = self.of_failure(works_either_way, budget)?;
        let mut all = without;
        for (child, exponent) in [(high, 2), (low, 1)] {
            let of_child = self.of_failure(child, budget)?;
            let own = self.family.subtract(of_child, without, budget)?;
            all = self.family.join(Label::new(label.position(), exponent), all, own, budget)?;
        }
        budget.remember(&mut self.known, works, all)?;
        Ok(all)
    }
}
