//! The definitions of an Open-PSA model, and how references find them.
//!
//! Every definition is known by its full path through the containers around it, and a public one
//! also by its bare name. Parameters have their names apart from events.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::schema;
use crate::Result;
use crate::formats::text::location::suggestion;
use crate::formats::text::place::Place;
use crate::formats::text::xml::{Node, NodeId};

/// The name of a definition or in a reference. The schema has made sure that there is one.
pub(super) fn name_of<'a>(node: Node<'a>) -> &'a str {
    node.attribute("name").unwrap_or("")
}

/// The fault trees and components around a node, as `outer.inner.`.
fn scope(node: Node) -> String {
    let mut scope = String::new();
    for ancestor in node.ancestors() {
        if matches!(ancestor.tag(), "define-fault-tree" | "define-component") {
            scope = format!("{}.{scope}", name_of(ancestor));
        }
    }
    scope
}

fn is_private(definition: Node) -> bool {
    definition.ancestors().find_map(|ancestor| ancestor.attribute("role")) == Some("private")
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Namespace {
    Events,
    Parameters,
    Groups,
    Rules,
}

pub(super) struct Model<'a> {
    pub root: Node<'a>,
    /// By full path; a public one also by its bare name.
    definitions: FxHashMap<(Namespace, String), Node<'a>>,
    /// The first reference to each basic event that has no definition, which stands in for one.
    undeclared: RefCell<FxHashMap<&'a str, Node<'a>>>,
    pub gates: Vec<Node<'a>>,
    /// Event trees, and the other parts that no fault tree is made of.
    pub unread: Vec<Node<'a>>,
    labels: FxHashMap<NodeId, String>,
}

impl<'a> Model<'a> {
    pub fn new(roots: &[Node<'a>], labels: FxHashMap<NodeId, String>) -> Result<Self> {
        let root = roots[0];
        let mut model = Self {
            root,
            definitions: FxHashMap::default(),
            undeclared: RefCell::default(),
            gates: Vec::new(),
            unread: Vec::new(),
            labels,
        };
        let mut pending: Vec<Node> = roots.iter().flat_map(|root| root.children()).rev().collect();
        while let Some(node) = pending.pop() {
            match node.tag() {
                "define-fault-tree" | "define-component" | "model-data" => {
                    pending.extend(node.children().rev())
                }
                "define-CCF-group" => {
                    model.define(node)?;
                    let lists = node.children_named("members");
                    pending.extend(lists.flat_map(Node::children).rev());
                }
                name if schema::UNREAD.contains(&name) => {
                    model.unread.push(node);
                    if name == "define-rule" {
                        model.define(node)?;
                    }
                }
                _ => model.define(node)?,
            }
        }
        Ok(model)
    }

    fn define(&mut self, node: Node<'a>) -> Result<()> {
        let name = name_of(node);
        let namespace = match node.tag() {
            "define-parameter" => Namespace::Parameters,
            "define-CCF-group" => Namespace::Groups,
            "define-rule" => Namespace::Rules,
            _ => Namespace::Events,
        };
        let mut keys = vec![format!("{}{name}", scope(node))];
        if !is_private(node) {
            keys.push(name.to_owned());
        }
        for key in keys {
            let earlier = self.definitions.insert((namespace, key), node);
            if let Some(other) = earlier.filter(|&other| other != node) {
                let first = other.place();
                return node.refuse(format!("`{name}` is defined twice, first at {first}"));
            }
        }
        if node.tag() == "define-gate" {
            self.gates.push(node);
        }
        Ok(())
    }

    /// A name that no other event has.
    pub fn display_name(&self, definition: Node) -> String {
        let name = name_of(definition);
        if is_private(definition) && !self.is_undeclared(definition) {
            format!("{}{name}", scope(definition))
        } else {
            name.to_owned()
        }
    }

    /// The text of a definition's `label`, on one line. Some tools write it as an attribute.
    pub fn label(&self, definition: Node) -> Option<String> {
        let element = self.labels.get(&definition.id()).map(String::as_str);
        let words: Vec<&str> =
            element.or(definition.attribute("label"))?.split_whitespace().collect();
        (!words.is_empty()).then(|| words.join(" "))
    }

    /// The definition that a reference means, as in SCRAM: one of its kind in its own container,
    /// or else a public name or a full path. The containers further out are not searched.
    pub fn resolve(&self, reference: Node<'a>) -> Result<Node<'a>> {
        let name = name_of(reference);
        let scope = scope(reference);
        let kind = reference.attribute("type").unwrap_or(reference.tag());
        // An instruction such as `set-gate` refers to what it sets.
        let kind = kind.strip_prefix("set-").unwrap_or(kind);
        let namespace = match kind {
            "parameter" => Namespace::Parameters,
            "rule" => Namespace::Rules,
            _ => Namespace::Events,
        };
        let find =
            |prefix: &str| self.definitions.get(&(namespace, format!("{prefix}{name}"))).copied();
        let is_of_kind = |definition: &Node| {
            // A member of a common-cause group is defined by a plain `basic-event`.
            kind == "event" || definition.tag().trim_start_matches("define-") == kind
        };
        let mut visible = [scope.as_str(), ""].into_iter().filter_map(find);
        if let Some(definition) = visible.clone().find(is_of_kind) {
            return Ok(definition);
        }
        if let Some(other) = visible.next() {
            let message =
                format!("`{name}` is used as a {kind}, but is defined by `{}`", other.tag());
            return reference.refuse(message);
        }
        let mut outer_scopes = scope.rmatch_indices('.').map(|(at, _)| &scope[..=at]);
        let hint = match outer_scopes.find(|prefix| find(prefix).is_some()) {
            Some(prefix) => format!(" here; write its full path, `{prefix}{name}`"),
            None if kind == "basic-event" => {
                return Ok(*self.undeclared.borrow_mut().entry(name).or_insert(reference));
            }
            None => self.hint_on_undefined(name),
        };
        reference.refuse(format!("the {kind} `{name}` is not defined{hint}"))
    }

    /// The end of a message about a name that has no definition.
    pub fn hint_on_undefined(&self, name: &str) -> String {
        let hint = suggestion(name, self.definitions.keys().map(|(_, name)| name.as_str()));
        if hint.is_empty() { "; if another file defines it, give that too".into() } else { hint }
    }

    /// Whether [`resolve`](Self::resolve) gave this for a basic event that has no definition.
    pub fn is_undeclared(&self, definition: Node) -> bool {
        self.undeclared
            .borrow()
            .get(name_of(definition))
            .is_some_and(|it| it.id() == definition.id())
    }

    /// The gate with a public name or a full path.
    pub fn gate(&self, name: &str) -> Option<Node<'a>> {
        let event = self.definitions.get(&(Namespace::Events, name.to_owned()));
        event.copied().filter(|&event| event.tag() == "define-gate")
    }
}
