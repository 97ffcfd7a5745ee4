//! Each question as a typed request with a serializable answer.
//!
//! A request has a named field for each option, and its default is the product's default. It makes
//! its own checks. An answer serializes to the command's JSON. So the command, the C interface and
//! the Macaulay2 package only fill in a request and present its answer.

pub(crate) mod cache;
pub mod ideals;
mod number;
mod polynomial;
mod resolution_kind;
mod streamed;
pub mod systems;

use serde::Serialize;

use crate::{Budget, Result};

pub use number::{Exact, Number};
pub use resolution_kind::ResolutionKind;

/// A question about a `Subject`, which is an ideal with its ring, or a system.
pub trait Question<Subject> {
    /// What the question yields.
    type Answer: Serialize;

    /// Checks the request, and answers it.
    fn answer(&self, subject: &Subject, budget: &Budget) -> Result<Self::Answer>;
}
