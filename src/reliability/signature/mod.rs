//! Signatures: the share of the sets of components of each size that make a level work.

pub(super) mod working_sets;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::One;

use crate::base::arithmetic::binomial_row;
use crate::system::{Component, Level};
use crate::{Budget, Error, Result};
use working_sets::Types;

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
        let count = self.components.len();
        let types = Types { of_component: vec![0; count], counts: vec![count] };
        let survival: Vec<BigRational> =
            self.survival(&types, budget)?.into_iter().map(|(_, chance)| chance).collect();
        let drop = |pair: &[BigRational]| budget.check().map(|()| &pair[1] - &pair[0]);
        survival.windows(2).rev().map(drop).collect()
    }

    /// The survival signature. Components with no stated type share one if their probabilities
    /// are equal, and it takes the name of the first of them.
    pub fn survival_signature(&self, budget: &Budget) -> Result<SurvivalSignature> {
        let are_alike = |a: &Component, b: &Component| {
            a.class == b.class && (a.class.is_some() || a.distribution() == b.distribution())
        };
        let mut firsts: Vec<&Component> = Vec::new();
        let mut types = Types { of_component: Vec::new(), counts: Vec::new() };
        for component in self.components.iter() {
            budget.spend(20 * firsts.len())?;
            let known = firsts.iter().position(|first| are_alike(first, component));
            let kind = known.unwrap_or(firsts.len());
            if known.is_none() {
                firsts.push(component);
                types.counts.push(0);
            }
            types.counts[kind] += 1;
            types.of_component.push(kind);
        }
        let survival = self.survival(&types, budget)?;
        let name = |first: &Component| first.class.as_deref().unwrap_or(first.name()).to_owned();
        Ok(SurvivalSignature {
            types: firsts.into_iter().map(name).zip(types.counts).collect(),
            survival,
        })
    }

    fn survival(&self, types: &Types, budget: &Budget) -> Result<Vec<(Vec<usize>, BigRational)>> {
        self.forms.event.require_coherence("a signature")?;
        if let Some(component) = self.components.iter().find(|it| it.top_state() != 1) {
            return Err(Error::input(format!(
                "a signature needs components with two states, but `{}` has {}",
                component.name(),
                u64::from(component.top_state()) + 1
            )));
        }
        let counts = &types.counts;
        let size = counts.iter().fold(BigUint::one(), |size, &count| size * (count + 1));
        if budget.require::<[BigRational; 4]>((&size).try_into().unwrap_or(usize::MAX)).is_err() {
            return Err(Error::too_large(format!(
                "the survival signature has {size} entries; give more components the same `type`"
            )));
        }
        let table = working_sets::count(self, types, budget)?;
        let binomials: Vec<Vec<BigUint>> = counts.iter().copied().map(binomial_row).collect();
        let entry = |(mut place, sets): (usize, BigInt)| {
            budget.spend(500 + sets.bits().pow(2) as usize / 64)?;
            let mut working = vec![0; counts.len()];
            for (digit, count) in working.iter_mut().zip(counts).rev() {
                *digit = place % (count + 1);
                place /= count + 1;
            }
            let all_sets: BigUint =
                working.iter().zip(&binomials).map(|(&chosen, row)| &row[chosen]).product();
            Ok((working, BigRational::new(sets, all_sets.into())))
        };
        table.into_iter().enumerate().map(entry).collect()
    }
}
