//! The irreducible components as a shared family: the cuts of the ideal's decision diagram.
//!
//! On a structured ideal the family is far smaller than its list, and is counted without one.

use crate::base::budget::{Contestant, Finish};
use crate::depolarization::Reduced;
use crate::engine::Shape;
use crate::engine::diagram::order::{Heuristic, has_many};
use crate::engine::diagram::{Diagram, Expansion, Id, Zdd};
use crate::{Budget, Result};

/// Each order gets one part in this many of the allowance for its diagram.
const ALLOWANCE_PER_DIAGRAM: u64 = 2;
/// With many generators, the order by residuals gets this much work for each power before a search
/// is sampled. Where it suits an ideal, that is mostly enough.
const RESIDUALS_WORK_PER_POWER: u64 = 200;
/// The handicap of the order that gets just the allowance.
const STANDARD: u64 = 3;
/// The orders that race then, with their handicaps. The family takes more work than its diagram,
/// which pays for more orders than a circuit gets.
const ORDERS_FOR_MANY: &[(Heuristic, u64)] = &[
    (Heuristic::Given, 2),
    (Heuristic::Frequency, STANDARD),
    (Heuristic::Residuals, 6),
    (Heuristic::Span, 24),
];

/// The family, if it takes little more work than reading the generators.
pub(super) fn if_quick(reduced: &Reduced, budget: &Budget) -> Result<Option<Zdd>> {
    let generators = &*reduced.generators;
    let heights = &reduced.heights();
    let shape = Shape::of(generators, heights);
    let mut attempts = vec![shape.first_attempt(generators, heights.len())];
    if has_many(generators, heights.len()) {
        let work = RESIDUALS_WORK_PER_POWER * generators.powers().len() as u64;
        attempts.push((Heuristic::Residuals, work));
    }
    for (heuristic, work) in attempts {
        let build = |budget: &Budget| Diagram::ordered_by(heuristic, generators, heights, budget);
        if let Some((diagram, root)) = budget.attempt(work, build)? {
            // A small diagram can still have a large family, as that of a polarization does.
            return budget
                .attempt(work, |budget| Zdd::new(&diagram, root, Expansion::Cuts, budget));
        }
    }
    Ok(None)
}

/// The family, from the diagram in an order that costs little to find.
pub(super) fn in_first_order(reduced: &Reduced, budget: &Budget) -> Result<Zdd> {
    let heights = reduced.heights();
    let (heuristic, _) = Heuristic::first_attempt(&reduced.generators, heights.len());
    let (diagram, root) = Diagram::ordered_by(heuristic, &reduced.generators, &heights, budget)?;
    Zdd::new(&diagram, root, Expansion::Cuts, budget)
}

/// The family, from the diagram in the cheapest order of the variables. Given an allowance of work,
/// there is none if it needs more than that, or more memory than there is.
pub(super) fn within(
    allowance: Option<u64>,
    reduced: &Reduced,
    budget: &Budget,
) -> Result<Option<Zdd>> {
    let for_diagram = allowance.map(|units| units / ALLOWANCE_PER_DIAGRAM);
    let Some((diagram, root)) = diagram_within(for_diagram, reduced, budget)? else {
        return Ok(None);
    };
    let expand = |budget: &Budget| Zdd::new(&diagram, root, Expansion::Cuts, budget);
    match allowance {
        Some(units) => budget.attempt(units, expand),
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
    let orders = if has_many(generators, heights.len()) {
        ORDERS_FOR_MANY
    } else {
        &[(Heuristic::Span, STANDARD)]
    };
    let mut contestants = Vec::new();
    for &(heuristic, handicap) in orders {
        contestants.push(Contestant::new(handicap, move |budget: &Budget| {
            Diagram::ordered_by(heuristic, generators, heights, budget).map(Some)
        }));
    }
    if let Some(units) = allowance {
        // This one does nothing, and wins once the standard order has spent as much as it claims
        // to.
        let give_up = move |budget: &Budget| budget.spend(units as usize).map(|()| None);
        contestants.push(Contestant::new(STANDARD, give_up));
    }
    budget.race(Finish::Cheapest, 0, contestants)
}
