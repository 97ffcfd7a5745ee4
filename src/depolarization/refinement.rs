//! All depolarizations of an ideal, ordered by refinement.
//!
//! The orders are listed, each in one normal form: its chains lowest first, and sorted. One order
//! covers another when it merges two of its chains, so the covers are found by merging each pair
//! and looking the result up. The meet of two orders is made of their chains' intersections.

use rustc_hash::FxHashMap;

use super::enumeration::Partitions;
use super::{Depolarization, Selection, SupportPoset};
use crate::{Budget, Error, Result};

type Partition = Vec<Vec<usize>>;

/// The depolarization poset. One order is below another when each of its chains lies within a
/// chain of the other, so the squarefree ideal is the least element.
#[derive(Clone, Debug)]
pub struct DepolarizationPoset {
    poset: SupportPoset,
    paths_only: bool,
    orders: Vec<Partition>,
    indices: FxHashMap<Partition, usize>,
    covers: Vec<(usize, usize)>,
}

impl DepolarizationPoset {
    /// The poset of all partitions into chains, or with `paths_only` into paths.
    pub fn new(poset: &SupportPoset, paths_only: bool, budget: &Budget) -> Result<Self> {
        let selection = Selection { paths: paths_only, ..Selection::default() };
        let count = poset.count(selection, budget)?;
        budget.require_listing(&count, 128 * poset.len(), "depolarizations")?;
        let mut partitions = Partitions::new(poset, poset.ascending.clone(), selection, budget)?;
        let mut orders = Vec::new();
        while let Some(order) = partitions.next_partition()? {
            orders.push(order);
        }
        orders.sort_by_key(|order| std::cmp::Reverse(order.len()));
        let indices = orders.iter().cloned().zip(0..).collect();
        let mut whole =
            Self { poset: poset.clone(), paths_only, orders, indices, covers: Vec::new() };
        for (lower, order) in whole.orders.iter().enumerate() {
            for second in 0..order.len() {
                for first in 0..second {
                    budget.spend(20)?;
                    if !poset.are_comparable(order[first][0], order[second][0]) {
                        continue;
                    }
                    budget.spend(60 * poset.len())?;
                    let mut merged = order.clone();
                    let moved = merged.remove(second);
                    merged[first].extend(moved);
                    merged[first].sort_by_key(|&at| poset.below[at].count_ones(..));
                    merged.sort_unstable();
                    budget.reserve(&mut whole.covers, 1)?;
                    if let Some(&upper) = whole.indices.get(&merged) {
                        whole.covers.push((lower, upper));
                    }
                }
            }
        }
        Ok(whole)
    }

    /// The support poset whose elements the orders partition.
    pub fn support_poset(&self) -> &SupportPoset {
        &self.poset
    }

    /// The orders, those with the most chains first.
    pub fn orders(&self) -> &[Vec<Vec<usize>>] {
        &self.orders
    }

    fn order(&self, index: usize) -> Result<&Partition> {
        self.orders.get(index).ok_or_else(|| {
            Error::input(format!("there is no order {index} among {}", self.orders.len()))
        })
    }

    /// The depolarization of one of the orders.
    pub fn depolarization(&self, index: usize, budget: &Budget) -> Result<Depolarization> {
        self.poset.apply(self.order(index)?, budget)
    }

    /// The cover relations `(finer, coarser)`.
    pub fn covers(&self) -> &[(usize, usize)] {
        &self.covers
    }

    /// The coarsest order that refines both.
    pub fn meet(&self, first: usize, second: usize) -> Result<usize> {
        let first = self.order(first)?;
        let second = self.order(second)?;
        let mut meet = Partition::new();
        // What two paths share can have gaps, and then falls apart.
        let stay_together = |&lower: &usize, &upper: &usize| {
            !self.paths_only || self.poset.covered[upper].contains(lower)
        };
        for chain in first {
            for other in second {
                let shared: Vec<usize> =
                    chain.iter().copied().filter(|at| other.contains(at)).collect();
                meet.extend(shared.chunk_by(stay_together).map(<[usize]>::to_vec));
            }
        }
        meet.sort_unstable();
        Ok(self.indices[&meet])
    }

    /// The orders that refine no other.
    pub fn maximal(&self) -> Vec<usize> {
        let mut is_maximal = vec![true; self.orders.len()];
        for &(lower, _) in &self.covers {
            is_maximal[lower] = false;
        }
        (0..self.orders.len()).filter(|&at| is_maximal[at]).collect()
    }

    /// The orders with the fewest variables, which the paper calls maximum.
    pub fn maximum(&self) -> Vec<usize> {
        let fewest = self.orders.last().map(Vec::len);
        (0..self.orders.len()).filter(|&at| Some(self.orders[at].len()) == fewest).collect()
    }
}
