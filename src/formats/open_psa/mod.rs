//! Fault trees and event trees in the Open-PSA Model Exchange Format.
//!
//! Every fault tree is checked against the schema, but only what the top event depends on is
//! interpreted.
//!
//! The steps are: `files` and `splice` make one document, `schema` checks it, `model` finds its
//! definitions, and `tree` builds a `FaultTree` of those below the top event. For the events,
//! `expression` evaluates each probability, and `common_cause` reads the groups. For a sequence,
//! `event_tree` follows the paths, and says which formulas `tree` is to read.

mod common_cause;
mod event_tree;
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
use crate::system::expression::Deviates;
use crate::system::fault_tree::{Negated, Switch, Top};
use crate::system::law::check_time;
use crate::system::sequences::SequenceTable;
use crate::system::{Component, System};
use crate::{Budget, Error, Result};
use event_tree::Paths;
use expression::{Evaluator, Variation};
use files::Files;
use model::Model;
use tree::Tree;
use unread::Subject;

/// A note names at most this many switches of each kind.
const MAX_LISTED: usize = 5;

/// A model's files, and the options for reading it.
pub(crate) struct Request<'a> {
    /// Each with the folder of its includes.
    pub files: Vec<(&'a Content, &'a Folder)>,
    pub mission_time: Option<f64>,
    pub top_event: Option<&'a str>,
    pub sequence: Option<&'a str>,
}

impl Request<'_> {
    /// The system that works while the top event, or the sequence, does not occur.
    pub fn system(&self, budget: &Budget) -> Result<System> {
        self.read(Variation::WithTime, budget, |tree, notes| Ok(self.system_of(tree, notes)?.0))
    }

    /// The same at the mission time, with the deviates on which its probabilities depend.
    pub fn system_with_deviates(&self, budget: &Budget) -> Result<(System, Deviates)> {
        self.read(Variation::WithDraws, budget, |tree, notes| self.system_of(tree, notes))
    }

    pub fn sequences(&self, budget: &Budget) -> Result<SequenceTable> {
        self.read(Variation::Fixed, budget, |mut tree, mut notes| {
            let mut paths = Paths::follow(&mut tree)?;
            let (sequences, outputs) = paths.sequences(&mut tree)?;
            notes.extend(paths.notes);
            notes.extend(conclude(&tree, Subject::Sequences)?);
            notes.extend(tree.evaluator.note_on_the_mission_time(Subject::Sequences.noun()));
            let (components, formula) = tree.logic.into_outputs(&outputs);
            Ok(SequenceTable { components, formula, sequences, notes })
        })
    }

    /// Gives `interpret` a tree of which nothing is read yet, and the notes on the files.
    fn read<T>(
        &self,
        variation: Variation,
        budget: &Budget,
        interpret: impl for<'a> FnOnce(Tree<'a>, Vec<String>) -> Result<T>,
    ) -> Result<T> {
        let mission_time = self.mission_time.map(check_time).transpose()?;
        let mut files = Files::gather(&self.files, budget)?;
        let roots = splice::splice(&mut files, budget)?;
        let Files { document, labels, notes, .. } = files;
        let roots: Vec<Node> = roots.into_iter().map(|root| document.node(root)).collect();
        schema::check(&roots, budget)?;
        let model = Model::new(&roots, labels)?;
        let evaluator = Evaluator::new(&model, mission_time, variation, budget);
        interpret(Tree::new(&model, evaluator, budget), notes)
    }

    fn system_of(&self, mut tree: Tree, mut notes: Vec<String>) -> Result<(System, Deviates)> {
        let (top, subject) = match (self.top_event, self.sequence) {
            (Some(_), Some(_)) => {
                return Err(Error::input("choose a top event or a sequence, not both"));
            }
            (name, None) => {
                (Top::Gate(tree.top(tops::choose(tree.model, name)?)?), Subject::TopEvent)
            }
            (None, Some(name)) => {
                let mut paths = Paths::follow(&mut tree)?;
                let top = paths.top(name, &mut tree)?;
                notes.extend(paths.notes);
                (top, Subject::Sequences)
            }
        };
        notes.extend(conclude(&tree, subject)?);
        let (system, switches) = tree.logic.into_system(top, describe, tree.budget)?;
        notes.extend(note_on_switches(&switches));
        if let Some(event) = system.non_coherent() {
            notes.push(format!("the tree is not coherent: {}", event.cause));
        }
        let system = system.with_notes(notes);
        let mut on_the_time =
            Vec::from_iter(tree.evaluator.note_on_the_mission_time(subject.noun()));
        on_the_time.extend(system.notes_at_the_end_of_a_mission());
        Ok((system.with_mission_time_notes(on_the_time), tree.evaluator.deviates))
    }
}

/// The last checks of a tree that has been read, and the notes on it.
fn conclude(tree: &Tree, subject: Subject) -> Result<Vec<String>> {
    common_cause::check_names(tree.logic.events.iter().map(Component::name))?;
    let mut notes = Vec::from_iter(unread::pass_over(tree, subject)?);
    notes.extend(tree.note_on_undeclared());
    notes.extend(tree.evaluator.notes());
    notes.extend(tree.common_causes.note());
    Ok(notes)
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
