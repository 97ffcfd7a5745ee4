//! A partition of the support poset into the fewest chains, by Dilworth's theorem.
//!
//! The work is on ranked generators, so an element `(variable, rank)` stands for a run of
//! polarized variables that occur in the same generators, and huge exponents cost nothing.
//!
//! An element's *closure* is the gcd of the generators that it divides, and the elements below it
//! are those that divide its closure. Its *frequency* is the number of those generators. Two
//! comparable elements of equal frequency have the same generators, and are *twins*.
//!
//! The chains are a maximum matching of elements with successors, grown along augmenting paths.
//! The relation is never listed: what lies below an element is a prefix of each variable's ranks.

use std::ops::Range;

use multiversion::multiversion;

use super::twins::Twins;
use crate::ideal::bits::members;
use crate::ideal::monomial::exponent_of;
use crate::ideal::{Monomials, Power};
use crate::{Budget, Result};

/// The successor of an element that ends its chain.
const NONE: u32 = u32::MAX;

/// Closures are found as bit sets where the mean generator has more variables than this,
const LONG_GENERATOR: usize = 12;
/// and more than one in this many of all variables.
const DENSE_ONE_IN: usize = 16;
/// Closures start as whole generators. So many of their powers may be held at a time, or as many as
/// the generators have.
const HELD_POWERS: usize = 1 << 21;

/// An element that looks for another predecessor, in the search for an augmenting path.
#[derive(Clone, Copy)]
struct Seeker {
    upper: usize,
    /// Its present predecessor, and the place in the queue of the element that wants that.
    /// Neither has a meaning for the first in the queue.
    predecessor: usize,
    wanted_by: usize,
}

/// The support poset of ranked generators. Elements are numbered by variable, then by rank.
pub(crate) struct RankedPoset {
    /// The elements of variable `v` are `first[v]..first[v + 1]`.
    first: Vec<u32>,
    elements: Vec<Power>,
    /// For each element, the other variables' part of the gcd of the generators it divides.
    closures: Vec<Vec<Power>>,
    /// For each element, the number of generators it divides.
    frequencies: Vec<usize>,
    /// Where generators are long, the variables above stand for these classes.
    twins: Option<Twins>,
}

impl RankedPoset {
    pub fn new(generators: &Monomials, heights: &[u32], budget: &Budget) -> Result<Self> {
        let elements: usize = heights.iter().map(|&height| height as usize).sum();
        if elements <= batch_size(generators) {
            return Self::unmerged(generators, heights, budget);
        }
        let twins = Twins::new(generators, heights.len(), budget)?;
        let merged = twins.merge(generators, budget)?;
        let poset = Self::unmerged(&merged, &twins.select(heights), budget)?;
        Ok(Self { twins: Some(twins), ..poset })
    }

    fn unmerged(generators: &Monomials, heights: &[u32], budget: &Budget) -> Result<Self> {
        let mut first = vec![0];
        let mut elements = Vec::new();
        for (variable, &height) in (0..).zip(heights) {
            elements.extend((1..=height).map(|rank| Power::new(variable, rank)));
            first.push(elements.len() as u32);
        }
        let closures = budget.filled(Vec::new(), elements.len())?;
        let frequencies = vec![0; elements.len()];
        let mut poset = Self { first, elements, closures, frequencies, twins: None };
        // A bit set of all variables pays where generators hold a good part of them.
        let powers = generators.powers().len();
        let is_dense = heights.len() * generators.len() < DENSE_ONE_IN * powers
            && powers > LONG_GENERATOR * generators.len();
        if is_dense && heights.iter().all(|&height| height == 1) {
            poset.find_squarefree_closures(generators, budget)?;
        } else {
            poset.find_closures(generators, budget)?;
        }
        Ok(poset)
    }

    fn index(&self, element: Power) -> usize {
        (self.first[element.variable as usize] + element.exponent - 1) as usize
    }

    fn find_squarefree_closures(&mut self, generators: &Monomials, budget: &Budget) -> Result<()> {
        let words = self.elements.len().div_ceil(64);
        let mut sets = budget.filled(u64::MAX, words * self.elements.len())?;
        let mut support = vec![0u64; words];
        for generator in generators.iter() {
            budget.spend(words * generator.len() / 2)?;
            support.fill(0);
            for power in generator {
                let variable = power.variable as usize;
                support[variable / 64] |= 1 << (variable % 64);
                self.frequencies[variable] += 1;
            }
            restrict(&mut sets, generator, &support);
        }
        for ((own, closure), set) in (0..).zip(&mut self.closures).zip(sets.chunks(words)) {
            for (at, &word) in set.iter().enumerate() {
                for bit in members(word) {
                    let variable = (64 * at + bit) as u32;
                    if variable != own {
                        closure.push(Power::new(variable, 1));
                    }
                }
            }
            budget.spend(5 * closure.len())?;
        }
        Ok(())
    }

