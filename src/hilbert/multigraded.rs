//! The finely multigraded numerator, whose terms are counted first and then streamed.
//!
//! Two kinds of method race on the reduced form. One expands a decision diagram of the ideal into
//! a [`Zdd`], which shares the parts of terms and never lists them. The other lists the
//! multidegrees of a mapping cone with the signs `(-1)^index`, and adds up like terms. Either way,
//! a term is lifted to the ring's own variables only when it is visited.
//!
//! Many generators in a small box need no race: their terms come from a [`Staircase`].

use num_bigint::BigUint;

use super::staircase::Staircase;
use crate::base::budget::{Contestant, Finish};
use crate::depolarization::{Lifter, Reduced, Step};
use crate::engine::diagram::order::Heuristic;
use crate::engine::diagram::{Diagram, Expansion, Zdd};
use crate::ideal::cone::ConeWalk;
use crate::ideal::packed::{Layout, Packed, PackedJob};
use crate::ideal::{Monomials, Power};
use crate::{Budget, MonomialIdeal, Result};

/// The handicap of a diagram on an ideal that looks generic, where there is little to share.
const GENERIC_DIAGRAM_HANDICAP: u64 = 4;
/// The cone's like terms are added up when the list has grown by this factor since the last time,
/// and by [`COMBINE_SLACK`] terms more. So sorting takes a bounded share of the work.
const COMBINE_GROWTH: usize = 4;
const COMBINE_SLACK: usize = 1 << 22;

/// Before a table is made, a diagram gets one part in this many of the table's work.
const TABLE_WORK_PER_ATTEMPT: u64 = 4;

/// With this many distinct exponents for each variable, on average, an ideal looks generic.
const MANY_EXPONENTS: usize = 10;
/// With more than this many it does too, if its generators are few and mostly of full support.
const SEVERAL_EXPONENTS: usize = 2;
const FEW_GENERATORS: usize = 1000;

/// Whether the ideal looks generic: its variables have many distinct exponents, or a few but in
/// most generators.
fn favours_cone(generators: &Monomials, heights: &[u32]) -> bool {
    let steps: usize = heights.iter().map(|&height| height as usize).sum();
    let variables = heights.len();
    if steps >= MANY_EXPONENTS * variables {
        return true;
    }
    let is_dense = 2 * generators.powers().len() > generators.len() * variables;
    steps > SEVERAL_EXPONENTS * variables && generators.len() < FEW_GENERATORS && is_dense
}

/// If a table of the staircase suits the ideal, the work that a diagram should get before it.
pub(super) fn attempt_before_table(generators: &Monomials, heights: &[u32]) -> Option<u64> {
    let work = Staircase::work_if_suited(generators, heights)?;
    favours_cone(generators, heights).then_some(work / TABLE_WORK_PER_ATTEMPT)
}

/// The numerator of the finely multigraded Hilbert series of `R/I`.
///
/// It may have far more terms than fit in memory, so ask for [`term_count`](Self::term_count)
/// before you visit them.
pub struct MultigradedNumerator {
    variables: Vec<String>,
    chains: Vec<Vec<Step>>,
    terms: Box<dyn Terms>,
    count: BigUint,
}

type Visitor<'a> = &'a mut dyn FnMut(&[Power], i64) -> Result<()>;

/// Terms in the variables of a reduced form.
pub(super) trait Terms: Send + Sync {
    fn count(&self, budget: &Budget) -> Result<BigUint>;
    fn for_each(&self, visit: Visitor, budget: &Budget) -> Result<()>;
}

impl MultigradedNumerator {
    pub(super) fn new(ideal: &MonomialIdeal, budget: &Budget) -> Result<Self> {
        let reduced = Reduced::new(ideal, budget)?;
        let generators = &*reduced.generators;
        let heights = &reduced.heights()[..];
        let terms = match attempt_before_table(generators, heights) {
            Some(work) => {
                let diagram =
                    |budget: &Budget| by_diagram(Heuristic::Frequency, generators, heights, budget);
                budget
                    .attempt(work, diagram)?
                    .map_or_else(|| by_table(generators, heights, budget), Ok)?
            }
            None => race(generators, heights, budget)?,
        };
        Ok(Self {
            variables: ideal.variables().to_vec(),
            count: terms.count(budget)?,
            chains: reduced.chains,
            terms,
        })
    }

    /// The names of the variables.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The number of terms.
    pub fn term_count(&self) -> &BigUint {
        &self.count
    }

    /// Calls `visit` with the monomial and the coefficient of each term, in no stated order.
    pub fn for_each_term(
        &self,
        budget: &Budget,
        mut visit: impl FnMut(&[Power], i64) -> Result<()>,
    ) -> Result<()> {
        let mut lifter = Lifter::new(&self.chains);
        let mut lift = |monomial: &[Power], coefficient| {
            budget.spend(50 + 10 * monomial.len())?;
            visit(lifter.lift(monomial), coefficient)
        };
        self.terms.for_each(&mut lift, budget)
    }
}

