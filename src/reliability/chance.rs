//! The reliability of each level of a system.

use num_rational::BigRational;

use super::outcomes::outcomes;
use crate::depolarization::{Reduced, Step};
use crate::engine::Gates;
use crate::engine::diagram::{FALSE, TRUE};
use crate::system::formula::Modular;
use crate::system::{Event, Function, Level, System, Valued, distributions};
use crate::{Budget, Chance, Distribution, Probability, Result};

/// A difference below this part of its terms has lost too many digits, and is computed exactly.
const CANCELLATION: f64 = 1e-4;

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

/// A level in the form that evaluates fastest, for any probabilities.
pub(crate) enum Evaluator<'a> {
    /// With whether the ideal is that of the cuts.
    Circuit(Gates, Vec<Vec<Step>>, bool),
    Diagram(&'a Function),
    Modular(&'a Modular),
}

impl Level {
    /// The probabilities that the system reaches this level, and that it does not.
    pub fn chance<T: Probability>(&self, budget: &Budget) -> Result<Chance<T>> {
        let components = distributions(&self.components, T::IS_EXACT)?;
        self.evaluator(budget)?.chance(&components, budget)
    }

    pub(crate) fn evaluator(&self, budget: &Budget) -> Result<Evaluator<'_>> {
        if let Some(modular) = self.modular(budget)? {
            return Ok(Evaluator::Modular(modular));
        }
        let (Event::Paths(ideal) | Event::Cuts(ideal)) = &self.event else {
            return self.function(budget).map(Evaluator::Diagram);
        };
        let reduced = Reduced::new(ideal, budget)?;
        let circuit = Gates::compile(&reduced.generators, &reduced.heights(), budget)?;
        Ok(Evaluator::Circuit(circuit, reduced.chains, matches!(self.event, Event::Cuts(_))))
    }
}

impl Evaluator<'_> {
    fn chance<T: Probability>(
        &self,
        components: &[Distribution],
        budget: &Budget,
    ) -> Result<Chance<T>> {
        match self {
            Self::Circuit(circuit, chains, false) => circuit.chance(chains, components, budget),
            Self::Circuit(circuit, chains, true) => circuit
                .chance(
                    chains,
                    &components.iter().map(Distribution::reversed).collect::<Vec<_>>(),
                    budget,
                )
                .map(Chance::swapped),
            Self::Modular(modular) => Self::Diagram(&modular.skeleton).chance(
                &modular.distributions(&modular.chances::<T>(components, budget)?)?,
                budget,
            ),
            Self::Diagram(function) => {
                let chances: Vec<T> =
                    outcomes(&function.diagram, function.root, &[TRUE, FALSE], components, budget)?;
                Ok(Chance { reliability: chances[0].clone(), unreliability: chances[1].clone() })
            }
        }
    }
}

impl System {
    /// The probabilities of every level.
    pub fn performance<T: Probability>(&self, budget: &Budget) -> Result<Performance<T>> {
        let components = distributions(self.components(), T::IS_EXACT)?;
        let levels = match self.valued(budget)? {
            Some(valued) => of_valued(&valued, &components, budget)?,
            None => self.of_nested(&components, budget)?,
        };
        let weighted =
            |level: &LevelChance<T>| T::from_rational(&level.level) * level.probability.clone();
        Ok(Performance {
            expected_level: levels.iter().map(weighted).fold(T::zero(), T::add),
            levels,
        })
    }

    /// For each level, its reliability under each of several sets of distributions.
    pub(crate) fn reliabilities_under(
        &self,
        cases: impl Iterator<Item = Vec<Distribution>> + Clone,
        budget: &Budget,
    ) -> Result<Vec<(BigRational, Vec<f64>)>> {
        let Some(valued) = self.valued(budget)? else {
            let curve = |level: Level| {
                let evaluator = level.evaluator(budget)?;
                let values =
                    cases.clone().map(|case| Ok(evaluator.chance(&case, budget)?.reliability));
                Ok((level.value().clone(), values.collect::<Result<_>>()?))
            };
            return self.levels(budget)?.into_iter().map(curve).collect();
        };
        let mut curves: Vec<_> =
            valued.levels().into_iter().map(|level| (level, Vec::new())).collect();
        for case in cases {
            curves
                .iter_mut()
                .zip(of_valued(&valued, &case, budget)?)
                .for_each(|(curve, chance)| curve.1.push(chance.reliability));
        }
        Ok(curves)
    }

    fn of_nested<T: Probability>(
        &self,
        components: &[Distribution],
        budget: &Budget,
    ) -> Result<Vec<LevelChance<T>>> {
        let (levels, mut results) = (self.levels(budget)?, Vec::new());
        let mut above: Option<(Evaluator, Chance<T>)> = None;
        for level in levels.iter().rev() {
            let evaluator = level.evaluator(budget)?;
            let chance: Chance<T> = evaluator.chance(components, budget)?;
            let probability = match &above {
                None => chance.reliability.clone(),
                Some((higher, higher_chance)) => match well_conditioned_gap(&chance, higher_chance)
                {
                    Some(gap) => gap,
                    None => {
                        let exact = |evaluator: &Evaluator| {
                            evaluator
                                .chance::<BigRational>(components, budget)
                                .map(|chance| chance.reliability)
                        };
                        T::from_rational(&(exact(&evaluator)? - exact(higher)?))
                    }
                },
            };
            let Chance { reliability, unreliability } = chance.clone();
            results.push(LevelChance {
                level: level.value().clone(),
                reliability,
                unreliability,
                probability,
            });
            above = Some((evaluator, chance));
        }
        results.reverse();
        Ok(results)
    }
}

/// The probability of an event less that of one within it, unless subtraction would lose it.
pub(super) fn well_conditioned_gap<T: Probability>(
    outer: &Chance<T>,
    inner: &Chance<T>,
) -> Option<T> {
    let (larger, smaller) = if outer.reliability < inner.unreliability {
        (&outer.reliability, &inner.reliability)
    } else {
        (&inner.unreliability, &outer.unreliability)
    };
    Some(larger.clone() - smaller.clone())
        .filter(|gap| T::IS_EXACT || gap.to_float() >= CANCELLATION * larger.to_float())
}

fn of_valued<T: Probability>(
    valued: &Valued,
    components: &[Distribution],
    budget: &Budget,
) -> Result<Vec<LevelChance<T>>> {
    let leaves: Vec<_> = valued.leaves.iter().map(|&(leaf, _)| leaf).collect();
    let chances: Vec<T> = outcomes(&valued.diagram, valued.root, &leaves, components, budget)?;
    let running_sums = |terms: &mut dyn Iterator<Item = &T>| {
        let mut sums = vec![T::zero()];
        for term in terms {
            budget.spend(if T::IS_EXACT { 1 << 16 } else { 10 })?;
            let sum = sums[sums.len() - 1].clone() + term.clone();
            sums.push(if sum > T::one() { T::one() } else { sum });
        }
        Ok::<_, crate::Error>(sums)
    };
    let (from_below, from_above) =
        (running_sums(&mut chances.iter())?, running_sums(&mut chances.iter().rev())?);
    let chance = |level: BigRational| {
        let below = valued.leaves.partition_point(|(_, value)| *value < level);
        let probability = chances.get(below).cloned().unwrap_or_else(T::zero);
        LevelChance {
            level,
            reliability: from_above[chances.len() - below].clone(),
            unreliability: from_below[below].clone(),
            probability,
        }
    };
    Ok(valued.levels().into_iter().map(chance).collect())
}
