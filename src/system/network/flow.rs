//! The maximum flow, as the least cut. For each way of putting the frontier nodes on the
//! source's or the sink's side, the sweep remembers the least capacity of a cut so far.

use std::hash::Hash;

use num_traits::{PrimInt, Unsigned};

use super::sweep::{Arc, Sweep, too_wide};
use crate::engine::{Automaton, Circuit, Next};
use crate::{Budget, Result};

/// A table has two to the power of the frontier's size entries.
const MAX_WIDTH: usize = 22;

trait Capacity: PrimInt + Unsigned + Hash + Into<u64> {}

impl Capacity for u8 {}
impl Capacity for u16 {}
impl Capacity for u64 {}

/// Bit `i` of an index into a table is set when frontier node `i` is on the source's side.
struct Stage<T> {
    /// For each state of the component, what its arcs add to each cut.
    added: Vec<Vec<T>>,
    /// The bits that leave afterwards, highest first.
    leaving: Vec<usize>,
    /// The most that later arcs can carry out of the source, and into the sink.
    terminals_pending: [T; 2],
    /// The bits that stay and whose nodes these arcs touch, with the most that later arcs there carry.
    slack: Vec<(usize, T)>,
}

struct LeastCut<T> {
    stages: Vec<Stage<T>>,
    ceiling: T,
}

/// The flow, or `ceiling` if that is less.
pub(super) fn compile(
    sweep: &Sweep,
    capacities: &[Vec<u64>],
    ceiling: u64,
    tops: &[u32],
    budget: &Budget,
) -> Result<Circuit> {
    let order = &sweep.order;
    if let Ok(ceiling) = u8::try_from(ceiling) {
        Circuit::of_automaton(
            &LeastCut::new(sweep, capacities, ceiling, budget)?,
            order,
            tops,
            budget,
        )
    } else if let Ok(ceiling) = u16::try_from(ceiling) {
        Circuit::of_automaton(
            &LeastCut::new(sweep, capacities, ceiling, budget)?,
            order,
            tops,
            budget,
        )
    } else {
        Circuit::of_automaton(
            &LeastCut::new(sweep, capacities, ceiling, budget)?,
            order,
            tops,
            budget,
        )
    }
}

impl<T: Capacity> LeastCut<T> {
    fn new(sweep: &Sweep, capacities: &[Vec<u64>], ceiling: T, budget: &Budget) -> Result<Self> {
        let clamp = |capacity: u128| T::from(capacity).unwrap_or(ceiling).min(ceiling);
        let most = |arc: &Arc, values: &[u64]| {
            u128::from(if arc.component.is_some() {
                values[values.len() - 1]
            } else {
                ceiling.into()
            })
        };
        // What the arcs not yet read can carry out of each node, and into it.
        let mut pending = vec![[0; 2]; sweep.nodes];
        for (arc, values) in sweep
            .stages
            .iter()
            .zip(capacities)
            .flat_map(|(stage, values)| stage.arcs.iter().map(move |arc| (arc, values)))
        {
            pending[arc.from][0] += most(arc, values);
            pending[arc.to][1] += most(arc, values);
        }
        let mut frontier = Vec::new();
        let mut stages = Vec::new();
        for (stage, values) in sweep.stages.iter().zip(capacities) {
            frontier.extend(&stage.entering);
            if frontier.len() > MAX_WIDTH {
                return Err(too_wide(frontier.len(), MAX_WIDTH));
            }
            let bit = |node: usize| frontier.iter().position(|&member| member == node);
            budget.require::<T>(values.len() << frontier.len())?;
            let mut added = vec![vec![T::zero(); 1 << frontier.len()]; values.len()];
            for arc in &stage.arcs {
                pending[arc.from][0] -= most(arc, values);
                pending[arc.to][1] -= most(arc, values);
                let ends = [arc.from, arc.to].map(|node| (bit(node), node == sweep.source));
                for (table, &value) in added.iter_mut().zip(values) {
                    budget.spend(3 * table.len())?;
                    for (sides, entry) in table.iter_mut().enumerate() {
                        if ends.map(|(bit, is_source)| {
                            bit.map_or(is_source, |bit| sides >> bit & 1 == 1)
                        }) == [true, false]
                        {
                            *entry = entry.saturating_add(if arc.component.is_some() {
                                clamp(value.into())
                            } else {
                                ceiling
                            });
                        }
                    }
                }
            }
            let leaving = (0..frontier.len())
                .rev()
                .filter(|&bit| stage.leaving.contains(&frontier[bit]))
                .collect();
            frontier.retain(|node| !stage.leaving.contains(node));
            let touched = frontier
                .iter()
                .enumerate()
                .filter(|(_, node)| stage.arcs.iter().any(|arc| [arc.from, arc.to].contains(node)));
            let slack = touched
                .map(|(bit, &node)| (bit, clamp(pending[node][0].max(pending[node][1]))))
                .collect();
            stages.push(Stage {
                added,
                leaving,
                terminals_pending: [pending[sweep.source][0], pending[sweep.sink][1]].map(clamp),
                slack,
            });
        }
        Ok(Self { stages, ceiling })
    }
}

