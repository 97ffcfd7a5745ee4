//! The engine: compile a structure once into a shared graph, then answer by passes over it.

mod builders;
pub(crate) mod diagram;
mod gates;
mod passes;

pub(crate) use builders::ideal::Builder;
pub(crate) use gates::{Chains, Gates};
pub(crate) use passes::numerator::{product, sum};
