//! GraphML: one graph of nodes and edges, with the data that its keys declare.
//!
//! Every element and attribute is read, known to have no meaning for connectivity, or refused.
//! Data other than probabilities, laws, names and drawings is named in a note.

use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Draft, Link, STEPS_PER_PART, keyword, means_probability};
use super::graphml_laws::{LawData, Laws};
use super::markup;
use crate::formats::sheets::parts::{Cell, Heading};
use crate::formats::text::syntax::MAX_NESTING;
use crate::formats::text::xml::{self, attribute, blame, refuse, tag};
use crate::{Budget, Distribution, Result};

/// The stack that parsing one element takes, in the frames that [`Budget::with_stack`] counts.
const FRAMES_PER_ELEMENT: usize = 4;
/// The data with which Gephi, yEd and igraph draw a graph, as [`keyword`] spells it.
const DRAWING: [&str; 11] =
    ["x", "y", "z", "r", "g", "b", "size", "color", "id", "edgeid", "edgelabel"];
/// What a key may be declared for.
const DOMAINS: [&str; 8] =
    ["all", "graphml", "graph", "node", "edge", "hyperedge", "port", "endpoint"];

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Probability,
    Law(Heading),
    Name,
    Label,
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
    distribution: Option<Distribution>,
    law: Vec<LawData<'a>>,
    name: Option<String>,
    label: Option<String>,
}

#[derive(Default)]
struct Reader<'a> {
    keys: FxHashMap<&'a str, Key<'a>>,
    node_default: Option<Distribution>,
    edge_default: Option<Distribution>,
    laws: Laws<'a>,
    draft: Draft,
}

pub(super) fn read(text: &str, budget: &Budget) -> Result<Draft> {
    markup::check_nesting(text)?;
    budget.with_stack(FRAMES_PER_ELEMENT * MAX_NESTING, || {
        let mut notes = Vec::new();
        let document = xml::parse(text, &mut notes)?;
        let root = document.root_element();
        check(root, &["key", "graph", "data"], &["version"])?;
        let keys: Vec<Node> = children(root, "key").collect();
        let mut reader = Reader { laws: Laws::new(&keys, &mut notes)?, ..Reader::default() };
        reader.draft.notes = notes;
        for key in keys {
            budget.spend(STEPS_PER_PART)?;
            reader.key(key)?;
        }
        reader.data(root)?;
        let mut graphs = children(root, "graph");
        let Some(graph) = graphs.next() else { return refuse(root, "there is no `graph`") };
        if let Some(second) = graphs.next() {
            return refuse(second, "this is a second `graph`; give each a file of its own");
        }
        reader.graph(graph, budget)?;
        Ok(reader.draft)
    })
}

impl<'a> Reader<'a> {
    fn key(&mut self, element: Node<'a, 'a>) -> Result<()> {
        check(element, &["default"], &["id", "for", "attr.name", "attr.type", "attr.list"])?;
        let id = required(element, "id")?;
        let name = attribute(element, "attr.name").unwrap_or(id);
        let domain = attribute(element, "for").unwrap_or("all");
        if !DOMAINS.contains(&domain) {
            return refuse(
                element,
                format!("a key is for `node`, `edge` or `all`, not `{domain}`"),
            );
        }
        let role = match &*keyword(name) {
            _ if attribute(element, "yfiles.type").is_some() => Role::Drawing,
            "name" => Role::Name,
            "label" => Role::Label,
            word if means_probability(word) => Role::Probability,
            word if DRAWING.contains(&word) => Role::Drawing,
            _ => self.laws.heading(id).map_or(Role::Other, Role::Law),
        };
        let key = Key { name, domain, role };
        for default in children(element, "default") {
            self.key_default(default, &key)?;
        }
        if self.keys.insert(id, key).is_some() {
            return refuse(element, format!("two keys have the id `{id}`"));
        }
        Ok(())
    }

