//! Exact probabilities, by Chinese remaindering.
//!
//! The probability of any event of independent components is an integer over a denominator that
//! is known beforehand: the product of the components' own. So a pass runs modulo word-sized
//! primes until their product passes that denominator, and no big integer enters the graph.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use super::pass::{Arithmetic, ExactInputs, Pass};
use crate::{Budget, Distribution, Result};

/// Each of the primes has more bits than this.
const PRIME_BITS: u64 = 62;
/// Below this many work units for a pass, threads cost more than they save.
const PARALLEL_WORK: u64 = 1 << 16;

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
        let difference = ((number >> 64) as u64).wrapping_sub(excess);
        difference.min(difference.wrapping_add(self.prime))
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

    /// The residue of a number that is not negative, unless the prime divides its denominator.
    pub fn residue(&self, number: &BigRational) -> Option<u64> {
        let denominator = self.remainder(number.denom().magnitude());
        if denominator == 0 {
            return None;
        }
        let plain =
            self.times(self.remainder(number.numer().magnitude()), self.inverse(denominator));
        Some(self.times(plain, self.one))
    }
}

/// Integers that are known modulo a growing product of primes.
struct Remainders {
    modulus: BigUint,
    integers: Vec<BigUint>,
}

impl Remainders {
    /// Takes in that the integers are `scale` times `residues`, modulo a further prime.
    fn refine(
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

/// The results of `pass`, which are probabilities of events of independent `components`.
pub(super) fn evaluate(
    pass: &impl Pass,
    components: &[Distribution],
    budget: &Budget,
) -> Result<Vec<BigRational>> {
    let inputs = ExactInputs::new(pass.inputs(), components, budget)?;
    let denominator = common_denominator(components, budget)?;
    let mut remainders = Remainders { modulus: BigUint::one(), integers: Vec::new() };
    let mut primes = Modulo::primes();
    // The first prime goes alone, and shows whether a pass is worth threads.
    let mut count = 1;
    let mut is_small = true;
    while remainders.modulus <= denominator {
        let mut fields = Vec::new();
        for field in primes.by_ref().take(count) {
            budget.spend(20_000)?;
            fields.push(field);
        }
        let run = |found: &mut Vec<(Modulo, Vec<u64>)>, task: usize, budget: &Budget| {
            let field = fields[task];
            if let Some(residues) = inputs.convert(|input| field.residue(input), budget)? {
                found.push((field, pass.run(&field, &residues, budget)?));
            }
            Ok(())
        };
        let spent_before = budget.spent();
        let found = budget.fold_in_parallel(count, is_small, 0, || Ok(Vec::new()), run)?;
        is_small &= budget.spent() - spent_before < PARALLEL_WORK;
        for (field, residues) in found.into_iter().flatten() {
            remainders.refine(field, &residues, &denominator, budget)?;
        }
        let missing_bits = (denominator.bits() + 1).saturating_sub(remainders.modulus.bits());
        count = missing_bits.div_ceil(PRIME_BITS) as usize;
    }
    let fraction = |numerator: BigUint| {
        budget.check()?;
        Ok(BigRational::new(numerator.into(), BigInt::from(denominator.clone())))
    };
    remainders.integers.into_iter().map(fraction).collect()
}

fn common_denominator(components: &[Distribution], budget: &Budget) -> Result<BigUint> {
    let mut product = BigUint::one();
    for component in components {
        budget.spend(product.bits() as usize / 32 + 200)?;
        let denominators = component.probabilities().iter().map(|state| state.denom().magnitude());
        product *= denominators.fold(BigUint::one(), |lcm, denominator| lcm.lcm(denominator));
    }
    Ok(product)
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
