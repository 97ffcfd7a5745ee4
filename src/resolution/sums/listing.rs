//! Betti numbers from the minimized mapping cone of a reduced form, one multidegree at a time.

use super::graph::{Collector, Term};
use crate::depolarization::{Lifter, Reduced};
use crate::resolution::{Characteristic, Method, multidegrees};
use crate::{Budget, Grading, Power, Result};

/// For the reduced form of ranked generators. `powers[variable][rank]` is the power of the ring that
/// a rank stands for. Given a grading, the terms are right for that only.
pub(super) fn terms(
    reduced: &Reduced,
    powers: &[Vec<Power>],
    grading: Option<&Grading>,
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<Vec<Term>> {
    let mut collector = Collector::new(grading);
    collector.add(0, &[], 1u32, budget)?;
    let mut lifter = Lifter::new(&reduced.chains);
    let mut monomial = Vec::new();
    let unranked = |power: &Power| powers[power.variable as usize][power.exponent as usize];
    let mut collect = |index, multidegree: &[Power], rank| {
        monomial.clear();
        monomial.extend(lifter.lift(multidegree).iter().map(unranked));
        collector.add(index, &monomial, rank, budget)
    };
    let method = Method::Minimal(characteristic);
    let heights = reduced.heights();
    multidegrees::visit(&reduced.generators, &heights, method, usize::MAX, &mut collect, budget)?;
    Ok(collector.terms)
}