    fn key_default(&mut self, element: Node<'a, 'a>, key: &Key<'a>) -> Result<()> {
        let value = content(element);
        if value.is_empty() || matches!(key.role, Role::Drawing | Role::Label) {
            return Ok(());
        }
        let is_for_parts = ["all", "node", "edge"].contains(&key.domain);
        if is_for_parts && let Role::Law(heading) = key.role {
            return self
                .laws
                .add_default(key.domain, Cell { heading, text: value, place: element });
        }
        if key.role != Role::Probability || !is_for_parts {
            self.draft.unused.insert(format!("the attribute `{}`", key.name));
            return Ok(());
        }
        let distribution = self.draft.probability(&value).map_err(|error| blame(element, error))?;
        for (domain, default) in
            [("node", &mut self.node_default), ("edge", &mut self.edge_default)]
        {
            if ["all", domain].contains(&key.domain)
                && default.replace(distribution.clone()).is_some_and(|other| other != distribution)
            {
                return refuse(element, format!("a {domain}'s probability has two defaults"));
            }
        }
        Ok(())
    }

    fn data(&mut self, owner: Node<'a, 'a>) -> Result<Data<'a>> {
        let mut data = Data::default();
        let is_part = matches!(tag(owner), "node" | "edge");
        for element in children(owner, "data") {
            let id = required(element, "key")?;
            let Some(key) = self.keys.get(id) else {
                return refuse(element, format!("no `key` has the id `{id}`"));
            };
            if key.role == Role::Drawing {
                continue;
            }
            if !["all", tag(owner)].contains(&key.domain) {
                let message =
                    format!("the key `{id}` is for `{}`, not `{}`", key.domain, tag(owner));
                return refuse(element, message);
            }
            if matches!(key.role, Role::Probability | Role::Law(_))
                && let Some(inner) = element.first_element_child()
            {
                return refuse(inner, format!("a {} is a number, with no element in it", key.name));
            }
            let value = content(element);
            let is_repeated = match key.role {
                _ if value.is_empty() => false,
                Role::Probability if is_part => {
                    let read = self.draft.probability(&value);
                    data.distribution
                        .replace(read.map_err(|error| blame(element, error))?)
                        .is_some()
                }
                Role::Law(heading) if is_part => {
                    data.law.push(Cell { heading, text: value, place: element });
                    false
                }
                Role::Name => data.name.replace(value).is_some(),
                Role::Label => data.label.replace(value).is_some(),
                _ => {
                    self.draft.unused.insert(format!("the attribute `{}`", key.name));
                    false
                }
            };
            if is_repeated {
                return refuse(
                    element,
                    format!("this `{}` has a second `{}`", tag(owner), key.name),
                );
            }
        }
        Ok(data)
    }

    fn graph(&mut self, graph: Node<'a, 'a>, budget: &Budget) -> Result<()> {
        check(graph, &["node", "edge", "data"], &["id", "edgedefault"])?;
        self.data(graph)?;
        let is_directed = match attribute(graph, "edgedefault") {
            Some("directed") => true,
            Some("undirected") => false,
            Some(other) => {
                let message = format!("`edgedefault` is `directed` or `undirected`, not `{other}`");
                return refuse(graph, message);
            }
            None => {
                let note = "the graph has no `edgedefault`, and was taken as undirected";
                self.draft.notes.push(note.to_owned());
                false
            }
        };
        // An edge may stand before its nodes.
        for node in children(graph, "node") {
            budget.spend(STEPS_PER_PART)?;
            self.node(node, budget)?;
        }
        let are_ids_names = are_ids_names(graph);
        for edge in children(graph, "edge") {
            budget.spend(STEPS_PER_PART)?;
            let mut link = self.link(edge, is_directed, budget)?;
            if are_ids_names && link.name.is_none() {
                link.name = attribute(edge, "id").map(str::to_owned);
            }
            self.draft.add_link(link).map_err(|error| blame(edge, error))?;
        }
        Ok(())
    }

    fn node(&mut self, element: Node<'a, 'a>, budget: &Budget) -> Result<()> {
        check(element, &["data"], &["id"])?;
        let id = required(element, "id")?;
        if self.draft.find(id).is_some() {
            return refuse(element, format!("two nodes have the id `{id}`"));
        }
        let node = self.draft.node(id).map_err(|error| blame(element, error))?;
        let data = self.data(element)?;
        for label in data.name.iter().chain(&data.label) {
            self.draft.add_label(node, label);
        }
        let default = self.node_default.as_ref();
        match self.laws.failure(element, data.distribution, data.law, default, budget)? {
            Some(given) => self.draft.add_failure(node, given).map_err(|it| blame(element, it)),
            None => Ok(()),
        }
    }

    fn link(
        &mut self,
        edge: Node<'a, 'a>,
        is_directed_by_default: bool,
        budget: &Budget,
    ) -> Result<Link> {
        check(edge, &["data"], &["id", "source", "target", "directed", "label"])?;
        let is_directed = match attribute(edge, "directed") {
            None => is_directed_by_default,
            Some("true" | "1") => true,
            Some("false" | "0") => false,
            Some(other) => {
                return refuse(edge, format!("`directed` is true or false, not `{other}`"));
            }
        };
        let data = self.data(edge)?;
        let default = self.edge_default.as_ref();
        let failure = self.laws.failure(edge, data.distribution, data.law, default, budget)?;
        Ok(Link {
            from: self.end(edge, "source")?,
            to: self.end(edge, "target")?,
            is_directed,
            name: data.name,
            part: None,
            failure,
        })
    }

    fn end(&self, edge: Node, side: &str) -> Result<usize> {
        let id = required(edge, side)?;
        match self.draft.find(id) {
            Some(node) => Ok(node),
            None => refuse(edge, format!("no `node` has the id `{id}`")),
        }
    }
}