    fn find_closures(&mut self, generators: &Monomials, budget: &Budget) -> Result<()> {
        let size = batch_size(generators);
        for start in (0..self.elements.len()).step_by(size) {
            self.find_gcds(generators, start..self.elements.len().min(start + size), budget)?;
        }
        // An element also divides the generators with a higher power of its variable.
        for element in
            (1..self.elements.len()).rev().filter(|&element| self.elements[element].exponent > 1)
        {
            let (lower, upper) = self.closures.split_at_mut(element);
            intersect(&mut lower[element - 1], |variable| exponent_of(&upper[0], variable));
            self.frequencies[element - 1] += self.frequencies[element];
        }
        Ok(())
    }

    /// For each element of `batch`, the gcd of the generators with exactly that power.
    fn find_gcds(
        &mut self,
        generators: &Monomials,
        batch: Range<usize>,
        budget: &Budget,
    ) -> Result<()> {
        // A stride takes unlike generators early, which empties most gcds after a few steps.
        let count = generators.len();
        let stride =
            (count * 5 / 8..).find(|&stride| num_integer::gcd(stride, count) == 1).unwrap_or(1);
        let mut exponents = vec![0; self.first.len()];
        let mut unsettled = batch.len();
        for generator in (0..count).map(|step| generators.get(step * stride % count)) {
            for power in generator {
                exponents[power.variable as usize] = power.exponent;
            }
            budget.spend(5 * generator.len())?;
            for &power in generator {
                let element = self.index(power);
                if !batch.contains(&element) {
                    continue;
                }
                let closure = &mut self.closures[element];
                self.frequencies[element] += 1;
                if self.frequencies[element] == 1 {
                    closure.extend(generator.iter().filter(|&&other| other != power));
                    budget.spend(5 * closure.len())?;
                } else if closure.is_empty() {
                    continue;
                } else {
                    budget.spend(closure.len())?;
                    let is_missing =
                        |other: &Power| other.exponent > exponents[other.variable as usize];
                    if closure.iter().any(is_missing) {
                        intersect(closure, |variable| exponents[variable as usize]);
                    }
                }
                if closure.is_empty() {
                    unsettled -= 1;
                }
            }
            for power in generator {
                exponents[power.variable as usize] = 0;
            }
            // With no relations between variables left, frequencies have no ties to break.
            if unsettled == 0 && batch.len() == self.elements.len() {
                break;
            }
        }
        for closure in &mut self.closures[batch] {
            closure.shrink_to_fit();
        }
        Ok(())
    }

    /// The gcd of the generators that `element` divides.
    pub fn closure(&self, element: Power) -> Vec<Power> {
        let element = self.twins.as_ref().map_or(element, |twins| twins.merged(element));
        self.with_twins([&self.closures[self.index(element)][..], &[element]].concat())
    }

    /// The same powers of the generators' own variables.
    fn with_twins(&self, powers: Vec<Power>) -> Vec<Power> {
        match &self.twins {
            Some(twins) => powers.into_iter().flat_map(|power| twins.members(power)).collect(),
            None => powers,
        }
    }

    /// The elements strictly below `element`: for some variables, the highest rank among them.
    /// Of two elements with the same generators, the earlier counts as lower.
    fn below(&self, element: usize) -> impl Iterator<Item = Power> {
        let own = self.elements[element];
        let strict = move |&other: &Power| {
            let is_later_twin = other.variable > own.variable
                && self.frequencies[self.index(other)] == self.frequencies[element];
            if is_later_twin { Power::new(other.variable, other.exponent - 1) } else { other }
        };
        let lower_rank = Power::new(own.variable, own.exponent - 1);
        self.closures[element]
            .iter()
            .map(strict)
            .chain([lower_rank])
            .filter(|power| power.exponent > 0)
    }

