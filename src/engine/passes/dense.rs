//! The numerator pass for small degrees and coefficients, on dense polynomials in one arena.

use multiversion::multiversion;

use crate::engine::diagram::Id;
use crate::engine::gates::{Gate, Gates, UNION, uses};
use crate::{Budget, Result};

/// Above this total degree, numerators tend to be sparse enough for merging to win.
pub(super) const MAX_DEGREE: i64 = 512;

/// In the place of a number of bits, marks a gate that is left to the sparse pass.
const DEFERRED: u8 = u8::MAX;

/// The numerators of the first gates, and the gates that follow.
pub(super) struct Remainder {
    pub known: Vec<Vec<(i64, i64)>>,
    pub gates: Vec<Gate>,
    pub root: Id,
}

/// Where a polynomial's coefficients are, from the degree `lowest` on.
#[derive(Clone, Copy, Default)]
struct Window {
    start: usize,
    lowest: u16,
    len: u16,
    /// No coefficient is larger than two to this power.
    bits: u8,
}

impl Window {
    fn of(self, arena: &[i64]) -> &[i64] {
        &arena[self.start..][..self.len.into()]
    }
}

/// Evaluates every gate whose coefficients are sure to fit in 63 bits, given the degree of each
/// test, and returns what is left to do.
#[multiversion(targets("x86_64+avx2"))]
pub(super) fn evaluate(circuit: &Gates, degrees: &[i64], budget: &Budget) -> Result<Remainder> {
    let (mut uses, mut windows) = (
        uses(&circuit.gates[2..], circuit.len(), circuit.root, budget)?,
        budget.filled(Window::default(), circuit.len())?,
    );
    windows[0].len = 1;
    // The scratch is all zeros between gates. Freed windows are kept by their lengths.
    let (mut arena, mut scratch, mut free) =
        (vec![1], vec![0i64; MAX_DEGREE as usize + 1], vec![Vec::new(); MAX_DEGREE as usize + 2]);
    for (id, gate) in circuit.gates.iter().enumerate().skip(2) {
        let (low, high) = (windows[gate.low as usize], windows[gate.high as usize]);
        let (low_at, high_at, low_len, high_len) = (
            usize::from(low.lowest),
            usize::from(high.lowest),
            usize::from(low.len),
            usize::from(high.len),
        );
        let bits = if gate.test == UNION {
            u32::from(low.bits) + u32::from(high.bits) + low.len.min(high.len).max(1).ilog2()
        } else {
            low.bits.max(high.bits).into()
        };
        if bits > 61 {
            windows[id].bits = DEFERRED;
            continue;
        }
        let mut touched = if gate.test == UNION {
            budget.spend(low_len * (2 + high_len / 4))?;
            for (at, &factor) in low.of(&arena).iter().enumerate() {
                scratch[low_at + high_at + at..]
                    .iter_mut()
                    .zip(high.of(&arena))
                    .for_each(|(sum, term)| *sum += factor * term);
            }
            low_at + high_at..(low_at + high_at + low_len + high_len).saturating_sub(1)
        } else {
            let shift = degrees[gate.test as usize] as usize;
            scratch[low_at..][..low_len].copy_from_slice(low.of(&arena));
            scratch[low_at + shift..]
                .iter_mut()
                .zip(low.of(&arena))
                .for_each(|(sum, term)| *sum -= term);
            scratch[high_at + shift..]
                .iter_mut()
                .zip(high.of(&arena))
                .for_each(|(sum, term)| *sum += term);
            low_at.min(high_at + shift)..(low_at + low_len).max(high_at + high_len) + shift
        };
        budget.spend(40 + touched.len())?;
        while !touched.is_empty() && scratch[touched.start] == 0 {
            touched.start += 1;
        }
        while !touched.is_empty() && scratch[touched.end - 1] == 0 {
            touched.end -= 1;
        }
        for child in [gate.low as usize, gate.high as usize] {
            uses[child] -= 1;
            if uses[child] == 0 {
                free[usize::from(windows[child].len)].push(windows[child].start);
            }
        }
        if let Some(result) = scratch.get_mut(touched.clone()).filter(|result| !result.is_empty()) {
            let start = free[result.len()].pop().unwrap_or(arena.len());
            budget.reserve(&mut arena, result.len())?;
            arena.resize(arena.len().max(start + result.len()), 0);
            let magnitudes =
                result.iter().fold(0, |any, coefficient| any | coefficient.unsigned_abs());
            arena[start..]
                .iter_mut()
                .zip(result.iter_mut())
                .for_each(|(kept, coefficient)| *kept = std::mem::take(coefficient));
            windows[id] = Window {
                start,
                lowest: touched.start as u16,
                len: result.len() as u16,
                bits: magnitudes.ilog2() as u8 + 1,
            };
        }
    }
    remainder(circuit, &windows, &uses, &arena, budget)
}

/// Renumbers the gates: first the evaluated ones that are still in use, then the deferred ones.
fn remainder(
    circuit: &Gates,
    windows: &[Window],
    uses: &[u32],
    arena: &[i64],
    budget: &Budget,
) -> Result<Remainder> {
    let (mut known, mut gates, mut numbers) =
        (Vec::new(), Vec::new(), budget.filled(0, circuit.len())?);
    for (id, window) in
        windows.iter().enumerate().filter(|&(id, window)| uses[id] > 0 && window.bits != DEFERRED)
    {
        budget.spend(50 + 2 * usize::from(window.len))?;
        numbers[id] = known.len() as Id;
        known.push(
            (window.lowest.into()..)
                .zip(window.of(arena).iter().copied())
                .filter(|&(_, coefficient)| coefficient != 0)
                .collect(),
        );
    }
    for (id, gate) in
        circuit.gates.iter().enumerate().filter(|&(id, _)| windows[id].bits == DEFERRED)
    {
        numbers[id] = (known.len() + gates.len()) as Id;
        budget.reserve(&mut gates, 1)?;
        gates.push(Gate {
            low: numbers[gate.low as usize],
            high: numbers[gate.high as usize],
            ..*gate
        });
    }
    Ok(Remainder { known, gates, root: numbers[circuit.root as usize] })
}
