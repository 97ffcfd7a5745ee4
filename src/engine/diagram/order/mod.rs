//! Variable orders derived from an ideal's generators. The size of a diagram depends on little
//! else, and no one heuristic suits every ideal.

mod frontier;
mod residuals;
mod span;

use crate::ideal::Monomials;
use crate::{Budget, Result};

/// Further work for the first attempt at a diagram that is wanted more than its rivals.
pub(crate) const HEAD_START: u64 = 1 << 21;
/// The work of a first attempt for each power in the generators, by heuristic.
const FREQUENCY_WORK_PER_POWER: u64 = 80;
const SPAN_WORK_PER_POWER: u64 = 600;
/// With no more generators than this for each variable, residuals are too few to tell orders apart.
const FEW_GENERATORS_PER_VARIABLE: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Heuristic {
    /// The commonest variables first. It costs nothing, and a symmetric ideal needs no better.
    Frequency,
    /// Keeps the variables of each generator together. For generators that are local.
    Span,
    /// Keeps few distinct remainders of the generator set. For many generators that overlap.
    Residuals,
    /// The ring's own. It is often the order in which the generators were found.
    Given,
}

impl Heuristic {
    /// The heuristic for a first, short attempt, and the work that it gets: a few times what it
    /// costs to read the generators.
    pub fn first_attempt(generators: &Monomials, variables: usize) -> (Self, u64) {
        let powers = generators.powers().len() as u64;
        if has_many(generators, variables) {
            (Self::Frequency, FREQUENCY_WORK_PER_POWER * powers)
        } else {
            (Self::Span, SPAN_WORK_PER_POWER * powers)
        }
    }

    /// The heuristics worth a race, the likelier first.
    pub fn suited_to(generators: &Monomials, variables: usize) -> Vec<Self> {
        if has_many(generators, variables) {
            vec![Self::Residuals, Self::Span]
        } else {
            vec![Self::Span]
        }
    }

    /// The variable at each position.
    pub fn order(
        self,
        generators: &Monomials,
        variables: usize,
        budget: &Budget,
    ) -> Result<Vec<u32>> {
        match self {
            Self::Frequency => Ok(by_frequency(generators, variables)),
            Self::Given => Ok((0..variables as u32).collect()),
            Self::Span => span::order(generators, variables, budget),
            Self::Residuals => residuals::order(generators, variables, budget),
        }
    }
}

pub(crate) fn has_many(generators: &Monomials, variables: usize) -> bool {
    generators.len() > FEW_GENERATORS_PER_VARIABLE * variables
}

fn by_frequency(generators: &Monomials, variables: usize) -> Vec<u32> {
    let mut frequencies = vec![0usize; variables];
    for power in generators.powers() {
        frequencies[power.variable as usize] += 1;
    }
    let mut order: Vec<u32> = (0..variables as u32).collect();
    order.sort_by_key(|&variable| std::cmp::Reverse(frequencies[variable as usize]));
    order
}
