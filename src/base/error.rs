//! The one error type of the library.

use std::fmt;

/// The result of anything in this crate that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why an operation failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed, or has no answer.
    Input,
    /// A file could not be read or written, or another program could not be run.
    Io,
    /// The input or the result passes a stated limit on size.
    TooLarge,
    /// The time budget ran out.
    TimeLimit,
    /// The memory budget ran out.
    MemoryLimit,
    /// The budget was cancelled.
    Cancelled,
    /// A bug in this library.
    Internal,
    /// A method took more work than it was given. Another takes over, so no caller sees this.
    #[doc(hidden)]
    OutOfWork,
}

/// A failure, with a message that names the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Failure>);

/// Boxed, so that a `Result` in an inner loop stays small.
#[derive(Clone, PartialEq, Eq)]
struct Failure {
    kind: ErrorKind,
    message: String,
}

/// As a pair, which is how a program that unwraps an error prints it.
impl fmt::Debug for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&(self.kind, &self.message), formatter)
    }
}

impl Error {
    /// An error of the given kind. Callbacks return one to stop the computation that calls them.
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Failure { kind, message: message.into() }))
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn too_large(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::TooLarge, message)
    }

    /// The class of the failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Whether a limit or a cancellation stopped work on valid input.
    pub fn is_limit(&self) -> bool {
        self.is_of_the_method()
            || matches!(self.kind(), ErrorKind::TimeLimit | ErrorKind::Cancelled)
    }

    /// Whether a method ran out of work, memory or size, where another need not.
    pub(crate) fn is_of_the_method(&self) -> bool {
        matches!(self.kind(), ErrorKind::OutOfWork | ErrorKind::MemoryLimit | ErrorKind::TooLarge)
    }

    /// Adds advice to the message, if the cause is a limit on time, memory or size.
    #[must_use]
    pub fn with_advice_at_limit(self, advice: &str) -> Self {
        if self.is_limit() && self.kind() != ErrorKind::Cancelled {
            return Self::new(self.kind(), format!("{self}; {advice}"));
        }
        self
    }

    /// Puts the place of the failure before its message.
    #[must_use]
    pub fn within(self, place: impl fmt::Display) -> Self {
        Self::new(self.kind(), format!("{place}: {self}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        // A writer of ours passes its own error on within one of these.
        error.downcast().unwrap_or_else(|error| Self::new(ErrorKind::Io, error.to_string()))
    }
}

/// Turns a panic into an error, so that a bug here does not end the program that called.
pub(crate) fn catch_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic
            .downcast_ref::<&str>()
            .copied()
            .or_else(|| panic.downcast_ref::<String>().map(String::as_str));
        Err(Error::new(
            ErrorKind::Internal,
            format!("a bug in Depolarize, please report it: {}", cause.unwrap_or("no message")),
        ))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error() {
        let error = catch_panic::<()>(|| panic!("index {} is wrong", 7)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Internal);
        assert!(error.to_string().ends_with("index 7 is wrong"));
    }
}
