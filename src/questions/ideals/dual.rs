//! The Alexander dual, and its size.

use serde::Deserialize;

use super::{Count, Note, ring};
use crate::formats::IdealFile;
use crate::questions::{Exact, Question};
use crate::{Budget, Result};

/// The Alexander dual, in the same ring.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Dual {
    /// The dual is with respect to this exponent vector. By default, the lcm of the generators.
    pub exponents: Option<Vec<u32>>,
}

impl Question<IdealFile> for Dual {
    type Answer = IdealFile;

    fn answer(&self, file: &IdealFile, budget: &Budget) -> Result<IdealFile> {
        let bound = ring::bound(self.exponents.as_deref(), file);
        file.dual_with(&bound, budget)
    }
}

/// The number of generators of the [`Dual`], found without holding them.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct DualCount {
    /// The count does not depend on these, and has a note that says so.
    pub exponents: Option<Vec<u32>>,
    /// Whether facets were asked for. A squarefree ideal has as many; any other gets a note.
    pub facets: bool,
}

impl Question<IdealFile> for DualCount {
    type Answer = Count;

    fn answer(&self, file: &IdealFile, budget: &Budget) -> Result<Count> {
        let mut notes = Vec::new();
        if self.facets && !file.ideal.is_squarefree() {
            notes.push(Note::NoFacets);
        }
        if self.exponents.is_some() {
            notes.push(Note::ExponentsUnused);
        }
        Ok(Count { count: Exact(file.ideal.dual_count(budget)?), notes })
    }
}
