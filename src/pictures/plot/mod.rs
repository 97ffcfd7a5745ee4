//! Reliability curves as SVG.

mod axes;
mod drawing;

use super::canvas::drawing_failure;
use crate::reliability::{LevelCurve, Scope, evenly_spaced};
use crate::system::System;
use crate::{Budget, Result};
pub(crate) use axes::Abscissa;
use axes::Ordinate;

const VALUES_OF_P: usize = 101;
/// The text of one point of one curve.
const BYTES_PER_POINT: usize = 32;

/// Curves through the same points.
#[derive(Clone, Debug)]
pub(crate) struct Plot {
    pub abscissa: Abscissa,
    /// They rise from 0.
    pub points: Vec<f64>,
    pub curves: Vec<LevelCurve>,
}

impl Plot {
    pub fn against_p(scope: &Scope, count: Option<usize>, budget: &Budget) -> Result<Self> {
        let points = evenly_spaced(count.unwrap_or(VALUES_OF_P), 1.0);
        let curves = scope.against_p(&points, budget)?;
        let is_binary = scope.system.components().iter().all(|it| it.top_state() == 1);
        Ok(Self { abscissa: Abscissa::P { is_binary }, points, curves })
    }

    /// If `logarithmic`, the picture is of the complements, on a logarithmic axis.
    pub fn svg(&self, logarithmic: bool, budget: &Budget) -> Result<String> {
        let count = self.points.len().saturating_mul(self.curves.len());
        budget.require::<[u8; BYTES_PER_POINT]>(count)?;
        let ordinate =
            if logarithmic { Ordinate::logarithmic(&self.curves)? } else { Ordinate::Linear };
        drawing::draw(self.abscissa, ordinate, &self.points, &self.curves).map_err(drawing_failure)
    }
}

/// The reliability of each level against `p`, where every component reaches state `a` with
/// probability `p^a`. These are the graphs of the reliability polynomials.
pub fn plot(system: &System, budget: &Budget) -> Result<String> {
    let scope = Scope::new(system, None, budget)?;
    Plot::against_p(&scope, None, budget)?.svg(false, budget)
}
