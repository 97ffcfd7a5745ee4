//! The minimal cut sets and the prime implicants of a Boolean function that need not be increasing.
//!
//! Let `f0` and `f1` be the failure with its first variable fixed at 0 and at 1.
//!
//! - Its primes without that variable are those of `f0 and f1`. The other primes of `f0` need it
//!   to be 0, and the other primes of `f1` need it to be 1. This is Coudert and Madre's recursion.
//! - Its cuts without that variable are those of `f1`. The cuts of `f0` that hold none of these
//!   need it to be 0.

use rustc_hash::FxHashMap;

use super::zdd::{Expansion, SKIP_COST};
use super::{Diagram, FALSE, Id, Label, Node, TRUE, Zdd};
use crate::{Budget, Result};

/// The number of [`Zdd::without_supersets`] in the table's cache.
const WITHOUT_SUPERSETS: u32 = 2;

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

    /// The least sets of two-state variables whose failure alone makes a function fail.
    pub fn minimal_cut_sets(diagram: &Diagram, works: Id, budget: &Budget) -> Result<Self> {
        let mut family = Self::empty(diagram, Expansion::Cuts);
        let mut cuts = budget.filled(FALSE, diagram.len())?;
        cuts[FALSE as usize] = TRUE;
        budget.with_stack(2 * diagram.depth(), || {
            for id in diagram.heads(&[works], budget)?.into_iter().filter(|&id| id > TRUE) {
                let Node { label, low, high } = diagram.node(id);
                let without = cuts[high as usize];
                let own = family.without_supersets(cuts[low as usize], without, budget)?;
                cuts[id as usize] = family.join(label, without, own, budget)?;
            }
            Ok(())
        })?;
        family.root = cuts[works as usize];
        Ok(family)
    }

    /// The members of `sets` that hold no member of `parts`. Within each, no member holds another.
    fn without_supersets(&mut self, sets: Id, mut parts: Id, budget: &Budget) -> Result<Id> {
        if sets == FALSE || parts == TRUE {
            return Ok(FALSE);
        } else if sets == TRUE {
            return Ok(TRUE);
        }
        let Node { label, low, high } = self.node(sets);
        // A part with a variable before all those of `sets` is in none of them.
        while self.node(parts).label < label {
            budget.spend(SKIP_COST)?;
            parts = self.node(parts).low;
        }
        if parts == FALSE {
            return Ok(sets);
        } else if parts == sets {
            return Ok(FALSE);
        }
        let key = [WITHOUT_SUPERSETS, sets, parts];
        budget.spend(self.table.lookup_cost())?;
        if let Some(result) = self.table.recall(key) {
            return Ok(result);
        }
        let first = self.node(parts);
        let (lacking, having) =
            if first.label == label { (first.low, first.high) } else { (parts, FALSE) };
        let kept_low = self.without_supersets(low, lacking, budget)?;
        let kept_high = self.without_supersets(high, having, budget)?;
        let kept_high = self.without_supersets(kept_high, lacking, budget)?;
        let is_unchanged = kept_low == low && kept_high == high;
        let result =
            if is_unchanged { sets } else { self.join(label, kept_low, kept_high, budget)? };
        self.table.remember(key, result, budget)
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
