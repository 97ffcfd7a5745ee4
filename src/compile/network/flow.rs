//! The maximum flow, as the least cut (Ford and Fulkerson).
//!
//! For each way of putting the frontier's nodes on the source's or the sink's side, the sweep
//! remembers the least capacity of a cut of the arcs read so far. That *table* is all that the rest
//! of the network can see. Entries that cannot decide the flow are lowered to what they compete
//! with, so that more tables are equal.

use std::hash::Hash;

use num_traits::{PrimInt, Unsigned};

use super::sweep::{Arc, Sweep, too_wide};
use crate::engine::{Automaton, Beam, Circuit, Next, Subcircuit};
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
    /// The most that later arcs can carry out of the source.
    out_of_source: T,
    /// The most that later arcs can carry into the sink.
    into_sink: T,
    /// For the nodes that stay, and that this stage's arcs touch.
    moves: Vec<Move<T>>,
}

/// The most that it can cost later to put a frontier node on the other side.
struct Move<T> {
    bit: usize,
    cost: T,
}

/// What the arcs not yet read can carry at one node.
#[derive(Clone, Copy, Default)]
struct Pending {
    outward: u128,
    inward: u128,
}

struct LeastCut<T> {
    stages: Vec<Stage<T>>,
    ceiling: T,
}

/// The flow, or `ceiling` if that is less. Each stage has an `operand`, and the `capacities` of its
/// outcomes.
pub(super) fn compile(
    sweep: &Sweep,
    capacities: &[&[u64]],
    ceiling: u64,
    operand: impl FnMut(&mut Circuit, usize) -> Subcircuit,
    beam: Option<Beam>,
    budget: &Budget,
) -> Result<Circuit> {
    // Narrow entries make tables quicker to add and to hash.
    if let Ok(ceiling) = u8::try_from(ceiling) {
        let automaton = LeastCut::new(sweep, capacities, ceiling, budget)?;
        Circuit::default().read_by(&automaton, operand, beam, budget)
    } else if let Ok(ceiling) = u16::try_from(ceiling) {
        let automaton = LeastCut::new(sweep, capacities, ceiling, budget)?;
        Circuit::default().read_by(&automaton, operand, beam, budget)
    } else {
        let automaton = LeastCut::new(sweep, capacities, ceiling, budget)?;
        Circuit::default().read_by(&automaton, operand, beam, budget)
    }
}

impl<T: Capacity> LeastCut<T> {
    fn new(sweep: &Sweep, capacities: &[&[u64]], ceiling: T, budget: &Budget) -> Result<Self> {
        let clamp = |capacity: u128| T::from(capacity).unwrap_or(ceiling).min(ceiling);
        let carried = |arc: &Arc, value: u64| {
            u128::from(if arc.component.is_some() { value } else { ceiling.into() })
        };
        let mut pending = vec![Pending::default(); sweep.nodes];
        for (stage, values) in sweep.stages.iter().zip(capacities) {
            for arc in &stage.arcs {
                let most = carried(arc, values[values.len() - 1]);
                pending[arc.from].outward += most;
                pending[arc.to].inward += most;
            }
        }
        let mut frontier = Vec::new();
        let mut stages = Vec::new();
        for (stage, values) in sweep.stages.iter().zip(capacities) {
            frontier.extend(&stage.entering);
            if frontier.len() > MAX_WIDTH {
                return Err(too_wide(frontier.len(), MAX_WIDTH));
            }
            budget.require::<T>(values.len() << frontier.len())?;
            let mut added = vec![vec![T::zero(); 1 << frontier.len()]; values.len()];
            for arc in &stage.arcs {
                let most = carried(arc, values[values.len() - 1]);
                pending[arc.from].outward -= most;
                pending[arc.to].inward -= most;
                for (table, &value) in added.iter_mut().zip(*values) {
                    budget.spend(3 * table.len())?;
                    add_arc(table, arc, clamp(carried(arc, value)), &frontier, sweep.source);
                }
            }
            let is_leaving = |&bit: &usize| stage.leaving.contains(&frontier[bit]);
            let leaving = (0..frontier.len()).rev().filter(is_leaving).collect();
            frontier.retain(|node| !stage.leaving.contains(node));
            let mut moves = Vec::new();
            for (bit, &node) in frontier.iter().enumerate() {
                if stage.arcs.iter().any(|arc| arc.from == node || arc.to == node) {
                    let Pending { outward, inward } = pending[node];
                    moves.push(Move { bit, cost: clamp(outward.max(inward)) });
                }
            }
            let out_of_source = clamp(pending[sweep.source].outward);
            let into_sink = clamp(pending[sweep.sink].inward);
            stages.push(Stage { added, leaving, out_of_source, into_sink, moves });
        }
        Ok(Self { stages, ceiling })
    }
}

