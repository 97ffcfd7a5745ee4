//! What every law offers.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;

use crate::{Budget, Result};

/// Whether a component may move to a better state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Repairs {
    Off,
    On,
}

/// A move to a worse state, and how often it is made in a unit of time.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fall {
    pub from: usize,
    pub to: usize,
    pub frequency: f64,
}

impl Fall {
    /// That of a component with two states.
    pub fn failure(frequency: f64) -> Self {
        Self { from: 1, to: 0, frequency }
    }
}

/// The probabilities of a component's states 0, 1, ... at each time.
pub(crate) trait Law: Debug + Send + Sync + RefUnwindSafe {
    /// At a time that is finite and not negative. With repairs off, the probability of reaching a
    /// state never rises with the time.
    fn states_at(&self, time: f64, repairs: Repairs, budget: &Budget) -> Result<Vec<f64>>;

    /// In the limit, or an error if there is none. Only an impossible state has 0.
    fn states_in_the_long_run(&self, repairs: Repairs, budget: &Budget) -> Result<Vec<f64>>;

    /// In the long run with repairs, when the probabilities are `states`. `None` if the law does
    /// not tell.
    fn falls(&self, states: &[f64]) -> Option<Vec<Fall>>;

    /// Whether repairs change anything.
    fn has_repair(&self) -> bool;

    /// Whether periodic tests make a sawtooth of its probabilities with repairs.
    fn has_tests(&self) -> bool {
        false
    }

    /// Whole numbers, such as that of the tests so far, of which one changes wherever the
    /// probabilities with repairs jump.
    fn phase_at(&self, _time: f64, _budget: &Budget) -> Result<Vec<f64>> {
        Ok(Vec::new())
    }

    /// The repairs that count for the reliability at a mission time.
    fn repairs_in_a_mission(&self) -> Repairs {
        Repairs::Off
    }

    /// Whether this is a share of the probability of a common-cause group. Such a model is meant
    /// for small probabilities.
    fn is_share(&self) -> bool {
        false
    }

    /// How many times more than an exponential life this law magnifies rounding errors.
    fn sensitivity(&self) -> f64 {
        1.0
    }
}
