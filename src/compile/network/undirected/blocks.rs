//! The partitions of a boundary of any length, for an automaton that adds one factor at a time.
//!
//! No such network can be compiled whole. But with likely edges most of the probability lies on a
//! few partitions, so a beam still bounds it.

use super::hypergraph::Hypergraph;
use super::plan::{PieceId, Plan};
use super::search::sweep_orders;
use crate::engine::{Automaton, Beam, Circuit, Next};
use crate::{Budget, Error, Result};

/// A label is the place of the first node in a block, and this bit if the block has a terminal.
const MARK: u16 = 1 << 15;

struct Stage {
    /// The labels of the nodes that join the boundary.
    entering: Vec<u16>,
    /// Between places.
    links: Vec<[usize; 2]>,
    opening_state: u32,
    is_required: bool,
    /// The places that stay on the boundary.
    kept: Vec<usize>,
    /// Whether every terminal has been on the boundary.
    has_all_terminals: bool,
}

/// After the last stage that has a required factor, connected terminals settle the value.
struct Blocks {
    stages: Vec<Stage>,
    last_required: usize,
    width: usize,
}

/// The function that is 1 where the terminals are connected, as far as `beam` follows it. The graph
/// has at least two terminals, and is not hopeless.
pub(in crate::compile::network) fn compile_wide(
    graph: &Hypergraph,
    beam: Beam,
    budget: &Budget,
) -> Result<Circuit> {
    let all: Vec<PieceId> = (0..graph.factors.len() as PieceId).collect();
    let [mut order, _] = sweep_orders(&Plan::new(graph), &all, budget)?;
    // The factors that only have to be open add no nodes, so they come first.
    order.sort_by_key(|&factor| !graph.factors[factor as usize].links.is_empty());
    let automaton = Blocks::new(graph, &order, budget)?;
    let operand = |circuit: &mut Circuit, position: usize| {
        let factor = &graph.factors[order[position] as usize];
        circuit.states(factor.component, factor.top_state)
    };
    Circuit::default().read_by(&automaton, operand, Some(beam), budget)
}

impl Blocks {
    fn new(graph: &Hypergraph, order: &[PieceId], budget: &Budget) -> Result<Self> {
        let mut unread = graph.degrees.clone();
        let mut boundary: Vec<u32> = Vec::new();
        let mut terminals = 0;
        let mut width = 0;
        let mut stages = Vec::new();
        for factor in order.iter().map(|&factor| &graph.factors[factor as usize]) {
            budget.spend(200 + 10 * boundary.len() * factor.links.len())?;
            let mut entering = Vec::new();
            for node in factor.nodes() {
                if unread[node as usize] == graph.degrees[node as usize] {
                    if boundary.len() == usize::from(MARK) {
                        return Err(Error::too_large("a boundary has more than 2^15 nodes"));
                    }
                    let mut label = boundary.len() as u16;
                    if graph.is_terminal[node as usize] {
                        label |= MARK;
                        terminals += 1;
                    }
                    entering.push(label);
                    boundary.push(node);
                }
                unread[node as usize] -= 1;
            }
            width = width.max(boundary.len());
            let place = |node: u32| boundary.iter().take_while(|&&other| other != node).count();
            let stays = |node: &u32| unread[*node as usize] > 0;
            stages.push(Stage {
                entering,
                links: factor.links.iter().map(|link| link.map(place)).collect(),
                opening_state: factor.opening_state,
                is_required: factor.is_required,
                kept: (0..boundary.len()).filter(|&place| stays(&boundary[place])).collect(),
                has_all_terminals: terminals == graph.terminals,
            });
            boundary.retain(stays);
        }
        let last_required = stages.iter().rposition(|stage| stage.is_required).unwrap_or(0);
        Ok(Self { stages, last_required, width })
    }
}

impl Automaton for Blocks {
    /// The labels of the boundary, or `None` once the terminals are connected.
    type State = Option<Box<[u16]>>;

    fn start(&self) -> Next<Self::State> {
        Next::State(Some(Box::default()))
    }

    fn step(&self, memory: &Self::State, position: usize, state: u32) -> Next<Self::State> {
        let stage = &self.stages[position];
        let is_open = state >= stage.opening_state;
        if stage.is_required && !is_open {
            return Next::Value(0);
        }
        let connected =
            if position < self.last_required { Next::State(None) } else { Next::Value(1) };
        let Some(memory) = memory else { return connected };
        let mut labels = [memory, &stage.entering[..]].concat();
        if is_open {
            for &link in &stage.links {
                merge(&mut labels, link);
            }
        }
        let marked_before = marked_blocks(&labels);
        if stage.has_all_terminals && marked_before == 1 {
            return connected;
        }
        let labels = restricted(&labels, &stage.kept);
        if marked_blocks(&labels) < marked_before {
            return Next::Value(0);
        }
        Next::State(Some(labels))
    }

    fn step_cost(&self) -> usize {
        100 + 5 * self.width
    }
}

fn merge(labels: &mut [u16], link: [usize; 2]) {
    let [first, second] = link.map(|place| labels[place]);
    let merged = (first & !MARK).min(second & !MARK) | ((first | second) & MARK);
    for label in labels {
        if *label == first || *label == second {
            *label = merged;
        }
    }
}

fn marked_blocks(labels: &[u16]) -> usize {
    (0..).zip(labels).filter(|&(place, &label)| label == place | MARK).count()
}

/// The partition of the `kept` places, labelled afresh.
fn restricted(labels: &[u16], kept: &[usize]) -> Box<[u16]> {
    let mut renamed = vec![None; labels.len()];
    let relabel = |(place, &old_place): (u16, &usize)| {
        let label = labels[old_place];
        *renamed[usize::from(label & !MARK)].get_or_insert(place | (label & MARK))
    };
    (0..).zip(kept).map(relabel).collect()
}
