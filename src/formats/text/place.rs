//! Values that remember where their file states them.

use crate::{Error, Result};

/// A place in a file: a key's value, a cell, or an element.
pub(crate) trait Place: Copy {
    /// Points an error at this place.
    fn blame(self, error: Error) -> Error;

    fn locate<T>(self, result: Result<T>) -> Result<T> {
        result.map_err(|error| self.blame(error))
    }

    fn refuse<T>(self, message: impl Into<String>) -> Result<T> {
        Err(self.blame(Error::input(message)))
    }

    /// A value that stands here.
    fn states<T>(self, value: T) -> Stated<T, Self> {
        Stated { value, place: self }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Stated<T, P> {
    pub value: T,
    pub place: P,
}
