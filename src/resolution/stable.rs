//! Stable ideals, whose Betti numbers Eliahou and Kervaire give by a formula.
//!
//! A generator of degree `d`, with `v` variables before its last one, adds `binomial(v, i)` to the
//! Betti number of `R/I` at index `i + 1` and degree `d + i`, over any field. Stability is checked
//! on the generators, which suffices.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use super::BettiTable;
use crate::base::arithmetic::binomial_row;
use crate::ideal::monomial::{degree, divides, zip_with};
use crate::ideal::text::monomial_text;
use crate::{Budget, Error, MonomialIdeal, Power, Result};

/// All that the formula takes from a generator.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Shape {
    earlier_variables: usize,
    degree: u64,
}

/// The Betti numbers of a stable ideal: one in which a generator stays when its last variable is
/// traded for an earlier one. For another ideal, the error names a trade that leaves it.
pub fn eliahou_kervaire(ideal: &MonomialIdeal, budget: &Budget) -> Result<BettiTable> {
    if ideal.is_unit() {
        return Ok(BettiTable::default());
    }
    check_stable(ideal, budget)?;
    let mut shapes: BTreeMap<Shape, usize> = BTreeMap::new();
    for generator in ideal.generators() {
        let earlier_variables = last_variable(generator) as usize;
        *shapes.entry(Shape { earlier_variables, degree: degree(generator) }).or_default() += 1;
    }
    let mut ranks = BTreeMap::from([((0, vec![0]), BigUint::from(1u8))]);
    for (shape, generators) in shapes {
        budget.spend(shape.earlier_variables.pow(2))?;
        for (chosen, ways) in binomial_row(shape.earlier_variables).into_iter().enumerate() {
            let degree = shape.degree as i64 + chosen as i64;
            *ranks.entry((chosen + 1, vec![degree])).or_default() += ways * generators;
        }
    }
    Ok(BettiTable::new(ranks))
}

fn last_variable(generator: &[Power]) -> u32 {
    generator[generator.len() - 1].variable
}

fn check_stable(ideal: &MonomialIdeal, budget: &Budget) -> Result<()> {
    let generators: FxHashSet<&[Power]> = ideal.generators().collect();
    for generator in ideal.generators() {
        let last = last_variable(generator);
        let rest = zip_with(generator, &[Power::new(last, 1)], u32::saturating_sub);
        for earlier in 0..last {
            budget.spend(100)?;
            let traded = zip_with(&rest, &[Power::new(earlier, 1)], u32::saturating_add);
            if generators.contains(&traded[..]) {
                continue;
            }
            budget.spend(5 * generators.len())?;
            if !ideal.generators().any(|divisor| divides(divisor, &traded)) {
                let names = ideal.variables();
                return Err(Error::input(format!(
                    "the ideal is not stable: {} leaves it when {} is traded for {}",
                    monomial_text(generator, names),
                    names[last as usize],
                    names[earlier as usize],
                )));
            }
        }
    }
    Ok(())
}
