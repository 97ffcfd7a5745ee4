//! The nodes and edges of a network in a system file.
//!
//! Nodes need not be declared: each name in an edge makes one. A node fails only if a component
//! has its name, and an edge only if it names a component.

use rustc_hash::FxHashMap;

use super::document::{EdgeEntry, Field};
use crate::formats::recognise;
use crate::formats::sheets::parts::Roster;
use crate::formats::systems::names::Names;
use crate::formats::systems::network::{self, Wiring};
use crate::formats::text::content::Content;
use crate::formats::text::location::suggestion;
use crate::formats::text::place::Place;
use crate::system::Component;
use crate::system::network::Edge;
use crate::{Budget, Result};

#[derive(Default)]
pub(super) struct Graph {
    /// The component, if any, of each node.
    pub nodes: Vec<Option<usize>>,
    pub edges: Vec<Edge>,
    /// The nodes, by name.
    pub indices: FxHashMap<String, usize>,
}

impl Graph {
    /// `all_directed` holds for each edge that does not say otherwise.
    pub fn read(entries: &[EdgeEntry<Field>], all_directed: bool, names: &Names) -> Result<Self> {
        let mut graph = Self::default();
        for entry in entries {
            let mut component = None;
            if let Some(field) = entry.component {
                component = Some(field.locate(names.find(&field.string()?))?);
            }
            let from = graph.add_node(entry.from.string()?, names);
            let to = graph.add_node(entry.to.string()?, names);
            let is_directed = entry.directed.map_or(Ok(all_directed), Field::boolean)?;
            graph.edges.push(Edge { from, to, component, is_directed });
        }
        Ok(graph)
    }

    /// From an edge list or GraphML. Its components, with their data from `roster`, replace those.
    pub fn of_file(
        file: &Content,
        has_capacities: bool,
        roster: &mut Roster,
        notes: &mut Vec<String>,
        budget: &Budget,
    ) -> Result<Self> {
        let mut own_notes = Vec::new();
        let read = recognise::network(file).and_then(|format| {
            network::parse_edges(&file.text, format, has_capacities, roster, &mut own_notes, budget)
        });
        let (wiring, names) = read.map_err(|error| file.name_error(error))?;
        notes.extend(file.named_notes(&own_notes));
        let Wiring { components, nodes, edges, .. } = wiring;
        let indices = components.iter().map(|it| it.name().to_owned()).zip(0..).collect();
        *roster = Roster { components, indices, ..Roster::default() };
        Ok(Self { nodes, edges, indices: names.into_iter().zip(0..).collect() })
    }

    /// The node of this name, which is added if it is new.
    pub fn add_node(&mut self, name: String, names: &Names) -> usize {
        *self.indices.entry(name).or_insert_with_key(|name| {
            self.nodes.push(names.get(name));
            self.nodes.len() - 1
        })
    }

    /// The name of each node.
    pub fn names(&self) -> Vec<String> {
        let mut names = vec![String::new(); self.nodes.len()];
        for (name, &node) in &self.indices {
            names[node].clone_from(name);
        }
        names
    }

    /// The node that a field names.
    pub fn node(&self, field: Field) -> Result<usize> {
        let name = field.string()?;
        if let Some(&node) = self.indices.get(&name) {
            return Ok(node);
        }
        let hint = suggestion(&name, self.indices.keys().map(String::as_str));
        field.refuse(format!("no edge touches `{name}`{hint}"))
    }

    /// A mistyped name makes a new node that never fails. That shows as a dead end, or as a
    /// component that is not used, and the first of each gets a note.
    pub fn notes(&self, terminals: &[usize], components: &[Component]) -> Vec<String> {
        let mut notes = Vec::new();
        if let Some(name) = self.dead_end(terminals) {
            notes.push(format!("only one edge touches the node `{name}`"));
        }
        if let Some(unused) = self.unused_component(components.len()) {
            let name = components[unused].name();
            notes.push(format!("the component `{name}` is no edge and no node of the network"));
        }
        notes
    }

    fn dead_end(&self, terminals: &[usize]) -> Option<&str> {
        let mut degrees = vec![0; self.nodes.len()];
        for edge in &self.edges {
            degrees[edge.from] += 1;
            degrees[edge.to] += 1;
        }
        for &terminal in terminals {
            degrees[terminal] = 0;
        }
        let first = degrees.iter().position(|&degree| degree == 1)?;
        let (name, _) = self.indices.iter().find(|&(_, &node)| node == first)?;
        Some(name)
    }

    fn unused_component(&self, count: usize) -> Option<usize> {
        let mut is_used = vec![false; count];
        let of_edges = self.edges.iter().map(|edge| &edge.component);
        for &component in of_edges.chain(&self.nodes).flatten() {
            is_used[component] = true;
        }
        is_used.iter().position(|is_used| !is_used)
    }
}
