//! A number as the unevaluated sum of two floats, in Dekker's arithmetic.
//!
//! The second float holds what the first rounds away, however small that is. So `1 - 1e-200` is
//! kept as it is, and one such number has all the digits of a probability and of its complement.

use std::ops::{Add, Div, Mul, Neg, Sub};

use num_rational::BigRational;

use crate::base::rational::to_float;

/// Within this distance of 1, a number is computed from that distance.
const NEAR: f64 = 0.5;

/// `high` is the float nearest to the sum. NaN stands for a value that is not defined.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct Wide {
    high: f64,
    low: f64,
}

impl From<f64> for Wide {
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl From<bool> for Wide {
    fn from(holds: bool) -> Self {
        if holds { Self::ONE } else { Self::ZERO }
    }
}

impl From<&BigRational> for Wide {
    fn from(number: &BigRational) -> Self {
        let high = to_float(number);
        let Some(rounded) = BigRational::from_float(high) else { return high.into() };
        // The difference is only rounded, so it need not be in lowest terms.
        let numerator = number.numer() * rounded.denom() - rounded.numer() * number.denom();
        let rest = BigRational::new_raw(numerator, number.denom() * rounded.denom());
        Self { high, low: to_float(&rest) }
    }
}

impl Wide {
    pub const ZERO: Self = Self { high: 0.0, low: 0.0 };
    pub const ONE: Self = Self { high: 1.0, low: 0.0 };
    pub const UNDEFINED: Self = Self { high: f64::NAN, low: 0.0 };
    /// A probability may leave its range by this much, through rounding.
    pub const ROUNDING: f64 = 1e-28;

    /// The exact sum of two floats.
    fn sum(left: f64, right: f64) -> Self {
        let high = left + right;
        if !high.is_finite() {
            return high.into();
        }
        let from_right = high - left;
        let from_left = high - from_right;
        Self { high, low: (left - from_left) + (right - from_right) }
    }

    /// A probability, from whichever of it and its complement is the smaller.
    pub fn of_chances(chance: f64, complement: f64) -> Self {
        if complement < chance { Self::sum(1.0, -complement) } else { chance.into() }
    }

    pub fn float(self) -> f64 {
        self.high
    }

    pub fn complement(self) -> f64 {
        (Self::ONE - self).high
    }

    pub fn is_undefined(self) -> bool {
        self.high.is_nan()
    }

    /// `None` unless it is finite.
    pub fn rational(self) -> Option<BigRational> {
        let high = BigRational::from_float(self.high)?;
        if self.low == 0.0 { Some(high) } else { Some(high + BigRational::from_float(self.low)?) }
    }

    pub fn exp(self) -> Self {
        if self.high.abs() < NEAR {
            Self::sum(1.0, self.high.exp_m1())
        } else {
            self.high.exp().into()
        }
    }

    pub fn ln(self) -> Self {
        let excess = -self.complement();
        if excess.abs() < NEAR { excess.ln_1p().into() } else { self.high.ln().into() }
    }

    pub fn pow(self, exponent: Self) -> Self {
        let is_zero_to_no_power = self.high == 0.0 && exponent.high <= 0.0;
        let alternates = self.high < 0.0 && exponent.high.is_infinite();
        let is_indeterminate = self.high.is_infinite() && exponent.high == 0.0;
        if is_zero_to_no_power || alternates || is_indeterminate {
            return Self::UNDEFINED;
        }
        let logarithm = self.ln() * exponent;
        if self.complement().abs() < NEAR || logarithm.high.abs() < NEAR {
            logarithm.exp()
        } else {
            self.high.powf(exponent.high).into()
        }
    }
}

impl Neg for Wide {
    type Output = Self;

    fn neg(self) -> Self {
        Self { high: -self.high, low: -self.low }
    }
}

impl Add for Wide {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let highs = Self::sum(self.high, other.high);
        let lows = Self::sum(self.low, other.low);
        let most = Self::sum(highs.high, highs.low + lows.high);
        Self::sum(most.high, most.low + lows.low)
    }
}

impl Sub for Wide {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let high = self.high * other.high;
        if !high.is_finite() {
            return high.into();
        }
        let rounded_away = self.high.mul_add(other.high, -high);
        Self::sum(high, rounded_away + self.high * other.low + self.low * other.high)
    }
}

impl Div for Wide {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        if other.high == 0.0 {
            return Self::UNDEFINED;
        }
        let high = self.high / other.high;
        if high.is_infinite() || other.high.is_infinite() {
            return high.into();
        }
        let remainder = self - other * Self::from(high);
        Self::sum(high, remainder.high / other.high)
    }
}
