//! GraphML: one graph of nodes and edges, with the data that its keys declare.
//!
//! Every element and attribute is read, known to have no meaning for connectivity, or refused.
//! Data other than probabilities, laws, capacities, names and drawings is named in a note.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::capacities::{self, LimitedNode};
use super::draft::{Draft, Link, STEPS_PER_PART, keyword};
use super::yed::{self, Arrow};
use super::{Request, Terminals};
use crate::formats::sheets::amounts::{Amounts, find_heading};
use crate::formats::sheets::notation::is_blank;
use crate::formats::sheets::parts::{Entry, EntryReader, Heading};
use crate::formats::text::content::Content;
use crate::formats::text::listing::like_more;
use crate::formats::text::place::Place;
use crate::formats::text::xml::{Document, Node};
use crate::system::{Component, Namer};
use crate::{BigRational, Budget, Error, Result};

/// The data with which Gephi, yEd and igraph draw a graph, as [`keyword`] spells it.
const DRAWING: [&str; 11] =
    ["x", "y", "z", "r", "g", "b", "size", "color", "id", "edgeid", "edgelabel"];
/// What a key may be declared for.
const DOMAINS: [&str; 8] =
    ["all", "graphml", "graph", "node", "edge", "hyperedge", "port", "endpoint"];

#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// A probability, or a part of a law.
    Failure(Heading),
    /// Only for a flow.
    Capacity,
    Name,
    Label,
    /// The elements with which yEd draws something.
    Graphics,
    Drawing,
    Other,
}

struct Key<'a> {
    name: &'a str,
    domain: &'a str,
    role: Role,
}

/// The data of one element.
#[derive(Default)]
struct Data<'a> {
    entries: Vec<Entry<'a, Node<'a>>>,
    capacity: Option<BigRational>,
    name: Option<&'a str>,
    label: Option<&'a str>,
    graphics: Vec<Node<'a>>,
}

#[derive(Default)]
struct Reader<'a> {
    /// By id and domain, as networkx may give one id to a key for nodes and to one for edges.
    keys: FxHashMap<(&'a str, &'a str), Key<'a>>,
    /// What each node is called, apart from its id.
    labels: Vec<(usize, String)>,
    /// With their domains.
    defaults: Vec<(&'a str, Entry<'a, Node<'a>>)>,
    /// The name of the keys that are capacities, and their defaults by domain.
    capacity: Option<&'a str>,
    default_capacities: FxHashMap<&'a str, BigRational>,
    models: EntryReader<'a>,
    draft: Draft,
}

pub(super) fn read(text: &str, request: Request, budget: &Budget) -> Result<Draft> {
    let mut notes = Vec::new();
    let mut document = Document::default();
    let root = document.scan(&Arc::new(Content::unnamed(text.to_owned())), &mut notes, budget)?;
    let root = document.node(root);
    check(root, &["key", "graph", "data"], &["version"])?;
    let keys: Vec<Node> = root.children_named("key").collect();
    let mut reader = Reader::default();
    reader.draft.notes = notes;
    let names: Vec<&str> = keys.iter().map(|&key| key_name(key)).collect();
    if request.is_flow {
        let found = find_heading(&names, &capacities::NAMES, &mut reader.draft.notes)?;
        reader.capacity = found.map(|at| names[at]);
    }
    for (key, heading) in keys.into_iter().zip(Heading::of_graph(&names)) {
        budget.spend(STEPS_PER_PART)?;
        reader.key(key, heading)?;
    }
    reader.data(root)?;
    let mut graphs = root.children_named("graph");
    let Some(graph) = graphs.next() else { return root.refuse("there is no `graph`") };
    if let Some(second) = graphs.next() {
        return second.refuse("this is a second `graph`; give each a file of its own");
    }
    reader.graph(graph, budget)?;
    let notes = check_labels(&reader.labels, &reader.draft, request.terminals)?;
    reader.draft.notes.extend(notes.into_iter().chain(reader.models.notes()));
    Ok(reader.draft)
}

fn key_name(key: Node<'_>) -> &str {
    key.attribute("attr.name").or(key.attribute("id")).unwrap_or("")
}

