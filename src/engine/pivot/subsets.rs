//! Inclusion and exclusion for a few generators, on all their subsets at once.
//!
//! A subset's number has a bit for each generator. Its low four bits are a lane of a vector, and
//! the others a row. The *holders* of a step are the subset of the generators that have it. A step
//! lies outside the lcm of a subset just if its holders lie in the complement. So one sum over
//! subsets (Yates's transform) gives the weight that each lcm lacks of the whole support.

use super::sets::{spread, union};
use crate::ideal::bits::{Bits, members};

const LANES: usize = 16;
/// The holders of a step must fit 16 bits.
pub(super) const MAX_GENERATORS: usize = 16;
/// A pivot pays from about this many subsets on, times the square of the steps in the support: the
/// longer the generators, the more pivots it takes to settle any.
const SUBSETS_PER_SQUARED_STEP: usize = 3;
/// The work units for the table, and for each step and each subset.
const TABLE_COST: usize = 60;
const STEP_COST: usize = 2;

/// For the subset of each lane, all ones in the lanes of those that contain it.
static SUPERSETS: [[u16; LANES]; LANES] = {
    let mut masks = [[0; LANES]; LANES];
    let mut place = 0;
    while place < LANES * LANES {
        let subset = place / LANES;
        let lane = place % LANES;
        masks[subset][lane] = if subset & lane == subset { u16::MAX } else { 0 };
        place += 1;
    }
    masks
};

/// What a step weighs. A monomial's weight combines those of its steps.
pub(super) trait Weight: Copy {
    /// That of no steps.
    const NONE: Self;

    fn and(self, other: Self) -> Self;

    /// This weight if the mask is all ones, and none if it is 0.
    #[inline(always)]
    fn masked(self, mask: u16) -> Self {
        if mask == 0 { Self::NONE } else { self }
    }
}

/// Degrees modulo 2^16, of which a vector holds most.
impl Weight for u16 {
    const NONE: Self = 0;

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self.wrapping_add(other)
    }

    #[inline(always)]
    fn masked(self, mask: u16) -> Self {
        self & mask
    }
}

/// Any degrees.
impl Weight for i64 {
    const NONE: Self = 0;

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self + other
    }
}

/// Chances of independent events.
impl Weight for f64 {
    const NONE: Self = 1.0;

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self * other
    }
}

/// The work of a table for these generators, if that is less than pivots would take. A value
/// has about `terms_per_step` terms for each step in its support.
#[inline]
pub(super) fn work_if_few<const W: usize>(
    generators: &[Bits<W>],
    terms_per_step: usize,
) -> Option<usize> {
    if generators.len() > MAX_GENERATORS {
        return None;
    }
    let subsets = 1 << generators.len();
    let steps = union(generators).len();
    let is_few = subsets <= LANES.max(SUBSETS_PER_SQUARED_STEP * steps * (steps + terms_per_step));
    is_few.then_some(TABLE_COST + STEP_COST * steps + subsets / 2)
}

/// The weight that each subset's lcm lacks, by the number of the subset's complement.
pub(super) struct Subsets<T> {
    rows: Vec<[T; LANES]>,
    generators: usize,
}

// The methods are inlined, so that they are compiled with the caller's vector instructions.
impl<T: Weight> Subsets<T> {
    pub fn new() -> Self {
        Self { rows: Vec::new(), generators: 0 }
    }

    /// Fills the table for a few generators, and returns the weight of their whole support.
    #[inline(always)]
    pub fn fill<const W: usize>(&mut self, generators: &[Bits<W>], weights: &[T]) -> T {
        let mut holders = [[0; 64]; W];
        for (place, &generator) in generators.iter().enumerate() {
            spread(&mut holders, generator, 1 << place);
        }
        self.generators = generators.len();
        self.rows.clear();
        self.rows.resize((1usize << generators.len()).div_ceil(LANES), [T::NONE; LANES]);
        let mut whole = T::NONE;
        for (word, support) in union(generators).words().into_iter().enumerate() {
            for bit in members(support) {
                let weight = weights[64 * word + bit];
                self.add_step(holders[word][bit], weight);
                whole = whole.and(weight);
            }
        }
        self.sum_over_rows();
        whole
    }

    /// Adds to the row of the holders, in every lane that contains theirs.
    #[inline(always)]
    fn add_step(&mut self, holders: u16, weight: T) {
        let holders = usize::from(holders);
        for (sum, mask) in self.rows[holders / LANES].iter_mut().zip(SUPERSETS[holders % LANES]) {
            *sum = sum.and(weight.masked(mask));
        }
    }

    /// Adds each row to those that contain it.
    #[inline(always)]
    fn sum_over_rows(&mut self) {
        for bit in 0..self.rows.len().ilog2() {
            for block in self.rows.chunks_exact_mut(2 << bit) {
                let (without, with) = block.split_at_mut(1 << bit);
                for (&smaller, larger) in without.iter().zip(with) {
                    for (sum, weight) in larger.iter_mut().zip(smaller) {
                        *sum = sum.and(weight);
                    }
                }
            }
        }
    }

    /// Visits each subset `S` with `(-1)^|S|`, and with the weight that its lcm lacks.
    #[inline(always)]
    pub fn for_each(&self, mut visit: impl FnMut(i64, T)) {
        let sign = |complement: usize| 1 - 2 * i64::from(complement.count_ones() % 2);
        let of_all = 1 - 2 * (self.generators % 2) as i64;
        if 1 << self.generators < LANES {
            for (lane, &lacking) in self.rows[0][..1 << self.generators].iter().enumerate() {
                visit(of_all * sign(lane), lacking);
            }
            return;
        }
        for (row, lanes) in self.rows.iter().enumerate() {
            let of_row = of_all * sign(row);
            for (lane, &lacking) in lanes.iter().enumerate() {
                visit(of_row * sign(lane), lacking);
            }
        }
    }
}

impl Subsets<f64> {
    /// The sums of what the lcms lack: for the subsets of even size but the empty one, and for those
    /// of odd size.
    #[inline(always)]
    pub fn sums_by_parity(&mut self) -> [f64; 2] {
        // The empty subset is the complement of the last, and any later lane is no subset.
        self.rows.as_flattened_mut()[(1 << self.generators) - 1..].fill(0.0);
        let mut by_lane = [[0.0; LANES]; 2];
        for (row, lanes) in self.rows.iter().enumerate() {
            for (sum, lacking) in by_lane[row.count_ones() as usize % 2].iter_mut().zip(lanes) {
                *sum += lacking;
            }
        }
        let mut sums = [0.0; 2];
        for (of_row, lanes) in by_lane.into_iter().enumerate() {
            for (lane, sum) in lanes.into_iter().enumerate() {
                sums[(self.generators + of_row + lane.count_ones() as usize) % 2] += sum;
            }
        }
        sums
    }
}
