//! The ways to the bounds from the paths, or from the cuts, and the work that each is given.

use num_bigint::BigUint;

use super::estimates::{Classical, Estimates, Near, Wanted};
use super::implicit::ImplicitIdeal;
use super::summed;
use super::truncations::Tails;
use crate::engine::Bdd;
use crate::resolution::Method;
use crate::system::{Event, Level};
use crate::{Budget, ErrorKind, MonomialIdeal, Result};

/// The work, about a second, after which a bound that is not essential is given up.
pub(super) const SPARE_WORK: u64 = 1 << 30;
/// The work for a first try at listing, which is enough for a small system.
const SMALL_LISTING_WORK: u64 = 1 << 23;
/// The work for the diagram of sets that were given as a list, and can do without it.
const DIAGRAM_WORK: u64 = 1 << 27;
/// Listing a set or a multidegree, and taking its chance, is about this much work or more.
const WORK_PER_SET: u64 = 500;
/// A whole resolution that is long at all has at least about this many multidegrees for each set.
const MULTIDEGREES_PER_SET: u8 = 32;
/// One part in this many of the work for a listing may go to foreseeing its length.
const FORECAST_SHARE: u64 = 16;
/// One part in this many of a side's work may go to the sums over a listed ideal's resolution.
const BETTI_SUM_SHARE: u64 = 16;
/// To this depth, listing the syzygies is likely quicker than summing over all depths.
const SHALLOW_DEPTH: usize = 2;
/// Up to this many sets, the product bound is taken from their list. An exact one has the digits
/// of all their chances together.
const MAX_PRODUCT_SETS: u32 = 1 << 15;

/// The minimal sets that bounds are taken from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sets {
    Paths,
    Cuts,
}

impl Sets {
    pub fn other(self) -> Self {
        match self {
            Self::Paths => Self::Cuts,
            Self::Cuts => Self::Paths,
        }
    }
}

/// The paths or the cuts of a level.
pub(super) struct Source<'a> {
    level: &'a Level,
    sets: Sets,
    tails: &'a Tails,
    /// Their shared graph, unless it is out of reach.
    graph: Option<ImplicitIdeal<'a>>,
}

/// An attempt that gives `None` at the time limit too, since the bounds so far are an answer.
pub(super) fn optional<T>(
    work: u64,
    budget: &Budget,
    method: impl FnOnce(&Budget) -> Result<T>,
) -> Result<Option<T>> {
    match budget.attempt(work, method) {
        Err(error) if error.kind() == ErrorKind::TimeLimit => Ok(None),
        other => other,
    }
}

impl<'a> Source<'a> {
    /// `tails` counts states downwards for the cuts. A structure's shared graph of these sets may
    /// take `graph_work`.
    pub fn new(
        level: &'a Level,
        sets: Sets,
        tails: &'a Tails,
        graph_work: u64,
        budget: &Budget,
    ) -> Result<Self> {
        let mut source = Self { level, sets, tails, graph: None };
        let work = match level.forms.event {
            _ if source.is_given() => DIAGRAM_WORK,
            Event::Paths(_) | Event::Cuts(_) => SPARE_WORK,
            _ => graph_work,
        };
        source.graph = optional(work, budget, |budget| {
            ImplicitIdeal::new(source.bdd(budget)?, tails, budget)
        })?;
        Ok(source)
    }

    /// Whether the system was given by the list of these sets.
    fn is_given(&self) -> bool {
        matches!(
            (&self.level.forms.event, self.sets),
            (Event::Paths(_), Sets::Paths) | (Event::Cuts(_), Sets::Cuts)
        )
    }

    /// The function whose minimal paths are these sets.
    fn bdd(&self, budget: &Budget) -> Result<Bdd> {
        let works = self.level.forms.bdd(budget)?;
        if self.sets == Sets::Paths {
            return Ok(works.clone());
        }
        let mut diagram = works.diagram.emptied();
        let copy = works.diagram.copy_into(&mut diagram, &[works.root], |value| value, budget)?;
        let fails = diagram.dual(copy[0], budget)?;
        Ok(Bdd::new((diagram, fails)))
    }

    fn ideal(&self, budget: &Budget) -> Result<MonomialIdeal> {
        match self.sets {
            Sets::Paths => self.level.ideal(budget),
            Sets::Cuts => self.level.cut_ideal(budget),
        }
    }

    pub fn by_listing(&self, wanted: Wanted, budget: &Budget) -> Result<Estimates> {
        Estimates::by_listing(&self.ideal(budget)?, self.tails, wanted, budget)
    }