impl<'a> Reader<'a> {
    fn key(&mut self, element: Node<'a>, heading: Option<Heading>) -> Result<()> {
        check(element, &["default"], &["id", "for", "attr.name", "attr.type", "attr.list"])?;
        let id = element.required("id")?;
        let name = key_name(element);
        let domain = element.attribute("for").unwrap_or("all");
        if !DOMAINS.contains(&domain) {
            return element.refuse(format!("a key is for `node`, `edge` or `all`, not `{domain}`"));
        }
        let role = match &*keyword(name) {
            _ if element.attribute("yfiles.type").is_some() => Role::Graphics,
            _ if Some(name) == self.capacity => Role::Capacity,
            "name" => Role::Name,
            "label" => Role::Label,
            word if DRAWING.contains(&word) => Role::Drawing,
            _ => heading.map_or(Role::Other, Role::Failure),
        };
        if let Role::Failure(heading) = role {
            self.models.declare(heading, name, element)?;
        }
        let key = Key { name, domain, role };
        for default in element.children_named("default") {
            self.key_default(default, &key)?;
        }
        // networkx repeats a key for each type that its values have.
        if self.keys.insert((id, domain), key).is_some_and(|other| other.name != name) {
            return element.refuse(format!("two keys have the id `{id}`"));
        }
        Ok(())
    }

    fn key_default(&mut self, element: Node<'a>, key: &Key<'a>) -> Result<()> {
        let text = element.text();
        match key.role {
            _ if text.is_empty() => {}
            Role::Graphics | Role::Drawing | Role::Label => {}
            Role::Capacity => {
                let capacity = element.locate(Amounts::default().read(text))?;
                self.default_capacities.insert(key.domain, capacity);
            }
            Role::Failure(heading) if ["all", "node", "edge"].contains(&key.domain) => {
                let rival = self
                    .defaults
                    .iter()
                    .find(|(domain, entry)| entry.heading == heading && *domain == key.domain);
                match rival {
                    None => {
                        self.defaults.push((key.domain, Entry { heading, text, place: element }))
                    }
                    Some((_, entry)) if entry.text == text => {}
                    Some(_) => {
                        return element.refuse("this is a second default for the same thing");
                    }
                }
            }
            _ => {
                self.draft.unused.insert(format!("the attribute `{}`", key.name));
            }
        }
        Ok(())
    }

    /// How `owner` fails, by its own entries and then by the defaults. A default law yields to its
    /// own probability, and a default probability to whatever it has.
    fn model(
        &mut self,
        owner: Node<'a>,
        mut entries: Vec<Entry<'a, Node<'a>>>,
        budget: &Budget,
    ) -> Result<Option<Rc<Component>>> {
        let own = entries.len();
        for &(domain, default) in &self.defaults {
            let overrules = |entry: &Entry<Node>| {
                let has_chance = entry.heading.is_chance() || default.heading.is_chance();
                entry.heading == default.heading || (has_chance && !is_blank(entry.text))
            };
            let is_same =
                |it: &Entry<Node>| it.heading == default.heading && it.text == default.text;
            let yields = entries[..own].iter().any(overrules) || entries.iter().any(is_same);
            if ["all", owner.tag()].contains(&domain) && !yields {
                entries.push(default);
            }
        }
        entries.retain(|entry| !is_blank(entry.text));
        self.models.binary(&entries, budget)
    }

