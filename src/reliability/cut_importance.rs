//! For each component and state: the probability that the rest occurs of some minimal cut that
//! holds the component just below that state.

use num_rational::BigRational;

use super::conditional::chances;
use crate::diagram::{Diagram, Expansion, FALSE, Family, Id, Label, TRUE};
use crate::system::Function;
use crate::system::formula::{Modular, Module};
use crate::{Budget, Distribution, Result};

/// With fewer nodes than this, threads cost more than they save.
const PARALLEL_NODES: usize = 1000;

pub(super) fn rest_of_cuts(
    function: &Function,
    components: &[Distribution],
    budget: &Budget,
) -> Result<Vec<Vec<f64>>> {
    let diagram = &*function.diagram;
    let (nodes, top) =
        Family::new(diagram, function.root, Expansion::Cuts, budget)?.nodes(budget)?;
    // For each node of the family, the function that none of its cuts occurs.
    let (mut base, mut avoided) =
        (diagram.emptied(), budget.filled(TRUE, top.max(TRUE) as usize + 1)?);
    avoided[TRUE as usize] = FALSE;
    budget.with_stack(diagram.depth(), || {
        nodes.iter().try_for_each(|&(id, node)| {
            avoided[id as usize] = avoid(
                &mut base,
                node.label,
                avoided[node.low as usize],
                avoided[node.high as usize],
                budget,
            )?;
            Ok(())
        })
    })?;
    let mut labels: Vec<Label> = nodes.iter().map(|(_, node)| node.label).collect();
    labels.sort_unstable();
    labels.dedup();
    let copy = |budget: &Budget| budget.require::<[Label; 8]>(base.len()).map(|()| base.clone());
    let task =
        |(work, results): &mut (Diagram, Vec<(Label, f64)>), task: usize, budget: &Budget| {
            if work.len() > 2 * base.len() + (1 << 20) {
                *work = copy(budget)?;
            }
            // The same, for only the cuts that have this label, and with it left out.
            let (label, mut with) = (labels[task], budget.filled(TRUE, avoided.len())?);
            budget.spend(nodes.len())?;
            for &(id, node) in
                nodes.iter().filter(|(_, node)| node.label.position() <= label.position())
            {
                let (low, high) = (with[node.low as usize], with[node.high as usize]);
                with[id as usize] = if node.label == label {
                    avoided[node.high as usize]
                } else {
                    avoid(work, node.label, low, high, budget)?
                };
            }
            let root = with[top as usize];
            results.push((
                label,
                chances(work, &work.heads(&[root], budget)?, components, budget)?[root as usize]
                    .unreliability,
            ));
            Ok(())
        };
    let mut probabilities: Vec<Vec<f64>> =
        components.iter().map(|component| vec![0.0; component.floats().len()]).collect();
    let workers = budget.fold_in_parallel(
        labels.len(),
        nodes.len() < PARALLEL_NODES,
        diagram.depth(),
        || Ok((copy(budget)?, Vec::new())),
        task,
    )?;
    for (label, probability) in workers.into_iter().flat_map(|(_, results)| results) {
        probabilities[diagram.order()[label.position() as usize] as usize]
            [label.state() as usize] = probability;
    }
    Ok(probabilities)
}

/// The function that no cut occurs, from those for the cuts without and with `label`.
fn avoid(
    diagram: &mut Diagram,
    label: Label,
    without: Id,
    with: Id,
    budget: &Budget,
) -> Result<Id> {
    if with == TRUE {
        return Ok(without);
    }
    let escapes = diagram.branch(label, with, TRUE, budget)?;
    diagram.and(without, escapes, budget)
}

/// The same from the skeleton, which is far smaller: a cut is one of the skeleton, with each
/// module replaced by a cut of its own.
pub(super) fn rest_of_cuts_by_modules(
    modular: &Modular,
    components: &[Distribution],
    budget: &Budget,
) -> Result<Vec<Vec<f64>>> {
    // For each module, the chances that it fails and that it works.
    let mut chances: Vec<[f64; 2]> = Vec::new();
    for module in &modular.modules {
        chances.push(match module {
            Module::Component(component) => {
                [0, 1].map(|state| components[*component as usize].floats()[state])
            }
            Module::Joined { needs_all, members } => {
                // It has the state `side` only if every member has.
                let side = usize::from(*needs_all);
                let (all, some_not) =
                    members.iter().fold((1.0, 0.0), |(all, some_not), &member| {
                        (all * chances[member][side], some_not + all * chances[member][1 - side])
                    });
                if *needs_all { [some_not, all] } else { [all, some_not] }
            }
        });
    }
    let distribution = |&module: &usize| {
        Distribution::new(
            chances[module]
                .map(|chance| BigRational::from_float(chance).unwrap_or_default())
                .to_vec(),
        )
    };
    let of_skeleton = rest_of_cuts(
        &modular.skeleton,
        &modular.variables.iter().map(distribution).collect::<Result<Vec<_>>>()?,
        budget,
    )?;
    let (mut rests, mut probabilities) =
        (vec![0.0; chances.len()], vec![vec![0.0; 2]; components.len()]);
    modular.variables.iter().zip(of_skeleton).for_each(|(&module, rest)| rests[module] = rest[1]);
    for (index, module) in modular.modules.iter().enumerate().rev() {
        match module {
            Module::Component(component) => probabilities[*component as usize][1] = rests[index],
            Module::Joined { needs_all, members } => {
                // A cut of a parallel module holds a cut of every member: those before, and those after.
                let fails = |member: usize| if *needs_all { 1.0 } else { chances[member][0] };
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
