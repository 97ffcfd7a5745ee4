//! The time of the method that a user gets, beside that of each method forced.

use std::time::{Duration, Instant};

use crate::base::trials::Forced;
use crate::resolution::{self, Characteristic};
use crate::{Budget, Error, ErrorKind, Grading, MonomialIdeal, Result, duality, hilbert};

/// A run is repeated as often as fits into this time, and the best counts.
const REPEATED_FOR: Duration = Duration::from_millis(100);
const MOST_RUNS: usize = 10;

/// A method's name, and its time if it answered.
type Timing = (&'static str, Option<Duration>);

/// Times the `hilbert` numerator, the size of the `dual` or the `betti` table. The chosen method
/// comes first, and has the time `limit`. Each other is stopped once it cannot be best.
/// It exists to measure how well methods are chosen.
#[doc(hidden)]
pub fn time_methods(question: &str, ideal: &MonomialIdeal, limit: Duration) -> Result<Vec<Timing>> {
    let grading = &Grading::standard(ideal.variables().len());
    let field = Characteristic::ZERO;
    match question {
        "hilbert" => {
            let chosen = |budget: &Budget| Ok(hilbert::numerator(ideal, budget)?.into_terms());
            time_each(chosen, hilbert::graded_methods(ideal, grading), limit)
        }
        "dual" => {
            let count = |found: duality::Components, budget: &Budget| found.count(budget);
            let forced = duality::methods(ideal).into_iter().map(|it| it.and_then(count)).collect();
            time_each(|budget| ideal.dual_count(budget), forced, limit)
        }
        "betti" => {
            let chosen = |budget: &Budget| resolution::tally(ideal, grading, field, budget);
            time_each(chosen, resolution::methods(ideal, grading, field), limit)
        }
        _ => Err(Error::input(format!("{question} is not hilbert, dual or betti"))),
    }
}

fn time_each<'a, T: PartialEq + 'a>(
    chosen: impl Fn(&Budget) -> Result<T> + 'a,
    mut methods: Vec<Forced<'a, T>>,
    mut limit: Duration,
) -> Result<Vec<Timing>> {
    methods.insert(0, Forced::new("chosen", move |budget| chosen(budget).map(Some)));
    let mut first_answer = None;
    let mut timings = Vec::new();
    for method in methods {
        let mut best = None;
        let began = Instant::now();
        for _ in 0..MOST_RUNS {
            let start = Instant::now();
            let answer = match method.run(&Budget::default().with_time_limit(limit)) {
                Err(error) if error.is_limit() => None,
                other => other?,
            };
            let Some(answer) = answer else { break };
            let time = start.elapsed().min(best.unwrap_or(Duration::MAX));
            best = Some(time);
            if first_answer.as_ref().is_some_and(|first| *first != answer) {
                let message = format!("{} gives another answer", method.name);
                return Err(Error::new(ErrorKind::Internal, message));
            }
            first_answer = Some(answer);
            if began.elapsed() > REPEATED_FOR {
                break;
            }
        }
        limit = match best {
            // A first run is slower than the best of several, and must not be cut off for that.
            Some(best) => limit.min(best + best / 2),
            // Where the chosen method was stopped, only one that is twice as fast tells anything.
            None if timings.is_empty() => limit / 2,
            None => limit,
        };
        timings.push((method.name, best));
    }
    Ok(timings)
}
