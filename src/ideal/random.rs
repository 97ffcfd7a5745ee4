//! Seeded random ideals for differential tests, biased towards the cases that break programs.

use fastrand::Rng;

use super::{MonomialIdeal, numbered_names};
use crate::{Budget, Result};

/// Upper bounds on a random ideal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub variables: usize,
    pub generators: usize,
    pub exponent: u32,
}

/// A random ideal. The zero and unit ideals, unused variables, squarefree ideals and variables
/// that occur only together all come up.
pub(crate) fn random_ideal(rng: &mut Rng, shape: Shape, budget: &Budget) -> Result<MonomialIdeal> {
    let mut mostly_large = |most: usize| rng.usize(0..=most).max(rng.usize(0..=most));
    let (variables, generators) = (mostly_large(shape.variables), mostly_large(shape.generators));
    let top = if rng.u8(..3) == 0 { 1 } else { rng.u32(1..=shape.exponent) };
    // Supports of nearly one size keep most generators minimal.
    let support = rng.usize(1..=variables.max(1)).min(rng.usize(2..=variables.max(2)));
    let dependent = (variables > 1 && rng.u8(..3) == 0)
        .then(|| (rng.usize(..variables), rng.usize(..variables)));
    let mut row = |_| {
        let size = if rng.u16(..400) == 0 { 0 } else { support + rng.usize(..2) };
        let mut exponents: Vec<u32> =
            (0..variables).map(|at| if at < size { rng.u32(1..=top) } else { 0 }).collect();
        rng.shuffle(&mut exponents);
        if let Some((_, below)) = dependent.filter(|&(above, _)| exponents[above] > 0) {
            exponents[below] = top;
        }
        exponents
    };
    MonomialIdeal::from_exponents(
        numbered_names("x", variables),
        (0..generators).map(&mut row),
        budget,
    )
}
