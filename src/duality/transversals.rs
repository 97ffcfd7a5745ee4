//! The components of a squarefree ideal, as the minimal sets of variables that meet every
//! generator. This is Murakami and Uno's MMCS (arXiv:1102.3813).
//!
//! A node has *chosen* variables, each with a *witness*: a generator that no other chosen variable
//! meets. Its subtree holds the minimal transversals that add only *candidates* to them. It
//! branches on the uncovered generator with the fewest candidates, and each branch rules its
//! variable out of those that follow, so nothing is found twice.
//!
//! Two kinds of candidates are settled for the whole subtree, a word of them at a time. One that
//! lies in all witnesses of a chosen variable would make that redundant. One that lies in all
//! uncovered generators completes a transversal, and is in no larger minimal one.

use super::search::{Search, Stack};
use super::witness::{Witness, by_variable, filter_into};
use crate::ideal::{Monomials, Power};
use crate::{Budget, Result};

const WORD_BITS: usize = u64::BITS as usize;
/// The units for making or visiting a node, apart from its lists.
const NODE_WORK: usize = 30;

/// The generators as sets of variables.
pub(super) struct Transversals {
    generators: usize,
    /// Word `w` of every generator's set is in `planes[w]`.
    planes: Vec<Vec<u64>>,
}

#[derive(Default)]
pub(super) struct Node {
    /// The generators that no chosen variable meets.
    uncovered: Vec<u32>,
    /// They also tell the chosen variables.
    witnesses: Vec<Witness>,
    candidates: Vec<u64>,
}

#[derive(Default)]
pub(super) struct Scratch {
    candidates: Vec<u64>,
    /// For each uncovered generator, how many candidates it has.
    choices: Vec<u32>,
    chosen: Vec<Power>,
}

/// The variables in word `index` of a set.
fn members(index: usize, mut word: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let lowest = (word != 0).then(|| (index * WORD_BITS) as u32 + word.trailing_zeros());
        word &= word.wrapping_sub(1);
        lowest
    })
}

fn bit(variable: u32) -> u64 {
    1 << (variable % u64::BITS)
}

impl Transversals {
    pub fn new(generators: &Monomials, variables: usize, budget: &Budget) -> Result<Self> {
        let mut planes = Vec::new();
        for _ in 0..variables.div_ceil(WORD_BITS) {
            planes.push(budget.filled(0, generators.len())?);
        }
        for (index, generator) in generators.iter().enumerate() {
            budget.spend(planes.len() + 2 * generator.len())?;
            for power in generator {
                planes[power.variable as usize / WORD_BITS][index] |= bit(power.variable);
            }
        }
        Ok(Self { generators: generators.len(), planes })
    }

    /// Reports the transversals with one more variable, and leaves the unsettled candidates in
    /// `scratch`.
    fn settle(
        &self,
        node: &Node,
        scratch: &mut Scratch,
        found: &mut impl FnMut(&[Power]) -> Result<()>,
        budget: &Budget,
    ) -> Result<()> {
        let Scratch { candidates, chosen, .. } = scratch;
        chosen.clear();
        chosen.extend(by_variable(&node.witnesses).map(|group| Power::new(group[0].variable, 1)));
        candidates.clone_from(&node.candidates);
        for (index, (word, plane)) in candidates.iter_mut().zip(&self.planes).enumerate() {
            let meet = |common: u64, generator: u32| common & plane[generator as usize];
            for group in by_variable(&node.witnesses) {
                *word &= !group.iter().map(|witness| witness.generator).fold(u64::MAX, meet);
            }
            let completing = node.uncovered.iter().copied().fold(*word, meet);
            *word &= !completing;
            for variable in members(index, completing) {
                budget.spend(NODE_WORK + chosen.len())?;
                chosen.push(Power::new(variable, 1));
                found(chosen)?;
                chosen.pop();
            }
        }
        Ok(())
    }

    /// The uncovered generator with the fewest candidates.
    fn tightest(&self, node: &Node, scratch: &mut Scratch) -> u32 {
        let Scratch { candidates, choices, .. } = scratch;
        choices.clear();
        choices.resize(node.uncovered.len(), 0);
        for (word, plane) in candidates.iter().zip(&self.planes) {
            for (count, &generator) in choices.iter_mut().zip(&node.uncovered) {
                *count += (word & plane[generator as usize]).count_ones();
            }
        }
        let fewest = (0..choices.len()).min_by_key(|&at| choices[at]);
        node.uncovered[fewest.unwrap_or(0)]
    }

    /// Gives `child` the generators and witnesses that choosing `variable` leaves.
    fn descend(&self, node: &Node, variable: u32, child: &mut Node) {
        let plane = &self.planes[variable as usize / WORD_BITS];
        let escapes = |generator: u32| plane[generator as usize] & bit(variable) == 0;
        filter_into(&mut child.uncovered, &node.uncovered, escapes);
        filter_into(&mut child.witnesses, &node.witnesses, |witness| escapes(witness.generator));
        for &generator in &node.uncovered {
            if !escapes(generator) {
                child.witnesses.push(Witness { generator, variable });
            }
        }
    }
}

impl Search for Transversals {
    type Node = Node;
    type Scratch = Scratch;

    fn root(&self) -> Node {
        Node {
            uncovered: (0..self.generators as u32).collect(),
            witnesses: Vec::new(),
            candidates: vec![u64::MAX; self.planes.len()],
        }
    }

    fn promise(node: &Node) -> usize {
        1 + node.candidates.iter().map(|word| word.count_ones() as usize).sum::<usize>()
    }

    fn expand(
        &self,
        node: &Node,
        scratch: &mut Scratch,
        children: &mut Stack<Node>,
        found: &mut impl FnMut(&[Power]) -> Result<()>,
        budget: &Budget,
    ) -> Result<()> {
        if node.uncovered.is_empty() {
            // Only the root of the zero ideal: other transversals are reported by their parents.
            return found(&[]);
        }
        let listed = node.uncovered.len() + node.witnesses.len();
        budget.spend(NODE_WORK + 2 * listed * self.planes.len())?;
        self.settle(node, scratch, found, budget)?;
        let tightest = self.tightest(node, scratch) as usize;
        let candidates = &mut scratch.candidates;
        for (index, plane) in self.planes.iter().enumerate() {
            for variable in members(index, candidates[index] & plane[tightest]) {
                budget.spend(NODE_WORK + 2 * listed + candidates.len())?;
                candidates[index] &= !bit(variable);
                let child = children.push();
                child.candidates.clone_from(candidates);
                self.descend(node, variable, child);
            }
        }
        Ok(())
    }
}
