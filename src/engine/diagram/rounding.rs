//! Replaces a function by one with a smaller diagram that lies wholly below it, or wholly above.
//!
//! A node is *skipped* by sending all its parents to its first branch, or to its last. That pretends
//! that its variable is in the worst state, or the best, on the paths that lead there. So if a
//! function lies below an increasing one, it still does after skipping to first branches, even if it
//! is no longer increasing itself; and likewise above. Increasing operators keep that relation.
//!
//! A skip changes the mean by the chance of reaching the node, times the difference between its mean
//! and the branch's. The nodes with the least such *loss* go. The probabilities only guide the choice.

use super::{Diagram, FALSE, Id, Label};
use crate::{Budget, Result};

/// While too many nodes are left, the least loss that is worth a node grows by this factor.
const STRICTER: f64 = 1.5;
const UNSEEN: u32 = u32::MAX;

/// Which way to round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Down,
    Up,
}

pub(crate) struct Rounding<'a> {
    pub direction: Direction,
    /// The most nodes that a function keeps.
    pub size: usize,
    /// For each variable, the probability of each state.
    chances: &'a [Vec<f64>],
    /// For each node of the diagram, its place in the function at hand. All are unseen in between.
    places: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Branch {
    /// A place in the function.
    target: usize,
    chance: f64,
}

/// One function, apart from the rest of its diagram. Children come first.
#[derive(Default)]
struct Weighted {
    /// Where each node's branches end. A leaf has none.
    ends: Vec<usize>,
    branches: Vec<Branch>,
    means: Vec<f64>,
}

#[derive(Clone, Copy)]
enum Fate {
    Unreached,
    SkippedTo(usize),
    Kept { loss: f64 },
}

impl<'a> Rounding<'a> {
    pub fn new(direction: Direction, size: usize, chances: &'a [Vec<f64>]) -> Self {
        Self { direction, size, chances, places: Vec::new() }
    }

    /// The rounded function. `number` gives what a leaf's value stands for.
    pub fn round(
        &mut self,
        diagram: &mut Diagram,
        root: Id,
        number: impl Fn(u64) -> f64,
        budget: &Budget,
    ) -> Result<Id> {
        let heads = self.heads(diagram, root, budget)?;
        let mut rounded = root;
        if heads.len() > self.size {
            let weighted = self.weigh(diagram, &heads, number, budget)?;
            let fates = self.choose(&weighted, budget)?;
            rounded = self.rebuild(diagram, &heads, &fates, budget)?;
        }
        for id in heads {
            self.places[id as usize] = UNSEEN;
        }
        Ok(rounded)
    }

    /// Like [`Diagram::heads`], but in time that does not grow with the rest of the diagram.
    fn heads(&mut self, diagram: &Diagram, root: Id, budget: &Budget) -> Result<Vec<Id>> {
        self.places.resize(diagram.len(), UNSEEN);
        self.places[root as usize] = 0;
        let mut heads = vec![root];
        let mut done = 0;
        while let Some(&id) = heads.get(done) {
            budget.spend(30)?;
            done += 1;
            if diagram.node(id).label == Label::LEAF {
                continue;
            }
            for segment in diagram.segments(id) {
                if std::mem::replace(&mut self.places[segment.child as usize], 0) == UNSEEN {
                    heads.push(segment.child);
                }
            }
        }
        if heads.len() > self.size {
            budget.sort_by(&mut heads, &Id::cmp)?;
            for (place, &id) in (0..).zip(&heads) {
                self.places[id as usize] = place;
            }
        }
        Ok(heads)
    }

    fn weigh(
        &self,
        diagram: &Diagram,
        heads: &[Id],
        number: impl Fn(u64) -> f64,
        budget: &Budget,
    ) -> Result<Weighted> {
        budget.require::<[Branch; 5]>(heads.len())?;
        let mut weighted = Weighted::default();
        for &id in heads {
            budget.spend(30)?;
            let mut mean = 0.0;
            if let Some(leaf) = diagram.node(id).value() {
                mean = number(leaf);
            } else {
                let chances = &self.chances[diagram.variable(id)];
                for segment in diagram.segments(id) {
                    let target = self.places[segment.child as usize] as usize;
                    let chance = chances[segment.from as usize..segment.to as usize].iter().sum();
                    mean += chance * weighted.means[target];
                    weighted.branches.push(Branch { target, chance });
                }
            }
            weighted.ends.push(weighted.branches.len());
            weighted.means.push(mean);
        }
        Ok(weighted)
    }

    /// A skip sends more probability to the nodes below, which raises their losses. So the losses
    /// with nothing skipped give only a first threshold.
    fn choose(&self, weighted: &Weighted, budget: &Budget) -> Result<Vec<Fate>> {
        let mut threshold = f64::NEG_INFINITY;
        loop {
            budget.spend(15 * weighted.means.len())?;
            let fates = self.fates(weighted, threshold);
            let loss = |fate: &Fate| match *fate {
                Fate::Kept { loss } => Some(loss),
                _ => None,
            };
            let mut losses: Vec<f64> = fates.iter().filter_map(loss).collect();
            if losses.len() <= self.size {
                return Ok(fates);
            }
            let first_excess = *losses.select_nth_unstable_by(self.size, |a, b| b.total_cmp(a)).1;
            threshold = first_excess.max(STRICTER * threshold);
        }
    }

    /// From the root down, skips each node whose loss is not above `threshold`.
    fn fates(&self, weighted: &Weighted, threshold: f64) -> Vec<Fate> {
        let count = weighted.means.len();
        let mut fates = vec![Fate::Unreached; count];
        let mut reach: Vec<Option<f64>> = vec![None; count];
        reach[count - 1] = Some(1.0);
        for place in (0..count).rev() {
            let start = if place == 0 { 0 } else { weighted.ends[place - 1] };
            let branches = &weighted.branches[start..weighted.ends[place]];
            let extreme = match self.direction {
                Direction::Down => branches.first(),
                Direction::Up => branches.last(),
            };
            let (Some(chance), Some(extreme)) = (reach[place], extreme) else { continue };
            let loss = chance * (weighted.means[place] - weighted.means[extreme.target]).abs();
            if loss > threshold {
                fates[place] = Fate::Kept { loss };
                for branch in branches {
                    *reach[branch.target].get_or_insert(0.0) += chance * branch.chance;
                }
            } else {
                fates[place] = Fate::SkippedTo(extreme.target);
                *reach[extreme.target].get_or_insert(0.0) += chance;
            }
        }
        fates
    }

    fn rebuild(
        &self,
        diagram: &mut Diagram,
        heads: &[Id],
        fates: &[Fate],
        budget: &Budget,
    ) -> Result<Id> {
        let mut images = heads.to_vec();
        let mut segments = Vec::new();
        for (place, &id) in heads.iter().enumerate() {
            match fates[place] {
                Fate::Unreached => {}
                Fate::SkippedTo(target) => images[place] = images[target],
                Fate::Kept { .. } => {
                    let position = diagram.node(id).label.position();
                    let image = |child: Id| images[self.places[child as usize] as usize];
                    segments.extend(diagram.segments(id));
                    let mut high = segments.pop().map_or(FALSE, |last| image(last.child));
                    while let Some(segment) = segments.pop() {
                        let label = Label::new(position, segment.to);
                        high = diagram.branch(label, image(segment.child), high, budget)?;
                    }
                    images[place] = high;
                }
            }
        }
        Ok(images[heads.len() - 1])
    }
}
