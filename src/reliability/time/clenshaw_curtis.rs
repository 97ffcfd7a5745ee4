//! The Clenshaw-Curtis rule of quadrature.
//!
//! Library routines ask for one value of one curve at a time, where one pass over a circuit gives
//! all levels at eight times.

use std::f64::consts::PI;

/// The rule has one more node than this.
pub(super) const ORDER: usize = 16;

/// An area, and how far off it may be.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Area {
    pub value: f64,
    pub error: f64,
}

/// Where a node lies between 0 and 1. The first and the last are the ends.
pub(super) fn place(node: usize) -> f64 {
    (1.0 - (PI * node as f64 / ORDER as f64).cos()) / 2.0
}

/// The weights on all nodes, and on every other.
pub(super) struct Rule {
    fine: Vec<f64>,
    coarse: Vec<f64>,
}

impl Rule {
    pub fn new() -> Self {
        Self { fine: weights(ORDER), coarse: weights(ORDER / 2) }
    }

    /// Under the `heights` at the nodes, where those left out at the end are 0. Its error is taken
    /// to be its distance from the rule on every other node.
    pub fn area(&self, heights: &[f64], length: f64) -> Area {
        let fine = weighted_sum(heights.iter(), &self.fine);
        let coarse = weighted_sum(heights.iter().step_by(2), &self.coarse);
        Area { value: fine * length, error: (fine - coarse).abs() * length }
    }
}

fn weighted_sum<'a>(values: impl Iterator<Item = &'a f64>, weights: &[f64]) -> f64 {
    values.zip(weights).map(|(value, weight)| value * weight).sum()
}

/// The weights of an even order, for an interval of length 1.
fn weights(order: usize) -> Vec<f64> {
    let weight = |node: usize| {
        let mut sum = 1.0;
        for frequency in (2..=order).step_by(2) {
            let count = if frequency == order { 1.0 } else { 2.0 };
            let angle = PI * (frequency * node) as f64 / order as f64;
            sum -= count * angle.cos() / (frequency * frequency - 1) as f64;
        }
        let share = if node == 0 || node == order { 0.5 } else { 1.0 };
        share * sum / order as f64
    };
    (0..=order).map(weight).collect()
}
