//! Lists depolarizations one at a time: each element in turn chooses its predecessor.
//!
//! This is backtracking along a linear extension. An element takes a lower one that no other has
//! taken, or none, and then begins a chain. Each partition into chains arises once, and those into
//! paths arise when only covered elements are allowed.
//!
//! For the fewest chains, the invariant is a maximum matching that agrees with the choices so far.
//! A choice that loses a pair stands only if an augmenting path among the later elements wins one
//! back, so no branch is a dead end. For maximal partitions, branches that must leave two chains
//! mergeable are cut where that is quick to see, and each finished partition is checked.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::canonical::{Certificate, canonical_form};
use super::matching::Matching;
use super::{Depolarization, SupportPoset};
use crate::{Budget, Result};

/// Which depolarizations to count or list. The default is all of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Selection {
    /// Only partitions into paths, which are chains without gaps, as in the paper.
    pub paths: bool,
    /// Only those that refine no other.
    pub maximal: bool,
    /// Only those with the fewest variables. With `paths`, the fewest that paths allow.
    pub fewest: bool,
    /// Only the first of those whose ideals differ by a renaming of the variables.
    pub distinct: bool,
}

/// The partitions of some of a poset's connected parts.
pub(super) struct Partitions<'a> {
    poset: &'a SupportPoset,
    selection: Selection,
    /// The elements, each after those below it.
    ascending: Vec<usize>,
    /// With `fewest`, a maximum matching throughout, which agrees with the choices so far.
    matching: Matching<'a>,
    /// For each element that has chosen, the choices that it has not yet tried.
    untried: Vec<Vec<Option<usize>>>,
    /// The predecessors that those elements have taken.
    taken: FixedBitSet,
    /// With `maximal`: for each element, those that may follow it.
    followers: Vec<FixedBitSet>,
    is_started: bool,
    budget: &'a Budget,
}

impl SupportPoset {
    pub(super) fn allowed(&self, selection: Selection) -> &[FixedBitSet] {
        if selection.paths { &self.covered } else { &self.below }
    }

    /// The selected depolarizations, computed as they are asked for.
    pub fn depolarizations<'a>(
        &'a self,
        selection: Selection,
        budget: &'a Budget,
    ) -> Result<Depolarizations<'a>> {
        Ok(Depolarizations {
            partitions: Some(Partitions::new(self, self.ascending.clone(), selection, budget)?),
            seen: FxHashSet::default(),
        })
    }
}

/// For each element, those for which it is among `allowed`.
pub(super) fn transpose(allowed: &[FixedBitSet]) -> Vec<FixedBitSet> {
    let mut transposed = vec![FixedBitSet::with_capacity(allowed.len()); allowed.len()];
    for (upper, lowers) in allowed.iter().enumerate() {
        for lower in lowers.ones() {
            transposed[lower].insert(upper);
        }
    }
    transposed
}

impl<'a> Partitions<'a> {
    pub fn new(
        poset: &'a SupportPoset,
        ascending: Vec<usize>,
        mut selection: Selection,
        budget: &'a Budget,
    ) -> Result<Self> {
        // A partition with the fewest chains is maximal already.
        if selection.fewest {
            selection.maximal = false;
        }
        let allowed = poset.allowed(selection);
        let matching = if selection.fewest {
            Matching::maximum(allowed, &ascending, budget)?
        } else {
            Matching::empty(allowed)
        };
        let followers = if selection.maximal { transpose(allowed) } else { Vec::new() };
        let taken = FixedBitSet::with_capacity(poset.len());
        Ok(Self {
            poset,
            selection,
            ascending,
            matching,
            untried: Vec::new(),
            taken,
            followers,
            is_started: false,
            budget,
        })
    }

    /// The next partition, each chain lowest first, and the chains by their first elements.
    pub fn next_partition(&mut self) -> Result<Option<Vec<Vec<usize>>>> {
        loop {
            if self.is_started && !self.advance()? {
                return Ok(None);
            }
            self.is_started = true;
            while let Some(&upper) = self.ascending.get(self.untried.len()) {
                self.untried.push(self.choices(upper)?);
                if !self.advance()? {
                    return Ok(None);
                }
            }
            let chains = self.chains();
            let merge_tests = if self.selection.maximal { chains.len().pow(2) } else { 0 };
            self.budget.spend(30 * self.ascending.len() + merge_tests)?;
            if !self.selection.maximal || !self.has_mergeable_pair(&chains) {
                return Ok(Some(chains));
            }
        }
    }

    /// The chains of the present matching, sorted.
    fn chains(&self) -> Vec<Vec<usize>> {
        let mut chains: Vec<Vec<usize>> = Vec::new();
        for &element in &self.ascending {
            if self.matching.predecessors[element].is_none() {
                let chain =
                    std::iter::successors(Some(element), |&at| self.matching.successors[at]);
                chains.push(chain.collect());
            }
        }
        chains.sort_unstable();
        chains
    }

