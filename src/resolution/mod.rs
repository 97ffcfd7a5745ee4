//! The resolution module.
