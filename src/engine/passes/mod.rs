//! The passes over a compiled structure.

mod dense;
pub(super) mod numerator;
mod probability;
