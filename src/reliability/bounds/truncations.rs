//! Bounds by truncating the alternating sum over a free resolution.

use std::collections::BTreeSet;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::base::rational::to_float;
use crate::ideal::Power;
use crate::ideal::monomial::dense;
use crate::resolution::{Method, Ranks, ranks};
use crate::{Budget, Distribution, Error, MonomialIdeal, Probability, Result};

/// Up to this many factors in all, floating-point bounds are rounded from exact ones.
const CHEAP_FACTORS: usize = 1 << 15;
/// Sums that floating point cannot give to this absolute error are computed exactly.
const TOLERANCE: f64 = 1e-9;

/// How a bound stands to the true value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    /// It is not below it.
    Upper,
    /// It is not above it.
    Lower,
    /// It is the whole sum.
    Exact,
}

impl Side {
    /// The side of the truncation at `index`, from 0, among `count` that may be all there are.
    pub(super) fn of_truncation(index: usize, count: usize, is_complete: bool) -> Self {
        if is_complete && index + 1 == count {
            Self::Exact
        } else if index.is_multiple_of(2) {
            Self::Upper
        } else {
            Self::Lower
        }
    }
}

/// The alternating sum over the first terms of a resolution.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Truncation<T> {
    /// The sum, which may lie outside 0 to 1.
    pub value: T,
    /// How it stands to the reliability.
    pub side: Side,
}

/// The truncations at depths 1, 2, ..., up to `depth`, for dependent components. `joint` gives the
/// probability that every component is at least in the given state.
pub fn truncations_with<T: Probability>(
    ideal: &MonomialIdeal,
    method: Method,
    depth: Option<usize>,
    mut joint: impl FnMut(&[u32]) -> Result<T>,
    budget: &Budget,
) -> Result<Vec<Truncation<T>>> {
    let ranks = ranks(ideal, method, depth, budget)?;
    let term = |monomial: &[Power]| {
        budget.check().and_then(|()| ask(&mut joint, &dense(monomial, ideal.variables().len())))
    };
    Ok(alternate(sums(ideal, &ranks, term)?, ranks.is_complete()))
}

/// Calls the user's joint distribution, and checks its answer.
pub(crate) fn ask<T: Probability>(
    joint: &mut impl FnMut(&[u32]) -> Result<T>,
    states: &[u32],
) -> Result<T> {
    let probability = joint(states)?;
    if !(-TOLERANCE..=1.0 + TOLERANCE).contains(&probability.to_float()) {
        return Err(Error::input(format!(
            "the joint probability of the states {states:?} is {}, not between 0 and 1",
            probability.to_float()
        )));
    }
    Ok(probability)
}

/// For each homological index from 1 on, the sum of the probabilities of its multidegrees.
fn sums<T: Probability>(
    ideal: &MonomialIdeal,
    ranks: &Ranks,
    mut probability: impl FnMut(&[Power]) -> Result<T>,
) -> Result<Vec<T>> {
    // The quotient by the unit ideal is 0, whose resolution does not show the ideal's generator.
    let mut sums = vec![(T::one(), T::zero()); ideal.is_unit().into()];
    for (index, multidegree, rank) in ranks.iter().filter(|&(index, ..)| index > 0) {
        sums.resize(sums.len().max(index), (T::zero(), T::zero()));
        let mut term = probability(multidegree)?;
        if !rank.is_one() {
            term = term * T::from_rational(&BigRational::from_integer(rank.clone().into()));
        }
        let (sum, lost) = &mut sums[index - 1];
        if T::IS_EXACT {
            *sum = sum.clone() + term;
        } else {
            // Compensated summation keeps the error independent of the number of terms.
            let term = term - lost.clone();
            let total = sum.clone() + term.clone();
            *lost = total.clone() - sum.clone() - term;
            *sum = total;
        }
    }
    Ok(sums.into_iter().map(|(sum, _)| sum).collect())
}

fn alternate<T: Probability>(sums: Vec<T>, is_complete: bool) -> Vec<Truncation<T>> {
    let mut value = T::zero();
    let count = sums.len();
    let truncation = |(index, sum): (usize, T)| {
        value = value.clone() + if index % 2 == 0 { sum } else { -sum };
        Truncation { value: value.clone(), side: Side::of_truncation(index, count, is_complete) }
    };
    sums.into_iter().enumerate().map(truncation).collect()
}

/// For independent components, the probability of reaching at least a given state.
pub(super) struct Tails {
    exact: Vec<Vec<BigRational>>,
    rounded: Vec<Vec<f64>>,
    /// For each component, the least common denominator.
    denominators: Vec<BigUint>,
}

