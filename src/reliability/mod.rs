//! The reliability module.
