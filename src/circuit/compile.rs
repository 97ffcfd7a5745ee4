//! The choice of builder, which is a race: neither kind wins everywhere.

use super::{Circuit, pivot};
use crate::budget::{Contestant, Finish};
use crate::diagram::Diagram;
use crate::diagram::order::Heuristic;
use crate::ideal::Monomials;
use crate::ideal::bits::MAX_BITS;
use crate::ideal::parts::independent_parts;
use crate::{Budget, Result};

/// Work that is done on the caller's thread before a race is worth its threads: about 1 ms.
const QUICK_WORK: u64 = 1 << 20;
/// An input with more powers than this cannot finish within `QUICK_WORK`.
const QUICK_POWERS: usize = 1 << 13;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Builder {
    Ordered(Heuristic),
    Pivot,
}

/// A builder's handicap in the race.
pub(crate) type Favour = (Builder, u64);

impl Builder {
    /// The builders worth running on ranked generators, the likeliest first.
    pub fn suited_to(generators: &Monomials, heights: &[u32]) -> Vec<Favour> {
        let heuristics = Heuristic::suited_to(generators, heights).into_iter().zip([1, 2]);
        let mut builders: Vec<Favour> =
            heuristics.map(|(heuristic, handicap)| (Self::Ordered(heuristic), handicap)).collect();
        let steps: usize = heights.iter().map(|&height| height as usize).sum();
        if steps <= MAX_BITS {
            // A pivot costs the square of the generators, and makes one step of a chain at a time.
            let is_likely = generators.len() < 4096 && steps < 4 * heights.len();
            builders.push((Self::Pivot, if is_likely { 1 } else { 4 }));
        }
        builders
    }

    pub fn build(
        self,
        generators: &Monomials,
        heights: &[u32],
        budget: &Budget,
    ) -> Result<Circuit> {
        match self {
            Self::Ordered(heuristic) => {
                let (diagram, root) = Diagram::ordered_by(heuristic, generators, heights, budget)?;
                Circuit::from_diagram(&diagram, root, budget)
            }
            Self::Pivot => pivot::compile(generators, heights, budget),
        }
    }
}

impl Circuit {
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

    pub fn compile_if_quick(
        generators: &Monomials,
        heights: &[u32],
        budget: &Budget,
    ) -> Result<Option<Self>> {
        if generators.powers().len() > QUICK_POWERS {
            return Ok(None);
        }
        budget.attempt(QUICK_WORK, |budget| {
            Builder::Ordered(Heuristic::Span).build(generators, heights, budget)
        })
    }
}
