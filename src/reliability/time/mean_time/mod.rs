//! The mean time to failure: the area under a level's reliability over time.
//!
//! With nothing repaired, no component's state rises. A coherent system is then still at a level
//! exactly if it has never been below, so its reliability is the survival function of that time.

mod quadrature;
#[cfg(test)]
mod tests;

use num_rational::BigRational;

use super::clenshaw_curtis::Area;
use super::curves::Scope;
use crate::reliability::chance::LevelCurve;
use crate::system::Moment;
use crate::system::law::Repairs;
use crate::{Budget, Distribution, Error, Result};

/// The mean time until the system falls below one level.
#[derive(Clone, Debug)]
pub(crate) struct MeanTime {
    pub level: BigRational,
    /// Infinite if the level may hold for ever.
    pub value: f64,
    /// An estimate, which errs on the high side.
    pub relative_error: f64,
}

impl Scope<'_> {
    /// For each level, lowest first.
    pub fn mean_times(&self, budget: &Budget) -> Result<Vec<MeanTime>> {
        let at_best = self.at_the_best_end(budget)?;
        let is_finite = |level: usize| at_best[level].chances[0].reliability == 0.0;
        let heights_at = |times: &[f64]| {
            let moment = |&time: &f64| Moment::At(time, Repairs::Off);
            let curves = self.at_moments(&times.iter().map(moment).collect::<Vec<_>>(), budget)?;
            let height = |level: usize, time: usize| {
                if is_finite(level) { curves[level].chances[time].reliability } else { 0.0 }
            };
            let heights = |time| (0..curves.len()).map(|level| height(level, time)).collect();
            Ok::<Vec<Vec<f64>>, Error>((0..times.len()).map(heights).collect())
        };
        if heights_at(&[quadrature::LATEST])?[0].iter().any(|&height| height > 0.0) {
            return Err(Error::too_large(format!(
                "the system may still work at the time {:e}, so its mean time is out of range",
                quadrature::LATEST
            )));
        }
        let areas = quadrature::areas(heights_at, budget)?;
        let mean_time = |(level, area): (usize, Area)| MeanTime {
            level: at_best[level].level.clone(),
            value: if is_finite(level) { area.value } else { f64::INFINITY },
            relative_error: if area.error > 0.0 { area.error / area.value } else { 0.0 },
        };
        Ok(areas.into_iter().enumerate().map(mean_time).collect())
    }

    /// The levels when each component is sure to be in the best state in which it can end. A level
    /// that holds then has a chance of holding for ever, even if no float is that small.
    fn at_the_best_end(&self, budget: &Budget) -> Result<Vec<LevelCurve>> {
        let ends = self.system.case_at(Moment::LongRun(Repairs::Off), budget)?;
        self.in_cases(&[ends.iter().map(Distribution::sure_of_its_best).collect()], budget)
    }
}
