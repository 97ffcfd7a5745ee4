//! The Macaulay2 package's side of the library. It is no public interface.
//!
//! Crossing into Macaulay2 costs more than computing, and a handle could leak at any interrupt.
//! So each call is one [`request`] in JSON, and one [`reply`], a Macaulay2 expression. Both have
//! named fields. Systems stay compiled between calls in a [cache](crate::questions::cache), which
//! may forget them.

mod answers;
mod complexes;
mod decompositions;
mod descriptions;
mod free_modules;
mod ideals;
mod inputs;
mod jobs;
mod products;
mod raw;
mod reply;
mod request;
mod standard_pairs;
mod systems;
mod tallies;
mod theory;

pub(crate) use jobs::{Progress, poll, start};
