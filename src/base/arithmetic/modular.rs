//! Arithmetic modulo word-sized primes, and the way back to the integers.

use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use super::pass::Arithmetic;
use crate::{Budget, Result};

/// Each of the primes has more bits than this.
pub(super) const PRIME_BITS: u64 = 62;

/// Arithmetic modulo an odd prime below 2^63. A residue `a` is held as `a * 2^64`, which lets a
/// product be reduced without a division (Montgomery, 1985).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulo {
    prime: u64,
    /// The inverse of the prime modulo 2^64.
    prime_inverse: u64,
    one: u64,
}

impl Arithmetic for Modulo {
    type Number = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        self.one
    }

    #[inline]
    fn add_product(&self, sum: &mut u64, left: &u64, right: &u64) {
        let total = *sum + self.reduce(u128::from(*left) * u128::from(*right));
        *sum = total.min(total.wrapping_sub(self.prime));
    }

    fn weight(&self, _: &u64) -> usize {
        2
    }
}

impl Modulo {
    /// The primes below 2^63, the largest first.
    pub fn primes() -> impl Iterator<Item = Self> {
        let candidates = (1..1 << 62).rev().map(|half: u64| 2 * half + 1);
        candidates.filter(|&odd| primal_check::miller_rabin(odd)).map(Self::new)
    }

    fn new(prime: u64) -> Self {
        // Each of Newton's steps doubles the right bits, and an odd number starts with three.
        let step = |guess: u64, _| guess.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(guess)));
        let one = ((1u128 << 64) % u128::from(prime)) as u64;
        Self { prime, prime_inverse: (0..5).fold(prime, step), one }
    }

    /// The number over 2^64, for a number below the prime times 2^64.
    #[inline]
    fn reduce(&self, number: u128) -> u64 {
        let multiple = (number as u64).wrapping_mul(self.prime_inverse);
        let excess = ((u128::from(multiple) * u128::from(self.prime)) >> 64) as u64;
        self.difference((number >> 64) as u64, excess)
    }

    fn remainder(&self, number: &BigUint) -> u64 {
        (number % self.prime).to_u64().unwrap_or(0)
    }

    /// The product of plain remainders.
    fn times(&self, left: u64, right: u64) -> u64 {
        (u128::from(left) * u128::from(right) % u128::from(self.prime)) as u64
    }

    /// The inverse of a plain remainder.
    fn inverse(&self, number: u64) -> u64 {
        let prime = self.prime as i64;
        (number as i64).extended_gcd(&prime).x.rem_euclid(prime) as u64
    }

    /// The residue of a whole number.
    pub fn of(&self, number: u64) -> u64 {
        self.times(number, self.one)
    }

    /// The residue of one over a whole number that is below the prime.
    pub(super) fn inverse_of(&self, number: u64) -> u64 {
        self.of(self.inverse(number))
    }

    pub fn difference(&self, left: u64, right: u64) -> u64 {
        let difference = left.wrapping_sub(right);
        difference.min(difference.wrapping_add(self.prime))
    }

    /// The residue of a number that is not negative, unless the prime divides its denominator.
    pub fn residue(&self, number: &BigRational) -> Option<u64> {
        let denominator = self.remainder(number.denom().magnitude());
        if denominator == 0 {
            return None;
        }
        let plain =
            self.times(self.remainder(number.numer().magnitude()), self.inverse(denominator));
        Some(self.of(plain))
    }
}

/// Integers that are known modulo a growing product of primes.
pub(super) struct Remainders {
    pub modulus: BigUint,
    pub integers: Vec<BigUint>,
}

impl Default for Remainders {
    fn default() -> Self {
        Self { modulus: BigUint::one(), integers: Vec::new() }
    }
}

impl Remainders {
    /// Takes in that the integers are `scale` times `residues`, modulo a further prime.
    pub fn refine(
        &mut self,
        field: Modulo,
        residues: &[u64],
        scale: &BigUint,
        budget: &Budget,
    ) -> Result<()> {
        self.integers.resize(residues.len(), BigUint::ZERO);
        let scale = field.remainder(scale);
        let inverse = field.inverse(field.remainder(&self.modulus));
        for (integer, residue) in self.integers.iter_mut().zip(residues) {
            budget.spend(self.modulus.bits() as usize / 8 + 100)?;
            // The product of a residue and a plain remainder is a plain remainder.
            let wanted = field.product(residue, &scale);
            let missing = wanted + field.prime - field.remainder(integer);
            *integer += &self.modulus * field.times(missing, inverse);
        }
        self.modulus *= field.prime;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::for_seeds;

    #[test]
    fn residues_add_and_multiply_as_rationals_do() {
        let fields: Vec<Modulo> = Modulo::primes().take(3).collect();
        for_seeds(300, |rng| {
            let field = rng.choice(&fields).unwrap();
            let [a, b, c] =
                [(); 3].map(|()| BigRational::new(rng.u64(..).into(), rng.u32(1..).into()));
            let residue = |number: &BigRational| field.residue(number).unwrap();
            let mut sum = residue(&a);
            field.add_product(&mut sum, &residue(&b), &residue(&c));
            assert_eq!(sum, residue(&(a + b * c)));
        });
    }
}
