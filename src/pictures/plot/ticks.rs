//! Round numbers, for an axis or a legend.

/// A number this close to a tick, in steps, differs from it only by rounding.
const ROUNDING: f64 = 1e-6;

/// The whole multiples of 1, 2 or 5 times a power of ten.
#[derive(Clone, Copy)]
pub(super) struct Step {
    digit: i64,
    pub exponent: i32,
    /// That of one step.
    pub size: f64,
}

impl Step {
    fn new(digit: i64, exponent: i32) -> Self {
        Self { digit, exponent, size: nearest_float(digit, exponent) }
    }

    /// The finest that fits at most `most` times into `span`, which is positive.
    pub fn for_span(span: f64, most: usize) -> Self {
        let least = span / most as f64;
        let exponent = least.log10().floor() as i32;
        let mut steps = [1, 2, 5].into_iter().map(|digit| Self::new(digit, exponent));
        let found = steps.find(|step| step.size >= least * (1.0 - ROUNDING));
        found.unwrap_or_else(|| Self::new(1, exponent + 1))
    }

    /// The float that is nearest to so many steps, and so prints as a short decimal.
    pub fn times(self, count: i64) -> f64 {
        nearest_float(count * self.digit, self.exponent)
    }

    /// The most steps that do not pass `number`.
    pub fn below(self, number: f64) -> i64 {
        (number / self.size + ROUNDING).floor() as i64
    }

    /// The fewest steps that reach `number`.
    pub fn above(self, number: f64) -> i64 {
        -self.below(-number)
    }
}

fn nearest_float(digits: i64, exponent: i32) -> f64 {
    format!("{digits}e{exponent}").parse().unwrap_or(f64::NAN)
}
