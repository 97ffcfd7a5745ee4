//! The built-in laws: `exponential`, `GLM`, `Weibull` and `periodic-test`.
//!
//! Each ends with a time, and its rates and durations are brought into the unit of that time. A
//! law with repairs is given twice, as it is written and with nothing repaired.

use num_traits::One;

use super::Quantity;
use super::assumptions::{Assumption, Assumptions};
use super::unit::Unit;
use crate::system::expression::Domain::{NotNegative, Positive, Probability};
use crate::system::expression::{Function, Number, Operation, PeriodicTest};
use crate::{Error, Result};

const FAILURE_RATE: &str = "the failure rate";
const REPAIR_RATE: &str = "the repair rate";
const INTERVAL: &str = "the time between tests";
const FIRST_TEST: &str = "the time of the first test";

fn exponential(rate: &Number, time: &Number) -> Result<Number> {
    rate.times(time)?.map(Function::Exponential)
}

fn with_repairs(repaired: &Number, unrepaired: &Number) -> Result<Number> {
    Number::apply(Operation::Repairs, &[repaired, unrepaired])
}

fn tested(test: &PeriodicTest<Number>, time: &Number, unrepaired: Number) -> Result<Number> {
    let causes = [&test.rate, &test.rate_in_test, &test.harm];
    let is_always_in_use = test.availability_in_test.constant().is_some_and(One::is_one);
    if is_always_in_use && causes.into_iter().all(Number::is_always_zero) {
        return Ok(Number::whole(0));
    }
    if test.repair_rate.is_always_zero() || test.coverage.is_always_zero() {
        return Ok(unrepaired);
    }
    with_repairs(&Number::periodic_test(test, time)?, &unrepaired)
}

/// A law at one time. Its methods give the probability of the failure.
pub(crate) struct Life<'a> {
    /// For errors.
    name: &'a str,
    /// The time with its unit.
    clock: &'a Quantity,
    time: Number,
    /// Whether the time or a parameter is in years.
    has_years: bool,
    assumptions: &'a mut Assumptions,
}

impl<'a> Life<'a> {
    /// `parameters` are all the law's arguments but the time.
    pub fn new(
        name: &'a str,
        parameters: &[Quantity],
        clock: &'a Quantity,
        assumptions: &'a mut Assumptions,
    ) -> Result<Self> {
        let is_in_years = |it: &Quantity| it.unit.needs_conversion() && it.unit != Unit::FIT;
        let has_years = parameters.iter().chain([clock]).any(is_in_years);
        let time = clock.number.within(NotNegative, "the time")?;
        Ok(Self { name, clock, time, has_years, assumptions })
    }

    /// A rate, per the unit of the time. Errors call it `what`.
    fn rate(&mut self, rate: &Quantity, what: &'static str) -> Result<Number> {
        let mut tick = self.clock.with(Number::whole(1));
        if rate.unit == Unit::FIT && tick.unit == Unit::NONE {
            tick = tick.declared(Unit::HOURS)?;
        }
        // Beside years, a bare rate might be meant per year as well.
        let is_doubtful = rate.unit == Unit::NONE && !rate.fits_any_unit() && self.has_years;
        let fits = match (rate.unit, tick.unit) {
            (Unit::NONE, Unit::YEARS) => {
                self.assumptions.insert(Assumption::RatePerYear);
                true
            }
            _ if is_doubtful => false,
            (Unit::NONE, unit) | (unit, Unit::NONE) => !unit.needs_conversion(),
            _ => rate.unit.dimension() + tick.unit.dimension() == 0,
        };
        if !fits {
            return Err(Error::input(format!(
                "the rate has {} and the time has {}; give them units that cancel",
                rate.unit, tick.unit
            )));
        }
        if rate.unit == Unit::NONE {
            return rate.number.within(NotNegative, what);
        }
        rate.times(&tick)?.noted(self.assumptions).number.within(NotNegative, what)
    }

    /// A duration, in the unit of the time.
    fn duration(&mut self, duration: &Quantity) -> Result<Number> {
        if duration.fits_any_unit() {
            return Ok(duration.number.clone());
        }
        let units = [duration.unit, self.clock.unit];
        if !units.contains(&Unit::NONE) && duration.unit.dimension() == self.clock.unit.dimension()
        {
            let tick = self.clock.with(Number::whole(1));
            return Ok(duration.over(&tick)?.noted(self.assumptions).number);
        }
        // Beside years, a bare time might be meant in years as well.
        let is_in_hours = |unit: &Unit| [Unit::NONE, Unit::HOURS].contains(unit);
        if !self.has_years && units.iter().all(is_in_hours) {
            return Ok(duration.number.clone());
        }
        Err(Error::input(format!(
            "a duration in this `{}` has {} and the time has {}; give both a unit of time",
            self.name, duration.unit, self.clock.unit
        )))
    }

    fn chance(&self, chance: &Quantity, what: &'static str) -> Result<Number> {
        chance.bare(self.name)?.within(Probability, what)
    }

