//! Betti numbers from the minimized mapping cone of a reduced form, one multidegree at a time.

use super::graph::{Collector, Term, add_multiple};
use crate::depolarization::{Lifter, Reduced};
use crate::ideal::packed::Layout;
use crate::resolution::{Characteristic, Method, multidegrees};
use crate::{Budget, Grading, Power, Result};

/// The work units for lifting a power.
const POWER_COST: usize = 10;

/// For the reduced form of ranked generators. `powers[variable][rank]` is the power of the ring that
/// a rank stands for. Given a grading, the terms are right for that only.
pub(super) fn terms(
    reduced: &Reduced,
    powers: &[Vec<Power>],
    grading: Option<&Grading>,
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<Vec<Term>> {
    // Lifting a long monomial costs more than finding it, so terms are gathered by degree first.
    // Until then, each power of the reduced form is a variable, with the degree of its lift.
    let heights = reduced.heights();
    let layout = Layout::new(&heights);
    let of_powers = grading.map(|it| degrees_of_powers(reduced, powers, it, budget)).transpose()?;
    let mut collector = Collector::new(of_powers.as_ref());
    collector.add(0, &[], 1u32, budget)?;
    let mut monomial = Vec::new();
    let mut collect = |index, multidegree: &[Power], rank| {
        monomial.clear();
        monomial.extend(multidegree.iter().map(|&it| Power::new(layout.index(it) as u32, 1)));
        collector.add(index, &monomial, rank, budget)
    };
    let method = Method::Minimal(characteristic);
    multidegrees::visit(&reduced.generators, &heights, method, usize::MAX, &mut collect, budget)?;

    let mut lifter = Lifter::new(&reduced.chains);
    let unranked = |power: &Power| powers[power.variable as usize][power.exponent as usize];
    for Term { monomial, .. } in &mut collector.terms {
        for power in monomial.iter_mut() {
            *power = layout.power(power.variable as usize);
        }
        let lifted = lifter.lift(monomial);
        budget.spend(POWER_COST * lifted.len())?;
        monomial.clear();
        monomial.extend(lifted.iter().map(unranked));
    }
    Ok(collector.terms)
}

/// For each power of the reduced form in turn, the sum of the degrees of its steps.
fn degrees_of_powers(
    reduced: &Reduced,
    powers: &[Vec<Power>],
    grading: &Grading,
    budget: &Budget,
) -> Result<Grading> {
    let steps: usize = reduced.chains.iter().map(Vec::len).sum();
    budget.require::<i64>(steps.saturating_mul(grading.rank()))?;
    let mut degrees = Vec::with_capacity(steps);
    for chain in &reduced.chains {
        let mut degree = vec![0; grading.rank()];
        for step in chain {
            budget.spend(POWER_COST + grading.rank())?;
            let ranks = &powers[step.variable as usize];
            let from = ranks[step.from as usize];
            let to = ranks[step.to as usize];
            let weight = &grading.degrees()[to.variable as usize];
            add_multiple(&mut degree, weight, to.exponent - from.exponent)?;
            degrees.push(degree.clone());
        }
    }
    Grading::new(grading.rank(), degrees)
}
