//! Two-terminal connectivity where edges may be directed: reductions, and then a sweep.
//!
//! Each edge and node gets the gate that it is open. These steps keep the event as it is:
//!
//! - An edge that lies on no walk from the source to the sink goes.
//! - Edges with the same ends and the same direction become one, open if either is.
//! - A node other than a terminal goes with its edge if it has only one. With two, they and the
//!   node become one edge, open if all three are, in the directions that both allow.
//!
//! The last two need independent events, so they leave alone what shares a component.

use rustc_hash::FxHashMap;

use super::reachability::Reachability;
use super::sweep::Sweep;
use crate::engine::diagram::{Id, TRUE};
use crate::engine::{Beam, Circuit, Subcircuit};
use crate::system::Component;
use crate::system::network::{Edge, Network, opening_state};
use crate::{Budget, Result};

/// When an edge or a node is open.
#[derive(Clone, Copy)]
struct Opening {
    gate: Id,
    is_shared: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Ends {
    from: usize,
    to: usize,
    is_directed: bool,
}

impl Ends {
    fn other(self, node: usize) -> usize {
        if self.from == node { self.to } else { self.from }
    }

    fn leads_from(self, node: usize) -> bool {
        !self.is_directed || self.from == node
    }
}

#[derive(Clone, Copy)]
struct Link {
    ends: Ends,
    opening: Opening,
}

struct Reducer<'a> {
    circuit: Circuit,
    /// `None` for those that have gone.
    links: Vec<Option<Link>>,
    /// For each node, its links, some of which may have gone.
    incident: Vec<Vec<usize>>,
    degrees: Vec<usize>,
    /// The links that share no component.
    by_ends: FxHashMap<Ends, usize>,
    budget: &'a Budget,
}

/// The function that is 1 where the first terminal reaches the second.
pub(super) fn compile(
    network: &Network,
    components: &[Component],
    beam: Option<Beam>,
    budget: &Budget,
) -> Result<Circuit> {
    let mut circuit = Circuit::default();
    let mut uses = vec![0usize; components.len()];
    for &component in
        network.edges.iter().map(|edge| &edge.component).chain(&network.nodes).flatten()
    {
        uses[component] += 1;
    }
    let mut openings = Vec::new();
    for ((index, component), uses) in (0..).zip(components).zip(uses) {
        let gate = circuit.reaches(index, opening_state(component), budget)?;
        openings.push(Opening { gate, is_shared: uses > 1 });
    }
    let always = Opening { gate: TRUE, is_shared: false };
    let opening = |component: Option<usize>| component.map_or(always, |index| openings[index]);
    let mut reducer = Reducer {
        circuit,
        links: Vec::new(),
        incident: vec![Vec::new(); network.nodes.len()],
        degrees: vec![0; network.nodes.len()],
        by_ends: FxHashMap::default(),
        budget,
    };
    let is_useful = on_some_walk(network);
    for edge in network.edges.iter().filter(|edge| is_useful[edge.from] && is_useful[edge.to]) {
        let ends = Ends { from: edge.from, to: edge.to, is_directed: edge.is_directed };
        reducer.add(ends, opening(edge.component))?;
    }
    let nodes: Vec<Opening> = network.nodes.iter().copied().map(opening).collect();
    reducer.bypass_nodes(&nodes, &network.terminals)?;
    reducer.sweep(&nodes, &network.terminals, beam)
}

/// For each node, whether the source reaches it and it reaches the sink, with everything open.
fn on_some_walk(network: &Network) -> Vec<bool> {
    let reached = |start: usize, oriented: fn(&Edge) -> [usize; 2]| {
        let mut onward = vec![Vec::new(); network.nodes.len()];
        for edge in &network.edges {
            let [from, to] = oriented(edge);
            onward[from].push(to);
            if !edge.is_directed {
                onward[to].push(from);
            }
        }
        let mut is_reached = vec![false; onward.len()];
        let mut pending = vec![start];
        while let Some(node) = pending.pop() {
            is_reached[node] = true;
            pending.append(&mut onward[node]);
        }
        is_reached
    };
    let from_source = reached(network.terminals[0], |edge| [edge.from, edge.to]);
    let to_sink = reached(network.terminals[1], |edge| [edge.to, edge.from]);
    from_source.into_iter().zip(to_sink).map(|(from, to)| from && to).collect()
}

