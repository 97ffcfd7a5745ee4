//! A network with one *factor* for each component: the links that it makes while it is open.
//!
//! Edges that never fail are contracted. A terminal that can fail becomes one that cannot, with
//! its component required. Any other node that can fail gets a port for each of its edges, and its
//! component links the ports.

use super::pruning;
use crate::base::indices::DisjointSets;
use crate::system::Component;
use crate::system::network::{Network, opening_state};
use crate::{Budget, Result};

pub(super) struct Factor {
    pub component: u32,
    pub top_state: u32,
    pub opening_state: u32,
    pub links: Vec<[u32; 2]>,
    /// Whether the system fails while the component is not open.
    pub is_required: bool,
}

impl Factor {
    /// The nodes of its links, increasing.
    pub fn nodes(&self) -> Vec<u32> {
        let mut nodes = self.links.concat();
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }
}

pub(in crate::compile::network) struct Hypergraph {
    pub(super) factors: Vec<Factor>,
    /// No node is one if fewer than two terminals are left to connect.
    pub(super) is_terminal: Vec<bool>,
    pub(super) terminals: usize,
    /// For each node, the number of factors that touch it.
    pub(super) degrees: Vec<u32>,
    /// Whether the terminals are apart even with everything open. Then there are no factors.
    pub(super) is_hopeless: bool,
}

impl Hypergraph {
    pub fn new(network: &Network, components: &[Component], budget: &Budget) -> Result<Self> {
        budget.spend(500 * (network.edges.len() + network.nodes.len()))?;
        let mut factors: Vec<Factor> = (0..).zip(components).map(unlinked).collect();
        let mut contracted = link_factors(network, &mut factors);
        let mut is_terminal = vec![false; contracted.len()];
        for &terminal in &network.terminals {
            is_terminal[contracted.find(terminal)] = true;
        }
        for factor in &mut factors {
            for link in &mut factor.links {
                *link = link.map(|node| contracted.find(node as usize) as u32);
            }
            factor.links.retain(|[from, to]| from != to);
        }
        let scopes: Vec<Vec<u32>> = factors.iter().map(Factor::nodes).collect();
        let is_useful = pruning::between_terminals(&scopes, &is_terminal);
        let is_hopeless =
            is_terminal.iter().zip(&is_useful).any(|(&terminal, &it)| terminal && !it);
        let mut degrees = vec![0; is_terminal.len()];
        for (factor, scope) in factors.iter_mut().zip(scopes) {
            if scope.iter().all(|&node| is_useful[node as usize]) {
                scope.iter().for_each(|&node| degrees[node as usize] += 1);
            } else {
                factor.links.clear();
            }
        }
        factors.retain(|factor| !is_hopeless && (factor.is_required || !factor.links.is_empty()));
        if is_terminal.iter().filter(|&&it| it).count() < 2 {
            is_terminal.fill(false);
        }
        let terminals = is_terminal.iter().filter(|&&it| it).count();
        Ok(Self { factors, is_terminal, terminals, degrees, is_hopeless })
    }

    /// Whether no links are left to decide anything.
    pub fn is_trivial(&self) -> bool {
        self.is_hopeless || self.terminals == 0
    }

    /// Whether some component links more than two nodes.
    pub fn has_wide_factor(&self) -> bool {
        self.factors.iter().any(|factor| factor.links.len() > 1)
    }
}

fn unlinked((index, component): (u32, &Component)) -> Factor {
    Factor {
        component: index,
        top_state: component.top_state(),
        opening_state: opening_state(component),
        links: Vec::new(),
        is_required: false,
    }
}

/// Gives each factor its links, and returns the nodes and ports that are always connected.
fn link_factors(network: &Network, factors: &mut [Factor]) -> DisjointSets {
    let mut limits = network.nodes.clone();
    for &terminal in &network.terminals {
        if let Some(component) = limits[terminal].take() {
            factors[component].is_required = true;
        }
    }
    // The first edge of a node has the node's own number as its port.
    let mut is_taken = vec![false; limits.len()];
    let mut count = limits.len();
    let mut perfect = Vec::new();
    for edge in network.proper_edges() {
        let ports = [edge.from, edge.to].map(|node| match limits[node] {
            Some(component) if std::mem::replace(&mut is_taken[node], true) => {
                factors[component].links.push([node as u32, count as u32]);
                count += 1;
                count - 1
            }
            _ => node,
        });
        match edge.component {
            Some(component) => factors[component].links.push(ports.map(|port| port as u32)),
            None => perfect.push(ports),
        }
    }
    let mut contracted = DisjointSets::new(count);
    for [from, to] in perfect {
        contracted.join(from, to);
    }
    contracted
}
