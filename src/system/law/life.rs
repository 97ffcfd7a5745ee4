//! The laws of a component that either works or has failed, and works at first.

use super::model::{Fall, Law, Repairs};
use super::range::{check_positive, check_rate};
use crate::{Budget, Result};

/// A constant rate of failure, and one of repair.
#[derive(Debug)]
pub(crate) struct Exponential {
    rate: f64,
    repair_rate: f64,
}

impl Exponential {
    /// With a `repair_rate` of 0, a failure is final.
    pub fn new(rate: f64, repair_rate: f64) -> Result<Self> {
        Ok(Self {
            rate: check_rate(rate, "the rate")?,
            repair_rate: check_rate(repair_rate, "the repair rate")?,
        })
    }

    /// The states at any time up to infinity.
    fn states(&self, time: f64, repairs: Repairs) -> Vec<f64> {
        if self.rate == 0.0 {
            return vec![0.0, 1.0];
        }
        let repair_rate = if repairs == Repairs::On { self.repair_rate } else { 0.0 };
        let total = self.rate + repair_rate;
        let failed_at_last = self.rate / total;
        let working_at_last = repair_rate / total;
        let failed = failed_at_last * -(-total * time).exp_m1();
        let working = working_at_last + failed_at_last * (-total * time).exp();
        vec![failed, working.min(1.0)]
    }
}

impl Law for Exponential {
    fn states_at(&self, time: f64, repairs: Repairs, _: &Budget) -> Result<Vec<f64>> {
        Ok(self.states(time, repairs))
    }

    fn states_in_the_long_run(&self, repairs: Repairs, _: &Budget) -> Result<Vec<f64>> {
        Ok(self.states(f64::INFINITY, repairs))
    }

    fn falls(&self, states: &[f64]) -> Option<Vec<Fall>> {
        Some(vec![Fall::failure(states[1] * self.rate)])
    }

    fn has_repair(&self) -> bool {
        self.repair_rate > 0.0
    }
}

/// A life that outlasts `t` with the probability `exp(-(t / scale)^shape)`.
#[derive(Debug)]
pub(crate) struct Weibull {
    shape: f64,
    scale: f64,
}

impl Weibull {
    pub fn new(shape: f64, scale: f64) -> Result<Self> {
        Ok(Self {
            shape: check_positive(shape, "the shape")?,
            scale: check_positive(scale, "the scale")?,
        })
    }
}

impl Law for Weibull {
    fn states_at(&self, time: f64, _: Repairs, _: &Budget) -> Result<Vec<f64>> {
        let ratio = time / self.scale;
        // A small shape brings a ratio that no float holds back into range.
        let hazard = if ratio.is_normal() {
            ratio.powf(self.shape)
        } else {
            (self.shape * (time.ln() - self.scale.ln())).exp()
        };
        Ok(vec![-(-hazard).exp_m1(), (-hazard).exp()])
    }

    fn states_in_the_long_run(&self, _: Repairs, _: &Budget) -> Result<Vec<f64>> {
        Ok(vec![1.0, 0.0])
    }

    fn falls(&self, _: &[f64]) -> Option<Vec<Fall>> {
        Some(Vec::new())
    }

    fn has_repair(&self) -> bool {
        false
    }

    fn sensitivity(&self) -> f64 {
        self.shape.max(1.0)
    }
}
