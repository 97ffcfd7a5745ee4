//! The reliability of an ideal, without a system around it.

use super::bounds::truncations;
use crate::base::probability::check_component_count;
use crate::engine::{Counting, Evaluation};
use crate::ideal::monomial::dense;
use crate::{
    BigRational, Budget, Chance, Distribution, MonomialIdeal, Power, Probability, Result, hilbert,
};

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
    match Evaluation::of_ideal(ideal, Counting::Upwards, components, budget)? {
        Evaluation::Circuit(circuit) => circuit.chance(components, budget),
        Evaluation::Chance(chance) => Ok(chance),
    }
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
    let subtract = |monomial: &[Power], coefficient: i64| {
        if !monomial.is_empty() {
            budget.check()?;
            let states = dense(monomial, ideal.variables().len());
            let coefficient = T::from_rational(&BigRational::from_integer(coefficient.into()));
            reliability =
                reliability.clone() - coefficient * truncations::ask(&mut joint, &states)?;
        }
        Ok(())
    };
    hilbert::multigraded_numerator(ideal, budget)?.for_each_term(budget, subtract)?;
    Ok(reliability)
}
