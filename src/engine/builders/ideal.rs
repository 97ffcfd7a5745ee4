//! Compiles membership in a monomial ideal. The choice of builder is a race, since neither kind
//! wins everywhere, and the winner is the one that works least, so it is the same in every run.

use super::pivot;
use crate::base::budget::{Contestant, Finish};
use crate::depolarization::Reduced;
use crate::engine::circuit::{Circuit, Counting};
use crate::engine::diagram::Diagram;
use crate::engine::diagram::order::Heuristic;
use crate::engine::gates::Gates;
use crate::ideal::Monomials;
use crate::ideal::parts::independent_parts;
use crate::{Budget, MonomialIdeal, Result};

/// The handicaps in the race: an outsider gets a quarter of the time of a favourite.
const FAVOURITE: u64 = 1;
const OUTSIDER: u64 = 4;
/// A pivot makes one step of a chain at a time, so it suits chains shorter than this on average.
const SHORT_CHAIN: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Builder {
    /// An ordered diagram, from a trie of the generators.
    Ordered(Heuristic),
    /// Splits on frequent variables, and separates independent parts.
    Pivot,
}

/// A builder in the race.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate {
    pub builder: Builder,
    pub handicap: u64,
}

impl Builder {
    /// The builders worth running on ranked generators, the likeliest first.
    pub fn suited_to(generators: &Monomials, heights: &[u32]) -> Vec<Candidate> {
        let mut candidates = Vec::new();
        for heuristic in Heuristic::suited_to(generators, heights.len()) {
            let handicap = if candidates.is_empty() { FAVOURITE } else { OUTSIDER };
            candidates.push(Candidate { builder: Self::Ordered(heuristic), handicap });
        }
        let steps: usize = heights.iter().map(|&height| height as usize).sum();
        if Self::Pivot.applies(heights) {
            let handicap = if steps < SHORT_CHAIN * heights.len() { FAVOURITE } else { OUTSIDER };
            candidates.push(Candidate { builder: Self::Pivot, handicap });
        }
        candidates
    }

    pub fn applies(self, heights: &[u32]) -> bool {
        self != Self::Pivot || crate::engine::pivot::applies(heights)
    }

    pub fn build(self, generators: &Monomials, heights: &[u32], budget: &Budget) -> Result<Gates> {
        match self {
            Self::Ordered(heuristic) => {
                let (diagram, root) = Diagram::ordered_by(heuristic, generators, heights, budget)?;
                Gates::of_diagram(&diagram, root, budget)
            }
            Self::Pivot => pivot::compile(generators, heights, budget),
        }
    }
}

impl Circuit {
    /// Whether the state lies in `ideal`. The gates are those of its depolarization.
    pub fn of_ideal(ideal: &MonomialIdeal, counting: Counting, budget: &Budget) -> Result<Self> {
        let reduced = Reduced::new(ideal, budget)?;
        let gates = Gates::compile(&reduced.generators, &reduced.heights(), budget)?;
        Ok(Self::of_gates(gates, &reduced.chains, counting))
    }
}

impl Gates {
    /// The gates of ranked generators in which every variable occurs.
    pub fn compile(generators: &Monomials, heights: &[u32], budget: &Budget) -> Result<Self> {
        if let Some(gates) = Self::compile_if_quick(generators, heights, budget)? {
            return Ok(gates);
        }
        if let Some(parts) = independent_parts(generators, heights.len(), budget)? {
            let mut whole = Self::default();
            for part in parts {
                let gates = Self::compile(&part.generators, &part.select(heights), budget)?;
                whole.add_independent(&gates, &part.variables, budget)?;
            }
            return Ok(whole);
        }
        let contestant = |Candidate { builder, handicap }| {
            Contestant::new(handicap, move |budget| builder.build(generators, heights, budget))
        };
        let contestants = Builder::suited_to(generators, heights).into_iter().map(contestant);
        budget.race(Finish::Cheapest, 0, contestants.collect())
    }

    /// The gates, if one order gives them in little more work than reading the generators.
    pub fn compile_if_quick(
        generators: &Monomials,
        heights: &[u32],
        budget: &Budget,
    ) -> Result<Option<Self>> {
        Diagram::of_ideal_if_quick(generators, heights, budget)?
            .map(|(diagram, root)| Self::of_diagram(&diagram, root, budget))
            .transpose()
    }
}
