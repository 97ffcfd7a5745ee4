//! The irreducible components as a shared family: the cuts of the ideal's decision diagram.
//!
//! On a structured ideal the family is far smaller than its list, and is counted without one.

use crate::base::budget::{Contestant, Finish};
use crate::depolarization::Reduced;
use crate::engine::diagram::order::{Heuristic, has_many};
use crate::engine::diagram::{Diagram, Expansion, Family, Id};
use crate::{Budget, Result};

/// Each order gets one part in this many of the allowance for its diagram.
const ALLOWANCE_PER_DIAGRAM: u64 = 2;
/// With many generators, the orders that must be searched for run alone at first, for this much
/// work for each power. Where they suit an ideal, that is mostly enough.
const LEAD_PER_POWER: u64 = 600;
/// From then on they are outsiders. The family takes more work than its diagram, which pays for
/// trying two plain orders too. Each comes with its handicap.
const SEARCHED_ORDERS: [(Heuristic, u64); 2] = [(Heuristic::Residuals, 24), (Heuristic::Span, 48)];
const PLAIN_ORDERS: [(Heuristic, u64); 2] = [(Heuristic::Given, 2), (Heuristic::Frequency, 3)];

/// The family, if it takes little more work than reading the generators.
pub(super) fn if_quick(reduced: &Reduced, budget: &Budget) -> Result<Option<Family>> {
    let generators = &*reduced.generators;
    let heights = reduced.heights();
    let (heuristic, work) = Heuristic::first_look(generators, heights.len());
    let build = |budget: &Budget| Diagram::ordered_by(heuristic, generators, &heights, budget);
    let Some((diagram, root)) = budget.attempt(work, build)? else { return Ok(None) };
    // A small diagram can still have a large family, as that of a polarization does.
    budget.attempt(work, |budget| Family::new(&diagram, root, Expansion::Cuts, budget))
}

/// The family, from the diagram in the cheapest order of the variables. Given an allowance of work,
/// there is none if it needs more than that, or more memory than there is.
pub(super) fn within(
    allowance: Option<u64>,
    reduced: &Reduced,
    budget: &Budget,
) -> Result<Option<Family>> {
    let for_diagram = allowance.map(|units| units / ALLOWANCE_PER_DIAGRAM);
    let Some((diagram, root)) = diagram_within(for_diagram, reduced, budget)? else {
        return Ok(None);
    };
    let expand = |budget: &Budget| Family::new(&diagram, root, Expansion::Cuts, budget);
    match allowance {
        Some(units) => budget.attempt_within_limits(units, expand),
        None => expand(budget).map(Some),
    }
}

fn diagram_within(
    allowance: Option<u64>,
    reduced: &Reduced,
    budget: &Budget,
) -> Result<Option<(Diagram, Id)>> {
    let generators = &*reduced.generators;
    let heights = &reduced.heights();
    let ordered = |(heuristic, handicap)| {
        Contestant::new(handicap, move |budget: &Budget| {
            Diagram::ordered_by(heuristic, generators, heights, budget).map(Some)
        })
    };
    let mut contestants = Vec::new();
    // A contestant that does nothing, and wins once the others have spent as much as it claims to.
    let give_up = |units: u64, handicap| {
        Contestant::new(handicap, move |budget| budget.spend(units as usize).map(|()| None))
    };
    if has_many(generators, heights.len()) {
        let lead = LEAD_PER_POWER * generators.powers().len() as u64;
        let lead = lead.min(allowance.unwrap_or(u64::MAX));
        let delay = lead * SEARCHED_ORDERS[0].1;
        contestants.extend(SEARCHED_ORDERS.map(ordered));
        contestants.extend(PLAIN_ORDERS.map(|order| ordered(order).after(delay)));
        contestants
            .extend(allowance.map(|units| give_up(units - lead, PLAIN_ORDERS[0].1).after(delay)));
    } else {
        contestants.push(ordered((Heuristic::Span, 1)));
        contestants.extend(allowance.map(|units| give_up(units, 1)));
    }
    budget.race(Finish::Cheapest, 0, contestants)
}
