//! Common causes as components of their own.
//!
//! A member of a group works while both it and the group's event do. So wherever the structure
//! reads a member, it now reads the lesser of the two, and all components are independent again.
//! The event has the members' values, which makes that right for sums and flows too.

mod as_formula;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use num_traits::Signed;
use rustc_hash::FxHashMap;

use crate::ideal::check_variable_count;
use crate::system::formula::{Formula, Operator};
use crate::system::network::{Edge, Network};
use crate::system::{Component, Event, Namer, Structure, System};
use crate::{Budget, Error, Result};

struct Causes<'a> {
    /// Those of the structure, without the events.
    components: &'a [Component],
    /// For each of them, the index of its event.
    events: Vec<Option<usize>>,
    budget: &'a Budget,
}

impl System {
    /// The common causes that `components` name become further components, after them.
    pub(crate) fn with_common_causes(
        mut components: Vec<Component>,
        structure: Structure,
        budget: &Budget,
    ) -> Result<Self> {
        if components.iter().all(|component| component.common_cause.is_none()) {
            return Ok(Self::new(components, structure));
        }
        let count = components.len();
        let mut namer = Namer::avoiding(components.iter().map(|it| it.name().to_owned()).collect());
        let mut indices = FxHashMap::default();
        let mut events = Vec::with_capacity(count);
        for member in 0..count {
            let cause = components[member].common_cause.clone();
            let index_of = |event: Arc<Component>| {
                *indices.entry(Arc::as_ptr(&event)).or_insert_with(|| {
                    components.push(event.renamed(namer.unique(event.name().to_owned())));
                    components.len() - 1
                })
            };
            let event = cause.map(index_of);
            // The copies of a part may be lines of different capacities.
            if let Some(event) =
                event.filter(|&at| components[at].value(1) < components[member].value(1))
            {
                components[event].values = components[member].values.clone();
            }
            events.push(event);
        }
        check_variable_count(components.len() as u64)?;
        let causes = Causes { components: &components[..count], events, budget };
        let structure = causes.structure(structure)?;
        Ok(Self::new(components, structure))
    }
}

impl Causes<'_> {
    fn structure(&self, structure: Structure) -> Result<Structure> {
        Ok(match structure {
            Structure::Formula(formula) => Structure::Formula(self.formula(&formula)?),
            Structure::Network(network) => Structure::Network(self.network(&network)?),
            Structure::Nested(levels) => {
                let level = |(value, event)| Ok((value, self.event(&event)?));
                Structure::Nested(levels.into_iter().map(level).collect::<Result<_>>()?)
            }
        })
    }

    fn event(&self, event: &Event) -> Result<Event> {
        if let Event::Connected(network) = event {
            return self.network(network).map(Event::Connected);
        }
        self.formula(&event.as_formula(self.components, self.budget)?).map(Event::Formula)
    }

    fn formula(&self, given: &Formula) -> Result<Arc<Formula>> {
        let mut formula = Formula::default();
        let mut images = Vec::with_capacity(given.gates.len());
        for gate in &given.gates {
            self.budget.spend(100 + 5 * gate.operands.len())?;
            let operands = gate.operands.iter().map(|&operand| images[operand]).collect();
            let mut image = formula.push(gate.operator.clone(), operands);
            if let Some(leaf) = self.leaf_of_event(&gate.operator) {
                let event = formula.push(leaf, Vec::new());
                image = formula.push(Operator::joining(true, 2), vec![event, image]);
            }
            images.push(image);
        }
        Ok(Arc::new(formula))
    }

    /// If `leaf` reads a member, the one that reads its event in the same way.
    fn leaf_of_event(&self, leaf: &Operator) -> Option<Operator> {
        let event = |member: u32| self.events[member as usize].map(|event| event as u32);
        match *leaf {
            Operator::Value(member) => Some(Operator::Value(event(member)?)),
            Operator::Reaches(member, state) => Some(Operator::Reaches(event(member)?, state)),
            _ => None,
        }
    }

    /// An event is a further edge in series with each edge that is a member, or that touches one.
    fn network(&self, given: &Network) -> Result<Arc<Network>> {
        let event_of = |component: Option<usize>| self.events[component?];
        let mut members = given.nodes.iter().filter(|&&node| event_of(node).is_some()).flatten();
        if let Some(&member) = members.find(|&&at| self.components[at].value(0).is_positive()) {
            return Err(Error::input(format!(
                "the node `{}` has a common cause, so its lowest value must be 0",
                self.components[member].name()
            )));
        }
        let mut network = Network { edges: Vec::new(), ..given.clone() };
        for &edge in &given.edges {
            self.budget.spend(100)?;
            let mut edge = edge;
            let involved = [edge.component, given.nodes[edge.from], given.nodes[edge.to]];
            let mut events: Vec<usize> = involved.into_iter().filter_map(event_of).collect();
            events.dedup();
            for event in events {
                let joint = add_joint(&mut network);
                network.edges.push(Edge { from: joint, component: Some(event), ..edge });
                edge.to = joint;
            }
            network.edges.push(edge);
        }
        // Without its edges, a single terminal would still count as connected.
        if let [only] = given.terminals[..]
            && let Some(event) = event_of(given.nodes[only])
        {
            let joint = add_joint(&mut network);
            network.edges.push(Edge {
                from: only,
                to: joint,
                component: Some(event),
                is_directed: false,
            });
            network.terminals.push(joint);
        }
        Ok(Arc::new(network))
    }
}

/// A node that has no name and never fails.
fn add_joint(network: &mut Network) -> usize {
    network.names.push(String::new());
    network.nodes.push(None);
    network.nodes.len() - 1
}
