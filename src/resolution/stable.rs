//! Stable ideals, whose Betti numbers Eliahou and Kervaire give by a formula.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::BettiTable;
use crate::base::arithmetic::binomial_row;
use crate::ideal::monomial::{degree, divides, zip_with};
use crate::ideal::text::monomial_text;
use crate::{Budget, Error, MonomialIdeal, Power, Result};

/// The Betti numbers of a stable ideal: one in which a generator stays when its last variable is
/// traded for an earlier one. For another ideal, the error names a trade that leaves it.
pub fn eliahou_kervaire(ideal: &MonomialIdeal, budget: &Budget) -> Result<BettiTable> {
    if ideal.is_unit() {
        return Ok(BettiTable::default());
    }
    let known: rustc_hash::FxHashSet<&[Power]> = ideal.generators().collect();
    let mut shapes: BTreeMap<(u32, u64), usize> = BTreeMap::new();
    for generator in ideal.generators() {
        let last = generator[generator.len() - 1].variable;
        let rest = zip_with(generator, &[Power::new(last, 1)], u32::saturating_sub);
        for earlier in 0..last {
            let traded = zip_with(&rest, &[Power::new(earlier, 1)], u32::saturating_add);
            budget.spend(100 + if known.contains(&traded[..]) { 0 } else { 5 * known.len() })?;
            if !known.contains(&traded[..])
                && !ideal.generators().any(|divisor| divides(divisor, &traded))
            {
                let [last, earlier] =
                    [last, earlier].map(|variable| &ideal.variables()[variable as usize]);
                let generator = monomial_text(generator, ideal.variables());
                return Err(Error::input(format!(
                    "the ideal is not stable: {generator} leaves it when {last} is traded for {earlier}"
                )));
            }
        }
        *shapes.entry((last, degree(generator))).or_default() += 1;
    }
    let mut ranks: BTreeMap<(usize, Vec<i64>), BigUint> =
        BTreeMap::from([((0, vec![0]), 1u8.into())]);
    for ((earlier_variables, degree), count) in shapes {
        budget.spend((earlier_variables as usize).pow(2))?;
        for (chosen, ways) in binomial_row(earlier_variables as usize).into_iter().enumerate() {
            *ranks.entry((chosen + 1, vec![degree as i64 + chosen as i64])).or_default() +=
                ways * count;
        }
    }
    Ok(BettiTable::new(ranks))
}
