//! The mean, the spread and the quantiles of samples.

use crate::{Budget, Result};

#[derive(Clone, Debug)]
pub(crate) struct Statistics {
    pub sorted: Vec<f64>,
    pub mean: f64,
    /// With one less than the number of samples as the divisor.
    pub standard_deviation: f64,
}

impl Statistics {
    /// Of two or more numbers, which are finite and not negative.
    pub fn new(mut values: Vec<f64>, budget: &Budget) -> Result<Self> {
        budget.sort_by(&mut values, &f64::total_cmp)?;
        let count = values.len() as f64;
        let least = values[0];
        // Measuring in the range keeps the squares of tiny probabilities, and gives equal ones 0.
        let range = (values[values.len() - 1] - least).max(f64::MIN_POSITIVE);
        let scaled = values.iter().map(|value| (value - least) / range);
        let scaled_mean = scaled.clone().sum::<f64>() / count;
        let squares: f64 = scaled.map(|value| (value - scaled_mean).powi(2)).sum();
        Ok(Self {
            mean: least + range * scaled_mean,
            standard_deviation: range * (squares / (count - 1.0)).sqrt(),
            sorted: values,
        })
    }

    /// That of the mean.
    pub fn standard_error(&self) -> f64 {
        self.standard_deviation / (self.sorted.len() as f64).sqrt()
    }

    /// It is linear between two samples, with the least at 0 and the greatest at 1.
    pub fn quantile(&self, share: f64) -> f64 {
        let place = share * (self.sorted.len() - 1) as f64;
        let below = self.sorted[place.floor() as usize];
        let above = self.sorted[place.ceil() as usize];
        below + place.fract() * (above - below)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tiny_samples_keep_their_spread() {
        let values = [5.0, 1.0, 3.0].map(|value| value * 1e-200).to_vec();
        let found = Statistics::new(values, &Budget::default()).unwrap();
        let expected = [3.0, 2.0, 1.0, 2.0, 5.0];
        let [least, quartile, most] = [0.0, 0.25, 1.0].map(|share| found.quantile(share));
        let numbers = [found.mean, found.standard_deviation, least, quartile, most];
        for (number, expected) in numbers.into_iter().zip(expected) {
            assert!((number * 1e200 - expected).abs() < 1e-12, "{number:e} is not {expected}e-200");
        }
    }
}
