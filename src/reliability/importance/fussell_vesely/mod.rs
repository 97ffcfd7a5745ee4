//! The *cofactor* of a cut by one of its components is the cut without that component. For each
//! component and state, this finds the probability that the cofactor occurs of some minimal cut
//! that holds the component just below that state. Times the probability that the component is that
//! low, it is the numerator of the Fussell-Vesely measure.
//!
//! A *step* is the rise of one component to one state, and it *decides* at the states of the others
//! where the system works with it and fails without. The cofactor of such a cut occurs exactly when
//! the others are at or below states at which the step decides. So for each step, this builds the
//! diagram of that downward closure, negated so that it is increasing. Unlike the other measures it
//! is no derivative, and the diagram can be far larger than the system's. Where the system's is
//! narrow, one pass over [`subsets`] of its nodes serves all steps instead.
//!
//! The cuts of a system that is not coherent are those of its envelope. It may work though one of
//! them occurs, so there the probability is that the cofactor occurs and the system fails.

mod closure;
mod subsets;
#[cfg(test)]
mod tests;

use crate::compile::Envelope;
use crate::engine::Bdd;
use crate::engine::diagram::{Diagram, Id, Label};
use crate::system::Modular;
use crate::system::Module;
use crate::{Budget, Chance, Distribution, Error, Result};
use closure::{Closure, Roots};

/// With fewer nodes than this, threads cost more than they save.
const PARALLEL_NODES: usize = 1000;
/// The work grows much faster than the diagram, so sifting it pays where the steps would take more
/// than this for each step and node.
const SIFTING_WORK: u64 = 100;
/// A worker starts afresh when it has added this many nodes, few of which it needs again.
const GARBAGE: usize = 1 << 20;
/// The subsets get this much work for each step and node, a fraction of the least that it costs to
/// take the steps one by one.
const SUBSET_WORK: u64 = 4;
/// No stage that prepares the steps gets more than one part in so many of the patience.
const STAGES: u64 = 20;

/// The work that the measure may be expected to take. Beyond it, the error is
/// [`TooLarge`](crate::ErrorKind::TooLarge). A sample of the steps decides, so the error comes
/// early.
#[derive(Clone, Copy)]
pub(super) struct Patience(Option<u64>);

impl Patience {
    pub const ENDLESS: Self = Self(None);

    /// The patience that gives each stage so much work.
    pub const fn with_stages_of(work: u64) -> Self {
        Self(Some(STAGES * work))
    }

    fn at_most(self, work: u64) -> Self {
        Self(Some(self.0.map_or(work, |own| own.min(work))))
    }

    /// The result of one stage that prepares the steps.
    pub fn stage<T>(self, budget: &Budget, method: impl FnOnce(&Budget) -> Result<T>) -> Result<T> {
        self.share(STAGES, budget, method)
    }

    /// The result of `method`, as one of so many equal `parts` of the work.
    pub fn share<T>(
        self,
        parts: u64,
        budget: &Budget,
        method: impl FnOnce(&Budget) -> Result<T>,
    ) -> Result<T> {
        let Some(work) = self.0 else { return method(budget) };
        let result = budget.attempt(work / parts, method)?;
        result.ok_or_else(|| Error::too_large("the Fussell-Vesely measure would take long"))
    }
}

pub(super) fn cut_cofactors(
    function: &Bdd,
    components: &[Distribution],
    patience: Patience,
    budget: &Budget,
) -> Result<Vec<Vec<f64>>> {
    let diagram = &function.diagram;
    let size = (steps_of(diagram).len() as u64).saturating_mul(diagram.len() as u64);
    let work = size.saturating_mul(SUBSET_WORK);
    let work = patience.0.map_or(work, |most| work.min(most / STAGES));
    let by_subsets = |budget: &Budget| subsets::cofactors(function, components, budget);
    let depth = 2 * diagram.depth();
    if let Some(cofactors) = budget.with_stack(depth, || budget.attempt(work, by_subsets))? {
        return Ok(cofactors);
    }
    let sifting = patience.at_most(size.saturating_mul(SIFTING_WORK));
    let is_binary = diagram.tops().iter().all(|&top| top == 1);
    if is_binary
        && budget.or_fall_back(sample(function, None, components, sifting, budget))?.is_none()
    {
        let sifted = patience.stage(budget, |budget| diagram.sifted(function.root, budget));
        if let Some(sifted) = budget.or_fall_back(sifted)? {
            return step_by_step(&Bdd::new(sifted), None, components, patience, budget);
        }
    }
    step_by_step(function, None, components, patience, budget)
}

fn steps_of(diagram: &Diagram) -> Vec<Label> {
    let steps = |(position, &variable): (u32, &u32)| {
        (1..=diagram.tops()[variable as usize]).map(move |state| Label::new(position, state))
    };
    (0..).zip(diagram.order()).flat_map(steps).collect()
}

