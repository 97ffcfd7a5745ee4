//! Shrinks a Boolean formula before it is compiled.
//!
//! Leaves that have the same parents, all `and` or all `or`, act only through their own `and` or
//! `or`. They become one leaf, a *module*, the formula is simplified, and that repeats. What is
//! left is the *skeleton*, which is compiled to a diagram with a variable for each module. No two
//! modules share a component, so each is an independent condition in the circuit.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::compile::NumberDiagram;
use super::sharing::share;
use super::simplify::{as_boolean, simplify};
use crate::engine::Bdd;
use crate::engine::Circuit;
use crate::engine::diagram::{Diagram, FALSE, Id, Label, TRUE};
use crate::system::formula::{Formula, Operator};
use crate::system::{Component, Modular, Module};
use crate::{Budget, Result};

/// Each round finds modules one level deeper, and real trees have few levels of them.
const MAX_ROUNDS: usize = 16;
/// In all rounds together, factoring may read this many times the formula's size.
const FACTORING_READINGS: usize = 32;

/// The modules, and the skeleton as a formula.
pub(super) struct Skeleton {
    pub modules: Vec<Module>,
    /// The module that each variable of the formula stands for.
    pub variables: Vec<usize>,
    pub formula: Formula,
}

impl Skeleton {
    /// Of a Boolean formula. It keeps the shape that the formula was written in.
    pub fn new(formula: &Formula, components: &[Component], budget: &Budget) -> Result<Self> {
        Self::with_factoring(formula, components, 0, budget)
    }

    /// Of a Boolean formula, factored and with common operands shared. That makes most fault trees
    /// far easier, but can break up a regular pattern.
    pub fn rewritten(formula: &Formula, components: &[Component], budget: &Budget) -> Result<Self> {
        let allowance = FACTORING_READINGS * formula.size();
        let factored = Self::with_factoring(formula, components, allowance, budget)?;
        Ok(Self { formula: share(factored.formula, budget)?, ..factored })
    }

    fn with_factoring(
        formula: &Formula,
        components: &[Component],
        mut allowance: usize,
        budget: &Budget,
    ) -> Result<Self> {
        // From here on, a leaf names a module.
        let mut modules: Vec<Module> =
            (0..components.len() as u32).map(Module::Component).collect();
        // Factoring waits until merging has shown all operands of each gate.
        let leaf = |index: usize| as_boolean(&formula.gates[index], components);
        let mut formula = simplify(formula, leaf, &mut 0, budget)?;
        for _ in 0..MAX_ROUNDS {
            let before = (modules.len(), formula.size());
            let leaves = merge_twins(&formula, &mut modules);
            formula = simplify(&formula, |index| leaves[index].clone(), &mut allowance, budget)?;
            if (modules.len(), formula.size()) == before {
                break;
            }
        }
        let mut variables = Vec::new();
        let uses = formula.uses();
        for (gate, _) in formula.gates.iter_mut().zip(uses).filter(|&(_, uses)| uses > 0) {
            if let Operator::Reaches(module, _) = &mut gate.operator {
                variables.push(std::mem::replace(module, variables.len() as u32) as usize);
            }
        }
        Ok(Self { modules, variables, formula })
    }

    /// A component for each variable.
    pub fn stand_ins(&self) -> Vec<Component> {
        vec![Component::new(String::new(), 1); self.variables.len()]
    }

    /// `function` is that of its formula.
    pub fn compiled(&self, function: &NumberDiagram, budget: &Budget) -> Result<Modular> {
        let (diagram, roots) = function.outputs(budget)?;
        Ok(Modular {
            modules: self.modules.clone(),
            variables: self.variables.clone(),
            diagram: Arc::new(diagram),
            roots,
        })
    }
}

impl Modular {
    /// That of the first output.
    pub fn circuit(&self, budget: &Budget) -> Result<Circuit> {
        let (circuit, outputs) = self.gates(budget)?;
        Ok(circuit.deciding(outputs[0]))
    }

    /// A gate for each member of a module, and one for each node of the skeleton. Returns those of
    /// the outputs too.
    pub fn gates(&self, budget: &Budget) -> Result<(Circuit, Vec<Id>)> {
        let mut circuit = Circuit::default();
        let mut events = Vec::with_capacity(self.modules.len());
        for module in &self.modules {
            events.push(match module {
                &Module::Component(component) => circuit.reaches(component, 1, budget)?,
                Module::Joined { needs_all, members } => {
                    let join = if *needs_all { Circuit::both } else { Circuit::either };
                    let mut event = events[members[0]];
                    for &member in &members[1..] {
                        event = join(&mut circuit, events[member], event, budget)?;
                    }
                    event
                }
            });
        }
        let choose =
            |module: usize, [low, high]: [Id; 2]| circuit.choose(events[module], low, high, budget);
        let outputs = self.translate_skeleton(choose, budget)?;
        Ok((circuit, outputs))
    }

