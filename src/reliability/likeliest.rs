//! The most probable minimal paths or cuts.
//!
//! A set's probability is the product of those of its requirements. Sets are compared by the sum
//! of their *surprises*, the negative binary logarithms in fixed point, which cannot underflow.

use std::f64::consts::LN_2;

use rustc_hash::FxHashMap;

use crate::system::{Requirement, StateSets};
use crate::{Budget, Distribution, Result};

/// One bit of surprise. A float has at most 1074 bits of it, and a set at most 2^20 requirements.
const BIT: f64 = (1u128 << 72) as f64;
/// The surprise of what cannot happen. It passes that of any possible set, and 2^20 of it fit.
const IMPOSSIBLE: u128 = 1 << 104;

/// What a requirement asks of its component's state.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Relation {
    AtLeast,
    AtMost,
    Exactly,
}

/// A minimal path or cut, and the probability that all its requirements hold.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LikelySet {
    /// By increasing index of the component.
    pub requirements: Vec<Requirement>,
    /// It is 0 below about 1e-308, though the order of the sets stays right.
    pub probability: f64,
}

/// The chance of one requirement.
#[derive(Clone, Copy)]
struct Factor {
    probability: f64,
    surprise: u128,
}

impl Factor {
    fn new(probability: f64, complement: f64) -> Self {
        let in_fixed_point = |bits: f64| (bits * BIT) as u128;
        let surprise = if probability == 0.0 {
            IMPOSSIBLE
        } else if complement < probability {
            // Near 1, only the complement has the digits.
            in_fixed_point(-(-complement).ln_1p() / LN_2)
        } else {
            // Whole bits are taken off first, as they would cost the logarithm its last places.
            let whole = (-probability.log2()).floor().min(f64::from(f64::MAX_EXP - 1));
            in_fixed_point(whole) + in_fixed_point(-(probability * whole.exp2()).log2())
        };
        Self { probability: probability.min(1.0), surprise }
    }

    /// One for each state.
    fn of_states(distribution: &Distribution, relation: Relation) -> Vec<Self> {
        let mut states = distribution.floats().to_vec();
        if relation == Relation::Exactly {
            // Only components with two states are asked for one exactly.
            return vec![Self::new(states[0], states[1]), Self::new(states[1], states[0])];
        }
        if relation == Relation::AtLeast {
            states.reverse();
        }
        let mut beyond = vec![0.0; states.len()];
        for state in (1..states.len()).rev() {
            beyond[state - 1] = beyond[state] + states[state];
        }
        let mut within = 0.0;
        let mut factors = Vec::with_capacity(states.len());
        for (probability, complement) in states.into_iter().zip(beyond) {
            within += probability;
            factors.push(Self::new(within, complement));
        }
        if relation == Relation::AtLeast {
            factors.reverse();
        }
        factors
    }
}

/// The `count` most probable of `sets` with at most `max_order` components, in that order. Of
/// equally probable ones, those with fewer components come first.
pub(crate) fn likeliest(
    sets: &StateSets,
    relation: Relation,
    distributions: &[Distribution],
    count: usize,
    max_order: Option<usize>,
    budget: &Budget,
) -> Result<Vec<LikelySet>> {
    let mut shared = FxHashMap::default();
    for distribution in distributions {
        budget.spend(50 * distribution.floats().len())?;
        let factors = || Factor::of_states(distribution, relation);
        shared.entry(distribution.identity()).or_insert_with(factors);
    }
    let factors: Vec<&Vec<Factor>> =
        distributions.iter().map(|it| &shared[&it.identity()]).collect();
    let factor =
        |requirement: Requirement| factors[requirement.component][requirement.state as usize];

    let mut found = Vec::new();
    let mut previous = 1.0;
    for requirements in sets.cheapest(|it| factor(it).surprise, count, max_order, budget)? {
        let product: f64 = requirements.iter().map(|&it| factor(it).probability).product();
        // Rounding must not make one of two equal sets look out of order.
        let probability = product.min(previous);
        previous = probability;
        budget.reserve(&mut found, 1)?;
        found.push(LikelySet { requirements, probability });
    }
    Ok(found)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::BigRational;
    use crate::base::rational::to_float;
    use crate::compile::tests::{Case, all_of};
    use crate::system::distributions;
    use crate::testing::for_seeds;

    fn exactly(set: &[Requirement], relation: Relation, all: &[Distribution]) -> BigRational {
        let chance = |&Requirement { component, state }: &Requirement| -> BigRational {
            match relation {
                Relation::AtLeast => all[component].at_least(state),
                Relation::AtMost => all[component].probabilities()[..=state as usize].iter().sum(),
                Relation::Exactly => all[component].probabilities()[state as usize].clone(),
            }
        };
        set.iter().map(chance).product()
    }

    #[test]
    fn the_likeliest_are_the_first_of_the_sorted_list() {
        for_seeds(400, |rng| {
            let budget = Budget::default();
            let system = Case::random(rng, 4).system;
            let level = rng.choice(system.levels(&budget).unwrap()).unwrap();
            let given = distributions(system.components(), true).unwrap();
            let sides = [
                (level.cuts(&budget), Relation::AtMost),
                (level.paths(&budget), Relation::AtLeast),
            ];
            for (sets, relation) in sides {
                let sets = sets.unwrap();
                let max_order = rng.bool().then(|| rng.usize(..5));
                let listed = all_of(&sets, max_order);
                let mut sorted: Vec<_> =
                    listed.iter().map(|set| exactly(set, relation, &given)).collect();
                sorted.sort_by(|one, other| other.cmp(one));
                let first =
                    |count| likeliest(&sets, relation, &given, count, max_order, &budget).unwrap();
                let all = first(usize::MAX);
                assert_eq!(all.len(), listed.len());
                assert_eq!(
                    BTreeSet::from_iter(all.iter().map(|set| &set.requirements)),
                    BTreeSet::from_iter(&listed)
                );
                for (set, expected) in all.iter().zip(&sorted) {
                    assert_eq!(&exactly(&set.requirements, relation, &given), expected);
                    assert!(
                        (set.probability - to_float(expected)).abs() <= 1e-14 * set.probability
                    );
                }
                let count = rng.usize(..=all.len());
                let some = first(count).into_iter().map(|set| set.requirements);
                assert!(some.eq(all.into_iter().take(count).map(|set| set.requirements)));
            }
        });
    }
}
