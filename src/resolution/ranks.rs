//! The multigraded ranks of a resolution, without its differentials.

use num_bigint::BigUint;

use super::{Characteristic, multidegrees};
use crate::depolarization::{Lifter, Reduced};
use crate::ideal::{Monomials, Power};
use crate::{Budget, Error, MonomialIdeal, Result};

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

/// For each homological index and multidegree, the rank of a resolution of `R/I`.
#[derive(Clone, Debug, Default)]
pub struct Ranks {
    by_index: Vec<(Monomials, Vec<BigUint>)>,
    is_complete: bool,
}

impl Ranks {
    /// Each index, multidegree and rank that is not 0, by increasing index.
    pub fn iter(&self) -> impl Iterator<Item = (usize, &[Power], &BigUint)> {
        let at_index = self.by_index.iter().enumerate();
        at_index.flat_map(|(index, (degrees, ranks))| {
            degrees.iter().zip(ranks).map(move |(degree, rank)| (index, degree, rank))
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
        self.by_index.resize_with(self.by_index.len().max(index + 1), Default::default);
        let (degrees, ranks) = &mut self.by_index[index];
        budget.reserve(ranks, 1)?;
        ranks.push(rank);
        degrees.push(multidegree, budget)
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
    let (reduced, depth) = (Reduced::new(ideal, budget)?, depth.unwrap_or(usize::MAX));
    let mut lifter = Lifter::new(&reduced.chains);
    let mut collect = |index, multidegree: &[Power], rank| {
        ranks.push(index, lifter.lift(multidegree), rank, budget)
    };
    multidegrees::visit(
        &reduced.generators,
        &reduced.heights(),
        method,
        depth,
        &mut collect,
        budget,
    )?;
    let longest = if method == Method::Taylor { usize::MAX } else { reduced.chains.len() }
        .min(ideal.generators().len());
    ranks.is_complete = ranks.by_index.len() <= depth || longest <= depth;
    Ok(ranks)
}