/// Adds `capacity` to the cuts that `arc` crosses from the source's side to the sink's.
fn add_arc<T: Capacity>(
    table: &mut [T],
    arc: &Arc,
    capacity: T,
    frontier: &[usize],
    source: usize,
) {
    let side_of = |node: usize| {
        let bit = frontier.iter().position(|&member| member == node);
        move |sides: usize| bit.map_or(node == source, |bit| sides >> bit & 1 == 1)
    };
    let starts_with_source = side_of(arc.from);
    let ends_with_source = side_of(arc.to);
    for (sides, entry) in table.iter_mut().enumerate() {
        if starts_with_source(sides) && !ends_with_source(sides) {
            *entry = entry.saturating_add(capacity);
        }
    }
}

/// The table without one node, which takes whichever side is cheaper.
#[inline]
fn without_bit<T: Capacity>(mut cuts: Vec<T>, bit: usize) -> Vec<T> {
    for_each_pair(&mut cuts, bit, |a, b| (a.min(b), b));
    let mut fewer = Vec::with_capacity(cuts.len() / 2);
    if bit == 0 {
        fewer.extend(cuts.chunks_exact(2).map(|pair| pair[0]));
    } else {
        for block in cuts.chunks_exact(2 << bit) {
            fewer.extend_from_slice(&block[..1 << bit]);
        }
    }
    fewer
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
            for (cut, &before) in part.iter_mut().zip(memory) {
                *cut = cut.saturating_add(before);
            }
        }
        for &bit in &stage.leaving {
            cuts = without_bit(cuts, bit);
        }
        // No flow passes a cut that can be completed, so larger entries need not be told apart.
        let around_source = cuts[0].saturating_add(stage.out_of_source);
        let around_sink = cuts[cuts.len() - 1].saturating_add(stage.into_sink);
        let most = self.ceiling.min(around_source).min(around_sink);
        for cut in &mut cuts {
            *cut = most.min(*cut);
        }
        // Nor need one that is worse than moving a node over and cutting all its later arcs.
        for &Move { bit, cost } in stage.moves.iter().filter(|it| it.cost < most) {
            for_each_pair(&mut cuts, bit, |a, b| {
                (b.saturating_add(cost).min(a), a.saturating_add(cost).min(b))
            });
        }
        if cuts.iter().fold(most, |least, &cut| least.min(cut)) == most {
            Next::Value(most.into())
        } else {
            Next::State(cuts.into())
        }
    }

    fn step_cost(&self) -> usize {
        let widest = self.stages.iter().map(|stage| stage.added[0].len()).max().unwrap_or(0);
        100 + widest * size_of::<T>()
    }
}

/// Replaces each two entries whose indices differ in `bit` alone.
#[inline]
fn for_each_pair<T: Copy>(table: &mut [T], bit: usize, map: impl Fn(T, T) -> (T, T)) {
    #[inline(always)]
    fn at_distance<T: Copy>(table: &mut [T], distance: usize, map: impl Fn(T, T) -> (T, T)) {
        for block in table.chunks_exact_mut(2 * distance) {
            let (lower, upper) = block.split_at_mut(distance);
            for (a, b) in lower.iter_mut().zip(upper) {
                (*a, *b) = map(*a, *b);
            }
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
