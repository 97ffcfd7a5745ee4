//! Bounds on a level's reliability, from its minimal paths and from its minimal cuts.

mod estimates;
mod implicit;
mod sides;
mod summed;
pub(super) mod truncations;

use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::base::interval::Interval;
use crate::resolution::Method;
use crate::system::{Event, Level, distributions};
use crate::{Budget, Distribution, Error, ErrorKind, Probability, Result};
use estimates::{Estimates, Wanted, complement, of_float};
use sides::{SPARE_WORK, Sets, Source, optional};
use truncations::{Side, Tails, Truncation};

/// The work for listing the easier side before the harder is looked at.
const FIRST_LISTING_WORK: u64 = SPARE_WORK / 4;
/// The work for listing the easier side, once the harder has given all that was asked.
const EASIER_SIDE_WORK: u64 = 8 * SPARE_WORK;

/// The work for counting the cuts, which may be left out. Their shared graph gets twice as much.
const COUNTING_WORK: u64 = SPARE_WORK / 4;

/// The bounds on a reliability that follow from the minimal paths alone, or from the cuts alone.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OneSided<T> {
    /// The truncations at depths 1, 2, ...
    pub truncations: Vec<Truncation<T>>,
    /// From the likeliest one alone: a lower bound for paths, and an upper bound for cuts.
    pub best: T,
    /// As if they were independent: an upper bound for paths, and a lower bound for cuts.
    pub product: T,
    /// False if the product was out of reach. It then holds the trivial bound, 1 or 0.
    pub has_product: bool,
}

/// Bounds on the reliability of a level.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bounds<T> {
    /// From the minimal paths, unless they far outnumber the cuts and took too long.
    pub paths: Option<OneSided<T>>,
    /// From the minimal cuts, unless they are the harder side and took too long.
    pub cuts: Option<OneSided<T>>,
    /// The greatest of all the lower bounds.
    pub lower: T,
    /// The least of all the upper bounds.
    pub upper: T,
}

impl Level {
    /// Bounds from a resolution truncated at each depth up to `depth`, and the classical ones.
    pub fn bounds<T: Probability>(
        &self,
        method: Method,
        depth: Option<usize>,
        budget: &Budget,
    ) -> Result<Bounds<T>> {
        self.forms.event.require_coherence("a bound from paths or cuts")?;
        if depth == Some(0) {
            return Err(Error::input("the depth must be at least 1"));
        }
        let components = distributions(&self.components, T::IS_EXACT)?;
        let reversed: Vec<Distribution> = components.iter().map(Distribution::reversed).collect();
        let upwards = Tails::new(&components);
        let downwards = Tails::new(&reversed);
        let wanted = Wanted { method, depth, is_exact: T::IS_EXACT };
        let easier_sets = self.easier_sets(budget)?;
        let source = |sets, budget: &Budget| {
            let tails = if sets == Sets::Paths { &upwards } else { &downwards };
            let graph_work = if sets == easier_sets { u64::MAX } else { 2 * COUNTING_WORK };
            Source::new(self, sets, tails, graph_work, budget)
        };
        let (easier, harder) = both_sides(easier_sets, source, wanted, budget)?;
        let (paths, cuts) = match easier_sets {
            Sets::Paths => (easier, harder),
            Sets::Cuts => (harder, easier),
        };
        let (mut lower, mut upper) =
            paths.as_ref().map_or((BigRational::zero(), BigRational::one()), Estimates::interval);
        if let Some((least, most)) = cuts.as_ref().map(Estimates::interval) {
            lower = lower.max(complement(&most));
            upper = upper.min(complement(&least));
        }
        if !T::IS_EXACT {
            lower = of_float(Interval::around(&lower).lower);
            upper = of_float(Interval::around(&upper).upper);
        }
        Ok(Bounds {
            paths: paths.map(|paths| one_sided(paths, Sets::Paths)),
            cuts: cuts.map(|cuts| one_sided(cuts, Sets::Cuts)),
            lower: T::from_rational(&lower),
            upper: T::from_rational(&upper),
        })
    }

