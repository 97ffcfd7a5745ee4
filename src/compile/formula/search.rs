//! Improves an order of a Boolean formula's components, by an estimate of its diagram's size.
//!
//! A gate *ends* at the last position of a component below it. Cut the order after some position.
//! Two lists each tell all that the rest needs to know of the components before the cut:
//!
//! - the tallies of the gates that have not ended, over their operands that have;
//! - the values of the gates and components that have ended, and have a parent that has not.
//!
//! The *width* of the cut is the bits in the shorter list, so the diagram has at most 2^width nodes
//! there. It has far fewer, as the bits depend on each other. The *estimate* is the sum over the
//! cuts of a smaller base to the width. The search makes random moves, and keeps those that do not
//! raise it.

use fastrand::Rng;

use super::marks::Marks;
use crate::system::formula::{Formula, Operator};
use crate::{Budget, Result};

/// What one more bit of width multiplies the nodes by. On the Aralia fault trees, any base from 1.1
/// to 1.8 leads to orders that are about as good.
const GROWTH: f64 = 1.25;
/// Greater widths count as this one, which keeps the estimate finite.
const MAX_WIDTH: usize = 2000;
/// The search ends when its work is this many times the estimate. On the Aralia fault trees that
/// takes a millisecond or two, about half as long as building the diagram.
const WORK_PER_ESTIMATE: f64 = 500.0;
/// It also ends after a stage that leaves more than this share of the estimate.
const STAGNATION: f64 = 0.98;
/// Each further stage has twice the moves of the one before.
const FIRST_STAGE_MOVES: usize = 1 << 10;
/// One of this many moves pays no heed to the gates.
const MOVES_PER_SHIFT: u8 = 4;

/// `order` after a search of `length` times the usual work. The same arguments give the same
/// result.
pub(super) fn improve(
    formula: &Formula,
    order: Vec<u32>,
    length: f64,
    budget: &Budget,
) -> Result<Vec<u32>> {
    let graph = Graph::new(formula, order.len());
    if graph.parents.is_empty() {
        return Ok(order);
    }
    let work_per_move = 2 * graph.operands.len() + 4 * graph.nodes();
    let mut search = Search::new(&graph, order);
    let mut work = 0;
    let mut moves = FIRST_STAGE_MOVES;
    loop {
        let before = search.best.estimate;
        for _ in 0..moves {
            budget.spend(work_per_move)?;
            work += work_per_move as u64;
            if work as f64 > length * WORK_PER_ESTIMATE * search.best.estimate {
                return Ok(search.best.order);
            }
            search.try_move();
        }
        if search.best.estimate > STAGNATION * before {
            return Ok(search.best.order);
        }
        moves = moves.saturating_mul(2);
    }
}

/// The estimate of the diagram's size in `order`.
pub(super) fn estimate(formula: &Formula, order: &[u32]) -> f64 {
    Search::new(&Graph::new(formula, order.len()), order.to_vec()).best.estimate
}

/// A formula in little memory. Its *nodes* are the components, and then the gates with operands.
struct Graph {
    components: usize,
    gates: Vec<Span>,
    /// The operands of all gates, as nodes.
    operands: Vec<u32>,
    /// For each of those, the index of its gate.
    parents: Vec<u32>,
}

/// A gate, by the places of its operands.
struct Span {
    from: u32,
    to: u32,
    tally_bits: i32,
}

impl Graph {
    fn new(formula: &Formula, components: usize) -> Self {
        let mut graph =
            Self { components, gates: Vec::new(), operands: Vec::new(), parents: Vec::new() };
        let mut nodes: Vec<Option<u32>> = Vec::with_capacity(formula.gates.len());
        for gate in &formula.gates {
            nodes.push(match gate.operator {
                Operator::Value(component) | Operator::Reaches(component, _) => Some(component),
                Operator::Ranked(rank) => {
                    graph.push(rank, gate.operands.iter().filter_map(|&operand| nodes[operand]))
                }
                // To know a gate is to know its negation.
                Operator::Not => nodes[gate.operands[0]],
                _ => None,
            });
        }
        graph
    }

    /// Adds a gate, and returns its node. A constant has none.
    fn push(&mut self, rank: usize, operands: impl Iterator<Item = u32>) -> Option<u32> {
        let from = self.operands.len();
        self.operands.extend(operands);
        let to = self.operands.len();
        if from == to {
            return None;
        }
        self.parents.resize(to, self.gates.len() as u32);
        // A tally counts the operands that hold, or those that fail, until they decide the gate.
        let deciding = rank.min((to - from + 1).saturating_sub(rank)).max(1);
        let tally_bits = deciding.ilog2() as i32 + 1;
        self.gates.push(Span { from: from as u32, to: to as u32, tally_bits });
        Some(self.nodes() as u32 - 1)
    }

    fn nodes(&self) -> usize {
        self.components + self.gates.len()
    }

    fn operands_of(&self, gate: &Span) -> &[u32] {
        &self.operands[gate.from as usize..gate.to as usize]
    }
}

/// An order, with what has been measured of it.
#[derive(Clone)]
struct Layout {
    order: Vec<u32>,
    /// Where each node ends.
    ends: Vec<u32>,
    estimate: f64,
}

/// By how many bits the two lists grow at one position.
#[derive(Clone, Copy, Default)]
struct Growth {
    tallies: i32,
    values: i32,
}

