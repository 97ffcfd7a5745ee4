//! A network as it was described.

use num_rational::BigRational;
use num_traits::{One, Signed};

use crate::system::Component;

/// A link between two nodes. Without a component it has no limit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Edge {
    pub from: usize,
    pub to: usize,
    pub component: Option<usize>,
    pub is_directed: bool,
}

/// An edge or a node carries what its component delivers, and is *open* while that is positive.
/// One component may serve several of them.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Network {
    /// The name of each node.
    pub names: Vec<String>,
    /// The component, if any, that limits each node.
    pub nodes: Vec<Option<usize>>,
    pub edges: Vec<Edge>,
    /// Distinct nodes, which must be open and connected. A flow, or a network with a directed edge,
    /// has exactly two: the source and the sink.
    pub terminals: Vec<usize>,
    /// Whether a system file named them as `source` and `sink`. Then every measure of importance is
    /// given by default, however long it takes.
    pub has_source_and_sink: bool,
}

impl Network {
    /// Any flow at all is at least this much.
    pub fn least_capacity(&self, components: &[Component]) -> BigRational {
        let of_edges = self.proper_edges().map(|edge| &edge.component);
        let least_positive = |&component: &usize| {
            let component = &components[component];
            (0..=component.top_state())
                .map(|state| component.value(state))
                .find(Signed::is_positive)
        };
        let capacities = of_edges.chain(&self.nodes).flatten().filter_map(least_positive);
        capacities.min().unwrap_or_else(BigRational::one)
    }

    /// The edges other than loops, which carry nothing.
    pub fn proper_edges(&self) -> impl Iterator<Item = &Edge> {
        self.edges.iter().filter(|edge| edge.from != edge.to)
    }
}

/// The least state in which a component is open. It is past the best if there is none.
pub(crate) fn opening_state(component: &Component) -> u32 {
    match &component.values {
        Some(values) => values.partition_point(|value| !value.is_positive()) as u32,
        None => 1,
    }
}
