//! Ranks of resolutions, in the forms from which Macaulay2 makes a tally soonest.

use std::collections::BTreeMap;

use serde::Serialize;

use super::reply::{BYTES_PER_ITEM, require_crossing};
use crate::base::numbering::Numbering;
use crate::ideal::monomial::{degree, dense};
use crate::questions::Exact;
use crate::questions::serialize::object;
use crate::resolution::Ranks;
use crate::{BigUint, Budget, Result};

/// The work that a multidegree costs, beside its exponents, in the units of [`Budget::spend`].
const WORK_PER_MULTIDEGREE: usize = 100;

/// The multidegrees that agree in all else. Each is a head and a tail, by their places.
#[derive(Serialize)]
struct Group {
    index: usize,
    degree: u64,
    rank: Exact<BigUint>,
    heads: Vec<u32>,
    tails: Vec<u32>,
}

/// Macaulay2 joins two lists sooner than it reads one, and halves of multidegrees recur often.
pub(super) fn multigraded(
    ranks: &Ranks,
    variables: usize,
    budget: &Budget,
) -> Result<impl Serialize> {
    let bytes_per_key = BYTES_PER_ITEM + variables * size_of::<usize>();
    require_crossing(&ranks.iter().count().into(), bytes_per_key, "multidegrees", budget)?;
    let mut pieces = Numbering::expecting(0, budget)?;
    let mut groups = BTreeMap::new();
    for (index, multidegree, rank) in ranks.iter() {
        budget.spend(WORK_PER_MULTIDEGREE + variables)?;
        let degree = degree(multidegree);
        let group = groups.entry((index, degree, rank)).or_insert_with(|| Group {
            index,
            degree,
            rank: Exact(rank.clone()),
            heads: Vec::new(),
            tails: Vec::new(),
        });
        let exponents = dense(multidegree, variables);
        let (head, tail) = exponents.split_at(variables / 2);
        group.heads.push(pieces.number(head.to_vec(), budget)?);
        group.tails.push(pieces.number(tail.to_vec(), budget)?);
    }
    Ok(object! { pieces: pieces.into_keys(), groups: Vec::from_iter(groups.into_values()) })
}
