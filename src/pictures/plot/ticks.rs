//! Round numbers, for an axis or a legend.

/// A number this close to a tick, in steps, differs from it only by rounding.
const ROUNDING: f64 = 1e-6;

/// The whole multiples of 1, 2 or 5 times a power of ten.
#[derive(Clone, Copy)]
pub(super) struct Step {
    digit: i64,
    pub exponent: i32,
}

impl Step {
    /// The finest that fits at most `most` times into `span`, which is positive.
    pub fn for_span(span: f64, most: usize) -> Self {
        let least = span / most as f64;
        let exponent = least.log10().floor() as i32;
        let mut steps = [1, 2, 5].into_iter().map(|digit| Self { digit, exponent });
        let found = steps.find(|step| step.times(1) >= least * (1.0 - ROUNDING));
        found.unwrap_or(Self { digit: 1, exponent: exponent + 1 })
    }

    /// The float that is nearest to so many steps, and so prints as a short decimal.
    pub fn times(self, count: i64) -> f64 {
        format!("{}e{}", count * self.digit, self.exponent).parse().unwrap_or(f64::NAN)
    }

    /// The most steps that do not pass `number`.
    pub fn below(self, number: f64) -> i64 {
        (number / self.times(1) + ROUNDING).floor() as i64
    }

    /// The fewest steps that reach `number`.
    pub fn above(self, number: f64) -> i64 {
        -self.below(-number)
    }
}