    /// The image of each skeleton, given that of a choice by a module between two images.
    fn translate_skeleton(
        &self,
        mut choose: impl FnMut(usize, [Id; 2]) -> Result<Id>,
        budget: &Budget,
    ) -> Result<Vec<Id>> {
        let diagram = &self.diagram;
        let mut images = budget.filled(FALSE, diagram.len())?;
        images[TRUE as usize] = TRUE;
        for id in diagram.heads(&self.roots, budget)?.into_iter().filter(|&id| id > TRUE) {
            let node = diagram.node(id);
            let branches = [node.low, node.high].map(|branch| images[branch as usize]);
            images[id as usize] = choose(self.variables[diagram.variable(id)], branches)?;
        }
        Ok(self.roots.iter().map(|&root| images[root as usize]).collect())
    }

    /// The diagram in the components themselves, where each module takes its variable's place.
    pub fn expand(&self, tops: Vec<u32>, budget: &Budget) -> Result<Bdd> {
        let variables = self.diagram.order().iter().rev();
        let mut pending: Vec<usize> =
            variables.map(|&variable| self.variables[variable as usize]).collect();
        let mut order = Vec::new();
        while let Some(module) = pending.pop() {
            match &self.modules[module] {
                &Module::Component(component) => order.push(component),
                Module::Joined { members, .. } => pending.extend(members.iter().rev()),
            }
        }
        let mut diagram = Diagram::beginning_with(order, tops);
        let choose = |module, branches| self.branch(module, branches, &mut diagram, budget);
        let root = self.translate_skeleton(choose, budget)?[0];
        Ok(Bdd::new((diagram, root)))
    }

    /// The first child if the module fails, and the second if it works.
    fn branch(
        &self,
        module: usize,
        mut children: [Id; 2],
        diagram: &mut Diagram,
        budget: &Budget,
    ) -> Result<Id> {
        match &self.modules[module] {
            &Module::Component(component) => diagram.branch(
                Label::new(diagram.position(component), 1),
                children[0],
                children[1],
                budget,
            ),
            Module::Joined { needs_all, members } => {
                // In series the next member is asked if this one works, and in parallel if it
                // fails.
                let onward = usize::from(*needs_all);
                for &member in members.iter().rev() {
                    children[onward] = self.branch(member, children, diagram, budget)?;
                }
                Ok(children[onward])
            }
        }
    }
}

/// Makes a module of each set of leaves with the same parents, all of one kind. Returns what
/// becomes of each leaf: the first of a set stands for the module, and the others go.
fn merge_twins(formula: &Formula, modules: &mut Vec<Module>) -> Vec<Option<Operator>> {
    let mut parents = vec![Vec::new(); formula.gates.len()];
    let uses = formula.uses();
    for (index, gate) in formula.gates.iter().enumerate().filter(|&(index, _)| uses[index] > 0) {
        for &operand in &gate.operands {
            parents[operand].push(index);
        }
    }
    let mut twins: FxHashMap<(&[usize], bool), Vec<_>> = FxHashMap::default();
    for (index, (gate, parents)) in formula.gates.iter().zip(&parents).enumerate() {
        let kind = |&parent: &usize| formula.gates[parent].needs_all();
        if let (Operator::Reaches(module, _), Some(all)) =
            (&gate.operator, parents.first().and_then(kind))
            && parents.iter().all(|parent| kind(parent) == Some(all))
        {
            twins.entry((parents, all)).or_default().push((index, *module as usize));
        }
    }
    let mut replacements: Vec<_> =
        formula.gates.iter().map(|gate| Some(gate.operator.clone())).collect();
    for ((_, needs_all), leaves) in twins.into_iter().filter(|(_, leaves)| leaves.len() > 1) {
        for &(leaf, _) in &leaves {
            replacements[leaf] = None;
        }
        replacements[leaves[0].0] = Some(Operator::Reaches(modules.len() as u32, 1));
        modules.push(Module::Joined {
            needs_all,
            members: leaves.into_iter().map(|(_, module)| module).collect(),
        });
    }
    replacements
}
