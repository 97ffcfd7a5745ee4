//! Two-terminal networks, compiled by a sweep that remembers only its frontier: the nodes that
//! have some arcs read and some not.

mod connectivity;
mod flow;
mod maximum;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::component::tops;
use super::formula::total::{common_unit, whole_units};
use super::{Component, Valued};
use crate::base::indices::positions;
use crate::engine::diagram::order::Heuristic;
use crate::engine::{Automaton, Circuit};
use crate::ideal::{Monomials, Power};
use crate::{Budget, Error, Result};

/// A link between two nodes. Without a component it has no limit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub from: usize,
    pub to: usize,
    pub component: Option<usize>,
    pub is_directed: bool,
}

#[derive(Clone, Copy, Debug)]
struct Arc {
    from: usize,
    to: usize,
    is_limited: bool,
}

/// What the sweep does when it reads one component.
#[derive(Default)]
struct Stage {
    arcs: Vec<Arc>,
    /// The nodes, other than the terminals, that join the frontier before the arcs, and that leave after.
    entering: Vec<usize>,
    leaving: Vec<usize>,
}

pub(crate) struct Network {
    /// The component that each stage reads.
    order: Vec<u32>,
    stages: Vec<Stage>,
    source: usize,
    sink: usize,
    nodes: usize,
}

impl Network {
    /// `nodes` gives the component, if any, that limits each node. There is at least one component.
    pub fn new(
        nodes: &[Option<usize>],
        edges: &[Edge],
        (source, sink): (usize, usize),
        components: usize,
        budget: &Budget,
    ) -> Result<Self> {
        let places = node_places(nodes.len(), edges, [source, sink], budget)?;
        // A limited node becomes an arc from its entrance to its exit.
        let exit = |node: usize| if nodes[node].is_some() { nodes.len() + node } else { node };
        let mut arcs = Vec::new();
        for (node, &component) in
            nodes.iter().enumerate().filter(|(_, component)| component.is_some())
        {
            arcs.push(((places[node], 0), node, exit(node), component));
        }
        for edge in edges.iter().filter(|edge| edge.from != edge.to) {
            let time = (
                places[edge.from].max(places[edge.to]),
                1 + places[edge.from].min(places[edge.to]),
            );
            arcs.push((time, exit(edge.from), edge.to, edge.component));
            arcs.extend(
                (!edge.is_directed).then(|| (time, exit(edge.to), edge.from, edge.component)),
            );
        }
        arcs.sort_by_key(|&(time, ..)| time);
        let mut order = Vec::new();
        let mut stages = vec![Stage::default()];
        let mut stage_of = vec![None; components];
        for (_, from, to, component) in arcs {
            let stage = component.map_or(order.len().max(1) - 1, |component| {
                *stage_of[component].get_or_insert_with(|| {
                    order.push(component as u32);
                    order.len() - 1
                })
            });
            stages.resize_with(stages.len().max(stage + 1), Stage::default);
            stages[stage].arcs.push(Arc { from, to, is_limited: component.is_some() });
        }
        order.extend(
            (0..components as u32).filter(|&component| stage_of[component as usize].is_none()),
        );
        let mut network = Self { order, stages, source, sink: exit(sink), nodes: 2 * nodes.len() };
        network.mark_frontier();
        Ok(network)
    }

    fn mark_frontier(&mut self) {
        let mut spans = vec![None; self.nodes];
        for (index, stage) in self.stages.iter().enumerate() {
            for node in stage.arcs.iter().flat_map(|arc| [arc.from, arc.to]) {
                spans[node].get_or_insert((index, index)).1 = index;
            }
        }
        for (node, span) in spans
            .into_iter()
            .enumerate()
            .filter(|&(node, _)| node != self.source && node != self.sink)
        {
            if let Some((first, last)) = span {
                self.stages[first].entering.push(node);
                self.stages[last].leaving.push(node);
            }
        }
    }

    /// For each stage, the capacity of its component in each state.
    fn capacities(&self, components: &[Component]) -> Vec<Vec<BigRational>> {
        let values = |component: &Component| {
            (0..=component.top_state()).map(|state| component.value(state)).collect()
        };
        self.order[..self.stages.len()]
            .iter()
            .map(|&component| values(&components[component as usize]))
            .collect()
    }

    /// Any flow at all is at least this much.
    pub fn least_capacity(&self, components: &[Component]) -> BigRational {
        self.capacities(components)
            .into_iter()
            .flatten()
            .filter(Signed::is_positive)
            .min()
            .unwrap_or_else(BigRational::one)
    }

    /// The maximum flow. With a `demand`, flows from there on are not told apart.
    pub(super) fn flow(
        &self,
        components: &[Component],
        demand: Option<&BigRational>,
        budget: &Budget,
    ) -> Result<Valued> {
        let capacities = self.capacities(components);
        let tops = tops(components);
        let least = self.least_capacity(components);
        let most = maximum::maximum_flow(self, &capacities, budget)?;
        let Some(ceiling) = demand.into_iter().chain(&most).min().cloned() else {
            return Err(Error::input(
                "edges with no component lead from the source to the sink, so the flow has no limit",
            ));
        };
        if ceiling <= least {
            let automaton = connectivity::Connectivity::new(self, &capacities)?;
            let circuit = self.sweep(&automaton, &tops, budget)?;
            return Ok(Valued::new(circuit, |is_through| &least * BigInt::from(is_through), tops));
        }
        let unit = common_unit(capacities.iter().flatten());
        let in_units = |values: &Vec<BigRational>| {
            values.iter().map(|value| whole_units(value.min(&ceiling), &unit)).collect()
        };
        let capacities: Vec<Vec<u64>> = capacities.iter().map(in_units).collect::<Result<_>>()?;
        let circuit =
            flow::compile(self, &capacities, whole_units(&ceiling, &unit)?, &tops, budget)?;
        Ok(Valued::new(circuit, |units| &unit * BigInt::from(units), tops))
    }

    fn sweep(&self, automaton: &impl Automaton, tops: &[u32], budget: &Budget) -> Result<Circuit> {
        Circuit::of_automaton(automaton, &self.order, tops, budget)
    }
}

/// When the sweep reaches each node. The terminals cost nothing to remember, so they come first.
fn node_places(
    nodes: usize,
    edges: &[Edge],
    terminals: [usize; 2],
    budget: &Budget,
) -> Result<Vec<u32>> {
    let mut graph = Monomials::default();
    for edge in edges.iter().filter(|edge| {
        edge.from != edge.to && !terminals.contains(&edge.from) && !terminals.contains(&edge.to)
    }) {
        graph.push(
            &[edge.from.min(edge.to), edge.from.max(edge.to)]
                .map(|node| Power::new(node as u32, 1)),
            budget,
        )?;
    }
    let mut places = positions(&Heuristic::Span.order(&graph, nodes, budget)?);
    places.iter_mut().for_each(|place| *place += 1);
    terminals.into_iter().for_each(|terminal| places[terminal] = 0);
    Ok(places)
}

fn too_wide(width: usize, limit: usize) -> Error {
    Error::too_large(format!(
        "the network is too wide: a sweep must remember {width} nodes at once, and the limit is {limit}"
    ))
}
