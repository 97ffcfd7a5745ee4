//! Numbers that depend on random deviates.
//!
//! A *sample* has one draw of each deviate of a model. Every number is a function of those draws,
//! so a parameter has one value for all its uses.

use super::Number;
use super::deviate::{Family, Generator, Sampler};
use super::operation::{Domain, Operation};
use super::program::{Program, apply};
use super::term::Step;
use super::wide::Wide;
use crate::system::law::Repairs;
use crate::{Budget, Error, Result};

/// The work units for one draw, and for one step of a number.
const DRAW_COST: usize = 30;
const STEP_COST: usize = 15;

/// The deviates of a model. The parameters of each depend only on earlier ones.
#[derive(Default)]
pub(crate) struct Deviates(Vec<Deviate>);

enum Deviate {
    Fixed(Sampler),
    Nested { family: Family, parameters: Vec<Random> },
}

/// A number as a function of the draws.
#[derive(Debug)]
pub(crate) struct Random(pub(super) Program);

#[derive(Default)]
pub(crate) struct Sample {
    draws: Vec<f64>,
    /// The result of each step of a number.
    values: Vec<Wide>,
    /// Set when a value is moved to the nearest end of its range.
    pub is_clamped: bool,
}

impl Deviates {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Adds a deviate, and returns it as a number whose value is `mean`.
    pub fn add(
        &mut self,
        family: Family,
        parameters: &[Number],
        mean: &Number,
        budget: &Budget,
    ) -> Result<Number> {
        let at_their_means = parameters.iter().map(Number::float).collect::<Result<Vec<_>>>()?;
        let Some(sampler) = Sampler::new(family, &at_their_means) else {
            return Err(Error::input(match (family, &at_their_means[..]) {
                (Family::ErrorFactor, &[.., level]) if level <= 0.5 => {
                    format!(
                        "to draw this deviate, its confidence level must be above 0.5, but is \
                         {level}"
                    )
                }
                _ => "the parameters of this deviate are beyond the range of floats".to_owned(),
            }));
        };
        self.0.push(if parameters.iter().any(Number::varies) {
            let random = |parameter| Random::new(parameter, budget);
            Deviate::Nested {
                family,
                parameters: parameters.iter().map(random).collect::<Result<_>>()?,
            }
        } else {
            Deviate::Fixed(sampler)
        });
        Ok(mean.varying_as(Step::Draw(self.0.len() - 1)))
    }

    /// Replaces the draws of `sample`. One whose parameters fit no distribution is NaN.
    pub fn draw(&self, sample: &mut Sample, generator: &mut Generator) {
        sample.draws.clear();
        for deviate in &self.0 {
            let draw = match deviate {
                Deviate::Fixed(sampler) => sampler.draw(generator),
                Deviate::Nested { family, parameters } => {
                    let drawn: Vec<f64> = parameters.iter().map(|it| it.value(sample)).collect();
                    Sampler::new(*family, &drawn).map_or(f64::NAN, |it| it.draw(generator))
                }
            };
            sample.draws.push(draw);
        }
    }

    /// The work units of [`draw`](Self::draw).
    pub fn cost(&self) -> usize {
        let of_parameters = |deviate: &Deviate| match deviate {
            Deviate::Fixed(_) => 0,
            Deviate::Nested { parameters, .. } => parameters.iter().map(Random::cost).sum(),
        };
        self.0.iter().map(|deviate| DRAW_COST + of_parameters(deviate)).sum()
    }
}

impl Random {
    pub fn new(number: &Number, budget: &Budget) -> Result<Self> {
        Program::compile(&number.term(), Repairs::On, budget).map(Self)
    }

    /// NaN if it has none in this sample.
    pub fn value(&self, sample: &mut Sample) -> f64 {
        self.run(sample).float()
    }

    /// As the probability of a failure, and that of none.
    pub fn states(&self, sample: &mut Sample) -> [f64; 2] {
        let probability = self.run(sample);
        let probability = sample.clamp(probability, Domain::Probability);
        [probability.float(), probability.complement()]
    }

    /// The work units for one value.
    pub fn cost(&self) -> usize {
        STEP_COST * self.0.steps.len()
    }

    fn run(&self, sample: &mut Sample) -> Wide {
        sample.values.clear();
        for step in &self.0.steps {
            let value = match *step {
                Step::Draw(deviate) => sample.draws[deviate].into(),
                Step::Constant(value) => value,
                Step::Time => Wide::UNDEFINED,
                // A number that must itself be in a range, as a rate must.
                Step::Apply { operation: Operation::Require(domain, _), ref arguments }
                    if arguments[0] == arguments[1] =>
                {
                    sample.clamp(sample.values[arguments[0]], domain)
                }
                Step::Apply { operation, ref arguments } => {
                    apply(operation, arguments, &sample.values)
                }
            };
            sample.values.push(value);
        }
        sample.values.last().copied().unwrap_or(Wide::UNDEFINED)
    }
}

impl Sample {
    /// The nearest number of the domain. No positive number is nearest to 0.
    fn clamp(&mut self, number: Wide, domain: Domain) -> Wide {
        let nearest = match domain {
            Domain::Positive if number <= Wide::ZERO => return Wide::UNDEFINED,
            Domain::Probability if number > Wide::ONE => Wide::ONE,
            _ if number < Wide::ZERO => Wide::ZERO,
            _ => return number,
        };
        self.is_clamped |= (number - nearest).float().abs() > Wide::ROUNDING;
        nearest
    }
}
