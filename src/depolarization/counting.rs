//! Counts depolarizations: a product over the poset's connected parts.

use fixedbitset::FixedBitSet;
use num_bigint::BigUint;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::enumeration::{Partitions, transpose};
use super::{Selection, SupportPoset};
use crate::base::indices::DisjointSets;
use crate::{Budget, Result};

/// The chains that can still grow: for each set of elements that may continue one, how many.
/// Each set goes by its number, and the list is sorted.
type OpenChains = Vec<(usize, usize)>;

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
        self.covers().into_iter().for_each(|(lower, upper)| _ = sets.join(lower, upper));
        let mut parts = vec![Vec::new(); self.len()];
        self.ascending.iter().for_each(|&at| parts[sets.find(at)].push(at));
        let followers = transpose(self.allowed(selection));
        let count = |part: Vec<usize>| {
            if selection.fewest || !selection.maximal {
                return count_matchings(
                    &self.depth_first(&part),
                    &followers,
                    selection.fewest,
                    budget,
                );
            }
            let mut partitions = Partitions::new(self, part, selection, budget)?;
            std::iter::from_fn(|| partitions.next_partition().transpose())
                .try_fold(BigUint::ZERO, |count, next| next.map(|_| count + 1u8))
        };
        parts.into_iter().filter(|part| part.len() > 1).map(count).product()
    }

    /// A linear extension that finishes one branch before the next, so that few chains are open.
    fn depth_first(&self, part: &[usize]) -> Vec<usize> {
        let mut uppers: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        part.iter().for_each(|&upper| {
            self.covered[upper]
                .ones()
                .for_each(|lower| uppers.entry(lower).or_default().push(upper))
        });
        let (mut placed, mut order) = (FixedBitSet::with_capacity(self.len()), Vec::new());
        let mut pending: Vec<usize> = part.iter().rev().copied().collect();
        while let Some(&at) = pending.last() {
            if let Some(missing) = self.covered[at].difference(&placed).next() {
                pending.push(missing);
            } else if pending.pop().is_some() && !placed.put(at) {
                order.push(at);
                pending.extend(uppers.remove(&at).unwrap_or_default());
            }
        }
        order
    }
}

/// Lets each element in turn begin a chain or continue an open one. Open chains that the same
/// elements may continue are alike, so only their numbers are kept.
fn count_matchings(
    ascending: &[usize],
    followers: &[FixedBitSet],
    only_fewest: bool,
    budget: &Budget,
) -> Result<BigUint> {
    let mut kinds: Vec<FixedBitSet> = Vec::new();
    // For each state, the fewest chains that reach it, if that matters, and the number of ways.
    let mut states: FxHashMap<OpenChains, (usize, BigUint)> =
        FxHashMap::from_iter([(Vec::new(), (0, BigUint::one()))]);
    for &element in ascending {
        let accepts: Vec<bool> = kinds.iter().map(|kind| kind.contains(element)).collect();
        let (mut numbers, mut renumbered) = (FxHashMap::default(), Vec::new());
        for mut kind in std::mem::take(&mut kinds).into_iter().chain([followers[element].clone()]) {
            budget.spend(50 + kind.len() / 16)?;
            kind.remove(element);
            renumbered.push((!kind.is_clear()).then(|| {
                *numbers.entry(kind).or_insert_with_key(|kind| {
                    kinds.push(kind.clone());
                    kinds.len() - 1
                })
            }));
        }
        let mut next: FxHashMap<OpenChains, (usize, BigUint)> = FxHashMap::default();
        for (open, (chains, ways)) in states {
            let continued = open
                .iter()
                .filter(|&&(kind, _)| accepts[kind])
                .map(|&(kind, count)| (Some(kind), count));
            for (taken, choices) in continued.chain([(None, 1)]) {
                budget.spend(150 + 20 * open.len() + ways.bits() as usize / 16)?;
                budget.make_room_in(&next)?;
                let left = open
                    .iter()
                    .map(|&(kind, count)| (kind, count - usize::from(taken == Some(kind))))
                    .chain([(accepts.len(), 1)]);
                let chains = chains + usize::from(only_fewest && taken.is_none());
                let entry =
                    next.entry(merged(left, &renumbered)).or_insert((chains, BigUint::ZERO));
                if chains < entry.0 {
                    *entry = (chains, BigUint::ZERO);
                }
                if chains == entry.0 {
                    entry.1 += &ways * choices;
                }
            }
        }
        states = next;
    }
    Ok(states.into_values().map(|(_, ways)| ways).sum())
}

fn merged(open: impl Iterator<Item = (usize, usize)>, renumbered: &[Option<usize>]) -> OpenChains {
    let mut open: OpenChains = open
        .filter(|&(_, count)| count > 0)
        .filter_map(|(kind, count)| Some((renumbered[kind]?, count)))
        .collect();
    open.sort_unstable();
    open.chunk_by(|a, b| a.0 == b.0)
        .map(|alike| (alike[0].0, alike.iter().map(|&(_, count)| count).sum()))
        .collect()
}
