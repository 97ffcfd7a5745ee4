//! The ways to compile a structure.

pub(super) mod automaton;
pub(super) mod beam;
pub(super) mod chance;
mod diagram;
pub(super) mod ideal;
mod pivot;
