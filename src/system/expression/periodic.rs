//! A component whose failures stay hidden until a periodic test finds them.
//!
//! It is working, failed or in repair. A test and the time up to the next each move it between
//! these states by a matrix, and many periods are a power of the product. Entries are only
//! multiplied and added, so small ones keep their digits.
//!
//! The moves are those that SCRAM takes from the format's Markov graphs. A test passes over a
//! component in repair, and finds the failures that it causes as well as the older ones.

use std::array::from_fn;

use super::wide::Wide;

const WORKING: usize = 0;
const FAILED: usize = 1;
const IN_REPAIR: usize = 2;

type States = [f64; 3];
/// For each state, the probabilities of the states that follow.
type Moves = [States; 3];

/// Times that differ by this fraction differ only by the rounding of their decimals.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// The arguments of `periodic-test` before the time, in their order.
#[derive(Clone, Copy)]
pub(crate) struct PeriodicTest<T> {
    pub rate: T,
    pub rate_in_test: T,
    pub repair_rate: T,
    pub interval: T,
    pub first_test: T,
    /// The probability that the start of a test makes it fail.
    pub harm: T,
    pub duration: T,
    /// Not 0 if it can be used during a test.
    pub availability_in_test: T,
    /// The probability that a test finds a failure.
    pub coverage: T,
    /// The probability that it is failed when a repair ends.
    pub bad_restart: T,
}

/// How many arguments come before the time.
pub(super) const PARAMETERS: usize = 10;

impl<T: Clone> PeriodicTest<T> {
    /// From at least [`PARAMETERS`] arguments.
    pub fn from_arguments(arguments: &[T]) -> Self {
        let [
            rate,
            rate_in_test,
            repair_rate,
            interval,
            first_test,
            harm,
            duration,
            availability_in_test,
            coverage,
            bad_restart,
        ] = from_fn(|at| arguments[at].clone());
        Self {
            rate,
            rate_in_test,
            repair_rate,
            interval,
            first_test,
            harm,
            duration,
            availability_in_test,
            coverage,
            bad_restart,
        }
    }

    pub(super) fn arguments<'a>(&'a self, time: &'a T) -> [&'a T; PARAMETERS + 1] {
        [
            &self.rate,
            &self.rate_in_test,
            &self.repair_rate,
            &self.interval,
            &self.first_test,
            &self.harm,
            &self.duration,
            &self.availability_in_test,
            &self.coverage,
            &self.bad_restart,
            time,
        ]
    }
}

/// Where a time lies in the schedule of tests.
struct Phase {
    whole_periods: f64,
    since_test_began: f64,
}

impl Phase {
    /// `None` up to the first test.
    fn at(time: f64, interval: f64, first_test: f64) -> Option<Self> {
        let since_first = time - first_test;
        let rounding = ROUNDING * time;
        if since_first <= rounding {
            return None;
        }
        let rest = since_first % interval;
        let is_at_test = rest.min(interval - rest) <= rounding;
        let since_test_began = if is_at_test { 0.0 } else { rest };
        let whole_periods = ((since_first - since_test_began) / interval).round().min(f64::MAX);
        Some(Self { whole_periods, since_test_began })
    }
}

/// The time since the last test that lies before `time`, or since the start.
pub(super) fn since_test(time: Wide, interval: Wide, first_test: Wide) -> Wide {
    if time.float().is_infinite() {
        return Wide::UNDEFINED;
    }
    match Phase::at(time.float(), interval.float(), first_test.float()) {
        None => time,
        Some(phase) if phase.since_test_began == 0.0 => interval,
        Some(phase) => phase.since_test_began.into(),
    }
}

/// How many tests lie before `time`, as [`since_test`] counts them.
pub(super) fn tests_before(time: Wide, interval: Wide, first_test: Wide) -> f64 {
    let phase = Phase::at(time.float(), interval.float(), first_test.float());
    phase.map_or(0.0, |phase| phase.whole_periods + f64::from(phase.since_test_began > 0.0))
}

fn after(states: States, moves: &Moves) -> States {
    from_fn(|to| states.iter().zip(moves).map(|(chance, row)| chance * row[to]).sum())
}

/// Rows are scaled to the sum 1, or each squaring would double their error.
fn followed_by(first: &Moves, second: &Moves) -> Moves {
    first.map(|row| {
        let product = after(row, second);
        let sum: f64 = product.iter().sum();
        product.map(|chance| chance / sum)
    })
}

