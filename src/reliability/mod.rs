//! Reliability: exact values, bounds, importance and signatures.
//!
//! The questions about a whole system are methods of [`System`](crate::system::System) and
//! [`Level`](crate::system::Level); this module holds their results, and the functions that take
//! an ideal.

mod bounds;
mod chance;
mod conditional;
mod cut_importance;
mod importance;
mod outcomes;
mod polynomial;
mod signature;
#[cfg(test)]
mod tests;
mod truncations;

use crate::base::probability::check_component_count;
use crate::depolarization::Reduced;
use crate::ideal::monomial::dense;
use crate::{
    BigRational, Budget, Chance, Distribution, MonomialIdeal, Probability, Result, hilbert,
};

pub use bounds::{Bounds, OneSided};
pub use chance::{LevelChance, Performance};
pub use importance::Importance;
pub use signature::SurvivalSignature;
pub use truncations::{Side, Truncation, truncations_with};

/// The chance that the state of independent components, one for each variable, lies in `ideal`.
///
/// ```
/// use depolarize::{BigRational, Budget, Distribution, formats, reliability};
///
/// let budget = Budget::default();
/// let ideal = formats::parse_ideal("x^2, x*y, y^2", &budget)?.ideal;
/// let components = vec![Distribution::parse(["0.1", "0.1", "0.8"])?; 2];
/// let chance = reliability::chance::<BigRational>(&ideal, &components, &budget)?;
/// assert_eq!(chance.reliability.to_string(), "97/100");
/// # Ok::<(), depolarize::Error>(())
/// ```
pub fn chance<T: Probability>(
    ideal: &MonomialIdeal,
    components: &[Distribution],
    budget: &Budget,
) -> Result<Chance<T>> {
    check_component_count(components, ideal.variables().len())?;
    let reduced = Reduced::new(ideal, budget)?;
    crate::engine::Gates::compile(&reduced.generators, &reduced.heights(), budget)?.chance(
        &reduced.chains,
        components,
        budget,
    )
}

/// The reliability for dependent components. `joint` gives the probability that every component
/// is at least in the given state, and is called once for each term of the multigraded numerator.
///
/// The terms alternate in sign, so in floating point the error is absolute, not relative.
pub fn reliability_with<T: Probability>(
    ideal: &MonomialIdeal,
    mut joint: impl FnMut(&[u32]) -> Result<T>,
    budget: &Budget,
) -> Result<T> {
    let mut reliability = if ideal.is_unit() { T::one() } else { T::zero() };
    hilbert::multigraded_numerator(ideal, budget)?.for_each_term(
        budget,
        |monomial, coefficient| {
            if !monomial.is_empty() {
                budget.check()?;
                let probability =
                    truncations::ask(&mut joint, &dense(monomial, ideal.variables().len()))?;
                reliability = reliability.clone()
                    - T::from_rational(&BigRational::from_integer(coefficient.into()))
                        * probability;
            }
            Ok(())
        },
    )?;
    Ok(reliability)
}