/// Fails if two steps in the middle show that all would take more than the patience.
fn sample(
    function: &Bdd,
    system: Option<Id>,
    components: &[Distribution],
    patience: Patience,
    budget: &Budget,
) -> Result<()> {
    let diagram = &function.diagram;
    let roots = Roots { increasing: function.root, system };
    let steps = steps_of(diagram);
    let (Some(_), &[first, second, ..]) = (patience.0, &steps[steps.len() / 2..]) else {
        return Ok(());
    };
    budget.with_stack(2 * diagram.depth(), || {
        let mut closure = Closure::new(diagram, components, budget)?;
        // The first step also does work that the others share.
        patience.stage(budget, |budget| closure.cofactor(roots, first, budget))?;
        patience
            .share(steps.len() as u64, budget, |budget| closure.cofactor(roots, second, budget))?;
        Ok(())
    })
}

fn step_by_step<'a>(
    function: &Bdd,
    system: Option<Id>,
    components: &'a [Distribution],
    patience: Patience,
    budget: &Budget,
) -> Result<Vec<Vec<f64>>> {
    let diagram = &function.diagram;
    let roots = Roots { increasing: function.root, system };
    sample(function, system, components, patience, budget)?;
    let steps = steps_of(diagram);
    let depth = 2 * diagram.depth();
    let fresh = |budget: &Budget| Closure::new(diagram, components, budget);
    let start = || Ok(Worker { closure: fresh(budget)?, found: Vec::new() });
    let task = |worker: &mut Worker<'a>, task: usize, budget: &Budget| {
        if worker.closure.diagram.len() > diagram.len() + GARBAGE {
            worker.closure = fresh(budget)?;
        }
        worker.found.push((steps[task], worker.closure.cofactor(roots, steps[task], budget)?));
        Ok(())
    };
    let is_small = diagram.len() < PARALLEL_NODES;
    let workers = budget.fold_in_parallel(steps.len(), is_small, depth, start, task)?;
    let mut probabilities = zeros(components);
    for (step, probability) in workers.into_iter().flat_map(|worker| worker.found) {
        let component = diagram.order()[step.position() as usize];
        probabilities[component as usize][step.state() as usize] = probability;
    }
    Ok(probabilities)
}

struct Worker<'a> {
    closure: Closure<'a>,
    found: Vec<(Label, f64)>,
}

/// A zero for each state of each component.
fn zeros(components: &[Distribution]) -> Vec<Vec<f64>> {
    components.iter().map(|component| vec![0.0; component.floats().len()]).collect()
}

/// The same from the skeleton, which is far smaller: a cut is one of the skeleton, with each
/// module replaced by a cut of its own.
pub(super) fn cut_cofactors_by_modules(
    modular: &Modular,
    components: &[Distribution],
    patience: Patience,
    budget: &Budget,
) -> Result<Vec<Vec<f64>>> {
    let of_skeleton = |variables: &[Distribution]| {
        cut_cofactors(&modular.skeleton(), variables, patience, budget)
    };
    through_modules(modular, components, of_skeleton)
}

/// The same for a system that is not coherent.
pub(super) fn cut_cofactors_by_envelope(
    Envelope { modular, system }: &Envelope,
    components: &[Distribution],
    patience: Patience,
    budget: &Budget,
) -> Result<Vec<Vec<f64>>> {
    through_modules(modular, components, |variables| {
        step_by_step(&modular.skeleton(), Some(*system), variables, patience, budget)
    })
}

fn through_modules(
    modular: &Modular,
    components: &[Distribution],
    of_skeleton: impl FnOnce(&[Distribution]) -> Result<Vec<Vec<f64>>>,
) -> Result<Vec<Vec<f64>>> {
    let chances = chances_of(&modular.modules, components);
    let distribution = |&module: &usize| {
        Distribution::of_computed(vec![chances[module].unreliability, chances[module].reliability])
    };
    let variables: Vec<Distribution> = modular.variables.iter().map(distribution).collect();
    let mut cofactors = vec![0.0; chances.len()];
    for (&module, cofactor) in modular.variables.iter().zip(of_skeleton(&variables)?) {
        cofactors[module] = cofactor[1];
    }
    let mut probabilities = zeros(components);
    for (index, module) in modular.modules.iter().enumerate().rev() {
        let cofactor = cofactors[index];
        match module {
            Module::Component(component) => probabilities[*component as usize][1] = cofactor,
            Module::Joined { needs_all: true, members } => {
                for &member in members {
                    cofactors[member] = cofactor;
                }
            }
            // A cut of a parallel module holds a cut of every member, before this one and after it.
            Module::Joined { needs_all: false, members } => {
                let mut before = cofactor;
                for &member in members {
                    cofactors[member] = before;
                    before *= chances[member].unreliability;
                }
                let mut after = 1.0;
                for &member in members.iter().rev() {
                    cofactors[member] *= after;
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
