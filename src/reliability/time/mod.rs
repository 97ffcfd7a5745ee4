//! Systems over time: their curves, and the mean time to failure.

pub(super) mod curves;
mod mean_time;
