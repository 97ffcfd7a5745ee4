//! The choice of a resolution.

use super::Characteristic;

/// Which resolution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The minimal resolution over a field, whose ranks are the Betti numbers.
    Minimal(Characteristic),
    /// The iterated mapping cone of a Mayer-Vietoris tree with lexicographic pivots.
    MayerVietoris,
    /// Taylor's resolution, with a basis element for each set of generators.
    Taylor,
}
