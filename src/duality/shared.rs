//! The irreducible components as a shared family: the cuts of the ideal's decision diagram.
//!
//! On a structured ideal the family is far smaller than its list, and is counted without one.

use crate::base::budget::{Contestant, Finish};
use crate::depolarization::Reduced;
use crate::engine::diagram::order::Heuristic;
use crate::engine::diagram::{Diagram, Expansion, Family};
use crate::{Budget, Result};

/// The family, if it takes little more work than reading the generators.
pub(super) fn if_quick(reduced: &Reduced, budget: &Budget) -> Result<Option<Family>> {
    let generators = &*reduced.generators;
    let heights = reduced.heights();
    let Some((diagram, root)) = Diagram::of_ideal_if_quick(generators, &heights, budget)? else {
        return Ok(None);
    };
    // A small diagram can still have a large family, as that of a polarization does.
    let (_, work) = Heuristic::first_attempt(generators, heights.len());
    budget.attempt(work, |budget| Family::new(&diagram, root, Expansion::Cuts, budget))
}

/// The family in the cheapest order of the variables. Given an allowance of work, there is none if
/// every order needs more than that, or more memory than there is.
pub(super) fn within(
    allowance: Option<usize>,
    reduced: &Reduced,
    budget: &Budget,
) -> Result<Option<Family>> {
    let generators = &*reduced.generators;
    let heights = &reduced.heights();
    let mut contestants = Vec::new();
    for heuristic in Heuristic::suited_to(generators, heights.len()) {
        contestants.push(Contestant::new(1, move |budget: &Budget| {
            let (diagram, root) = Diagram::ordered_by(heuristic, generators, heights, budget)?;
            Family::new(&diagram, root, Expansion::Cuts, budget).map(Some)
        }));
    }
    if let Some(units) = allowance {
        // This one does nothing, and wins once the others have spent as much as it claims to.
        let give_up = move |budget: &Budget| budget.spend(units).map(|()| None);
        contestants.push(Contestant::new(1, give_up));
    }
    budget.race(Finish::Cheapest, 0, contestants)
}
