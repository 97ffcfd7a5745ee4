//! Frequencies that cancel in floating point, by the same pass with more and more places.
//!
//! Each attempt serves all levels at once, so its cost does not grow with those that need it.

use num_rational::BigRational;
use num_traits::Zero;

use crate::base::arithmetic::{
    Arithmetic, Difference, Differences, ExactInputs, Pass, Tangent, Tangents,
};
use crate::engine::Circuit;
use crate::system::SteadyState;
use crate::{Budget, Result};

/// A product of tangents rounds five times, and an error in a value enters the gain and the loss.
const ROUNDINGS_PER_PRODUCT: usize = 16;
/// The work units for one fall's share.
const SHARE_COST: usize = 1000;

struct Crossings<'a> {
    circuit: &'a Circuit,
    values: ExactInputs,
    steady: &'a SteadyState,
    /// The frequency of all falls together. In parts of it, no rate of change passes 1.
    total: BigRational,
    cuts: &'a [usize],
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
    let mut results = vec![0.0; cuts.len()];
    if cuts.is_empty() || total == 0.0 {
        return Ok(results);
    }
    let values = ExactInputs::new(circuit.inputs(), &steady.distributions, budget)?;
    let crossings = Crossings { circuit, values, steady, total: exactly(total), cuts, budget };
    crossings.refine((0..cuts.len()).collect(), &mut results, budget)?;
    Ok(results)
}

/// Frequencies are finite.
fn exactly(frequency: f64) -> BigRational {
    BigRational::from_float(frequency).unwrap_or_else(BigRational::zero)
}

impl Differences for Crossings<'_> {
    fn evaluate<A: Arithmetic>(
        &self,
        wanted: &[usize],
        arithmetic: &A,
        convert: impl Fn(&BigRational) -> Option<A::Number>,
    ) -> Result<Option<Vec<Difference<A::Number>>>> {
        let Some(inputs) = self.inputs(arithmetic, convert)? else { return Ok(None) };
        let tangents = Tangents(arithmetic);
        let sums = tangents.running_sums(self.circuit.run(&tangents, &inputs, self.budget)?);
        let difference = |&at: &usize| {
            let Tangent { gain, loss, .. } = sums[self.cuts[at]].clone();
            Difference { plus: gain, minus: loss }
        };
        Ok(Some(wanted.iter().map(difference).collect()))
    }

    fn roundings(&self) -> usize {
        let falls: usize = self.steady.falls.iter().map(Vec::len).sum();
        ROUNDINGS_PER_PRODUCT * (self.circuit.products() + self.circuit.inputs().len() + falls)
    }

    fn unit(&self) -> BigRational {
        self.total.clone()
    }
}

impl Crossings<'_> {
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
