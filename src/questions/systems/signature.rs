//! The signature and the survival signature.

use num_rational::BigRational;
use serde::{Deserialize, Serialize};

use super::level::{self, LevelValue};
use crate::questions::{Exact, Question};
use crate::system::System;
use crate::{Budget, Result};

/// The chance that each failure in turn is the fatal one, when all orders are equally likely.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Signature {
    /// By default, the lowest.
    pub level: Option<LevelValue>,
}

/// The answer to [`Signature`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SignatureAnswer {
    /// For the first failure, the second, and so on.
    pub signature: Vec<Exact<BigRational>>,
}

impl Question<System> for Signature {
    type Answer = SignatureAnswer;

    fn answer(&self, system: &System, budget: &Budget) -> Result<SignatureAnswer> {
        let signature = level::one(&self.level, system, budget)?.signature(budget)?;
        Ok(SignatureAnswer { signature: signature.into_iter().map(Exact).collect() })
    }
}

/// The chance that a level is reached, given how many components of each type work.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Survival {
    /// By default, the lowest.
    pub level: Option<LevelValue>,
}

/// The answer to [`Survival`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SurvivalAnswer {
    /// The name of each type.
    pub types: Vec<String>,
    /// The number of components of each type.
    pub counts: Vec<usize>,
    /// In lexicographic order.
    pub survival: Vec<SurvivalRow>,
}

/// One entry of a survival signature.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SurvivalRow {
    /// How many components of each type work.
    pub working: Vec<usize>,
    /// The chance that the level is reached then.
    pub probability: Exact<BigRational>,
}

impl Question<System> for Survival {
    type Answer = SurvivalAnswer;

    fn answer(&self, system: &System, budget: &Budget) -> Result<SurvivalAnswer> {
        let found = level::one(&self.level, system, budget)?.survival_signature(budget)?;
        let (types, counts) = found.types.into_iter().unzip();
        let row = |(working, chance)| SurvivalRow { working, probability: Exact(chance) };
        Ok(SurvivalAnswer {
            types,
            counts,
            survival: found.survival.into_iter().map(row).collect(),
        })
    }
}
