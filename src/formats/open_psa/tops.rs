//! Which gate is the top event.

use rustc_hash::FxHashSet;

use super::model::Model;
use crate::formats::text::listing::listing;
use crate::formats::text::location::suggestion;
use crate::formats::text::place::Place;
use crate::formats::text::xml::Node;
use crate::{Error, Result};

/// An error lists at most this many top events. A plant's model has dozens.
const MAX_LISTED: usize = 100;

/// The gate with the given name, or else the one gate that no other uses.
pub(super) fn choose<'a>(model: &Model<'a>, name: Option<&str>) -> Result<Node<'a>> {
    let Some(&first) = model.gates.first() else {
        return model
            .root
            .refuse(format!("there is no gate, and so no top event{}", on_sequences(model)));
    };
    if let Some(name) = name {
        return model.gate(name).ok_or_else(|| unknown_gate(model, name));
    }
    match &unused_gates(model)?[..] {
        [] => first.refuse("every gate is used by another, so the gates form a cycle"),
        [top] => Ok(*top),
        tops @ [_, second, ..] => {
            let listed = listing(&names(model, tops), MAX_LISTED);
            let message = format!(
                "there are several top events ({listed}); choose one as the top event, as with \
                 --top{}",
                on_sequences(model)
            );
            second.refuse(message)
        }
    }
}

/// The end of a message, for a model that has an event tree.
fn on_sequences(model: &Model) -> &'static str {
    let has_event_tree = model.unread.iter().any(|part| part.tag() == "define-event-tree");
    if has_event_tree {
        "; or ask for the `sequences` of its event tree, or one --sequence"
    } else {
        ""
    }
}

fn names(model: &Model, gates: &[Node]) -> Vec<String> {
    gates.iter().map(|&gate| model.display_name(gate)).collect()
}

fn unused_gates<'a>(model: &Model<'a>) -> Result<Vec<Node<'a>>> {
    let mut used = FxHashSet::default();
    for node in model.gates.iter().flat_map(|gate| gate.descendants()) {
        if matches!(node.tag(), "gate" | "event") {
            used.insert(model.resolve(node)?.id());
        }
    }
    Ok(model.gates.iter().copied().filter(|gate| !used.contains(&gate.id())).collect())
}

/// Offers the top events that have `name` in their path, as their fault tree's or as a private one.
fn unknown_gate(model: &Model, name: &str) -> Error {
    let mut meant = unused_gates(model).unwrap_or_default();
    meant.retain(|top| top.ancestors().any(|node| node.attribute("name") == Some(name)));
    let hint = if meant.is_empty() {
        suggestion(name, names(model, &model.gates).iter().map(String::as_str))
    } else {
        format!("; choose among {}", listing(&names(model, &meant), MAX_LISTED))
    };
    Error::input(format!("there is no gate `{name}`{hint}"))
}
