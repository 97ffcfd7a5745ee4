//! The flow when every component is at its best, which bounds what a sweep must tell apart.

use std::collections::VecDeque;

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::sweep::Sweep;
use crate::{Budget, Result};

/// By shortest augmenting paths. `None` if the flow has no limit.
pub(super) fn maximum_flow(
    sweep: &Sweep,
    capacities: &[Vec<BigRational>],
    budget: &Budget,
) -> Result<Option<BigRational>> {
    let arcs = || {
        sweep.stages.iter().zip(capacities).flat_map(|(stage, values)| {
            stage.arcs.iter().map(move |arc| (arc, &values[values.len() - 1]))
        })
    };
    let unlimited = arcs().map(|(_, best)| best).sum::<BigRational>() + BigRational::one();
    // Arc `i ^ 1` is the reverse of arc `i`.
    let mut targets = Vec::new();
    let mut room = Vec::new();
    let mut outgoing = vec![Vec::new(); sweep.nodes];
    for (arc, best) in arcs() {
        outgoing[arc.from].push(targets.len());
        outgoing[arc.to].push(targets.len() + 1);
        targets.extend([arc.to, arc.from]);
        room.extend([
            if arc.component.is_some() { best.clone() } else { unlimited.clone() },
            BigRational::zero(),
        ]);
    }
    let mut flow = BigRational::zero();
    while flow < unlimited {
        budget.spend(20 * targets.len())?;
        let mut reached_by = vec![None; sweep.nodes];
        let mut queue = VecDeque::from([sweep.source]);
        while let Some(node) = queue.pop_front() {
            for &arc in outgoing[node]
                .iter()
                .filter(|&&arc| room[arc].is_positive() && targets[arc] != sweep.source)
            {
                if reached_by[targets[arc]].is_none() {
                    reached_by[targets[arc]] = Some(arc);
                    queue.push_back(targets[arc]);
                }
            }
        }
        let path: Vec<usize> =
            std::iter::successors(reached_by[sweep.sink], |&arc| reached_by[targets[arc ^ 1]])
                .collect();
        let Some(gain) = path.iter().map(|&arc| &room[arc]).min().cloned() else {
            return Ok(Some(flow));
        };
        for arc in path {
            room[arc] -= &gain;
            room[arc ^ 1] += &gain;
        }
        flow += gain;
    }
    Ok(None)
}
