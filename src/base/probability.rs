//! The distribution of one component's state.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::rational::{parse_rational, to_float};
use crate::{Error, Result};

/// A sum this close to 1 lacks only rounding, and is scaled to 1.
const ROUNDING: f64 = 1e-9;
/// No two decimals with this many digits or fewer have the same nearest `f64`.
const FAITHFUL_DIGITS: usize = f64::DIGITS as usize;

/// The probabilities of a component's states 0, 1, 2, ...
///
/// ```
/// use depolarize::Distribution;
///
/// assert_eq!(Distribution::parse(["0.9"])?, Distribution::parse(["1/10", "9e-1"])?);
/// assert!(Distribution::parse(["0.1", "0.2", "0.2", "0.6"]).is_err());
/// # Ok::<(), depolarize::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Distribution(Arc<States>);

/// Rational arithmetic costs a hundred times as much as the rest, and most questions need none.
/// So short decimals are kept as floats, and become rationals on first use.
#[derive(Debug)]
struct States {
    rounded: Vec<f64>,
    exact: OnceLock<Vec<BigRational>>,
    /// The numbers as they were given, if `exact` is to follow from their shortest decimals.
    /// Empty if they are the rounded ones.
    decimals: Vec<f64>,
}

impl Distribution {
    /// The distribution with these probabilities of states, which sum to 1 within 1e-9.
    pub fn new(probabilities: Vec<BigRational>) -> Result<Self> {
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
        Ok(Self::of_exact(scaled(probabilities, &sum)))
    }

    fn of_exact(exact: Vec<BigRational>) -> Self {
        let rounded = exact.iter().map(to_float).collect();
        Self(Arc::new(States { rounded, exact: exact.into(), decimals: Vec::new() }))
    }

    /// A binary component that is in state 1 with the probability `works`.
    pub fn binary(works: BigRational) -> Result<Self> {
        if works.is_negative() || works > BigRational::one() {
            return Err(Error::input(format!(
                "the probability {} is not between 0 and 1",
                to_float(&works)
            )));
        }
        Ok(Self::of_exact(vec![BigRational::one() - &works, works]))
    }

    /// Reads decimals or fractions, which mean exactly what is written. A single number is the
    /// chance that a binary component works.
    pub fn parse(numbers: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let texts: Vec<_> = numbers.into_iter().collect();
        let floats: Option<Vec<f64>> =
            texts.iter().map(|text| faithful_float(text.as_ref())).collect();
        match floats.and_then(Self::of_decimals) {
            Some(distribution) => Ok(distribution),
            None => Self::parse_exactly(&texts),
        }
    }

    fn parse_exactly(texts: &[impl AsRef<str>]) -> Result<Self> {
        let mut numbers =
            texts.iter().map(|text| parse_rational(text.as_ref())).collect::<Result<Vec<_>>>()?;
        if numbers.len() == 1 { Self::binary(numbers.remove(0)) } else { Self::new(numbers) }
    }

    /// As [`parse`](Self::parse), on the shortest decimal of each number: 0.9 is 9/10.
    pub fn from_floats(numbers: &[f64]) -> Result<Self> {
        match Self::of_decimals(numbers.to_vec()) {
            Some(distribution) => Ok(distribution),
            None => Self::parse_exactly(&numbers.iter().map(shortest).collect::<Vec<_>>()),
        }
    }

    /// `None` unless the numbers are clearly valid. The exact way decides the rest.
    fn of_decimals(decimals: Vec<f64>) -> Option<Self> {
        if !decimals.iter().all(|number| (0.0..=1.0).contains(number)) {
            return None;
        }
        let sum: f64 = decimals.iter().sum();
        let rounded = match decimals[..] {
            [works] => vec![decimal_complement(works), works],
            _ if (sum - 1.0).abs() <= 2.0 * f64::EPSILON => decimals.clone(),
            _ if (sum - 1.0).abs() < ROUNDING / 2.0 => {
                decimals.iter().map(|number| number / sum).collect()
            }
            _ => return None,
        };
        Some(Self(Arc::new(States { rounded, exact: OnceLock::new(), decimals })))
    }

    /// For probabilities that were computed in floating point, and so are known to be valid.
    pub(crate) fn of_computed(rounded: Vec<f64>) -> Self {
        Self(Arc::new(States { rounded, exact: OnceLock::new(), decimals: Vec::new() }))
    }

    /// That of a binary component that never fails.
    pub(crate) fn sure_to_work() -> Self {
        Self::of_computed(vec![0.0, 1.0])
    }

    /// The distribution that is sure of the highest state that this one can have.
    pub(crate) fn sure_of_its_best(&self) -> Self {
        let best = match self.0.exact.get() {
            Some(exact) => exact.iter().rposition(Signed::is_positive),
            None => self.floats().iter().rposition(|&chance| chance > 0.0),
        };
        let chance = |state: usize| if Some(state) == best { 1.0 } else { 0.0 };
        Self::of_computed((0..self.floats().len()).map(chance).collect())
    }

