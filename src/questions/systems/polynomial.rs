//! The reliability polynomial of each level.

use serde::{Deserialize, Serialize};

use super::level::{self, LevelValue};
use crate::questions::Question;
use crate::system::{Level, System};
use crate::{Budget, Polynomial, Result};

/// The reliability of each level in `p`, where a component reaches state `a` with the chance `p^a`.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Polynomials {
    /// By default, all.
    pub level: Option<LevelValue>,
}

/// The answer to [`Polynomials`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PolynomialsAnswer {
    /// Lowest first.
    pub levels: Vec<LevelPolynomial>,
}

/// The reliability polynomial of one level.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LevelPolynomial {
    /// The level.
    pub level: LevelValue,
    /// In the variable `p`.
    pub polynomial: Polynomial,
}

impl Question<System> for Polynomials {
    type Answer = PolynomialsAnswer;

    fn answer(&self, system: &System, budget: &Budget) -> Result<PolynomialsAnswer> {
        let row = |level: &Level| {
            Ok(LevelPolynomial { level: level.into(), polynomial: level.polynomial(budget)? })
        };
        let levels = level::each(&self.level, system, budget)?;
        Ok(PolynomialsAnswer { levels: levels.iter().map(row).collect::<Result<_>>()? })
    }
}
