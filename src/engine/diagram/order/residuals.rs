//! An order that keeps the trie of the generators narrow once equal subtrees are shared.
//!
//! Fixing the exponents of the placed variables selects a residual: the remainders of the
//! generators that match. The next variable is the one that leaves the fewest distinct residuals.
//! They are told apart by a fingerprint, the sum of their monomials at a random point; a
//! collision can only make the order worse, never a result wrong. The arithmetic is modulo 2^64,
//! and the point's coordinates are odd, so that a placed power can be divided out again.

use std::num::Wrapping;

use rustc_hash::FxHashSet;

use crate::ideal::monomial::exponent_of;
use crate::ideal::{Monomials, Power};
use crate::{Budget, Result};

type Print = Wrapping<u64>;

/// Exponents are told apart modulo this, which is enough for a heuristic.
const EXPONENT_CLASSES: usize = 8;
/// Once this many residuals are alive, the search costs more than the diagram it would shrink.
const MAX_RESIDUALS: usize = 1 << 13;

/// A generator, and the fingerprint of its unplaced part.
struct Remainder {
    generator: u32,
    print: Print,
}

/// The index of a power's coordinate in the random point.
fn slot(power: Power) -> usize {
    power.variable as usize * EXPONENT_CLASSES + power.exponent as usize % EXPONENT_CLASSES
}

struct Search<'a> {
    generators: &'a Monomials,
    /// For each slot, what removes that power from a fingerprint.
    inverses: Vec<Print>,
    is_placed: Vec<bool>,
}

pub(super) fn order(generators: &Monomials, variables: usize, budget: &Budget) -> Result<Vec<u32>> {
    let mut rng = fastrand::Rng::with_seed(1);
    let point: Vec<Print> =
        (0..variables * EXPONENT_CLASSES).map(|_| Wrapping(rng.u64(..) | 1)).collect();
    let print = |generator: &[Power]| generator.iter().map(|&power| point[slot(power)]).product();
    let whole = |(index, generator)| Remainder { generator: index, print: print(generator) };
    let mut residuals: Vec<Vec<Remainder>> =
        vec![(0..).zip(generators.iter()).map(whole).collect()];
    let mut search = Search {
        generators,
        inverses: point.iter().map(|&odd| inverse(odd)).collect(),
        is_placed: vec![false; variables],
    };
    let mut unplaced = super::by_frequency(generators, variables);
    let mut order = Vec::new();
    while unplaced.len() > 2 && residuals.len() <= MAX_RESIDUALS {
        let widths = search.widths(&residuals, budget)?;
        let best = (0..unplaced.len()).min_by_key(|&at| widths[unplaced[at] as usize]).unwrap_or(0);
        let variable = unplaced.remove(best);
        residuals = search.place(variable, residuals, budget)?;
        order.push(variable);
    }
    order.extend(unplaced);
    Ok(order)
}

impl Search<'_> {
    /// For each variable, the number of distinct residuals that placing it next would leave.
    fn widths(&self, residuals: &[Vec<Remainder>], budget: &Budget) -> Result<Vec<usize>> {
        let mut seen = vec![FxHashSet::default(); self.is_placed.len()];
        let mut sums = vec![Wrapping(0); self.inverses.len()];
        for residual in residuals {
            let mut total = Wrapping(0);
            for &Remainder { generator, print } in residual {
                let generator = self.generators.get(generator as usize);
                budget.spend(5 + generator.len())?;
                for &power in generator {
                    sums[slot(power)] += print;
                }
                total += print;
            }
            budget.spend(25 * seen.len())?;
            for (variable, seen) in seen.iter_mut().enumerate() {
                if self.is_placed[variable] {
                    continue;
                }
                // The residual falls into a part for each exponent, and the part without the
                // variable.
                let mut without = total;
                let slots = variable * EXPONENT_CLASSES..(variable + 1) * EXPONENT_CLASSES;
                for (sum, inverse) in sums[slots.clone()].iter_mut().zip(&self.inverses[slots]) {
                    let sum = std::mem::take(sum);
                    if sum.0 != 0 {
                        without -= sum;
                        seen.insert(sum * inverse);
                    }
                }
                if without.0 != 0 {
                    seen.insert(without);
                }
            }
        }
        Ok(seen.iter().map(FxHashSet::len).collect())
    }

    /// Splits each residual by the exponent of `variable`, and keeps the distinct parts.
    fn place(
        &mut self,
        variable: u32,
        residuals: Vec<Vec<Remainder>>,
        budget: &Budget,
    ) -> Result<Vec<Vec<Remainder>>> {
        self.is_placed[variable as usize] = true;
        let mut seen = FxHashSet::default();
        let mut next = Vec::new();
        for residual in residuals {
            budget.spend(100 + 20 * residual.len())?;
            let mut parts: [Vec<Remainder>; EXPONENT_CLASSES + 1] = Default::default();
            for remainder in residual {
                let exponent =
                    exponent_of(self.generators.get(remainder.generator as usize), variable);
                if exponent == 0 {
                    parts[EXPONENT_CLASSES].push(remainder);
                } else {
                    let slot = slot(Power::new(variable, exponent));
                    let print = remainder.print * self.inverses[slot];
                    parts[slot % EXPONENT_CLASSES].push(Remainder { print, ..remainder });
                }
            }
            for part in parts {
                let print: Print = part.iter().map(|remainder| remainder.print).sum();
                if !part.is_empty() && seen.insert(print) {
                    next.push(part);
                }
            }
        }
        Ok(next)
    }
}

/// The inverse modulo 2^64, by Newton's iteration.
fn inverse(odd: Print) -> Print {
    // An odd number is its own inverse modulo 8, and each step doubles the bits that are right.
    let mut guess = odd;
    for _ in 0..5 {
        guess *= Wrapping(2) - odd * guess;
    }
    guess
}
