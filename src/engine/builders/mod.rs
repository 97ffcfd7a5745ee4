//! The ways to compile a structure.

pub(super) mod automaton;
mod diagram;
pub(super) mod ideal;
mod pivot;
