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

/// One ideal in this many is made squarefree.
const SQUAREFREE_ODDS: u8 = 3;
/// One ideal in this many gets a [`Dependence`].
const DEPENDENCE_ODDS: u8 = 3;
/// One generator in this many is 1.
const UNIT_ODDS: u16 = 400;

/// Wherever the variable `leader` occurs, `follower` has the highest exponent.
struct Dependence {
    leader: usize,
    follower: usize,
}

/// A random ideal. The zero and unit ideals, unused variables, squarefree ideals and variables
/// that occur only together all come up.
pub(crate) fn random_ideal(rng: &mut Rng, shape: Shape, budget: &Budget) -> Result<MonomialIdeal> {
    let mut mostly_large = |most: usize| rng.usize(0..=most).max(rng.usize(0..=most));
    let variables = mostly_large(shape.variables);
    let generators = mostly_large(shape.generators);
    let top = if rng.u8(..SQUAREFREE_ODDS) == 0 { 1 } else { rng.u32(1..=shape.exponent) };
    // Supports of nearly one size keep most generators minimal.
    let support = rng.usize(1..=variables.max(1)).min(rng.usize(2..=variables.max(2)));
    let mut dependence = None;
    if variables > 1 && rng.u8(..DEPENDENCE_ODDS) == 0 {
        dependence =
            Some(Dependence { leader: rng.usize(..variables), follower: rng.usize(..variables) });
    }
    let mut row = |_| {
        let size = if rng.u16(..UNIT_ODDS) == 0 { 0 } else { support + rng.usize(..2) };
        let mut exponents: Vec<u32> =
            (0..variables).map(|at| if at < size { rng.u32(1..=top) } else { 0 }).collect();
        rng.shuffle(&mut exponents);
        if let Some(Dependence { leader, follower }) = dependence
            && exponents[leader] > 0
        {
            exponents[follower] = top;
        }
        exponents
    };
    MonomialIdeal::from_exponents(
        numbered_names("x", variables),
        (0..generators).map(&mut row),
        budget,
    )
}
