//! Joins the lines between two terminals that lie in series or in parallel into *bundles*.
//!
//! A bundle acts as one line, so a sweep need not remember the nodes within it. These steps keep
//! both the connection and the flow:
//!
//! - An edge that lies on no walk from the source to the sink goes.
//! - Edges with the same ends and the same direction become one.
//! - A node other than a terminal goes with its edge if it has only one. With two, they and the
//!   node become one edge, in the directions that both allow.
//!
//! The members of a bundle must be independent, so what shares a component is left alone.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::system::network::{Edge, Network};
use crate::{Budget, Result};

/// The work units for adding an edge, and for its removal.
const EDGE_COST: usize = 300;

#[derive(Clone, Copy)]
pub(super) enum Bundle {
    /// The component of the same index.
    Line,
    /// Of two earlier bundles. The first has at least as many lines as the second.
    Joined { in_series: bool, members: [usize; 2] },
}

/// A network whose components are bundles.
pub(super) struct Bundled {
    pub network: Network,
    pub bundles: Vec<Bundle>,
}

impl Bundled {
    /// With each component as a bundle of its own.
    pub fn unjoined(network: &Network, components: usize) -> Self {
        Self { network: network.clone(), bundles: vec![Bundle::Line; components] }
    }

    pub fn new(network: &Network, components: usize, budget: &Budget) -> Result<Self> {
        let mut uses = vec![0_usize; components];
        let of_edges = network.proper_edges().map(|edge| &edge.component);
        for &component in of_edges.chain(&network.nodes).flatten() {
            uses[component] += 1;
        }
        let mut reduction = Reduction {
            bundles: vec![Bundle::Line; components],
            sizes: vec![1; components],
            is_shared: uses.iter().map(|&count| count > 1).collect(),
            nodes: network.nodes.clone(),
            edges: Vec::new(),
            incident: vec![BTreeSet::new(); network.nodes.len()],
            by_ends: FxHashMap::default(),
            pending: (0..network.nodes.len()).collect(),
        };
        let is_useful = on_some_walk(network);
        for &edge in network.edges.iter().filter(|it| is_useful[it.from] && is_useful[it.to]) {
            budget.spend(EDGE_COST)?;
            reduction.add(edge);
        }
        while let Some(node) = reduction.pending.pop() {
            budget.spend(EDGE_COST)?;
            if !network.terminals.contains(&node) {
                reduction.bypass(node);
            }
        }
        let Reduction { bundles, nodes, edges, .. } = reduction;
        let edges = edges.into_iter().flatten().collect();
        Ok(Self { network: Network { nodes, edges, ..network.clone() }, bundles })
    }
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

struct Reduction {
    bundles: Vec<Bundle>,
    /// The number of lines in each.
    sizes: Vec<usize>,
    /// For each component, whether it serves several places. It then joins no bundle.
    is_shared: Vec<bool>,
    nodes: Vec<Option<usize>>,
    /// `None` once it is removed.
    edges: Vec<Option<Edge>>,
    /// The edges at each node.
    incident: Vec<BTreeSet<usize>>,
    /// The edges that a parallel one can join.
    by_ends: FxHashMap<Ends, usize>,
    /// The nodes that have lost an edge.
    pending: Vec<usize>,
}

#[derive(PartialEq, Eq, Hash)]
enum Ends {
    Directed([usize; 2]),
    Undirected([usize; 2]),
}

impl Ends {
    fn of(&Edge { from, to, is_directed, .. }: &Edge) -> Self {
        if is_directed {
            Self::Directed([from, to])
        } else {
            Self::Undirected([from.min(to), from.max(to)])
        }
    }
}

impl Reduction {
    fn can_join(&self, bundle: Option<usize>) -> bool {
        bundle.is_none_or(|bundle| self.is_shared.get(bundle) != Some(&true))
    }

    /// `None` is a line with no limit.
    fn join(&mut self, in_series: bool, one: Option<usize>, other: Option<usize>) -> Option<usize> {
        let Some((one, other)) = one.zip(other) else {
            return one.or(other).filter(|_| in_series);
        };
        let members =
            if self.sizes[one] >= self.sizes[other] { [one, other] } else { [other, one] };
        self.bundles.push(Bundle::Joined { in_series, members });
        self.sizes.push(self.sizes[one] + self.sizes[other]);
        Some(self.bundles.len() - 1)
    }

    fn add(&mut self, mut edge: Edge) {
        if edge.from == edge.to {
            return;
        }
        if self.can_join(edge.component) {
            let twin = self.by_ends.get(&Ends::of(&edge)).copied();
            if let Some(twin) = twin.and_then(|twin| self.remove(twin)) {
                edge.component = self.join(false, twin.component, edge.component);
            }
            self.by_ends.insert(Ends::of(&edge), self.edges.len());
        }
        self.incident[edge.from].insert(self.edges.len());
        self.incident[edge.to].insert(self.edges.len());
        self.edges.push(Some(edge));
    }

    fn remove(&mut self, index: usize) -> Option<Edge> {
        let edge = self.edges[index].take()?;
        for end in [edge.from, edge.to] {
            self.incident[end].remove(&index);
            self.pending.push(end);
        }
        Some(edge)
    }

    /// Removes a node with fewer than three edges, and joins those in series.
    fn bypass(&mut self, node: usize) {
        if self.incident[node].len() > 2 {
            return;
        }
        let indices: Vec<usize> = self.incident[node].iter().copied().collect();
        let edges: Vec<Edge> = indices.iter().filter_map(|&index| self.edges[index]).collect();
        let mut limits = edges.iter().map(|edge| edge.component).chain([self.nodes[node]]);
        if edges.len() == 2 && !limits.all(|bundle| self.can_join(bundle)) {
            return;
        }
        for index in indices {
            self.remove(index);
        }
        let own = self.nodes[node].take();
        let [one, other] = edges[..] else { return };
        let enters = |edge: Edge| !edge.is_directed || edge.to == node;
        let leaves = |edge: Edge| !edge.is_directed || edge.from == node;
        let far_end = |edge: Edge| if edge.from == node { edge.to } else { edge.from };
        let mut ways = [[one, other], [other, one]].into_iter();
        let Some([first, second]) = ways.find(|&[first, second]| enters(first) && leaves(second))
        else {
            return;
        };
        let up_to_node = self.join(true, first.component, own);
        let component = self.join(true, up_to_node, second.component);
        let is_directed = one.is_directed || other.is_directed;
        self.add(Edge { from: far_end(first), to: far_end(second), component, is_directed });
    }
}
