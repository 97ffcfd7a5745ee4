//! The distribution of one component's state, held exactly.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::{Error, Result};

/// A sum this close to 1 lacks only rounding, and is scaled to 1.
const ROUNDING: f64 = 1e-9;
/// The most digits in a number, and the largest power of ten.
const MAX_DIGITS: usize = 5000;

/// The probabilities of a component's states 0, 1, 2, ...
///
/// ```
/// use depolarize::Distribution;
///
/// assert_eq!(Distribution::parse(["0.9"])?, Distribution::parse(["1/10", "9e-1"])?);
/// assert!(Distribution::parse(["0.1", "0.2", "0.2", "0.6"]).is_err());
/// # Ok::<(), depolarize::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Distribution {
    exact: Arc<[BigRational]>,
    rounded: Arc<[f64]>,
}

impl Distribution {
    /// The distribution with these probabilities of states, which sum to 1 within 1e-9.
    pub fn new(mut probabilities: Vec<BigRational>) -> Result<Self> {
        if let Some(state) = probabilities.iter().position(Signed::is_negative) {
            return Err(Error::input(format!(
                "the probability of state {state} is negative: {}",
                to_float(&probabilities[state])
            )));
        }
        let sum: BigRational = probabilities.iter().sum();
        if (to_float(&sum) - 1.0).abs() > ROUNDING {
            return Err(Error::input(format!(
                "the probabilities sum to {}, not 1",
                to_float(&sum)
            )));
        }
        if !sum.is_one() {
            probabilities.iter_mut().for_each(|probability| *probability /= &sum);
        }
        Ok(Self {
            rounded: probabilities.iter().map(to_float).collect(),
            exact: probabilities.into(),
        })
    }

    /// A binary component that is in state 1 with the probability `works`.
    pub fn binary(works: BigRational) -> Result<Self> {
        if works.is_negative() || works > BigRational::one() {
            return Err(Error::input(format!(
                "the probability {} is not between 0 and 1",
                to_float(&works)
            )));
        }
        Self::new(vec![BigRational::one() - &works, works])
    }

    /// Reads decimals or fractions, which mean exactly what is written. A single number is the
    /// chance that a binary component works.
    pub fn parse(numbers: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let mut numbers = numbers
            .into_iter()
            .map(|text| parse_rational(text.as_ref()))
            .collect::<Result<Vec<_>>>()?;
        if numbers.len() == 1 { Self::binary(numbers.remove(0)) } else { Self::new(numbers) }
    }

    /// As [`parse`](Self::parse), on the shortest decimal of each number: 0.9 is 9/10.
    pub fn from_floats(numbers: &[f64]) -> Result<Self> {
        Self::parse(numbers.iter().map(|number| format!("{number:e}")))
    }

    /// The probability of each state.
    pub fn probabilities(&self) -> &[BigRational] {
        &self.exact
    }

    /// The probability of each state, rounded once.
    pub(crate) fn floats(&self) -> &[f64] {
        &self.rounded
    }

    /// The highest state.
    pub fn top_state(&self) -> u32 {
        self.exact.len() as u32 - 1
    }

    /// The same component with its states counted down from the best.
    pub(crate) fn reversed(&self) -> Self {
        Self {
            exact: self.exact.iter().rev().cloned().collect(),
            rounded: self.rounded.iter().rev().copied().collect(),
        }
    }

    /// The probability of reaching state `to`, given state `from`; or 0 if that is impossible.
    pub(crate) fn conditional(&self, from: u32, to: u32) -> BigRational {
        let given = self.at_least(from);
        if given.is_zero() { given } else { self.at_least(to) / given }
    }

    /// The probability of `state` or a higher one.
    pub(crate) fn at_least(&self, state: u32) -> BigRational {
        self.exact.iter().skip(state as usize).sum()
    }
}

/// The probabilities of an event and of its complement. Each is computed on its own, so that a
/// tiny one keeps all its digits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Chance<T> {
    /// The probability that the state lies in the ideal: the system works.
    pub reliability: T,
    /// The probability that it does not.
    pub unreliability: T,
}

impl<T> Chance<T> {
    /// The chances of the complement.
    pub(crate) fn swapped(self) -> Self {
        Self { reliability: self.unreliability, unreliability: self.reliability }
    }
}

/// Checks that there is one distribution for each of `variables` variables.
pub(crate) fn check_component_count(components: &[Distribution], variables: usize) -> Result<()> {
    if components.len() != variables {
        return Err(Error::input(format!(
            "there are probabilities for {} components, but {variables} variables",
            components.len()
        )));
    }
    Ok(())
}

/// The nearest `f64`.
pub(crate) fn to_float(number: &BigRational) -> f64 {
    number.to_f64().unwrap_or(f64::NAN)
}

/// Reads `0.25`, `2.5e-1` or `1/4` exactly.
pub(crate) fn parse_rational(text: &str) -> Result<BigRational> {
    if text.len() > MAX_DIGITS {
        return Err(Error::too_large(format!("a number has more than {MAX_DIGITS} digits")));
    }
    let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
    match (parse_decimal(top.trim()), parse_decimal(bottom.trim())) {
        (Some(_), Some(bottom)) if bottom.is_zero() => {
            Err(Error::input(format!("`{text}` divides by zero")))
        }
        (Some(top), Some(bottom)) => Ok(top / bottom),
        _ => Err(Error::input(format!("`{text}` is not a number such as 0.25, 2.5e-1 or 1/4"))),
    }
}

fn parse_decimal(text: &str) -> Option<BigRational> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent = exponent
        .parse::<i32>()
        .ok()
        .filter(|exponent| exponent.unsigned_abs() as usize <= MAX_DIGITS)?;
    let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let digits = Some([whole, fraction].concat())
        .filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))?;
    let scale = BigRational::from_integer(10.into()).pow(exponent - fraction.len() as i32);
    let magnitude = scale * digits.parse::<BigInt>().ok()?;
    Some(if mantissa.starts_with('-') { -magnitude } else { magnitude })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_mean_what_is_written() {
        for text in ["0.25", ".25", "+2.5E-1", " 1 / 4 ", "25e-2"] {
            assert_eq!(parse_rational(text).unwrap().to_string(), "1/4");
        }
        for text in ["", ".", "1/0", "nan", "inf", "1e999999999", "0x1", "1_0", "--1", "1.2.3"] {
            assert!(parse_rational(text).is_err(), "{text}");
        }
    }

    #[test]
    fn only_rounding_may_be_missing_from_the_sum() {
        let thirds = Distribution::from_floats(&[0.333_333_333_333_333_3; 3]).unwrap();
        assert_eq!(thirds.probabilities()[0].to_string(), "1/3");
        let error = Distribution::from_floats(&[0.1, 0.2, 0.2, 0.6]).unwrap_err();
        assert_eq!(error.to_string(), "the probabilities sum to 1.1, not 1");
    }
}
