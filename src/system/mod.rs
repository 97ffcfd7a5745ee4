//! Multi-state systems: components, and a structure function that never falls as they improve,
//! unless it is that of a fault tree with negated events.
//!
//! A [`System`] is read by [`formats`](crate::formats) or made from an ideal. Each of its
//! [`Level`]s is the event that it performs at least that well, and stands for a monomial ideal.
//!
//! ```
//! use depolarize::{Budget, formats};
//!
//! let text = "
//!     [[component]]
//!     name = 'pump'
//!     count = 3
//!     probabilities = 0.9
//!
//!     [structure]
//!     kind = 'k-out-of-n'
//!     k = 2";
//! let budget = Budget::default();
//! let level = formats::parse_system(text, &budget)?.level(None, &budget)?;
//! assert_eq!(level.chance::<depolarize::BigRational>(&budget)?.reliability.to_string(), "243/250");
//! assert_eq!(level.paths(&budget)?.count(&budget)?, 3u8.into());
//! # Ok::<(), depolarize::Error>(())
//! ```

mod compiled;
mod component;
pub(crate) mod expression;
pub(crate) mod fault_tree;
pub(crate) mod formula;
pub(crate) mod law;
mod level;
mod links;
mod model;
mod namer;
pub(crate) mod network;
pub(crate) mod quantity;
pub(crate) mod sequences;
mod structure;
mod time;

pub(crate) use compiled::{Compiled, Forms, Modular, Module};
pub use component::Component;
pub(crate) use component::{check_distributions, distributions, tops};
pub use level::Level;
pub use links::Link;
pub(crate) use links::check_network_size;
pub use model::System;
pub(crate) use namer::Namer;
pub(crate) use structure::{Event, NonCoherent, Structure, Term, WeightedSum};
pub(crate) use time::{Moment, NO_LAWS, SteadyState, UNUSED_MISSION_TIME};

pub use crate::compile::sets::{Requirement, StateSets};
