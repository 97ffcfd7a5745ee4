//! The distributions of random deviates.

use std::f64::consts::SQRT_2;

use rand::RngExt;
use rand::distr::weighted::WeightedIndex;
use rand::rngs::Xoshiro256PlusPlus;
use rand_distr::{Beta, Gamma, LogNormal, Normal, Uniform};
use statrs::function::erf::erfc_inv;

/// Its numbers are the same on every platform.
pub(crate) type Generator = Xoshiro256PlusPlus;

/// A kind of distribution, by what its parameters are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Family {
    /// The lower and the upper bound.
    Uniform,
    /// The mean and the standard deviation.
    Normal,
    /// Those of the logarithm.
    LogNormal,
    /// A lognormal distribution's mean, its error factor, and the confidence level of that.
    ErrorFactor,
    /// The shape and the scale.
    Gamma,
    /// The two shapes.
    Beta,
    /// The lowest bound, and then the upper bound and the weight of each bin.
    Histogram,
}

pub(super) enum Sampler {
    Uniform(Uniform<f64>),
    Normal(Normal<f64>),
    LogNormal(LogNormal<f64>),
    Gamma(Gamma<f64>),
    Beta(Beta<f64>),
    Histogram { choice: WeightedIndex<f64>, bins: Vec<Uniform<f64>> },
}

impl Sampler {
    /// `None` if no distribution of the family has these parameters.
    pub fn new(family: Family, parameters: &[f64]) -> Option<Self> {
        if !parameters.iter().all(|parameter| parameter.is_finite()) {
            return None;
        }
        match (family, parameters) {
            (Family::Uniform, &[lower, upper]) => {
                Uniform::new_inclusive(lower, upper).ok().map(Self::Uniform)
            }
            (Family::Normal, &[mean, deviation]) if deviation >= 0.0 => {
                Normal::new(mean, deviation).ok().map(Self::Normal)
            }
            (Family::LogNormal, &[location, deviation]) if deviation >= 0.0 => {
                LogNormal::new(location, deviation).ok().map(Self::LogNormal)
            }
            (Family::ErrorFactor, &[mean, factor, level]) if 0.5 < level && level < 1.0 => {
                // The error factor is the quantile at the level, over the median.
                let normal_quantile = -SQRT_2 * erfc_inv(2.0 * level);
                let deviation = factor.ln() / normal_quantile;
                Self::new(Family::LogNormal, &[mean.ln() - deviation.powi(2) / 2.0, deviation])
            }
            (Family::Gamma, &[shape, scale]) => Gamma::new(shape, scale).ok().map(Self::Gamma),
            (Family::Beta, &[alpha, beta]) => Beta::new(alpha, beta).ok().map(Self::Beta),
            (Family::Histogram, &[lowest, ref bins @ ..]) => {
                Self::histogram(lowest, bins.as_chunks().0)
            }
            _ => None,
        }
    }

    fn histogram(mut lower: f64, given: &[[f64; 2]]) -> Option<Self> {
        let choice = WeightedIndex::new(given.iter().map(|&[_, weight]| weight)).ok()?;
        let mut bins = Vec::new();
        for &[upper, _] in given {
            bins.push(Uniform::new_inclusive(lower, upper).ok()?);
            lower = upper;
        }
        Some(Self::Histogram { choice, bins })
    }

    pub fn draw(&self, generator: &mut Generator) -> f64 {
        match self {
            Self::Uniform(distribution) => generator.sample(distribution),
            Self::Normal(distribution) => generator.sample(distribution),
            Self::LogNormal(distribution) => generator.sample(distribution),
            Self::Gamma(distribution) => generator.sample(distribution),
            Self::Beta(distribution) => generator.sample(distribution),
            Self::Histogram { choice, bins } => {
                let bin = generator.sample(choice);
                generator.sample(bins[bin])
            }
        }
    }
}
