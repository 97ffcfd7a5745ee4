//! Commands on systems. Each fills in a request, and prints the answer.

mod bounds;
mod importance;
mod intervals;
mod plot;
mod reliability;
mod sets;
mod signature;

pub use bounds::Bounds;
pub use importance::Importance;
pub use plot::Plot;
pub use reliability::Reliability;
pub use sets::Sets;
pub use signature::Signature;
