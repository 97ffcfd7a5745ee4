//! The passes over a compiled structure.

mod backward;
mod dense;
mod forward;
mod numerator;
pub(super) mod terms;