    fn data(&mut self, owner: Node<'a>) -> Result<Data<'a>> {
        let mut data = Data::default();
        let is_part = matches!(owner.tag(), "node" | "edge");
        for element in owner.children_named("data") {
            let id = element.required("key")?;
            let mut domains = [owner.tag()].into_iter().chain(DOMAINS);
            let Some(key) = domains.find_map(|domain| self.keys.get(&(id, domain))) else {
                return element.refuse(format!("no `key` has the id `{id}`"));
            };
            if key.role == Role::Graphics {
                data.graphics.push(element);
            }
            if matches!(key.role, Role::Graphics | Role::Drawing) {
                continue;
            }
            if !["all", owner.tag()].contains(&key.domain) {
                let message =
                    format!("the key `{id}` is for `{}`, not `{}`", key.domain, owner.tag());
                return element.refuse(message);
            }
            if matches!(key.role, Role::Failure(_) | Role::Capacity)
                && let Some(inner) = element.children().next()
            {
                return inner.refuse(format!("a {} is a number, with no element in it", key.name));
            }
            let value = element.text();
            let is_repeated = match key.role {
                _ if value.is_empty() => false,
                Role::Failure(heading) if is_part => {
                    data.entries.push(Entry { heading, text: value, place: element });
                    false
                }
                Role::Capacity if is_blank(value) => false,
                Role::Capacity if is_part => {
                    let capacity = element.locate(Amounts::default().read(value))?;
                    data.capacity.replace(capacity).is_some()
                }
                Role::Name => data.name.replace(value).is_some(),
                Role::Label => data.label.replace(value).is_some(),
                _ => {
                    self.draft.unused.insert(format!("the attribute `{}`", key.name));
                    false
                }
            };
            if is_repeated {
                return element.refuse(format!(
                    "this `{}` has a second `{}`",
                    owner.tag(),
                    key.name
                ));
            }
        }
        let default = [owner.tag(), "all"].iter().find_map(|it| self.default_capacities.get(it));
        data.capacity = data.capacity.or_else(|| default.cloned());
        Ok(data)
    }

    fn graph(&mut self, graph: Node<'a>, budget: &Budget) -> Result<()> {
        check(graph, &["node", "edge", "data"], &["id", "edgedefault"])?;
        self.data(graph)?;
        let is_directed = match graph.attribute("edgedefault") {
            Some("directed") => true,
            Some("undirected") => false,
            Some(other) => {
                let message = format!("`edgedefault` is `directed` or `undirected`, not `{other}`");
                return graph.refuse(message);
            }
            None => {
                let note = "the graph has no `edgedefault`, and was taken as undirected";
                self.draft.notes.push(note.to_owned());
                false
            }
        };
        // An edge may stand before its nodes.
        for node in graph.children_named("node") {
            budget.spend(STEPS_PER_PART)?;
            self.node(node, budget)?;
        }
        let are_ids_names = are_ids_names(graph);
        let mut links = Vec::new();
        for edge in graph.children_named("edge") {
            budget.spend(STEPS_PER_PART)?;
            let mut link = self.link(edge, is_directed, budget)?;
            if are_ids_names && link.name.is_none() {
                link.name = edge.attribute("id").map(str::to_owned);
            }
            links.push(link);
        }
        self.draft.notes.extend(number_namesakes(&mut links));
        for (link, edge) in links.into_iter().zip(graph.children_named("edge")) {
            edge.locate(self.draft.add_link(link))?;
        }
        Ok(())
    }

    fn node(&mut self, element: Node<'a>, budget: &Budget) -> Result<()> {
        check(element, &["data"], &["id"])?;
        let id = element.required("id")?;
        if self.draft.find(id).is_some() {
            return element.refuse(format!("two nodes have the id `{id}`"));
        }
        let node = element.locate(self.draft.node(id))?;
        let data = self.data(element)?;
        let drawn = data.graphics.into_iter().find_map(yed::label);
        for label in [data.name, data.label, drawn.as_deref()].into_iter().flatten() {
            self.draft.add_label(node, label);
            self.labels.push((node, label.to_owned()));
        }
        if let Some(capacity) = data.capacity {
            self.draft.limited_nodes.push(LimitedNode { node, name: id.to_owned(), capacity });
        }
        match self.model(element, data.entries, budget)? {
            Some(given) => element.locate(self.draft.add_failure(node, given)),
            None => Ok(()),
        }
    }

    fn link(
        &mut self,
        edge: Node<'a>,
        is_directed_by_default: bool,
        budget: &Budget,
    ) -> Result<Link> {
        check(edge, &["data"], &["id", "source", "target", "directed", "label"])?;
        let mut is_directed = match edge.attribute("directed") {
            None => is_directed_by_default,
            Some("true" | "1") => true,
            Some("false" | "0") => false,
            Some(other) => {
                return edge.refuse(format!("`directed` is true or false, not `{other}`"));
            }
        };
        let data = self.data(edge)?;
        let model = self.model(edge, data.entries, budget)?;
        let mut from = self.end(edge, "source")?;
        let mut to = self.end(edge, "target")?;
        if is_directed_by_default
            && edge.attribute("directed").is_none()
            && let Some(arrow) = data.graphics.into_iter().find_map(Arrow::of)
        {
            is_directed = arrow != Arrow::BothWays;
            if arrow == Arrow::Backward {
                std::mem::swap(&mut from, &mut to);
            }
            let is_new = |note: &&str| !self.draft.notes.iter().any(|known| known == note);
            self.draft.notes.extend(arrow.note().filter(is_new).map(str::to_owned));
        }
        let name = data.name.map(str::to_owned);
        Ok(Link { from, to, is_directed, name, part: None, model, capacity: data.capacity })
    }

    fn end(&self, edge: Node, side: &str) -> Result<usize> {
        let id = edge.required(side)?;
        match self.draft.find(id) {
            Some(node) => Ok(node),
            None => edge.refuse(format!("no `node` has the id `{id}`")),
        }
    }
}

/// Notes each terminal that is one node's id and another's name, and refuses one that is only the
/// name of several. Where the terminals are not known yet, the first such id gets the note.
fn check_labels(
    labels: &[(usize, String)],
    draft: &Draft,
    terminals: Option<&Terminals>,
) -> Result<Vec<String>> {
    let note = |(node, label): &(usize, String)| {
        draft.find(label).filter(|owner| owner != node)?;
        Some(format!(
            "`{label}` was taken as the node with that id, and not as the node `{}`, whose name \
             it is",
            draft.names()[*node]
        ))
    };
    let wanted: FxHashSet<&String> = match terminals {
        None => return Ok(Vec::from_iter(labels.iter().find_map(note))),
        Some(Terminals::All) => return Ok(Vec::new()),
        Some(Terminals::Named(names)) => names.iter().collect(),
    };
    let mut bearers = FxHashMap::default();
    let mut notes = BTreeMap::new();
    for labelled @ (node, label) in labels.iter().filter(|(_, label)| wanted.contains(label)) {
        notes.extend(note(labelled).map(|note| (label, note)));
        let other = *bearers.entry(label).or_insert(node);
        if other != node && draft.find(label).is_none() {
            let [first, second] = [other, node].map(|&node| &draft.names()[node]);
            return Err(Error::input(format!(
                "the terminal `{label}` is the name of the nodes `{first}` and `{second}`; give \
                 one of these ids"
            )));
        }
    }
    Ok(notes.into_values().collect())
}

/// Tells apart the edges that share a name, as the pieces of a street do, and says so in a note.
/// The shared name remains their part, so that they all find its row in a parts list.
fn number_namesakes(links: &mut [Link]) -> Option<String> {
    let mut names = FxHashSet::default();
    let is_repeat = |link: &&mut Link| link.name.clone().is_some_and(|name| !names.insert(name));
    let mut repeats: Vec<&mut Link> = links.iter_mut().filter(is_repeat).collect();
    let mut namer = Namer::avoiding(names);
    for link in &mut repeats {
        link.part = link.name.take();
        link.name = link.part.clone().map(|name| namer.unique(name));
    }
    let (first, others) = repeats.split_first()?;
    Some(format!(
        "edges with one name each fail on their own: the second `{}` is called `{}`{}",
        first.part.as_ref()?,
        first.name.as_ref()?,
        like_more(others.len())
    ))
}

/// Whether the edges' ids are distinct, and say more than counters such as `7` and `e7` do.
fn are_ids_names(graph: Node) -> bool {
    let ids = || graph.children_named("edge").filter_map(|edge| edge.attribute("id"));
    let is_counter = |id: &str| id.trim_start_matches('e').bytes().all(|it| it.is_ascii_digit());
    let mut seen = FxHashSet::default();
    !ids().all(is_counter) && ids().all(|id| !id.is_empty() && seen.insert(id))
}

/// Refuses the text in an element, and its other children and attributes than these.
fn check(element: Node, tags: &[&str], attributes: &[&str]) -> Result<()> {
    let parent = element.tag();
    element.check_no_text("desc")?;
    for child in element.children() {
        let is_foreign = child.namespace() != element.namespace();
        let message = match child.tag() {
            name if is_foreign => format!("`{name}` of another namespace is not supported"),
            name if name == "desc" || tags.contains(&name) => continue,
            "hyperedge" => "hyperedges (`hyperedge`) are not supported".to_owned(),
            "port" => "ports (`port`) are not supported".to_owned(),
            "graph" => "nested graphs are not supported; ungroup the nodes".to_owned(),
            "locator" => "graphs in other files (`locator`) are not supported".to_owned(),
            name => format!("`{parent}` holds no `{name}`"),
        };
        return child.refuse(message);
    }
    for found in element.attributes().filter(|found| found.namespace.is_empty()) {
        let message = match found.name {
            name if attributes.contains(&name) => continue,
            // Hints for parsers, and yEd's own.
            name if name.starts_with("parse.") || name.starts_with("yfiles.") => continue,
            name @ ("sourceport" | "targetport") => format!("ports (`{name}`) are not supported"),
            name => format!("`{parent}` has no attribute `{name}`; values stand in `data`"),
        };
        return element.refuse(message);
    }
    Ok(())
}
