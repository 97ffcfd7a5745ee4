//! Reliability: exact values, bounds, importance and signatures.
//!
//! The questions about a whole system are methods of [`System`](crate::system::System) and
//! [`Level`](crate::system::Level); this module holds their results, and the functions that take
//! an ideal.

mod bounds;
mod chance;
mod curves;
mod cut_importance;
mod enclosure;
mod estimates;
mod importance;
mod likeliest;
mod mean_time;
mod of_ideal;
mod polynomial;
mod ranking;
mod sensitivity;
mod sides;
mod signature;
mod summed;
#[cfg(test)]
mod tests;
mod truncations;
mod unlisted;
mod working_sets;

pub use bounds::{Bounds, OneSided};
pub(crate) use chance::{Case, LevelCurve};
pub use chance::{LevelChance, Performance};
pub(crate) use curves::{Scope, evenly_spaced};
pub use importance::{Importance, Measure};
pub use likeliest::LikelySet;
pub(crate) use likeliest::{Relation, likeliest};
pub use of_ideal::{chance, reliability_with};
pub(crate) use ranking::Ranking;
pub use signature::SurvivalSignature;
pub use truncations::{Side, Truncation, truncations_with};