impl Reducer<'_> {
    fn add(&mut self, mut ends: Ends, opening: Opening) -> Result<()> {
        self.budget.spend(200)?;
        if ends.from == ends.to {
            return Ok(());
        }
        if !ends.is_directed && ends.from > ends.to {
            std::mem::swap(&mut ends.from, &mut ends.to);
        }
        if !opening.is_shared {
            let twin = self.by_ends.get(&ends).and_then(|&twin| self.links[twin].as_mut());
            if let Some(Link { opening: twin, .. }) = twin {
                twin.gate = self.circuit.either(twin.gate, opening.gate, self.budget)?;
                return Ok(());
            }
            self.by_ends.insert(ends, self.links.len());
        }
        for node in [ends.from, ends.to] {
            self.incident[node].push(self.links.len());
            self.degrees[node] += 1;
        }
        self.links.push(Some(Link { ends, opening }));
        Ok(())
    }

    /// Removes the nodes with one or two links, until there is none that can go.
    fn bypass_nodes(&mut self, nodes: &[Opening], terminals: &[usize]) -> Result<()> {
        let mut pending: Vec<usize> = (0..nodes.len()).collect();
        while let Some(node) = pending.pop() {
            if terminals.contains(&node) || !(1..=2).contains(&self.degrees[node]) {
                continue;
            }
            self.incident[node].retain(|&link| self.links[link].is_some());
            let links: Vec<Link> =
                self.incident[node].iter().filter_map(|&link| self.links[link]).collect();
            if let [first, second] = links[..] {
                if [first.opening, nodes[node], second.opening].iter().any(|it| it.is_shared) {
                    continue;
                }
                self.add_series(first, node, nodes[node].gate, second)?;
            }
            for link in std::mem::take(&mut self.incident[node]) {
                self.links[link] = None;
            }
            self.degrees[node] = 0;
            for neighbour in links.iter().map(|link| link.ends.other(node)) {
                self.degrees[neighbour] -= 1;
                pending.push(neighbour);
            }
        }
        Ok(())
    }

    fn add_series(&mut self, first: Link, node: usize, node_gate: Id, second: Link) -> Result<()> {
        let near = first.ends.other(node);
        let far = second.ends.other(node);
        let leads_there = first.ends.leads_from(near) && second.ends.leads_from(node);
        let leads_back = second.ends.leads_from(far) && first.ends.leads_from(node);
        let ends = match (leads_there, leads_back) {
            (true, _) => Ends { from: near, to: far, is_directed: !leads_back },
            (false, true) => Ends { from: far, to: near, is_directed: true },
            (false, false) => return Ok(()),
        };
        let edges = self.circuit.both(first.opening.gate, second.opening.gate, self.budget)?;
        let gate = self.circuit.both(node_gate, edges, self.budget)?;
        self.add(ends, Opening { gate, is_shared: false })
    }

    /// Sweeps what is left, with the gates in the place of components.
    fn sweep(self, nodes: &[Opening], terminals: &[usize], beam: Option<Beam>) -> Result<Circuit> {
        // A sweep needs a component, even if nothing uses it.
        let mut gates = vec![TRUE];
        let mut numbers = FxHashMap::default();
        let mut number = |opening: Opening| {
            let new = || {
                gates.push(opening.gate);
                gates.len() - 1
            };
            (opening.gate != TRUE).then(|| *numbers.entry(opening.gate).or_insert_with(new))
        };
        let mut reduced = Network {
            names: Vec::new(),
            nodes: vec![None; nodes.len()],
            edges: Vec::new(),
            terminals: terminals.to_vec(),
            has_source_and_sink: false,
        };
        for (node, &opening) in nodes.iter().enumerate() {
            if self.degrees[node] > 0 {
                reduced.nodes[node] = number(opening);
            }
        }
        for Link { ends: Ends { from, to, is_directed }, opening } in
            self.links.into_iter().flatten()
        {
            reduced.edges.push(Edge { from, to, component: number(opening), is_directed });
        }
        let sweep = Sweep::new(&reduced, gates.len(), self.budget)?;
        let automaton = Reachability::new(&sweep, |_| 1)?;
        let operand = |_: &mut Circuit, position: usize| {
            Subcircuit::Gate(gates[sweep.order[position] as usize])
        };
        self.circuit.read_by(&automaton, operand, beam, self.budget)
    }
}
