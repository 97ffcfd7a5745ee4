//! Structure functions as formulas with shared parts. Fault trees, sums and k-out-of-n systems
//! are formulas too.

mod compile;
mod gates;
mod modules;
mod order;
mod rounder;
mod simplify;
pub(super) mod total;

pub(crate) use gates::{Formula, Operator};
pub(crate) use modules::{Modular, Module};
pub(super) use rounder::Rounder;