impl<T: Capacity> Automaton for LeastCut<T> {
    type State = Box<[T]>;

    fn start(&self) -> Next<Self::State> {
        Next::State([T::zero()].into())
    }

    fn step(&self, memory: &Self::State, position: usize, state: u32) -> Next<Self::State> {
        let stage = &self.stages[position];
        let mut cuts = stage.added[state as usize].clone();
        for part in cuts.chunks_exact_mut(memory.len()) {
            part.iter_mut()
                .zip(memory)
                .for_each(|(cut, &before)| *cut = cut.saturating_add(before));
        }
        for &bit in &stage.leaving {
            for_each_pair(&mut cuts, bit, |a, b| (a.min(b), b));
            let mut fewer = Vec::with_capacity(cuts.len() / 2);
            match bit {
                0 => fewer.extend(cuts.chunks_exact(2).map(|pair| pair[0])),
                _ => cuts
                    .chunks_exact(2 << bit)
                    .for_each(|pair| fewer.extend_from_slice(&pair[..1 << bit])),
            }
            cuts = fewer;
        }
        // No flow passes a cut that can be completed, so larger entries need not be told apart.
        let completed = [
            cuts[0].saturating_add(stage.terminals_pending[0]),
            cuts[cuts.len() - 1].saturating_add(stage.terminals_pending[1]),
        ];
        let most = self.ceiling.min(completed[0]).min(completed[1]);
        cuts.iter_mut().for_each(|cut| *cut = most.min(*cut));
        // Nor need one that is worse than moving a node over and cutting all its later arcs.
        for &(bit, slack) in stage.slack.iter().filter(|&&(_, slack)| slack < most) {
            for_each_pair(&mut cuts, bit, |a, b| {
                (b.saturating_add(slack).min(a), a.saturating_add(slack).min(b))
            });
        }
        if cuts.iter().fold(most, |least, &cut| least.min(cut)) == most {
            Next::Value(most.into())
        } else {
            Next::State(cuts.into())
        }
    }

    fn step_cost(&self) -> usize {
        100 + self.stages.iter().map(|stage| stage.added[0].len()).max().unwrap_or(0)
            * size_of::<T>()
    }
}

/// Replaces each two entries whose indices differ in `bit` alone.
#[inline]
fn for_each_pair<T: Copy>(table: &mut [T], bit: usize, map: impl Fn(T, T) -> (T, T)) {
    #[inline(always)]
    fn at_distance<T: Copy>(table: &mut [T], distance: usize, map: impl Fn(T, T) -> (T, T)) {
        for block in table.chunks_exact_mut(2 * distance) {
            let (lower, upper) = block.split_at_mut(distance);
            lower.iter_mut().zip(upper).for_each(|(a, b)| (*a, *b) = map(*a, *b));
        }
    }
    // The compiler vectorizes short blocks only if it knows their length.
    match bit {
        0 => at_distance(table, 1, map),
        1 => at_distance(table, 2, map),
        2 => at_distance(table, 4, map),
        3 => at_distance(table, 8, map),
        4 => at_distance(table, 16, map),
        _ => at_distance(table, 1 << bit, map),
    }
}
