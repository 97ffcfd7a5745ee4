//! An order that keeps the trie of the generators narrow once equal subtrees are shared.
//!
//! Fixing the exponents of the placed variables selects a residual: the remainders of the
//! generators that match. The next variable is the one that leaves the fewest distinct residuals.
//! They are told apart by a fingerprint, the sum of their monomials at a random point; a
//! collision can only make the order worse, never a result wrong.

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
type Remainder = (u32, Print);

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
    let mut residuals: Vec<Vec<Remainder>> =
        vec![(0..).zip(generators.iter().map(print)).collect()];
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
            for &(index, print) in residual {
                let generator = self.generators.get(index as usize);
                budget.spend(5 + generator.len())?;
                generator.iter().for_each(|&power| sums[slot(power)] += print);
                total += print;
            }
            budget.spend(25 * seen.len())?;
            for (variable, seen) in
                seen.iter_mut().enumerate().filter(|&(variable, _)| !self.is_placed[variable])
            {
                let mut without = total;
                let slots = variable * EXPONENT_CLASSES..(variable + 1) * EXPONENT_CLASSES;
                for (sum, inverse) in sums[slots.clone()].iter_mut().zip(&self.inverses[slots]) {
                    let sum = std::mem::take(sum);
                    if sum.0 != 0 {
                        without -= sum;
                        seen.insert(sum * inverse);
                    }
                }
                seen.extend(Some(without).filter(|print| print.0 != 0));
            }
        }
        Ok(seen.iter().map(FxHashSet::len).collect())
    }

    fn place(
        &mut self,
        variable: u32,
        residuals: Vec<Vec<Remainder>>,
        budget: &Budget,
    ) -> Result<Vec<Vec<Remainder>>> {
        self.is_placed[variable as usize] = true;
        let (mut seen, mut next) = (FxHashSet::default(), Vec::new());
        for residual in residuals {
            budget.spend(100 + 20 * residual.len())?;
            let mut parts: [Vec<Remainder>; EXPONENT_CLASSES + 1] = Default::default();
            for (index, print) in residual {
                match exponent_of(self.generators.get(index as usize), variable) {
                    0 => parts[EXPONENT_CLASSES].push((index, print)),
                    exponent => {
                        let slot = slot(Power::new(variable, exponent));
                        parts[slot % EXPONENT_CLASSES].push((index, print * self.inverses[slot]));
                    }
                }
            }
            let is_new = |part: &Vec<Remainder>| {
                !part.is_empty() && seen.insert(part.iter().map(|&(_, print)| print).sum::<Print>())
            };
            next.extend(parts.into_iter().filter(is_new));
        }
        Ok(next)
    }
}

/// The inverse modulo 2^64, by Newton's iteration.
fn inverse(odd: Print) -> Print {
    (0..5).fold(odd, |guess, _| guess * (Wrapping(2) - odd * guess))
}