struct Search<'a> {
    graph: &'a Graph,
    best: Layout,
    trial: Layout,
    rng: Rng,
    /// The nodes that a cut of each width is taken to have.
    weights: Vec<f64>,
    /// Where the last parent of each node ends, in the trial.
    last_uses: Vec<u32>,
    growths: Vec<Growth>,
    /// The nodes that the present move gathers.
    below: Marks,
    /// Room to work in.
    pending: Vec<u32>,
}

impl<'a> Search<'a> {
    fn new(graph: &'a Graph, order: Vec<u32>) -> Self {
        let layout = Layout { order, ends: vec![0; graph.nodes()], estimate: 0.0 };
        let weights = std::iter::successors(Some(1.0), |weight| Some(weight * GROWTH));
        let mut search = Self {
            graph,
            best: layout.clone(),
            trial: layout,
            rng: Rng::with_seed(1),
            weights: weights.take(MAX_WIDTH.min(graph.nodes()) + 1).collect(),
            last_uses: vec![0; graph.nodes()],
            growths: vec![Growth::default(); graph.components],
            below: Marks::default(),
            pending: Vec::new(),
        };
        search.measure_trial();
        search.best.clone_from(&search.trial);
        search
    }

    fn try_move(&mut self) {
        self.trial.order.copy_from_slice(&self.best.order);
        if self.rng.u8(..MOVES_PER_SHIFT) == 0 {
            self.shift();
        } else {
            self.gather();
        }
        if self.trial.order == self.best.order {
            return;
        }
        self.measure_trial();
        if self.trial.estimate <= self.best.estimate {
            std::mem::swap(&mut self.best, &mut self.trial);
        }
    }

    /// Moves a run of components past its neighbours, or reverses it. Short runs are likelier.
    fn shift(&mut self) {
        let order = &mut self.trial.order;
        // Drawn as 32 bits, so that the moves do not depend on the size of a word.
        let mut below = |limit: usize| self.rng.u32(..limit as u32) as usize;
        let longest = 1 + below(order.len());
        let length = 1 + below(longest);
        let start = below(order.len() - length + 1);
        let run = &mut order[start..start + length];
        if below(4) == 0 {
            run.reverse();
        } else {
            run.rotate_left(below(length));
        }
    }

    /// Brings the components below an operand to where a sibling ends, from one side or from both.
    fn gather(&mut self) {
        let graph = self.graph;
        let edge = self.rng.u32(..graph.parents.len() as u32) as usize;
        let gate = &graph.gates[graph.parents[edge] as usize];
        let sibling = graph.operands[self.rng.u32(gate.from..gate.to) as usize];
        let cut = self.best.ends[sibling as usize] + self.rng.u32(..2);
        self.mark_below(graph.operands[edge]);
        let is_below = |component: u32| self.below.contains(component as usize);
        let (before, after) = self.trial.order.split_at_mut(cut as usize);
        let takes_before = self.rng.u8(..3) > 0;
        let takes_after = !takes_before || self.rng.bool();
        if takes_before {
            move_to_end(before, is_below, &mut self.pending);
        }
        if takes_after {
            move_to_end(after, |component| !is_below(component), &mut self.pending);
        }
    }

    fn mark_below(&mut self, node: u32) {
        let graph = self.graph;
        self.below.reset_to(graph.nodes(), &[node as usize]);
        self.pending.clear();
        self.pending.push(node);
        while let Some(node) = self.pending.pop() {
            if let Some(gate) = (node as usize).checked_sub(graph.components) {
                let operands = graph.operands_of(&graph.gates[gate]).iter();
                self.pending.extend(operands.filter(|&&inner| self.below.insert(inner as usize)));
            }
        }
    }

    fn measure_trial(&mut self) {
        let graph = self.graph;
        let ends = &mut self.trial.ends[..];
        let growths = &mut self.growths[..];
        let last_uses = &mut self.last_uses[..];
        growths.fill(Growth::default());
        for (position, &component) in (0..).zip(&self.trial.order) {
            ends[component as usize] = position;
            last_uses[component as usize] = position;
        }
        for (node, gate) in (graph.components..).zip(&graph.gates) {
            let mut first = u32::MAX;
            let mut last = 0;
            for &operand in graph.operands_of(gate) {
                first = first.min(ends[operand as usize]);
                last = last.max(ends[operand as usize]);
            }
            ends[node] = last;
            last_uses[node] = last;
            growths[first as usize].tallies += gate.tally_bits;
            growths[last as usize].tallies -= gate.tally_bits;
        }
        for (&operand, &gate) in graph.operands.iter().zip(&graph.parents) {
            let last_use = &mut last_uses[operand as usize];
            *last_use = ends[graph.components + gate as usize].max(*last_use);
        }
        for (&end, &last_use) in ends.iter().zip(&*last_uses) {
            growths[end as usize].values += 1;
            growths[last_use as usize].values -= 1;
        }
        let mut bits = Growth::default();
        let mut estimate = 0.0;
        for growth in &*growths {
            bits.tallies += growth.tallies;
            bits.values += growth.values;
            estimate += self.weights[MAX_WIDTH.min(bits.tallies.min(bits.values) as usize)];
        }
        self.trial.estimate = estimate;
    }
}

/// Puts the chosen items after the others, and keeps the order among each.
fn move_to_end(items: &mut [u32], is_chosen: impl Fn(u32) -> bool, chosen: &mut Vec<u32>) {
    chosen.clear();
    let mut kept = 0;
    for at in 0..items.len() {
        let item = items[at];
        if is_chosen(item) {
            chosen.push(item);
        } else {
            items[kept] = item;
            kept += 1;
        }
    }
    items[kept..].copy_from_slice(chosen);
}
