//! A linear order of a two-terminal network's components, for automata to read.
//!
//! Such an automaton remembers only what concerns its *frontier*: the nodes that have some arcs
//! read and some not. The terminals are never in it, as every automaton treats them apart.

use crate::base::indices::positions;
use crate::engine::diagram::order::Heuristic;
use crate::ideal::{Monomials, Power};
use crate::system::network::Network;
use crate::{Budget, Error, Result};

#[derive(Clone, Copy, Debug)]
pub(super) struct Arc {
    pub from: usize,
    pub to: usize,
    pub component: Option<usize>,
}

/// What the sweep does when it reads one component.
#[derive(Default)]
pub(super) struct Stage {
    /// Those of the component, and then some that have none.
    pub arcs: Vec<Arc>,
    /// The nodes that join the frontier before the arcs.
    pub entering: Vec<usize>,
    /// The nodes that leave it afterwards.
    pub leaving: Vec<usize>,
}

pub(super) struct Sweep {
    /// The component that each stage reads, and then the unused ones.
    pub order: Vec<u32>,
    pub stages: Vec<Stage>,
    pub source: usize,
    pub sink: usize,
    pub nodes: usize,
}

impl Sweep {
    /// The network has two terminals, and there is at least one component.
    pub fn new(network: &Network, components: usize, budget: &Budget) -> Result<Self> {
        let mut order = Vec::new();
        let mut stages = vec![Stage::default()];
        let mut stage_of = vec![None; components];
        for arc in arcs_in_order(network, budget)? {
            let stage = match arc.component {
                None => order.len().saturating_sub(1),
                Some(component) => *stage_of[component].get_or_insert_with(|| {
                    order.push(component as u32);
                    order.len() - 1
                }),
            };
            stages.resize_with(stages.len().max(stage + 1), Stage::default);
            stages[stage].arcs.push(arc);
        }
        order.extend((0..components as u32).filter(|&unused| stage_of[unused as usize].is_none()));
        let source = network.terminals[0];
        let sink = exit(network, network.terminals[1]);
        let mut sweep = Self { order, stages, source, sink, nodes: 2 * network.nodes.len() };
        sweep.mark_frontier();
        Ok(sweep)
    }

    fn mark_frontier(&mut self) {
        let mut spans = vec![None; self.nodes];
        for (index, stage) in self.stages.iter().enumerate() {
            for node in stage.arcs.iter().flat_map(|arc| [arc.from, arc.to]) {
                spans[node].get_or_insert(index..index).end = index;
            }
        }
        spans[self.source] = None;
        spans[self.sink] = None;
        for (node, span) in spans.into_iter().enumerate() {
            if let Some(span) = span {
                self.stages[span.start].entering.push(node);
                self.stages[span.end].leaving.push(node);
            }
        }
    }
}

/// A limited node becomes an arc from its entrance, which keeps its number, to its exit.
fn exit(network: &Network, node: usize) -> usize {
    if network.nodes[node].is_some() { network.nodes.len() + node } else { node }
}

/// An arc comes when the later of its nodes does, and a node's own arc before its edges.
fn arcs_in_order(network: &Network, budget: &Budget) -> Result<Vec<Arc>> {
    let places = node_places(network, budget)?;
    let mut timed = Vec::new();
    for (node, &component) in network.nodes.iter().enumerate() {
        if component.is_some() {
            timed.push(([places[node], 0], Arc { from: node, to: exit(network, node), component }));
        }
    }
    for edge in network.proper_edges() {
        let [from, to] = [edge.from, edge.to].map(|node| places[node]);
        let time = [from.max(to), 1 + from.min(to)];
        let arc = |from, to| Arc { from: exit(network, from), to, component: edge.component };
        timed.push((time, arc(edge.from, edge.to)));
        if !edge.is_directed {
            timed.push((time, arc(edge.to, edge.from)));
        }
    }
    timed.sort_by_key(|&(time, _)| time);
    Ok(timed.into_iter().map(|(_, arc)| arc).collect())
}

/// When the sweep reaches each node. The terminals cost nothing to remember, so they come first.
fn node_places(network: &Network, budget: &Budget) -> Result<Vec<u32>> {
    let mut graph = Monomials::default();
    for edge in network.proper_edges() {
        let ends = [edge.from.min(edge.to), edge.from.max(edge.to)];
        if !ends.iter().any(|end| network.terminals.contains(end)) {
            graph.push(&ends.map(|node| Power::new(node as u32, 1)), budget)?;
        }
    }
    let order = Heuristic::Span.order(&graph, network.nodes.len(), budget)?;
    let mut places: Vec<u32> = positions(&order).into_iter().map(|place| place + 1).collect();
    for &terminal in &network.terminals {
        places[terminal] = 0;
    }
    Ok(places)
}

pub(super) fn too_wide(width: usize, limit: usize) -> Error {
    Error::too_large(format!(
        "the network is too wide: a sweep must remember {width} nodes at once, and the limit is {limit}"
    ))
}
