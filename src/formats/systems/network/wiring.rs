//! The components of a network's edges and nodes, and how a parts list gives them their data.
//!
//! An edge takes the row with its own name, or else the row that its *part* names. A node takes the
//! row with its name. Each stays a component of its own, however many take the same row.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::formats::sheets::parts::Roster;
use crate::formats::text::listing::like_more;
use crate::formats::text::location::suggestion;
use crate::system::Component;
use crate::system::network::Edge;
use crate::{Distribution, Error, Result};

/// What its file calls an edge.
pub(super) struct Label {
    pub has_name: bool,
    pub part: Option<String>,
}

/// Each edge has the component with its own index, until some are made perfect.
pub(crate) struct Wiring {
    pub components: Vec<Component>,
    /// The component, if any, of each node.
    pub nodes: Vec<Option<usize>>,
    pub edges: Vec<Edge>,
    pub(super) labels: Vec<Label>,
}

/// Hands out the rows of a parts list, and counts who takes them.
struct Store<'a> {
    list: &'a Roster,
    /// For each row, the edges and nodes that have taken it.
    takers: Vec<usize>,
    /// How many copies are gone, of each part with a count.
    taken_copies: FxHashMap<&'a str, usize>,
}

impl Store<'_> {
    /// The row for an edge: of a part with a count, the next copy.
    fn take(&mut self, name: &str) -> Result<Option<usize>> {
        let row = match self.list.copies.get_key_value(name) {
            Some((name, copies)) => {
                let taken = self.taken_copies.entry(name).or_default();
                *taken += 1;
                if *taken > copies.len() {
                    return Err(Error::input(format!(
                        "`{name}` has the count {} in the parts list, but more edges are of it",
                        copies.len()
                    )));
                }
                Some(copies.start + *taken - 1)
            }
            None => self.list.indices.get(name).copied(),
        };
        if let Some(row) = row {
            self.takers[row] += 1;
        }
        Ok(row)
    }

    fn notes(&self) -> Vec<String> {
        let rows = || self.list.components.iter().map(Component::name).zip(&self.takers);
        let mut notes = Vec::new();
        if let Some((name, count)) = rows().find(|(_, count)| **count > 1) {
            notes
                .push(format!("{count} edges are of the part `{name}`, and each fails on its own"));
        }
        let mut unused = rows().filter(|(_, count)| **count == 0);
        if let Some((name, _)) = unused.next() {
            let others = like_more(unused.count());
            notes.push(format!("the part `{name}` is no edge and no node of the network{others}"));
        }
        notes
    }
}

/// Gives a component of the network the data of its row.
fn equip(component: &mut Component, row: &Component) -> Result<()> {
    if component.lacks_probabilities() {
        *component = row.renamed(component.name().to_owned());
    } else if !row.lacks_probabilities() {
        return Err(Error::input(format!(
            "`{}` has two laws, one in the network and one in the parts list; give only one",
            component.name()
        )));
    }
    Ok(())
}

impl Wiring {
    /// Gives the edges and nodes their rows. `find_node` gives the node of a name. Returns whether
    /// any edge took a row by its part.
    pub(super) fn take_parts(
        &mut self,
        list: &Roster,
        find_node: impl Fn(&str) -> Option<usize>,
        notes: &mut Vec<String>,
    ) -> Result<bool> {
        let takers = vec![0; list.components.len()];
        let mut store = Store { list, takers, taken_copies: FxHashMap::default() };
        let has_own_laws = self.components.iter().any(Component::has_law);
        let by_part = self.equip_edges(&mut store)?;
        self.equip_nodes(&mut store, find_node, notes)?;
        let unlisted = self.note_on_unlisted(list);
        if store.takers.iter().all(|&count| count == 0) {
            let advice = "name each edge's row in a column `name` or `part` of the edge list";
            return Err(Error::input(format!(
                "no row of the parts list is an edge or a node; {}",
                unlisted.as_deref().unwrap_or(advice)
            )));
        }
        notes.extend(unlisted);
        notes.extend(store.notes());
        if has_own_laws && list.components.iter().any(Component::has_law) {
            let note = "the network and the parts list were taken to have the same unit of time";
            notes.push(note.to_owned());
        }
        self.name_after_parts(&by_part, &store);
        Ok(by_part.iter().any(Option::is_some))
    }

