//! Systems over time: their curves, means and outages, and the mean time to failure.

mod average;
mod clenshaw_curtis;
pub(super) mod curves;
mod frequency;
mod mean_time;
mod pieces;
