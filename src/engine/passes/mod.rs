//! The passes over a compiled structure.

mod backward;
mod dense;
pub(super) mod forward;
mod numerator;
pub(super) mod terms;