/// Whether the edges' ids are distinct, and say more than counters such as `7` and `e7` do.
fn are_ids_names(graph: Node) -> bool {
    let ids = || children(graph, "edge").filter_map(|edge| attribute(edge, "id"));
    let is_counter = |id: &str| id.trim_start_matches('e').bytes().all(|it| it.is_ascii_digit());
    let mut seen = FxHashSet::default();
    !ids().all(is_counter) && ids().all(|id| !id.is_empty() && seen.insert(id))
}

fn children<'a, 'input>(
    parent: Node<'a, 'input>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'input>> {
    parent.children().filter(move |child| child.is_element() && tag(*child) == name)
}

/// The text in an element, which comments may interrupt.
fn content(element: Node) -> String {
    let text: String =
        element.children().filter(Node::is_text).filter_map(|it| it.text()).collect();
    text.trim().to_owned()
}

fn required<'a>(element: Node<'a, '_>, name: &str) -> Result<&'a str> {
    match attribute(element, name) {
        Some(value) if !value.is_empty() => Ok(value),
        _ => refuse(element, format!("this `{}` has no `{name}`", tag(element))),
    }
}

/// Refuses the text in an element, and its other children and attributes than these.
fn check(element: Node, tags: &[&str], attributes: &[&str]) -> Result<()> {
    let parent = tag(element);
    for child in element.children() {
        if child.is_text() && child.text().is_some_and(|text| !text.trim().is_empty()) {
            return refuse(child, format!("`{parent}` holds no text; use a `desc`"));
        }
        if !child.is_element() {
            continue;
        }
        let is_foreign = child.tag_name().namespace() != element.tag_name().namespace();
        let message = match tag(child) {
            name if is_foreign => format!("`{name}` of another namespace is not supported"),
            name if name == "desc" || tags.contains(&name) => continue,
            "hyperedge" => "hyperedges (`hyperedge`) are not supported".to_owned(),
            "port" => "ports (`port`) are not supported".to_owned(),
            "graph" => "nested graphs are not supported; ungroup the nodes".to_owned(),
            "locator" => "graphs in other files (`locator`) are not supported".to_owned(),
            name => format!("`{parent}` holds no `{name}`"),
        };
        return refuse(child, message);
    }
    for found in element.attributes().filter(|found| found.namespace().is_none()) {
        let message = match found.name() {
            name if attributes.contains(&name) => continue,
            // Hints for parsers, and yEd's own.
            name if name.starts_with("parse.") || name.starts_with("yfiles.") => continue,
            name @ ("sourceport" | "targetport") => format!("ports (`{name}`) are not supported"),
            name => format!("`{parent}` has no attribute `{name}`; values stand in `data`"),
        };
        return refuse(element, message);
    }
    Ok(())
}
