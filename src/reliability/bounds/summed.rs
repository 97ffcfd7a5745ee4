//! The minimal resolution's truncations from a list of generators, without listing syzygies.

use super::estimates::{Classical, Estimates, Wanted};
use super::truncations::Tails;
use crate::resolution::{BettiSum, Characteristic};
use crate::{Budget, MonomialIdeal, Result};

/// The bounds from the minimal resolution of an ideal other than the unit ideal.
pub(super) fn estimates(
    ideal: &MonomialIdeal,
    characteristic: Characteristic,
    tails: &Tails,
    wanted: Wanted,
    budget: &Budget,
) -> Result<Estimates> {
    let betti = BettiSum::new(ideal, characteristic, budget)?;
    let scale = tails.denominator(budget)?;
    let depth = wanted.depth.unwrap_or(usize::MAX);
    let weight = |power| tails.of_power(power);
    // Index 0 is the ring itself.
    let mut sums = betti.by_index(&weight, &scale, depth.saturating_add(1), budget)?.split_off(1);
    let is_complete = sums.len() <= depth;
    sums.truncate(depth);
    let truncations = tails.scaled_truncations(&sums, &scale, is_complete, budget)?;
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
