//! Standard pairs on their way to Macaulay2, in the order of its own `standardPairs`.
//!
//! That goes through the associated primes, by their height and then by their variables. For each
//! it lists the `basis` of a module of finite length, in the graded reverse lexicographic order.
//! The module's generators are the monomials that no other divides, from the lowest. A monomial
//! counts as a multiple of the highest generator that divides it, and the multipliers of one
//! generator come as words do in a dictionary.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::products::Products;
use super::reply::{BYTES_PER_ITEM, require_crossing};
use crate::ideal::Power;
use crate::ideal::monomial::{by_last_variable, degree, zip_with};
use crate::questions::serialize::object;
use crate::{Budget, Result, StandardPair};

/// The work of looking up one divisor of a monomial, in the units of [`Budget::spend`].
const WORK_PER_DIVISOR: usize = 100;

/// The pairs with the same free variables go together, and take the next `count` monomials.
pub(super) fn by_faces(pairs: &[StandardPair], budget: &Budget) -> Result<impl Serialize> {
    require_crossing(&pairs.len().into(), BYTES_PER_ITEM, "standard pairs", budget)?;
    let mut groups: Vec<_> = pairs.chunk_by(|one, next| one.free == next.free).collect();
    // Sets of one size are in the opposite order to their complements, the primes.
    budget.sort_by(&mut groups, &|left, right| {
        let (left, right) = (&left[0].free, &right[0].free);
        (right.len(), right).cmp(&(left.len(), left))
    })?;
    let mut monomials = Products::default();
    let mut faces = Vec::new();
    for group in groups {
        for monomial in in_basis_order(group, budget)? {
            monomials.push(monomial, budget)?;
        }
        faces.push(object! { free: &group[0].free, count: group.len() });
    }
    Ok(object! { monomials, faces })
}

/// A monomial as a multiple of the generator at a place among the sorted monomials.
struct Multiple<'a> {
    monomial: &'a [Power],
    generator: usize,
    multiplier: Vec<Power>,
}

fn in_basis_order<'a>(group: &'a [StandardPair], budget: &Budget) -> Result<Vec<&'a [Power]>> {
    let mut sorted: Vec<&[Power]> = group.iter().map(|pair| &pair.monomial[..]).collect();
    budget.sort_by(&mut sorted, &|left, right| {
        degree(left).cmp(&degree(right)).then_with(|| by_last_variable(right, left))
    })?;
    // All monomials between two of the group are in it, so a generator is reached step by step.
    let mut generators: FxHashMap<&[Power], usize> = FxHashMap::default();
    let mut multiples = Vec::new();
    for (place, &monomial) in sorted.iter().enumerate() {
        budget.spend(WORK_PER_DIVISOR * monomial.len())?;
        let generator_below = |power: &Power| {
            let divisor = zip_with(monomial, &[Power::new(power.variable, 1)], u32::saturating_sub);
            generators.get(&divisor[..]).copied()
        };
        let generator = monomial.iter().filter_map(generator_below).max().unwrap_or(place);
        generators.insert(monomial, generator);
        let multiplier = zip_with(monomial, sorted[generator], u32::saturating_sub);
        multiples.push(Multiple { monomial, generator, multiplier });
    }
    budget.sort_by(&mut multiples, &|left, right| {
        let by_generator = left.generator.cmp(&right.generator);
        by_generator.then_with(|| as_words(&left.multiplier, &right.multiplier))
    })?;
    Ok(multiples.iter().map(|multiple| multiple.monomial).collect())
}

/// The order in which `x`, `xx`, `xxy`, `xy` and `y` stand in a dictionary.
fn as_words(left: &[Power], right: &[Power]) -> Ordering {
    let Some(at) = left.iter().zip(right).position(|(one, other)| one != other) else {
        return left.len().cmp(&right.len());
    };
    let by_exponent = left[at].exponent.cmp(&right[at].exponent);
    let with_fewer = if by_exponent.is_lt() { left } else { right };
    let ends_here = with_fewer.len() == at + 1;
    let by_variable = left[at].variable.cmp(&right[at].variable);
    by_variable.then(if ends_here { by_exponent } else { by_exponent.reverse() })
}
