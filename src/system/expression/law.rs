//! A number as the probability of an event: its value at the mission time, and its law.

use std::sync::{Arc, OnceLock};

use super::limit::limits;
use super::program::Program;
use super::random::Random;
use super::term::Term;
use super::trend::never_falls;
use super::wide::Wide;
use super::{Known, Number};
use crate::system::Component;
use crate::system::law::{Fall, Law, Repairs};
use crate::{Budget, Distribution, Error, Result};

/// The probabilities of an event that makes a component fail.
#[derive(Clone)]
pub(crate) struct Failure {
    distribution: Distribution,
    is_rounded: bool,
    /// `None` if the time does not matter.
    law: Option<Arc<dyn Law>>,
    /// `None` unless it depends on a deviate that is to be drawn.
    random: Option<Arc<Random>>,
}

impl Failure {
    pub fn new(probability: &Number, budget: &Budget) -> Result<Self> {
        Self::with(probability, Origin::Event, budget)
    }

    /// Of an event in the expansion of a common-cause group.
    pub fn share(probability: &Number, budget: &Budget) -> Result<Self> {
        Self::with(probability, Origin::Share, budget)
    }

    fn with(probability: &Number, origin: Origin, budget: &Budget) -> Result<Self> {
        let value = probability.value()?;
        let distribution = Distribution::binary(value.rational.clone())?.reversed();
        let mut failure =
            Self { distribution, is_rounded: value.is_rounded, law: None, random: None };
        if let Known::Varying { term, .. } = &*probability.0 {
            let program = Program::compile(term, Repairs::On, budget)?;
            if program.has_draws() {
                failure.random = Some(Arc::new(Random(program)));
            } else {
                failure.law = Some(Arc::new(Curve::new(program, term, origin, budget)?));
            }
        }
        Ok(failure)
    }

    /// The component that works while the event of this name does not occur.
    pub fn component(&self, name: String) -> Component {
        let mut component = Component::new(name, 1);
        component.set_distribution(self.distribution.clone());
        component.is_rounded = self.is_rounded;
        component.law = self.law.clone();
        component.random = self.random.clone();
        component
    }
}

/// A number that multiplies a probability, and may pass 1.
pub(crate) struct Factor {
    /// At the mission time.
    pub value: f64,
    pub has_law: bool,
    pub random: Option<Random>,
}

impl Factor {
    pub const ONE: Self = Self { value: 1.0, has_law: false, random: None };

    pub fn new(number: &Number, budget: &Budget) -> Result<Self> {
        let random = Some(Random::new(number, budget)?).filter(|random| random.0.has_draws());
        Ok(Self { value: number.float()?, has_law: number.varies() && random.is_none(), random })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Origin {
    Event,
    Share,
}

/// A probability as a function of the time.
#[derive(Debug)]
struct Curve {
    origin: Origin,
    as_written: Program,
    /// If that is another.
    without_repairs: Option<Program>,
    repair_rate: Option<f64>,
    /// Whether it is proved not to fall without repairs. Most questions never ask.
    never_falls: OnceLock<bool>,
}

impl Curve {
    fn new(as_written: Program, term: &Term, origin: Origin, budget: &Budget) -> Result<Self> {
        let without_repairs =
            as_written.has_repair.then(|| Program::compile(term, Repairs::Off, budget));
        let without_repairs = without_repairs.transpose()?;
        let repair_rate = term.repair_rate();
        Ok(Self { origin, as_written, without_repairs, repair_rate, never_falls: OnceLock::new() })
    }

    fn program(&self, repairs: Repairs, budget: &Budget) -> Result<&Program> {
        if repairs == Repairs::On {
            return Ok(&self.as_written);
        }
        let program = self.without_repairs.as_ref().unwrap_or(&self.as_written);
        if self.never_falls.get().is_none() {
            let is_proved = never_falls(program, budget)?;
            self.never_falls.get_or_init(|| is_proved);
        }
        if self.never_falls.get() == Some(&true) {
            return Ok(program);
        }
        Err(refusal("may fall with time even without repairs, so it is not that of a life"))
    }
}

pub(super) const SAWTOOTH_IN_THE_LONG_RUN: &str = "has no known limit in the long run, as it is \
    tested periodically; give a mission time, over which `availability --average` gives the mean";

/// The system puts the name of the event before this.
pub(super) fn refusal(cause: &str) -> Error {
    Error::input(format!("its probability {cause}"))
}

/// `when` is only called for an error.
fn states(probability: Wide, when: impl Fn() -> String) -> Result<Vec<f64>> {
    let failed = probability.float();
    let working = probability.complement();
    if probability.is_undefined() {
        return Err(refusal(&format!("is not defined {}", when())));
    }
    if failed.min(working) < -Wide::ROUNDING {
        return Err(refusal(&format!("is {failed:?} {}, which is not between 0 and 1", when())));
    }
    // Adding 0 removes the sign of a zero.
    Ok(vec![failed.clamp(0.0, 1.0) + 0.0, working.clamp(0.0, 1.0) + 0.0])
}

fn result(values: &[Wide]) -> Wide {
    values.last().copied().unwrap_or(Wide::UNDEFINED)
}

impl Law for Curve {
    fn states_at(&self, time: f64, repairs: Repairs, budget: &Budget) -> Result<Vec<f64>> {
        let values = self.program(repairs, budget)?.values_at(time, budget)?;
        states(result(&values), || format!("at the time {time:?}"))
    }

    fn states_in_the_long_run(&self, repairs: Repairs, budget: &Budget) -> Result<Vec<f64>> {
        let limit = result(&limits(self.program(repairs, budget)?));
        if limit.is_undefined() {
            return Err(refusal(match repairs {
                Repairs::On if self.has_tests() => SAWTOOTH_IN_THE_LONG_RUN,
                Repairs::On => "has no known limit in the long run; give a mission time",
                Repairs::Off => "has no known limit in the long run",
            }));
        }
        states(limit, || "in the long run".to_owned())
    }

    /// In the long run, an event begins as often as it ends.
    fn falls(&self, states: &[f64]) -> Option<Vec<Fall>> {
        match self.repair_rate {
            Some(rate) => Some(vec![Fall::failure(states[0] * rate)]),
            None => states.contains(&0.0).then(Vec::new),
        }
    }

    fn has_repair(&self) -> bool {
        self.without_repairs.is_some()
    }

    fn has_tests(&self) -> bool {
        self.as_written.has_tests()
    }

    fn phase_at(&self, time: f64, budget: &Budget) -> Result<Vec<f64>> {
        self.as_written.phase_at(time, budget)
    }

    fn is_share(&self) -> bool {
        self.origin == Origin::Share
    }

    /// A fault tree means its expressions as they are written.
    fn repairs_in_a_mission(&self) -> Repairs {
        Repairs::On
    }
}
