//! A partition of the support poset into the fewest chains, by Dilworth's theorem.
//!
//! The work is on ranked generators, so an element `(variable, rank)` stands for a run of
//! polarized variables that occur in the same generators, and huge exponents cost nothing.

use multiversion::multiversion;

use crate::ideal::bits::members;
use crate::ideal::monomial::exponent_of;
use crate::ideal::{Monomials, Power};
use crate::{Budget, Result};

const NONE: u32 = u32::MAX;

/// The support poset of ranked generators. Elements are numbered by variable, then by rank.
pub(crate) struct RankedPoset {
    /// The elements of variable `v` are `first[v]..first[v + 1]`.
    first: Vec<u32>,
    elements: Vec<Power>,
    /// For each element, the other variables' part of the gcd of the generators it divides.
    closures: Vec<Vec<Power>>,
    /// For each element, the number of generators it divides.
    frequencies: Vec<usize>,
}

impl RankedPoset {
    pub fn new(generators: &Monomials, heights: &[u32], budget: &Budget) -> Result<Self> {
        let mut first = vec![0];
        let mut elements = Vec::new();
        for (variable, &height) in (0..).zip(heights) {
            elements.extend((1..=height).map(|rank| Power::new(variable, rank)));
            first.push(elements.len() as u32);
        }
        let closures = budget.filled(Vec::new(), elements.len())?;
        let mut poset = Self { first, frequencies: vec![0; elements.len()], elements, closures };
        // A bit set of all variables pays where generators hold a good part of them.
        let is_dense = heights.len() * generators.len() < 16 * generators.powers().len()
            && generators.powers().len() > 64 * generators.len();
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
        let (mut sets, mut support) =
            (budget.filled(u64::MAX, words * self.elements.len())?, vec![0u64; words]);
        for generator in generators.iter() {
            budget.spend(words * generator.len() / 2)?;
            support.fill(0);
            generator.iter().for_each(|power| {
                support[power.variable as usize / 64] |= 1 << (power.variable % 64)
            });
            generator.iter().for_each(|power| self.frequencies[power.variable as usize] += 1);
            restrict(&mut sets, generator, &support);
        }
        for ((own, closure), set) in (0..).zip(&mut self.closures).zip(sets.chunks(words)) {
            let variables = set
                .iter()
                .enumerate()
                .flat_map(|(at, &word)| members(word).map(move |bit| (64 * at + bit) as u32));
            closure.extend(
                variables
                    .filter(|&variable| variable != own)
                    .map(|variable| Power::new(variable, 1)),
            );
            budget.spend(5 * closure.len())?;
        }
        Ok(())
    }

    fn find_closures(&mut self, generators: &Monomials, budget: &Budget) -> Result<()> {
        // First, for each element, the gcd of the generators with exactly that power. A stride
        // takes unlike generators early, which empties most gcds after a few steps.
        let count = generators.len();
        let stride =
            (count * 5 / 8..).find(|&stride| num_integer::gcd(stride, count) == 1).unwrap_or(1);
        let (mut exponents, mut unsettled) = (vec![0; self.first.len()], self.elements.len());
        for generator in (0..count).map(|step| generators.get(step * stride % count)) {
            generator.iter().for_each(|power| exponents[power.variable as usize] = power.exponent);
            budget.spend(5 * generator.len())?;
            for &power in generator {
                let element = self.index(power);
                let closure = &mut self.closures[element];
                self.frequencies[element] += 1;
                if self.frequencies[element] == 1 {
                    closure.extend(generator.iter().filter(|&&other| other != power));
                    budget.spend(5 * closure.len())?;
                } else if closure.is_empty() {
                    continue;
                } else {
                    budget.spend(closure.len())?;
                    if closure
                        .iter()
                        .any(|other| other.exponent > exponents[other.variable as usize])
                    {
                        intersect(closure, |variable| exponents[variable as usize]);
                    }
                }
                unsettled -= usize::from(closure.is_empty());
            }
            generator.iter().for_each(|power| exponents[power.variable as usize] = 0);
            // With no relations between variables left, frequencies have no ties to break.
            if unsettled == 0 {
                break;
            }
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

    /// The gcd of the generators that `element` divides.
    pub fn closure(&self, element: Power) -> impl Iterator<Item = Power> {
        self.closures[self.index(element)].iter().copied().chain([element])
    }

    /// The elements strictly below `element`: for some variables, the highest rank among them.
    /// Of two elements with the same generators, the earlier counts as lower.
    fn below(&self, element: usize) -> impl Iterator<Item = Power> {
        let own = self.elements[element];
        let strict = move |&other: &Power| {
            let is_later_twin = other.variable > own.variable
                && self.frequencies[self.index(other)] == self.frequencies[element];
            Power::new(other.variable, other.exponent - u32::from(is_later_twin))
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
        successors
            .iter()
            .filter(|&&next| next != NONE)
            .for_each(|&next| is_lowest[next as usize] = false);
        let chain = |lowest: usize| {
            let next = |&element: &usize| {
                Some(successors[element]).filter(|&next| next != NONE).map(|next| next as usize)
            };
            std::iter::successors(Some(lowest), next)
                .map(|element| self.elements[element])
                .collect()
        };
        Ok((0..successors.len()).filter(|&element| is_lowest[element]).map(chain).collect())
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
            nearest.map(|lower| successors[lower] = element as u32).is_none()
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
        // An element, its present predecessor, and the entry that wants that predecessor.
        let mut queue = vec![(start, 0, 0)];
        let mut at = 0;
        while let Some(&(upper, ..)) = queue.get(at) {
            budget.spend(10 + 5 * self.closures[upper].len())?;
            for highest in self.below(upper) {
                let seen = &mut visited[highest.variable as usize];
                while *seen < highest.exponent {
                    *seen += 1;
                    let mut lower = self.index(Power::new(highest.variable, *seen));
                    if successors[lower] != NONE {
                        queue.push((successors[lower] as usize, lower, at));
                        continue;
                    }
                    loop {
                        successors[lower] = queue[at].0 as u32;
                        if at == 0 {
                            return Ok(true);
                        }
                        (_, lower, at) = queue[at];
                    }
                }
            }
            at += 1;
        }
        Ok(false)
    }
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
        sets[power.variable as usize * support.len()..]
            .iter_mut()
            .zip(support)
            .for_each(|(word, kept)| *word &= kept);
    }
}
