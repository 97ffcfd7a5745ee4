//! The numerator in one variable: a race between circuits and the mapping cone.
//!
//! A circuit gains from subproblems that repeat. A generic ideal has none, and there the cone,
//! which stores nothing and runs on every core, is faster.

use std::sync::{Mutex, PoisonError};

use num_bigint::BigInt;

use super::cone::Cone;
use crate::base::budget::{Contestant, Finish, Tasks};
use crate::depolarization::Step;
use crate::engine::{Builder, Chains, Gates};
use crate::ideal::Monomials;
use crate::ideal::parts::independent_parts;
use crate::{Budget, Error, ErrorKind, Result};

pub(super) type Terms = Vec<(i64, BigInt)>;
pub(super) type Degree<'a> = &'a (dyn Fn(&Step) -> i64 + Sync);

const MANY_GENERATORS: usize = 4096;
/// Each pivot worker has its own cache, so more than this mostly repeat each other's work.
const MAX_PIVOT_WORKERS: usize = 4;

pub(super) fn heights(chains: &Chains) -> Vec<u32> {
    chains.iter().map(|chain| chain.len() as u32).collect()
}

/// Whether the ideal looks generic: its variables have many distinct exponents, or a few but in
/// most generators.
pub(super) fn favours_cone(generators: &Monomials, heights: &[u32]) -> bool {
    let steps: usize = heights.iter().map(|&height| height as usize).sum();
    steps >= 10 * heights.len()
        || (steps > 2 * heights.len()
            && generators.len() < 1000
            && 2 * generators.powers().len() > generators.len() * heights.len())
}

pub(super) fn numerator(
    generators: &Monomials,
    chains: &Chains,
    degree: Degree,
    budget: &Budget,
) -> Result<Terms> {
    let heights = heights(chains);
    if let Some(circuit) = Gates::compile_if_quick(generators, &heights, budget)? {
        return circuit.word_numerator(chains, degree, budget);
    }
    if let Some(parts) = independent_parts(generators, heights.len(), budget)? {
        let factors = parts
            .iter()
            .map(|part| numerator(&part.generators, &part.select(chains), degree, budget));
        return crate::engine::product(factors, budget);
    }
    let (is_generic, heights) = (favours_cone(generators, &heights), &heights);
    let (cone, cone_team, pivot_team) =
        (Cone::new(generators, chains, degree), Team::default(), Team::default());
    let mut contestants = Vec::new();
    cone_team.enter(
        &mut contestants,
        if is_generic { (budget.threads(), 1) } else { (1, 32) },
        |tasks, budget| cone.share(tasks, budget),
    );
    if !is_generic {
        contestants = contestants.into_iter().map(Contestant::long_shot).collect();
    }
    for (builder, handicap) in Builder::suited_to(generators, heights) {
        let handicap = if is_generic { 8 * handicap } else { handicap };
        // With many generators there is structure, which a cache for each worker would find twice.
        if builder == Builder::Pivot && !is_generic && generators.len() < MANY_GENERATORS {
            let share = |tasks: &Tasks, budget: &Budget| {
                Gates::compile_share(generators, heights, tasks, budget)?
                    .word_numerator(chains, degree, budget)
            };
            pivot_team.enter(
                &mut contestants,
                (budget.threads().min(MAX_PIVOT_WORKERS), handicap),
                share,
            );
        } else {
            let handicap = if generators.len() < MANY_GENERATORS { 6 * handicap } else { handicap };
            contestants.push(Contestant::new(handicap, move |budget| {
                builder.build(generators, heights, budget)?.word_numerator(chains, degree, budget)
            }));
        }
    }
    budget.race(Finish::First, 2 * heights.len(), contestants)
}

/// Contestants that share one method's tasks, and whose numerators add up to the whole.
#[derive(Default)]
struct Team {
    tasks: Tasks,
    shares: Mutex<Vec<Terms>>,
}

impl Team {
    fn enter<'a>(
        &'a self,
        contestants: &mut Vec<Contestant<'a, Terms>>,
        (workers, handicap): (usize, u64),
        share: impl Fn(&Tasks, &Budget) -> Result<Terms> + Copy + Send + 'a,
    ) {
        let work = move |budget: &Budget| {
            let own = share(&self.tasks, budget)?;
            let mut shares = self.shares.lock().unwrap_or_else(PoisonError::into_inner);
            shares.push(own);
            // Only the last to finish has the numerator. The others leave the race.
            if shares.len() < workers {
                return Err(Error::new(ErrorKind::Cancelled, "another worker has the rest"));
            }
            shares
                .drain(..)
                .try_fold(Vec::new(), |total, share| crate::engine::sum(total, &share, budget))
        };
        contestants.extend((0..workers).map(|_| Contestant::new(handicap, work)));
    }
}
