//! A value that is computed when first needed, and then shared between threads.

use std::sync::OnceLock;

use crate::Result;

/// A failure, such as a budget that ran out, is not kept, so a later call may try again. Threads
/// that come at the same time each compute, since none may wait on another's budget.
pub(crate) struct Cached<T>(OnceLock<T>);

impl<T> Default for Cached<T> {
    fn default() -> Self {
        Self(OnceLock::new())
    }
}

impl<T> Cached<T> {
    pub fn get_or(&self, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
        if let Some(value) = self.0.get() {
            return Ok(value);
        }
        let value = compute()?;
        Ok(self.0.get_or_init(|| value))
    }

    /// The value, if it has been computed.
    pub fn get(&self) -> Option<&T> {
        self.0.get()
    }
}
