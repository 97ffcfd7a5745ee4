//! The law of a component with a `test_interval`, which is a plain case of `periodic-test`.

use super::law::{SAWTOOTH_IN_THE_LONG_RUN, refusal};
use super::periodic::{PeriodicTest, since_test, tests_before};
use super::wide::Wide;
use crate::system::law::{Exponential, Fall, Law, Repairs};
use crate::{Budget, Result};

/// An exponential life whose end is hidden until the next test. Tests take no time and miss
/// nothing, and the first comes after one interval.
#[derive(Debug)]
pub(crate) struct Tested {
    rate: f64,
    /// `None` if a failure is mended as soon as it is found.
    repair_rate: Option<f64>,
    interval: Wide,
    unrepaired: Exponential,
}

impl Tested {
    /// All numbers are positive.
    pub fn new(rate: f64, repair_rate: Option<f64>, interval: f64) -> Result<Self> {
        let unrepaired = Exponential::new(rate, 0.0)?;
        Ok(Self { rate, repair_rate, interval: interval.into(), unrepaired })
    }

    fn with_repair(&self, repair_rate: f64) -> PeriodicTest<Wide> {
        PeriodicTest {
            rate: self.rate.into(),
            rate_in_test: Wide::ZERO,
            repair_rate: repair_rate.into(),
            interval: self.interval,
            first_test: self.interval,
            harm: Wide::ZERO,
            duration: Wide::ZERO,
            availability_in_test: Wide::ONE,
            coverage: Wide::ONE,
            bad_restart: Wide::ZERO,
        }
    }
}

impl Law for Tested {
    fn states_at(&self, time: f64, repairs: Repairs, budget: &Budget) -> Result<Vec<f64>> {
        let age = match (repairs, self.repair_rate) {
            (Repairs::Off, _) => time,
            (Repairs::On, None) => since_test(time.into(), self.interval, self.interval).float(),
            (Repairs::On, Some(repair_rate)) => {
                let failed = self.with_repair(repair_rate).unavailability(time.into());
                return Ok(vec![failed.float(), failed.complement()]);
            }
        };
        self.unrepaired.states_at(age, Repairs::Off, budget)
    }

    fn states_in_the_long_run(&self, repairs: Repairs, budget: &Budget) -> Result<Vec<f64>> {
        match repairs {
            Repairs::Off => self.unrepaired.states_in_the_long_run(repairs, budget),
            Repairs::On => Err(refusal(SAWTOOTH_IN_THE_LONG_RUN)),
        }
    }

    fn falls(&self, _: &[f64]) -> Option<Vec<Fall>> {
        None
    }

    fn has_repair(&self) -> bool {
        true
    }

    fn has_tests(&self) -> bool {
        true
    }

    fn phase_at(&self, time: f64, _: &Budget) -> Result<Vec<f64>> {
        Ok(vec![tests_before(time.into(), self.interval, self.interval)])
    }
}
