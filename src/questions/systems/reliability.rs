//! The reliability of each level.

use num_rational::BigRational;
use serde::{Deserialize, Serialize};

use super::level::{self, LevelValue};
use crate::questions::{Number, Question};
use crate::reliability::{Case, LevelChance, Performance};
use crate::system::{System, distributions};
use crate::{Budget, Chance, Probability, Result};

/// The probability that the system reaches each level.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Reliability {
    /// One level alone is compiled alone, which can be far cheaper.
    pub level: Option<LevelValue>,
    /// In rationals.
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
        let of_one = |chance: Chance<T>| {
            let row = LevelReliability {
                level: (&level).into(),
                reliability: chance.reliability.into(),
                unreliability: chance.unreliability.into(),
                probability: None,
            };
            ReliabilityAnswer { case: None, levels: vec![row], expected_level: None }
        };
        Ok(level.evaluate_each(cases, budget)?.into_iter().map(of_one).collect())
    }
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
