//! The reliability of each level of a system: one forward pass over its circuit.

use num_rational::BigRational;

use crate::engine::MultiValued;
use crate::system::{Level, System, check_distributions, distributions};
use crate::{Budget, Chance, Distribution, Probability, Result};

/// A difference below this part of its terms has lost too many digits, and is computed exactly.
const CANCELLATION: f64 = 1e-4;
/// The work units for adding two long rationals.
const EXACT_SUM_COST: usize = 1 << 16;

/// The probabilities of one level of a system.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LevelChance<T> {
    /// The level.
    pub level: BigRational,
    /// The probability of this level or a higher one.
    pub reliability: T,
    /// The probability of a lower level.
    pub unreliability: T,
    /// The probability of exactly this level.
    pub probability: T,
}

/// The distribution of a system's level.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Performance<T> {
    /// Every level above failure, lowest first.
    pub levels: Vec<LevelChance<T>>,
    /// The mean of the level.
    pub expected_level: T,
}

/// One level's probabilities at each point of a curve.
#[derive(Clone, Debug)]
pub(crate) struct LevelCurve {
    pub level: BigRational,
    pub chances: Vec<Chance<f64>>,
}

/// A distribution for each component.
pub(crate) type Case = Vec<Distribution>;

impl Level {
    /// The probabilities that the system reaches this level, and that it does not.
    pub fn chance<T: Probability>(&self, budget: &Budget) -> Result<Chance<T>> {
        self.evaluate(&distributions(&self.components, T::IS_EXACT)?, budget)
    }

    /// The same with other probabilities: one distribution for each component, with as many states.
    /// Only one call compiles: the first, or the ninth for a wide ideal, whose first chances come
    /// sooner without.
    pub fn evaluate<T: Probability>(
        &self,
        components: &[Distribution],
        budget: &Budget,
    ) -> Result<Chance<T>> {
        check_distributions(&self.components, components)?;
        self.forms.chance(components, budget)
    }

    /// The same for each of several cases, which have been checked.
    pub(crate) fn evaluate_each<T: Probability>(
        &self,
        cases: &[Case],
        budget: &Budget,
    ) -> Result<Vec<Chance<T>>> {
        if let [only] = cases {
            return Ok(vec![self.forms.chance(only, budget)?]);
        }
        let circuit = self.forms.circuit(budget)?;
        let outcomes = T::evaluate_each(circuit, cases, budget)?;
        Ok(outcomes.into_iter().map(|outcomes| circuit.chance_from(outcomes)).collect())
    }
}

impl System {
    /// The probabilities of every level.
    pub fn performance<T: Probability>(&self, budget: &Budget) -> Result<Performance<T>> {
        let case = distributions(self.components(), T::IS_EXACT)?;
        Ok(self.performances(&[case], budget)?.swap_remove(0))
    }

    /// The same for each of several cases, which have been checked.
    pub(crate) fn performances<T: Probability>(
        &self,
        cases: &[Case],
        budget: &Budget,
    ) -> Result<Vec<Performance<T>>> {
        let by_case = match self.valued(budget)? {
            Some(valued) => of_valued(valued, cases, budget)?,
            None => of_nested(&self.levels(budget)?, cases, budget)?,
        };
        let performance = |levels: Vec<LevelChance<T>>| {
            let weighted =
                levels.iter().map(|row| T::from_rational(&row.level) * row.probability.clone());
            Performance { expected_level: weighted.fold(T::zero(), T::add), levels }
        };
        Ok(by_case.into_iter().map(performance).collect())
    }

    /// For each level, its chances in each case.
    pub(super) fn curves(&self, cases: &[Case], budget: &Budget) -> Result<Vec<LevelCurve>> {
        let Some(valued) = self.valued(budget)? else {
            let curve = |level: Level| {
                let chances = level.evaluate_each(cases, budget)?;
                Ok(LevelCurve { level: level.value().clone(), chances })
            };
            return self.levels(budget)?.into_iter().map(curve).collect();
        };
        let empty = |level| LevelCurve { level, chances: Vec::new() };
        let mut curves: Vec<_> = valued.levels().into_iter().map(empty).collect();
        for rows in of_valued(valued, cases, budget)? {
            for (curve, row) in curves.iter_mut().zip(rows) {
                let LevelChance { reliability, unreliability, .. } = row;
                curve.chances.push(Chance { reliability, unreliability });
            }
        }
        Ok(curves)
    }
}

