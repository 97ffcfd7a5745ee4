//! Fault trees in the Open-PSA Model Exchange Format.
//!
//! Every fault tree is checked against the schema, but only what the top event depends on is
//! interpreted.
//!
//! The steps are: `files` and `splice` make one document, `schema` checks it, `model` finds its
//! definitions, and `tree` builds a `FaultTree` of those below the top event. For the events,
//! `expression` evaluates each probability, and `common_cause` reads the groups.

mod common_cause;
mod expression;
mod files;
mod include;
mod model;
mod schema;
mod splice;
#[cfg(test)]
mod tests;
mod tops;
mod tree;
mod unread;

use super::text::content::Content;
use super::text::folder::Folder;
use super::text::listing::listing;
use super::text::xml::Node;
use crate::system::System;
use crate::system::fault_tree::{Negated, Switch};
use crate::system::law::check_time;
use crate::{Budget, Result};
use files::Files;
use model::Model;
use tree::Tree;

/// A note names at most this many switches of each kind.
const MAX_LISTED: usize = 5;

/// Reads the model that the `given` files make up, each with the folder of its includes.
pub(crate) fn parse(
    given: &[(&Content, &Folder)],
    mission_time: Option<f64>,
    top_event: Option<&str>,
    budget: &Budget,
) -> Result<System> {
    let mission_time = mission_time.map(check_time).transpose()?;
    let mut files = Files::gather(given, budget)?;
    let roots = splice::splice(&mut files, budget)?;
    let Files { document, labels, notes, .. } = files;
    let roots: Vec<Node> = roots.into_iter().map(|root| document.node(root)).collect();
    schema::check(&roots, budget)?;
    let model = Model::new(&roots, labels)?;
    let top = tops::choose(&model, top_event)?;
    system(Tree::read(top, &model, mission_time, budget)?, notes)
}

/// The system that works while the top event does not occur.
fn system(tree: Tree, mut notes: Vec<String>) -> Result<System> {
    notes.extend(unread::pass_over(&tree)?);
    notes.extend(tree.note_on_undeclared());
    notes.extend(tree.evaluator.notes());
    notes.extend(tree.common_causes.note());
    let (system, switches) = tree.logic.into_system(describe);
    notes.extend(note_on_switches(&switches));
    if let Some(event) = system.non_coherent() {
        notes.push(format!("the tree is not coherent: {}", event.cause));
    }
    let system = system.with_notes(notes);
    let mut on_the_time = Vec::from_iter(tree.evaluator.note_on_the_mission_time());
    on_the_time.extend(system.notes_on_a_mission());
    Ok(system.with_mission_time_notes(on_the_time))
}

fn describe(Negated { name, connective, is_also_plain }: Negated<Node>) -> String {
    let how = if is_also_plain { "both plain and negated" } else { "only negated" };
    format!("`{name}` occurs {how}, through the `{}` at {}", connective.tag(), connective.place())
}

/// Says which events are fixed, and what follows from that.
fn note_on_switches(switches: &[Switch]) -> Option<String> {
    if switches.is_empty() {
        return None;
    }
    let mut kinds = Vec::new();
    for occurs in [false, true] {
        let alike = switches.iter().filter(|switch| switch.occurs == occurs);
        let names: Vec<_> = alike.map(|switch| format!("`{}`", switch.name)).collect();
        if !names.is_empty() {
            kinds.push(format!("at {}: {}", u8::from(occurs), listing(&names, MAX_LISTED)));
        }
    }
    Some(format!(
        "as the tree negates basic events, those of probability 0 or 1 are fixed like house \
         events: they are in no cut, have no importance and take no other probability ({})",
        kinds.join("; ")
    ))
}
