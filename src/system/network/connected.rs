//! Whether a network's terminals are connected: the choice of method.

use super::directed;
use super::graph::{Network, opening_state};
use super::reachability::Reachability;
use super::sweep::Sweep;
use super::undirected::{self, Hypergraph, Plan};
use crate::base::budget::{Contestant, Finish};
use crate::engine::Circuit;
use crate::system::Component;
use crate::system::component::tops;
use crate::{Budget, Result};

/// The sweep by reachability is the outsider, as it cannot follow a tree.
const REACHABILITY_HANDICAP: u64 = 2;

impl Network {
    /// The function that is 1 where the terminals are connected, and 0 elsewhere.
    pub fn connected(&self, components: &[Component], budget: &Budget) -> Result<Circuit> {
        let by_reachability = |budget: &Budget| directed::compile(self, components, budget);
        if self.proper_edges().any(|edge| edge.is_directed) && self.terminals.len() == 2 {
            return by_reachability(budget);
        }
        let graph = Hypergraph::new(self, components, budget)?;
        let plans = undirected::plans(&graph, budget)?;
        // A component that serves many nodes widens every plan, but need not widen the sweep.
        let is_sweep_worthwhile = plans.is_empty() || graph.has_wide_factor();
        let by_plan = |plan: &Plan, budget: &Budget| undirected::compile(plan, budget);
        let mut contestants: Vec<_> = plans
            .iter()
            .map(|plan| Contestant::new(1, move |budget| by_plan(plan, budget)))
            .collect();
        if is_sweep_worthwhile && self.terminals.len() == 2 {
            contestants.push(Contestant::new(REACHABILITY_HANDICAP, by_reachability));
        }
        if contestants.is_empty() {
            return Err(undirected::too_wide());
        }
        budget.race(Finish::Cheapest, 0, contestants)
    }

    /// The same function as a chain that adds one component at a time, which a diagram needs.
    pub fn connected_by_layers(
        &self,
        components: &[Component],
        budget: &Budget,
    ) -> Result<Circuit> {
        if self.terminals.len() != 2 {
            return undirected::compile_chain(&Hypergraph::new(self, components, budget)?, budget);
        }
        let sweep = Sweep::new(self, components.len(), budget)?;
        let opening = |component: u32| opening_state(&components[component as usize]);
        let automaton = Reachability::new(&sweep, opening)?;
        Circuit::of_automaton(&automaton, &sweep.order, &tops(components), budget)
    }
}
