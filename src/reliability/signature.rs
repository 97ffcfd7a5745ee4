//! Signatures, from the reliability polynomial in one variable for each type of component.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::One;

use crate::base::arithmetic::binomial_row;
use crate::system::{Component, Level};
use crate::{Budget, Error, Grading, Result};

/// The chance that a system works, given how many components of each type do.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SurvivalSignature {
    /// The name of each type, and its number of components.
    pub types: Vec<(String, usize)>,
    /// For each choice of the numbers that work, in lexicographic order, the probability.
    pub survival: Vec<(Vec<usize>, BigRational)>,
}

impl Level {
    /// For each `i`, the chance that the `i`-th failure of a component is the one that takes the
    /// system below this level, when all orders of failure are equally likely.
    pub fn signature(&self, budget: &Budget) -> Result<Vec<BigRational>> {
        let survival =
            self.survival(&vec![0; self.components.len()], &[self.components.len()], budget)?;
        survival
            .windows(2)
            .rev()
            .map(|pair| budget.check().map(|()| &pair[1].1 - &pair[0].1))
            .collect()
    }

    /// The survival signature. Components with no stated type share one if their probabilities
    /// are equal, and it takes the name of the first of them.
    pub fn survival_signature(&self, budget: &Budget) -> Result<SurvivalSignature> {
        let are_alike = |a: &Component, b: &Component| {
            a.class == b.class && (a.class.is_some() || a.distribution() == b.distribution())
        };
        let (mut firsts, mut counts, mut classes) = (Vec::new(), Vec::new(), Vec::new());
        for component in self.components.iter() {
            budget.spend(20 * firsts.len())?;
            let class =
                firsts.iter().position(|first| are_alike(first, component)).unwrap_or(firsts.len());
            if class == firsts.len() {
                firsts.push(component.clone());
                counts.push(0);
            }
            counts[class] += 1;
            classes.push(class);
        }
        let survival = self.survival(&classes, &counts, budget)?;
        let names = firsts
            .iter()
            .map(|first| first.class.clone().unwrap_or_else(|| first.name().to_owned()));
        Ok(SurvivalSignature { types: names.zip(counts).collect(), survival })
    }

    fn survival(
        &self,
        classes: &[usize],
        counts: &[usize],
        budget: &Budget,
    ) -> Result<Vec<(Vec<usize>, BigRational)>> {
        if let Some(component) = self.components.iter().find(|component| component.top_state() != 1)
        {
            let (name, states) = (component.name(), u64::from(component.top_state()) + 1);
            return Err(Error::input(format!(
                "a signature needs components with two states, but `{name}` has {states}"
            )));
        }
        let size = counts.iter().fold(BigUint::one(), |size, &count| size * (count + 1));
        budget.require::<[BigRational; 4]>((&size).try_into().unwrap_or(usize::MAX)).map_err(|_| {
            Error::too_large(format!("the survival signature has {size} entries; give more components the same `type`"))
        })?;
        let degree =
            |&class: &usize| (0..counts.len()).map(|entry| i64::from(entry == class)).collect();
        let numerator = self.numerator(
            &Grading::new(counts.len(), classes.iter().map(degree).collect())?,
            budget,
        )?;
        let mut table = vec![BigInt::ZERO; size.try_into().unwrap_or(0)];
        for term in numerator.complement(vec![String::new(); counts.len()]).terms() {
            let index = term
                .exponents
                .iter()
                .zip(counts)
                .fold(0, |index, (&exponent, count)| index * (count + 1) + exponent as usize);
            table[index] = term.coefficient.clone();
        }
        let mut stride = table.len();
        for &count in counts {
            stride /= count + 1;
            count_working_sets(&mut table, count, stride, budget)?;
        }
        let binomials: Vec<Vec<BigUint>> =
            counts.iter().map(|&count| binomial_row(count)).collect();
        let entry = |(mut index, sets): (usize, BigInt)| {
            budget.spend(500 + sets.bits().pow(2) as usize / 64)?;
            let mut working = vec![0; counts.len()];
            for (digit, count) in working.iter_mut().zip(counts).rev() {
                (index, *digit) = (index / (count + 1), index % (count + 1));
            }
            let all_sets: BigUint =
                working.iter().zip(&binomials).map(|(&chosen, row)| &row[chosen]).product();
            Ok((working, BigRational::new(sets, all_sets.into())))
        };
        table.into_iter().enumerate().map(entry).collect()
    }
}

/// Along one axis, turns coefficients of `p^j` into those of `p^j (1 - p)^(count - j)`.
fn count_working_sets(
    table: &mut [BigInt],
    count: usize,
    stride: usize,
    budget: &Budget,
) -> Result<()> {
    for block in table.chunks_mut(stride * (count + 1)) {
        for done in 1..=count {
            budget.spend((30 + count / 16) * done * stride)?;
            for at in (stride..(done + 1) * stride).rev() {
                let (lower, upper) = block.split_at_mut(at);
                upper[0] += &lower[at - stride];
            }
        }
    }
    Ok(())
}
