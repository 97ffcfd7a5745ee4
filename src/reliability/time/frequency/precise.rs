//! Frequencies that cancel in floating point, by the same pass with more and more places.
//!
//! Each attempt serves all levels at once, so its cost does not grow with those that need it.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use crate::base::arithmetic::{Arithmetic, ExactInputs, Fixed, Modulo, Pass, Tangent, Tangents};
use crate::base::rational::to_float;
use crate::engine::Circuit;
use crate::system::SteadyState;
use crate::{Budget, Result};

/// A frequency in fixed point is accepted with this many right bits.
const WANTED_BITS: usize = 40;
/// The limbs of the successive attempts. The last has more places than the least `f64`.
const NARROW: usize = 3;
const WIDE: usize = 7;
const WIDEST: usize = 19;
/// A product of tangents rounds five times, and an error in a value enters the gain and the loss.
const ROUNDINGS_PER_PRODUCT: usize = 16;
/// The work units for one fall's share.
const SHARE_COST: usize = 1000;

struct Attempts<'a> {
    circuit: &'a Circuit,
    values: ExactInputs,
    steady: &'a SteadyState,
    /// The frequency of all falls together. In parts of it, no rate of change passes 1.
    total: BigRational,
    cuts: &'a [usize],
    results: Vec<f64>,
    /// The places of the results that do not have their digits yet.
    pending: Vec<usize>,
    budget: &'a Budget,
}

/// For each of `cuts`, how often a multilinear circuit enters so many of its lowest outcomes.
pub(super) fn crossings(
    circuit: &Circuit,
    cuts: &[usize],
    steady: &SteadyState,
    budget: &Budget,
) -> Result<Vec<f64>> {
    let total: f64 = steady.falls.iter().flatten().map(|fall| fall.frequency).sum();
    let results = vec![0.0; cuts.len()];
    if cuts.is_empty() || total == 0.0 {
        return Ok(results);
    }
    let mut attempts = Attempts {
        circuit,
        values: ExactInputs::new(circuit.inputs(), &steady.distributions, budget)?,
        steady,
        total: exactly(total),
        cuts,
        results,
        pending: (0..cuts.len()).collect(),
        budget,
    };
    attempts.in_fixed_point::<NARROW>()?;
    attempts.find_zeros()?;
    attempts.in_fixed_point::<WIDE>()?;
    attempts.in_fixed_point::<WIDEST>()?;
    Ok(attempts.results)
}

/// Frequencies are finite.
fn exactly(frequency: f64) -> BigRational {
    BigRational::from_float(frequency).unwrap_or_else(BigRational::zero)
}

impl Attempts<'_> {
    /// What even the widest attempt cannot tell from its error stays 0.
    fn in_fixed_point<const LIMBS: usize>(&mut self) -> Result<()> {
        if self.pending.is_empty() {
            return Ok(());
        }
        let Some(sums) = self.running_sums(&Fixed::<LIMBS>, |it| Some(Fixed::of(it)))? else {
            return Ok(());
        };
        let falls: usize = self.steady.falls.iter().map(Vec::len).sum();
        let products = self.circuit.products() + self.circuit.inputs().len() + falls;
        let error = BigInt::from(ROUNDINGS_PER_PRODUCT * products * Fixed::<LIMBS>::PRODUCT_ERROR);
        let least = if LIMBS == WIDEST { error } else { error << WANTED_BITS };
        let denominator = self.total.denom() << Fixed::<LIMBS>::PLACES;
        for at in std::mem::take(&mut self.pending) {
            self.budget.spend(SHARE_COST)?;
            let Tangent { gain, loss, .. } = &sums[self.cuts[at]];
            let units = BigInt::from(Fixed::units(gain)) - BigInt::from(Fixed::units(loss));
            if units < least {
                self.pending.push(at);
                continue;
            }
            let frequency = BigRational::new_raw(units * self.total.numer(), denominator.clone());
            self.results[at] = to_float(&frequency);
        }
        Ok(())
    }

    /// A frequency of 0, as of a level that only fixed probabilities decide, would take every
    /// attempt. One that is too small for the first and vanishes modulo a 63-bit prime is taken
    /// as 0.
    fn find_zeros(&mut self) -> Result<()> {
        if self.pending.is_empty() {
            return Ok(());
        }
        for field in Modulo::primes() {
            if let Some(sums) = self.running_sums(&field, |it| field.residue(it))? {
                self.pending.retain(|&at| sums[self.cuts[at]].gain != sums[self.cuts[at]].loss);
                break;
            }
        }
        Ok(())
    }

    /// The tangents of the lowest 0, 1, 2, ... outcomes, unless `convert` refuses a number.
    fn running_sums<A: Arithmetic>(
        &self,
        arithmetic: &A,
        convert: impl Fn(&BigRational) -> Option<A::Number>,
    ) -> Result<Option<Vec<Tangent<A::Number>>>> {
        let Some(inputs) = self.inputs(arithmetic, convert)? else { return Ok(None) };
        let tangents = Tangents(arithmetic);
        let mut sums = vec![tangents.zero()];
        for mut sum in self.circuit.run(&tangents, &inputs, self.budget)? {
            tangents.add(&mut sum, &sums[sums.len() - 1]);
            sums.push(sum);
        }
        Ok(Some(sums))
    }

    fn inputs<A: Arithmetic>(
        &self,
        arithmetic: &A,
        convert: impl Fn(&BigRational) -> Option<A::Number>,
    ) -> Result<Option<Vec<Tangent<A::Number>>>> {
        let Some(values) = self.values.convert(&convert, self.budget)? else { return Ok(None) };
        let mut inputs = Vec::with_capacity(values.len());
        for (input, value) in self.circuit.inputs().iter().zip(values) {
            let mut tangent = Tangent { value, ..Tangents(arithmetic).zero() };
            let is_in_event = |state: usize| input.event.contains(&(state as u64));
            for fall in &self.steady.falls[input.component as usize] {
                self.budget.spend(1)?;
                let rate = match (is_in_event(fall.from), is_in_event(fall.to)) {
                    (false, true) => &mut tangent.gain,
                    (true, false) => &mut tangent.loss,
                    _ => continue,
                };
                self.budget.spend(SHARE_COST)?;
                let Some(share) = convert(&(exactly(fall.frequency) / &self.total)) else {
                    return Ok(None);
                };
                arithmetic.add(rate, &share);
            }
            inputs.push(tangent);
        }
        Ok(Some(inputs))
    }
}
