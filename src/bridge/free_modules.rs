//! The modules and maps of a resolution, in the form from which Macaulay2 makes them soonest.
//!
//! A map has many entries but few different ones. So each term is sent and made once, and an entry
//! is two small numbers: its row, and the place of its term.

use serde::Serialize;

use super::products::{Terms, check_size};
use super::reply::require_crossing;
use crate::base::numbering::Numbering;
use crate::ideal::Power;
use crate::ideal::monomial::{degree, zip_with};
use crate::questions::serialize::object;
use crate::resolution::FreeResolution;
use crate::{Budget, Grading, Result};

/// The work that an entry or a basis element costs, in the units of [`Budget::spend`].
const WORK_PER_ITEM: usize = 100;
/// About what Macaulay2 needs for each entry of a map, garbage included.
const BYTES_PER_ENTRY: usize = 512;

/// A free module, and the map from it.
#[derive(Default, Serialize)]
struct Module {
    /// The degrees of the basis, one after another.
    degrees: Vec<i64>,
    /// How many entries each column has.
    lengths: Vec<usize>,
    /// These two lists have an item for each entry, column by column.
    rows: Vec<usize>,
    terms: Vec<u32>,
}

/// Without a grading, the degrees are the standard ones.
pub(super) fn of(
    resolution: &FreeResolution,
    grading: Option<&Grading>,
    budget: &Budget,
) -> Result<impl Serialize + use<>> {
    let length = resolution.ranks().len();
    let columns = (0..length).flat_map(|index| resolution.images(index));
    let entries: usize = columns.map(Vec::len).sum();
    require_crossing(&entries.into(), BYTES_PER_ENTRY, "entries for Macaulay2", budget)?;
    let mut distinct = Numbering::expecting(0, budget)?;
    let mut modules = Vec::new();
    let mut targets: Vec<&[Power]> = Vec::new();
    for index in 0..length {
        let sources: Vec<&[Power]> = resolution.multidegrees(index).collect();
        let mut module = Module::default();
        for (source, image) in sources.iter().zip(resolution.images(index)) {
            budget.spend(WORK_PER_ITEM * (1 + image.len()))?;
            module.degrees.extend(checked_degree(source, grading)?);
            module.lengths.push(image.len());
            for (row, coefficient) in image {
                let monomial = zip_with(source, targets[*row], u32::saturating_sub);
                module.rows.push(*row);
                module.terms.push(distinct.number((coefficient, monomial), budget)?);
            }
        }
        modules.push(module);
        targets = sources;
    }
    let mut terms = Terms::default();
    for (coefficient, monomial) in distinct.into_keys() {
        terms.push(coefficient.clone(), &monomial, budget)?;
    }
    Ok(object! { terms, modules })
}

fn checked_degree(multidegree: &[Power], grading: Option<&Grading>) -> Result<Vec<i64>> {
    let total = degree(multidegree);
    check_size("degree", total.into())?;
    let entries = match grading {
        Some(grading) => grading.degree_of(multidegree)?,
        None => vec![total as i64],
    };
    for &entry in &entries {
        check_size("degree", entry.into())?;
    }
    Ok(entries)
}
