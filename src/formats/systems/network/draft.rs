//! A network while it is read, and the system that it becomes.
//!
//! Each edge is a binary component, in the order of the file. The nodes that fail follow them.

use std::collections::BTreeSet;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::capacities::{self, LimitedNode};
use super::terminals::{FLOW_NEEDS_A_PAIR, Terminals};
use super::wiring::{Label, Wiring};
use crate::formats::sheets::parts::Roster;
use crate::formats::text::listing::listing;
use crate::ideal::MAX_VARIABLES;
use crate::system::network::{Edge, Network};
use crate::system::{Component, Event, Namer, Structure, System};
use crate::{BigRational, Budget, Error, Result};

/// Enough for the ends of the most edges.
const MAX_NODES: usize = 2 * MAX_VARIABLES;
/// The steps of the budget for reading or naming one edge or node.
pub(super) const STEPS_PER_PART: usize = 500;
/// The note on what is not used names at most this many columns.
const MAX_UNUSED_SHOWN: usize = 12;

/// A heading or the name of an attribute, without capitals and the marks between its words.
pub(super) fn keyword(name: &str) -> String {
    name.chars().filter(|mark| !" _-'.".contains(*mark)).flat_map(char::to_lowercase).collect()
}

/// An edge as its file gives it.
pub(super) struct Link {
    pub from: usize,
    pub to: usize,
    pub is_directed: bool,
    pub name: Option<String>,
    /// Its row in a parts list, where its name is not.
    pub part: Option<String>,
    /// How it fails.
    pub model: Option<Rc<Component>>,
    pub capacity: Option<BigRational>,
}

struct FailingNode {
    node: usize,
    model: Rc<Component>,
}

#[derive(Default)]
pub(super) struct Draft {
    names: Vec<String>,
    indices: FxHashMap<String, usize>,
    /// Other names by which a terminal may be given. `None` where two nodes have the same.
    labels: FxHashMap<String, Option<usize>>,
    links: Vec<Link>,
    failing_nodes: Vec<FailingNode>,
    pub limited_nodes: Vec<LimitedNode>,
    /// Whether the levels are the maximum flows.
    pub is_flow: bool,
    /// The names of components that are taken.
    taken: FxHashSet<String>,
    /// What the file holds that has no effect.
    pub unused: BTreeSet<String>,
    /// The one of those that has the edges' parts, and so has an effect with a parts list.
    pub part_column: Option<String>,
    pub notes: Vec<String>,
}

