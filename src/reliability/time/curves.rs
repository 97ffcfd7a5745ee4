//! Curves: the levels of one compiled system under many probabilities, eight to a pass.

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use crate::reliability::chance::{Case, LevelCurve};
use crate::system::{Level, Moment, System};
use crate::{Budget, Chance, Distribution, Error, Result};

/// So many cases are held at once. It is a whole number of passes for up to eight threads.
const CASES_AT_ONCE: usize = 64;
/// Beyond this, `p^a` is 0 or 1 over nearly all of a picture.
const MAX_TOP_STATE: u32 = 1000;
/// The steps of the budget for making one component's distribution.
const STEPS_PER_COMPONENT: usize = 50;

/// The levels that a question is about.
pub(crate) struct Scope<'a> {
    pub system: &'a System,
    /// `None` for all.
    pub(super) level: Option<Level>,
}

impl<'a> Scope<'a> {
    pub fn new(system: &'a System, level: Option<&BigRational>, budget: &Budget) -> Result<Self> {
        let level = level.map(|value| system.level(Some(value), budget)).transpose()?;
        Ok(Self { system, level })
    }

    pub(super) fn in_cases(&self, cases: &[Case], budget: &Budget) -> Result<Vec<LevelCurve>> {
        let Some(level) = &self.level else {
            return self.system.curves(cases, budget);
        };
        let chances = level.evaluate_each(cases, budget)?;
        Ok(vec![LevelCurve { level: level.value().clone(), chances }])
    }

    /// The curves through `points`, of which `case_of` gives the components' probabilities.
    fn through<P: Sync>(
        &self,
        points: &[P],
        case_of: impl Fn(&P, &Budget) -> Result<Case> + Sync,
        budget: &Budget,
    ) -> Result<Vec<LevelCurve>> {
        let mut curves: Vec<LevelCurve> = Vec::new();
        for some in points.chunks(CASES_AT_ONCE) {
            let cases = some.iter().map(|point| case_of(point, budget));
            let found = self.in_cases(&cases.collect::<Result<Vec<_>>>()?, budget)?;
            if curves.is_empty() {
                budget.require::<Chance<f64>>(found.len().saturating_mul(points.len()))?;
                curves = found;
                continue;
            }
            for (curve, more) in curves.iter_mut().zip(found) {
                curve.chances.extend(more.chances);
            }
        }
        Ok(curves)
    }

    /// With the probabilities that the laws give.
    pub fn at_moments(&self, moments: &[Moment], budget: &Budget) -> Result<Vec<LevelCurve>> {
        self.through(moments, |&moment, budget| self.system.case_at(moment, budget), budget)
    }

    /// For each `p`, where every component reaches state `a` with the probability `p^a`. These are
    /// the graphs of the reliability polynomials.
    pub fn against_p(&self, values: &[f64], budget: &Budget) -> Result<Vec<LevelCurve>> {
        let tops: Vec<u32> = self.system.components().iter().map(|it| it.top_state()).collect();
        if let Some(top) = tops.iter().find(|&&top| top > MAX_TOP_STATE) {
            return Err(Error::too_large(format!(
                "a plot takes components with up to {MAX_TOP_STATE} states above failure, not {top}"
            )));
        }
        let case_of = |&p: &f64, budget: &Budget| {
            budget.spend(STEPS_PER_COMPONENT * tops.len())?;
            let mut by_top = FxHashMap::default();
            let of_top =
                |&top: &u32| by_top.entry(top).or_insert_with(|| geometric(p, top)).clone();
            Ok(tops.iter().map(of_top).collect())
        };
        self.through(values, case_of, budget)
    }
}

/// The component that reaches each state `a` up to `top` with the chance `p^a`.
fn geometric(p: f64, top: u32) -> Distribution {
    let chance = |state: u32| p.powi(state as i32) * if state < top { 1.0 - p } else { 1.0 };
    Distribution::of_computed((0..=top).map(chance).collect())
}

/// `count` numbers from 0 to `last`, evenly spaced. `count` is at least 2.
pub(crate) fn evenly_spaced(count: usize, last: f64) -> Vec<f64> {
    let intervals = (count - 1) as f64;
    // Multiplying first keeps round numbers round, but can pass the largest float.
    let point = |index: f64| match index * last {
        product if product.is_finite() => product / intervals,
        _ => index / intervals * last,
    };
    (0..count - 1).map(|index| point(index as f64)).chain([last]).collect()
}
