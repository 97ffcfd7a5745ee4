//! For each component and state, the probability of the union of the minimal cuts that hold the
//! component just below that state.

use super::conditional::{chances, mass};
use crate::diagram::{Diagram, Expansion, FALSE, Family, Id, Label, TRUE};
use crate::{Budget, Distribution, Result};

pub(super) fn cut_probabilities(
    diagram: &Diagram,
    root: Id,
    components: &[Distribution],
    budget: &Budget,
) -> Result<Vec<Vec<f64>>> {
    let cuts = Family::new(diagram, root, Expansion::Cuts, budget)?;
    let (nodes, top) = cuts.nodes(budget)?;
    let mut base = diagram.emptied();
    let mut avoided = vec![TRUE; top as usize + 1];
    avoided[TRUE as usize % (top as usize + 1)] = if top == FALSE { TRUE } else { FALSE };
    budget.with_stack(diagram.depth(), || {
        for &(id, node) in &nodes {
            avoided[id as usize] = avoid(
                &mut base,
                node.label,
                avoided[node.low as usize],
                avoided[node.high as usize],
                budget,
            )?;
        }
        Ok(())
    })?;
    let mut labels: Vec<Label> = nodes.iter().map(|(_, node)| node.label).collect();
    labels.sort_unstable();
    labels.dedup();
    let task = |(work, results): &mut (Diagram, Vec<(Label, f64)>),
                task: usize,
                budget: &Budget| {
        let label = labels[task];
        if work.len() > 2 * base.len() + (1 << 20) {
            *work = base.clone();
        }
        let mut with = vec![TRUE; top as usize + 1];
        for &(id, node) in
            nodes.iter().filter(|(_, node)| node.label.position() <= label.position())
        {
            with[id as usize] = if node.label == label {
                avoided[node.high as usize]
            } else {
                avoid(work, node.label, with[node.low as usize], with[node.high as usize], budget)?
            };
        }
        let heads = work.heads(&[with[top as usize]], budget)?;
        results.push((
            label,
            chances(work, &heads, components, budget)?[with[top as usize] as usize].unreliability,
        ));
        Ok(())
    };
    let mut probabilities: Vec<Vec<f64>> =
        components.iter().map(|component| vec![0.0; component.floats().len()]).collect();
    for (_, results) in budget.fold_in_parallel(
        labels.len(),
        nodes.len() < 1000,
        diagram.depth(),
        || Ok((base.clone(), Vec::new())),
        task,
    )? {
        for (label, others) in results {
            let variable = diagram.order()[label.position() as usize] as usize;
            probabilities[variable][label.state() as usize] =
                others * mass(&components[variable], 0, label.state());
        }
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
