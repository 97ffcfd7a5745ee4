//! The search for plans. Its random choices are seeded, and its effort follows from estimates, so
//! a network gets the same plan in every run, and with any threads.

use fastrand::Rng;

use super::annealing::{ROTATION_COST, anneal, estimate_anew};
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
/// A planar network has ever fewer of all partitions as its pieces widen. So past this work, an
/// estimate that counts them all lengthens the search only by its square root.
const TRUSTED_SEARCH: f64 = 5e7;
/// Under a beam, a plan costs about as much as this many of its largest joins.
const LARGE_JOINS: f64 = 30.0;
/// A beam loses least where one side of each join is small, so it takes a sweep that is up to this
/// many times as costly as the tree.
const SWEEP_UNDER_BEAM: f64 = 3.0;
/// The rounds of the first annealing. Each further one has twice as many.
const FIRST_ROUNDS: usize = 8;
/// A plan this much worse than the best is given up.
const HOPELESS: f64 = 30.0;
/// A fresh start first makes *clusters* of the nodes with up to this many neighbours. A rotation of
/// single edges seldom moves a wide cut, and one of clusters does.
const CLUSTERED: usize = 4;
/// The rounds that anneal the tree of clusters.
const CLUSTER_ROUNDS: usize = 128;
/// The most tasks that share the fresh starts of one stage.
const LANES: usize = 4;
/// The work units for copying a piece.
const COPY_COST: usize = 50;

/// What all plans for a network have in common.
struct Search<'a> {
    /// The plan with only the joins that never widen one.
    reduced: Plan<'a>,
    /// The pieces that it leaves.
    left: Vec<PieceId>,
}

/// The best plans so far.
#[derive(Default)]
struct Best<'a> {
    tree: Option<Plan<'a>>,
    sweep: Option<Plan<'a>>,
}

/// A part of one stage of the search.
#[derive(Clone, Copy, PartialEq)]
enum Task {
    Sweep,
    Tree,
    /// So many fresh starts.
    Starts(usize),
}

/// The cheapest plan that was found: a tree or a sweep. There is none if the network is too wide.
/// Where no join will have more than `most_pairs`, the search is as much shorter.
pub(in crate::compile::network) fn best_plan<'a>(
    graph: &'a Hypergraph,
    most_pairs: Option<usize>,
    budget: &Budget,
) -> Result<Option<Plan<'a>>> {
    let mut reduced = Plan::new(graph);
    if !reduced.is_narrow_enough() {
        return Ok(None);
    }
    let rng = &mut Rng::with_seed(0);
    let factors: Vec<PieceId> = (0..graph.factors.len() as PieceId).collect();
    let left = eliminate(&mut reduced, &factors, REDUCIBLE, rng, budget)?;
    let mut search = Search { reduced, left };
    let start = budget.spent();
    let mut tree = by_elimination(search.reduced.clone(), &search.left, rng, budget)?;
    if cost_of(&tree) < CHEAP_JOIN * graph.factors.len().max(1) as f64 {
        return Ok(tree);
    }
    let mut sweep = by_sweep(&search.reduced, &search.left, budget)?;
    let is_branching = cost_of(&sweep) > HOPELESS * cost_of(&tree);
    if is_branching && let Some(tree) = &mut tree {
        sweep = None;
        search.reduced.may_cross = true;
        tree.may_cross = true;
        estimate_anew(tree, search.first());
    }

    let mut best = Best { tree, sweep };
    let mut spent = budget.spent() - start;
    let mut rounds = FIRST_ROUNDS;
    loop {
        let least = best.cost();
        let pairs = most_pairs.map_or(least, |most| least.min(LARGE_JOINS * most as f64));
        let allowed = search.allowance(pairs);
        let wanted = spent as f64 + (rounds * search.left.len() * ROTATION_COST) as f64;
        if least.is_infinite() || wanted > allowed {
            let favour = if most_pairs.is_some() { SWEEP_UNDER_BEAM } else { 1.0 };
            let is_swept = cost_of(&best.sweep) < favour * cost_of(&best.tree);
            let plan = if is_swept { best.sweep } else { best.tree };
            return Ok(plan.filter(Plan::is_narrow_enough));
        }
        spent += search.stage(&mut best, rounds, rng, budget)?;
        rounds *= 2;
    }
}

