//! The frequency of the top event of a fault tree with negated events.
//!
//! Here a repair can cause it too. In the long run a module fails as often as it is mended, so it
//! causes the top event at its own frequency, times the chance that its two states give the tree
//! different values. In the diagram, that is the chance that a node's two branches differ.

use rustc_hash::FxHashMap;

use crate::engine::diagram::{Diagram, Id, TRUE};
use crate::system::{Modular, Module, SteadyState};
use crate::{Budget, Result};

/// The work units for one pair of nodes.
const PAIR_COST: usize = 40;

/// A module in the long run.
#[derive(Clone, Copy)]
struct Alternation {
    failed: f64,
    working: f64,
    frequency: f64,
}

impl Alternation {
    fn opposite(self) -> Self {
        Self { failed: self.working, working: self.failed, ..self }
    }

    fn both(self, other: Self) -> Self {
        Self {
            failed: self.failed + self.working * other.failed,
            working: self.working * other.working,
            frequency: self.frequency * other.working + self.working * other.frequency,
        }
    }

    fn either(self, other: Self) -> Self {
        self.opposite().both(other.opposite()).opposite()
    }
}

pub(super) fn frequency(modular: &Modular, steady: &SteadyState, budget: &Budget) -> Result<f64> {
    let modules = alternations(&modular.modules, steady);
    let diagram = &*modular.diagram;
    let mut differences = Differences {
        diagram,
        variables: modular.variables.iter().map(|&module| modules[module]).collect(),
        known: FxHashMap::default(),
        budget,
    };
    let root = modular.roots[0];
    let mut frequencies = budget.filled(0.0, diagram.len())?;
    for id in diagram.heads(&[root], budget)?.into_iter().filter(|&id| id > TRUE) {
        let node = diagram.node(id);
        let module = differences.variables[diagram.variable(id)];
        frequencies[id as usize] = module.failed * frequencies[node.low as usize]
            + module.working * frequencies[node.high as usize]
            + module.frequency * differences.between(node.low, node.high)?;
    }
    Ok(frequencies[root as usize])
}

fn alternations(modules: &[Module], steady: &SteadyState) -> Vec<Alternation> {
    let mut found: Vec<Alternation> = Vec::with_capacity(modules.len());
    for module in modules {
        found.push(match module {
            &Module::Component(component) => {
                let states = steady.distributions[component as usize].floats();
                let failure = steady.falls[component as usize].first();
                let frequency = failure.map_or(0.0, |fall| fall.frequency);
                Alternation { failed: states[0], working: states[1], frequency }
            }
            Module::Joined { needs_all, members } => {
                let join = if *needs_all { Alternation::both } else { Alternation::either };
                members[1..].iter().map(|&member| found[member]).fold(found[members[0]], join)
            }
        });
    }
    found
}

struct Differences<'a> {
    diagram: &'a Diagram,
    variables: Vec<Alternation>,
    known: FxHashMap<[Id; 2], f64>,
    budget: &'a Budget,
}

impl Differences<'_> {
    /// The chance that two functions have different values.
    fn between(&mut self, one: Id, other: Id) -> Result<f64> {
        if one == other || one.max(other) <= TRUE {
            return Ok(if one == other { 0.0 } else { 1.0 });
        }
        let pair = [one.min(other), one.max(other)];
        if let Some(&known) = self.known.get(&pair) {
            return Ok(known);
        }
        let Self { diagram, budget, .. } = *self;
        budget.spend(PAIR_COST)?;
        let first = std::cmp::min_by_key(one, other, |&id| diagram.node(id).label);
        let label = diagram.node(first).label;
        let module = self.variables[diagram.variable(first)];
        let (one_low, one_high) = diagram.split(one, label);
        let (other_low, other_high) = diagram.split(other, label);
        let chance = budget.recurse(|| {
            let if_failed = self.between(one_low, other_low)?;
            let if_working = self.between(one_high, other_high)?;
            Ok(module.failed * if_failed + module.working * if_working)
        })?;
        budget.remember(&mut self.known, pair, chance)?;
        Ok(chance)
    }
}
