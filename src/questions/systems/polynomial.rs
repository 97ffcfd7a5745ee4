//! The reliability polynomial of each level.

use super::level::{self, LevelValue};
use crate::Polynomial;
use crate::questions::prelude::*;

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
        let levels = level::each(&self.level, system, budget)?;
        let rows = levels.iter().map(|level| Self::of_level(level, budget));
        Ok(PolynomialsAnswer { levels: rows.collect::<Result<_>>()? })
    }
}

impl Polynomials {
    pub(crate) fn of_level(level: &Level, budget: &Budget) -> Result<LevelPolynomial> {
        Ok(LevelPolynomial { level: level.into(), polynomial: level.polynomial(budget)? })
    }
}

impl Report for PolynomialsAnswer {
    fn write_text(&self, out: &mut Exchange) -> Result<()> {
        writeln!(out, "use ZZ[p];")?;
        for row in &self.levels {
            writeln!(out, "{} -- level {}", row.polynomial, json!(row.level))?;
        }
        Ok(())
    }
}