fn race(generators: &Monomials, heights: &[u32], budget: &Budget) -> Result<Box<dyn Terms>> {
    let handicap = if favours_cone(generators, heights) { GENERIC_DIAGRAM_HANDICAP } else { 1 };
    let mut contestants = Vec::new();
    for heuristic in Heuristic::suited_to(generators, heights.len()) {
        contestants.push(Contestant::new(handicap, move |budget| {
            by_diagram(heuristic, generators, heights, budget)
        }));
    }
    contestants.push(Contestant::new(1, |budget| by_cone(generators, heights, budget)));
    // The order of the terms depends on the winner, so the winner must not depend on timing.
    budget.race(Finish::Cheapest, 2 * heights.len(), contestants)
}

pub(super) fn by_table(
    generators: &Monomials,
    heights: &[u32],
    budget: &Budget,
) -> Result<Box<dyn Terms>> {
    Ok(Box::new(Staircase::new(generators, heights, budget)?))
}

impl Terms for Staircase {
    fn count(&self, _: &Budget) -> Result<BigUint> {
        Ok(self.term_count().into())
    }

    fn for_each(&self, visit: Visitor, _: &Budget) -> Result<()> {
        let mut monomial = Vec::new();
        for (coefficient, powers) in self.terms() {
            monomial.clear();
            monomial.extend(powers);
            visit(&monomial, coefficient)?;
        }
        Ok(())
    }
}

pub(super) fn by_diagram(
    heuristic: Heuristic,
    generators: &Monomials,
    heights: &[u32],
    budget: &Budget,
) -> Result<Box<dyn Terms>> {
    let (diagram, root) = Diagram::ordered_by(heuristic, generators, heights, budget)?;
    Ok(Box::new(Zdd::new(&diagram, root, Expansion::Numerator, budget)?))
}

impl Terms for Zdd {
    fn count(&self, budget: &Budget) -> Result<BigUint> {
        self.count(budget)
    }

    fn for_each(&self, visit: Visitor, budget: &Budget) -> Result<()> {
        self.visit(budget, visit)
    }
}

pub(super) fn by_cone(
    generators: &Monomials,
    heights: &[u32],
    budget: &Budget,
) -> Result<Box<dyn Terms>> {
    Layout::new(heights).dispatch(Collect { generators, layout: Layout::new(heights), budget })
}

struct Collect<'a> {
    generators: &'a Monomials,
    layout: Layout,
    budget: &'a Budget,
}

struct Listed<M> {
    layout: Layout,
    terms: Vec<PackedTerm<M>>,
}

struct PackedTerm<M> {
    monomial: M,
    coefficient: i64,
}

impl PackedJob for Collect<'_> {
    type Output = Result<Box<dyn Terms>>;

    fn run<M: Packed>(self) -> Self::Output {
        let Self { generators, layout, budget } = self;
        let mut generators: Vec<M> = layout.pack_all(generators, budget)?;
        generators.sort_unstable();
        let mut terms = vec![PackedTerm { monomial: M::pack(&[], &layout), coefficient: 1 }];
        let mut settled = 0;
        let mut walk = ConeWalk::new(&generators, &layout, usize::MAX, budget)?;
        for at in 0..generators.len() {
            let mut collect = |index: usize, multidegree: &M| {
                budget.spend(60 * M::COST)?;
                budget.reserve(&mut terms, 1)?;
                let coefficient = if index.is_multiple_of(2) { 1 } else { -1 };
                terms.push(PackedTerm { monomial: multidegree.clone(), coefficient });
                Ok(())
            };
            walk.visit(at, &mut collect, budget)?;
            if terms.len() > COMBINE_GROWTH * settled + COMBINE_SLACK {
                settled = combine_like(&mut terms, budget)?;
            }
        }
        combine_like(&mut terms, budget)?;
        Ok(Box::new(Listed { layout, terms }))
    }
}

/// Adds up like terms, and returns how many are left.
fn combine_like<M: Packed>(terms: &mut Vec<PackedTerm<M>>, budget: &Budget) -> Result<usize> {
    budget.sort_by(terms, &|a, b| a.monomial.cmp(&b.monomial))?;
    terms.dedup_by(|later, first| {
        let is_like = later.monomial == first.monomial;
        if is_like {
            first.coefficient += later.coefficient;
        }
        is_like
    });
    terms.retain(|term| term.coefficient != 0);
    Ok(terms.len())
}

impl<M: Packed> Terms for Listed<M> {
    fn count(&self, _: &Budget) -> Result<BigUint> {
        Ok(self.terms.len().into())
    }

    fn for_each(&self, visit: Visitor, _: &Budget) -> Result<()> {
        let mut powers = Vec::new();
        for term in &self.terms {
            term.monomial.unpack(&self.layout, &mut powers);
            visit(&powers, term.coefficient)?;
        }
        Ok(())
    }
}
