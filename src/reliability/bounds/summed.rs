//! The minimal resolution's truncations from a list of generators, without listing syzygies.

use num_bigint::BigUint;

use super::estimates::{Classical, Estimates, Wanted};
use super::truncations::Tails;
use crate::base::arithmetic::Arithmetic;
use crate::resolution::{BettiSum, Characteristic};
use crate::{Budget, MonomialIdeal, Power, Result};

/// Integers over the product of the components' denominators. No division leaves a remainder,
/// since the factors of a multidegree share no component.
struct Scaled {
    one: BigUint,
}

impl Arithmetic for Scaled {
    type Number = BigUint;

    fn zero(&self) -> BigUint {
        BigUint::ZERO
    }

    fn one(&self) -> BigUint {
        self.one.clone()
    }

    fn add_product(&self, sum: &mut BigUint, left: &BigUint, right: &BigUint) {
        if *right == self.one {
            *sum += left;
        } else {
            *sum += left * right / &self.one;
        }
    }

    fn weight(&self, number: &BigUint) -> usize {
        /// A short product costs as much as this many more words in each factor.
        const OVERHEAD: usize = 10;
        OVERHEAD + 2 * number.iter_u64_digits().len()
    }
}

/// The bounds from the minimal resolution of an ideal other than the unit ideal.
pub(super) fn estimates(
    ideal: &MonomialIdeal,
    characteristic: Characteristic,
    tails: &Tails,
    wanted: Wanted,
    budget: &Budget,
) -> Result<Estimates> {
    let betti = BettiSum::new(ideal, characteristic, budget)?;
    let scaled = Scaled { one: tails.denominator(budget)? };
    let weight = |power: Power| {
        let tail = tails.of_power(power);
        &scaled.one / tail.denom().magnitude() * tail.numer().magnitude()
    };
    // Index 0 is the ring itself.
    let mut sums: Vec<BigUint> = betti.by_index(&scaled, weight, budget)?.split_off(1);
    let is_complete = wanted.depth.is_none_or(|depth| sums.len() <= depth);
    sums.truncate(wanted.depth.unwrap_or(usize::MAX));
    let truncations = tails.scaled_truncations(&sums, &scaled.one, is_complete, budget)?;
    let Classical { best, product } = Classical::new(ideal, tails, wanted.is_exact, budget)?;
    Ok(Estimates { truncations, best, error: product.error, product: Some(product) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::resolution::Method;
    use crate::testing::{any_distribution, any_ideal, for_seeds};

    #[test]
    fn the_sums_give_what_the_listed_syzygies_give() {
        for_seeds(500, |rng| {
            let budget = Budget::default();
            let top = rng.u32(1..4);
            let ideal = any_ideal(rng, 7, 9, top);
            if ideal.is_unit() {
                return;
            }
            let components: Vec<_> =
                ideal.variables().iter().map(|_| any_distribution(rng, top)).collect();
            let tails = Tails::new(&components);
            let field = Characteristic::ZERO;
            let wanted = Wanted { method: Method::Minimal(field), depth: None, is_exact: true };
            let found = estimates(&ideal, field, &tails, wanted, &budget).unwrap();
            let listed = Estimates::by_listing(&ideal, &tails, wanted, &budget).unwrap();
            assert_eq!(found.truncations, listed.truncations);
        });
    }
}
