//! Bounds on the reliability of each level.

use num_rational::BigRational;
use serde::{Deserialize, Serialize};

use super::level::{self, LevelValue};
use crate::questions::{Number, Question, ResolutionKind};
use crate::reliability::{OneSided, Side};
use crate::system::{Level, System};
use crate::{Budget, Probability, Result};

/// Bounds from truncated resolutions, and from single paths and cuts.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Bounds {
    /// By default, all.
    pub level: Option<LevelValue>,
    /// The resolution to truncate. Its field is that of the level's ideal.
    pub resolution: ResolutionKind,
    /// The last truncation to compute. By default, all are.
    pub depth: Option<usize>,
    /// In rationals.
    pub exact: bool,
}

/// The answer to [`Bounds`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct BoundsAnswer {
    /// Lowest first.
    pub levels: Vec<LevelBounds>,
}

/// The bounds on one level. Those from the paths, or from the cuts, are `None` if out of reach.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LevelBounds {
    /// The level.
    pub level: LevelValue,
    /// The greatest of the lower bounds.
    pub lower: Number,
    /// The least of the upper bounds.
    pub upper: Number,
    /// From the paths, at the depths 1, 2, ...
    pub truncations: Option<Vec<Number>>,
    /// How each of those stands to the reliability.
    pub sides: Option<Vec<Side>>,
    /// The lower bound from the likeliest path.
    pub best_path: Option<Number>,
    /// The upper bound from taking the paths as independent. It alone may be out of reach.
    pub path_product: Option<Number>,
    /// From the cuts, at the depths 1, 2, ...
    pub cut_truncations: Option<Vec<Number>>,
    /// How each of those stands to the reliability.
    pub cut_sides: Option<Vec<Side>>,
    /// The upper bound from the likeliest cut.
    pub best_cut: Option<Number>,
    /// The lower bound from taking the cuts as independent. It alone may be out of reach.
    pub cut_product: Option<Number>,
}

impl Question<System> for Bounds {
    type Answer = BoundsAnswer;

    fn answer(&self, system: &System, budget: &Budget) -> Result<BoundsAnswer> {
        let levels = level::each(&self.level, system, budget)?;
        let rows = levels.iter().map(|level| self.of_level(level, budget));
        Ok(BoundsAnswer { levels: rows.collect::<Result<_>>()? })
    }
}

impl Bounds {
    pub(crate) fn of_level(&self, level: &Level, budget: &Budget) -> Result<LevelBounds> {
        if self.exact {
            self.of_level_in::<BigRational>(level, budget)
        } else {
            self.of_level_in::<f64>(level, budget)
        }
    }

    fn of_level_in<T: Probability>(&self, level: &Level, budget: &Budget) -> Result<LevelBounds> {
        let method = self.resolution.method(level.characteristic());
        let bounds = level.bounds::<T>(method, self.depth, budget)?;
        let values =
            |it: &OneSided<T>| it.truncations.iter().map(|at| at.value.clone().into()).collect();
        let sides = |it: &OneSided<T>| it.truncations.iter().map(|at| at.side).collect();
        let best = |it: &OneSided<T>| it.best.clone().into();
        let product = |it: &OneSided<T>| it.has_product.then(|| it.product.clone().into());
        let paths = bounds.paths.as_ref();
        let cuts = bounds.cuts.as_ref();
        Ok(LevelBounds {
            level: level.into(),
            lower: bounds.lower.into(),
            upper: bounds.upper.into(),
            truncations: paths.map(values),
            sides: paths.map(sides),
            best_path: paths.map(best),
            path_product: paths.and_then(product),
            cut_truncations: cuts.map(values),
            cut_sides: cuts.map(sides),
            best_cut: cuts.map(best),
            cut_product: cuts.and_then(product),
        })
    }
}
