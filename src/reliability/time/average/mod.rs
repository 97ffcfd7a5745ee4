//! The mean and the peak unavailability over a mission, with the repairs counted.
//!
//! The mission is cut where a law jumps, so that every curve is smooth on each *panel*, and again
//! towards the start of a piece where a law changes far sooner than the piece ends. A panel is then
//! halved while its area is in doubt for some level, or while it could hide that level's peak.

mod panel;

use std::ops::Range;

use num_rational::BigRational;

use super::clenshaw_curtis::{ORDER, Rule, place};
use super::curves::Scope;
use crate::system::Moment;
use crate::system::law::Repairs;
use crate::{Budget, Chance, Distribution, Error, Result};
use panel::Summary;

/// The relative error that is aimed at.
const TOLERANCE: f64 = 5e-10;
const MAX_PIECES: usize = 1 << 18;
/// A curve is not smooth if each of its first panels becomes so many, beside some to spare.
const MAX_GROWTH: usize = 64;
const SPARE_PANELS: usize = 1 << 14;
/// Their samples fill whole passes, nearly.
const PANELS_AT_ONCE: usize = 15;
/// A piece is cut at this part of its length if a law has made `EARLY_SHARE` of its change by then.
const EARLY: f64 = 1.0 / 8.0;
const EARLY_SHARE: f64 = 0.75;
/// So many such cuts come close to the last digit of a time.
const MAX_EARLY_CUTS: usize = 14;

/// One level over a mission.
pub(crate) struct Average {
    pub level: BigRational,
    pub mean: Chance<f64>,
    /// The highest unavailability. At a jump, that is the higher of the two limits.
    pub peak: f64,
    /// An estimate for both, which errs on the high side.
    pub relative_error: f64,
}

struct Panel {
    times: Range<f64>,
    /// For each level.
    summaries: Vec<Summary>,
}

impl Panel {
    fn middle(&self) -> f64 {
        self.times.start.midpoint(self.times.end)
    }

    /// `totals` are those of `count` panels.
    fn is_too_rough(&self, totals: &[Summary], count: usize) -> bool {
        let is_rough = |(own, total): (&Summary, &Summary)| {
            let allowed = TOLERANCE * (own.rarer_time() + total.rarer_time() / count as f64);
            own.error > allowed.max(f64::MIN_POSITIVE)
                || own.ceiling - total.peak > (TOLERANCE * total.peak).max(f64::MIN_POSITIVE)
        };
        let has_middle = self.times.start < self.middle() && self.middle() < self.times.end;
        has_middle && self.summaries.iter().zip(totals).any(is_rough)
    }

    fn halves(self) -> [Range<f64>; 2] {
        [self.times.start..self.middle(), self.middle()..self.times.end]
    }
}

impl Scope<'_> {
    /// For each level, lowest first, from 0 to `end`, which is positive.
    pub fn averages(&self, end: f64, budget: &Budget) -> Result<Vec<Average>> {
        let Some(pieces) = self.system.smooth_pieces(end, MAX_PIECES, budget)? else {
            return Err(Error::too_large(format!(
                "the mission has more than {MAX_PIECES} tests or other jumps; give a shorter one"
            )));
        };
        let mut stretches = Vec::new();
        for piece in pieces {
            stretches.extend(self.graded(piece, budget)?);
        }
        let most = MAX_GROWTH * stretches.len() + SPARE_PANELS;
        let levels = self.at_moments(&[with_repairs(0.0)], budget)?;
        let mut panels = Vec::new();
        let totals = loop {
            budget.require::<Summary>(stretches.len().saturating_mul(levels.len()))?;
            for some in stretches.chunks(PANELS_AT_ONCE) {
                panels.extend(self.panels(some, end, budget)?);
            }
            let totals = totals(&panels, budget)?;
            let count = panels.len();
            let rough = panels.extract_if(.., |panel| panel.is_too_rough(&totals, count));
            stretches = rough.flat_map(Panel::halves).collect();
            if stretches.is_empty() || count > most {
                break totals;
            }
        };
        Ok(levels.into_iter().zip(totals).map(|(it, total)| average(it.level, total)).collect())
    }

    /// The piece in parts that grow from its start, so that a quick repair meets the rule's nodes.
    fn graded(&self, piece: Range<f64>, budget: &Budget) -> Result<Vec<Range<f64>>> {
        let Range { start, mut end } = piece;
        let at_start = self.system.case_at(with_repairs(start), budget)?;
        let mut at_end = self.system.case_at(with_repairs(end), budget)?;
        let mut parts = Vec::new();
        while parts.len() < MAX_EARLY_CUTS {
            let cut = start + EARLY * (end - start);
            let at_cut = self.system.case_at(with_repairs(cut), budget)?;
            if !changes_early(&at_start, &at_cut, &at_end) {
                break;
            }
            parts.push(cut..end);
            end = cut;
            at_end = at_cut;
        }
        parts.push(start..end);
        Ok(parts)
    }

    /// Their areas are in parts of the `mission`, so that none leaves the range of floats.
    fn panels(
        &self,
        stretches: &[Range<f64>],
        mission: f64,
        budget: &Budget,
    ) -> Result<Vec<Panel>> {
        let mut moments = Vec::new();
        for &Range { start, end } in stretches {
            let time = |node: usize| (start + place(node) * (end - start)).min(end);
            moments.extend((0..=ORDER).map(time).map(with_repairs));
        }
        let curves = self.at_moments(&moments, budget)?;
        let rule = Rule::new();
        let mut panels = Vec::new();
        for (index, times) in stretches.iter().enumerate() {
            let length = (times.end - times.start) / mission;
            let chances = curves.iter().map(|it| &it.chances[index * (ORDER + 1)..][..=ORDER]);
            let summaries = chances.map(|chances| Summary::of(chances, length, &rule)).collect();
            panels.push(Panel { times: times.clone(), summaries });
        }
        Ok(panels)
    }
}

fn with_repairs(time: f64) -> Moment {
    Moment::At(time, Repairs::On)
}

fn changes_early(
    at_start: &[Distribution],
    at_cut: &[Distribution],
    at_end: &[Distribution],
) -> bool {
    let [first, early, last] =
        [at_start, at_cut, at_end].map(|case| case.iter().flat_map(Distribution::floats));
    first.zip(early).zip(last).any(|((first, early), last)| {
        (early - first).abs() > EARLY_SHARE * (last - first).abs() + TOLERANCE * first
    })
}

fn totals(panels: &[Panel], budget: &Budget) -> Result<Vec<Summary>> {
    let mut totals = vec![Summary::default(); panels[0].summaries.len()];
    for panel in panels {
        budget.spend(10 * totals.len())?;
        for (total, own) in totals.iter_mut().zip(&panel.summaries) {
            *total = total.with(own);
        }
    }
    Ok(totals)
}

fn average(level: BigRational, total: Summary) -> Average {
    let length = total.up_time + total.down_time;
    let mean =
        Chance { reliability: total.up_time / length, unreliability: total.down_time / length };
    let part = |error: f64, size: f64| if error > f64::MIN_POSITIVE { error / size } else { 0.0 };
    let of_mean = part(total.error, total.rarer_time());
    let of_peak = part(total.ceiling - total.peak, total.peak);
    Average {
        level,
        mean: mean.adding_to_one(),
        peak: total.peak,
        relative_error: of_mean.max(of_peak),
    }
}
