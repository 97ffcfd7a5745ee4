//! Questions of the paper's theory. Programs in Rust have it in [`crate::depolarization`].
//!
//! An answer of `None` is a no: the ideals are not copolar, or nothing exists as it was sought.

mod copolar;
mod depolarize;
mod elements;
mod hasse;
mod lattice;
mod orders;
mod poset;
mod quasi_stable;
mod realize;
mod reduce_options;
mod refinement;

pub(crate) use self::{
    copolar::*, depolarize::*, hasse::*, lattice::*, orders::*, poset::*, quasi_stable::*,
    realize::*, reduce_options::*, refinement::*,
};

/// The subject of a question about two ideals.
pub(crate) type Pair = [crate::formats::IdealFile; 2];
