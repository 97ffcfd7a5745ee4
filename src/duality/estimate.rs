//! Estimates the size of a search tree from a sample of each of its levels.
//!
//! Each node in the sample has a *weight*: the number of nodes that it stands for. A child
//! inherits its parent's, and stays in the sample with some probability, by which its weight is
//! divided. So weighted sums are unbiased. This is Knuth's estimator (Estimating the efficiency of
//! backtrack programs, 1975), with many paths at a time. The seed is fixed, so that the choices
//! that follow from an estimate are the same in every run.

use fastrand::Rng;

use super::search::{Search, Stack};
use crate::ideal::Power;
use crate::{Budget, Result};

/// About how many nodes of a level the first sample expands.
const FIRST_SAMPLE: usize = 8;
/// Each further sample is this many times as large,
const GROWTH: usize = 4;
/// and is taken if the search is expected to cost this many times as much.
const WORK_PER_SAMPLING: f64 = 12.0;
/// The last sample times the generators is this, as nodes cost more when generators are many,
const SAMPLED_GENERATORS: usize = 400_000;
/// but it lies between these.
const MIN_LAST_SAMPLE: usize = 48;
const MAX_LAST_SAMPLE: usize = 192;
/// A search of this many units would take hours.
const HOPELESS_WORK: f64 = 1e13;

/// What a whole search is expected to come to.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Estimate {
    /// In the budget's units.
    pub work: f64,
    pub components: f64,
}

/// The estimate, or `None` if the search is hopeless.
pub(super) fn estimate<S: Search>(
    search: &S,
    generators: usize,
    budget: &Budget,
) -> Result<Option<Estimate>> {
    let last = (SAMPLED_GENERATORS / generators.max(1)).clamp(MIN_LAST_SAMPLE, MAX_LAST_SAMPLE);
    let mut sample = FIRST_SAMPLE;
    let mut highest = Estimate::default();
    loop {
        let before = budget.spent();
        let Some(found) = from_sample(search, sample as f64, budget)? else { return Ok(None) };
        // A few subtrees hold most of the work, and a sample that misses them is far too low.
        if found.work >= highest.work {
            highest = found;
        }
        let next = last.min(GROWTH * sample);
        let next_cost = (budget.spent() - before) as f64 * next as f64 / sample as f64;
        if sample == last || highest.work < WORK_PER_SAMPLING * next_cost {
            return Ok(Some(highest));
        }
        sample = next;
    }
}

fn from_sample<S: Search>(search: &S, sample: f64, budget: &Budget) -> Result<Option<Estimate>> {
    let mut rng = Rng::with_seed(0);
    let mut total = Estimate::default();
    let mut scratch = S::Scratch::default();
    let mut level = Stack::default();
    let mut next = Stack::default();
    let mut node = S::Node::default();
    *level.push() = search.root();
    let mut weights = vec![1.0];
    while !weights.is_empty() {
        let promise = |node: &S::Node, weight: f64| weight * S::promise(node) as f64;
        let weighted = level.nodes().iter().zip(&weights);
        let whole: f64 = weighted.map(|(node, &weight)| promise(node, weight)).sum();
        let is_small = weights.len() as f64 <= sample;
        let mut next_weights = Vec::new();
        while let Some(inherited) = weights.pop() {
            level.pop_into(&mut node);
            let share = sample * promise(&node, inherited) / whole;
            let chance = if is_small { 1.0 } else { share.min(1.0) };
            if rng.f64() >= chance {
                continue;
            }
            let weight = inherited / chance;
            let mut found = |_: &[Power]| {
                total.components += weight;
                Ok(())
            };
            let before = budget.spent();
            search.expand(&node, &mut scratch, &mut next, &mut found, budget)?;
            total.work += weight * (budget.spent() - before) as f64;
            next_weights.resize(next.nodes().len(), weight);
        }
        if total.work > HOPELESS_WORK {
            return Ok(None);
        }
        std::mem::swap(&mut level, &mut next);
        weights = next_weights;
    }
    Ok(Some(total))
}
