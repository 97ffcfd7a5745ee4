//! Reliability: exact values, bounds, importance and signatures.
//!
//! The questions about a whole system are methods of [`System`](crate::system::System) and
//! [`Level`](crate::system::Level); this module holds their results, and the functions that take
//! an ideal.

mod bounds;
mod chance;
mod demand;
mod enclosure;
mod importance;
mod likeliest;
mod of_ideal;
mod polynomial;
mod sequences;
mod signature;
#[cfg(test)]
mod tests;
mod time;
mod uncertainty;

pub use bounds::truncations::{Side, Truncation, truncations_with};
pub use bounds::{Bounds, OneSided};
pub(crate) use chance::{Case, LevelCurve};
pub use chance::{LevelChance, Performance};
pub(crate) use demand::unserved;
pub use importance::{Importance, Measure};
pub use likeliest::LikelySet;
pub(crate) use likeliest::{Relation, likeliest};
pub use of_ideal::{chance, reliability_with};
pub use signature::SurvivalSignature;
pub(crate) use time::curves::{Scope, evenly_spaced};
pub(crate) use uncertainty::{Samples, Statistics, Trouble};
