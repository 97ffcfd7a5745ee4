//! The values of a Betti polynomial: its graded table, and sums of its terms' probabilities.

use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::graph::{Key, Ring, Term, add_multiple, write_key};
use crate::{Budget, Grading, Power, Result};

/// Ranks by index and degree.
pub(crate) type Tally = FxHashMap<Key, BigUint>;

/// Each variable stands for its degree.
pub(super) struct Graded<'a>(pub &'a Grading);

fn add_rank(tally: &mut Tally, key: &Key, rank: &BigUint, budget: &Budget) -> Result<()> {
    budget.spend(60 + rank.bits() as usize / 16)?;
    match tally.get_mut(key) {
        Some(sum) => *sum += rank,
        None => budget.remember(tally, key.clone(), rank.clone())?,
    }
    Ok(())
}

impl Ring for Graded<'_> {
    type Value = Tally;

    fn of_terms(&self, terms: &[Term], budget: &Budget) -> Result<Tally> {
        let mut tally = Tally::default();
        let mut key = Key::new();
        for term in terms {
            write_key(&mut key, term.index, &term.monomial, self.0)?;
            add_rank(&mut tally, &key, &term.rank, budget)?;
        }
        Ok(tally)
    }

    fn add(&self, sum: &mut Tally, other: &Tally, budget: &Budget) -> Result<()> {
        for (key, rank) in other {
            add_rank(sum, key, rank, budget)?;
        }
        Ok(())
    }

    fn multiply(&self, [left, right]: [&Tally; 2], budget: &Budget) -> Result<Tally> {
        let mut product = Tally::default();
        product.reserve(left.len().max(right.len()));
        let mut key = Key::new();
        let mut rank = BigUint::ZERO;
        for (left_key, left_rank) in left {
            for (right_key, right_rank) in right {
                key.clone_from(left_key);
                add_multiple(&mut key, right_key, 1)?;
                rank.clone_from(left_rank);
                rank *= right_rank;
                add_rank(&mut product, &key, &rank, budget)?;
            }
        }
        Ok(product)
    }
}

/// Each power stands for a probability. A value has a number for each index, in units of
/// `1 / scale` and rounded down.
pub(super) struct Weighted<'a> {
    pub weight: &'a dyn Fn(Power) -> &'a BigRational,
    pub scale: &'a BigUint,
    /// All higher indices count as this one.
    pub last_index: usize,
    /// What becomes of two numbers at one index: their sum, or the greater.
    pub combine: fn(&mut BigUint, &BigUint),
}

fn limbs(number: &BigUint) -> usize {
    number.iter_u64_digits().len()
}

impl Weighted<'_> {
    fn put(&self, value: &mut Vec<BigUint>, index: usize, units: BigUint) {
        let index = index.min(self.last_index);
        value.resize(value.len().max(index + 1), BigUint::ZERO);
        if value[index].is_zero() {
            value[index] = units;
        } else {
            (self.combine)(&mut value[index], &units);
        }
    }
}

impl Ring for Weighted<'_> {
    type Value = Vec<BigUint>;

    fn of_terms(&self, terms: &[Term], budget: &Budget) -> Result<Self::Value> {
        let mut sum = Vec::new();
        for Term { index, monomial, rank } in terms {
            let weighted = self.shift(&vec![self.scale * rank], 0, monomial, budget)?;
            self.put(&mut sum, *index, weighted.into_iter().sum());
        }
        Ok(sum)
    }

    fn add(&self, sum: &mut Self::Value, other: &Self::Value, budget: &Budget) -> Result<()> {
        sum.resize(sum.len().max(other.len()), BigUint::ZERO);
        for (sum, units) in sum.iter_mut().zip(other) {
            budget.spend(10 + limbs(units))?;
            (self.combine)(sum, units);
        }
        Ok(())
    }

    fn multiply(&self, [left, right]: [&Self::Value; 2], budget: &Budget) -> Result<Self::Value> {
        let mut product = Vec::new();
        for (shift, factor) in right.iter().enumerate() {
            for (index, units) in left.iter().enumerate() {
                budget.spend(60 + 4 * limbs(units) * limbs(factor))?;
                self.put(&mut product, index + shift, units * factor / self.scale);
            }
        }
        Ok(product)
    }

    /// A weight is far shorter than the scale, so this takes linear time.
    fn shift(
        &self,
        value: &Self::Value,
        shift: usize,
        monomial: &[Power],
        budget: &Budget,
    ) -> Result<Self::Value> {
        let mut numerator = BigUint::one();
        let mut denominator = BigUint::one();
        for &power in monomial {
            budget.spend(30 + limbs(&denominator))?;
            numerator *= (self.weight)(power).numer().magnitude();
            denominator *= (self.weight)(power).denom().magnitude();
        }
        let mut shifted = Vec::with_capacity((value.len() + shift).min(self.last_index) + 1);
        for (index, units) in value.iter().enumerate() {
            let is_kept = numerator == denominator || units.is_zero();
            budget
                .spend(30 + limbs(units) * if is_kept { 1 } else { 6 + 2 * limbs(&denominator) })?;
            let weighted = if is_kept { units.clone() } else { units * &numerator / &denominator };
            self.put(&mut shifted, index + shift, weighted);
        }
        Ok(shifted)
    }
}
