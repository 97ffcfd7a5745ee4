//! The choice of builder, which is a race: neither kind wins everywhere.

use super::pivot;
use crate::base::budget::{Contestant, Finish, Tasks};
use crate::engine::diagram::Diagram;
use crate::engine::diagram::order::Heuristic;
use crate::engine::gates::Gates;
use crate::ideal::Monomials;
use crate::ideal::bits::MAX_BITS;
use crate::ideal::parts::independent_parts;
use crate::{Budget, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Builder {
    Ordered(Heuristic),
    Pivot,
}

/// A builder's handicap in the race.
type Favour = (Builder, u64);

impl Builder {
    /// The builders worth running on ranked generators, the likeliest first.
    pub fn suited_to(generators: &Monomials, heights: &[u32]) -> Vec<Favour> {
        let heuristics = Heuristic::suited_to(generators, heights.len()).into_iter().zip([1, 4]);
        let mut builders: Vec<Favour> =
            heuristics.map(|(heuristic, handicap)| (Self::Ordered(heuristic), handicap)).collect();
        let steps: usize = heights.iter().map(|&height| height as usize).sum();
        if steps <= MAX_BITS {
            // A pivot makes one step of a chain at a time, so it suits short chains.
            builders.push((Self::Pivot, if steps < 4 * heights.len() { 1 } else { 4 }));
        }
        builders
    }

    pub fn build(self, generators: &Monomials, heights: &[u32], budget: &Budget) -> Result<Gates> {
        match self {
            Self::Ordered(heuristic) => {
                let (diagram, root) = Diagram::ordered_by(heuristic, generators, heights, budget)?;
                Gates::from_diagram(&diagram, root, budget)
            }
            Self::Pivot => pivot::compile(generators, heights, None, budget),
        }
    }
}

impl Gates {
    /// The circuit of ranked generators in which every variable occurs. It is the same in every
    /// run, so floating-point results are too.
    pub fn compile(generators: &Monomials, heights: &[u32], budget: &Budget) -> Result<Self> {
        if let Some(circuit) = Self::compile_if_quick(generators, heights, budget)? {
            return Ok(circuit);
        }
        if let Some(parts) = independent_parts(generators, heights.len(), budget)? {
            let mut whole = Self::default();
            for part in parts {
                whole.add_independent(
                    &Self::compile(&part.generators, &part.select(heights), budget)?,
                    &part.variables,
                    budget,
                )?;
            }
            return Ok(whole);
        }
        let contestant = |(builder, handicap): Favour| {
            Contestant::new(handicap, move |budget: &Budget| {
                builder.build(generators, heights, budget)
            })
        };
        budget.race(
            Finish::Cheapest,
            0,
            Builder::suited_to(generators, heights).into_iter().map(contestant).collect(),
        )
    }

    /// One worker's share of a pivot circuit. The shares' numerators add up to the ideal's.
    pub fn compile_share(
        generators: &Monomials,
        heights: &[u32],
        tasks: &Tasks,
        budget: &Budget,
    ) -> Result<Self> {
        pivot::compile(generators, heights, Some(tasks), budget)
    }

    pub fn compile_if_quick(
        generators: &Monomials,
        heights: &[u32],
        budget: &Budget,
    ) -> Result<Option<Self>> {
        Diagram::of_ideal_if_quick(generators, heights, budget)?
            .map(|(diagram, root)| Self::from_diagram(&diagram, root, budget))
            .transpose()
    }
}
