//! The flow when every component is at its best, which bounds what a sweep must tell apart.

use std::collections::VecDeque;

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::sweep::Sweep;
use crate::{Budget, Result};

/// What each arc can still carry. Arc `i ^ 1` is the reverse of arc `i`.
struct Residual {
    targets: Vec<usize>,
    room: Vec<BigRational>,
    /// For each node, the arcs that leave it.
    outgoing: Vec<Vec<usize>>,
}

/// By shortest augmenting paths (Edmonds and Karp). `None` if the flow has no limit.
pub(super) fn maximum_flow(
    sweep: &Sweep,
    capacities: &[BigRational],
    budget: &Budget,
) -> Result<Option<BigRational>> {
    let mut arcs = Vec::new();
    for (stage, &component) in sweep.stages.iter().zip(&sweep.order) {
        arcs.extend(stage.arcs.iter().map(|arc| (arc, &capacities[component as usize])));
    }
    let unlimited = arcs.iter().map(|&(_, best)| best).sum::<BigRational>() + BigRational::one();
    let mut residual =
        Residual { targets: Vec::new(), room: Vec::new(), outgoing: vec![Vec::new(); sweep.nodes] };
    for (arc, best) in arcs {
        let capacity = if arc.component.is_some() { best } else { &unlimited };
        residual.add(arc.from, arc.to, capacity.clone());
        residual.add(arc.to, arc.from, BigRational::zero());
    }
    let mut flow = BigRational::zero();
    while flow < unlimited {
        budget.spend(20 * residual.targets.len())?;
        let path = residual.shortest_path(sweep.source, sweep.sink);
        let Some(gain) = path.iter().map(|&arc| &residual.room[arc]).min().cloned() else {
            return Ok(Some(flow));
        };
        for arc in path {
            residual.room[arc] -= &gain;
            residual.room[arc ^ 1] += &gain;
        }
        flow += gain;
    }
    Ok(None)
}

impl Residual {
    fn add(&mut self, from: usize, to: usize, room: BigRational) {
        self.outgoing[from].push(self.targets.len());
        self.targets.push(to);
        self.room.push(room);
    }

    /// The arcs of a path that has room, from the sink back. It is empty if there is none.
    fn shortest_path(&self, source: usize, sink: usize) -> Vec<usize> {
        let mut reached_by = vec![None; self.outgoing.len()];
        let mut queue = VecDeque::from([source]);
        while let Some(node) = queue.pop_front() {
            for &arc in &self.outgoing[node] {
                let target = self.targets[arc];
                if self.room[arc].is_positive() && target != source && reached_by[target].is_none()
                {
                    reached_by[target] = Some(arc);
                    queue.push_back(target);
                }
            }
        }
        let previous = |&arc: &usize| reached_by[self.targets[arc ^ 1]];
        std::iter::successors(reached_by[sink], previous).collect()
    }
}
