//! The multigraded ranks of two resolutions that need no linear algebra.
//!
//! Taylor's resolution has a basis element for each set of generators: its index is the size of
//! the set, and its multidegree the lcm. Sets with equal size and lcm are counted together, and
//! never listed. After each generator, the counts are those of the generators so far.
//!
//! The iterated mapping cone has one for each generator of a relevant node of a Mayer-Vietoris
//! tree, after Sáenz-de-Cabezón. [`ConeWalk`] visits them. The cones of different generators are
//! independent, so threads share them out.

use std::cmp::Ordering;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use crate::ideal::cone::ConeWalk;
use crate::ideal::packed::{Layout, Packed};
use crate::{Budget, Result};

/// With fewer generators than this, threads cost more than they save.
const PARALLEL_FROM_GENERATORS: usize = 32;

/// The rank of a resolution at one multidegree and homological index.
#[derive(Clone)]
pub(super) struct Count<M, Rank = u64> {
    pub multidegree: M,
    pub index: usize,
    pub rank: Rank,
}

impl<M: Packed> Count<M> {
    /// By multidegree, and then by index.
    pub fn compare_places(&self, other: &Self) -> Ordering {
        self.multidegree.cmp(&other.multidegree).then(self.index.cmp(&other.index))
    }
}

/// The ranks of Taylor's resolution, by increasing index.
pub(super) fn taylor<M: Packed>(
    generators: &[M],
    max_index: usize,
    budget: &Budget,
) -> Result<Vec<Count<M, BigUint>>> {
    // Entry `i` counts the sets of `i + 1` generators by their lcm.
    let mut by_size: Vec<FxHashMap<M, BigUint>> =
        vec![FxHashMap::default(); max_index.min(generators.len())];
    for generator in generators {
        // From the largest sets down, so that none takes this generator twice.
        for size in (1..by_size.len()).rev() {
            let (below, above) = by_size.split_at_mut(size);
            let larger = &mut above[0];
            for (lcm, count) in &below[size - 1] {
                budget.spend(80 * M::COST)?;
                budget.make_room_in(larger)?;
                *larger.entry(lcm.lcm(generator)).or_default() += count;
            }
        }
        by_size[0].insert(generator.clone(), 1u8.into());
    }
    let total = by_size.iter().map(FxHashMap::len).sum();
    budget.require::<Count<M, BigUint>>(total)?;
    let mut counts = Vec::with_capacity(total);
    for (index, by_lcm) in (1..).zip(by_size) {
        for (multidegree, rank) in by_lcm {
            counts.push(Count { multidegree, index, rank });
        }
    }
    Ok(counts)
}

/// One thread's walk, and the ranks that it found, by multidegree and index.
struct Share<'a, M> {
    walk: ConeWalk<'a, M>,
    ranks: FxHashMap<(M, usize), u64>,
}

impl<M: Packed> Share<'_, M> {
    fn add_cone_of(&mut self, generator: usize, budget: &Budget) -> Result<()> {
        let mut count = |index: usize, multidegree: &M| {
            budget.spend(30)?;
            budget.make_room_in(&self.ranks)?;
            *self.ranks.entry((multidegree.clone(), index)).or_insert(0) += 1;
            Ok(())
        };
        self.walk.visit(generator, &mut count, budget)
    }
}

/// The ranks of the mapping cone of sorted generators, by multidegree and then by index.
pub(super) fn cone<M: Packed>(
    generators: &[M],
    layout: &Layout,
    max_index: usize,
    budget: &Budget,
) -> Result<Vec<Count<M>>> {
    let start = || {
        let walk = ConeWalk::new(generators, layout, max_index, budget)?;
        Ok(Share { walk, ranks: FxHashMap::default() })
    };
    let is_small = generators.len() < PARALLEL_FROM_GENERATORS;
    let stack_depth = 2 * layout.variables().min(generators.len());
    let shares = budget.fold_in_parallel(
        generators.len(),
        is_small,
        stack_depth,
        start,
        Share::add_cone_of,
    )?;

    let total = shares.iter().map(|share| share.ranks.len()).sum();
    budget.require::<Count<M>>(total)?;
    let mut counts = Vec::with_capacity(total);
    for share in shares {
        for ((multidegree, index), rank) in share.ranks {
            counts.push(Count { multidegree, index, rank });
        }
    }
    budget.sort_by(&mut counts, &Count::compare_places)?;
    // Several threads may have met the same place.
    counts.dedup_by(|later, first| {
        let is_same = later.multidegree == first.multidegree && later.index == first.index;
        if is_same {
            first.rank += later.rank;
        }
        is_same
    });
    Ok(counts)
}
