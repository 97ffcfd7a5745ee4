//! Names each public item of the release, commit 21c7672, with its signature. The test is that
//! this compiles: if it does not, a user's program may not either. Add to it at each release.
//!
//! A plain function is coerced to a pointer. A generic one is called from a function with the
//! released bounds. A struct that users can build is built, and an enum that they can match in
//! full is matched in full, so that a new field or variant is noticed too.
#![allow(dead_code, clippy::type_complexity, clippy::extra_unused_type_parameters)]

/// Compiles only if the type has these traits.
macro_rules! implements {
    ($type:ty: $($bounds:tt)+) => {{
        fn has_bounds<T: $($bounds)+>() {}
        has_bounds::<$type>();
    }};
}

mod crosscheck;
mod depolarization;
mod formats;
mod hilbert;
mod reliability;
mod resolution;
mod root;
mod system;

use std::panic::{RefUnwindSafe, UnwindSafe};

/// The traits that a type loses in silence when its private fields change.
trait AutoTraits: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> AutoTraits for T {}
