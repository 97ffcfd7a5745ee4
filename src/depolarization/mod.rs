//! Support posets and depolarizations.

mod chains;
mod reduced;

pub(crate) use reduced::{Reduced, Step};