fn after_repeating(mut states: States, mut moves: Moves, mut count: f64) -> States {
    while count >= 1.0 {
        let half = (count / 2.0).floor();
        if count > 2.0 * half {
            states = after(states, &moves);
        }
        moves = followed_by(&moves, &moves);
        count = half;
    }
    states
}

/// The probability of an event of the Poisson process that expects this many.
fn some_event(expected: f64) -> f64 {
    -(-expected).exp_m1()
}

impl PeriodicTest<Wide> {
    /// The probability that it cannot be used at `time`, which may be infinite.
    pub(super) fn unavailability(&self, time: Wide) -> Wide {
        let time = time.float();
        if time.is_infinite() {
            return self.in_the_long_run();
        }
        let states = self.states_at(time);
        Wide::of_chances(states[FAILED] + states[IN_REPAIR], states[WORKING])
    }

    /// How many tests have begun by `time`, and how many have ended.
    pub(super) fn phase(&self, time: Wide) -> [f64; 2] {
        let time = time.float();
        let Some(phase) = Phase::at(time, self.interval.float(), self.first_test.float()) else {
            return [0.0; 2];
        };
        let has_ended = self.time_since_end(&phase, time).is_some();
        [phase.whole_periods + 1.0, phase.whole_periods + f64::from(has_ended)]
    }

    /// `None` while the last test goes on.
    fn time_since_end(&self, phase: &Phase, time: f64) -> Option<f64> {
        Some(phase.since_test_began - self.duration.float()).filter(|&it| it > ROUNDING * time)
    }

    /// There is a limit only if the tests find nothing.
    fn in_the_long_run(&self) -> Wide {
        let can_fail = (self.rate > Wide::ZERO && self.duration < self.interval)
            || self.rate_in_test > Wide::ZERO
            || self.harm > Wide::ZERO;
        if can_fail && self.coverage == Wide::ZERO { Wide::ONE } else { Wide::UNDEFINED }
    }

    fn states_at(&self, time: f64) -> States {
        let first_test = self.first_test.float();
        let Some(phase) = Phase::at(time, self.interval.float(), first_test) else {
            return self.standby(time)[WORKING];
        };
        let duration = self.duration.float();
        let whole_test = self.test(duration);
        let period = followed_by(&whole_test, &self.standby(self.interval.float() - duration));
        let at_first_test = self.standby(first_test)[WORKING];
        let at_last_test = after_repeating(at_first_test, period, phase.whole_periods);
        if let Some(since_test_ended) = self.time_since_end(&phase, time) {
            return after(after(at_last_test, &whole_test), &self.standby(since_test_ended));
        }
        let mut begun_test = self.test(phase.since_test_began);
        if self.availability_in_test == Wide::ZERO {
            begun_test[WORKING] = [0.0, 1.0, 0.0];
        }
        after(at_last_test, &begun_test)
    }

    fn standby(&self, time: f64) -> Moves {
        let failures = self.rate.float() * time;
        [[(-failures).exp(), some_event(failures), 0.0], [0.0, 1.0, 0.0], self.repair(time)]
    }

    fn test(&self, time: f64) -> Moves {
        let failures = self.rate_in_test.float() * time;
        let unharmed = self.harm.complement();
        let survives = unharmed * (-failures).exp();
        let fails = self.harm.float() + unharmed * some_event(failures);
        let found = self.coverage.float();
        let missed = self.coverage.complement();
        [[survives, fails * missed, fails * found], [0.0, missed, found], self.repair(time)]
    }

    /// What becomes of a component in repair. Once it works, it can fail again.
    fn repair(&self, time: f64) -> States {
        let repairs = self.repair_rate.float() * time;
        let failures = self.rate.float() * time;
        let slower = repairs.min(failures);
        let gap = (repairs - failures).abs();
        // The mean of exp(-x) between the two, which has no pole at equal rates.
        let mean_decay = (-slower).exp() * if gap == 0.0 { 1.0 } else { some_event(gap) / gap };
        let works = repairs * mean_decay;
        let failed_again = (some_event(slower) - slower * mean_decay).max(0.0);
        let restarts = self.bad_restart.complement();
        let failed = self.bad_restart.float() * some_event(repairs) + restarts * failed_again;
        [restarts * works, failed, (-repairs).exp()]
    }
}
