//! The pivot recursion for the chance that a state lies in an ideal, in floating point.
//!
//! Branches and unions only add products, so a chance and its complement both keep their digits.
//! Inclusion and exclusion subtracts, and counts only where little of its terms cancels.

use multiversion::multiversion;

use super::Algebra;
use super::share::{Measure, shares};
use super::subsets::{Subsets, work_if_few};
use crate::ideal::Monomials;
use crate::ideal::bits::Bits;
use crate::{Budget, Result};

/// The terms of a sum may be this many times its result, which loses under three digits of sixteen.
const MAX_CANCELLATION: f64 = 256.0;
/// Generators that more than this many are expected to divide a state cancel more than that.
const MAX_EXPECTED_DIVISORS: f64 = 2.0;
/// The work units for a branch or a union.
const OPERATION_COST: usize = 5;

/// The chances that an event happens, and that it does not.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::engine) struct Odds {
    pub holds: f64,
    pub misses: f64,
}

impl std::iter::Sum for Odds {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::default(), |sum, term| Self {
            holds: sum.holds + term.holds,
            misses: sum.misses + term.misses,
        })
    }
}

impl Odds {
    /// `high` if this event happens, and `low` if not. Both are independent of it.
    fn choose(self, low: Self, high: Self) -> Self {
        Self {
            holds: self.misses * low.holds + self.holds * high.holds,
            misses: self.misses * low.misses + self.holds * high.misses,
        }
    }
}

const NEVER: Odds = Odds { holds: 0.0, misses: 1.0 };
const ALWAYS: Odds = Odds { holds: 1.0, misses: 0.0 };

struct Chances<'a> {
    steps: &'a [Odds],
    /// One over the chance of each step.
    inverses: Vec<f64>,
    subsets: Subsets<f64>,
}

/// What the tasks that `is_ours` accepts add to the odds of ranked generators, given each step's.
pub(in crate::engine) fn chance_share(
    generators: &Monomials,
    heights: &[u32],
    steps: &[Odds],
    is_ours: &(dyn Fn(usize) -> bool + Sync),
    budget: &Budget,
) -> Result<Odds> {
    let inverses = steps.iter().map(|step| step.holds.recip()).collect();
    let mut chances = Chances { steps, inverses, subsets: Subsets::new() };
    Ok(shares(generators, heights, &mut chances, is_ours, budget)?.into_iter().sum())
}

impl Algebra for Chances<'_> {
    type Value = Odds;

    fn constant(&mut self, happens: bool) -> Odds {
        if happens { ALWAYS } else { NEVER }
    }

    fn branch<const W: usize>(
        &mut self,
        steps: Bits<W>,
        low: Odds,
        high: Odds,
        budget: &Budget,
    ) -> Result<Odds> {
        budget.spend(OPERATION_COST)?;
        Ok(steps.members().fold(high, |high, step| self.steps[step].choose(low, high)))
    }

    fn union(&mut self, left: Odds, right: Odds, budget: &Budget) -> Result<Odds> {
        budget.spend(OPERATION_COST)?;
        // The right may be one task's share, whose two chances add up to less than 1.
        let either_way = Odds { holds: right.holds + right.misses, misses: 0.0 };
        Ok(left.choose(right, either_way))
    }

    fn at_once<const W: usize>(
        &mut self,
        generators: &[Bits<W>],
        budget: &Budget,
    ) -> Result<Option<Odds>> {
        let Some(work) = work_if_few(generators, 0) else { return Ok(None) };
        let mut expected_divisors = 0.0;
        for generator in generators {
            budget.spend(OPERATION_COST + generator.len())?;
            let chances = generator.members().map(|step| self.steps[step].holds);
            expected_divisors += chances.product::<f64>();
            if expected_divisors > MAX_EXPECTED_DIVISORS {
                return Ok(None);
            }
        }
        budget.spend(2 * work)?;
        Ok(by_inclusion_and_exclusion(generators, &self.inverses, &mut self.subsets))
    }
}

impl Measure for Chances<'_> {
    fn nothing(&mut self) -> Odds {
        Odds::default()
    }
}

/// `None` if the result would not be accurate.
#[multiversion(targets("x86_64+avx2+bmi1+popcnt"))]
fn by_inclusion_and_exclusion<const W: usize>(
    generators: &[Bits<W>],
    inverses: &[f64],
    subsets: &mut Subsets<f64>,
) -> Option<Odds> {
    let of_support = subsets.fill(generators, inverses).recip();
    // A step may be impossible, or all together too unlikely for a float.
    if !of_support.is_normal() {
        return None;
    }
    let [even, odd] = subsets.sums_by_parity().map(|sum| sum * of_support);
    let holds = odd - even;
    let misses = 1.0 - holds;
    (odd + even <= MAX_CANCELLATION * holds.min(misses)).then_some(Odds { holds, misses })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ideal::numbered_names;
    use crate::testing::{all_states, for_seeds, hypergraph};
    use crate::{MonomialIdeal, Power};

    #[test]
    fn shares_add_up_to_the_chance_of_all_states_also_across_separate_parts() {
        const SMALLER: usize = 4;
        const LARGER: usize = 9;
        for_seeds(10, |rng| {
            let budget = Budget::default();
            let mut generators = Vec::new();
            for (first, vertices, edges) in [(0, SMALLER, 3), (SMALLER, LARGER, 40)] {
                let moved = |power: &Power| Power::new(power.variable + first as u32, 1);
                for edge in hypergraph(rng, vertices, edges, 3).generators() {
                    generators.push(edge.iter().map(moved).collect::<Vec<_>>());
                }
            }
            let heights = [1; SMALLER + LARGER];
            let names = numbered_names("x", heights.len());
            let ideal = MonomialIdeal::from_powers(names, generators, &budget).unwrap();
            let steps = heights.map(|_| rng.f64()).map(|holds| Odds { holds, misses: 1.0 - holds });

            let chance_of = |state: Vec<u32>| -> f64 {
                let factor =
                    |(reached, step): (u32, Odds)| [step.misses, step.holds][reached as usize];
                state.into_iter().zip(steps).map(factor).product()
            };
            let inside = all_states(&heights).into_iter().filter(|state| ideal.contains(state));
            let expected: f64 = inside.map(chance_of).sum();

            let share = |worker| {
                let is_ours = |task| task % 3 == worker;
                chance_share(ideal.monomials(), &heights, &steps, &is_ours, &budget).unwrap()
            };
            let found: Odds = (0..3).map(share).sum();
            assert!((found.holds - expected).abs() < 1e-12, "{found:?} {expected}");
            assert!((found.misses + expected - 1.0).abs() < 1e-12, "{found:?} {expected}");
        });
    }
}
