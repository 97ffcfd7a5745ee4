//! The projective dimension and the regularity by every proof, for comparison with another program.

use super::extremes::{Extreme, by_cone, by_dual, by_either_side, squarefree_dual};
use super::factor::Factor;
use super::primes::PrimeHeights;
use crate::base::trials::{Forced, Trial};
use crate::resolution::Characteristic;
use crate::{Budget, Grading, MonomialIdeal, Result};

/// In the standard grading, for an ideal other than the zero and the unit ideal.
pub(crate) fn extreme_trials(
    ideal: &MonomialIdeal,
    extreme: Extreme,
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<Vec<Trial<u128>>> {
    let grading = &Grading::standard(ideal.variables().len());
    let chosen =
        Factor::new(ideal.clone(), grading.clone(), characteristic, budget).extreme(extreme)?;
    let mut methods = vec![
        Forced::new("cone", |budget| {
            Ok(by_cone(ideal, grading, &[extreme], characteristic, budget)?.remove(&extreme))
        }),
        Forced::new("dual's cone", |budget| {
            let Some(dual) = squarefree_dual(ideal, budget)? else { return Ok(None) };
            Ok(by_dual(&dual, &[extreme], characteristic, budget)?.remove(&extreme))
        }),
    ];
    if ideal.is_squarefree() {
        methods.push(Forced::new("either side's cone", |budget| {
            let Some(dual) = squarefree_dual(ideal, budget)? else { return Ok(None) };
            Ok(by_either_side(&dual, &[extreme], characteristic, budget)?.remove(&extreme))
        }));
    }
    if extreme == Extreme::Length {
        methods.push(Forced::new("associated primes", |budget| {
            let length = PrimeHeights::if_quick(ideal, budget)?.and_then(PrimeHeights::length);
            Ok(length.map(|length| length as u128))
        }));
    }
    Trial::chosen(vec!["automatic"], chosen).beside(methods, budget)
}
