//! The sets of a fault tree with negated events.
//!
//! Its *minimal cut sets* are the least sets of failures that cause the top event while all else
//! works. They are the minimal cuts of its *coherent envelope*, the system that has failed whenever
//! some of its failures alone would cause the top event. Its *prime implicants* also name the
//! events that must not occur, and so describe the top event exactly.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::sets::{Requirement, StateSets};
use crate::engine::diagram::{Diagram, Id, Zdd};
use crate::system::{Component, Forms, Modular, tops};
use crate::{Budget, MonomialIdeal, Result};

/// What the name of an event's negation begins with.
const NEGATION: &str = "not_";

pub(crate) struct Envelope {
    /// It has the system's modules, since each is increasing.
    pub modular: Modular,
    /// The system's own skeleton, in the same diagram.
    pub system: Id,
}

impl Forms {
    pub fn envelope(&self, budget: &Budget) -> Result<Envelope> {
        let signed = self.signed(budget)?;
        let system = signed.roots[0];
        let mut diagram = Diagram::clone(&signed.diagram);
        let root = diagram.greatest_increasing(system, budget)?;
        let modular = Modular {
            modules: signed.modules.clone(),
            variables: signed.variables.clone(),
            diagram: Arc::new(diagram),
            roots: vec![root],
        };
        Ok(Envelope { modular, system })
    }

    /// They come sooner from the system's diagram than from its envelope's, which can be far
    /// larger.
    pub(super) fn minimal_cut_sets(&self, budget: &Budget) -> Result<StateSets> {
        self.sets_by(Zdd::minimal_cut_sets, budget)
    }

    /// In them, the state 1 means that a component works.
    pub fn prime_implicants(&self, budget: &Budget) -> Result<StateSets> {
        self.sets_by(Zdd::prime_implicants, budget)
    }

    /// The family that `method` finds from the system's diagram in its components.
    fn sets_by(
        &self,
        method: fn(&Diagram, Id, &Budget) -> Result<Zdd>,
        budget: &Budget,
    ) -> Result<StateSets> {
        let function = self.signed(budget)?.expand(tops(&self.components), budget)?;
        method(&function.diagram, function.root, budget).map(StateSets::of_cuts)
    }

    /// It has a variable for each event, and then one for the negation of each.
    pub(super) fn ideal_of_implicants(&self, budget: &Budget) -> Result<MonomialIdeal> {
        let count = self.components.len();
        let power = |it: &Requirement| (it.component + count * it.state as usize, 1);
        self.prime_implicants(budget)?.ideal(literals(&self.components), power, budget)
    }
}

/// The names of the events, and then as many others for their negations.
fn literals(components: &[Component]) -> Vec<String> {
    let names: Vec<&str> = components.iter().map(Component::name).collect();
    let taken: FxHashSet<&str> = names.iter().copied().collect();
    let mut prefix = NEGATION.to_owned();
    while names.iter().any(|name| taken.contains(&*format!("{prefix}{name}"))) {
        prefix.push('_');
    }
    let negations = names.iter().map(|name| format!("{prefix}{name}"));
    names.iter().map(|&name| name.to_owned()).chain(negations).collect()
}