    fn easier_sets(&self, budget: &Budget) -> Result<Sets> {
        /// The cuts go first only if the paths are this many times as numerous.
        const PATHS_PER_CUT: u8 = 4;
        /// So few sets go first, if those of the other side take long even to count.
        const FEW_SETS: u32 = 1 << 16;
        let count_paths = |budget: &Budget| self.paths(budget)?.count(budget);
        let count_cuts = |budget: &Budget| self.cuts(budget)?.count(budget);
        let cuts_are_easier = match self.forms.event {
            Event::Paths(_) => false,
            Event::Cuts(_) => true,
            _ => {
                self.forms.bdd(budget)?;
                let paths = optional(EASIER_SIDE_WORK, budget, count_paths)?;
                let cuts = optional(COUNTING_WORK, budget, count_cuts)?;
                match (paths, cuts) {
                    (Some(paths), Some(cuts)) => cuts * PATHS_PER_CUT < paths,
                    (Some(paths), None) if paths <= FEW_SETS.into() => false,
                    (None, Some(cuts)) if cuts <= FEW_SETS.into() => true,
                    _ => count_cuts(budget)? * PATHS_PER_CUT < count_paths(budget)?,
                }
            }
        };
        Ok(if cuts_are_easier { Sets::Cuts } else { Sets::Paths })
    }
}

/// The estimates from the easier sets and from the others. One of them has all that is wanted.
fn both_sides<'a>(
    easier_sets: Sets,
    source: impl Fn(Sets, &Budget) -> Result<Source<'a>>,
    wanted: Wanted,
    budget: &Budget,
) -> Result<(Option<Estimates>, Option<Estimates>)> {
    let easier_source = source(easier_sets, budget)?;
    let mut easier = easier_source.directly(u64::MAX, wanted, budget)?;
    if easier.is_none() {
        // This comes before any work on the harder side, which a time limit may cut short.
        easier = easier_source.by_listing_within(FIRST_LISTING_WORK, wanted, budget)?;
    }
    let harder_source = source(easier_sets.other(), budget)?;
    let harder_work = if easier.is_some() { SPARE_WORK } else { u64::MAX };
    let mut harder = harder_source.directly(harder_work, wanted, budget)?;
    if easier.is_none() && harder.is_some() {
        easier = easier_source.as_far_as_possible(EASIER_SIDE_WORK, wanted, budget)?;
    } else if easier.is_none() {
        easier = Some(easier_source.by_listing(wanted, budget).map_err(explain_listing)?);
    }
    if harder.is_none() {
        harder = harder_source.as_far_as_possible(SPARE_WORK, wanted, budget)?;
    }
    Ok((easier, harder))
}

fn explain_listing(error: Error) -> Error {
    match error.kind() {
        ErrorKind::TooLarge => error.within(
            "these bounds list the minimal paths or cuts, unlike depth 1 or Taylor's depth 2",
        ),
        _ => error,
    }
}

/// The bounds on the reliability, which for the ideal of the cuts is the complement.
fn one_sided<T: Probability>(estimates: Estimates, sets: Sets) -> OneSided<T> {
    let of_cuts = sets == Sets::Cuts;
    let convert =
        |value: BigRational| T::from_rational(&if of_cuts { complement(&value) } else { value });
    let truncation = |Truncation { value, side }| {
        let side = match side {
            Side::Upper if of_cuts => Side::Lower,
            Side::Lower if of_cuts => Side::Upper,
            side => side,
        };
        Truncation { value: convert(value), side }
    };
    OneSided {
        truncations: estimates.truncations.into_iter().map(truncation).collect(),
        best: convert(estimates.best),
        has_product: estimates.product.is_some(),
        product: convert(estimates.product.map_or_else(BigRational::one, |near| near.value)),
    }
}
