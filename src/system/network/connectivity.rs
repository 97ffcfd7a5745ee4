//! Whether any flow gets through. The sweep remembers which frontier nodes reach which.

use num_rational::BigRational;
use num_traits::Signed;

use super::{Network, too_wide};
use crate::Result;
use crate::engine::{Automaton, Next};
use crate::ideal::bits::members;

/// Each frontier node holds a slot, and the terminals hold the first two throughout.
const SOURCE: usize = 0;
const SINK: usize = 1;
const SLOTS: usize = 64;

struct Stage {
    /// From, to, and whether the component limits it.
    arcs: Vec<(usize, usize, bool)>,
    leaving: u64,
    is_open: Vec<bool>,
    /// Whether later arcs leave the source, and whether any enter the sink.
    terminals_pending: [bool; 2],
}

pub(super) struct Connectivity {
    stages: Vec<Stage>,
    width: usize,
}

impl Connectivity {
    pub fn new(network: &Network, capacities: &[Vec<BigRational>]) -> Result<Self> {
        let mut slots = vec![SOURCE; network.nodes];
        let mut taken = 0b11u64;
        let mut width = 2;
        slots[network.sink] = SINK;
        let mut stages = Vec::new();
        for (stage, values) in network.stages.iter().zip(capacities) {
            for &node in &stage.entering {
                slots[node] = taken.trailing_ones() as usize;
                width = width.max(slots[node] + 1);
                taken |= 1u64
                    .checked_shl(slots[node] as u32)
                    .ok_or_else(|| too_wide(width - 2, SLOTS - 2))?;
            }
            let leaving = stage.leaving.iter().fold(0, |set, &node| set | 1 << slots[node]);
            taken &= !leaving;
            let arcs = stage
                .arcs
                .iter()
                .map(|arc| (slots[arc.from], slots[arc.to], arc.is_limited))
                .collect();
            stages.push(Stage {
                arcs,
                leaving,
                is_open: values.iter().map(Signed::is_positive).collect(),
                terminals_pending: [false; 2],
            });
        }
        let mut pending = [false; 2];
        for stage in stages.iter_mut().rev() {
            stage.terminals_pending = pending;
            stage.arcs.iter().for_each(|&(from, to, _)| {
                pending = [pending[0] || from == SOURCE, pending[1] || to == SINK]
            });
        }
        Ok(Self { stages, width })
    }
}

impl Automaton for Connectivity {
    /// For each slot, the other slots that it reaches.
    type State = Box<[u64]>;

    fn start(&self) -> Next<Self::State> {
        Next::State(vec![0; self.width].into())
    }

    fn step(&self, memory: &Self::State, position: usize, state: u32) -> Next<Self::State> {
        let stage = &self.stages[position];
        let mut reach = memory.clone();
        for &(from, to, _) in stage
            .arcs
            .iter()
            .filter(|&&(.., is_limited)| !is_limited || stage.is_open[state as usize])
        {
            let beyond = reach[to] | 1 << to;
            for (slot, row) in reach.iter_mut().enumerate() {
                *row |= if slot == from || *row >> from & 1 == 1 { beyond } else { 0 };
            }
        }
        if reach[SOURCE] >> SINK & 1 == 1 {
            return Next::Value(1);
        }
        members(stage.leaving).for_each(|slot| reach[slot] = 0);
        // A node that the source reaches is as good as the source, whatever else reaches it or it
        // reaches; and likewise for the sink. Forgetting that makes more memories equal.
        let from_source = reach[SOURCE] & !stage.leaving & !(1 << SOURCE);
        let to_sink =
            (SINK + 1..self.width).fold(0, |set, slot| set | (reach[slot] >> SINK & 1) << slot);
        for (slot, row) in reach.iter_mut().enumerate() {
            let useful = !(from_source | to_sink | stage.leaving | 1 << slot | 1 << SOURCE);
            *row = if to_sink >> slot & 1 == 1 { 1 << SINK } else { *row & useful };
        }
        (reach[SOURCE], reach[SINK]) = (from_source, 0);
        if (from_source == 0 && !stage.terminals_pending[0])
            || (to_sink == 0 && !stage.terminals_pending[1])
        {
            return Next::Value(0);
        }
        Next::State(reach)
    }

    fn step_cost(&self) -> usize {
        100 + 10 * self.width
    }
}
