//! Each question as a typed request with a serializable answer.
//!
//! A request has a named field for each option, and its default is the product's default. It makes
//! its own checks. An answer serializes to the command's JSON. So the command, the C interface and
//! the Macaulay2 package only fill in a request and present its answer. [`ask`] takes any question
//! as JSON.

mod ask;
pub(crate) mod cache;
#[doc(hidden)]
pub mod command;
pub mod ideals;
#[doc(hidden)]
pub mod list;
mod number;
mod polynomial;
mod prelude;
pub(crate) mod probabilities;
mod resolution_kind;
pub(crate) mod serialize;
pub mod systems;
pub(crate) mod theory;

use serde::Serialize;

use crate::{Budget, Result};

pub use ask::ask;
pub(crate) use number::Real;
pub use number::{Exact, Number};
pub use resolution_kind::ResolutionKind;

/// A question about a `Subject`, which is an ideal with its ring, or a system.
pub trait Question<Subject> {
    /// What the question yields.
    type Answer: Serialize;

    /// Checks the request, and answers it.
    fn answer(&self, subject: &Subject, budget: &Budget) -> Result<Self::Answer>;
}
