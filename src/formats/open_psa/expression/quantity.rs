//! Numbers with units of time, and their arithmetic.
//!
//! A value stays in the unit that it was written in until it meets another, since a bare rate is
//! per the unit of its time. Hours mix freely with bare numbers. With years and FIT, whatever
//! could be read in two ways is refused.

use num_traits::ToPrimitive;

use super::unit::{Unit, is_ratio_of_units};
use crate::system::expression::{Function, Number, Operation};
use crate::{Error, Result};

#[derive(Clone)]
pub(super) struct Quantity {
    pub number: Number,
    pub unit: Unit,
    /// Whether a bare factor of it is the ratio of two units. Files written for programs that
    /// ignore units convert like this, and to convert again would be wrong.
    may_be_converted: bool,
}

impl From<Number> for Quantity {
    fn from(number: Number) -> Self {
        Self::new(number, Unit::NONE)
    }
}

impl Quantity {
    pub fn new(number: Number, unit: Unit) -> Self {
        Self { number, unit, may_be_converted: false }
    }

    /// Another number in the same unit.
    pub fn with(&self, number: Number) -> Self {
        Self { number, ..*self }
    }

    /// The same number, which a `unit` attribute says is in `unit`.
    pub fn declared(self, unit: Unit) -> Result<Self> {
        let is_in_hours = !self.unit.needs_conversion() && !unit.needs_conversion();
        if self.unit == unit {
            Ok(self)
        } else if self.unit == Unit::NONE || is_in_hours {
            Ok(Self::new(self.number, unit))
        } else {
            Err(Error::input(format!("this is given {unit}, but its value has {}", self.unit)))
        }
    }

    pub fn in_hours(&self) -> Result<Self> {
        if !self.unit.needs_conversion() {
            return Ok(self.clone());
        }
        if self.may_be_converted {
            return Err(Error::input(format!(
                "a factor here seems to convert {} by hand; remove the factor or the unit",
                self.unit
            )));
        }
        let number = self.number.times(&Number::exact(self.unit.size()))?;
        Ok(Self::new(number, self.unit.in_hours()))
    }

    /// The number, for an argument of `operation` that has no dimension.
    pub fn bare(&self, operation: &str) -> Result<&Number> {
        if self.unit.needs_conversion() {
            let message = format!("this argument of `{operation}` cannot have {}", self.unit);
            return Err(Error::input(message));
        }
        Ok(&self.number)
    }

    /// 0 for 0, and else 1.
    pub fn truth(&self) -> Result<Number> {
        self.number.map(Function::Truth)
    }

    /// Whether it is a bare 0, which is the same in every unit.
    pub fn fits_any_unit(&self) -> bool {
        self.unit == Unit::NONE && self.number.is_always_zero()
    }

    /// The result of an operation on this and `other`, once they are in one unit, which it keeps.
    fn combined(
        &self,
        other: &Self,
        operation: impl FnOnce(&Number, &Number) -> Result<Number>,
    ) -> Result<Self> {
        let needs_conversion = self.unit.needs_conversion() || other.unit.needs_conversion();
        let has_zero = self.fits_any_unit() || other.fits_any_unit();
        if self.unit == other.unit || !needs_conversion || has_zero {
            Ok(Self {
                number: operation(&self.number, &other.number)?,
                unit: if self.unit == Unit::NONE { other.unit } else { self.unit },
                may_be_converted: self.may_be_converted || other.may_be_converted,
            })
        } else if self.unit.dimension() == other.unit.dimension() {
            self.in_hours()?.combined(&other.in_hours()?, operation)
        } else {
            Err(Error::input(format!("one term has {}, and another {}", self.unit, other.unit)))
        }
    }

    /// An operation on two terms of one dimension, such as a sum or a minimum.
    pub fn alongside(&self, other: &Self, operation: Operation) -> Result<Self> {
        self.combined(other, |left, right| Number::apply(operation, &[left, right]))
    }

    pub fn plus(&self, other: &Self) -> Result<Self> {
        self.alongside(other, Operation::Add)
    }

    pub fn minus(&self, other: &Self) -> Result<Self> {
        self.alongside(other, Operation::Subtract)
    }

    /// This while `holds` is 1, and `otherwise` while it is 0.
    pub fn when(&self, holds: &Number, otherwise: &Self) -> Result<Self> {
        self.combined(otherwise, |then, otherwise| {
            Number::apply(Operation::Choose, &[holds, then, otherwise])
        })
    }

    fn is_ratio_of_units(&self) -> bool {
        self.unit == Unit::NONE && self.number.rational().is_ok_and(is_ratio_of_units)
    }

    /// A product or a quotient of this and `other`.
    fn product(&self, other: &Self, number: Number, unit: Unit) -> Result<Self> {
        let converts = |factor: &Self| factor.may_be_converted || factor.is_ratio_of_units();
        let product = Self { number, unit, may_be_converted: converts(self) || converts(other) };
        if unit.dimension() == 0 { product.in_hours() } else { Ok(product) }
    }

    pub fn times(&self, other: &Self) -> Result<Self> {
        self.product(other, self.number.times(&other.number)?, self.unit.times(other.unit)?)
    }

    pub fn over(&self, other: &Self) -> Result<Self> {
        let unit = self.unit.times(other.unit.inverse())?;
        self.product(other, self.number.over(&other.number)?, unit)
    }

    /// Only a whole power has a unit.
    pub fn pow(&self, exponent: &Self) -> Result<Self> {
        let exponent = exponent.bare("pow")?;
        let whole = exponent.constant().filter(|it| it.is_integer()).and_then(|it| it.to_i32());
        let unit = whole.and_then(|whole| self.unit.pow(whole));
        let base = if unit.is_some() { &self.number } else { self.bare("pow")? };
        let number = Number::apply(Operation::Power, &[base, exponent])?;
        Ok(Self { number, unit: unit.unwrap_or(Unit::NONE), ..*self })
    }
}
