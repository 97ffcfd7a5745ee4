//! Laws: how the probabilities of a component's states change with time.
//!
//! A law gives each state's probability on its own, never as one minus the others, so that a tiny
//! one keeps its digits. All times are in one unit, which the user chooses.

mod ladder;
mod life;
mod markov;
mod model;
mod range;
#[cfg(test)]
mod tests;
mod transition;

pub(crate) use life::{Exponential, Weibull};
pub(crate) use markov::MarkovChain;
pub(crate) use model::{Fall, Law, Repairs};
pub(crate) use range::{check_positive, check_rate, check_time};
pub(crate) use transition::Transition;
