//! Structure functions as formulas with shared parts. Fault trees, sums and k-out-of-n systems
//! are formulas too.

mod as_total;
mod compile;
mod context;
mod marks;
mod modules;
mod order;
mod race;
mod rounder;
mod search;
mod sharing;
mod simplify;
mod sweep;
#[cfg(test)]
mod tests;
pub(super) mod total;

pub(super) use rounder::Rounder;
