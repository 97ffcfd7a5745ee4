//! Fault trees in the Open-PSA Model Exchange Format.
//!
//! The system works while the top event does not occur, so each gate becomes its dual: `or` of
//! failures is `and` of working components. Every fault tree is checked against the schema,
//! but only what the top event depends on is interpreted.
//!
//! The steps are: `files` and `splice` make one document, `schema` checks it, `model` finds its
//! definitions, `tree` reads those below the top event, and `switches` removes their negations.
//! For the events, `expression` evaluates each probability to a `Number`, which knows how it varies
//! with time, and `common_cause` expands the members of groups.

mod common_cause;
mod expression;
mod files;
mod include;
mod logic;
mod model;
mod schema;
mod splice;
mod switches;
#[cfg(test)]
mod tests;
mod tops;
mod tree;
mod unread;

use std::sync::Arc;

use super::text::content::Content;
use super::text::folder::Folder;
use super::text::xml::Node;
use crate::system::law::check_time;
use crate::system::{Event, Structure, System};
use crate::{Budget, Result};
use files::Files;
use model::Model;
use tree::Tree;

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
    let Files { document, notes, .. } = files;
    let roots: Vec<Node> = roots.into_iter().map(|root| document.node(root)).collect();
    schema::check(&roots, budget)?;
    let model = Model::new(&roots)?;
    let top = tops::choose(&model, top_event)?;
    system(Tree::read(top, &model, mission_time, budget)?, notes)
}

/// The system that works while the top event does not occur.
fn system(tree: Tree, mut notes: Vec<String>) -> Result<System> {
    notes.extend(unread::pass_over(&tree)?);
    notes.extend(tree.note_on_undeclared());
    notes.extend(tree.evaluator.notes());
    notes.extend(tree.common_causes.note());
    let Tree { evaluator, logic, events, .. } = tree;
    let mut fixed = vec![None; events.len()];
    let roles = if logic.has_negation() {
        fixed = switches::choose(&logic, &events)?;
        notes.extend(switches::note(&fixed, &events));
        logic.roles(&fixed)
    } else {
        logic.literal_roles()
    };
    let mut components = Vec::new();
    let mut component_of = Vec::new();
    for (event, fixed) in events.into_iter().zip(fixed) {
        component_of.push(components.len() as u32);
        if fixed.is_none() {
            components.push(event);
        }
    }
    let formula = logic.formula(&roles, &component_of);
    let structure = Structure::numbered([Event::Formula(Arc::new(formula))]);
    let system = System::new(components, structure).with_notes(notes);
    let mut on_the_moment = Vec::from_iter(evaluator.note_on_the_mission_time());
    on_the_moment.extend(system.notes_on_a_mission());
    Ok(system.with_notes_on_the_moment(on_the_moment))
}
