//! Decides which method runs next, and with what effort.
//!
//! Each of a subject's methods first has a short trial, and then the one with the narrowest result
//! goes on alone. Efforts grow geometrically, so the rounds before the last take a small part of
//! the time. The last is sized to end just before the time does, as an unfinished round proves
//! nothing.

use std::time::{Duration, Instant};

use num_rational::BigRational;

use super::findings::{Findings, Rows};
use super::subjects::{Method, Scope};
use crate::{Budget, Error, Result};

const FIRST_EFFORT: usize = 16;
/// From one round to the next, the time grows by about this factor.
const GROWTH: f64 = 4.0;
/// With room for this much growth or less, one round takes it all.
const LAST_GROWTH: f64 = 12.0;
/// A round with less growth than this is not worth its time.
const LEAST_GROWTH: f64 = 1.3;
/// The part of the time left that a round may plan on. The rest is for a wrong forecast.
const PLANNED: f64 = 0.8;
/// A trial ends with a round that takes this part of the time, or at the latest `LONGEST_TRIAL`.
const TRIAL_PARTS: u32 = 100;
const LONGEST_TRIAL: Duration = Duration::from_millis(300);
/// After a round ran out of memory, a smaller one is tried if it is still this much above the last.
const WORTH_RETRYING: f64 = 1.2;

struct Round {
    effort: f64,
    seconds: f64,
    width: f64,
}

struct Runner<'a> {
    method: Method<'a>,
    last: Option<Round>,
    /// The power of the effort that the time grows with.
    exponent: f64,
    /// The least effort that has failed.
    too_much: f64,
}

/// The methods that are left for one subject.
struct Candidates<'a> {
    level: Option<&'a BigRational>,
    runners: Vec<Runner<'a>>,
    seconds: f64,
}

/// Narrows until all is closed. Otherwise the error is a limit's.
pub(super) fn run(scope: &Scope, findings: &Findings, budget: &Budget) -> Result<()> {
    let mut open = Vec::new();
    for subject in scope.subjects(budget)? {
        let runners = subject.methods.into_iter().map(Runner::new).collect();
        open.push(Candidates { level: subject.level, runners, seconds: 0.0 });
    }
    let trial = budget
        .time_left()
        .map_or(LONGEST_TRIAL, |left| left / TRIAL_PARTS / open.len().max(1) as u32);
    let trial = trial.min(LONGEST_TRIAL).as_secs_f64();
    loop {
        open.retain(|candidates| {
            candidates.level.is_none_or(|level| !findings.is_closed_at(level))
        });
        if open.is_empty() {
            return Ok(());
        }
        let running =
            open.iter().filter(|candidates| !candidates.runners.is_empty()).count().max(1);
        let share = budget.time_left().map_or(f64::INFINITY, |left| left.as_secs_f64());
        let unfinished = open.iter_mut().filter(|candidates| !candidates.runners.is_empty());
        let Some(candidates) = unfinished.min_by(|a, b| a.seconds.total_cmp(&b.seconds)) else {
            return Err(Error::too_large("no method can narrow the interval further"));
        };
        let Some(rows) = candidates.next_round(trial, PLANNED * share / running as f64, budget)?
        else {
            continue;
        };
        // Once the highest value met is closed, no probability is left for any that was not met.
        let is_complete = !rows.is_empty() && rows.iter().all(|(_, row)| row.is_closed());
        if candidates.level.is_none() && is_complete {
            findings.settle(rows);
            return Ok(());
        }
        findings.add(rows);
    }
}

impl Candidates<'_> {
    /// The result of one more round, unless a limit other than the time stopped it.
    fn next_round(&mut self, trial: f64, allowed: f64, budget: &Budget) -> Result<Option<Rows>> {
        let at = self.choose(trial);
        let start = Instant::now();
        let result = self.runners[at].round(allowed, budget);
        self.seconds += start.elapsed().as_secs_f64();
        match budget.or_fall_back(result)? {
            Some(Some(rows)) => return Ok(Some(rows)),
            Some(None) => drop(self.runners.remove(at)),
            None => {}
        }
        Ok(None)
    }

    /// One that is on trial, or else the best.
    fn choose(&self, trial: f64) -> usize {
        let rank = |&at: &usize| match &self.runners[at].last {
            None => (0, 0.0),
            Some(round) if round.seconds < trial => (1, round.seconds),
            Some(round) => (2, round.width),
        };
        let order = |a: &usize, b: &usize| rank(a).partial_cmp(&rank(b));
        let by_rank = |a: &usize, b: &usize| order(a, b).unwrap_or(a.cmp(b));
        (0..self.runners.len()).min_by(by_rank).unwrap_or(0)
    }
}

impl<'a> Runner<'a> {
    fn new(method: Method<'a>) -> Self {
        Self { method, last: None, exponent: 1.0, too_much: usize::MAX as f64 }
    }

    /// `None` if no effort is left to try.
    fn round(&mut self, allowed: f64, budget: &Budget) -> Result<Option<Rows>> {
        let Some(effort) = self.next_effort(allowed) else { return Ok(None) };
        let start = Instant::now();
        let rows =
            (self.method)(effort as usize, budget).inspect_err(|_| self.too_much = effort)?;
        let seconds = start.elapsed().as_secs_f64();
        if let Some(last) = &self.last {
            let exponent = (seconds / last.seconds).ln() / (effort / last.effort).ln();
            self.exponent = if exponent > 1.0 { exponent.min(2.0) } else { 1.0 };
        }
        let widths: f64 = rows.iter().map(|(_, enclosure)| enclosure.width()).sum();
        let width = if rows.is_empty() { 1.0 } else { widths / rows.len() as f64 };
        self.last = Some(Round { effort, seconds, width });
        Ok(Some(rows))
    }

    fn next_effort(&self, allowed: f64) -> Option<f64> {
        let Some(last) = &self.last else {
            return Some(FIRST_EFFORT as f64).filter(|&first| first < self.too_much);
        };
        let room = allowed / last.seconds;
        let growth = if room > LAST_GROWTH { GROWTH } else { room.max(LEAST_GROWTH) };
        let wanted = last.effort * growth.powf(self.exponent.recip());
        if wanted * WORTH_RETRYING < self.too_much {
            return Some(wanted);
        }
        let between = (last.effort * self.too_much).sqrt();
        (between > WORTH_RETRYING * last.effort).then_some(between)
    }
}
