//! The numerator pass for small degrees and coefficients, on dense polynomials in one arena.
//!
//! Each polynomial carries a bound on the bits of its coefficients. From those of its operands, a
//! gate knows beforehand whether 63 bits are enough, so its loops need no check and are vectorized.
//! A gate that might overflow is *deferred* to the sparse pass, and so is all that depends on it.

use std::ops::Range;

use multiversion::multiversion;

use crate::engine::diagram::{FALSE, Id};
use crate::engine::gates::{Condition, FIRST_GATE, Gate, Gates, count_uses};
use crate::{Budget, Result};

/// Above this total degree, numerators tend to be sparse enough for merging to win.
pub(super) const MAX_DEGREE: i64 = 512;
/// Three coefficients of this many bits still add up within a word.
const MAX_BITS: u32 = 61;
/// In the place of a number of bits, marks a deferred gate.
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

struct Arena {
    coefficients: Vec<i64>,
    /// The starts of freed windows, by their lengths.
    free: Vec<Vec<usize>>,
    /// The polynomial being made, by degree. It is all zeros between gates.
    scratch: Vec<i64>,
}

// The methods are inlined, so that they are compiled with the caller's vector instructions.
impl Arena {
    /// Puts the product in the scratch, and returns the degrees that it may have.
    #[inline(always)]
    fn multiply(&mut self, left: Window, right: Window) -> Range<usize> {
        let lowest = usize::from(left.lowest + right.lowest);
        let terms = right.of(&self.coefficients);
        for (shift, &factor) in left.of(&self.coefficients).iter().enumerate() {
            for (sum, term) in self.scratch[lowest + shift..].iter_mut().zip(terms) {
                *sum += factor * term;
            }
        }
        lowest..(lowest + usize::from(left.len + right.len)).saturating_sub(1)
    }

    /// Likewise for `low + t^shift (high - low)`.
    #[inline(always)]
    fn branch(&mut self, low: Window, high: Window, shift: usize) -> Range<usize> {
        let low_terms = low.of(&self.coefficients);
        let high_terms = high.of(&self.coefficients);
        let low = low.degrees();
        let high = high.degrees();
        self.scratch[low.clone()].copy_from_slice(low_terms);
        for (sum, term) in self.scratch[low.start + shift..].iter_mut().zip(low_terms) {
            *sum -= term;
        }
        for (sum, term) in self.scratch[high.start + shift..].iter_mut().zip(high_terms) {
            *sum += term;
        }
        low.start.min(high.start + shift)..low.end.max(high.end) + shift
    }

    /// Moves the polynomial in the scratch to a window.
    #[inline(always)]
    fn store(&mut self, mut degrees: Range<usize>, budget: &Budget) -> Result<Window> {
        while !degrees.is_empty() && self.scratch[degrees.start] == 0 {
            degrees.start += 1;
        }
        while !degrees.is_empty() && self.scratch[degrees.end - 1] == 0 {
            degrees.end -= 1;
        }
        if degrees.is_empty() {
            return Ok(Window::default());
        }
        let lowest = degrees.start as u16;
        let result = &mut self.scratch[degrees];
        let start = self.free[result.len()].pop().unwrap_or(self.coefficients.len());
        budget.reserve(&mut self.coefficients, result.len())?;
        self.coefficients.resize(self.coefficients.len().max(start + result.len()), 0);
        let magnitudes = result.iter().fold(0, |any, coefficient| any | coefficient.unsigned_abs());
        for (kept, coefficient) in self.coefficients[start..].iter_mut().zip(result.iter_mut()) {
            *kept = std::mem::take(coefficient);
        }
        Ok(Window { start, lowest, len: result.len() as u16, bits: magnitudes.ilog2() as u8 + 1 })
    }
}

impl Window {
    #[inline(always)]
    fn of(self, coefficients: &[i64]) -> &[i64] {
        &coefficients[self.start..][..self.len.into()]
    }

    #[inline(always)]
    fn degrees(self) -> Range<usize> {
        self.lowest.into()..(self.lowest + self.len).into()
    }
}

/// Evaluates every gate that is not deferred, given the degree of each test, and returns what is
/// left to do.
#[multiversion(targets("x86_64+avx2"))]
pub(super) fn evaluate(gates: &Gates, degrees: &[i64], budget: &Budget) -> Result<Remainder> {
    let mut uses = count_uses(&gates.gates[FIRST_GATE..], gates.len(), gates.root, budget)?;
    let mut windows = budget.filled(Window::default(), gates.len())?;
    windows[FALSE as usize].len = 1;
    let mut arena = Arena {
        coefficients: vec![1],
        free: vec![Vec::new(); MAX_DEGREE as usize + 2],
        scratch: vec![0; MAX_DEGREE as usize + 1],
    };
    for (id, gate) in gates.gates.iter().enumerate().skip(FIRST_GATE) {
        let operands = gate.operands();
        let first = windows[operands[0] as usize];
        let second = windows[operands[1] as usize];
        let bits = match gate.condition() {
            Condition::Test(_) => first.bits.max(second.bits).into(),
            Condition::Gate(_) => {
                let summands = first.len.min(second.len).max(1);
                u32::from(first.bits) + u32::from(second.bits) + summands.ilog2()
            }
        };
        if bits > MAX_BITS {
            windows[id].bits = DEFERRED;
            continue;
        }
        let touched = match gate.condition() {
            Condition::Test(test) => arena.branch(first, second, degrees[test as usize] as usize),
            Condition::Gate(_) => {
                budget.spend(usize::from(first.len) * (2 + usize::from(second.len) / 4))?;
                arena.multiply(first, second)
            }
        };
        budget.spend(40 + touched.len())?;
        for operand in operands {
            let window = windows[operand as usize];
            uses[operand as usize] -= 1;
            if uses[operand as usize] == 0 {
                arena.free[usize::from(window.len)].push(window.start);
            }
        }
        windows[id] = arena.store(touched, budget)?;
    }
    remainder(gates, &windows, &uses, &arena.coefficients, budget)
}

/// Renumbers the gates: first the evaluated ones that are still in use, then the deferred ones.
fn remainder(
    gates: &Gates,
    windows: &[Window],
    uses: &[u32],
    coefficients: &[i64],
    budget: &Budget,
) -> Result<Remainder> {
    let mut numbers = budget.filled(0, gates.len())?;
    let mut known = Vec::new();
    for (id, window) in windows.iter().enumerate() {
        if uses[id] > 0 && window.bits != DEFERRED {
            budget.spend(50 + 2 * usize::from(window.len))?;
            numbers[id] = known.len() as Id;
            let terms = (window.lowest.into()..).zip(window.of(coefficients).iter().copied());
            known.push(terms.filter(|&(_, coefficient)| coefficient != 0).collect());
        }
    }
    let mut deferred = Vec::new();
    for (id, gate) in gates.gates.iter().enumerate() {
        if windows[id].bits == DEFERRED {
            numbers[id] = (known.len() + deferred.len()) as Id;
            budget.reserve(&mut deferred, 1)?;
            deferred.push(gate.renumbered(|id| numbers[id as usize]));
        }
    }
    Ok(Remainder { known, gates: deferred, root: numbers[gates.root as usize] })
}
