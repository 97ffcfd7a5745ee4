//! Whether a network's terminals are connected: the choice of method.

use super::directed;
use super::reachability::Reachability;
use super::sweep::Sweep;
use super::undirected::{self, Hypergraph};
use crate::base::budget::{Contestant, Finish};
use crate::engine::{Beam, Circuit};
use crate::system::Component;
use crate::system::network::{Network, opening_state};
use crate::system::tops;
use crate::{Budget, Result};

/// The sweep by reachability is the outsider, as it cannot follow a tree.
const REACHABILITY_HANDICAP: u64 = 2;

/// A way through a network. Which one loses least to a beam shows only by trying.
#[derive(Clone, Copy, Debug)]
pub(in crate::compile) enum Route {
    Tree,
    Chain,
    WideChain,
    Reachability,
}

impl Network {
    /// The function that is 1 where the terminals are connected, and 0 elsewhere.
    pub fn connected(&self, components: &[Component], budget: &Budget) -> Result<Circuit> {
        let by_reachability = |budget: &Budget| directed::compile(self, components, None, budget);
        if self.is_directed() {
            return by_reachability(budget);
        }
        let graph = Hypergraph::new(self, components, budget)?;
        let plan = undirected::best_plan(&graph, None, budget)?;
        // A component that serves many nodes widens every plan, but need not widen the sweep.
        let is_sweep_worthwhile = plan.is_none() || graph.has_wide_factor();
        let mut contestants = Vec::new();
        if let Some(plan) = &plan {
            contestants.push(Contestant::new(1, |budget| undirected::compile(plan, None, budget)));
        }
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
        beam: Option<Beam>,
        budget: &Budget,
    ) -> Result<Circuit> {
        if self.terminals.len() != 2 {
            return undirected::compile_chain(
                &Hypergraph::new(self, components, budget)?,
                beam,
                budget,
            );
        }
        let sweep = Sweep::new(self, components.len(), budget)?;
        let opening = |component: u32| opening_state(&components[component as usize]);
        let automaton = Reachability::new(&sweep, opening)?;
        Circuit::of_automaton(&automaton, &sweep.order, &tops(components), beam, budget)
    }

    /// The routes that a beam can take through this network.
    pub(in crate::compile) fn routes(
        &self,
        components: &[Component],
        budget: &Budget,
    ) -> Result<Vec<Route>> {
        if self.is_directed() {
            return Ok(vec![Route::Reachability]);
        }
        let graph = Hypergraph::new(self, components, budget)?;
        if graph.is_trivial() {
            return Ok(vec![Route::Tree]);
        }
        if undirected::chain(&graph, budget)?.is_some() {
            return Ok(vec![Route::Tree, Route::Chain]);
        }
        Ok(vec![Route::Tree, Route::WideChain])
    }

    /// Whether the terminals are connected, as far as `beam` follows that.
    pub(in crate::compile) fn connected_within(
        &self,
        route: Route,
        components: &[Component],
        beam: Beam,
        budget: &Budget,
    ) -> Result<Circuit> {
        let graph = || Hypergraph::new(self, components, budget);
        match route {
            Route::Reachability => directed::compile(self, components, Some(beam), budget),
            Route::Chain => undirected::compile_chain(&graph()?, Some(beam), budget),
            Route::WideChain => undirected::compile_wide(&graph()?, beam, budget),
            Route::Tree => {
                let graph = graph()?;
                let plan = undirected::best_plan(&graph, Some(beam.pairs), budget)?;
                undirected::compile(&plan.ok_or_else(undirected::too_wide)?, Some(beam), budget)
            }
        }
    }

    fn is_directed(&self) -> bool {
        self.proper_edges().any(|edge| edge.is_directed) && self.terminals.len() == 2
    }
}
