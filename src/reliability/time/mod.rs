//! Systems over time: their curves, their outages, and the mean time to failure.

mod clenshaw_curtis;
pub(super) mod curves;
mod frequency;
mod mean_time;
