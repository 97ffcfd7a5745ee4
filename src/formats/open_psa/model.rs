//! The definitions in an Open-PSA document, and how references find them.
//!
//! Every definition is known by its full path through the containers around it, and a public one
//! also by its bare name. Parameters have their names apart from events.

use roxmltree::{Document, Node, NodeId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::xml::{attribute, parts, refuse, tag};
use crate::formats::location::suggestion;
use crate::{Error, Result};

/// The name of a definition or in a reference. The schema has made sure that there is one.
fn name_of<'a>(node: Node<'a, '_>) -> &'a str {
    attribute(node, "name").unwrap_or("")
}

/// The fault trees and components around a node, as `outer.inner.`.
fn scope(node: Node) -> String {
    let mut scope = String::new();
    for ancestor in node.ancestors() {
        if matches!(tag(ancestor), "define-fault-tree" | "define-component") {
            scope = format!("{}.{scope}", name_of(ancestor));
        }
    }
    scope
}

fn is_private(definition: Node) -> bool {
    definition.ancestors().find_map(|ancestor| attribute(ancestor, "role")) == Some("private")
}

/// An error lists at most this many top events.
const MAX_LISTED_TOPS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Namespace {
    Events,
    Parameters,
}

pub(super) struct Model<'a> {
    root: Node<'a, 'a>,
    /// By full path; a public one also by its bare name.
    definitions: FxHashMap<(Namespace, String), Node<'a, 'a>>,
    gates: Vec<Node<'a, 'a>>,
}

impl<'a> Model<'a> {
    pub fn new(document: &'a Document<'a>) -> Result<Self> {
        let root = document.root_element();
        let mut model = Self { root, definitions: FxHashMap::default(), gates: Vec::new() };
        let mut pending: Vec<Node> = parts(root).rev().collect();
        while let Some(node) = pending.pop() {
            match tag(node) {
                "define-fault-tree" | "define-component" | "model-data" => {
                    pending.extend(parts(node).rev())
                }
                _ => model.define(node)?,
            }
        }
        Ok(model)
    }

    fn define(&mut self, node: Node<'a, 'a>) -> Result<()> {
        let name = name_of(node);
        let namespace = match tag(node) {
            "define-parameter" => Namespace::Parameters,
            _ => Namespace::Events,
        };
        let mut keys = vec![format!("{}{name}", scope(node))];
        if !is_private(node) {
            keys.push(name.to_owned());
        }
        for key in keys {
            let earlier = self.definitions.insert((namespace, key), node);
            if earlier.is_some_and(|other| other != node) {
                return refuse(node, format!("`{name}` is defined twice"));
            }
        }
        if tag(node) == "define-gate" {
            self.gates.push(node);
        }
        Ok(())
    }

    /// A name that no other event has.
    pub fn display_name(&self, definition: Node) -> String {
        let name = name_of(definition);
        if is_private(definition) {
            format!("{}{name}", scope(definition))
        } else {
            name.to_owned()
        }
    }

    /// The definition that a reference means, as in SCRAM: one of its kind in its own container,
    /// or else a public name or a full path. The containers further out are not searched.
    pub fn resolve(&self, reference: Node) -> Result<Node<'a, 'a>> {
        let name = name_of(reference);
        let scope = scope(reference);
        let kind = attribute(reference, "type").unwrap_or(tag(reference));
        let namespace = match kind {
            "parameter" => Namespace::Parameters,
            _ => Namespace::Events,
        };
        let find =
            |prefix: &str| self.definitions.get(&(namespace, format!("{prefix}{name}"))).copied();
        let is_of_kind = |definition: &Node| {
            kind == "event" || tag(*definition).strip_prefix("define-") == Some(kind)
        };
        let mut visible = [scope.as_str(), ""].into_iter().filter_map(find);
        if let Some(definition) = visible.clone().find(is_of_kind) {
            return Ok(definition);
        }
        if let Some(other) = visible.next() {
            let message =
                format!("`{name}` is used as a {kind}, but is defined by `{}`", tag(other));
            return refuse(reference, message);
        }
        let mut outer_scopes = scope.rmatch_indices('.').map(|(at, _)| &scope[..=at]);
        let hint = match outer_scopes.find(|prefix| find(prefix).is_some()) {
            Some(prefix) => format!(" here; write its full path, `{prefix}{name}`"),
            None => suggestion(name, self.definitions.keys().map(|(_, name)| name.as_str())),
        };
        refuse(reference, format!("the {kind} `{name}` is not defined{hint}"))
    }

    /// The definitions that gates refer to, among them every gate that is no top event.
    fn used_by_gates(&self) -> Result<FxHashSet<NodeId>> {
        let mut used = FxHashSet::default();
        let mut pending: Vec<Node> = self.gates.iter().rev().copied().collect();
        while let Some(node) = pending.pop() {
            if matches!(tag(node), "gate" | "event") {
                used.insert(self.resolve(node)?.id());
            }
            pending.extend(parts(node).rev());
        }
        Ok(used)
    }

    /// The gate with the given name, or else the one gate that no other uses.
    pub fn top_event(&self, name: Option<&str>) -> Result<Node<'a, 'a>> {
        let names =
            |gates: &[Node]| gates.iter().map(|&gate| self.display_name(gate)).collect::<Vec<_>>();
        if let Some(name) = name {
            if let Some(&gate) = self.definitions.get(&(Namespace::Events, name.to_owned()))
                && tag(gate) == "define-gate"
            {
                return Ok(gate);
            }
            let hint = suggestion(name, names(&self.gates).iter().map(String::as_str));
            return Err(Error::input(format!("there is no gate `{name}`{hint}")));
        }
        let used = self.used_by_gates()?;
        let tops: Vec<Node> =
            self.gates.iter().copied().filter(|gate| !used.contains(&gate.id())).collect();
        match (&tops[..], self.gates.first()) {
            ([top], _) => Ok(*top),
            (_, None) => refuse(self.root, "there is no gate"),
            ([], Some(&gate)) => {
                refuse(gate, "every gate is used by another, so the gates form a cycle")
            }
            _ => {
                let listed = names(&tops[..tops.len().min(MAX_LISTED_TOPS)]).join(", ");
                let message = format!(
                    "there are several top events ({listed}); choose one as the top event, as \
                     with --top"
                );
                refuse(tops[1], message)
            }
        }
    }
}
