//! Numerators of Hilbert series.
//!
//! The Hilbert series of `R/I` is `N / prod (1 - T^deg x)`, over all variables of `R`, and `N` is
//! what these functions return, as does Macaulay2's `numerator hilbertSeries I`. The numerator
//! for the ideal itself, the `H_I` of the paper, is `1 - N`.
//!
//! An ideal is first depolarized, and its exponents are replaced by their ranks. That leaves its
//! lcm lattice as it was, and so `N` too, once the degrees are carried back.

mod cone;
mod graded;
mod graded_staircase;
mod multigraded;
mod packing;
mod staircase;
mod tally;
mod techniques;
#[cfg(test)]
mod tests;
mod trials;
mod univariate;

use crate::depolarization::Reduced;
use crate::{Budget, Grading, MonomialIdeal, Polynomial, Result};

pub use multigraded::MultigradedNumerator;
pub(crate) use packing::Source;
pub(crate) use trials::{graded_methods, graded_trials, multigraded_trials};

/// The numerator in the standard grading, in the variable `T`.
///
/// ```
/// use depolarize::{Budget, formats, hilbert};
///
/// let budget = Budget::default();
/// let ideal = formats::parse_ideal("x^2, x*y", &budget)?.ideal;
/// assert_eq!(hilbert::numerator(&ideal, &budget)?.to_string(), "1 - 2*T^2 + T^3");
/// # Ok::<(), depolarize::Error>(())
/// ```
pub fn numerator(ideal: &MonomialIdeal, budget: &Budget) -> Result<Polynomial> {
    graded_numerator(ideal, &Grading::standard(ideal.variables().len()), budget)
}

/// The numerator in any grading, in the variable `T`, or `T_0, T_1, ...` for a multigrading.
pub fn graded_numerator(
    ideal: &MonomialIdeal,
    grading: &Grading,
    budget: &Budget,
) -> Result<Polynomial> {
    grading.check_variable_count(ideal.variables().len())?;
    // For a few generators, finding the fewest variables would take longer than the numerator.
    let reduced = if ideal.generators().len() <= graded::FEW_GENERATORS {
        Reduced::undepolarized(ideal, budget)?
    } else {
        Reduced::new(ideal, budget)?
    };
    Source::Generators(&reduced.generators).numerator(&reduced.chains, grading, budget)
}

/// As [`numerator`], without depolarizing first. It exists to measure what depolarization gains.
#[doc(hidden)]
pub fn numerator_without_depolarization(
    ideal: &MonomialIdeal,
    budget: &Budget,
) -> Result<Polynomial> {
    let reduced = Reduced::undepolarized(ideal, budget)?;
    let grading = Grading::standard(ideal.variables().len());
    Source::Generators(&reduced.generators).numerator(&reduced.chains, &grading, budget)
}

/// The numerator in the fine multigrading, in the ring's own variables.
pub fn multigraded_numerator(
    ideal: &MonomialIdeal,
    budget: &Budget,
) -> Result<MultigradedNumerator> {
    MultigradedNumerator::new(ideal, budget)
}
