//! Which levels a picture shows.

use std::ops::Range;

use super::ticks::Step;
use crate::base::rational::to_float;
use crate::reliability::LevelCurve;

/// So many curves can all be told apart.
const MAX_SHOWN: usize = 12;
/// Of more, about so many are chosen.
const CHOSEN: usize = 8;
/// A level whose mean unreliability is below this part of the highest is hardly ever missed, on a
/// linear axis and on a logarithmic one.
const NEGLIGIBLE: f64 = 1e-3;
const NEGLIGIBLE_IN_LOGARITHMS: f64 = 1e-9;
/// One above this part looks like the highest.
const SATURATED: f64 = 0.99;
/// Levels that are closer than this part of their size have no round numbers between them.
const MIN_SPREAD: f64 = 1e-4;

pub(super) struct Shown<'a> {
    /// A round number may stand for the lowest level that reaches it, as that is the same event.
    pub level: f64,
    pub curve: &'a LevelCurve,
}

/// All levels, or round ones in the range where the curves differ.
pub(super) fn choose(curves: &[LevelCurve], logarithmic: bool) -> Vec<Shown<'_>> {
    let own = |curve| Shown { curve, level: to_float(&curve.level) };
    if curves.len() <= MAX_SHOWN {
        return curves.iter().map(own).collect();
    }
    let candidates = &curves[telling_range(curves, logarithmic)];
    let round = at_round_levels(candidates);
    if round.len() >= CHOSEN / 2 {
        return round;
    }
    let place = |rank: usize| rank * (candidates.len() - 1) / (CHOSEN - 1);
    (0..CHOSEN).map(|rank| own(&candidates[place(rank)])).collect()
}

/// At least [`CHOSEN`] levels, with all those that are neither sure nor hopeless.
fn telling_range(curves: &[LevelCurve], logarithmic: bool) -> Range<usize> {
    let missed = |curve: &LevelCurve| curve.chances.iter().map(|it| it.unreliability).sum::<f64>();
    let highest = missed(&curves[curves.len() - 1]);
    let least = highest * if logarithmic { NEGLIGIBLE_IN_LOGARITHMS } else { NEGLIGIBLE };
    let start = curves.partition_point(|curve| missed(curve) < least).min(curves.len() - CHOSEN);
    let end = curves.partition_point(|curve| missed(curve) < SATURATED * highest) + 1;
    start..end.clamp(start + CHOSEN, curves.len())
}

fn at_round_levels(curves: &[LevelCurve]) -> Vec<Shown<'_>> {
    let [lowest, highest] = [0, curves.len() - 1].map(|at| to_float(&curves[at].level));
    let span = highest - lowest;
    if !span.is_normal() || span < MIN_SPREAD * highest {
        return Vec::new();
    }
    let step = Step::for_span(span, MAX_SHOWN - 2);
    let shown = |level: f64| {
        let curve = curves.get(curves.partition_point(|curve| to_float(&curve.level) < level))?;
        Some(Shown { level, curve })
    };
    let levels = (step.above(lowest).max(1)..=step.below(highest)).map(|count| step.times(count));
    let mut found: Vec<Shown> = levels.filter_map(shown).collect();
    found.dedup_by(|later, earlier| later.curve.level == earlier.curve.level);
    found
}
