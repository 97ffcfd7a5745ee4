//! A polynomial over the integers from its values modulo primes.
//!
//! Where a pass would multiply long polynomials, running it once for each point and prime is far
//! cheaper. For each prime, Newton's forward differences at 0, 1, 2, ... give the coefficients, and
//! Chinese remaindering then gives the integers.

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use super::modular::{Modulo, PRIME_BITS, Remainders};
use super::pass::Arithmetic;
use crate::{Budget, Result};

/// What is known of a polynomial beforehand.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    /// It has no higher degree.
    pub degree: usize,
    /// No coefficient has more bits.
    pub bits: u64,
}

impl Extent {
    /// One more bit tells the sign.
    fn primes(self) -> usize {
        (self.bits + 1).div_ceil(PRIME_BITS) as usize
    }

    /// How many values [`coefficients`](Self::coefficients) asks for.
    pub fn evaluations(self) -> u64 {
        (self.primes() as u64).saturating_mul(self.degree as u64 + 1)
    }

    /// The coefficients, lowest first, of the polynomial that has `value` at each residue.
    pub fn coefficients(
        self,
        value: impl Fn(&Modulo, u64, &Budget) -> Result<u64> + Sync,
        budget: &Budget,
    ) -> Result<Vec<BigInt>> {
        let mut remainders = Remainders::default();
        for field in Modulo::primes().take(self.primes()) {
            let at = |point: usize, budget: &Budget| value(&field, field.of(point as u64), budget);
            let values = budget.map_in_parallel(self.degree + 1, at)?;
            remainders.refine(
                field,
                &interpolate(field, values, budget)?,
                &BigUint::one(),
                budget,
            )?;
        }
        let modulus = BigInt::from(remainders.modulus);
        let signed =
            |integer: BigInt| if &integer << 1 > modulus { integer - &modulus } else { integer };
        Ok(remainders.integers.into_iter().map(BigInt::from).map(signed).collect())
    }
}

/// Turns the values at 0, 1, 2, ... into coefficients.
fn interpolate(field: Modulo, mut numbers: Vec<u64>, budget: &Budget) -> Result<Vec<u64>> {
    // The divided differences, which are the coefficients of 1, x, x (x - 1), ...
    for order in 1..numbers.len() {
        budget.spend(5 * numbers.len())?;
        let inverse = field.inverse_of(order as u64);
        for at in (order..numbers.len()).rev() {
            numbers[at] = field.product(&field.difference(numbers[at], numbers[at - 1]), &inverse);
        }
    }
    // Horner's rule, on polynomials.
    for point in (0..numbers.len() - 1).rev() {
        budget.spend(5 * numbers.len())?;
        let root = field.of(point as u64);
        for at in point..numbers.len() - 1 {
            numbers[at] = field.difference(numbers[at], field.product(&numbers[at + 1], &root));
        }
    }
    Ok(numbers)
}
