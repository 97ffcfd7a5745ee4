//! Tells a value that a model converts by hand, and that would so be converted twice.
//!
//! Files for programs that ignore units divide a yearly rate by 8760, by 8766, or by 365 and then
//! by 24. No list of such factors is complete. So each value that has a unit carries the products of
//! its bare factors in either direction, and the directions in which we convert it. A large product in
//! such a direction is refused, whether it comes before our conversion or after. The two do not cancel,
//! or a line's length of 100 would hide a division by 8760.

use crate::{Error, Result};

/// Bare factors may change a value this many times in the direction of a conversion, which is less
/// than the days of a year.
const MAX_FACTOR: f64 = 300.0;
/// Logarithms that differ by less than this differ by rounding.
const ROUNDING: f64 = 1e-9;

/// What has been done to a value that has a unit.
#[derive(Clone, Copy, Default)]
pub(super) struct Scaling {
    /// The logarithm of the product of its bare factors below 1: the least among the terms of a sum.
    least: f64,
    /// Likewise for those above 1, the most.
    most: f64,
    /// Whether a conversion made it smaller, as from a rate per year to one per hour.
    is_shrunk: bool,
    /// Whether a conversion made it larger, as from years to hours.
    is_stretched: bool,
}

impl Scaling {
    /// That of a bare factor.
    pub fn by_hand(factor: f64) -> Self {
        let logarithm = if factor == 0.0 { 0.0 } else { factor.abs().ln() };
        Self { least: logarithm.min(0.0), most: logarithm.max(0.0), ..Self::default() }
    }

    /// That of a conversion which multiplies by a large number to this power.
    pub fn conversion(power: i32) -> Self {
        Self { is_shrunk: power < 0, is_stretched: power > 0, ..Self::default() }
    }

    pub fn inverse(self) -> Self {
        Self {
            least: -self.most,
            most: -self.least,
            is_shrunk: self.is_stretched,
            is_stretched: self.is_shrunk,
        }
    }

    pub fn pow(self, exponent: i32) -> Self {
        let base = if exponent < 0 { self.inverse() } else { self };
        let times = f64::from(exponent).abs();
        Self { least: base.least * times, most: base.most * times, ..base }
    }

    /// That of a sum, or of a choice between two values.
    pub fn alongside(self, other: Self) -> Self {
        Self {
            least: self.least.min(other.least),
            most: self.most.max(other.most),
            is_shrunk: self.is_shrunk || other.is_shrunk,
            is_stretched: self.is_stretched || other.is_stretched,
        }
    }

    /// That of a product, unless its bare factors seem to repeat a conversion.
    pub fn times(self, other: Self) -> Result<Self> {
        let least = self.least + other.least;
        let most = self.most + other.most;
        let product = Self { least, most, ..self.alongside(other) };
        let limit = MAX_FACTOR.ln() + ROUNDING;
        let (change, logarithm) = if product.is_shrunk && -least > limit {
            ("smaller", -least)
        } else if product.is_stretched && most > limit {
            ("larger", most)
        } else {
            return Ok(product);
        };
        Err(Error::input(format!(
            "factors without a unit make a value here {:.0} times {change}, which seems to convert \
             its unit by hand, though units are converted already; remove the factors or the \
             unit, or multiply them into the value if they are no conversion",
            logarithm.exp()
        )))
    }

    /// Whether the value has both a bare factor and a conversion.
    pub fn is_mixed(self) -> bool {
        (self.is_shrunk || self.is_stretched) && self.most.max(-self.least) > ROUNDING
    }
}
