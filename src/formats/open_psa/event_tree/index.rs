//! The event trees of a model with their parts by name, and the initiating events that enter them.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Result;
use crate::formats::open_psa::model::{Model, name_of};
use crate::formats::text::location::suggestion;
use crate::formats::text::place::Place;
use crate::formats::text::xml::{Node, NodeId};

const INITIATING_EVENT: &str = "define-initiating-event";
const GROUP: &str = "define-initiating-event-group";
const EVENT_TREE: &str = "define-event-tree";
const SEQUENCE: &str = "define-sequence";

/// Where a definition is known: in one event tree, or for `None` in the whole model.
type Scope = Option<NodeId>;

pub(super) struct Index<'a> {
    /// By their scope, their tag and their name.
    definitions: FxHashMap<(Scope, &'a str, &'a str), Node<'a>>,
    /// In the order of the text.
    pub trees: Vec<Node<'a>>,
    parts: &'a [Node<'a>],
}

/// An initiating event and its event tree.
#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    pub event: Node<'a>,
    pub tree: Node<'a>,
}

impl<'a> Index<'a> {
    pub fn new(model: &'a Model<'a>) -> Result<Self> {
        let mut index =
            Self { definitions: FxHashMap::default(), trees: Vec::new(), parts: &model.unread };
        for &part in &model.unread {
            if [INITIATING_EVENT, GROUP, EVENT_TREE].contains(&part.tag()) {
                index.define(None, part)?;
            }
            if part.tag() == EVENT_TREE {
                index.trees.push(part);
                part.children().try_for_each(|inner| index.define(Some(part.id()), inner))?;
            }
        }
        Ok(index)
    }

    fn define(&mut self, scope: Scope, node: Node<'a>) -> Result<()> {
        let name = name_of(node);
        let Some(earlier) = self.definitions.insert((scope, node.tag(), name), node) else {
            return Ok(());
        };
        let name = if name.is_empty() { node.tag() } else { name };
        node.refuse(format!("`{name}` is defined twice, first at {}", earlier.place()))
    }

    /// The definition with the tag `kind` that `reference` calls `name`.
    fn find(&self, scope: Scope, kind: &str, name: &str, reference: Node) -> Result<Node<'a>> {
        if let Some(&found) = self.definitions.get(&(scope, kind, name)) {
            return Ok(found);
        }
        let alike = self.definitions.keys().filter(|key| (key.0, key.1) == (scope, kind));
        let mut hint = suggestion(name, alike.map(|key| key.2));
        if hint.is_empty() && scope.is_none() {
            hint = "; if another file defines it, give that too".to_owned();
        }
        let noun = kind.trim_start_matches("define-").replace('-', " ");
        let within = if scope.is_some() { " in this event tree" } else { "" };
        reference.refuse(format!("the {noun} `{name}` is not defined{within}{hint}"))
    }

    pub fn tree(&self, name: &str, reference: Node) -> Result<Node<'a>> {
        self.find(None, EVENT_TREE, name, reference)
    }

    pub fn initial_state(&self, tree: Node<'a>) -> Result<Node<'a>> {
        match tree.children_named("initial-state").next() {
            Some(state) => Ok(state),
            None => {
                tree.refuse(format!("the event tree `{}` has no `initial-state`", name_of(tree)))
            }
        }
    }

    pub fn functional_event(&self, tree: Node, fork: Node) -> Result<Node<'a>> {
        let name = fork.required("functional-event")?;
        self.find(Some(tree.id()), "define-functional-event", name, fork)
    }

    pub fn branch(&self, tree: Node, reference: Node) -> Result<Node<'a>> {
        self.find(Some(tree.id()), "define-branch", name_of(reference), reference)
    }

    /// That of the tree itself, or else, as in SCRAM, that of the one other tree which has the
    /// name.
    pub fn sequence(&self, tree: Node, reference: Node) -> Result<Node<'a>> {
        let name = name_of(reference);
        let of_tree = |tree: &Node| self.definitions.get(&(Some(tree.id()), SEQUENCE, name));
        if of_tree(&tree).is_none()
            && let [&only] = self.trees.iter().filter_map(of_tree).collect::<Vec<_>>()[..]
        {
            return Ok(only);
        }
        self.find(Some(tree.id()), SEQUENCE, name, reference)
    }

    pub fn initiating_events(&self) -> impl Iterator<Item = Node<'a>> {
        self.parts.iter().copied().filter(|part| part.tag() == INITIATING_EVENT)
    }

    /// The initiating events that have an event tree, their own or a group's.
    pub fn entries(&self) -> Result<Vec<Entry<'a>>> {
        let mut trees: FxHashMap<NodeId, Node> = FxHashMap::default();
        for &part in self.parts.iter().filter(|it| [INITIATING_EVENT, GROUP].contains(&it.tag())) {
            let Some(name) = part.attribute("event-tree") else { continue };
            let tree = self.tree(name, part)?;
            for event in self.members(part)? {
                if let Some(other) = trees.insert(event.id(), tree).filter(|&other| other != tree) {
                    return part.refuse(format!(
                        "the initiating event `{}` has two event trees, `{}` and `{name}`",
                        name_of(event),
                        name_of(other)
                    ));
                }
            }
        }
        let entry = |event: Node<'a>| Some(Entry { event, tree: *trees.get(&event.id())? });
        Ok(self.initiating_events().filter_map(entry).collect())
    }

    /// An initiating event itself, or those of a group and of its groups.
    fn members(&self, part: Node<'a>) -> Result<Vec<Node<'a>>> {
        let mut members = Vec::new();
        let mut seen = FxHashSet::default();
        let mut pending = vec![part];
        while let Some(part) = pending.pop() {
            if part.tag() == INITIATING_EVENT {
                members.push(part);
            } else if seen.insert(part.id()) {
                for member in part.children() {
                    let kind =
                        if member.tag() == "initiating-event" { INITIATING_EVENT } else { GROUP };
                    pending.push(self.find(None, kind, name_of(member), member)?);
                }
            }
        }
        Ok(members)
    }
}
