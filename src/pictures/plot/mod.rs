//! Reliability curves as SVG.

mod axes;
mod drawing;
mod levels;
mod ticks;

use super::canvas::drawing_failure;
use super::labels::printable;
use crate::reliability::{LevelCurve, Scope, evenly_spaced};
use crate::system::System;
use crate::{Budget, Result};
pub(crate) use axes::Abscissa;
use axes::Ordinate;
use drawing::Captions;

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

/// How a plot is to look.
#[derive(Clone, Debug, Default)]
pub(crate) struct Style {
    /// Of the complements, on a logarithmic axis.
    pub logarithmic: bool,
    pub title: Option<String>,
    pub time_unit: Option<String>,
    /// Whether the laws count repairs by themselves, as a fault tree's do.
    pub is_availability: bool,
}

impl Plot {
    pub fn against_p(scope: &Scope, count: Option<usize>, budget: &Budget) -> Result<Self> {
        let points = evenly_spaced(count.unwrap_or(VALUES_OF_P), 1.0);
        let curves = scope.against_p(&points, budget)?;
        let is_binary = scope.system.components().iter().all(|it| it.top_state() == 1);
        Ok(Self { abscissa: Abscissa::P { is_binary }, points, curves })
    }

    /// Adds a note if it leaves out levels.
    pub fn svg(&self, style: &Style, notes: &mut Vec<String>, budget: &Budget) -> Result<String> {
        let shown = levels::choose(&self.curves, style.logarithmic);
        if shown.len() < self.curves.len() {
            notes.push(format!(
                "the picture shows {} of the {} levels; any one can be drawn alone, and the \
                 numbers have all",
                shown.len(),
                self.curves.len()
            ));
        }
        budget.require::<[u8; BYTES_PER_POINT]>(self.points.len() * shown.len())?;
        let chances = shown.iter().flat_map(|it| &it.curve.chances).copied();
        let ordinate = if style.logarithmic {
            Ordinate::logarithmic(chances)?
        } else {
            Ordinate::linear(chances)
        };
        let captions = self.captions(ordinate, style);
        drawing::draw(&captions, ordinate, &self.points, &shown).map_err(drawing_failure)
    }

    fn captions(&self, ordinate: Ordinate, style: &Style) -> Captions {
        let drawn = if style.is_availability {
            Abscissa::Time { has_repairs: true }
        } else {
            self.abscissa
        };
        let up = if ordinate.is_complement() { drawn.complement() } else { drawn.quantity() };
        let course = match self.abscissa {
            Abscissa::P { .. } => "against p",
            Abscissa::Time { .. } => "over time",
        };
        let title = style.title.clone().unwrap_or_else(|| format!("The system's {up} {course}"));
        let across = self.abscissa.caption(style.time_unit.as_deref());
        Captions { title: printable(&title), across: printable(&across), up }
    }
}

/// The reliability of each level against `p`, where every component reaches state `a` with
/// probability `p^a`. These are the graphs of the reliability polynomials.
pub fn plot(system: &System, budget: &Budget) -> Result<String> {
    let scope = Scope::new(system, None, budget)?;
    Plot::against_p(&scope, None, budget)?.svg(&Style::default(), &mut Vec::new(), budget)
}