    /// By listing, unless that takes more than `work`.
    pub fn by_listing_within(
        &self,
        work: u64,
        wanted: Wanted,
        budget: &Budget,
    ) -> Result<Option<Estimates>> {
        if self.is_too_long(work, wanted, budget)? {
            return Ok(None);
        }
        optional(work, budget, |budget| self.by_listing(wanted, budget))
    }

    /// Whether it is plain beforehand that listing takes more than `work`.
    fn is_too_long(&self, work: u64, wanted: Wanted, budget: &Budget) -> Result<bool> {
        let Some(graph) = &self.graph else { return Ok(!self.is_given()) };
        let most = BigUint::from(work / WORK_PER_SET);
        if graph.count > most {
            return Ok(true);
        }
        if wanted.depth.is_some() {
            return Ok(false);
        }
        let count = |budget: &Budget| graph.least_multidegrees(budget);
        let least = optional(work / FORECAST_SHARE, budget, count)?;
        Ok(&graph.count * MULTIDEGREES_PER_SET > most || least.is_some_and(|least| least > most))
    }

    /// From the shared graph, if a method applies and takes at most `work`.
    pub fn by_graph(
        &self,
        work: u64,
        wanted: Wanted,
        budget: &Budget,
    ) -> Result<Option<Estimates>> {
        let Some(graph) = &self.graph else { return Ok(None) };
        let found = optional(work, budget, |budget| graph.estimates(wanted, budget))?;
        let Some(mut estimates) = found.flatten() else { return Ok(None) };
        let product = |budget: &Budget| self.product(graph, &estimates, wanted.is_exact, budget);
        estimates.product = optional(SPARE_WORK, budget, product)?.flatten();
        Ok(Some(estimates))
    }

    fn product(
        &self,
        graph: &ImplicitIdeal,
        estimates: &Estimates,
        is_exact: bool,
        budget: &Budget,
    ) -> Result<Option<Near>> {
        if graph.count <= BigUint::from(MAX_PRODUCT_SETS) {
            let ideal = self.ideal(budget)?;
            Ok(Some(Classical::new(&ideal, self.tails, is_exact, budget)?.product))
        } else if is_exact {
            Ok(None)
        } else {
            graph.product(estimates, budget)
        }
    }

    /// By a short listing, or else by a method that lists no syzygies, within about `work`.
    pub fn directly(
        &self,
        work: u64,
        wanted: Wanted,
        budget: &Budget,
    ) -> Result<Option<Estimates>> {
        let mut found = self.by_listing_within(SMALL_LISTING_WORK, wanted, budget)?;
        if found.is_none() {
            found = self.by_graph(work, wanted, budget)?;
        }
        if found.is_none() {
            let work = (work / BETTI_SUM_SHARE).min(SPARE_WORK);
            found = self.by_betti_sum(work, wanted, budget)?;
        }
        Ok(found)
    }

    /// From the list of the sets, by sums over the whole minimal resolution, within `work`.
    fn by_betti_sum(
        &self,
        work: u64,
        wanted: Wanted,
        budget: &Budget,
    ) -> Result<Option<Estimates>> {
        let Method::Minimal(characteristic) = wanted.method else { return Ok(None) };
        let is_shallow = wanted.depth.is_some_and(|depth| depth <= SHALLOW_DEPTH);
        if is_shallow || self.is_too_long(work, Wanted { depth: Some(1), ..wanted }, budget)? {
            return Ok(None);
        }
        let estimate = |budget: &Budget| {
            let ideal = self.ideal(budget)?;
            if ideal.is_unit() {
                return Estimates::by_listing(&ideal, self.tails, wanted, budget);
            }
            summed::estimates(&ideal, characteristic, self.tails, wanted, budget)
        };
        optional(work, budget, estimate)
    }

    /// By listing within `work`, or else to a lesser depth, so that asking for more never gives
    /// less.
    pub fn as_far_as_possible(
        &self,
        work: u64,
        wanted: Wanted,
        budget: &Budget,
    ) -> Result<Option<Estimates>> {
        let to_depth = |depth| Wanted { depth: Some(depth), ..wanted };
        let mut shallow = None;
        if wanted.method == Method::Taylor && wanted.depth.is_none_or(|depth| depth > 2) {
            shallow = self.by_graph(SPARE_WORK, to_depth(2), budget)?;
        }
        if shallow.is_none() {
            shallow = self.by_graph(SPARE_WORK, to_depth(1), budget)?;
        }
        if shallow.is_none() {
            shallow = self.by_listing_within(SPARE_WORK, to_depth(1), budget)?;
        }
        Ok(self.by_listing_within(work, wanted, budget)?.or(shallow))
    }
}
