//! The definitions in an Open-PSA document, and how references find them.

use roxmltree::{Document, Node};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::formats::location::{locate, suggestion};
use crate::{Error, Result};

const EVENTS: [&str; 3] = ["define-gate", "define-basic-event", "define-house-event"];

pub(super) fn tag<'a>(node: Node<'a, '_>) -> &'a str {
    node.tag_name().name()
}

pub(super) fn blame(node: Node, error: Error) -> Error {
    locate(error, node.document().input_text(), node.range().start)
}

pub(super) fn refuse<T>(node: Node, message: impl Into<String>) -> Result<T> {
    Err(blame(node, Error::input(message)))
}

/// The formula or expression of a definition, if it has one.
pub(super) fn content<'a>(definition: Node<'a, 'a>) -> Result<Option<Node<'a, 'a>>> {
    let mut children = definition
        .children()
        .filter(|child| child.is_element() && !matches!(tag(*child), "label" | "attributes"));
    match (children.next(), children.next()) {
        (_, Some(second)) => {
            refuse(second, "a definition holds one formula or expression, and this is a second")
        }
        (first, None) => Ok(first),
    }
}

/// The fault trees and components around a node, as `outer.inner.`.
fn scope(node: Node) -> String {
    let containers = node
        .ancestors()
        .filter(|ancestor| matches!(tag(*ancestor), "define-fault-tree" | "define-component"));
    containers.fold(String::new(), |inner, container| {
        format!("{}.{inner}", container.attribute("name").unwrap_or("").trim())
    })
}

fn is_private(definition: Node) -> bool {
    definition.ancestors().find_map(|ancestor| ancestor.attribute("role")) == Some("private")
}

pub(super) struct Model<'a> {
    root: Node<'a, 'a>,
    /// By whether it is a parameter, and by full path; a public one also by its bare name.
    definitions: FxHashMap<(bool, String), Node<'a, 'a>>,
    gates: Vec<Node<'a, 'a>>,
}

impl<'a> Model<'a> {
    pub fn new(document: &'a Document<'a>) -> Result<Self> {
        let root = document.root_element();
        if tag(root) != "opsa-mef" {
            return refuse(
                root,
                format!("an Open-PSA file begins with `opsa-mef`, not `{}`", tag(root)),
            );
        }
        let mut model = Self { root, definitions: FxHashMap::default(), gates: Vec::new() };
        let mut pending: Vec<Node> = root.children().rev().collect();
        while let Some(node) = pending.pop() {
            match tag(node) {
                "define-fault-tree" | "define-component" | "model-data" => {
                    pending.extend(node.children().rev())
                }
                "define-gate" | "define-basic-event" | "define-house-event"
                | "define-parameter" => model.define(node)?,
                "define-CCF-group" => {
                    return refuse(
                        node,
                        "common-cause groups (`define-CCF-group`) are not supported",
                    );
                }
                "" | "label" | "attributes" => {}
                other => {
                    return refuse(
                        node,
                        format!(
                            "`{other}` is not supported, and ignoring it could change the answer"
                        ),
                    );
                }
            }
        }
        Ok(model)
    }

    fn define(&mut self, node: Node<'a, 'a>) -> Result<()> {
        let Some(name) = node.attribute("name").map(str::trim) else {
            return refuse(node, "this definition has no `name`");
        };
        let keys =
            [Some(format!("{}{name}", scope(node))), (!is_private(node)).then(|| name.to_owned())];
        for key in keys.into_iter().flatten() {
            if self
                .definitions
                .insert((tag(node) == "define-parameter", key), node)
                .is_some_and(|other| other != node)
            {
                return refuse(node, format!("`{name}` is defined twice"));
            }
        }
        self.gates.extend(Some(node).filter(|_| tag(node) == "define-gate"));
        Ok(())
    }

    /// A name that no other event has.
    pub fn display_name(&self, definition: Node) -> String {
        let name = definition.attribute("name").unwrap_or("").trim();
        if is_private(definition) {
            format!("{}{name}", scope(definition))
        } else {
            name.to_owned()
        }
    }

    /// The definition that a reference means: the one in the nearest enclosing scope.
    pub fn resolve(&self, reference: Node) -> Result<Node<'a, 'a>> {
        let (name, scope) = (reference.attribute("name").unwrap_or("").trim(), scope(reference));
        let kind = reference
            .attribute("type")
            .filter(|_| tag(reference) == "event")
            .unwrap_or(tag(reference));
        let prefixes = scope.rmatch_indices('.').map(|(at, _)| &scope[..=at]).chain([""]);
        let mut found = prefixes
            .filter_map(|prefix| {
                self.definitions.get(&(kind == "parameter", format!("{prefix}{name}")))
            })
            .copied();
        match found.next() {
            Some(definition)
                if tag(definition).strip_prefix("define-") == Some(kind)
                    || (kind == "event" && EVENTS.contains(&tag(definition))) =>
            {
                Ok(definition)
            }
            Some(definition) => refuse(
                reference,
                format!("`{name}` is used as a {kind}, but is defined by `{}`", tag(definition)),
            ),
            None => refuse(
                reference,
                format!(
                    "the {kind} `{name}` is not defined{}",
                    suggestion(name, self.definitions.keys().map(|(_, name)| &**name))
                ),
            ),
        }
    }

    /// The gate with the given name, or else the one gate that no other uses.
    pub fn top_event(&self, name: Option<&str>) -> Result<Node<'a, 'a>> {
        let names =
            |gates: &[Node]| gates.iter().map(|&gate| self.display_name(gate)).collect::<Vec<_>>();
        if let Some(name) = name {
            let unknown = || {
                Error::input(format!(
                    "there is no gate `{name}`{}",
                    suggestion(name, names(&self.gates).iter().map(String::as_str))
                ))
            };
            return self
                .definitions
                .get(&(false, name.to_owned()))
                .copied()
                .filter(|&gate| tag(gate) == "define-gate")
                .ok_or_else(unknown);
        }
        let references = self
            .gates
            .iter()
            .flat_map(Node::descendants)
            .filter(|node| matches!(tag(*node), "gate" | "event"));
        let used = references
            .map(|reference| self.resolve(reference).map(|gate| gate.id()))
            .collect::<Result<FxHashSet<_>>>()?;
        let tops: Vec<Node> =
            self.gates.iter().copied().filter(|gate| !used.contains(&gate.id())).collect();
        match (&tops[..], self.gates.first()) {
            ([top], _) => Ok(*top),
            (_, None) => refuse(self.root, "there is no gate"),
            ([], Some(&gate)) => {
                refuse(gate, "every gate is used by another, so the gates form a cycle")
            }
            _ => refuse(
                tops[1],
                format!(
                    "there are several top events ({}); choose one as the top event, as with --top",
                    names(&tops[..tops.len().min(8)]).join(", ")
                ),
            ),
        }
    }
}
