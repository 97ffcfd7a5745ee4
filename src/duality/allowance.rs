//! How much work the shared family may take before a search is preferred.
//!
//! It gets the search's work divided by a *handicap*, which is the greater the less the ideal is
//! likely to share. The handicaps are measured on the map of shapes.

use crate::MonomialIdeal;
use crate::depolarization::Step;

/// With less work than this, starting a race takes longer than the search.
pub(super) const LEAST_ALLOWANCE: u64 = 1 << 19;
/// The more exponents a variable has on average, the less is shared. Each handicap comes after the
/// fewest exponents for it.
const HANDICAPS: [(usize, f64); 4] = [(32, 128.0), (12, 32.0), (3, 10.0), (0, 2.5)];
/// The least handicap where there are fewer generators than exponents, and so little to share.
const SHORT_LIST_HANDICAP: f64 = 20.0;
/// The least in fewer variables than this, where a structure would have shown in the first attempt.
const FEW_VARIABLES: usize = 30;
const FEW_VARIABLES_HANDICAP: f64 = 6.0;
/// With this many variables for each generator, the components multiply faster than the family
/// grows. That does not hold for a squarefree ideal, whose search is far quicker.
const VARIABLES_PER_GENERATOR: usize = 4;
const MANY_VARIABLES_HANDICAP: f64 = 3.0;

/// Given the work of a search in the variables of `chains`.
pub(super) fn allowance(work: f64, chains: &[Vec<Step>], ideal: &MonomialIdeal) -> u64 {
    let generators = ideal.generators().len();
    let variables = chains.len();
    let exponents: usize = chains.iter().map(Vec::len).sum();
    let applies = |&(fewest, _): &(usize, f64)| exponents >= fewest * variables;
    let by_exponents = HANDICAPS.into_iter().find(applies).map_or(1.0, |(_, handicap)| handicap);
    let handicap = if !ideal.is_squarefree() && variables >= VARIABLES_PER_GENERATOR * generators {
        MANY_VARIABLES_HANDICAP
    } else if generators < exponents {
        by_exponents.max(SHORT_LIST_HANDICAP)
    } else if variables < FEW_VARIABLES {
        by_exponents.max(FEW_VARIABLES_HANDICAP)
    } else {
        by_exponents
    };
    (work / handicap) as u64
}
