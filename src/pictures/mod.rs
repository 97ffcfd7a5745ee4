//! Pictures, as SVG and in Graphviz's language.

mod hasse;
mod plot;

pub use hasse::HasseDiagram;
pub use plot::plot;
