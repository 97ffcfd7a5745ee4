//! What the samples in one stretch of time say about a level.

use crate::Chance;
use crate::reliability::time::clenshaw_curtis::{ORDER, Rule, place};

#[derive(Clone, Copy, Default)]
pub(super) struct Summary {
    /// The areas under the availability and the unavailability.
    pub up_time: f64,
    pub down_time: f64,
    /// How far off the smaller of them may be.
    pub error: f64,
    /// The highest unavailability among the samples.
    pub peak: f64,
    /// How high it may be between them.
    pub ceiling: f64,
}

impl Summary {
    /// From the chances at the rule's nodes.
    pub fn of(chances: &[Chance<f64>], length: f64, rule: &Rule) -> Self {
        let ups: Vec<f64> = chances.iter().map(|chance| chance.reliability).collect();
        let downs: Vec<f64> = chances.iter().map(|chance| chance.unreliability).collect();
        let up = rule.area(&ups, length);
        let down = rule.area(&downs, length);
        let highest = (0..=ORDER).max_by(|&one, &other| downs[one].total_cmp(&downs[other]));
        let highest = highest.unwrap_or(0);
        Self {
            up_time: up.value,
            down_time: down.value,
            error: if up.value < down.value { up.error } else { down.error },
            peak: downs[highest],
            ceiling: (downs[highest] + overshoot(&downs, highest)).min(1.0),
        }
    }

    /// That of two stretches together.
    pub fn with(self, other: &Self) -> Self {
        Self {
            up_time: self.up_time + other.up_time,
            down_time: self.down_time + other.down_time,
            error: self.error + other.error,
            peak: self.peak.max(other.peak),
            ceiling: self.ceiling.max(other.ceiling),
        }
    }

    pub fn rarer_time(&self) -> f64 {
        self.up_time.min(self.down_time)
    }
}

/// How far a curve may rise above its highest node, by the parabola through the three nearest.
/// If that has its top among them, this is at least four times what it rises.
fn overshoot(heights: &[f64], highest: usize) -> f64 {
    let middle = highest.clamp(1, ORDER - 1);
    let gaps = [middle - 1, middle].map(|node| place(node + 1) - place(node));
    let slopes =
        [0, 1].map(|side| (heights[middle + side] - heights[middle + side - 1]) / gaps[side]);
    let bend = (slopes[0] - slopes[1]) / (gaps[0] + gaps[1]);
    let rises_at_first = slopes[0] + bend * gaps[0] > 0.0;
    let falls_at_last = slopes[1] - bend * gaps[1] < 0.0;
    if rises_at_first && falls_at_last { bend * gaps[0].max(gaps[1]).powi(2) } else { 0.0 }
}