    /// The choices for an element, the one to try first at the end.
    fn choices(&self, upper: usize) -> Result<Vec<Option<usize>>> {
        let free: Vec<usize> =
            self.poset.allowed(self.selection)[upper].difference(&self.taken).collect();
        self.budget.spend(50 + self.poset.len() / 32 + 5 * free.len())?;
        let may_begin_chain =
            !self.selection.maximal || free.iter().all(|&lower| self.can_stay_apart(lower, upper));
        let mut choices = Vec::with_capacity(free.len() + 1);
        choices.extend(free.into_iter().map(Some));
        if may_begin_chain {
            choices.push(None);
        }
        if self.selection.fewest {
            // The matching's own choice needs no augmenting path, so it is tried first.
            choices.sort_by_key(|&choice| choice == self.matching.predecessors[upper]);
        }
        Ok(choices)
    }

    /// Whether the chain that ends at `lower` can still become unmergeable with one from `upper`.
    fn can_stay_apart(&self, lower: usize, upper: usize) -> bool {
        let mut later = self.ascending[self.untried.len() + 1..]
            .iter()
            .filter(|&&at| self.followers[lower].contains(at));
        let is_incomparable = |a: usize, b: usize| a != b && !self.poset.are_comparable(a, b);
        let above = || self.followers[upper].ones().chain([upper]);
        later.any(|&follower| {
            self.selection.paths || above().any(|other| is_incomparable(follower, other))
        })
    }

    fn has_mergeable_pair(&self, chains: &[Vec<usize>]) -> bool {
        let can_merge = |first: &Vec<usize>, second: &Vec<usize>| {
            if self.selection.paths {
                self.poset.covered[second[0]].contains(first[first.len() - 1])
            } else {
                first.iter().all(|&a| second.iter().all(|&b| self.poset.are_comparable(a, b)))
            }
        };
        chains.iter().any(|first| chains.iter().any(|second| can_merge(first, second)))
    }

    /// Makes the next choice of the latest element that has one left. False if none has.
    fn advance(&mut self) -> Result<bool> {
        while let Some(depth) = self.untried.len().checked_sub(1) {
            let upper = self.ascending[depth];
            if let Some(lower) = self.matching.predecessors[upper] {
                self.taken.remove(lower);
            }
            while let Some(choice) = self.untried[depth].pop() {
                if self.choose(depth, choice)? {
                    self.taken.extend(choice);
                    return Ok(true);
                }
            }
            if !self.selection.fewest {
                self.matching.set(upper, None);
            }
            self.untried.pop();
        }
        Ok(false)
    }

    /// Makes a choice, unless no partition with the fewest chains has it when that is asked for.
    fn choose(&mut self, depth: usize, choice: Option<usize>) -> Result<bool> {
        let upper = self.ascending[depth];
        let former = self.matching.predecessors[upper];
        let displaced = choice.and_then(|lower| self.matching.successors[lower]);
        self.matching.set(upper, choice);
        let loses_a_pair =
            former.is_some() && former != choice && (choice.is_none() || displaced.is_some());
        if !self.selection.fewest || !loses_a_pair {
            return Ok(true);
        }
        let starts = self.ascending[depth + 1..]
            .iter()
            .copied()
            .filter(|&at| self.matching.predecessors[at].is_none())
            .collect();
        let mut closed = self.taken.clone();
        closed.extend(choice);
        let is_mended = self.matching.augment(starts, closed, self.budget)?.is_none();
        if !is_mended {
            self.matching.set(upper, former);
            if let Some(displaced) = displaced {
                self.matching.set(displaced, choice);
            }
        }
        Ok(is_mended)
    }
}

/// An iterator over depolarizations. It ends after an error.
pub struct Depolarizations<'a> {
    partitions: Option<Partitions<'a>>,
    seen: FxHashSet<Vec<Certificate>>,
}

impl Depolarizations<'_> {
    fn find_next(&mut self) -> Result<Option<Depolarization>> {
        let Some(partitions) = &mut self.partitions else { return Ok(None) };
        while let Some(chains) = partitions.next_partition()? {
            let depolarization = partitions.poset.apply(&chains, partitions.budget)?;
            if !partitions.selection.distinct {
                return Ok(Some(depolarization));
            }
            let weights = vec![0; chains.len()];
            let form =
                canonical_form(depolarization.ideal().monomials(), &weights, partitions.budget)?;
            if self.seen.insert(form.parts) {
                return Ok(Some(depolarization));
            }
        }
        Ok(None)
    }
}

impl Iterator for Depolarizations<'_> {
    type Item = Result<Depolarization>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = self.find_next();
        if next.is_err() {
            self.partitions = None;
        }
        next.transpose()
    }
}
