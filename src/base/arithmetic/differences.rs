//! Differences that cancel in floating point, by the same pass with more and more places.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::{Arithmetic, Fixed, Modulo};
use crate::base::rational::to_float;
use crate::{Budget, Result};

/// A difference in fixed point is accepted with this many right bits.
const WANTED_BITS: usize = 44;
/// The limbs of the successive attempts. The last has more places than the least `f64`.
const NARROW: usize = 3;
const WIDE: usize = 7;
const WIDEST: usize = 19;
/// The work units for rounding one difference, for each limb.
const LIMB_COST: usize = 100;

/// `plus - minus`
pub(crate) struct Difference<N> {
    pub plus: N,
    pub minus: N,
}

/// Numbered differences that one pass gives, in which no number and no derivative passes 1.
pub(crate) trait Differences {
    /// Those that are `wanted`, unless `convert` refuses an input.
    fn evaluate<A: Arithmetic>(
        &self,
        wanted: &[usize],
        arithmetic: &A,
        convert: impl Fn(&BigRational) -> Option<A::Number>,
    ) -> Result<Option<Vec<Difference<A::Number>>>>;

    /// How many products' errors can enter one of them.
    fn roundings(&self) -> usize;

    /// What a difference of 1 stands for.
    fn unit(&self) -> BigRational {
        BigRational::one()
    }

    /// Puts the `pending` ones in their places in `results`, with all their digits.
    fn refine(&self, pending: Vec<usize>, results: &mut [f64], budget: &Budget) -> Result<()>
    where
        Self: Sized,
    {
        let mut attempts = Attempts { differences: self, pending, results, budget };
        attempts.in_fixed_point::<NARROW>()?;
        attempts.find_zeros()?;
        attempts.in_fixed_point::<WIDE>()?;
        attempts.in_fixed_point::<WIDEST>()
    }
}

struct Attempts<'a, D> {
    differences: &'a D,
    /// The places of the results that do not have their digits yet.
    pending: Vec<usize>,
    results: &'a mut [f64],
    budget: &'a Budget,
}

impl<D: Differences> Attempts<'_, D> {
    /// What even the widest attempt cannot tell from its error is 0.
    fn in_fixed_point<const LIMBS: usize>(&mut self) -> Result<()> {
        if self.pending.is_empty() {
            return Ok(());
        }
        let convert = |number: &BigRational| Some(Fixed::<LIMBS>::of(number));
        let found = self.differences.evaluate(&self.pending, &Fixed, convert)?;
        let error = BigInt::from(self.differences.roundings() * Fixed::<LIMBS>::PRODUCT_ERROR);
        let least = &error << WANTED_BITS;
        let (numerator, denominator) = self.differences.unit().into_raw();
        let denominator = denominator << Fixed::<LIMBS>::PLACES;
        self.settle(found.unwrap_or_default(), LIMBS, |Difference { plus, minus }| {
            let units = BigInt::from(Fixed::units(&plus)) - BigInt::from(Fixed::units(&minus));
            if LIMBS < WIDEST && units.abs() < least {
                return None;
            }
            if units.abs() < error {
                return Some(0.0);
            }
            // Adding 0 removes the sign of a zero.
            Some(to_float(&BigRational::new_raw(units * &numerator, denominator.clone())) + 0.0)
        })
    }

    /// A difference that is 0, as for a component that cannot matter, would take every attempt.
    /// One that is too small for the first attempt and vanishes modulo a 63-bit prime is taken as 0.
    fn find_zeros(&mut self) -> Result<()> {
        if self.pending.is_empty() {
            return Ok(());
        }
        for field in Modulo::primes() {
            let convert = |number: &BigRational| field.residue(number);
            if let Some(found) = self.differences.evaluate(&self.pending, &field, convert)? {
                let vanishes = |Difference { plus, minus }| (plus == minus).then_some(0.0);
                return self.settle(found, 1, vanishes);
            }
        }
        Ok(())
    }

    /// Settles the pending results for which `accept` has a value.
    fn settle<N>(
        &mut self,
        found: Vec<Difference<N>>,
        limbs: usize,
        accept: impl Fn(Difference<N>) -> Option<f64>,
    ) -> Result<()> {
        for (at, difference) in std::mem::take(&mut self.pending).into_iter().zip(found) {
            self.budget.spend(LIMB_COST * limbs)?;
            match accept(difference) {
                Some(result) => self.results[at] = result,
                None => self.pending.push(at),
            }
        }
        Ok(())
    }
}
