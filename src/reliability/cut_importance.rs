//! For each component and state: the probability that the rest occurs of some minimal cut that
//! holds the component just below that state.

use rustc_hash::FxHashMap;

use super::conditional::chances;
use crate::engine::diagram::{Diagram, Id, Label, TRUE};
use crate::system::Function;
use crate::system::formula::{Modular, Module};
use crate::{Budget, Distribution, Result};

/// With fewer nodes than this, threads cost more than they save.
const PARALLEL_NODES: usize = 1000;
/// The work grows much faster than the diagram, so one with more nodes than this for each
/// component is worth reordering first.
const SIFTED_WIDTH: usize = 100;
/// A worker starts afresh when it has added this many nodes, few of which it needs again.
const GARBAGE: usize = 1 << 20;

pub(super) fn rest_of_cuts(
    function: &Function,
    components: &[Distribution],
    budget: &Budget,
) -> Result<Vec<Vec<f64>>> {
    let (mut diagram, mut root) = (&*function.diagram, function.root);
    let sifted;
    if diagram.len() > SIFTED_WIDTH * components.len() && diagram.tops().iter().all(|&top| top == 1)
    {
        sifted = diagram.sifted(root, budget)?;
        (diagram, root) = (&sifted.0, sifted.1);
    }
    let steps = |(position, &variable): (u32, &u32)| {
        (1..=diagram.tops()[variable as usize]).map(move |state| Label::new(position, state))
    };
    let labels: Vec<Label> = (0..).zip(diagram.order()).flat_map(steps).collect();
    let fresh = |budget: &Budget| {
        budget.require::<[Label; 8]>(diagram.len())?;
        Ok::<_, crate::Error>(Closure {
            diagram: diagram.clone(),
            known: FxHashMap::default(),
            above: FxHashMap::default(),
        })
    };
    let task =
        |(closure, results): &mut (Closure, Vec<(Label, f64)>), task: usize, budget: &Budget| {
            if closure.diagram.len() > diagram.len() + GARBAGE {
                *closure = fresh(budget)?;
            }
            closure.above.clear();
            let root = closure.for_step(root, labels[task], budget)?;
            let heads = closure.diagram.heads(&[root], budget)?;
            results.push((
                labels[task],
                chances(&closure.diagram, &heads, components, budget)?[root as usize].unreliability,
            ));
            Ok(())
        };
    let workers = budget.fold_in_parallel(
        labels.len(),
        diagram.len() < PARALLEL_NODES,
        2 * diagram.depth(),
        || Ok((fresh(budget)?, Vec::new())),
        task,
    )?;
    let mut probabilities: Vec<Vec<f64>> =
        components.iter().map(|component| vec![0.0; component.floats().len()]).collect();
    for (label, probability) in workers.into_iter().flat_map(|(_, results)| results) {
        probabilities[diagram.order()[label.position() as usize] as usize]
            [label.state() as usize] = probability;
    }
    Ok(probabilities)
}

/// The other components' states lie within such a cut exactly when they are at or below states
/// at which the step decides. This builds the function that they are not.
struct Closure {
    diagram: Diagram,
    known: FxHashMap<(Id, Id), Id>,
    /// The results of `for_step` for the present step.
    above: FxHashMap<Id, Id>,
}

impl Closure {
    fn for_step(&mut self, id: Id, step: Label, budget: &Budget) -> Result<Id> {
        let node = self.diagram.node(id);
        budget.spend(30)?;
        if node.label == step {
            return self.for_gap(self.diagram.split(node.high, step).0, node.low, budget);
        } else if node.label > step {
            return Ok(TRUE);
        } else if node.label.position() == step.position() {
            return self.for_step(node.high, step, budget);
        } else if let Some(&known) = self.above.get(&id) {
            return Ok(known);
        }
        let halves =
            (self.for_step(node.low, step, budget)?, self.for_step(node.high, step, budget)?);
        let result = self.close(node.label, halves, budget)?;
        budget.remember(&mut self.above, id, result).map(|()| result)
    }

    /// For the states at which `outer` holds and `inner` does not.
    fn for_gap(&mut self, outer: Id, inner: Id, budget: &Budget) -> Result<Id> {
        budget.spend(50)?;
        if outer == inner || outer == TRUE {
            return Ok(if outer == inner { TRUE } else { inner });
        } else if let Some(&known) = self.known.get(&(outer, inner)) {
            return Ok(known);
        }
        let label = self.diagram.node(outer).label.min(self.diagram.node(inner).label);
        let (first, second) = (self.diagram.split(outer, label), self.diagram.split(inner, label));
        let halves =
            (self.for_gap(first.0, second.0, budget)?, self.for_gap(first.1, second.1, budget)?);
        let result = self.close(label, halves, budget)?;
        budget.remember(&mut self.known, (outer, inner), result).map(|()| result)
    }

    /// What is ruled out for the higher states is ruled out for the lower ones too.
    fn close(&mut self, label: Label, (low, high): (Id, Id), budget: &Budget) -> Result<Id> {
        let low = self.diagram.and(low, self.diagram.split(high, label).0, budget)?;
        self.diagram.branch(label, low, high, budget)
    }
}

/// The same from the skeleton, which is far smaller: a cut is one of the skeleton, with each
/// module replaced by a cut of its own.
pub(super) fn rest_of_cuts_by_modules(
    modular: &Modular,
    components: &[Distribution],
    budget: &Budget,
) -> Result<Vec<Vec<f64>>> {
    let chances = modular.chances::<f64>(components, budget)?;
    let of_skeleton = rest_of_cuts(&modular.skeleton, &modular.distributions(&chances)?, budget)?;
    let (mut rests, mut probabilities) =
        (vec![0.0; chances.len()], vec![vec![0.0; 2]; components.len()]);
    modular.variables.iter().zip(of_skeleton).for_each(|(&module, rest)| rests[module] = rest[1]);
    for (index, module) in modular.modules.iter().enumerate().rev() {
        match module {
            Module::Component(component) => probabilities[*component as usize][1] = rests[index],
            Module::Joined { needs_all, members } => {
                // A cut of a parallel module holds a cut of every member: those before, and those after.
                let fails =
                    |member: usize| if *needs_all { 1.0 } else { chances[member].unreliability };
                let (mut before, mut after) = (rests[index], 1.0);
                members
                    .iter()
                    .for_each(|&member| (rests[member], before) = (before, before * fails(member)));
                members.iter().rev().for_each(|&member| {
                    (rests[member], after) = (rests[member] * after, after * fails(member))
                });
            }
        }
    }
    Ok(probabilities)
}
