//! Proven intervals around the reliability, in the time that a budget gives.
//!
//! The exact compilation races methods that give up the unlikely part of the work, and give up less
//! in each round. Every round proves an *enclosure*, and the answer is the intersection of them all.
//! So the work can be stopped at any point, by the clock, the memory limit or the user.

mod findings;
mod masses;
mod narrowing;
mod subjects;
#[cfg(test)]
mod tests;
mod union;

use std::time::Duration;

use num_rational::BigRational;

use crate::base::budget::{Contestant, Finish};
use crate::system::{System, distributions};
use crate::{Budget, Result};

use findings::{Enclosure, Findings};
use subjects::Scope;

/// One of the stages before the race: a part of the time, and no more than `longest`.
struct Slice {
    parts: u32,
    longest: Duration,
}

/// Most systems are compiled within this.
const GLANCE: Slice = Slice { parts: 100, longest: Duration::from_millis(30) };
/// This gives an early interruption something to report.
const FIRST_BOUNDS: Slice = Slice { parts: 50, longest: Duration::from_millis(100) };
/// In the race the exact compilation has one thread and one builder. Here it has them all.
const FULL_ATTEMPT: Slice = Slice { parts: 12, longest: Duration::from_secs(2) };

impl Slice {
    fn of(&self, budget: &Budget) -> Budget {
        let share = budget.time_left().map_or(self.longest, |left| left / self.parts);
        budget.ending_in(share.min(self.longest))
    }
}

impl System {
    /// An enclosure for one `level` or for all, lowest first. No limit of the budget is an error.
    ///
    /// If the levels themselves are out of reach, they are those that the work has met.
    pub(crate) fn enclosures(
        &self,
        level: Option<&BigRational>,
        budget: &Budget,
    ) -> Result<Vec<(BigRational, Enclosure)>> {
        let distributions = distributions(self.components(), false)?;
        let scope = Scope::new(self, level, &distributions, budget)?;
        let findings = Findings::new(scope.known_levels());
        let exactly = |budget: &Budget| scope.close(&findings, budget);
        let by_rounds = |budget: &Budget| narrowing::run(&scope, &findings, budget);
        let race = || {
            let contestants = vec![Contestant::new(1, by_rounds), Contestant::new(1, exactly)];
            budget.race(Finish::First, 0, contestants)
        };
        let _is_closed = is_finished(exactly(&GLANCE.of(budget)))?
            || is_finished(by_rounds(&FIRST_BOUNDS.of(budget)))?
            || is_finished(exactly(&FULL_ATTEMPT.of(budget)))?
            || is_finished(race())?;
        Ok(findings.into_levels(scope.input_error()))
    }
}

fn is_finished(stage: Result<()>) -> Result<bool> {
    match stage {
        Ok(()) => Ok(true),
        Err(error) if error.is_limit() => Ok(false),
        Err(error) => Err(error),
    }
}
