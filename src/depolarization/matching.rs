//! Partitions into chains as matchings: each element may take one allowed predecessor.
//!
//! A matching with `p` pairs among `n` elements makes `n - p` chains, so a maximum matching gives
//! the fewest. This is Fulkerson's proof of Dilworth's theorem. A matching grows along augmenting
//! paths, found breadth first. The invariant: `predecessors` and `successors` are inverse maps.

use fixedbitset::FixedBitSet;

use crate::{Budget, Result};

pub(super) struct Matching<'a> {
    /// The allowed predecessors of each element.
    allowed: &'a [FixedBitSet],
    pub predecessors: Vec<Option<usize>>,
    pub successors: Vec<Option<usize>>,
}

/// How far a search for an augmenting path got before it failed.
#[derive(Default)]
pub(super) struct DeadEnd {
    reached: Vec<usize>,
    /// The predecessors that were tried, or closed from the start.
    tried: FixedBitSet,
}

/// An element that looks for another predecessor.
#[derive(Clone, Copy)]
struct Seeker {
    upper: usize,
    /// The place in the queue of the element that wants its present one.
    wanted_by: Option<usize>,
}

impl<'a> Matching<'a> {
    pub fn empty(allowed: &'a [FixedBitSet]) -> Self {
        Self {
            allowed,
            predecessors: vec![None; allowed.len()],
            successors: vec![None; allowed.len()],
        }
    }

    /// A matching with the most pairs, and so the fewest chains.
    pub fn maximum(
        allowed: &'a [FixedBitSet],
        ascending: &[usize],
        budget: &Budget,
    ) -> Result<Self> {
        let mut matching = Self::empty(allowed);
        for &upper in ascending {
            matching.augment(vec![upper], FixedBitSet::with_capacity(allowed.len()), budget)?;
        }
        Ok(matching)
    }

    /// Gives `upper` another predecessor or none, and unpairs whatever is in the way.
    pub fn set(&mut self, upper: usize, lower: Option<usize>) {
        if let Some(former) = std::mem::replace(&mut self.predecessors[upper], lower) {
            self.successors[former] = None;
        }
        if let Some(displaced) = lower.and_then(|lower| self.successors[lower].replace(upper)) {
            self.predecessors[displaced] = None;
        }
    }

    /// Tries to give one of `starts` a predecessor, by moving others, but using none of `closed`.
    /// Returns `None` if it succeeds.
    pub fn augment(
        &mut self,
        starts: Vec<usize>,
        mut closed: FixedBitSet,
        budget: &Budget,
    ) -> Result<Option<DeadEnd>> {
        let mut queue: Vec<Seeker> =
            starts.into_iter().map(|upper| Seeker { upper, wanted_by: None }).collect();
        let mut at = 0;
        while let Some(&Seeker { upper, .. }) = queue.get(at) {
            let open: Vec<usize> = self.allowed[upper].difference(&closed).collect();
            budget.spend(20 + closed.len() / 32 + 5 * open.len())?;
            if let Some(&free) = open.iter().find(|&&lower| self.successors[lower].is_none()) {
                let mut taker = Some(at);
                let mut lower = Some(free);
                // Back along the path, each element takes what the one before it let go.
                while let Some(Seeker { upper, wanted_by }) = taker.map(|at| queue[at]) {
                    let released = self.predecessors[upper];
                    self.set(upper, lower);
                    taker = wanted_by;
                    lower = released;
                }
                return Ok(None);
            }
            closed.union_with(&self.allowed[upper]);
            for holder in open.into_iter().filter_map(|lower| self.successors[lower]) {
                queue.push(Seeker { upper: holder, wanted_by: Some(at) });
            }
            at += 1;
        }
        let reached = queue.into_iter().map(|seeker| seeker.upper).collect();
        Ok(Some(DeadEnd { reached, tried: closed }))
    }

    /// For a maximum matching in a poset, an antichain that meets every chain, by König's theorem.
    pub fn antichain(mut self, budget: &Budget) -> Result<Vec<usize>> {
        let lowest =
            (0..self.allowed.len()).filter(|&at| self.predecessors[at].is_none()).collect();
        let closed = FixedBitSet::with_capacity(self.allowed.len());
        let DeadEnd { mut reached, tried } =
            self.augment(lowest, closed, budget)?.unwrap_or_default();
        reached.retain(|&at| !tried.contains(at));
        reached.sort_unstable();
        Ok(reached)
    }
}