/// For each case, the probabilities of levels that each have a circuit of their own.
fn of_nested<T: Probability>(
    levels: &[Level],
    cases: &[Case],
    budget: &Budget,
) -> Result<Vec<Vec<LevelChance<T>>>> {
    let by_level: Vec<Vec<Chance<T>>> =
        levels.iter().map(|level| level.evaluate_each(cases, budget)).collect::<Result<_>>()?;
    let row = |case: usize, at: usize| {
        let chance = &by_level[at][case];
        let exact_gap = || {
            let exact = |level: &Level| level.evaluate::<BigRational>(&cases[case], budget);
            let gap = exact(&levels[at])?.reliability - exact(&levels[at + 1])?.reliability;
            Ok::<T, crate::Error>(T::from_rational(&gap))
        };
        let probability = match by_level.get(at + 1) {
            Some(higher) => {
                well_conditioned_gap(chance, &higher[case]).map_or_else(exact_gap, Ok)?
            }
            None => chance.reliability.clone(),
        };
        let Chance { reliability, unreliability } = chance.clone();
        Ok(LevelChance {
            level: levels[at].value().clone(),
            reliability,
            unreliability,
            probability,
        })
    };
    (0..cases.len()).map(|case| (0..levels.len()).map(|at| row(case, at)).collect()).collect()
}

/// The probability of an event less that of one within it, unless subtraction would lose it.
fn well_conditioned_gap<T: Probability>(outer: &Chance<T>, inner: &Chance<T>) -> Option<T> {
    let (larger, smaller) = if outer.reliability < inner.unreliability {
        (&outer.reliability, &inner.reliability)
    } else {
        (&inner.unreliability, &outer.unreliability)
    };
    let gap = larger.clone() - smaller.clone();
    (T::IS_EXACT || gap.to_float() >= CANCELLATION * larger.to_float()).then_some(gap)
}

/// For each case, the probabilities of levels that are the outcomes of one circuit.
fn of_valued<T: Probability>(
    valued: &MultiValued,
    cases: &[Case],
    budget: &Budget,
) -> Result<Vec<Vec<LevelChance<T>>>> {
    let levels = valued.levels();
    budget.require::<[LevelChance<T>; 2]>(levels.len().saturating_mul(cases.len()))?;
    let first_outcome = valued.outcomes_below(&levels[0]);
    let rows = |outcomes: Vec<T>| {
        let from_below = running_sums(outcomes.iter(), budget)?;
        let from_above = running_sums(outcomes.iter().rev(), budget)?;
        let row = |(below, level): (usize, &BigRational)| LevelChance {
            level: level.clone(),
            reliability: from_above[outcomes.len() - below].clone(),
            unreliability: from_below[below].clone(),
            probability: outcomes.get(below).cloned().unwrap_or_else(T::zero),
        };
        Ok((first_outcome..).zip(&levels).map(row).collect())
    };
    T::evaluate_each(&valued.circuit, cases, budget)?.into_iter().map(rows).collect()
}

/// The sums of the first 0, 1, 2, ... probabilities.
fn running_sums<'a, T: Probability + 'a>(
    probabilities: impl Iterator<Item = &'a T>,
    budget: &Budget,
) -> Result<Vec<T>> {
    let mut sums = vec![T::zero()];
    for probability in probabilities {
        budget.spend(if T::IS_EXACT { EXACT_SUM_COST } else { 10 })?;
        let sum = sums[sums.len() - 1].clone() + probability.clone();
        sums.push(if sum > T::one() { T::one() } else { sum });
    }
    Ok(sums)
}
