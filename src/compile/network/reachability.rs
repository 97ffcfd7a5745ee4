//! Whether the source reaches the sink, along directed or undirected edges.
//!
//! The sweep remembers which nodes of its frontier reach which, through the open arcs read so far.
//! Each such node holds a *slot*, and the terminals hold the first two throughout.

use super::sweep::{Sweep, too_wide};
use crate::Result;
use crate::engine::{Automaton, Next};
use crate::ideal::bits::members;

const SOURCE: usize = 0;
const SINK: usize = 1;
const TERMINALS: usize = 2;
const SLOTS: usize = u64::BITS as usize;

/// An arc between slots.
struct Arc {
    from: usize,
    to: usize,
    /// The least state of the stage's component in which it is open.
    opening_state: u32,
}

struct Stage {
    arcs: Vec<Arc>,
    /// The slots that are free afterwards.
    leaving: u64,
    /// Whether a later arc leaves the source.
    is_source_pending: bool,
    /// Whether a later arc enters the sink.
    is_sink_pending: bool,
}

pub(super) struct Reachability {
    stages: Vec<Stage>,
    width: usize,
}

impl Reachability {
    /// `opening_state` gives the least state in which a component is open.
    pub fn new(sweep: &Sweep, opening_state: impl Fn(u32) -> u32) -> Result<Self> {
        let mut slots = vec![SOURCE; sweep.nodes];
        slots[sweep.sink] = SINK;
        let mut taken: u64 = 1 << SOURCE | 1 << SINK;
        let mut width = TERMINALS;
        let mut stages = Vec::new();
        for stage in &sweep.stages {
            for &node in &stage.entering {
                let slot = taken.trailing_ones() as usize;
                if slot == SLOTS {
                    return Err(too_wide(SLOTS - TERMINALS + 1, SLOTS - TERMINALS));
                }
                slots[node] = slot;
                taken |= 1 << slot;
                width = width.max(slot + 1);
            }
            let leaving = stage.leaving.iter().fold(0, |set, &node| set | 1 << slots[node]);
            taken &= !leaving;
            let arcs = stage.arcs.iter().map(|arc| Arc {
                from: slots[arc.from],
                to: slots[arc.to],
                opening_state: arc.component.map_or(0, |component| opening_state(component as u32)),
            });
            let arcs = arcs.collect();
            stages.push(Stage { arcs, leaving, is_source_pending: false, is_sink_pending: false });
        }
        let mut is_source_pending = false;
        let mut is_sink_pending = false;
        for stage in stages.iter_mut().rev() {
            stage.is_source_pending = is_source_pending;
            stage.is_sink_pending = is_sink_pending;
            is_source_pending |= stage.arcs.iter().any(|arc| arc.from == SOURCE);
            is_sink_pending |= stage.arcs.iter().any(|arc| arc.to == SINK);
        }
        Ok(Self { stages, width })
    }
}

fn holds(set: u64, slot: usize) -> bool {
    set >> slot & 1 == 1
}

impl Automaton for Reachability {
    /// For each slot, the other slots that it reaches.
    type State = Box<[u64]>;

    fn start(&self) -> Next<Self::State> {
        Next::State(vec![0; self.width].into())
    }

    fn step(&self, memory: &Self::State, position: usize, state: u32) -> Next<Self::State> {
        let stage = &self.stages[position];
        let mut reach = memory.clone();
        for arc in stage.arcs.iter().filter(|arc| state >= arc.opening_state) {
            let beyond = reach[arc.to] | 1 << arc.to;
            for (slot, row) in reach.iter_mut().enumerate() {
                *row |= if slot == arc.from || holds(*row, arc.from) { beyond } else { 0 };
            }
        }
        if holds(reach[SOURCE], SINK) {
            return Next::Value(1);
        }
        for slot in members(stage.leaving) {
            reach[slot] = 0;
        }
        // A node that the source reaches is as good as the source, whatever else reaches it or it
        // reaches; and likewise for the sink. Forgetting that makes more memories equal.
        let from_source = reach[SOURCE] & !stage.leaving & !(1 << SOURCE);
        let to_sink =
            (TERMINALS..self.width).fold(0, |set, slot| set | (reach[slot] >> SINK & 1) << slot);
        for (slot, row) in reach.iter_mut().enumerate() {
            let useful = !(from_source | to_sink | stage.leaving | 1 << slot | 1 << SOURCE);
            *row = if holds(to_sink, slot) { 1 << SINK } else { *row & useful };
        }
        reach[SOURCE] = from_source;
        reach[SINK] = 0;
        let is_source_cut_off = from_source == 0 && !stage.is_source_pending;
        let is_sink_cut_off = to_sink == 0 && !stage.is_sink_pending;
        if is_source_cut_off || is_sink_cut_off { Next::Value(0) } else { Next::State(reach) }
    }

    fn step_cost(&self) -> usize {
        100 + 10 * self.width
    }
}
