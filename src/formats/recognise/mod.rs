//! Tells what a text is.

pub(crate) mod ideal;
