//! What has been proved so far of each level.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use num_rational::BigRational;
use num_traits::One;

use crate::base::interval::Interval;

/// An interval is closed when rounding may account for its width: this part of its value.
const CLOSED: f64 = 1e-13;

/// Intervals that hold the chances of an event and of its complement. The smaller keeps its digits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Enclosure {
    pub reliability: Interval,
    pub unreliability: Interval,
}

impl Enclosure {
    pub(super) const ANY: Self = Self { reliability: Interval::ANY, unreliability: Interval::ANY };

    /// Whether only rounding is left.
    pub fn is_closed(self) -> bool {
        let is_closed = |it: Interval| it.width() <= CLOSED * it.upper + f64::MIN_POSITIVE;
        is_closed(self.reliability) && is_closed(self.unreliability)
    }

    pub(super) fn width(self) -> f64 {
        self.reliability.width().min(self.unreliability.width())
    }

    pub(super) fn opposite(self) -> Self {
        Self { reliability: self.unreliability, unreliability: self.reliability }
    }

    /// What two enclosures of one event prove together.
    pub(super) fn intersection(self, other: Self) -> Self {
        let reliability = self.reliability.intersection(other.reliability);
        let unreliability = self.unreliability.intersection(other.unreliability);
        Self {
            reliability: reliability.intersection(unreliability.complement()),
            unreliability: unreliability.intersection(reliability.complement()),
        }
    }

    /// What this proves of an event that holds ours.
    fn for_larger_event(self) -> Self {
        Self {
            reliability: Interval { upper: 1.0, ..self.reliability },
            unreliability: Interval { lower: 0.0, ..self.unreliability },
        }
    }

    fn for_smaller_event(self) -> Self {
        self.opposite().for_larger_event().opposite()
    }
}

/// Some levels, lowest first, with an enclosure for each.
pub(super) type Rows = Vec<(BigRational, Enclosure)>;

/// Shared by the methods that run side by side.
pub(super) struct Findings(Mutex<State>);

struct State {
    levels: BTreeMap<BigRational, Enclosure>,
    /// Whether the system has no other levels, and has all of these.
    is_final: bool,
}

impl Findings {
    pub fn new(levels: Vec<BigRational>) -> Self {
        let levels = levels.into_iter().map(|level| (level, Enclosure::ANY)).collect();
        Self(Mutex::new(State { levels, is_final: false }))
    }

    pub fn add(&self, rows: Rows) {
        let mut state = self.state();
        if state.is_final {
            return;
        }
        for (level, enclosure) in rows {
            let known = state.levels.entry(level).or_insert(Enclosure::ANY);
            *known = known.intersection(enclosure);
        }
    }

    /// Drops all else, for closed enclosures of all the levels.
    pub fn settle(&self, rows: Rows) {
        *self.state() = State { levels: rows.into_iter().collect(), is_final: true };
    }

    pub fn is_closed_at(&self, level: &BigRational) -> bool {
        self.state().levels.get(level).is_some_and(|enclosure| enclosure.is_closed())
    }

    /// The result, with room for a relative `error` in the probability of each state of the system.
    pub fn into_levels(self, error: f64) -> Rows {
        let mut rows: Rows = std::mem::take(&mut self.state().levels).into_iter().collect();
        if rows.is_empty() {
            rows.push((BigRational::one(), Enclosure::ANY));
        }
        // Each level's event lies within the one before.
        for at in 1..rows.len() {
            rows[at].1 = rows[at].1.intersection(rows[at - 1].1.for_smaller_event());
        }
        for at in (1..rows.len()).rev() {
            rows[at - 1].1 = rows[at - 1].1.intersection(rows[at].1.for_larger_event());
        }
        if error > 0.0 {
            for (_, enclosure) in &mut rows {
                let reliability = enclosure.reliability.widened(error);
                let unreliability = enclosure.unreliability.widened(error);
                *enclosure = Enclosure::ANY.intersection(Enclosure { reliability, unreliability });
            }
        }
        rows
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
