//! The ways to compile a structure.

pub(super) mod ideal;
mod pivot;
