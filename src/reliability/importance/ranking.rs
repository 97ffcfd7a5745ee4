//! Importance as users ask for it: the measures that are within reach, and the highest rows.

use super::fussell_vesely::Patience;
use super::{Importance, Measure};
use crate::system::{Event, Level};
use crate::{Budget, Error, Result};

/// What Fussell-Vesely may be expected to take when nobody asked for it by name: about 10 s.
const PATIENCE: Patience = Patience::with_stages_of(500_000_000);
/// All that it gets then on a network that was given with terminals, where it is seldom in reach.
const NETWORK_WORK: u64 = 200_000_000;

const FUSSELL_VESELY_LEFT_OUT: &str = "the Fussell-Vesely measure is left out, as it would take \
     long on this system; to wait for it, choose it among the measures";

pub(crate) struct Ranking {
    /// Those that were computed, in the order in which they are shown.
    pub measures: Vec<Measure>,
    pub rows: Vec<Importance>,
    /// What was left out, for the user to see.
    pub notes: Vec<String>,
}

impl Level {
    /// The importance of every state above 0 of every component.
    ///
    /// On a large network that was given with terminals, the Fussell-Vesely measure is out of
    /// reach, and is NaN.
    pub fn importance(&self, budget: &Budget) -> Result<Vec<Importance>> {
        Ok(self.patient_ranking(budget)?.rows)
    }

    /// For a caller that gets no notes, and so waits for Fussell-Vesely on any other system.
    pub(crate) fn patient_ranking(&self, budget: &Budget) -> Result<Ranking> {
        self.default_ranking(Patience::ENDLESS, budget)
    }

    /// With `highest`, only that many rows, by falling first measure.
    pub(crate) fn ranking(
        &self,
        chosen: Option<&[Measure]>,
        highest: Option<usize>,
        budget: &Budget,
    ) -> Result<Ranking> {
        let mut ranking = match chosen {
            Some(measures) => self.ranking_by(measures, budget)?,
            None => self.default_ranking(PATIENCE, budget)?,
        };
        if let Some(count) = highest {
            let first = ranking.measures[0];
            // As `max` passes over NaN, a measure that is undefined comes last.
            let size = |row: &Importance| row.get(first).max(f64::NEG_INFINITY);
            ranking.rows.sort_by(|one, other| size(other).total_cmp(&size(one)));
            ranking.rows.truncate(count);
        }
        Ok(ranking)
    }

    fn ranking_by(&self, chosen: &[Measure], budget: &Budget) -> Result<Ranking> {
        let mut measures = Vec::new();
        for &measure in chosen {
            if !measures.contains(&measure) {
                measures.push(measure);
            }
        }
        if measures.is_empty() {
            return Err(Error::input("the list of measures is empty"));
        }
        let rows = self.importance_by(&measures, Patience::ENDLESS, budget)?;
        Ok(Ranking { measures, rows, notes: Vec::new() })
    }

    /// Fussell-Vesely needs an ordered diagram, and far larger ones beside it. They can be out of
    /// reach where the other measures take a moment.
    fn default_ranking(&self, patience: Patience, budget: &Budget) -> Result<Ranking> {
        let mut others = Measure::ALL.to_vec();
        others.retain(|&measure| measure != Measure::FussellVesely);
        let mut ranking = self.ranking_by(&others, budget)?;
        let Some(found) = self.attempt_fussell_vesely(patience, budget)? else {
            ranking.notes.push(FUSSELL_VESELY_LEFT_OUT.to_owned());
            return Ok(ranking);
        };
        for (row, found) in ranking.rows.iter_mut().zip(found) {
            row.fussell_vesely = found.fussell_vesely;
        }
        ranking.measures = Measure::ALL.to_vec();
        Ok(ranking)
    }

    fn attempt_fussell_vesely(
        &self,
        patience: Patience,
        budget: &Budget,
    ) -> Result<Option<Vec<Importance>>> {
        let compute = |patience, budget: &Budget| {
            self.importance_by(&[Measure::FussellVesely], patience, budget)
        };
        match &self.forms.event {
            Event::Connected(network) if !network.has_source_and_sink => budget
                .attempt(NETWORK_WORK, |budget| {
                    compute(Patience::with_stages_of(NETWORK_WORK), budget)
                }),
            _ => budget.or_fall_back(compute(patience, budget)),
        }
    }
}
