//! What the charts have in common.

use crate::{Error, ErrorKind};

pub(super) const SIZE: (u32, u32) = (760, 480);
pub(super) const FONT: (&str, u32) = ("sans-serif", 17);

pub(super) type Drawn<T> = Result<T, Box<dyn std::error::Error>>;

pub(super) fn drawing_failure(cause: Box<dyn std::error::Error>) -> Error {
    Error::new(ErrorKind::Internal, format!("cannot draw the plot: {cause}"))
}
