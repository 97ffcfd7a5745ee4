//! One pass, two kinds of number: floating point, or exact by Chinese remaindering.
//!
//! Probabilities are sums of products, so a pass needs no division. Exact results come from
//! running it modulo word-sized primes, which keeps big integers out of the graph.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use crate::base::probability::to_float;
use crate::{Budget, Distribution, Result};

/// The operations that a pass may use.
pub trait Arithmetic {
    /// The numbers operated on.
    type Number: Copy;
    /// The number 0.
    const ZERO: Self::Number;
    /// The number 1.
    const ONE: Self::Number;
    /// The sum.
    fn add(&self, left: Self::Number, right: Self::Number) -> Self::Number;
    /// The product.
    fn multiply(&self, left: Self::Number, right: Self::Number) -> Self::Number;
}

/// A computation of probabilities of events from given rational inputs.
pub trait Pass: Sync {
    /// The probabilities.
    fn run<A: Arithmetic>(
        &self,
        arithmetic: &A,
        inputs: &[A::Number],
        budget: &Budget,
    ) -> Result<Vec<A::Number>>;
}

/// Keeps [`Probability`] closed, and its machinery out of the public interface.
pub trait Evaluate: Sized {
    /// Whether subtraction loses nothing.
    const IS_EXACT: bool;
    /// Runs `pass`, whose results are probabilities of events of independent `components`.
    fn evaluate(
        pass: &impl Pass,
        inputs: &[BigRational],
        components: &[Distribution],
        budget: &Budget,
    ) -> Result<Vec<Self>>;
    /// The nearest number of this type.
    fn from_rational(number: &BigRational) -> Self;
    /// The nearest `f64`.
    fn to_float(&self) -> f64;
    /// The same number, exactly.
    fn to_rational(&self) -> BigRational;
}

/// The type of a computed probability: `f64`, or [`BigRational`] for exact results.
pub trait Probability: Evaluate + Signed + Clone + PartialOrd + Send + Sync {}

impl Probability for f64 {}
impl Probability for BigRational {}

pub(crate) struct Floating;

impl Arithmetic for Floating {
    type Number = f64;
    const ZERO: f64 = 0.0;
    const ONE: f64 = 1.0;

    fn add(&self, left: f64, right: f64) -> f64 {
        left + right
    }

    fn multiply(&self, left: f64, right: f64) -> f64 {
        left * right
    }
}

impl Evaluate for f64 {
    const IS_EXACT: bool = false;

    fn evaluate(
        pass: &impl Pass,
        inputs: &[BigRational],
        _: &[Distribution],
        budget: &Budget,
    ) -> Result<Vec<f64>> {
        let results =
            pass.run(&Floating, &inputs.iter().map(to_float).collect::<Vec<_>>(), budget)?;
        Ok(results.into_iter().map(|probability| probability.min(1.0)).collect())
    }

    fn from_rational(number: &BigRational) -> f64 {
        to_float(number)
    }

    fn to_float(&self) -> f64 {
        *self
    }

    fn to_rational(&self) -> BigRational {
        BigRational::from_float(*self).unwrap_or_default()
    }
}

/// Arithmetic modulo a prime below 2^63.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulo(pub u64);

impl Arithmetic for Modulo {
    type Number = u64;
    const ZERO: u64 = 0;
    const ONE: u64 = 1;

    fn add(&self, left: u64, right: u64) -> u64 {
        (left + right).min((left + right).wrapping_sub(self.0))
    }

    fn multiply(&self, left: u64, right: u64) -> u64 {
        (u128::from(left) * u128::from(right) % u128::from(self.0)) as u64
    }
}

impl Modulo {
    pub fn inverse(self, number: u64) -> u64 {
        (number as i64).extended_gcd(&(self.0 as i64)).x.rem_euclid(self.0 as i64) as u64
    }

    fn reduce(self, number: &BigUint) -> u64 {
        (number % self.0).to_u64().unwrap_or(0)
    }

    /// The residue of a number that is not negative, unless the prime divides its denominator.
    fn residue(self, number: &BigRational) -> Option<u64> {
        let denominator =
            Some(self.reduce(number.denom().magnitude())).filter(|&residue| residue != 0)?;
        Some(self.multiply(self.reduce(number.numer().magnitude()), self.inverse(denominator)))
    }
}

impl Evaluate for BigRational {
    const IS_EXACT: bool = true;

    fn evaluate(
        pass: &impl Pass,
        inputs: &[BigRational],
        components: &[Distribution],
        budget: &Budget,
    ) -> Result<Vec<Self>> {
        // Each result times this denominator is an integer between 0 and the denominator.
        let mut denominator = BigUint::one();
        for component in components {
            budget.spend(denominator.bits() as usize / 32 + 200)?;
            denominator *= component
                .probabilities()
                .iter()
                .fold(BigUint::one(), |lcm, state| lcm.lcm(state.denom().magnitude()));
        }
        let (mut modulus, mut numerators) = (BigUint::one(), Vec::new());
        let mut primes = (0..1 << 63)
            .rev()
            .filter(|&candidate| primal_check::miller_rabin(candidate))
            .map(Modulo);
        while let Some(prime) = primes.next().filter(|_| modulus <= denominator) {
            budget.spend(300 * inputs.len() + 20_000)?;
            let Some(residues) =
                inputs.iter().map(|input| prime.residue(input)).collect::<Option<Vec<_>>>()
            else {
                continue;
            };
            let results = pass.run(&prime, &residues, budget)?;
            numerators.resize(results.len(), BigUint::ZERO);
            let (scale, inverse) =
                (prime.reduce(&denominator), prime.inverse(prime.reduce(&modulus)));
            for (numerator, result) in numerators.iter_mut().zip(results) {
                budget.spend(modulus.bits() as usize / 8 + 100)?;
                let missing =
                    prime.add(prime.multiply(result, scale), prime.0 - prime.reduce(numerator));
                *numerator += &modulus * prime.multiply(missing, inverse);
            }
            modulus *= prime.0;
        }
        let reduce = |numerator: BigUint| {
            budget
                .check()
                .map(|()| BigRational::new(numerator.into(), BigInt::from(denominator.clone())))
        };
        numerators.into_iter().map(reduce).collect()
    }

    fn from_rational(number: &BigRational) -> Self {
        number.clone()
    }

    fn to_float(&self) -> f64 {
        to_float(self)
    }

    fn to_rational(&self) -> BigRational {
        self.clone()
    }
}

/// The numbers of ways to choose 0, 1, ..., `count` things out of `count`.
pub(crate) fn binomial_row(count: usize) -> Vec<BigUint> {
    let mut row = vec![BigUint::one()];
    (0..count).for_each(|chosen| row.push(&row[chosen] * (count - chosen) / (chosen + 1)));
    row
}
