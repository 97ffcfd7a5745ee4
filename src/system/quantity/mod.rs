//! Numbers with units of time: their arithmetic, and the laws and deviates that take them.
//!
//! A value stays in the unit that it was written in until it meets another, since a bare rate is
//! per the unit of its time. Hours mix freely with bare numbers. With years and FIT, whatever
//! could be read in two ways is refused.

mod assumptions;
pub(crate) mod deviates;
mod lives;
mod scaling;
mod unit;

use num_traits::ToPrimitive;

use crate::base::rational::to_float;
use crate::system::expression::{Function, Number, Operation};
use crate::{Error, Result};
pub(crate) use assumptions::{Assumption, Assumptions};
pub(crate) use lives::Life;
use scaling::Scaling;
pub(crate) use unit::Unit;

#[derive(Clone)]
pub(crate) struct Quantity {
    pub number: Number,
    pub unit: Unit,
    /// `None` for a bare number, which was computed from no value with a unit.
    scaling: Option<Scaling>,
    /// For a product of bare numbers, in which they may have cancelled.
    factors: Option<Scaling>,
}

impl From<Number> for Quantity {
    fn from(number: Number) -> Self {
        Self { number, unit: Unit::NONE, scaling: None, factors: None }
    }
}

impl Quantity {
    /// Another number in the same unit.
    pub fn with(&self, number: Number) -> Self {
        Self { number, factors: None, ..*self }
    }

    /// The same number, which a `unit` attribute says is in `unit`.
    pub fn declared(self, unit: Unit) -> Result<Self> {
        let is_in_hours = !self.unit.needs_conversion() && !unit.needs_conversion();
        if self.unit == unit {
            Ok(self)
        } else if self.unit == Unit::NONE || is_in_hours {
            Ok(Self { unit, scaling: Some(self.scaling.unwrap_or_default()), ..self })
        } else {
            Err(Error::input(format!("this is given {unit}, but its value has {}", self.unit)))
        }
    }

    pub fn in_hours(&self) -> Result<Self> {
        if !self.unit.needs_conversion() {
            return Ok(self.clone());
        }
        let number = self.number.times(&Number::exact(self.unit.size()))?;
        let scaling = self.as_factor().times(self.unit.conversion())?;
        Ok(Self { number, unit: self.unit.in_hours(), scaling: Some(scaling), factors: None })
    }

    /// The number in the unit of `other`. A bare number is taken to be in it already.
    pub fn in_unit_of(&self, other: &Self) -> Result<Number> {
        if self.unit == Unit::NONE
            || !(self.unit.needs_conversion() || other.unit.needs_conversion())
        {
            Ok(self.number.clone())
        } else if self.unit.dimension() == other.unit.dimension() {
            self.number.times(&Number::exact(self.unit.size() / other.unit.size()))
        } else {
            Err(Error::input(format!("one term has {}, and another {}", self.unit, other.unit)))
        }
    }

    /// A number of `hours`, in a unit of time.
    pub fn time(hours: &Number, unit: Unit) -> Result<Self> {
        let number = hours.over(&Number::exact(unit.size()))?;
        Ok(Self { number, unit, scaling: Some(unit.conversion().inverse()), factors: None })
    }

    /// Notes a value that was converted, and has a bare factor too small to be refused.
    pub fn noted(self, assumptions: &mut Assumptions) -> Self {
        if self.scaling.is_some_and(Scaling::is_mixed) {
            assumptions.insert(Assumption::NoConversion);
        }
        self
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
                scaling: self.scaling.into_iter().chain(other.scaling).reduce(Scaling::alongside),
                factors: None,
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

    /// What it does to the scaling of a product.
    fn as_factor(&self) -> Scaling {
        let by_value = || Scaling::by_hand(self.number.rational().map_or(1.0, to_float));
        self.scaling.or(self.factors).unwrap_or_else(by_value)
    }

    /// A product or a quotient of this and `other`, which is raised to the `power` 1 or -1.
    fn product(&self, other: &Self, power: i32, number: Number) -> Result<Self> {
        let unit = self.unit.times(if power < 0 { other.unit.inverse() } else { other.unit })?;
        let is_bare = self.scaling.is_none() && other.scaling.is_none();
        let both = Some(self.as_factor().times(other.as_factor().pow(power))?);
        let product = Self {
            number,
            unit,
            scaling: both.filter(|_| !is_bare),
            factors: both.filter(|_| is_bare),
        };
        if unit.dimension() == 0 { product.in_hours() } else { Ok(product) }
    }

    pub fn times(&self, other: &Self) -> Result<Self> {
        self.product(other, 1, self.number.times(&other.number)?)
    }

    pub fn over(&self, other: &Self) -> Result<Self> {
        self.product(other, -1, self.number.over(&other.number)?)
    }

    /// Only a whole power has a unit.
    pub fn pow(&self, exponent: &Self) -> Result<Self> {
        let exponent = exponent.bare("pow")?;
        let whole = exponent.constant().filter(|it| it.is_integer()).and_then(|it| it.to_i32());
        let unit = whole.and_then(|whole| self.unit.pow(whole));
        let base = if unit.is_some() { &self.number } else { self.bare("pow")? };
        let number = Number::apply(Operation::Power, &[base, exponent])?;
        let scaling = self.scaling.zip(whole).map(|(scaling, whole)| scaling.pow(whole));
        Ok(Self { number, unit: unit.unwrap_or(Unit::NONE), scaling, factors: None })
    }
}
