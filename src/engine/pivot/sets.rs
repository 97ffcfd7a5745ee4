//! The loops over lists of generators, written so that they compile to vector instructions.
//!
//! Each is compiled twice: for AVX2, which is used where the processor has it, and for any machine.

use multiversion::multiversion;

use crate::ideal::bits::Bits;
use crate::{Budget, Result};

/// A number for each step, once flattened.
pub(super) type PerStep<const W: usize> = [[u16; 64]; W];

/// The weight of a generator for the choice of a pivot, by its size: short ones settle sooner. The
/// inverse cube gave the least work, from graphs to generators of fifty steps.
static WEIGHTS: [u32; 256] = {
    let mut weights = [1 << 24; 256];
    let mut size = 1;
    while size < weights.len() {
        weights[size] /= (size * size * size) as u32;
        size += 1;
    }
    weights
};
/// The generators share a score of 16 bits, so of a longer list only the last count. Those
/// have lost most steps.
const MAX_SCORED: usize = 1 << 13;
/// For each byte, all ones in the lanes of its bits.
static LANE_MASKS: [[u16; 8]; 256] = {
    let mut masks = [[0; 8]; 256];
    let mut place = 0;
    while place < 8 * masks.len() {
        let byte = place / 8;
        let lane = place % 8;
        masks[byte][lane] = if byte >> lane & 1 == 1 { u16::MAX } else { 0 };
        place += 1;
    }
    masks
};
/// A set is held against this many divisors between two looks at the outcome.
const DIVISORS_AT_ONCE: usize = 64;
/// The work of those looks is added up to this before the budget is told.
const UNREPORTED_WORK: usize = 1 << 12;
/// A connected part grows by this many generators between two looks at whether it is all.
const GROWN_AT_ONCE: usize = 16;

#[inline(always)]
pub(super) fn union<const W: usize>(sets: &[Bits<W>]) -> Bits<W> {
    sets.iter().fold(Bits::EMPTY, |all, &set| all | set)
}

/// Adds `weight` to the number of each step in `set`. No sum may pass 16 bits.
#[inline(always)]
pub(super) fn spread<const W: usize>(sums: &mut PerStep<W>, set: Bits<W>, weight: u16) {
    for (sums, word) in sums.iter_mut().zip(set.words()) {
        // Most words of a wide set are empty.
        if W > 4 && word == 0 {
            continue;
        }
        for (sums, byte) in sums.as_chunks_mut::<8>().0.iter_mut().zip(word.to_le_bytes()) {
            for (sum, mask) in sums.iter_mut().zip(LANE_MASKS[usize::from(byte)]) {
                *sum += mask & weight;
            }
        }
    }
}

/// The commonest step, by the generators' weights, with the steps that are in the same generators.
#[multiversion(targets("x86_64+avx2+bmi1+popcnt"))]
pub(super) fn pivot<const W: usize>(generators: &[Bits<W>]) -> Bits<W> {
    let weight = |generator: &Bits<W>| u64::from(WEIGHTS[generator.len().min(WEIGHTS.len() - 1)]);
    let scored = &generators[generators.len().saturating_sub(MAX_SCORED)..];
    let mut total = 0;
    for generator in scored {
        total += weight(generator);
    }
    // In fixed point, with 32 places.
    let scale = (u64::from(u16::MAX) << 32) / total;
    let mut scores = [[0; 64]; W];
    for generator in scored {
        spread(&mut scores, *generator, ((scale * weight(generator)) >> 32) as u16);
    }
    let scores = scores.as_flattened();
    let mut best = 0;
    for &score in scores {
        best = best.max(score);
    }
    let mut step = u16::MAX;
    for (place, &score) in (0..64 * W as u16).zip(scores) {
        step = step.min(if score == best { place } else { u16::MAX });
    }
    let step = usize::from(step);
    let mut companions = !Bits::EMPTY;
    for &generator in generators {
        companions = companions & generator.complemented_if(!generator.contains(step));
    }
    companions
}

/// The support of the connected part of the last generator, and whether that is all of them.
#[multiversion(targets("x86_64+avx2+bmi1+popcnt"))]
pub(super) fn connected_support<const W: usize>(generators: &[Bits<W>]) -> (Bits<W>, bool) {
    let all = union(generators);
    let mut support = generators[generators.len() - 1];
    loop {
        let grow = |support: Bits<W>, &generator: &Bits<W>| {
            support | generator.emptied_if(!generator.meets(support))
        };
        let mut grown = support;
        for chunk in generators.chunks(GROWN_AT_ONCE) {
            grown = chunk.iter().fold(grown, grow);
            if grown == all {
                return (all, true);
            }
        }
        if grown == support {
            return (support, false);
        }
        support = generators.iter().rev().fold(grown, grow);
    }
}

/// Copies the sets that `keep` accepts to the front of `target`, and returns their number.
#[inline(always)]
pub(super) fn copy_if<const W: usize>(
    sets: &[Bits<W>],
    target: &mut [Bits<W>],
    keep: impl Fn(Bits<W>) -> bool,
) -> usize {
    // Writing first and advancing afterwards avoids a branch that cannot be predicted.
    let mut kept = 0;
    for &set in sets {
        target[kept] = set;
        kept += usize::from(keep(set));
    }
    kept
}

/// Moves the sets that contain no divisor to the front, and returns their number.
#[multiversion(targets("x86_64+avx2+bmi1+popcnt"))]
pub(super) fn remove_multiples<const W: usize>(
    sets: &mut [Bits<W>],
    divisors: &[Bits<W>],
    budget: &Budget,
) -> Result<usize> {
    let mut kept = 0;
    let mut work = 0;
    for at in 0..sets.len() {
        let set = sets[at];
        let mut is_multiple = false;
        for chunk in divisors.chunks(DIVISORS_AT_ONCE) {
            work += 2 + W * chunk.len() / 6;
            is_multiple = chunk.iter().fold(false, |any, divisor| any | divisor.is_subset(set));
            if is_multiple {
                break;
            }
        }
        if work >= UNREPORTED_WORK {
            budget.spend(std::mem::take(&mut work))?;
        }
        sets[kept] = set;
        kept += usize::from(!is_multiple);
    }
    budget.spend(work)?;
    Ok(kept)
}