impl Draft {
    pub fn find(&self, name: &str) -> Option<usize> {
        self.indices.get(name).copied()
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub fn links(&self) -> &[Link] {
        &self.links
    }

    /// The node of this name, which is added if it is new.
    pub fn node(&mut self, name: &str) -> Result<usize> {
        if let Some(node) = self.find(name) {
            return Ok(node);
        }
        let node = self.names.len();
        if node == MAX_NODES {
            return Err(Error::too_large(format!("a network has at most {MAX_NODES} nodes")));
        }
        self.names.push(name.to_owned());
        self.indices.insert(name.to_owned(), node);
        Ok(node)
    }

    pub fn add_label(&mut self, node: usize, label: &str) {
        let known = self.labels.entry(label.to_owned()).or_insert(Some(node));
        *known = known.filter(|&other| other == node);
    }

    pub fn add_failure(&mut self, node: usize, model: Rc<Component>) -> Result<()> {
        self.check_room()?;
        self.failing_nodes.push(FailingNode { node, model });
        Ok(())
    }

    pub fn add_link(&mut self, link: Link) -> Result<()> {
        self.check_room()?;
        if let Some(name) = &link.name
            && !self.taken.insert(name.clone())
        {
            return Err(Error::input(format!(
                "two edges are named `{name}`; edges that fail together need a system file"
            )));
        }
        self.links.push(link);
        Ok(())
    }

    fn check_room(&self) -> Result<()> {
        if self.links.len() + self.failing_nodes.len() < MAX_VARIABLES {
            return Ok(());
        }
        Err(Error::too_large(format!(
            "a network has at most {MAX_VARIABLES} edges and nodes that fail"
        )))
    }

    /// Makes the components, with their data from `parts` unless that is empty.
    pub fn wire(&mut self, parts: &Roster, budget: &Budget) -> Result<Wiring> {
        if self.links.is_empty() && self.failing_nodes.is_empty() {
            return Err(Error::input("the network has no edges"));
        }
        self.notes.extend(self.note_on_reversed());
        let mut edges = Vec::with_capacity(self.links.len());
        for (index, &Link { from, to, is_directed, .. }) in self.links.iter().enumerate() {
            edges.push(Edge { from, to, component: Some(index), is_directed });
        }
        let mut nodes = vec![None; self.names.len()];
        for (index, failing) in self.failing_nodes.iter().enumerate() {
            nodes[failing.node] = Some(edges.len() + index);
        }
        let label =
            |link: &mut Link| Label { has_name: link.name.is_some(), part: link.part.take() };
        let labels = self.links.iter_mut().map(label).collect();
        let capacities = self.links.iter_mut().map(|link| link.capacity.take()).collect();
        let mut wiring = Wiring { components: self.take_components(budget)?, nodes, edges, labels };
        let mut notes = std::mem::take(&mut self.notes);
        if !parts.components.is_empty() {
            let uses_parts = wiring.take_parts(parts, |name| self.find_called(name), &mut notes)?;
            if uses_parts && let Some(column) = &self.part_column {
                self.unused.remove(column);
            }
        }
        if self.is_flow {
            notes.extend(
                wiring.set_capacities(capacities, std::mem::take(&mut self.limited_nodes))?,
            );
        }
        notes.extend(self.note_on_unused(&wiring.components));
        self.notes = notes;
        Ok(wiring)
    }

    /// The node with this name, or else with this label.
    fn find_called(&self, name: &str) -> Option<usize> {
        self.find(name).or_else(|| *self.labels.get(name)?)
    }

    pub fn into_system(
        mut self,
        terminals: &Terminals,
        parts: &Roster,
        budget: &Budget,
    ) -> Result<System> {
        let Wiring { components, nodes, edges, .. } = self.wire(parts, budget)?;
        let mut notes = std::mem::take(&mut self.notes);
        let find = |name: &str| self.find_called(name);
        let given = terminals;
        let terminals = given.resolve(&self.names, find, &edges, &mut notes, budget)?;
        if self.is_flow && (terminals.len() != 2 || *given == Terminals::All) {
            return Err(Error::input(FLOW_NEEDS_A_PAIR));
        }
        let network = Arc::new(Network {
            names: self.names,
            nodes,
            edges,
            terminals,
            has_source_and_sink: false,
        });
        let structure = if self.is_flow {
            Structure::Network(network)
        } else {
            Structure::numbered([Event::Connected(network)])
        };
        Ok(System::with_common_causes(components, structure, budget)?.with_notes(notes))
    }

    /// Some programs write each undirected edge there and back, and then the first shows it.
    fn note_on_reversed(&self) -> Option<String> {
        let mut links = self.links.iter().filter(|it| !it.is_directed && it.from != it.to);
        let Link { from, to, name: None, .. } = *links.next()? else { return None };
        links.find(|link| link.from == to && link.to == from)?;
        Some(format!(
            "`{}` and `{}` are joined in both directions, which counts as two parallel edges",
            self.names[from], self.names[to]
        ))
    }

    pub fn note_on_unused(&self, components: &[Component]) -> Option<String> {
        if self.unused.is_empty() {
            return None;
        }
        let unused: Vec<String> = self.unused.iter().cloned().collect();
        let mut note = format!("not used: {}", listing(&unused, MAX_UNUSED_SHOWN));
        if !components.is_empty() && components.iter().all(Component::lacks_probabilities) {
            note.push_str("; the chance that an edge works must be called `probability`");
        }
        let has_capacity = |name: &String| name.to_lowercase().contains(capacities::NAMES[0]);
        if !components.is_empty() && !self.is_flow && unused.iter().any(has_capacity) {
            note.push_str("; --flow takes the capacities");
        }
        Some(note)
    }

    fn take_components(&mut self, budget: &Budget) -> Result<Vec<Component>> {
        let mut namer = Namer::avoiding(std::mem::take(&mut self.taken));
        // Nodes are named first, so that no name made for an edge displaces theirs.
        let mut of_nodes = Vec::new();
        for failing in std::mem::take(&mut self.failing_nodes) {
            budget.spend(STEPS_PER_PART)?;
            let name = namer.unique(self.names[failing.node].clone());
            of_nodes.push(failing.model.renamed(name));
        }
        let mut components = Vec::with_capacity(self.links.len() + of_nodes.len());
        for link in std::mem::take(&mut self.links) {
            budget.spend(STEPS_PER_PART)?;
            let name = link.name.unwrap_or_else(|| {
                let joint = if link.is_directed { "->" } else { "-" };
                namer.unique([&self.names[link.from], joint, &self.names[link.to]].concat())
            });
            components.push(match link.model {
                Some(model) => model.renamed(name),
                None => Component::new(name, 1),
            });
        }
        components.append(&mut of_nodes);
        Ok(components)
    }
}