    /// Returns for each edge the row, if any, that it took by its part.
    fn equip_edges(&mut self, store: &mut Store) -> Result<Vec<Option<usize>>> {
        let mut by_part = Vec::with_capacity(self.labels.len());
        for (component, label) in self.components.iter_mut().zip(&self.labels) {
            let named = store.take(component.name())?;
            let of_part = match (named, &label.part) {
                (None, Some(part)) => store.take(part)?,
                _ => None,
            };
            if let Some(row) = named.or(of_part) {
                equip(component, &store.list.components[row])?;
            }
            by_part.push(of_part);
        }
        Ok(by_part)
    }

    fn equip_nodes(
        &mut self,
        store: &mut Store,
        find_node: impl Fn(&str) -> Option<usize>,
        notes: &mut Vec<String>,
    ) -> Result<()> {
        let list = store.list;
        let with_node = |(name, &row): (&String, &usize)| Some((row, find_node(name)?));
        let mut named: Vec<_> = list.indices.iter().filter_map(with_node).collect();
        named.sort_unstable();
        let mut first_of_both = None;
        for (row, node) in named {
            let part = &list.components[row];
            // Edges and nodes are often both numbered.
            if store.takers[row] > 0 {
                first_of_both.get_or_insert(part.name());
                continue;
            }
            store.takers[row] += 1;
            match self.nodes[node] {
                Some(index) => equip(&mut self.components[index], part)?,
                None => {
                    self.nodes[node] = Some(self.components.len());
                    self.components.push(part.clone());
                }
            }
        }
        if let Some(name) = first_of_both {
            notes.push(format!("the row `{name}` serves an edge, and not the node of that name"));
        }
        Ok(())
    }

    /// On the edges that are called something, but have no data from either file. The first of
    /// them keeps the note, for the error that it may cause.
    fn note_on_unlisted(&mut self, list: &Roster) -> Option<String> {
        let edges = self.components.iter().zip(&self.labels).enumerate();
        let mut unlisted = edges.filter_map(|(edge, (component, label))| {
            let name = label.part.as_deref().or(label.has_name.then(|| component.name()))?;
            let is_unlisted = component.lacks_probabilities() && !list.indices.contains_key(name);
            is_unlisted.then_some((edge, name))
        });
        let (edge, name) = unlisted.next()?;
        let others = like_more(unlisted.count());
        let hint = suggestion(name, list.components.iter().map(Component::name));
        let note = format!("`{name}` has no row in the parts list{others}{hint}");
        self.components[edge].fault = Some(note.clone().into());
        Some(note)
    }

    /// An edge without a name is called after its part, if it is the only one of it.
    fn name_after_parts(&mut self, by_part: &[Option<usize>], store: &Store) {
        let taken: FxHashSet<String> =
            self.components.iter().map(|component| component.name().to_owned()).collect();
        for (edge, row) in by_part.iter().enumerate() {
            let Some(row) = *row else { continue };
            let name = store.list.components[row].name();
            if !self.labels[edge].has_name && store.takers[row] == 1 && !taken.contains(name) {
                self.components[edge] = self.components[edge].renamed(name.to_owned());
            }
        }
    }

    /// Makes the edges that have no name, no part and no data never fail, and says so in a note.
    pub fn make_bare_edges_perfect(&mut self, list: &Roster) -> Option<String> {
        let mut kept = Vec::new();
        let mut new_indices = Vec::new();
        let mut perfect = Vec::new();
        for (index, mut component) in std::mem::take(&mut self.components).into_iter().enumerate() {
            let is_bare = |label: &Label| !label.has_name && label.part.is_none();
            let has_data =
                !component.lacks_probabilities() || list.indices.contains_key(component.name());
            let is_perfect = self.labels.get(index).is_some_and(is_bare) && !has_data;
            if is_perfect {
                perfect.push(component.name().to_owned());
                component.set_distribution(Distribution::sure_to_work());
            }
            // Only a component can hold a capacity.
            if is_perfect && component.values.is_none() {
                new_indices.push(None);
            } else {
                new_indices.push(Some(kept.len()));
                kept.push(component);
            }
        }
        self.components = kept;
        let of_edges = self.edges.iter_mut().map(|edge| &mut edge.component);
        for component in of_edges.chain(&mut self.nodes) {
            *component = component.and_then(|index| new_indices[index]);
        }
        let (first, others) = perfect.split_first()?;
        let others = like_more(others.len());
        Some(format!("the edge `{first}` has no name and no data, so it never fails{others}"))
    }
}
