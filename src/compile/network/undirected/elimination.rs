//! Plans by eliminating nodes: all pieces that touch a node are joined, which finishes the node.
//!
//! Its neighbours then lie on one boundary, and count as adjacent. The next node is the one whose
//! neighbours have the fewest pairs that are not adjacent yet: the rule of minimum fill-in.
//! Eliminating a node with one or two neighbours is the classical reduction of a pendant edge, or
//! of edges in series and in parallel.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;
use rustc_hash::{FxHashMap, FxHashSet};

use super::partitions::MAX_BOUNDARY;
use super::plan::{PieceId, Plan};
use crate::{Budget, Result};

/// Less is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    /// It is 0 for a node with at most two neighbours, which never widens a plan.
    fill: usize,
    neighbours: usize,
    tie_break: u32,
}

struct Elimination<'p, 'g> {
    plan: &'p mut Plan<'g>,
    /// For each node, the pieces that touch it, some of which may have been joined since.
    touching: Vec<Vec<PieceId>>,
    is_free: Vec<bool>,
    neighbours: Vec<FxHashSet<u32>>,
}

/// Eliminates nodes while one has at most `most` neighbours. Returns the pieces that are left.
pub(super) fn eliminate(
    plan: &mut Plan,
    pieces: &[PieceId],
    most: usize,
    rng: &mut Rng,
    budget: &Budget,
) -> Result<Vec<PieceId>> {
    let nodes = plan.graph.degrees.len();
    let mut state = Elimination {
        touching: vec![Vec::new(); nodes],
        is_free: Vec::new(),
        neighbours: vec![FxHashSet::default(); nodes],
        plan,
    };
    for &piece in pieces {
        budget.spend(300)?;
        state.add_piece(piece);
    }
    let mut scores: Vec<Option<Score>> = vec![None; nodes];
    let mut queue = BinaryHeap::new();
    let mut changed: Vec<u32> =
        (0..nodes as u32).filter(|&node| !state.touching[node as usize].is_empty()).collect();
    loop {
        for node in changed.drain(..) {
            let score = state.score(node, most, rng);
            budget.spend(100 + score.map_or(0, |score| 5 * score.neighbours.pow(2)))?;
            scores[node as usize] = score;
            queue.extend(score.map(|score| Reverse((score, node))));
        }
        let Some(Reverse((score, node))) = queue.pop() else { break };
        // A node is queued again whenever its score changes.
        if scores[node as usize] == Some(score) {
            budget.spend(1000)?;
            scores[node as usize] = None;
            changed = state.eliminate(node);
        }
    }
    let free = (0..state.is_free.len() as PieceId).filter(|&piece| state.is_free[piece as usize]);
    Ok(absorb(state.plan, free.collect()))
}

impl Elimination<'_, '_> {
    fn add_piece(&mut self, piece: PieceId) {
        self.is_free.resize(self.plan.pieces.len(), false);
        self.is_free[piece as usize] = true;
        let nodes = self.plan.piece(piece).nodes();
        for node in nodes.clone() {
            self.touching[node as usize].push(piece);
            self.neighbours[node as usize].extend(nodes.clone().filter(|&other| other != node));
        }
    }

    fn score(&self, node: u32, most: usize, rng: &mut Rng) -> Option<Score> {
        let neighbours = &self.neighbours[node as usize];
        if neighbours.len() > most.min(MAX_BOUNDARY) {
            return None;
        }
        let missing = |&one: &u32| {
            let adjacent = &self.neighbours[one as usize];
            neighbours.iter().filter(|&&other| other < one && !adjacent.contains(&other)).count()
        };
        let fill = if neighbours.len() <= 2 { 0 } else { neighbours.iter().map(missing).sum() };
        Some(Score { fill, neighbours: neighbours.len(), tie_break: rng.u32(..) })
    }

    /// Returns the node's neighbours.
    fn eliminate(&mut self, node: u32) -> Vec<u32> {
        let mut bucket = std::mem::take(&mut self.touching[node as usize]);
        bucket.retain(|&piece| std::mem::take(&mut self.is_free[piece as usize]));
        let neighbours = Vec::from_iter(std::mem::take(&mut self.neighbours[node as usize]));
        for &neighbour in &neighbours {
            self.neighbours[neighbour as usize].remove(&node);
        }
        if bucket.len() == 1 {
            bucket.push(self.plan.nothing());
        }
        let mut bucket = absorb(self.plan, bucket);
        bucket.sort_by(|&a, &b| self.plan.piece(b).size.total_cmp(&self.plan.piece(a).size));
        if let Some(joined) = bucket.into_iter().reduce(|all, piece| self.plan.join(all, piece)) {
            self.add_piece(joined);
        }
        neighbours
    }
}

/// Joins each piece to a narrowest one whose boundary holds its own, which widens nothing.
fn absorb(plan: &mut Plan, mut pieces: Vec<PieceId>) -> Vec<PieceId> {
    let width = |plan: &Plan, piece: PieceId| plan.piece(piece).boundary.len();
    pieces.sort_by(|&a, &b| {
        let by_nodes = || plan.piece(a).nodes().cmp(plan.piece(b).nodes());
        width(plan, a).cmp(&width(plan, b)).then_with(by_nodes)
    });
    let boundaries: Vec<Vec<u32>> =
        pieces.iter().map(|&piece| plan.piece(piece).nodes().collect()).collect();
    // For each node, the places of the pieces that touch it, narrowest first.
    let mut touching: FxHashMap<u32, Vec<usize>> = FxHashMap::default();
    for (place, boundary) in boundaries.iter().enumerate() {
        for &node in boundary {
            touching.entry(node).or_default().push(place);
        }
    }
    let mut left = Vec::new();
    for (place, boundary) in boundaries.iter().enumerate() {
        let holds = |&other: &usize| boundary.iter().all(|node| boundaries[other].contains(node));
        let next = Some(place + 1).filter(|&next| next < pieces.len() && holds(&next));
        let wider = || {
            let others = &touching[boundary.first()?];
            let first = others.partition_point(|&other| boundaries[other].len() <= boundary.len());
            others[first..].iter().copied().find(holds)
        };
        match next.or_else(wider) {
            Some(host) => pieces[host] = plan.join(pieces[host], pieces[place]),
            None => left.push(pieces[place]),
        }
    }
    left
}
