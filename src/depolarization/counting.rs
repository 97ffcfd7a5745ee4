//! Counts depolarizations: a product over the poset's connected parts.
//!
//! Within a part, the count is a dynamic program along a linear extension. Each element in turn
//! begins a chain or continues an *open* one, which is one that some later element may continue.
//! The *kind* of an open chain is the set of those later elements. The future depends only on how
//! many open chains there are of each kind, so that is the state, and the invariant is that each
//! state holds the number of partitions of the elements so far that lead to it. When only the
//! fewest chains count, it holds the number of those that reach it with the fewest.

use fixedbitset::FixedBitSet;
use num_bigint::BigUint;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::enumeration::{Partitions, transpose};
use super::{Selection, SupportPoset};
use crate::base::indices::DisjointSets;
use crate::{Budget, Result};

/// The open chains of one kind, which goes by its number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Alike {
    kind: usize,
    count: usize,
}

/// A state, sorted by kind.
type OpenChains = Vec<Alike>;

/// How a state is reached.
struct Tally {
    /// The fewest chains that reach it, or 0 if that does not matter.
    chains: usize,
    ways: BigUint,
}

impl SupportPoset {
    /// The number of selected depolarizations.
    ///
    /// Nothing is listed, but for `maximal`, where each connected part's partitions are, and for
    /// `distinct`, where all are.
    pub fn count(&self, selection: Selection, budget: &Budget) -> Result<BigUint> {
        if selection.distinct {
            return self
                .depolarizations(selection, budget)?
                .try_fold(BigUint::ZERO, |count, next| next.map(|_| count + 1u8));
        }
        let mut sets = DisjointSets::new(self.len());
        for (lower, upper) in self.covers_within(budget)? {
            sets.join(lower, upper);
        }
        let mut parts = vec![Vec::new(); self.len()];
        for &at in &self.ascending {
            parts[sets.find(at)].push(at);
        }
        let followers = transpose(self.allowed(selection));
        let count = |part: Vec<usize>| {
            if selection.fewest || !selection.maximal {
                let order = self.depth_first(&part, budget)?;
                return count_matchings(&order, &followers, selection, budget);
            }
            let mut partitions = Partitions::new(self, part, selection, budget)?;
            let mut count = BigUint::ZERO;
            while partitions.next_partition()?.is_some() {
                count += 1u8;
            }
            Ok(count)
        };
        parts.into_iter().filter(|part| part.len() > 1).map(count).product()
    }

    /// A linear extension that finishes one branch before the next, so that few chains are open.
    fn depth_first(&self, part: &[usize], budget: &Budget) -> Result<Vec<usize>> {
        let mut uppers: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        for &upper in part {
            budget.spend(10 * self.covered[upper].count_ones(..))?;
            for lower in self.covered[upper].ones() {
                uppers.entry(lower).or_default().push(upper);
            }
        }
        let mut placed = FixedBitSet::with_capacity(self.len());
        let mut order = Vec::new();
        let mut pending: Vec<usize> = part.iter().rev().copied().collect();
        while let Some(&at) = pending.last() {
            budget.spend(10 + self.len() / 16)?;
            if let Some(missing) = self.covered[at].difference(&placed).next() {
                pending.push(missing);
                continue;
            }
            pending.pop();
            if !placed.contains(at) {
                placed.insert(at);
                order.push(at);
                pending.extend(uppers.remove(&at).unwrap_or_default());
            }
        }
        Ok(order)
    }
}

/// The dynamic program for one connected part.
fn count_matchings(
    ascending: &[usize],
    followers: &[FixedBitSet],
    selection: Selection,
    budget: &Budget,
) -> Result<BigUint> {
    let mut kinds: Vec<FixedBitSet> = Vec::new();
    let mut states: FxHashMap<OpenChains, Tally> = FxHashMap::default();
    states.insert(Vec::new(), Tally { chains: 0, ways: BigUint::one() });
    for &element in ascending {
        let accepts: Vec<bool> = kinds.iter().map(|kind| kind.contains(element)).collect();
        // Whichever chain the element joins then ends in it, and is of a new kind.
        let own = Alike { kind: kinds.len(), count: 1 };
        kinds.push(followers[element].clone());
        let renumbered = remove_from_kinds(&mut kinds, element, budget)?;

        let mut next: FxHashMap<OpenChains, Tally> = FxHashMap::default();
        for (open, Tally { chains, ways }) in states {
            // The element continues a chain of some kind, or none.
            let continuable = open.iter().filter(|alike| accepts[alike.kind]);
            for continued in continuable.map(Some).chain([None]) {
                budget.spend(150 + 20 * open.len() + ways.bits() as usize / 16)?;
                budget.make_room_in(&next)?;
                let left = open.iter().map(|alike| {
                    if continued == Some(alike) {
                        Alike { count: alike.count - 1, ..*alike }
                    } else {
                        *alike
                    }
                });
                let state = merged(left.chain([own]), &renumbered);
                let chains =
                    if selection.fewest && continued.is_none() { chains + 1 } else { chains };
                let tally = next.entry(state).or_insert(Tally { chains, ways: BigUint::ZERO });
                if chains < tally.chains {
                    *tally = Tally { chains, ways: BigUint::ZERO };
                }
                if chains == tally.chains {
                    let choices = continued.map_or(1, |alike| alike.count);
                    tally.ways += &ways * choices;
                }
            }
        }
        states = next;
    }
    Ok(states.into_values().map(|tally| tally.ways).sum())
}

/// Takes `element` out of every kind, merges kinds that become equal, and drops the empty one.
/// Returns each kind's new number.
fn remove_from_kinds(
    kinds: &mut Vec<FixedBitSet>,
    element: usize,
    budget: &Budget,
) -> Result<Vec<Option<usize>>> {
    let mut numbers = FxHashMap::default();
    let mut renumbered = Vec::new();
    for mut kind in std::mem::take(kinds) {
        budget.spend(50 + kind.len() / 16)?;
        kind.remove(element);
        if kind.is_clear() {
            renumbered.push(None);
            continue;
        }
        let number = *numbers.entry(kind).or_insert_with_key(|kind| {
            kinds.push(kind.clone());
            kinds.len() - 1
        });
        renumbered.push(Some(number));
    }
    Ok(renumbered)
}

/// The state that `open` makes once its kinds are renumbered.
fn merged(open: impl Iterator<Item = Alike>, renumbered: &[Option<usize>]) -> OpenChains {
    let mut state: OpenChains = Vec::new();
    for Alike { kind, count } in open {
        if count > 0
            && let Some(kind) = renumbered[kind]
        {
            state.push(Alike { kind, count });
        }
    }
    state.sort_unstable();
    let total = |same: &[Alike]| Alike {
        kind: same[0].kind,
        count: same.iter().map(|alike| alike.count).sum(),
    };
    state.chunk_by(|a, b| a.kind == b.kind).map(total).collect()
}