    pub fn exponential(&mut self, rate: &Quantity) -> Result<Number> {
        exponential(&self.rate(rate, FAILURE_RATE)?, &self.time)
    }

    /// Moves from the chance of a failure on demand towards the long run's.
    pub fn glm(
        &mut self,
        on_demand: &Quantity,
        rate: &Quantity,
        repair_rate: &Quantity,
    ) -> Result<Number> {
        let at_first = self.chance(on_demand, "the probability of a failure on demand")?;
        let rate = self.rate(rate, FAILURE_RATE)?;
        let repair_rate = self.rate(repair_rate, REPAIR_RATE)?;
        let survives = exponential(&rate, &self.time)?.complement()?;
        let unrepaired = at_first.complement()?.times(&survives)?.complement()?;
        if repair_rate.is_always_zero() {
            return Ok(unrepaired);
        }
        let one = Number::whole(1);
        let at_last = if rate.is_always_zero() {
            rate.clone()
        } else {
            let rate = rate.within(Positive, "a failure rate that is not always 0")?;
            one.over(&one.plus(&repair_rate.over(&rate)?)?)?
        };
        let progress = exponential(&rate.plus(&repair_rate)?, &self.time)?;
        let repaired = at_first.times(&progress.complement()?)?.plus(&at_last.times(&progress)?)?;
        Number::apply(Operation::Repairs, &[&repaired, &unrepaired, &repair_rate])
    }

    pub fn weibull(
        &mut self,
        scale: &Quantity,
        shape: &Quantity,
        shift: &Quantity,
    ) -> Result<Number> {
        let scale = self.duration(scale)?.within(Positive, "the scale of `Weibull`")?;
        let shape = shape.bare(self.name)?.within(Positive, "the shape of `Weibull`")?;
        let shift = self.duration(shift)?.within(NotNegative, "the time shift of `Weibull`")?;
        let since_shift = self.time.minus(&shift)?;
        let age = Number::apply(Operation::Maximum, &[&since_shift, &Number::whole(0)])?;
        Number::apply(Operation::Weibull, &[&age.over(&scale)?, &shape])
    }

    /// Tested periodically, where neither the test nor the repair takes time.
    pub fn instant_repair(
        &mut self,
        rate: &Quantity,
        interval: &Quantity,
        first_test: &Quantity,
    ) -> Result<Number> {
        let rate = self.rate(rate, FAILURE_RATE)?;
        let interval = self.duration(interval)?.within(Positive, INTERVAL)?;
        let first_test = self.duration(first_test)?.within(NotNegative, FIRST_TEST)?;
        let age = Number::apply(Operation::SinceTest, &[&self.time, &interval, &first_test])?;
        with_repairs(&exponential(&rate, &age)?, &exponential(&rate, &self.time)?)
    }

    /// Tested periodically, where only the repair takes time.
    pub fn instant_test(
        &mut self,
        rate: &Quantity,
        repair_rate: &Quantity,
        interval: &Quantity,
        first_test: &Quantity,
    ) -> Result<Number> {
        let test = PeriodicTest {
            rate: self.rate(rate, FAILURE_RATE)?,
            rate_in_test: Number::whole(0),
            repair_rate: self.rate(repair_rate, REPAIR_RATE)?,
            interval: self.duration(interval)?.within(Positive, INTERVAL)?,
            first_test: self.duration(first_test)?.within(NotNegative, FIRST_TEST)?,
            harm: Number::whole(0),
            duration: Number::whole(0),
            availability_in_test: Number::whole(1),
            coverage: Number::whole(1),
            bad_restart: Number::whole(0),
        };
        tested(&test, &self.time, exponential(&test.rate, &self.time)?)
    }

    pub fn full_test(&mut self, given: &PeriodicTest<Quantity>) -> Result<Number> {
        let interval = self.duration(&given.interval)?.within(Positive, INTERVAL)?;
        let duration =
            self.duration(&given.duration)?.within(Positive, "the duration of a test")?;
        let pause = interval.minus(&duration)?;
        let test = PeriodicTest {
            rate: self.rate(&given.rate, FAILURE_RATE)?,
            rate_in_test: self.rate(&given.rate_in_test, "the failure rate in a test")?,
            repair_rate: self.rate(&given.repair_rate, REPAIR_RATE)?,
            interval,
            first_test: self.duration(&given.first_test)?.within(NotNegative, FIRST_TEST)?,
            harm: self.chance(&given.harm, "the probability that a test causes a failure")?,
            duration: duration.provided(
                &pause,
                NotNegative,
                "the time between tests less their duration",
            )?,
            availability_in_test: given.availability_in_test.truth()?,
            coverage: self
                .chance(&given.coverage, "the probability that a test finds a failure")?,
            bad_restart: self.chance(&given.bad_restart, "the probability of a bad restart")?,
        };
        let blind_test = PeriodicTest { coverage: Number::whole(0), ..test.clone() };
        tested(&test, &self.time, Number::periodic_test(&blind_test, &self.time)?)
    }
}