impl Tails {
    pub fn new(components: &[Distribution]) -> Self {
        let tails = |component: &Distribution| {
            (0..=component.top_state()).map(|state| component.at_least(state)).collect()
        };
        let exact: Vec<Vec<BigRational>> = components.iter().map(tails).collect();
        let denominator = |tails: &Vec<BigRational>| {
            tails.iter().fold(BigUint::one(), |lcm, tail| lcm.lcm(tail.denom().magnitude()))
        };
        Self {
            denominators: exact.iter().map(denominator).collect(),
            rounded: exact.iter().map(|tails| tails.iter().map(to_float).collect()).collect(),
            exact,
        }
    }

    pub fn exact(&self, monomial: &[Power], budget: &Budget) -> Result<BigRational> {
        let factors = monomial
            .iter()
            .map(|power| &self.exact[power.variable as usize][power.exponent as usize]);
        let (top, bottom) = factors
            .fold((BigInt::one(), BigInt::one()), |(top, bottom), factor| {
                (top * factor.numer(), bottom * factor.denom())
            });
        budget.spend(1000 + bottom.bits().pow(2) as usize / 8)?;
        Ok(BigRational::new(top, bottom))
    }

    /// A common denominator of the chances of all monomials.
    pub fn denominator(&self, budget: &Budget) -> Result<BigUint> {
        let mut product = BigUint::one();
        for denominator in &self.denominators {
            budget.spend(30 + product.bits() as usize / 32)?;
            product *= denominator;
        }
        Ok(product)
    }

    /// A fraction in lowest terms, where each odd prime in `denominator` is in some component's.
    /// Only those primes are tried, since a gcd of two long numbers takes quadratic time.
    pub fn fraction(
        &self,
        mut numerator: BigInt,
        mut denominator: BigUint,
        budget: &Budget,
    ) -> Result<BigRational> {
        let Some(twos) = numerator.trailing_zeros() else { return Ok(BigRational::zero()) };
        let twos = twos.min(denominator.trailing_zeros().unwrap_or(0));
        numerator >>= twos;
        denominator >>= twos;
        for factor in self.denominators.iter().collect::<BTreeSet<_>>() {
            loop {
                budget
                    .spend(1000 + (denominator.bits() / 8 * (1 + factor.bits() / 64)) as usize)?;
                let shared = factor.gcd(&(numerator.magnitude() % factor));
                let shared = shared.gcd(&(&denominator % &shared));
                if shared.is_one() {
                    break;
                }
                denominator /= &shared;
                numerator /= BigInt::from(shared);
            }
        }
        Ok(BigRational::new_raw(numerator, denominator.into()))
    }

    /// The truncations, from each index's sum in units of `1 / scale`.
    pub fn scaled_truncations(
        &self,
        sums: &[BigUint],
        scale: &BigUint,
        is_complete: bool,
        budget: &Budget,
    ) -> Result<Vec<Truncation<BigRational>>> {
        let mut total = BigInt::ZERO;
        let mut truncations = Vec::new();
        for (index, units) in sums.iter().enumerate() {
            let side = Side::of_truncation(index, sums.len(), is_complete);
            let term = BigInt::from(units.clone());
            total += if index % 2 == 0 { term } else { -term };
            let value = self.fraction(total.clone(), scale.clone(), budget)?;
            truncations.push(Truncation { value, side });
        }
        Ok(truncations)
    }

    pub fn of_power(&self, power: Power) -> &BigRational {
        &self.exact[power.variable as usize][power.exponent as usize]
    }

    pub fn rounded(&self, monomial: &[Power]) -> f64 {
        monomial
            .iter()
            .map(|power| self.rounded[power.variable as usize][power.exponent as usize])
            .product()
    }

    /// The truncations, and a bound on their rounding errors. Floating-point sums are returned as
    /// the rationals that they are.
    pub fn truncations(
        &self,
        ideal: &MonomialIdeal,
        ranks: &Ranks,
        must_be_exact: bool,
        budget: &Budget,
    ) -> Result<(Vec<Truncation<BigRational>>, f64)> {
        let (factors, longest) = ranks.iter().fold((0, 0), |(all, longest), (_, degree, _)| {
            (all + degree.len(), degree.len().max(longest))
        });
        if !must_be_exact && factors > CHEAP_FACTORS {
            let sums = sums(ideal, ranks, |monomial| {
                budget.spend(20 + monomial.len()).map(|()| self.rounded(monomial))
            })?;
            let error = sums.iter().sum::<f64>() * (longest + 4) as f64 * f64::EPSILON;
            if error < TOLERANCE {
                let sums = sums
                    .into_iter()
                    .map(|sum| BigRational::from_float(sum).unwrap_or_else(BigRational::zero))
                    .collect();
                return Ok((alternate(sums, ranks.is_complete()), error));
            }
        }
        Ok((
            alternate(
                sums(ideal, ranks, |monomial| self.exact(monomial, budget))?,
                ranks.is_complete(),
            ),
            0.0,
        ))
    }
}
