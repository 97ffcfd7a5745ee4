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

/// About how many nodes of a level are expanded, at least and at most.
const MIN_SAMPLE: usize = 12;
const MAX_SAMPLE: usize = 48;
/// Between those, the sample times the generators is this: nodes cost more as generators grow.
const SAMPLED_GENERATORS: usize = 100_000;
/// A second sample is this many times as large,
const SECOND_SAMPLE: f64 = 4.0;
/// and is taken if the search is expected to cost this many times as much.
const WORK_PER_SAMPLING: f64 = 24.0;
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
    let sample = (SAMPLED_GENERATORS / generators.max(1)).clamp(MIN_SAMPLE, MAX_SAMPLE) as f64;
    let before = budget.spent();
    let Some(first) = from_sample(search, sample, budget)? else { return Ok(None) };
    let cost = (budget.spent() - before) as f64;
    if first.work < WORK_PER_SAMPLING * SECOND_SAMPLE * cost {
        return Ok(Some(first));
    }
    // A few subtrees hold most of the work, and a sample that misses them is far too low.
    let second = from_sample(search, SECOND_SAMPLE * sample, budget)?;
    Ok(second.map(|second| if second.work > first.work { second } else { first }))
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