    /// The probability of each state.
    pub fn probabilities(&self) -> &[BigRational] {
        self.0.exact.get_or_init(|| {
            let exactly = |number| parse_rational(&shortest(number)).unwrap_or_default();
            let decimals =
                if self.0.decimals.is_empty() { self.floats() } else { &self.0.decimals };
            let numbers: Vec<BigRational> = decimals.iter().map(exactly).collect();
            if let [works] = &numbers[..] {
                return vec![BigRational::one() - works, works.clone()];
            }
            let sum = numbers.iter().sum();
            scaled(numbers, &sum)
        })
    }

    /// The probability of each state, within a few units in the last place.
    pub(crate) fn floats(&self) -> &[f64] {
        &self.0.rounded
    }

    /// The highest state.
    pub fn top_state(&self) -> u32 {
        self.0.rounded.len() as u32 - 1
    }

    /// Equal for clones of one distribution, so that work on them can be shared.
    pub(crate) fn identity(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    /// The same component with its states counted down from the best.
    pub(crate) fn reversed(&self) -> Self {
        Self::of_exact(self.probabilities().iter().rev().cloned().collect())
    }

    /// The probability of reaching state `to`, given state `from`; or 0 if that is impossible.
    pub(crate) fn conditional(&self, from: u32, to: u32) -> BigRational {
        let given = self.at_least(from);
        if given.is_zero() { given } else { self.at_least(to) / given }
    }

    /// The probability of `state` or a higher one.
    pub(crate) fn at_least(&self, state: u32) -> BigRational {
        self.probabilities().iter().skip(state as usize).sum()
    }

    /// Those of `states` that the component has.
    pub(crate) fn existing(&self, states: &Range<u64>) -> Range<usize> {
        let count = self.0.rounded.len() as u64;
        states.start.min(count) as usize..states.end.min(count) as usize
    }
}

impl PartialEq for Distribution {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity() || self.probabilities() == other.probabilities()
    }
}

fn scaled(mut probabilities: Vec<BigRational>, sum: &BigRational) -> Vec<BigRational> {
    if !sum.is_one() {
        for probability in &mut probabilities {
            *probability /= sum;
        }
    }
    probabilities
}

/// The shortest decimal that rounds to `number`.
fn shortest(number: &f64) -> String {
    format!("{number:e}")
}

/// The float whose shortest decimal is exactly the number in `text`, where that is plain to see.
fn faithful_float(text: &str) -> Option<f64> {
    let text = text.trim();
    let mantissa = text.split(['e', 'E']).next()?;
    let number: f64 = text.parse().ok()?;
    let digits = mantissa.trim_start_matches(['0', '.']).bytes().filter(u8::is_ascii_digit).count();
    let is_short = number.is_normal() && digits <= FAITHFUL_DIGITS;
    // Programs print a float as its shortest decimal.
    (is_short || number.to_string() == text).then_some(number)
}

/// One minus the shortest decimal of `number`. Subtracting the float itself would give
/// 1 - 0.999999999999 only four right digits.
fn decimal_complement(number: f64) -> f64 {
    // Below this, subtraction cancels nothing.
    const SMALL: f64 = 0.01;
    if !(SMALL..1.0).contains(&number) {
        return 1.0 - number;
    }
    // At most 18 places follow the `0.`, so their powers of ten fit.
    let text = number.to_string();
    let places = &text[2..];
    let whole = 10u64.pow(places.len() as u32);
    let part: u64 = places.parse().unwrap_or(0);
    (whole - part) as f64 / whole as f64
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

impl<T: Signed + Clone + PartialOrd> Chance<T> {
    /// For rounded chances. The smaller is right to its last few digits, and so gives the larger all
    /// of its own.
    pub(crate) fn adding_to_one(mut self) -> Self {
        if self.unreliability < self.reliability {
            self.reliability = T::one() - self.unreliability.clone();
        } else {
            self.unreliability = T::one() - self.reliability.clone();
        }
        self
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_decimals_mean_what_long_arithmetic_gives() {
        crate::testing::for_seeds(2000, |rng| {
            let places = rng.u32(1..19);
            let whole = 10u64.pow(places);
            let small = rng.u64(..=whole) >> rng.u32(..64);
            let parts = [whole - small, small].map(|part| format!("{part}e-{places}"));
            let texts = rng.choice([&parts[..1], &parts[1..], &parts[..]]).unwrap();
            let quick = Distribution::parse(texts).unwrap();
            let exact = Distribution::parse_exactly(texts).unwrap();
            assert_eq!(quick.probabilities(), exact.probabilities());
            for (quick, exact) in quick.floats().iter().zip(exact.floats()) {
                assert!((quick - exact).abs() <= 2.0 * f64::EPSILON * exact, "{texts:?}");
            }
        });
    }

    #[test]
    fn only_rounding_may_be_missing_from_the_sum() {
        let thirds = Distribution::from_floats(&[0.333_333_333_333_333_3; 3]).unwrap();
        assert_eq!(thirds.probabilities()[0].to_string(), "1/3");
        let error = Distribution::from_floats(&[0.1, 0.2, 0.2, 0.6]).unwrap_err();
        assert_eq!(error.to_string(), "the probabilities sum to 1.1, not 1");
    }
}
