//! Partitions into chains as matchings: each element may take one allowed predecessor.

use fixedbitset::FixedBitSet;

use crate::{Budget, Result};

pub(super) struct Matching<'a> {
    /// The allowed predecessors of each element.
    allowed: &'a [FixedBitSet],
    pub predecessors: Vec<Option<usize>>,
    pub successors: Vec<Option<usize>>,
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
    /// On failure, returns the elements reached and the predecessors tried.
    pub fn augment(
        &mut self,
        starts: Vec<usize>,
        mut closed: FixedBitSet,
        budget: &Budget,
    ) -> Result<Option<(Vec<usize>, FixedBitSet)>> {
        // An element, and the place in the queue of the one that wants its predecessor.
        let mut queue: Vec<(usize, Option<usize>)> =
            starts.into_iter().map(|start| (start, None)).collect();
        let mut at = 0;
        while let Some(&(upper, _)) = queue.get(at) {
            let open: Vec<usize> = self.allowed[upper].difference(&closed).collect();
            budget.spend(20 + closed.len() / 32 + 5 * open.len())?;
            if let Some(&free) = open.iter().find(|&&lower| self.successors[lower].is_none()) {
                let (mut taker, mut lower) = (Some(at), Some(free));
                while let Some((upper, wanted_by)) = taker.map(|at| queue[at]) {
                    let released = self.predecessors[upper];
                    self.set(upper, lower);
                    (taker, lower) = (wanted_by, released);
                }
                return Ok(None);
            }
            closed.union_with(&self.allowed[upper]);
            queue.extend(
                open.into_iter().filter_map(|lower| Some((self.successors[lower]?, Some(at)))),
            );
            at += 1;
        }
        Ok(Some((queue.into_iter().map(|(upper, _)| upper).collect(), closed)))
    }

    /// For a maximum matching in a poset, an antichain that meets every chain, by König's theorem.
    pub fn antichain(mut self, budget: &Budget) -> Result<Vec<usize>> {
        let lowest =
            (0..self.allowed.len()).filter(|&at| self.predecessors[at].is_none()).collect();
        let (mut reached, tried) = self
            .augment(lowest, FixedBitSet::with_capacity(self.allowed.len()), budget)?
            .unwrap_or_default();
        reached.retain(|&at| !tried.contains(at));
        reached.sort_unstable();
        Ok(reached)
    }
}
