//! The multigraded ranks of a resolution, without its differentials.
//!
//! Copolar ideals have isomorphic lcm lattices, and so resolutions with the same ranks. These are
//! found for the reduced form, and each multidegree is lifted back to the ideal's own variables.

use num_bigint::BigUint;

use super::{Method, multidegrees};
use crate::depolarization::{Lifter, Reduced};
use crate::ideal::{Monomials, Power};
use crate::{Budget, Error, MonomialIdeal, Result};

/// The multidegrees of one free module, and the rank of each.
#[derive(Clone, Debug, Default)]
struct Module {
    multidegrees: Monomials,
    ranks: Vec<BigUint>,
}

/// For each homological index and multidegree, the rank of a resolution of `R/I`.
#[derive(Clone, Debug, Default)]
pub struct Ranks {
    by_index: Vec<Module>,
    is_complete: bool,
}

impl Ranks {
    /// Each index, multidegree and rank that is not 0, by increasing index.
    pub fn iter(&self) -> impl Iterator<Item = (usize, &[Power], &BigUint)> {
        self.by_index.iter().enumerate().flat_map(|(index, module)| {
            let ranked = module.multidegrees.iter().zip(&module.ranks);
            ranked.map(move |(multidegree, rank)| (index, multidegree, rank))
        })
    }

    /// Whether the resolution is known to end here, rather than at the requested depth.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    fn push(
        &mut self,
        index: usize,
        multidegree: &[Power],
        rank: BigUint,
        budget: &Budget,
    ) -> Result<()> {
        if self.by_index.len() <= index {
            self.by_index.resize_with(index + 1, Module::default);
        }
        let module = &mut self.by_index[index];
        budget.reserve(&mut module.ranks, 1)?;
        module.ranks.push(rank);
        module.multidegrees.push(multidegree, budget)
    }
}

/// The ranks of a resolution up to homological index `depth`. Nothing deeper is computed.
pub fn ranks(
    ideal: &MonomialIdeal,
    method: Method,
    depth: Option<usize>,
    budget: &Budget,
) -> Result<Ranks> {
    if depth == Some(0) {
        return Err(Error::input("the depth must be at least 1"));
    }
    let mut ranks = Ranks { is_complete: true, ..Ranks::default() };
    if ideal.is_unit() {
        return Ok(ranks);
    }
    ranks.push(0, &[], 1u8.into(), budget)?;
    let depth = depth.unwrap_or(usize::MAX);
    let reduced = Reduced::new(ideal, budget)?;
    let mut lifter = Lifter::new(&reduced.chains);
    let mut collect = |index, multidegree: &[Power], rank| {
        ranks.push(index, lifter.lift(multidegree), rank, budget)
    };
    let heights = reduced.heights();
    multidegrees::visit(&reduced.generators, &heights, method, depth, &mut collect, budget)?;
    // No resolution here is longer than Taylor's, and the others obey the syzygy theorem too.
    let mut longest = ideal.generators().len();
    if method != Method::Taylor {
        longest = longest.min(reduced.chains.len());
    }
    ranks.is_complete = ranks.by_index.len() <= depth || longest <= depth;
    Ok(ranks)
}
