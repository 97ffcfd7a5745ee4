//! The parts of a model beside its fault trees: passed over with one note, or refused if they
//! would change the top event.
//!
//! The instructions of an event tree hold only along its sequences, so they never do. Those of an
//! alignment's phases, and substitutions, hold for every fault tree.

use rustc_hash::FxHashSet;

use super::schema::is_of_event_trees;
use super::tree::Tree;
use crate::Result;
use crate::formats::text::place::Place;
use crate::formats::text::xml::{Node, NodeId};

/// What has been read of a model.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Subject {
    TopEvent,
    Sequences,
}

impl Subject {
    pub fn noun(self) -> &'static str {
        match self {
            Self::TopEvent => "the top event",
            Self::Sequences => "the result",
        }
    }
}

/// The note on the parts that were passed over, if there are any.
pub(super) fn pass_over(tree: &Tree, subject: Subject) -> Result<Option<String>> {
    let is_read = |part: &Node| subject == Subject::Sequences && is_of_event_trees(*part);
    let subject = subject.noun();
    let mut applied_rules = FxHashSet::default();
    let mut kinds: Vec<(&str, usize)> = Vec::new();
    for &part in tree.model.unread.iter().filter(|part| !is_read(part)) {
        match part.tag() {
            "define-substitution" => check_substitution(part, tree, subject)?,
            "define-alignment" => check_alignment(part, tree, subject, &mut applied_rules)?,
            _ => {}
        }
        match kinds.iter_mut().find(|(kind, _)| *kind == part.tag()) {
            Some((_, count)) => *count += 1,
            None => kinds.push((part.tag(), 1)),
        }
    }
    if kinds.is_empty() {
        return Ok(None);
    }
    let counted = |&(kind, count): &(&str, usize)| {
        let noun = kind.trim_start_matches("define-").replace('-', " ");
        match (count, noun.strip_suffix('y')) {
            (1, _) => format!("1 {noun}"),
            (_, Some(stem)) => format!("{count} {stem}ies"),
            (_, None) => format!("{count} {noun}s"),
        }
    };
    let kinds: Vec<String> = kinds.iter().map(counted).collect();
    Ok(Some(format!("passed over, as {subject} does not depend on them: {}", kinds.join(", "))))
}

/// A part by its tag, and by its name if it has one.
fn called(part: Node) -> String {
    match part.attribute("name") {
        Some(name) => format!("`{name}` (`{}`)", part.tag()),
        None => format!("this `{}`", part.tag()),
    }
}

/// A substitution leaves the cuts alone if its hypothesis needs some event, and it names none of
/// the tree's.
fn check_substitution<'a>(part: Node<'a>, tree: &Tree<'a>, subject: &str) -> Result<()> {
    let refusal = |node: Node, cause: &str| {
        node.refuse(format!("substitutions are not supported, and {} {cause}", called(part)))
    };
    if !part.children().any(|inner| inner.tag() == "hypothesis") {
        return refusal(part, "has no `hypothesis`");
    }
    for node in part.descendants() {
        let is_harmless = match node.tag() {
            "source" | "target" => true,
            "hypothesis" | "and" | "or" => node.children().next().is_some(),
            "atleast" => node.attribute("min").is_some_and(|min| min.parse().unwrap_or(0) > 0),
            "constant" => node.parent().is_some_and(|parent| parent.tag() == "target"),
            "basic-event" | "event" => {
                let event = tree.model.resolve(node)?;
                if tree.uses(event) {
                    let name = tree.model.display_name(event);
                    return refusal(node, &format!("is over `{name}`, which {subject} uses"));
                }
                !matches!(event.tag(), "define-gate" | "define-house-event")
            }
            _ => false,
        };
        if !is_harmless {
            return refusal(node, &format!("may apply to {subject}, by this `{}`", node.tag()));
        }
    }
    Ok(())
}

/// Refuses phases that set something of the tree, by themselves or by rules.
fn check_alignment<'a>(
    part: Node<'a>,
    tree: &Tree<'a>,
    subject: &str,
    applied_rules: &mut FxHashSet<NodeId>,
) -> Result<()> {
    let mut pending: Vec<Node> = part.descendants().collect();
    pending.reverse();
    while let Some(node) = pending.pop() {
        if node.tag() == "rule" {
            let rule = tree.model.resolve(node)?;
            if applied_rules.insert(rule.id()) {
                pending.extend(rule.descendants());
            }
        } else if node.tag().starts_with("set-") {
            let definition = tree.model.resolve(node)?;
            if tree.uses(definition) {
                let message = format!(
                    "phases are not supported, and {} sets `{}`, which {subject} uses; remove \
                     it, and give the value of one phase in the definition",
                    called(part),
                    tree.model.display_name(definition)
                );
                return node.refuse(message);
            }
        }
    }
    Ok(())
}
