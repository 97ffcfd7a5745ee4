//! The bounds from one ideal, by passes over shared graphs that list no generator.
//!
//! A truncation is a small difference of huge sums, so the sums are integers over one *scale*. For
//! exact results that is the product of the components' denominators. Otherwise it may be a power
//! of 2, so high that all roundings together stay below the least floating-point number.

use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use super::estimates::{Estimates, Near, Wanted, of_float};
use super::truncations::Tails;
use crate::base::rational::to_float;
use crate::engine::Bdd;
use crate::engine::diagram::{Expansion, Zdd};
use crate::resolution::{BettiSum, Method};
use crate::{Budget, Result};

/// The binary places that stay right: the 1074 of floating point, and a word to spare.
const SURE_PLACES: u64 = 1074 + 64;
/// From this sum of the generators' chances on, the product bound rounds to 1.
const CERTAIN_SUM: f64 = 40.0;
/// The series for the product bound is given up after this many terms.
const MAX_SERIES_TERMS: i32 = 1000;
/// With a count of generators of up to this many bits, that series cannot overflow.
const MAX_SERIES_COUNT_BITS: u64 = 900;

/// The ideal of an increasing function.
pub(super) struct ImplicitIdeal<'a> {
    function: Bdd,
    family: Zdd,
    generators: BettiSum,
    tails: &'a Tails,
    /// The number of generators.
    pub count: BigUint,
}

/// For the first indices of a resolution, the sum of the chances of its multidegrees.
struct Sums {
    units: Vec<BigUint>,
    scale: Scale,
    is_complete: bool,
}

struct Scale {
    one: BigUint,
    is_exact: bool,
}

impl<'a> ImplicitIdeal<'a> {
    pub fn new(function: Bdd, tails: &'a Tails, budget: &Budget) -> Result<Self> {
        let family = Zdd::new(&function.diagram, function.root, Expansion::Paths, budget)?;
        let generators = BettiSum::of_members(&family, budget)?;
        let count = family.count(budget)?;
        Ok(Self { function, family, generators, tails, count })
    }

    /// The number of terms of the multigraded numerator. Every resolution has their multidegrees.
    pub fn least_multidegrees(&self, budget: &Budget) -> Result<BigUint> {
        let Bdd { diagram, root } = &self.function;
        Zdd::new(diagram, *root, Expansion::Numerator, budget)?.count(budget)
    }

    /// The bounds other than the product, if a method for them applies.
    pub fn estimates(&self, wanted: Wanted, budget: &Budget) -> Result<Option<Estimates>> {
        let sums = match (wanted.method, wanted.depth) {
            (_, Some(1)) => Some(self.first_sum(wanted.is_exact, budget)?),
            (Method::Taylor, Some(2)) => Some(self.taylor_sums(wanted.is_exact, budget)?),
            (Method::Minimal(_), _) => self.betti_sums(wanted, budget)?,
            _ => None,
        };
        let Some(sums) = sums else { return Ok(None) };
        let scale = self.scale(&self.generators, wanted.is_exact, budget)?;
        let best =
            self.generators.greatest(&|power| self.tails.of_power(power), &scale.one, budget)?;
        let is_exact = scale.is_exact && sums.scale.is_exact;
        Ok(Some(Estimates {
            truncations: self.tails.scaled_truncations(
                &sums.units,
                &sums.scale.one,
                sums.is_complete,
                budget,
            )?,
            best: self.tails.fraction(best.into(), scale.one, budget)?,
            error: if is_exact { 0.0 } else { 0f64.next_up() },
            product: None,
        }))
    }

    fn first_sum(&self, is_exact: bool, budget: &Budget) -> Result<Sums> {
        let scale = self.scale(&self.generators, is_exact, budget)?;
        let units = self.sums(&self.generators, &scale, 0, budget)?;
        Ok(Sums { units, scale, is_complete: self.count <= BigUint::one() })
    }

