//! Numbers with units of time, and their arithmetic.
//!
//! A value stays in the unit that it was written in until it meets another, since a bare rate is
//! per the unit of its time. Hours mix freely with bare numbers. With years and FIT, whatever
//! could be read in two ways is refused.

use std::fmt;

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::base::rational::to_float;
use crate::{Error, Result};

const HOURS_IN_A_YEAR: i64 = 8760;
/// One FIT is one failure in this many hours.
const HOURS_OF_A_FIT: i64 = 1_000_000_000;
/// Parameters that square each other would soon pass any memory.
const MAX_BITS: u64 = 1 << 16;
const MAX_POWER: i32 = 64;

fn whole(number: i64) -> BigRational {
    BigRational::from_integer(number.into())
}

/// A product of powers of the hour, the year and the FIT.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Unit {
    hours: i32,
    years: i32,
    fit: i32,
}

impl Unit {
    pub const NONE: Self = Self { hours: 0, years: 0, fit: 0 };
    pub const HOURS: Self = Self { hours: 1, ..Self::NONE };
    pub const YEARS: Self = Self { years: 1, ..Self::NONE };
    const FIT: Self = Self { fit: 1, ..Self::NONE };

    pub fn named(name: &str) -> Result<Self> {
        match name.to_ascii_lowercase().as_str() {
            "" | "bool" | "int" | "float" | "demands" => Ok(Self::NONE),
            "hours" => Ok(Self::HOURS),
            "hours-1" => Ok(Self::HOURS.inverse()),
            "years" => Ok(Self::YEARS),
            "years-1" => Ok(Self::YEARS.inverse()),
            "fit" => Ok(Self::FIT),
            _ => Err(Error::input(format!(
                "the unit `{name}` is unknown; there are hours, hours-1, years, years-1, fit, \
                 demands, float, int and bool"
            ))),
        }
    }

    fn inverse(self) -> Self {
        Self { hours: -self.hours, years: -self.years, fit: -self.fit }
    }

    /// 1 for a time, and -1 for a rate.
    fn dimension(self) -> i32 {
        self.hours + self.years - self.fit
    }

    pub fn needs_conversion(self) -> bool {
        self.years != 0 || self.fit != 0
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

#[derive(Clone)]
pub(super) struct Quantity {
    pub value: BigRational,
    pub unit: Unit,
    pub is_rounded: bool,
    /// Whether a bare factor of it is the ratio of two units. Files written for programs that
    /// ignore units convert like this, and to convert again would be wrong.
    may_be_converted: bool,
}

impl Quantity {
    pub fn exact(value: BigRational, unit: Unit) -> Self {
        Self { value, unit, is_rounded: false, may_be_converted: false }
    }

    /// The same number, which a `unit` attribute says is in `unit`.
    pub fn declared(self, unit: Unit) -> Result<Self> {
        let is_in_hours = !self.unit.needs_conversion() && !unit.needs_conversion();
        if self.unit == unit {
            Ok(self)
        } else if self.unit == Unit::NONE || is_in_hours {
            Ok(Self { unit, may_be_converted: false, ..self })
        } else {
            Err(Error::input(format!("this is given {unit}, but its value has {}", self.unit)))
        }
    }

    fn in_hours(self) -> Result<Self> {
        if self.may_be_converted && self.unit.needs_conversion() {
            return Err(Error::input(format!(
                "a factor here seems to convert {} by hand; remove the factor or the unit",
                self.unit
            )));
        }
        let unit = Unit { hours: self.unit.dimension(), ..Unit::NONE };
        Ok(Self { value: self.value * self.unit.size(), unit, ..self })
    }

    fn is_ratio_of_units(&self) -> bool {
        let is_ratio = |ratio| self.value == whole(ratio) || self.value == whole(ratio).recip();
        self.unit == Unit::NONE && (is_ratio(HOURS_IN_A_YEAR) || is_ratio(HOURS_OF_A_FIT))
    }

    /// The result of an operation on this and `other`, if it is within the limits.
    fn combined(&self, other: &Self, value: BigRational, unit: Unit) -> Result<Self> {
        if value.numer().bits().max(value.denom().bits()) > MAX_BITS {
            return Err(Error::too_large(format!("this number has more than {MAX_BITS} bits")));
        }
        if unit.hours.abs().max(unit.years.abs()).max(unit.fit.abs()) > MAX_POWER {
            return Err(Error::too_large(format!("this unit has a power above {MAX_POWER}")));
        }
        Ok(Self {
            value,
            unit,
            is_rounded: self.is_rounded || other.is_rounded,
            may_be_converted: self.may_be_converted || other.may_be_converted,
        })
    }

    pub fn negated(self) -> Self {
        Self { value: -self.value, ..self }
    }

    pub fn plus(self, other: Self) -> Result<Self> {
        let needs_conversion = self.unit.needs_conversion() || other.unit.needs_conversion();
        if self.unit == other.unit || !needs_conversion {
            let unit = if self.unit == Unit::NONE { other.unit } else { self.unit };
            self.combined(&other, &self.value + &other.value, unit)
        } else if self.unit.dimension() == other.unit.dimension() {
            self.in_hours()?.plus(other.in_hours()?)
        } else {
            Err(Error::input(format!("one term has {}, and another {}", self.unit, other.unit)))
        }
    }

    pub fn minus(self, other: Self) -> Result<Self> {
        self.plus(other.negated())
    }

    pub fn times(self, other: Self) -> Result<Self> {
        let unit = Unit {
            hours: self.unit.hours + other.unit.hours,
            years: self.unit.years + other.unit.years,
            fit: self.unit.fit + other.unit.fit,
        };
        let mut product = self.combined(&other, &self.value * &other.value, unit)?;
        product.may_be_converted |= self.is_ratio_of_units() || other.is_ratio_of_units();
        if unit.dimension() == 0 { product.in_hours() } else { Ok(product) }
    }

    pub fn over(self, other: Self) -> Result<Self> {
        if other.value.is_zero() {
            return Err(Error::input("`div` has a zero divisor"));
        }
        self.times(Self { value: other.value.recip(), unit: other.unit.inverse(), ..other })
    }

    /// The probability of a failure within `time`, at the constant `rate`.
    pub fn exponential(rate: Self, mut time: Self) -> Result<Self> {
        if rate.value.is_negative() || time.value.is_negative() {
            return Err(Error::input("`exponential` is not defined for a negative rate or time"));
        }
        if rate.unit == Unit::FIT && time.unit == Unit::NONE {
            time = time.declared(Unit::HOURS)?;
        }
        let fits = match (rate.unit, time.unit) {
            (Unit::NONE, Unit::YEARS) => true,
            (Unit::NONE, unit) | (unit, Unit::NONE) => !unit.needs_conversion(),
            _ => rate.unit.dimension() + time.unit.dimension() == 0,
        };
        if !fits {
            return Err(Error::input(format!(
                "the rate has {} and the time has {}; give them units that cancel",
                rate.unit, time.unit
            )));
        }
        let exposure = to_float(&rate.times(time)?.value);
        // Rounded on the side that is small, so that both sides keep their digits.
        let exactly = |number: f64| BigRational::from_float(number).unwrap_or_default();
        let value = if exposure < 1.0 {
            exactly(-(-exposure).exp_m1())
        } else {
            BigRational::one() - exactly((-exposure).exp())
        };
        Ok(Self { is_rounded: true, ..Self::exact(value, Unit::NONE) })
    }
}
