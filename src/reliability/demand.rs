//! How often, and by how much, a system's level falls short of a load that varies.
//!
//! The system is under a load just if it is under the lowest level that serves it. The mean amount
//! missing is the area under that chance, from 0 to the load. So all terms are positive.

use num_rational::BigRational;
use num_traits::Signed;

use crate::base::rational::to_float;
use crate::{Budget, Probability, Result};

/// The work units for one load, and for the rational arithmetic of one level.
const LOAD_COST: usize = 200;
const EXACT_LEVEL_COST: usize = 1 << 16;

/// Sums over all periods.
pub(crate) struct Unserved<T> {
    /// Of the chances that the level is under the load.
    pub periods: T,
    /// Of the mean amounts missing.
    pub amount: T,
}

/// The loads that one level serves, and the level before it does not.
#[derive(Clone)]
struct Step<T> {
    loads: T,
    /// By how much they pass the level before, together.
    excess: T,
}

/// `levels` are all above 0, lowest first, each with the chance of a lower one.
pub(crate) fn unserved<T: Probability>(
    levels: &[(&BigRational, T)],
    loads: &[BigRational],
    budget: &Budget,
) -> Result<Unserved<T>> {
    let rounded: Vec<f64> = levels.iter().map(|(level, _)| to_float(level)).collect();
    let floors: Vec<T> =
        std::iter::once(T::zero()).chain(levels.iter().map(|it| T::from_rational(it.0))).collect();
    let mut steps = vec![Step { loads: T::zero(), excess: T::zero() }; floors.len()];
    for load in loads.iter().filter(|load| load.is_positive()) {
        budget.spend(LOAD_COST)?;
        // Rounding keeps the order, so only the levels that round as the load does need more.
        let float = to_float(load);
        let lower = rounded.partition_point(|&level| level < float);
        let equal = rounded[lower..].partition_point(|&level| level == float);
        let serving = lower + levels[lower..][..equal].partition_point(|it| it.0 < load);
        let step = &mut steps[serving];
        step.loads = step.loads.clone() + T::one();
        step.excess = step.excess.clone() + (T::from_rational(load) - floors[serving].clone());
    }

    let mut sums = Unserved { periods: T::zero(), amount: T::zero() };
    // What is missing of a load that is at the level before.
    let mut missing = T::zero();
    for (at, step) in steps.into_iter().enumerate() {
        budget.spend(if T::IS_EXACT { EXACT_LEVEL_COST } else { LOAD_COST })?;
        let chance = levels.get(at).map_or_else(T::one, |(_, chance)| chance.clone());
        sums.periods = sums.periods + step.loads.clone() * chance.clone();
        sums.amount = sums.amount + step.loads * missing.clone() + step.excess * chance.clone();
        if let Some(level) = floors.get(at + 1) {
            missing = missing + (level.clone() - floors[at].clone()) * chance;
        }
    }
    Ok(sums)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compile::tests::Case;
    use crate::testing::for_seeds;

    #[test]
    fn the_sums_are_those_over_all_states() {
        let budget = Budget::default();
        for_seeds(200, |rng| {
            let case = Case::random(rng, 4);
            let loads = [(); 5].map(|()| BigRational::new(rng.u8(..12).into(), 2.into()));
            let mut expected = [BigRational::default(), BigRational::default()];
            for (states, level) in &case.table {
                let level = BigRational::from_integer((*level).into());
                for load in loads.iter().filter(|&load| *load > level) {
                    expected[0] += case.probability(states);
                    expected[1] += case.probability(states) * (load - &level);
                }
            }
            let rows = case.system.performance::<BigRational>(&budget).unwrap().levels;
            let levels: Vec<_> =
                rows.iter().map(|it| (&it.level, it.unreliability.clone())).collect();
            let found = unserved(&levels, &loads, &budget).unwrap();
            assert_eq!([found.periods, found.amount], expected);
        });
    }
}
