//! What the charts have in common.

use std::ops::Range;

use crate::{Error, ErrorKind};

pub(super) const SIZE: (u32, u32) = (760, 480);
pub(super) const FONT: (&str, u32) = ("sans-serif", 17);
/// Labels of numbers in this range are written without an exponent.
const PLAIN_NUMBERS: Range<f64> = 1e-2..1e6;

pub(super) type Drawn<T> = Result<T, Box<dyn std::error::Error>>;

pub(super) fn drawing_failure(cause: Box<dyn std::error::Error>) -> Error {
    Error::new(ErrorKind::Internal, format!("cannot draw the plot: {cause}"))
}

/// An axis is drawn in a power of ten, so that numbers of any size get round ticks.
pub(super) struct Unit {
    exponent: i32,
    is_plain: bool,
}

impl Unit {
    /// For an axis that ends at `last`, which is positive.
    pub fn for_range(last: f64) -> Self {
        let exponent = last.log10().floor().max(f64::MIN_10_EXP.into()) as i32;
        Self { exponent, is_plain: PLAIN_NUMBERS.contains(&last) }
    }

    pub fn count(&self, number: f64) -> f64 {
        number / 10f64.powi(self.exponent)
    }

    /// The label of the tick at so many units.
    pub fn label(&self, count: f64) -> String {
        // Going through the decimal drops the rounding of the tick.
        let number: f64 = format!("{count:.6}e{}", self.exponent).parse().unwrap_or(count);
        if self.is_plain || number == 0.0 { number.to_string() } else { format!("{number:e}") }
    }
}
