//! The search for plans. Its random choices are seeded, and its effort follows from estimates, so
//! a network gets the same plans in every run.

use fastrand::Rng;

use super::annealing::{ROTATION_COST, anneal};
use super::elimination::eliminate;
use super::hypergraph::Hypergraph;
use super::partitions::{MAX_BOUNDARY, PAIR_COST};
use super::plan::{PieceId, Plan};
use crate::base::indices::positions;
use crate::engine::diagram::order::Heuristic;
use crate::ideal::{Monomials, Power};
use crate::{Budget, Result};

/// Nodes with up to this many neighbours go first, and those joins are in every plan.
const REDUCIBLE: usize = 2;
/// A plan that averages fewer pairs than this for each join is not worth improving.
const CHEAP_JOIN: f64 = 200.0;
/// The search ends when it has taken this part of the work that its best plan would take...
const SEARCH_SHARE: f64 = 0.3;
/// ...or this many work units, which is a few seconds.
const MAX_SEARCH: f64 = 4e9;
/// Under a beam, a plan costs about as much as this many of its largest joins.
const LARGE_JOINS: f64 = 30.0;
/// The rounds of the first annealing. Each further one has twice as many.
const FIRST_ROUNDS: usize = 8;
/// Estimates can be this far off, so a plan within this factor of the best may be the better one.
const DOUBT: f64 = 2.0;
/// A plan this much worse than the best is given up.
const HOPELESS: f64 = 30.0;
/// Where a sweep is hopeless, a tree takes at least this many times its estimate, as measured on
/// power grids.
const TREE_EXCESS: f64 = 3.0;

/// The plans worth a race: a tree, a sweep, or both. There is none if the network is too wide.
/// Where no join will have more than `most_pairs`, the search is as much shorter.
pub(in crate::system::network) fn plans<'a>(
    graph: &'a Hypergraph,
    most_pairs: Option<usize>,
    budget: &Budget,
) -> Result<Vec<Plan<'a>>> {
    let mut reduced = Plan::new(graph);
    if !reduced.is_narrow_enough() {
        return Ok(Vec::new());
    }
    let rng = &mut Rng::with_seed(0);
    let factors: Vec<PieceId> = (0..graph.factors.len() as PieceId).collect();
    let left = eliminate(&mut reduced, &factors, REDUCIBLE, rng, budget)?;
    let first = reduced.pieces.len() as PieceId;
    let start = budget.spent();
    let mut tree = by_elimination(&reduced, &left, rng, budget)?;
    if cost_of(&tree) < CHEAP_JOIN * graph.factors.len().max(1) as f64 {
        return Ok(Vec::from_iter(tree));
    }
    let mut sweep = by_sweep(&reduced, &left, budget)?;
    let mut rounds = FIRST_ROUNDS;
    loop {
        let least = cost_of(&tree).min(cost_of(&sweep));
        let is_branching = cost_of(&sweep) > HOPELESS * least;
        let expected = if is_branching { TREE_EXCESS * least } else { least };
        let pairs = most_pairs.map_or(expected, |most| expected.min(LARGE_JOINS * most as f64));
        let allowed = (SEARCH_SHARE * pairs * PAIR_COST as f64).min(MAX_SEARCH);
        let wanted = (budget.spent() - start) as f64 + (rounds * left.len() * ROTATION_COST) as f64;
        if least.is_infinite() || wanted > allowed {
            let is_close = |plan: &Plan| plan.is_narrow_enough() && plan.cost() <= DOUBT * least;
            return Ok([tree, sweep].into_iter().flatten().filter(is_close).collect());
        }
        // A fresh start competes with the best tree so far, once both are annealed.
        let mut fresh = by_elimination(&reduced, &left, rng, budget)?;
        // Annealing seldom moves the widest cuts of a branching network, so the start decides.
        let starts = if is_branching { rounds / FIRST_ROUNDS } else { 0 };
        for _ in 0..starts {
            let mut other = by_elimination(&reduced, &left, rng, budget)?;
            if let Some(plan) = &mut other {
                anneal(plan, first, FIRST_ROUNDS, rng, budget)?;
            }
            if cost_of(&other) < cost_of(&fresh) {
                fresh = other;
            }
        }
        for plan in [&mut tree, &mut fresh, &mut sweep].into_iter().flatten() {
            if plan.cost() < HOPELESS * least {
                anneal(plan, first, rounds, rng, budget)?;
            }
        }
        if cost_of(&fresh) < cost_of(&tree) {
            tree = fresh;
        }
        rounds *= 2;
    }
}

fn cost_of(plan: &Option<Plan>) -> f64 {
    plan.as_ref().map_or(f64::INFINITY, Plan::cost)
}

fn by_elimination<'a>(
    reduced: &Plan<'a>,
    pieces: &[PieceId],
    rng: &mut Rng,
    budget: &Budget,
) -> Result<Option<Plan<'a>>> {
    let mut plan = reduced.clone();
    let left = eliminate(&mut plan, pieces, MAX_BOUNDARY, rng, budget)?;
    Ok(plan.finish_in_order(&left).then_some(plan))
}

/// The plan that adds `pieces` one at a time, along an order of the nodes that keeps pieces short.
pub(super) fn by_sweep<'a>(
    start: &Plan<'a>,
    pieces: &[PieceId],
    budget: &Budget,
) -> Result<Option<Plan<'a>>> {
    let complete = |order: Vec<PieceId>| {
        let mut plan = start.clone();
        plan.finish_in_order(&order).then_some(plan)
    };
    let plans = sweep_orders(start, pieces, budget)?.into_iter().filter_map(complete);
    Ok(plans.min_by(|a, b| a.cost().total_cmp(&b.cost())))
}

/// Two orders in which a sweep may add `pieces`.
pub(super) fn sweep_orders(
    start: &Plan,
    pieces: &[PieceId],
    budget: &Budget,
) -> Result<[Vec<PieceId>; 2]> {
    let mut scopes = Monomials::default();
    for piece in pieces.iter().map(|&piece| start.piece(piece)) {
        let scope: Vec<Power> = piece.nodes().map(|node| Power::new(node, 1)).collect();
        if !scope.is_empty() {
            scopes.push(&scope, budget)?;
        }
    }
    let places = positions(&Heuristic::Span.order(&scopes, start.graph.degrees.len(), budget)?);
    let places_of = |&piece: &PieceId| start.piece(piece).nodes().map(|node| places[node as usize]);
    // A piece may come with its last node, which suits grids, or with its first, for dense graphs.
    let mut with_last = pieces.to_vec();
    with_last.sort_by_key(|piece| (places_of(piece).max(), places_of(piece).min()));
    let mut with_first = pieces.to_vec();
    with_first.sort_by_key(|piece| (places_of(piece).min(), places_of(piece).max()));
    Ok([with_last, with_first])
}
