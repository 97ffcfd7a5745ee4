//! Support posets, depolarizations and copolarity: sections 2 and 3 of the paper.
//!
//! A variable of the polarization is written as a [`Power`](crate::Power): the exponent is its
//! level. A depolarization order is a partition of these into chains of the support poset, and
//! each chain becomes one variable.
//!
//! ```
//! use depolarize::depolarization::{Depolarization, Selection, SupportPoset};
//!
//! let budget = depolarize::Budget::default();
//! let ideal = depolarize::formats::parse_ideal("x*y*z, x*y*t, y*z*t, y*t*u", &budget)?.ideal;
//! assert_eq!(Depolarization::new(&ideal, &budget)?.ideal().variables().len(), 3);
//! let poset = SupportPoset::new(&ideal, &budget)?;
//! assert_eq!(poset.count(Selection::default(), &budget)?, 9u8.into());
//! # Ok::<(), depolarize::Error>(())
//! ```

mod canonical;
mod chains;
mod copolarity;
mod counting;
mod divisors;
mod enumeration;
mod lcm_lattice;
mod matching;
mod order;
mod poset;
mod quasi_stable;
mod realization;
mod reduced;
mod refinement;
#[cfg(test)]
mod tests;
mod twins;

pub use copolarity::{Copolarity, copolarity};
pub use enumeration::{Depolarizations, Selection};
pub use lcm_lattice::LcmLattice;
pub use order::Depolarization;
pub use poset::SupportPoset;
pub use quasi_stable::{
    Goal, Obstruction, PommaretBasis, quasi_stable_obstruction, quasi_stable_order,
};
pub use realization::{PathsIdeal, ideal_of_collection, realize, realize_chains};
pub(crate) use reduced::{Lifter, Reduced, Step};
pub use refinement::DepolarizationPoset;
