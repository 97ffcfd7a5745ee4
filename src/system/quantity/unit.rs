//! Units of time and of rates.

use std::fmt;

use num_rational::BigRational;

use super::scaling::Scaling;
use crate::{Error, Result};

const HOURS_IN_A_YEAR: i64 = 8760;
/// One FIT is one failure in this many hours.
const HOURS_OF_A_FIT: i64 = 1_000_000_000;
const MAX_POWER: i32 = 64;

fn whole(number: i64) -> BigRational {
    BigRational::from_integer(number.into())
}

/// A product of powers of the hour, the year and the FIT.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Unit {
    hours: i32,
    years: i32,
    fit: i32,
}

impl Unit {
    pub const NONE: Self = Self { hours: 0, years: 0, fit: 0 };
    pub const HOURS: Self = Self { hours: 1, ..Self::NONE };
    pub const YEARS: Self = Self { years: 1, ..Self::NONE };
    pub const FIT: Self = Self { fit: 1, ..Self::NONE };

    pub fn inverse(self) -> Self {
        Self { hours: -self.hours, years: -self.years, fit: -self.fit }
    }

    pub fn times(self, other: Self) -> Result<Self> {
        let hours = self.hours + other.hours;
        let years = self.years + other.years;
        let fit = self.fit + other.fit;
        if hours.abs().max(years.abs()).max(fit.abs()) > MAX_POWER {
            return Err(Error::too_large(format!("this unit has a power above {MAX_POWER}")));
        }
        Ok(Self { hours, years, fit })
    }

    /// `None` if the power is past the limit.
    pub fn pow(self, exponent: i32) -> Option<Self> {
        if !(-MAX_POWER..=MAX_POWER).contains(&exponent) {
            return None;
        }
        let Self { hours, years, fit } = self;
        let power = Self { hours: hours * exponent, years: years * exponent, fit: fit * exponent };
        power.times(Self::NONE).ok()
    }

    /// The power of the hour that has its dimension.
    pub fn in_hours(self) -> Self {
        Self { hours: self.dimension(), ..Self::NONE }
    }

    /// 1 for a time, and -1 for a rate.
    pub fn dimension(self) -> i32 {
        self.hours + self.years - self.fit
    }

    pub fn needs_conversion(self) -> bool {
        self.years != 0 || self.fit != 0
    }

    /// What [`size`](Self::size) does to a value.
    pub(super) fn conversion(self) -> Scaling {
        Scaling::conversion(self.years).alongside(Scaling::conversion(-self.fit))
    }

    /// This unit, in the power of the hour that has its dimension.
    pub fn size(self) -> BigRational {
        whole(HOURS_IN_A_YEAR).pow(self.years) / whole(HOURS_OF_A_FIT).pow(self.fit)
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut factors = Vec::new();
        for (name, power) in [("hours", self.hours), ("years", self.years), ("fit", self.fit)] {
            match power {
                0 => {}
                1 => factors.push(name.to_owned()),
                _ => factors.push(format!("{name}{power}")),
            }
        }
        if factors.is_empty() {
            write!(out, "no unit")
        } else {
            write!(out, "the unit `{}`", factors.join(" "))
        }
    }
}