    /// The fewest chains that cover the poset, each lowest first.
    pub fn fewest_chains(&self, budget: &Budget) -> Result<Vec<Vec<Power>>> {
        let successors = self.maximum_matching(budget)?;
        let mut is_lowest = vec![true; successors.len()];
        for &next in &successors {
            if next != NONE {
                is_lowest[next as usize] = false;
            }
        }
        let mut chains = Vec::new();
        for lowest in (0..successors.len()).filter(|&element| is_lowest[element]) {
            let mut chain = Vec::new();
            let mut element = lowest as u32;
            while element != NONE {
                chain.push(self.elements[element as usize]);
                element = successors[element as usize];
            }
            chains.push(self.with_twins(chain));
        }
        Ok(chains)
    }

    /// Each element's successor in its chain. Starts from the ranks of each variable as a chain,
    /// so an ideal that already has the fewest variables is left as it is.
    fn maximum_matching(&self, budget: &Budget) -> Result<Vec<u32>> {
        let mut successors = vec![NONE; self.elements.len()];
        let mut unmatched = Vec::new();
        for (element, power) in self.elements.iter().enumerate() {
            match power.exponent {
                1 => unmatched.push(element),
                _ => successors[element - 1] = element as u32,
            }
        }
        unmatched.sort_by_key(|&element| std::cmp::Reverse(self.frequencies[element]));
        // Taking the nearest free element first leaves few paths to augment, and few gaps.
        unmatched.retain(|&element| {
            let free = self
                .below(element)
                .map(|power| self.index(power))
                .filter(|&lower| successors[lower] == NONE);
            let nearest = free.min_by_key(|&lower| self.frequencies[lower]);
            if let Some(lower) = nearest {
                successors[lower] = element as u32;
            }
            nearest.is_none()
        });
        loop {
            let mut visited = vec![0; self.first.len()];
            let mut left = Vec::new();
            for &element in &unmatched {
                if !self.augment(element, &mut successors, &mut visited, budget)? {
                    left.push(element);
                }
            }
            if left.len() == unmatched.len() {
                return Ok(successors);
            }
            unmatched = left;
        }
    }

    /// Searches breadth-first for a way to give `start` a predecessor. What lies below an element
    /// is a prefix of each variable's ranks, so `visited` needs one rank for each variable.
    fn augment(
        &self,
        start: usize,
        successors: &mut [u32],
        visited: &mut [u32],
        budget: &Budget,
    ) -> Result<bool> {
        let mut queue = vec![Seeker { upper: start, predecessor: 0, wanted_by: 0 }];
        let mut at = 0;
        while let Some(&Seeker { upper, .. }) = queue.get(at) {
            budget.spend(10 + 5 * self.closures[upper].len())?;
            for highest in self.below(upper) {
                let seen = &mut visited[highest.variable as usize];
                while *seen < highest.exponent {
                    *seen += 1;
                    let mut lower = self.index(Power::new(highest.variable, *seen));
                    if successors[lower] != NONE {
                        let holder = successors[lower] as usize;
                        queue.push(Seeker { upper: holder, predecessor: lower, wanted_by: at });
                        continue;
                    }
                    // Back along the path, each element takes what the one before it let go.
                    loop {
                        let seeker = queue[at];
                        successors[lower] = seeker.upper as u32;
                        if at == 0 {
                            return Ok(true);
                        }
                        lower = seeker.predecessor;
                        at = seeker.wanted_by;
                    }
                }
            }
            at += 1;
        }
        Ok(false)
    }
}

/// The number of elements whose closures may be sought at a time.
fn batch_size(generators: &Monomials) -> usize {
    let longest = generators.iter().map(<[Power]>::len).max().unwrap_or(0);
    (HELD_POWERS.max(generators.powers().len()) / longest.max(1)).max(1)
}

/// Replaces `monomial` by its gcd with the monomial that has the given exponents.
fn intersect(monomial: &mut Vec<Power>, exponent: impl Fn(u32) -> u32) {
    monomial.retain_mut(|power| {
        power.exponent = power.exponent.min(exponent(power.variable));
        power.exponent > 0
    });
}

/// Intersects the set of each variable of `generator` with `support`.
#[multiversion(targets("x86_64+avx2"))]
fn restrict(sets: &mut [u64], generator: &[Power], support: &[u64]) {
    for power in generator {
        let set = &mut sets[power.variable as usize * support.len()..];
        for (word, kept) in set.iter_mut().zip(support) {
            *word &= kept;
        }
    }
}