impl Best<'_> {
    fn cost(&self) -> f64 {
        cost_of(&self.tree).min(cost_of(&self.sweep))
    }
}

impl<'a> Search<'a> {
    /// The first piece in which plans differ.
    fn first(&self) -> PieceId {
        self.reduced.pieces.len() as PieceId
    }

    /// The work that the search may take, if its best plan joins so many pairs.
    fn allowance(&self, pairs: f64) -> f64 {
        let share = SEARCH_SHARE * pairs * PAIR_COST as f64;
        let is_doubtful = self.reduced.may_cross && share > TRUSTED_SEARCH;
        let share = if is_doubtful { (share * TRUSTED_SEARCH).sqrt() } else { share };
        share.min(MAX_SEARCH)
    }

    /// Anneals the best plans, and lets fresh starts compete with the tree. Returns the work of all
    /// threads together.
    fn stage(
        &self,
        best: &mut Best<'a>,
        rounds: usize,
        rng: &mut Rng,
        budget: &Budget,
    ) -> Result<u64> {
        let starts = rounds / FIRST_ROUNDS;
        let lanes = starts.min(LANES);
        let mut tasks = vec![Task::Sweep, Task::Tree];
        tasks.resize(tasks.len() + lanes, Task::Starts(starts / lanes));
        let seeds: Vec<u64> = tasks.iter().map(|_| rng.u64(..)).collect();
        let run = |index: usize, budget: &Budget| {
            let before = budget.spent();
            let rng = &mut Rng::with_seed(seeds[index]);
            let plan = self.carry_out(tasks[index], best, rounds, rng, budget)?;
            Ok((plan, budget.spent() - before))
        };
        let results = budget.map_in_parallel(tasks.len(), run)?;

        *best = Best::default();
        let mut spent = 0;
        for (task, (plan, work)) in tasks.into_iter().zip(results) {
            keep_cheaper(if task == Task::Sweep { &mut best.sweep } else { &mut best.tree }, plan);
            spent += work;
        }
        Ok(spent)
    }

    fn carry_out(
        &self,
        task: Task,
        best: &Best<'a>,
        rounds: usize,
        rng: &mut Rng,
        budget: &Budget,
    ) -> Result<Option<Plan<'a>>> {
        let mut plan = match task {
            Task::Sweep => best.sweep.clone(),
            Task::Tree => best.tree.clone(),
            Task::Starts(count) => {
                let mut cheapest = None;
                for _ in 0..count {
                    keep_cheaper(&mut cheapest, self.by_clusters(rng, budget)?);
                }
                return Ok(cheapest);
            }
        };
        if let Some(plan) = plan.as_mut().filter(|plan| plan.cost() < HOPELESS * best.cost()) {
            anneal(plan, self.first(), rounds, rng, budget)?;
        }
        Ok(plan)
    }

    /// A fresh tree, annealed above its clusters.
    fn by_clusters(&self, rng: &mut Rng, budget: &Budget) -> Result<Option<Plan<'a>>> {
        budget.spend(COPY_COST * self.reduced.pieces.len())?;
        let mut clustered = self.reduced.clone();
        let clusters = eliminate(&mut clustered, &self.left, CLUSTERED, rng, budget)?;
        let first = clustered.pieces.len() as PieceId;
        let mut tree = by_elimination(clustered, &clusters, rng, budget)?;
        if let Some(tree) = &mut tree {
            anneal(tree, first, CLUSTER_ROUNDS, rng, budget)?;
        }
        Ok(tree)
    }
}

fn keep_cheaper<'a>(kept: &mut Option<Plan<'a>>, other: Option<Plan<'a>>) {
    if cost_of(&other) < cost_of(kept) {
        *kept = other;
    }
}

fn cost_of(plan: &Option<Plan>) -> f64 {
    plan.as_ref().map_or(f64::INFINITY, Plan::cost)
}

fn by_elimination<'a>(
    mut plan: Plan<'a>,
    pieces: &[PieceId],
    rng: &mut Rng,
    budget: &Budget,
) -> Result<Option<Plan<'a>>> {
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
