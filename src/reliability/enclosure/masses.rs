//! From a circuit to enclosures, with no error unaccounted for.
//!
//! A pass has no subtraction, so in fixed point that rounds down it gives each outcome no more than
//! its probability. The outcomes that prove an event then bound it from below, and those that refute
//! it bound it from above. Whatever rounding lost, or the circuit gave up, lies in between.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::findings::Enclosure;
use crate::base::arithmetic::{ExactInputs, Fixed, Pass};
use crate::base::interval::Interval;
use crate::compile::Bracket;
use crate::engine::Circuit;
use crate::{Budget, Distribution, Result};

/// An upper bound needs this many bits above the last place: 53 of its own, and the rest for the
/// errors of a long pass.
const SPARE_BITS: i32 = 88;
/// The work units for the rational arithmetic of one level.
const LEVEL_COST: usize = 4000;

/// A circuit, and what each of its outcomes proves.
pub(super) struct Evidence<'a> {
    pub circuit: &'a Circuit,
    pub brackets: &'a [Bracket],
}

impl Evidence<'_> {
    /// For each of the positive `levels`, in increasing order, the event that the value reaches it.
    pub fn enclose(
        &self,
        levels: &[BigRational],
        components: &[Distribution],
        budget: &Budget,
    ) -> Result<Vec<Enclosure>> {
        let inputs = ExactInputs::new(self.circuit.inputs(), components, budget)?;
        let has_digits = |found: &[Enclosure], places: usize| {
            let least = f64::from(SPARE_BITS - places as i32).exp2();
            found.iter().all(|it| it.reliability.upper.min(it.unreliability.upper) >= least)
        };
        let found = self.enclose_in::<3>(levels, &inputs, budget)?;
        if has_digits(&found, Fixed::<3>::PLACES) {
            return Ok(found);
        }
        let found = self.enclose_in::<6>(levels, &inputs, budget)?;
        if has_digits(&found, Fixed::<6>::PLACES) {
            return Ok(found);
        }
        // Enough for the least positive `f64`.
        self.enclose_in::<20>(levels, &inputs, budget)
    }

    fn enclose_in<const LIMBS: usize>(
        &self,
        levels: &[BigRational],
        inputs: &ExactInputs,
        budget: &Budget,
    ) -> Result<Vec<Enclosure>> {
        let inputs = inputs.convert(|input| Some(Fixed::<LIMBS>::of(input)), budget)?;
        let masses = self.circuit.run(&Fixed::<LIMBS>, &inputs.unwrap_or_default(), budget)?;
        // By the number of levels that an outcome surely reaches, and that it may reach.
        let mut surely = vec![BigUint::ZERO; levels.len() + 1];
        let mut possibly = surely.clone();
        let reached_by = |value: &BigRational| levels.partition_point(|level| level <= value);
        for (bracket, mass) in self.brackets.iter().zip(&masses) {
            budget.spend(LEVEL_COST)?;
            let mass = Fixed::units(mass);
            surely[reached_by(&bracket.least)] += &mass;
            possibly[bracket.most.as_ref().map_or(levels.len(), reached_by)] += mass;
        }
        let one = BigUint::from(1u8) << Fixed::<LIMBS>::PLACES;
        let around = |units: BigUint| {
            Interval::around(&BigRational::new_raw(units.into(), BigInt::from(one.clone())))
        };
        let between = |proved: &BigUint, refuted: &BigUint| Interval {
            lower: around(proved.clone()).lower,
            upper: around(&one - refuted).upper,
        };
        let mut works: BigUint = surely.iter().sum();
        let mut fails = BigUint::ZERO;
        let mut enclosures = Vec::new();
        for at in 0..levels.len() {
            budget.spend(LEVEL_COST)?;
            works -= &surely[at];
            fails += &possibly[at];
            let reliability = between(&works, &fails);
            let unreliability = between(&fails, &works);
            enclosures.push(Enclosure { reliability, unreliability });
        }
        Ok(enclosures)
    }
}
