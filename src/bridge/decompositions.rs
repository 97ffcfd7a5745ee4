//! Decompositions on their way to Macaulay2.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::products::Products;
use super::reply::{BYTES_PER_ITEM, Reply};
use crate::{Budget, Decomposition, Result};

/// Components share most of their generators, so each is sent and made once.
#[derive(Serialize)]
struct Shared {
    monomials: Products,
    /// The places of each component's generators in `monomials`.
    components: Vec<Vec<usize>>,
}

pub(super) fn reply(decomposition: &Decomposition, budget: &Budget) -> Result<Reply> {
    let total: usize = decomposition.components().map(|component| component.len()).sum();
    budget.require_listing(&total.into(), BYTES_PER_ITEM, "generators of components")?;
    let mut monomials = Vec::new();
    let mut places = FxHashMap::default();
    let mut components = Vec::new();
    for component in decomposition.components() {
        budget.spend(50 * component.len())?;
        let place_of = |generator| {
            *places.entry(generator).or_insert_with(|| {
                monomials.push(generator);
                monomials.len() - 1
            })
        };
        components.push(component.map(place_of).collect());
    }
    Reply::of(Shared { monomials: Products::of(monomials, budget)?, components })
}
