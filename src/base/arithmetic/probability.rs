//! The two types in which a caller can ask for a probability.

use num_rational::BigRational;
use num_traits::Signed;

use super::exact;
use super::floating::{Floating, Lanes};
use super::pass::Pass;
use crate::base::rational::to_float;
use crate::{Budget, Distribution, Result};

/// The type of a computed probability: `f64`, or [`BigRational`] for exact results.
pub trait Probability: Evaluate + Signed + Clone + PartialOrd + Send + Sync {}

impl Probability for f64 {}
impl Probability for BigRational {}

/// Keeps [`Probability`] closed, and its machinery out of the public interface.
pub trait Evaluate: Sized {
    /// Whether subtraction loses nothing.
    const IS_EXACT: bool;

    /// Runs `pass`, whose results are probabilities of events of independent `components`.
    fn evaluate(
        pass: &impl Pass,
        components: &[Distribution],
        budget: &Budget,
    ) -> Result<Vec<Self>>;

    /// The same for each of several lists of components.
    fn evaluate_each(
        pass: &impl Pass,
        cases: &[Vec<Distribution>],
        budget: &Budget,
    ) -> Result<Vec<Vec<Self>>> {
        cases.iter().map(|case| Self::evaluate(pass, case, budget)).collect()
    }

    /// The nearest number of this type.
    fn from_rational(number: &BigRational) -> Self;

    /// The nearest `f64`.
    fn to_float(&self) -> f64;

    /// The same number, exactly.
    fn to_rational(&self) -> BigRational;
}

impl Evaluate for f64 {
    const IS_EXACT: bool = false;

    fn evaluate(
        pass: &impl Pass,
        components: &[Distribution],
        budget: &Budget,
    ) -> Result<Vec<f64>> {
        let inputs: Vec<f64> =
            pass.inputs().iter().map(|input| input.rounded(components)).collect();
        let results = pass.run(&Floating, &inputs, budget)?;
        Ok(results.into_iter().map(|probability| probability.min(1.0)).collect())
    }

    /// Batches of cases go to the threads, and each batch is one pass.
    fn evaluate_each(
        pass: &impl Pass,
        cases: &[Vec<Distribution>],
        budget: &Budget,
    ) -> Result<Vec<Vec<f64>>> {
        if let [only] = cases {
            return Ok(vec![Self::evaluate(pass, only, budget)?]);
        }
        let batches: Vec<_> = cases.chunks(Lanes::WIDTH).collect();
        let run = |batch: usize, budget: &Budget| in_lanes(pass, batches[batch], budget);
        Ok(budget.map_in_parallel(batches.len(), run)?.concat())
    }

    fn from_rational(number: &BigRational) -> f64 {
        to_float(number)
    }

    fn to_float(&self) -> f64 {
        *self
    }

    fn to_rational(&self) -> BigRational {
        BigRational::from_float(*self).unwrap_or_default()
    }
}

fn in_lanes(
    pass: &impl Pass,
    cases: &[Vec<Distribution>],
    budget: &Budget,
) -> Result<Vec<Vec<f64>>> {
    let mut inputs = budget.filled([0.0; Lanes::WIDTH], pass.inputs().len())?;
    for (lanes, input) in inputs.iter_mut().zip(pass.inputs()) {
        for (lane, case) in lanes.iter_mut().zip(cases) {
            *lane = input.rounded(case);
        }
    }
    let results = pass.run(&Lanes, &inputs, budget)?;
    let of_case = |lane: usize| results.iter().map(|lanes| lanes[lane].min(1.0)).collect();
    Ok((0..cases.len()).map(of_case).collect())
}

impl Evaluate for BigRational {
    const IS_EXACT: bool = true;

    fn evaluate(
        pass: &impl Pass,
        components: &[Distribution],
        budget: &Budget,
    ) -> Result<Vec<Self>> {
        exact::evaluate(pass, components, budget)
    }

    fn from_rational(number: &BigRational) -> Self {
        number.clone()
    }

    fn to_float(&self) -> f64 {
        to_float(self)
    }

    fn to_rational(&self) -> BigRational {
        self.clone()
    }
}
