//! New ideals on their way to Macaulay2.
//!
//! Its engine keeps a `MonomialIdeal` in a tree by the last variable first, and searches that for
//! a divisor of each new generator. With the highest exponents first, that search ends at once.
//!
//! In that order, the generators that agree in the later variables come in runs. Where a large
//! ideal has few runs, and few distinct parts in the earlier variables, only those parts are sent.
//! The engine then makes each run in two steps, where the interpreter would take one a generator.

use serde::Serialize;

use super::products::{Products, check_size};
use super::reply::{BYTES_PER_ITEM, require_crossing};
use crate::base::numbering::Numbering;
use crate::ideal::Power;
use crate::ideal::monomial::{by_last_variable, degree};
use crate::questions::serialize::object;
use crate::{Budget, MonomialIdeal, Result};

/// A run costs Macaulay2 about as much as a few generators, so on average it has at least these.
const LEAST_MEAN_RUN: usize = 32;
/// Runs pay if each part in the earlier variables serves at least this many generators on average.
const LEAST_MEAN_USES: usize = 3;
/// The work that a generator of a run costs, in the units of [`Budget::spend`].
const WORK_PER_GENERATOR: usize = 100;

/// Each run is its factor times those of the ideal's `monomials` whose places are its members.
#[derive(Serialize)]
struct Runs {
    factors: Products,
    members: Vec<Vec<u32>>,
}

/// An ideal, for which Macaulay2 may have to make a ring. Without `runs`, the `monomials` are its
/// generators.
pub(super) fn new_ideal(ideal: &MonomialIdeal, budget: &Budget) -> Result<impl Serialize + use<>> {
    let count = ideal.generators().len();
    require_crossing(&count.into(), BYTES_PER_ITEM, "generators", budget)?;
    let highest_degree = ideal.generators().map(degree).max().unwrap_or(0);
    check_size("degree", highest_degree.into())?;
    let mut sorted: Vec<&[Power]> = ideal.generators().collect();
    budget.sort_by(&mut sorted, &|left, right| by_last_variable(right, left))?;
    let variables = ideal.variables().len();
    let (monomials, runs) = match in_runs(&sorted, variables, budget)? {
        Some((monomials, runs)) => (monomials, Some(runs)),
        None => (Products::of(sorted, budget)?, None),
    };
    Ok(object! { variables, highest_degree, monomials, runs })
}

/// The parts in the earlier variables, and the runs. `None` if they would not pay.
fn in_runs(
    sorted: &[&[Power]],
    variables: usize,
    budget: &Budget,
) -> Result<Option<(Products, Runs)>> {
    if sorted.len() < LEAST_MEAN_RUN {
        return Ok(None);
    }
    let first_later = first_later_variable(sorted, variables);
    let cut = |generator: &[Power]| generator.partition_point(|it| it.variable < first_later);
    let mut earlier_parts = Numbering::expecting(0, budget)?;
    let mut runs = Runs { factors: Products::default(), members: Vec::new() };
    for run in sorted.chunk_by(|one, next| one[cut(one)..] == next[cut(next)..]) {
        budget.spend(WORK_PER_GENERATOR * run.len())?;
        runs.factors.push(&run[0][cut(run[0])..], budget)?;
        let places = run.iter().map(|member| earlier_parts.number(&member[..cut(member)], budget));
        runs.members.push(places.collect::<Result<_>>()?);
        if earlier_parts.keys().len() * LEAST_MEAN_USES > sorted.len() {
            return Ok(None);
        }
    }
    Ok(Some((Products::of(earlier_parts.into_keys(), budget)?, runs)))
}

/// The lowest variable from which on the runs are still long.
fn first_later_variable(sorted: &[&[Power]], variables: usize) -> u32 {
    let mut new_runs = vec![0; variables];
    for pair in sorted.windows(2) {
        // Neither of two minimal generators divides the other, so neither ends before they differ.
        let mut powers = pair[0].iter().rev().zip(pair[1].iter().rev());
        if let Some((higher, _)) = powers.find(|(one, next)| one != next) {
            new_runs[higher.variable as usize] += 1;
        }
    }
    let mut runs = 1;
    let is_too_early = |&variable: &usize| {
        runs += new_runs[variable];
        runs * LEAST_MEAN_RUN > sorted.len()
    };
    (0..variables).rev().find(is_too_early).map_or(0, |variable| variable as u32 + 1)
}
