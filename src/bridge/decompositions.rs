//! Decompositions on their way to Macaulay2.

use serde::Serialize;

use super::products::Products;
use super::reply::{BYTES_PER_ITEM, require_crossing};
use crate::base::numbering::Numbering;
use crate::questions::serialize::object;
use crate::{Budget, Decomposition, Result};

/// About what Macaulay2 needs for each generator of a component, beside the component itself.
const BYTES_PER_GENERATOR: usize = 512;

/// Components share most of their generators, so each is sent and made once. A component has the
/// places of its own.
pub(super) fn shared(decomposition: &Decomposition, budget: &Budget) -> Result<impl Serialize> {
    let count = decomposition.components().count();
    let total: usize = decomposition.components().map(|component| component.len()).sum();
    let bytes = BYTES_PER_ITEM + BYTES_PER_GENERATOR * total / count.max(1);
    require_crossing(&count.into(), bytes, "components", budget)?;
    let mut monomials = Numbering::expecting(0, budget)?;
    let mut components = Vec::new();
    for component in decomposition.components() {
        budget.spend(50 * component.len())?;
        let places = component.map(|generator| monomials.number(generator, budget));
        components.push(places.collect::<Result<Vec<_>>>()?);
    }
    Ok(object! { monomials: Products::of(monomials.into_keys(), budget)?, components })
}
