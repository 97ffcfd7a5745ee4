//! The operations that all expressions are reduced to, in rationals and in floats.

use num_rational::BigRational;
use num_traits::{One, Pow, Signed, ToPrimitive, Zero};

use super::function::Function;
use super::periodic::{PARAMETERS, PeriodicTest, since_test};
use super::wide::Wide;
use crate::base::rational::to_float;
use crate::{Error, Result};

/// Parameters that square each other would soon pass any memory.
const MAX_BITS: u64 = 1 << 16;
/// A larger power is rounded, as reducing its fractions would take longer than all the rest.
const MAX_BITS_OF_A_POWER: u64 = 1 << 12;

/// The numbers that an argument may be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Domain {
    Positive,
    NotNegative,
    Probability,
}

impl Domain {
    fn holds<T: PartialOrd>(self, number: &T, zero: T, one: T) -> bool {
        match self {
            Self::Positive => *number > zero,
            Self::NotNegative => *number >= zero,
            Self::Probability => (zero..=one).contains(number),
        }
    }

    /// Errors call the number `what`.
    pub(super) fn check(self, number: &BigRational, what: &str) -> Result<()> {
        if self.holds(number, BigRational::zero(), BigRational::one()) {
            return Ok(());
        }
        let demand = match self {
            Self::Positive => "be above 0",
            Self::NotNegative => "not be negative",
            Self::Probability => "lie between 0 and 1",
        };
        Err(Error::input(format!("{what} must {demand}, but is {}", to_float(number))))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// The remainder, with the sign of the dividend.
    Modulo,
    Power,
    Minimum,
    Maximum,
    Less,
    Equal,
    Function(Function),
    /// The second argument if the first is 1, and the third if it is 0. The other may be undefined.
    Choose,
    /// The first argument, provided that the second, which has this name, is in the domain.
    Require(Domain, &'static str),
    /// `1 - exp(-x^y)`, in which the power may pass every float.
    Weibull,
    /// Of a time, the interval of tests, and the time of the first.
    SinceTest,
    PeriodicTest,
    /// The first argument with repairs, and the second without. A third is the rate of a repair
    /// that begins with the failure.
    Repairs,
}

pub(super) const MAX_ARGUMENTS: usize = PARAMETERS + 1;

/// A value at the mission time.
#[derive(Clone)]
pub(super) struct Value {
    pub rational: BigRational,
    pub is_rounded: bool,
}

fn bits(number: &BigRational) -> u64 {
    number.numer().bits().max(number.denom().bits())
}

fn indicator(holds: bool) -> BigRational {
    if holds { BigRational::one() } else { BigRational::zero() }
}

fn exact_power(base: &BigRational, exponent: &BigRational) -> Option<BigRational> {
    if base.is_zero() {
        return exponent.is_positive().then(BigRational::zero);
    }
    let whole = exponent.to_i32().filter(|_| exponent.is_integer())?;
    let size = bits(base) * u64::from(whole.unsigned_abs());
    (size <= MAX_BITS_OF_A_POWER).then(|| Pow::pow(base, whole))
}

impl Operation {
    /// Exact where the result is plainly rational, and else rounded.
    pub(super) fn value(self, arguments: &[&Value]) -> Result<Value> {
        let rationals: Vec<&BigRational> = arguments.iter().map(|value| &value.rational).collect();
        let Some(rational) = self.exactly(&rationals)? else {
            return Ok(Value { rational: self.rounded(&rationals)?, is_rounded: true });
        };
        if bits(&rational) > MAX_BITS {
            return Err(Error::too_large(format!("this number has more than {MAX_BITS} bits")));
        }
        Ok(Value { rational, is_rounded: arguments.iter().any(|value| value.is_rounded) })
    }

    fn exactly(self, arguments: &[&BigRational]) -> Result<Option<BigRational>> {
        let first = arguments[0];
        let last = arguments[arguments.len() - 1];
        Ok(Some(match self {
            Self::Divide if last.is_zero() => return Err(Error::input("`div` has a zero divisor")),
            Self::Modulo if last.is_zero() => return Err(Error::input("`mod` has a zero divisor")),
            Self::Add => first + last,
            Self::Subtract => first - last,
            Self::Multiply => first * last,
            Self::Divide => first / last,
            Self::Modulo => first % last,
            Self::Power => return Ok(exact_power(first, last)),
            Self::Minimum => first.min(last).clone(),
            Self::Maximum => first.max(last).clone(),
            Self::Less => indicator(first < last),
            Self::Equal => indicator(first == last),
            Self::Function(function) => return Ok(function.exactly(first)),
            Self::Choose => (if first.is_zero() { last } else { arguments[1] }).clone(),
            Self::Require(domain, what) => {
                domain.check(last, what)?;
                first.clone()
            }
            Self::Repairs => first.clone(),
            Self::Weibull if first.is_zero() => BigRational::zero(),
            Self::Weibull | Self::SinceTest | Self::PeriodicTest => return Ok(None),
        }))
    }

    fn rounded(self, arguments: &[&BigRational]) -> Result<BigRational> {
        let floats: Vec<Wide> = arguments.iter().map(|&argument| argument.into()).collect();
        // Only a probability can do without the size of its argument.
        let saturates = matches!(self, Self::Weibull | Self::Function(Function::Exponential));
        let fits = |(float, exact): (&Wide, &&BigRational)| {
            float.float().is_finite() && (float.float() == 0.0) == exact.is_zero()
        };
        if !saturates && !floats.iter().zip(arguments).all(fits) {
            let message = format!("an argument of `{}` is beyond the range of floats", self.name());
            return Err(Error::input(message));
        }
        self.in_floats(&floats).rational().ok_or_else(|| {
            let shown: Vec<String> = floats.iter().map(|at| format!("{:?}", at.float())).collect();
            Error::input(format!("`{}` has no finite value at {}", self.name(), shown.join(", ")))
        })
    }

    /// For errors in the operations that round.
    fn name(self) -> &'static str {
        match self {
            Self::Function(function) => function.name().unwrap_or("exponential"),
            Self::Power => "pow",
            Self::Weibull => "Weibull",
            _ => "periodic-test",
        }
    }

    /// Jumps are placed by the nearest floats, so that 876 hours are neither less nor more than
    /// 0.1 years.
    pub(super) fn in_floats(self, arguments: &[Wide]) -> Wide {
        let first = arguments[0];
        let last = arguments[arguments.len() - 1];
        let needed = if self == Self::Choose { &arguments[..1] } else { arguments };
        if needed.iter().any(|argument| argument.is_undefined()) {
            return Wide::UNDEFINED;
        }
        let either = |is_first: bool| if is_first { first } else { last };
        match self {
            Self::Add => first + last,
            Self::Subtract => first - last,
            Self::Multiply => first * last,
            Self::Divide => first / last,
            Self::Modulo => remainder(first, last),
            Self::Power => first.pow(last),
            Self::Minimum => either(first < last),
            Self::Maximum => either(first > last),
            Self::Less => (first.float() < last.float()).into(),
            Self::Equal => (first.float() == last.float()).into(),
            Self::Function(function) => function.in_floats(first),
            Self::Choose if first == Wide::ZERO => last,
            Self::Choose => arguments[1],
            Self::Require(domain, _) if domain.holds(&last, Wide::ZERO, Wide::ONE) => first,
            Self::Require(..) => Wide::UNDEFINED,
            Self::Weibull => Function::Exponential.in_floats(first.pow(last)),
            Self::SinceTest => since_test(first, arguments[1], last),
            Self::PeriodicTest => PeriodicTest::from_arguments(arguments).unavailability(last),
            Self::Repairs => first,
        }
    }
}

fn remainder(dividend: Wide, divisor: Wide) -> Wide {
    let quotient = (dividend / divisor).float();
    if quotient.fract() == 0.0 && quotient != 0.0 {
        return Wide::ZERO;
    }
    dividend - divisor * quotient.trunc().into()
}