    fn taylor_sums(&self, is_exact: bool, budget: &Budget) -> Result<Sums> {
        if self.count <= BigUint::one() {
            return self.first_sum(is_exact, budget);
        }
        let pairs = BettiSum::of_pairs(&self.family, budget)?;
        let scale = self.scale(&pairs, is_exact, budget)?;
        let singles: BigUint = self.sums(&self.generators, &scale, 0, budget)?.iter().sum();
        let ordered: BigUint = self.sums(&pairs, &scale, 0, budget)?.iter().sum();
        // Rounding can leave the sum over ordered pairs just below its diagonal.
        let distinct = (ordered.max(singles.clone()) - &singles) / 2u8;
        Ok(Sums { units: vec![singles, distinct], scale, is_complete: self.count == 2u8.into() })
    }

    fn betti_sums(&self, wanted: Wanted, budget: &Budget) -> Result<Option<Sums>> {
        let Bdd { diagram, root } = &self.function;
        let Some(betti) = BettiSum::of_diagram(diagram, *root, budget)? else {
            return Ok(None);
        };
        let depth = wanted.depth.unwrap_or(usize::MAX);
        let scale = self.scale(&betti, wanted.is_exact, budget)?;
        let mut units = self.sums(&betti, &scale, depth, budget)?;
        let is_complete = units.len() <= depth;
        units.truncate(depth);
        Ok(Some(Sums { units, scale, is_complete }))
    }

    fn scale(&self, sum: &BettiSum, must_be_exact: bool, budget: &Budget) -> Result<Scale> {
        let denominator = self.tails.denominator(budget)?;
        if !must_be_exact && denominator.bits() > SURE_PLACES {
            let places = SURE_PLACES + sum.roundings(budget)?.bits();
            if places < denominator.bits() {
                return Ok(Scale { one: BigUint::one() << places, is_exact: false });
            }
        }
        Ok(Scale { one: denominator, is_exact: true })
    }

    fn sums(
        &self,
        sum: &BettiSum,
        scale: &Scale,
        last_index: usize,
        budget: &Budget,
    ) -> Result<Vec<BigUint>> {
        sum.by_index(&|power| self.tails.of_power(power), &scale.one, last_index, budget)
    }

    /// The product bound in floating point, if its series converges soon. The logarithm of the
    /// product of all `1 - p` is minus the sum over `k` of the sum of all `p^k / k`, and each of
    /// those inner sums is one pass.
    pub fn product(&self, estimates: &Estimates, budget: &Budget) -> Result<Option<Near>> {
        let first = estimates.truncations.first().map_or(0.0, |first| to_float(&first.value));
        if first >= CERTAIN_SUM {
            return Ok(Some(Near { value: BigRational::one(), error: f64::EPSILON }));
        }
        if self.count.bits() > MAX_SERIES_COUNT_BITS {
            return Ok(None);
        }
        let best = to_float(&estimates.best);
        let mut logarithm = 0.0;
        for exponent in 1..=MAX_SERIES_TERMS {
            let weight = |power| self.tails.rounded(&[power]).powi(exponent);
            let add = |power, low: &f64, high: &f64| Ok(low + weight(power) * high);
            let sums = self.family.fold(|leaf| leaf as f64, add, budget)?;
            let term = sums[self.family.root as usize] / f64::from(exponent);
            logarithm += term;
            // Each further term is at most `best` times the one before.
            let is_settled = term * best <= (1.0 - best) * logarithm * f64::EPSILON;
            if is_settled || logarithm >= CERTAIN_SUM {
                let product = -f64::exp_m1(-logarithm);
                let steps = (self.function.diagram.depth() + 4) as f64 * f64::from(exponent + 2);
                let underflow = self.count.to_f64().unwrap_or(f64::MAX) * f64::MIN_POSITIVE;
                let error = steps * (product * f64::EPSILON + underflow);
                return Ok(Some(Near { value: of_float(product), error }));
            }
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests;
