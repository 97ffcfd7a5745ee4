//! Bounds on the chance of lying in one ideal, and those that come from listing its generators.

use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::truncations::{Side, Tails, Truncation};
use crate::resolution::{Method, ranks};
use crate::{Budget, MonomialIdeal, Result};

/// Up to this many factors in all, a floating-point product is rounded from the exact one.
const CHEAP_FACTORS: usize = 64;

/// Which bounds are wanted.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub method: Method,
    pub depth: Option<usize>,
    pub is_exact: bool,
}

/// A number that is within `error` of the one that it stands for.
#[derive(Clone)]
pub(super) struct Near {
    pub value: BigRational,
    pub error: f64,
}

pub(super) struct Estimates {
    pub truncations: Vec<Truncation<BigRational>>,
    /// The chance of the likeliest generator.
    pub best: BigRational,
    /// How far those can be from their true values.
    pub error: f64,
    /// The chance of some generator if they were independent, unless that is out of reach.
    pub product: Option<Near>,
}

impl Estimates {
    pub fn by_listing(
        ideal: &MonomialIdeal,
        tails: &Tails,
        wanted: Wanted,
        budget: &Budget,
    ) -> Result<Self> {
        let ranks = ranks(ideal, wanted.method, wanted.depth, budget)?;
        let (truncations, error) = tails.truncations(ideal, &ranks, wanted.is_exact, budget)?;
        let Classical { best, product } = Classical::new(ideal, tails, wanted.is_exact, budget)?;
        Ok(Self { truncations, best, error: error.max(product.error), product: Some(product) })
    }

    /// The tightest interval, widened by the rounding error so that it still holds the value.
    pub fn interval(&self) -> (BigRational, BigRational) {
        let other_than = |side: Side| {
            self.truncations
                .iter()
                .filter(move |truncation| truncation.side != side)
                .map(|truncation| &truncation.value)
        };
        let one = BigRational::one();
        let lower = moved(other_than(Side::Upper).fold(&self.best, Ord::max), -self.error);
        let mut upper = moved(other_than(Side::Lower).fold(&one, Ord::min), self.error);
        if let Some(product) = &self.product {
            upper = upper.min(moved(&product.value, product.error));
        }
        (lower.max(BigRational::zero()), upper.min(one))
    }
}

/// The sum, without the long gcd that adding 0 would take.
fn moved(value: &BigRational, by: f64) -> BigRational {
    if by == 0.0 { value.clone() } else { value + of_float(by) }
}

pub(super) fn of_float(number: f64) -> BigRational {
    BigRational::from_float(number).unwrap_or_default()
}

/// One less the probability, which is in lowest terms as it stands.
pub(super) fn complement(probability: &BigRational) -> BigRational {
    let denominator = probability.denom();
    BigRational::new_raw(denominator - probability.numer(), denominator.clone())
}

/// The bounds that need only the chance of each generator.
pub(super) struct Classical {
    pub best: BigRational,
    pub product: Near,
}

impl Classical {
    pub fn new(
        ideal: &MonomialIdeal,
        tails: &Tails,
        is_exact: bool,
        budget: &Budget,
    ) -> Result<Self> {
        let factors = ideal.monomials().powers().len();
        if is_exact || factors <= CHEAP_FACTORS {
            return Self::exact(ideal, tails, budget);
        }
        let mut best = 0.0;
        let mut log_none = 0.0;
        for generator in ideal.generators() {
            budget.spend(20 + generator.len())?;
            let chance = tails.rounded(generator);
            best = chance.max(best);
            log_none += (-chance).ln_1p();
        }
        let product = -f64::exp_m1(log_none);
        let error = product * factors as f64 * f64::EPSILON;
        Ok(Self { best: of_float(best), product: Near { value: of_float(product), error } })
    }

    fn exact(ideal: &MonomialIdeal, tails: &Tails, budget: &Budget) -> Result<Self> {
        let mut best = BigRational::zero();
        let mut numerator = BigUint::one();
        let mut denominator = BigUint::one();
        for generator in ideal.generators() {
            let chance = tails.exact(generator, budget)?;
            let missed = complement(&chance);
            budget.spend((denominator.bits() / 16 * (1 + missed.denom().bits() / 64)) as usize)?;
            numerator *= missed.numer().magnitude();
            denominator *= missed.denom().magnitude();
            best = best.max(chance);
        }
        let none = tails.fraction(numerator.into(), denominator, budget)?;
        Ok(Self { best, product: Near { value: complement(&none), error: 0.0 } })
    }
}
