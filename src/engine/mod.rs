//! The engine: compile a structure once, and answer each question by a pass over it.
//!
//! Several [`builders`] make one compiled form, the [`Circuit`]. It holds no probabilities: they
//! are an argument of the [`passes`], which are generic in their numbers. Ordered decision
//! [`diagram`]s are one of the builders, and also serve the questions that need `and` and `or`.

mod bdd;
mod builders;
mod circuit;
pub(crate) mod diagram;
mod gates;
mod multi_valued;
mod passes;
pub(crate) mod pivot;
mod shape;

pub(crate) use bdd::Bdd;
pub(crate) use builders::automaton::{Automaton, Next};
pub(crate) use builders::beam::{Beam, Prunable, Pruner, UNKNOWN};
pub(crate) use builders::chance::Evaluation;
pub(crate) use builders::ideal::Builder;
pub(crate) use circuit::{Circuit, Counting, Subcircuit};
pub(crate) use gates::{Chains, Gates};
pub(crate) use multi_valued::MultiValued;
pub(crate) use passes::forward::Misses;
pub(crate) use passes::terms::{product, sum};
pub(crate) use shape::Shape;
