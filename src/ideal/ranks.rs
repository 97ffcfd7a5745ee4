//! Exponents replaced by their ranks, which is all that the combinatorics depends on.
//!
//! The *rank* of an exponent is its place among the distinct exponents that its variable has in
//! the generators, with 0 for the exponent 0. Ranking keeps the order of each variable's
//! exponents, and so keeps divisibility and lcms.

use std::borrow::Cow;

use super::{Monomials, Power};
use crate::{Budget, Result};

/// Generators in which the exponents of each variable are 1, 2, ... with none skipped.
pub(crate) struct Ranked<'a> {
    pub generators: Cow<'a, Monomials>,
    /// `exponents[variable][rank]` is the true exponent; it is 0 for rank 0.
    pub exponents: Vec<Vec<u32>>,
}

impl<'a> Ranked<'a> {
    pub fn new(generators: &'a Monomials, variables: usize, budget: &Budget) -> Result<Self> {
        // Small exponents, by far the most common, are collected in a bit set.
        let mut small = vec![1u64; variables];
        let mut large = Vec::new();
        for &power in generators.powers() {
            if power.exponent < u64::BITS {
                small[power.variable as usize] |= 1 << power.exponent;
            } else {
                budget.reserve(&mut large, 1)?;
                large.push(power);
            }
        }
        budget.spend(generators.powers().len() + 30 * large.len())?;
        large.sort_unstable();
        large.dedup();
        let members = |set: u64| {
            (0..u64::BITS - set.leading_zeros()).filter(|bit| set >> bit & 1 == 1).collect()
        };
        let mut exponents: Vec<Vec<u32>> = small.into_iter().map(members).collect();
        for power in large {
            exponents[power.variable as usize].push(power.exponent);
        }
        let skips_none = |used: &Vec<u32>| used[used.len() - 1] as usize == used.len() - 1;
        if exponents.iter().all(skips_none) {
            return Ok(Self { generators: Cow::Borrowed(generators), exponents });
        }
        let rank = |power: Power| {
            exponents[power.variable as usize].partition_point(|&used| used < power.exponent) as u32
        };
        let generators = generators.map(budget, |power| Power::new(power.variable, rank(power)))?;
        Ok(Self { generators: Cow::Owned(generators), exponents })
    }

    /// The highest rank of each variable.
    pub fn heights(&self) -> Vec<u32> {
        self.exponents.iter().map(|used| used.len() as u32 - 1).collect()
    }
}
