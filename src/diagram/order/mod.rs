//! Variable orders derived from an ideal's generators. The size of a diagram depends on little
//! else, and no one heuristic suits every ideal.

mod residuals;
mod span;

use crate::ideal::Monomials;
use crate::{Budget, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Heuristic {
    /// Keeps the variables of each generator together. For generators that are local.
    Span,
    /// Keeps few distinct remainders of the generator set. For many generators that overlap.
    Residuals,
}

impl Heuristic {
    /// The heuristics worth a try, the likelier first.
    pub fn suited_to(generators: &Monomials, tops: &[u32]) -> Vec<Self> {
        // With few generators for each variable, remainders are too few to tell orders apart.
        if generators.len() > 4 * tops.len() {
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
            Self::Span => span::order(generators, variables, budget),
            Self::Residuals => residuals::order(generators, variables, budget),
        }
    }
}
