//! Fault trees: gates of failures, which may negate, and the systems that they come to.
//!
//! The system works while the top event does not occur, so each gate becomes its dual: `or` of
//! failures is `and` of working components.

mod common_cause;
mod logic;
mod switches;
mod tops;

pub(crate) use common_cause::{FactorModel, Group};
pub(crate) use logic::{FaultTree, Literal, Negated};
pub(crate) use switches::Switch;
pub(crate) use tops::Top;
