//! For each component and state: the probability that the rest occurs of some minimal cut that
//! holds the component just below that state. Times the chance that the component is that low, it
//! is the numerator of the Fussell-Vesely measure.
//!
//! A *step* is the rise of one component to one state, and it *decides* at the states of the others
//! where the system works with it and fails without. The rest of such a cut occurs exactly when
//! the others are at or below states at which the step decides. So for each step, this builds the
//! diagram of that downward closure, negated so that it is increasing. Unlike the other measures it
//! is no derivative, and the diagram can be far larger than the system's.

use rustc_hash::FxHashMap;

use crate::engine::diagram::{Diagram, FALSE, Id, Label, TRUE};
use crate::system::Function;
use crate::system::formula::{Modular, Module};
use crate::{Budget, Chance, Distribution, Result};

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
    let Function { diagram, root } = &reordered(function, budget)?;
    let steps = |(position, &variable): (u32, &u32)| {
        (1..=diagram.tops()[variable as usize]).map(move |state| Label::new(position, state))
    };
    let steps: Vec<Label> = (0..).zip(diagram.order()).flat_map(steps).collect();
    let start = || Ok(Worker { closure: Closure::new(diagram, budget)?, found: Vec::new() });
    let task = |worker: &mut Worker, task: usize, budget: &Budget| {
        let closure = &mut worker.closure;
        if closure.diagram.len() > diagram.len() + GARBAGE {
            *closure = Closure::new(diagram, budget)?;
        }
        closure.above.clear();
        let no_cut = closure.for_step(*root, steps[task], budget)?;
        worker.found.push((steps[task], closure.unreliability(no_cut, components, budget)?));
        Ok(())
    };
    let is_small = diagram.len() < PARALLEL_NODES;
    let workers =
        budget.fold_in_parallel(steps.len(), is_small, 2 * diagram.depth(), start, task)?;
    let mut probabilities: Vec<Vec<f64>> =
        components.iter().map(|component| vec![0.0; component.floats().len()]).collect();
    for (step, probability) in workers.into_iter().flat_map(|worker| worker.found) {
        let component = diagram.order()[step.position() as usize];
        probabilities[component as usize][step.state() as usize] = probability;
    }
    Ok(probabilities)
}

/// The function in a better order, if that is likely to pay.
fn reordered(function: &Function, budget: &Budget) -> Result<Function> {
    let tops = function.diagram.tops();
    if function.diagram.len() > SIFTED_WIDTH * tops.len() && tops.iter().all(|&top| top == 1) {
        function.diagram.sifted(function.root, budget).map(Function::new)
    } else {
        Ok(function.clone())
    }
}

struct Worker {
    closure: Closure,
    found: Vec<(Label, f64)>,
}

/// Builds the function that the others are above every state at which a step decides.
struct Closure {
    diagram: Diagram,
    known: FxHashMap<(Id, Id), Id>,
    /// The results of `for_step` for the present step.
    above: FxHashMap<Id, Id>,
}

impl Closure {
    fn new(diagram: &Diagram, budget: &Budget) -> Result<Self> {
        budget.require::<[Label; 8]>(diagram.len())?;
        Ok(Self {
            diagram: diagram.clone(),
            known: FxHashMap::default(),
            above: FxHashMap::default(),
        })
    }

    /// Each closure is evaluated once, so it is not worth a circuit.
    fn unreliability(&self, root: Id, components: &[Distribution], budget: &Budget) -> Result<f64> {
        let mut fails = budget.filled(0.0, self.diagram.len())?;
        fails[FALSE as usize] = 1.0;
        for id in self.diagram.heads(&[root], budget)?.into_iter().filter(|&id| id > TRUE) {
            let states = components[self.diagram.variable(id)].floats();
            for segment in self.diagram.segments(id) {
                budget.spend(10)?;
                let mass: f64 = states[segment.from as usize..segment.to as usize].iter().sum();
                fails[id as usize] += mass * fails[segment.child as usize];
            }
        }
        Ok(fails[root as usize])
    }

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
        let low = self.for_step(node.low, step, budget)?;
        let high = self.for_step(node.high, step, budget)?;
        let result = self.close(node.label, low, high, budget)?;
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
        let (outer_low, outer_high) = self.diagram.split(outer, label);
        let (inner_low, inner_high) = self.diagram.split(inner, label);
        let low = self.for_gap(outer_low, inner_low, budget)?;
        let high = self.for_gap(outer_high, inner_high, budget)?;
        let result = self.close(label, low, high, budget)?;
        budget.remember(&mut self.known, (outer, inner), result).map(|()| result)
    }

    /// What is ruled out for the higher states is ruled out for the lower ones too.
    fn close(&mut self, label: Label, low: Id, high: Id, budget: &Budget) -> Result<Id> {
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
    let chances = chances_of(&modular.modules, components);
    let distribution = |&module: &usize| {
        Distribution::of_computed(vec![chances[module].unreliability, chances[module].reliability])
    };
    let variables: Vec<Distribution> = modular.variables.iter().map(distribution).collect();
    let of_skeleton = rest_of_cuts(&modular.skeleton, &variables, budget)?;
    let mut rests = vec![0.0; chances.len()];
    for (&module, rest) in modular.variables.iter().zip(of_skeleton) {
        rests[module] = rest[1];
    }
    let mut probabilities = vec![vec![0.0; 2]; components.len()];
    for (index, module) in modular.modules.iter().enumerate().rev() {
        let rest = rests[index];
        match module {
            Module::Component(component) => probabilities[*component as usize][1] = rest,
            Module::Joined { needs_all: true, members } => {
                for &member in members {
                    rests[member] = rest;
                }
            }
            // A cut of a parallel module holds a cut of every member, before this one and after it.
            Module::Joined { needs_all: false, members } => {
                let mut before = rest;
                for &member in members {
                    rests[member] = before;
                    before *= chances[member].unreliability;
                }
                let mut after = 1.0;
                for &member in members.iter().rev() {
                    rests[member] *= after;
                    after *= chances[member].unreliability;
                }
            }
        }
    }
    Ok(probabilities)
}

fn chances_of(modules: &[Module], components: &[Distribution]) -> Vec<Chance<f64>> {
    let in_series = |first: Chance<f64>, second: Chance<f64>| Chance {
        reliability: first.reliability * second.reliability,
        unreliability: first.unreliability + first.reliability * second.unreliability,
    };
    let in_parallel = |first: Chance<f64>, second: Chance<f64>| Chance {
        reliability: first.reliability + first.unreliability * second.reliability,
        unreliability: first.unreliability * second.unreliability,
    };
    let mut chances: Vec<Chance<f64>> = Vec::new();
    for module in modules {
        chances.push(match module {
            Module::Component(component) => {
                let states = components[*component as usize].floats();
                Chance { reliability: states[1], unreliability: states[0] }
            }
            Module::Joined { needs_all, members } => {
                let others = members[1..].iter().map(|&member| chances[member]);
                others.fold(chances[members[0]], if *needs_all { in_series } else { in_parallel })
            }
        });
    }
    chances
}
