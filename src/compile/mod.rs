//! From a system to its circuits and diagrams. [`forms`] picks the builder for each kind of event.

mod approximation;
mod common_cause;
mod consecutive;
mod forms;
mod formula;
mod levels;
mod network;
mod non_coherent;
pub(crate) mod sets;
pub(crate) mod table;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use approximation::{Approximator, Bracket, Guide};
pub(crate) use non_coherent::Envelope;
