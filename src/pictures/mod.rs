//! Pictures, as SVG and in Graphviz's language.

mod canvas;
mod hasse;
mod histogram;
mod labels;
mod network;
mod plot;

pub use hasse::HasseDiagram;
pub(crate) use histogram::histogram;
pub(crate) use network::shaded_network;
pub use plot::plot;
pub(crate) use plot::{Abscissa, Plot, Style};
