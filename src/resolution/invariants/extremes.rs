//! The length or the regularity of a minimal resolution, without its other Betti numbers.
//!
//! Each is the greatest *reach* of a Betti number: its index, or its degree less its index. The
//! ranks of the mapping cone bound the Betti numbers from above, and many are seen to stay. So only
//! the multidegrees that reach further than all of those need homology, the furthest first.
//!
//! For a squarefree ideal, Alexander duality exchanges the two (Terai, Alexander duality theorem
//! and Stanley-Reisner rings, 1999), and polarization keeps both.

use std::collections::BTreeMap;

use crate::base::budget::{Contestant, Finish};
use crate::depolarization::Reduced;
use crate::duality::Components;
use crate::engine::diagram::order::Heuristic;
use crate::ideal::numbered_names;
use crate::ideal::packed::{Layout, Packed, PackedJob};
use crate::resolution::Characteristic;
use crate::resolution::counts::{Count, cone};
use crate::resolution::minimizer::Minimizer;
use crate::{Budget, Error, Grading, MonomialIdeal, Result};

/// Multidegrees that are decided together. The first few often settle it, and the batches double
/// until the threads can share them.
const FIRST_BATCH: usize = 1 << 4;
const MAX_BATCH: usize = 1 << 12;
/// A dual is of no use that takes more work than this, or has more generators, or more variables.
const DUAL_WORK: u64 = 1 << 27;
const MAX_DUAL_GENERATORS: u32 = 1 << 18;
const MAX_DUAL_VARIABLES: u64 = 1 << 10;
/// The handicap of the cone of the side with the lower degrees, which has more syzygies to expect.
pub(super) const SECOND_SIDE: u64 = 4;

/// Of the resolution of `R/I`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Extreme {
    /// The projective dimension.
    Length,
    Regularity,
}

pub(super) type Extremes = BTreeMap<Extreme, u128>;

impl Extreme {
    /// That of a Betti number.
    pub fn reach(self, index: usize, degree: impl FnOnce() -> u128) -> u128 {
        match self {
            Self::Length => index as u128,
            Self::Regularity => degree() - index as u128,
        }
    }
}

