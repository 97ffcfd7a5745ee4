//! The reliability of each level.

use num_rational::BigRational;

use super::level::{self, LevelValue};
use crate::questions::prelude::*;
use crate::reliability::{Case, LevelChance, Performance};
use crate::system::{check_distributions, distributions};
use crate::{Chance, Distribution, Probability};

/// The probability that the system reaches each level.
#[derive(Clone, Debug, Default, Deserialize, Args)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Reliability {
    /// Only the reliability of this level, which can be far cheaper. By default, that of each.
    #[arg(long)]
    pub level: Option<LevelValue>,
    /// In exact rationals.
    #[arg(long)]
    pub exact: bool,
}

/// The answer to [`Reliability`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ReliabilityAnswer {
    /// The name of the case, if this is one of a table that names them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub case: Option<String>,
    /// Lowest first.
    pub levels: Vec<LevelReliability>,
    /// The mean of the level, if all levels were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub expected_level: Option<Number>,
}

/// The probabilities of one level.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LevelReliability {
    /// The level.
    pub level: LevelValue,
    /// Of this level or a higher one.
    pub reliability: Number,
    /// Of a lower level.
    pub unreliability: Number,
    /// Of exactly this level, if all levels were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub probability: Option<Number>,
}

impl Question<System> for Reliability {
    type Answer = ReliabilityAnswer;

    fn answer(&self, system: &System, budget: &Budget) -> Result<ReliabilityAnswer> {
        let case = distributions(system.components(), self.exact)?;
        Ok(self.answer_each(&[case], system, budget)?.swap_remove(0))
    }
}

impl Reliability {
    /// That of one level, with one distribution for each component, or else with their own.
    pub(crate) fn of_level(
        &self,
        level: &Level,
        others: Option<Vec<Distribution>>,
        budget: &Budget,
    ) -> Result<LevelReliability> {
        let case = others.map_or_else(|| distributions(&level.components, self.exact), Ok)?;
        check_distributions(&level.components, &case)?;
        let rows = if self.exact { of_level::<BigRational> } else { of_level::<f64> };
        Ok(rows(level, &[case], budget)?.swap_remove(0))
    }

    /// The answers for cases that have been checked.
    pub(super) fn answer_each(
        &self,
        cases: &[Case],
        system: &System,
        budget: &Budget,
    ) -> Result<Vec<ReliabilityAnswer>> {
        if self.exact {
            self.answer_in::<BigRational>(cases, system, budget)
        } else {
            self.answer_in::<f64>(cases, system, budget)
        }
    }

    fn answer_in<T: Probability>(
        &self,
        cases: &[Case],
        system: &System,
        budget: &Budget,
    ) -> Result<Vec<ReliabilityAnswer>> {
        if self.level.is_none() {
            return Ok(system.performances::<T>(cases, budget)?.into_iter().map(of_all).collect());
        }
        let level = level::one(&self.level, system, budget)?;
        let alone = |row| ReliabilityAnswer { case: None, levels: vec![row], expected_level: None };
        Ok(of_level::<T>(&level, cases, budget)?.into_iter().map(alone).collect())
    }
}

fn of_level<T: Probability>(
    level: &Level,
    cases: &[Case],
    budget: &Budget,
) -> Result<Vec<LevelReliability>> {
    let row = |chance: Chance<T>| LevelReliability {
        level: level.into(),
        reliability: chance.reliability.into(),
        unreliability: chance.unreliability.into(),
        probability: None,
    };
    Ok(level.evaluate_each(cases, budget)?.into_iter().map(row).collect())
}

fn of_all<T: Probability>(performance: Performance<T>) -> ReliabilityAnswer {
    let row = |chance: LevelChance<T>| LevelReliability {
        level: LevelValue(chance.level),
        reliability: chance.reliability.into(),
        unreliability: chance.unreliability.into(),
        probability: Some(chance.probability.into()),
    };
    ReliabilityAnswer {
        case: None,
        levels: performance.levels.into_iter().map(row).collect(),
        expected_level: Some(performance.expected_level.into()),
    }
}
