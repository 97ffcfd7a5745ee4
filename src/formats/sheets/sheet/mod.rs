//! Rows of cells.

pub(crate) mod words;
