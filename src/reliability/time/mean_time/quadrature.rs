//! The areas under curves that never rise, from time 0 on.
//!
//! Time is cut into *panels*, which are halved on a logarithmic scale. So no time scale has to be
//! guessed, and neither a Weibull life's infinite slope at 0 nor its long tail is a special case.
//!
//! As a curve never rises, its values at a panel's ends enclose its area there. That settles the
//! panels where nothing happens, and no steep fall can be missed. A narrow panel that matters gets
//! the Clenshaw-Curtis rule.

use crate::reliability::time::clenshaw_curtis::{Area, ORDER, Rule, place};
use crate::{Budget, Result};

/// The range of the times that are sampled.
const EARLIEST: f64 = 1e-300;
pub(super) const LATEST: f64 = 1e300;
/// The rule is tried on panels whose ends have at most this ratio.
const NARROW: f64 = 16.0;
/// A panel is refined while its error is above this part of the whole area.
const TOLERANCE: f64 = 1e-11;
/// A curve that needs more panels has a great many steps.
const MAX_PANELS: usize = 20_000;

/// All curves at one time.
#[derive(Clone)]
struct Sample {
    time: f64,
    heights: Vec<f64>,
}

struct Panel {
    start: Sample,
    end: Sample,
    /// For each curve.
    areas: Vec<Area>,
    has_rule: bool,
}

impl Panel {
    /// With the areas that its ends enclose.
    fn between(start: Sample, end: Sample) -> Self {
        let length = end.time - start.time;
        let area = |(high, low): (&f64, &f64)| Area {
            value: low * length,
            error: (high - low).abs() * length,
        };
        let areas = start.heights.iter().zip(&end.heights).map(area).collect();
        Self { start, end, areas, has_rule: false }
    }

    fn middle(&self) -> f64 {
        self.start.time.sqrt() * self.end.time.sqrt()
    }

    fn is_too_rough(&self, totals: &[Area]) -> bool {
        let has_middle = self.start.time < self.middle() && self.middle() < self.end.time;
        let is_rough = |(own, total): (&Area, &Area)| own.error > TOLERANCE * total.value;
        has_middle && self.areas.iter().zip(totals).any(is_rough)
    }

    fn wants_rule(&self) -> bool {
        !self.has_rule && self.end.time <= NARROW * self.start.time
    }

    fn logarithmic_length(&self) -> f64 {
        ((self.end.time - self.start.time) / self.start.time).ln_1p()
    }

    /// The times at which its next refinement needs the curves.
    fn wanted_times(&self) -> Vec<f64> {
        if !self.wants_rule() {
            return vec![self.middle()];
        }
        let time = |node| self.start.time * (place(node) * self.logarithmic_length()).exp();
        (1..ORDER).map(time).collect()
    }

    /// Uses the samples at the [`wanted_times`](Self::wanted_times).
    fn refined(self, mut samples: Vec<Sample>, rule: &Rule) -> Vec<Self> {
        if self.wants_rule() {
            return vec![self.with_rule(&samples, rule)];
        }
        let middle = samples.swap_remove(0);
        vec![Self::between(self.start, middle.clone()), Self::between(middle, self.end)]
    }

    /// Adds what lies above the height at the end, where the last node has nothing.
    fn with_rule(mut self, inner: &[Sample], rule: &Rule) -> Self {
        let length = self.logarithmic_length();
        for (curve, area) in self.areas.iter_mut().enumerate() {
            let floor = self.end.heights[curve];
            let integrand = |sample: &Sample| (sample.heights[curve] - floor) * sample.time;
            let values: Vec<f64> = [&self.start].into_iter().chain(inner).map(integrand).collect();
            let above = rule.area(&values, length);
            area.value += above.value;
            area.error = area.error.min(above.error);
        }
        Self { has_rule: true, ..self }
    }
}

fn totals(panels: &[Panel]) -> Vec<Area> {
    let mut totals = vec![Area::default(); panels[0].areas.len()];
    for panel in panels {
        for (total, area) in totals.iter_mut().zip(&panel.areas) {
            total.value += area.value;
            total.error += area.error;
        }
    }
    totals
}

/// The area under each curve up to the time [`LATEST`]. For each of some times, `heights_at` gives
/// the heights of all curves.
pub(super) fn areas(
    heights_at: impl Fn(&[f64]) -> Result<Vec<Vec<f64>>>,
    budget: &Budget,
) -> Result<Vec<Area>> {
    let sample = |times: Vec<f64>| -> Result<Vec<Sample>> {
        let heights = heights_at(&times)?;
        Ok(times.into_iter().zip(heights).map(|(time, heights)| Sample { time, heights }).collect())
    };
    let rule = Rule::new();
    let ends = sample(vec![0.0, EARLIEST, LATEST])?;
    let between = |pair: &[Sample]| Panel::between(pair[0].clone(), pair[1].clone());
    let mut panels: Vec<Panel> = ends.windows(2).map(between).collect();
    loop {
        let totals = totals(&panels);
        budget.spend(panels.len() * totals.len())?;
        let is_full = panels.len() > MAX_PANELS;
        let rough: Vec<Panel> = panels.extract_if(.., |it| it.is_too_rough(&totals)).collect();
        if rough.is_empty() || is_full {
            return Ok(totals);
        }
        let wanted: Vec<Vec<f64>> = rough.iter().map(Panel::wanted_times).collect();
        let mut samples = sample(wanted.concat())?.into_iter();
        for (panel, times) in rough.into_iter().zip(wanted) {
            panels.extend(panel.refined(samples.by_ref().take(times.len()).collect(), &rule));
        }
    }
}