/// For an ideal other than the unit ideal, in a grading by positive weights.
pub(super) fn by_cone(
    ideal: &MonomialIdeal,
    grading: &Grading,
    wanted: &[Extreme],
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<Extremes> {
    let reduced = &Reduced::new(ideal, budget)?;
    let layout = &Layout::new(&reduced.heights());
    let degrees = reduced.degrees(grading);
    layout.dispatch(Job { reduced, layout, degrees, wanted, characteristic, budget })
}

/// The dual of the polarization, with its variables renumbered, if it is small enough to be of use.
pub(super) fn squarefree_dual(
    ideal: &MonomialIdeal,
    budget: &Budget,
) -> Result<Option<MonomialIdeal>> {
    if ideal.lcm().into_iter().map(u64::from).sum::<u64>() > MAX_DUAL_VARIABLES {
        return Ok(None);
    }
    // The user's names need not have polarized ones.
    let names = numbered_names("x", ideal.variables().len());
    let renamed = MonomialIdeal::from_minimal(names, ideal.monomials().clone())?;
    let polarized = commonest_first(&renamed.polarization(budget)?, budget)?;
    let dual = budget.attempt(DUAL_WORK, |budget| {
        let components = Components::new(&polarized, budget)?;
        let is_small = components.size(budget)?.count <= MAX_DUAL_GENERATORS.into();
        is_small.then(|| polarized.dual_from(&components, &polarized.lcm(), budget)).transpose()
    });
    Ok(dual?.flatten())
}

/// The same, for a method that gives way to its rivals without it.
pub(super) fn useful_dual(ideal: &MonomialIdeal, budget: &Budget) -> Result<MonomialIdeal> {
    let dual = squarefree_dual(ideal, budget)?;
    dual.ok_or_else(|| Error::too_large("the dual is too large to be of use"))
}

/// The ideal with its variables renumbered by falling frequency. The cone takes generators in
/// lexicographic order, and the dual's is then near to minimal, whatever the user's order was.
fn commonest_first(ideal: &MonomialIdeal, budget: &Budget) -> Result<MonomialIdeal> {
    let order = Heuristic::Frequency.order(ideal.monomials(), ideal.variables().len(), budget)?;
    ideal.renumbered(&order, budget)
}

/// In the standard grading, given the [`squarefree_dual`] of an ideal other than the zero ideal.
pub(super) fn by_dual(
    dual: &MonomialIdeal,
    wanted: &[Extreme],
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<Extremes> {
    let opposite = |extreme: &Extreme| match extreme {
        Extreme::Length => Extreme::Regularity,
        Extreme::Regularity => Extreme::Length,
    };
    let grading = Grading::standard(dual.variables().len());
    let of_dual: Vec<Extreme> = wanted.iter().map(opposite).collect();
    let found = by_cone(dual, &grading, &of_dual, characteristic, budget)?;
    // The theorem is about the dual ideal, and these are of the quotient by it.
    let ours = |(extreme, reach): (Extreme, u128)| match extreme {
        Extreme::Length => (Extreme::Regularity, reach - 1),
        Extreme::Regularity => (Extreme::Length, reach + 1),
    };
    Ok(found.into_iter().map(ours).collect())
}

/// On average, for two squarefree ideals.
pub(super) fn has_higher_degrees(ideal: &MonomialIdeal, other: &MonomialIdeal) -> bool {
    let total_degree = |ideal: &MonomialIdeal| ideal.monomials().powers().len() as u128;
    let count = |ideal: &MonomialIdeal| ideal.generators().len() as u128;
    total_degree(ideal) * count(other) > total_degree(other) * count(ideal)
}

/// Like [`by_dual`], for a squarefree ideal of higher degrees than its dual, such as a cover ideal.
/// Its own cone is then the likelier, in the order that it has as the dual of its dual.
pub(super) fn by_either_side(
    dual: &MonomialIdeal,
    wanted: &[Extreme],
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<Extremes> {
    let own_cone = |budget: &Budget| {
        let grading = Grading::standard(dual.variables().len());
        by_cone(&useful_dual(dual, budget)?, &grading, wanted, characteristic, budget)
    };
    let contestants = vec![
        Contestant::new(1, own_cone),
        Contestant::new(SECOND_SIDE, |budget| by_dual(dual, wanted, characteristic, budget)),
    ];
    budget.race(Finish::First, 0, contestants)
}

struct Job<'a> {
    reduced: &'a Reduced<'a>,
    layout: &'a Layout,
    /// The degree of each power, in the layout's order.
    degrees: Vec<u128>,
    wanted: &'a [Extreme],
    characteristic: Characteristic,
    budget: &'a Budget,
}

impl PackedJob for Job<'_> {
    type Output = Result<Extremes>;

    fn run<M: Packed>(self) -> Result<Extremes> {
        let Self { reduced, layout, characteristic, budget, .. } = self;
        let mut packed: Vec<M> = layout.pack_all(&reduced.generators, budget)?;
        packed.sort_unstable();
        let ranks = cone(&packed, layout, usize::MAX, budget)?;
        let minimizer =
            Minimizer::new(&reduced.generators, layout, usize::MAX, characteristic, budget)?;
        let found = |&extreme: &Extreme| Ok((extreme, self.furthest(extreme, &ranks, &minimizer)?));
        self.wanted.iter().map(found).collect()
    }
}

impl Job<'_> {
    /// The greatest reach, given the ranks of the cone by multidegree.
    fn furthest<M: Packed>(
        &self,
        extreme: Extreme,
        ranks: &[Count<M>],
        minimizer: &Minimizer<M>,
    ) -> Result<u128> {
        let Self { layout, budget, .. } = *self;
        let reach =
            |count: &Count<M>| extreme.reach(count.index, || self.degree(&count.multidegree));
        let mut furthest = 0;
        let mut undecided = Vec::new();
        for group in ranks.chunk_by(|a, b| a.multidegree == b.multidegree) {
            budget.spend(group.len() * (M::COST + layout.variables()))?;
            for count in group {
                let reach = reach(count);
                if reach <= furthest {
                    continue;
                }
                if outnumbers_neighbours(count, group) {
                    furthest = reach;
                } else {
                    budget.reserve(&mut undecided, 1)?;
                    undecided.push((reach, &count.multidegree));
                }
            }
        }
        budget.sort_by(&mut undecided, &|a, b| b.cmp(a))?;

        let mut rest = &undecided[..];
        let mut size = FIRST_BATCH;
        loop {
            rest = &rest[..rest.partition_point(|&(reach, _)| reach > furthest)];
            if rest.is_empty() {
                return Ok(furthest);
            }
            let batch;
            (batch, rest) = rest.split_at(size.min(rest.len()));
            let multidegrees: Vec<&M> = batch.iter().map(|&(_, multidegree)| multidegree).collect();
            let betti = minimizer.decide(&multidegrees, budget)?;
            furthest = betti.iter().map(reach).fold(furthest, u128::max);
            size = MAX_BATCH.min(2 * size);
        }
    }

    fn degree<M: Packed>(&self, multidegree: &M) -> u128 {
        let mut degree = 0;
        multidegree
            .for_each_power(self.layout, |power| degree += self.degrees[self.layout.index(power)]);
        degree
    }
}

/// Whether one of a multidegree's ranks is too great to cancel against those at adjacent indices.
fn outnumbers_neighbours<M>(count: &Count<M>, group: &[Count<M>]) -> bool {
    let adjacent = group.iter().filter(|other| other.index.abs_diff(count.index) == 1);
    count.rank > adjacent.map(|other| other.rank).sum()
}
