//! The statements of programs other than Macaulay2: how each declares a ring and prints an ideal.

pub(super) mod calls;
pub(super) mod cocoa;
pub(super) mod latex;
pub(super) mod monos;
mod printed;
pub(super) mod singular;
