//! The finely multigraded numerator, whose terms are counted first and then streamed.

use num_bigint::BigUint;

use super::graded::favours_cone;
use crate::base::budget::{Contestant, Finish};
use crate::depolarization::{Lifter, Reduced, Step};
use crate::engine::diagram::order::Heuristic;
use crate::engine::diagram::{Diagram, Expansion, Family};
use crate::ideal::cone::ConeWalk;
use crate::ideal::packed::{Layout, Packed, PackedJob};
use crate::ideal::{Monomials, Power};
use crate::{Budget, MonomialIdeal, Result};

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
        let (generators, heights) = (&*reduced.generators, &reduced.heights()[..]);
        let is_generic = favours_cone(generators, heights);
        let contestant = |heuristic| {
            Contestant::new(if is_generic { 4 } else { 1 }, move |budget| {
                by_diagram(heuristic, generators, heights, budget)
            })
        };
        let mut contestants: Vec<_> =
            Heuristic::suited_to(generators, heights.len()).into_iter().map(contestant).collect();
        contestants.push(Contestant::new(1, |budget| by_cone(generators, heights, budget)));
        // The order of the terms depends on the winner, so the winner must not depend on timing.
        let terms = budget.race(Finish::Cheapest, 2 * heights.len(), contestants)?;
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
            budget
                .spend(50 + 10 * monomial.len())
                .and_then(|()| visit(lifter.lift(monomial), coefficient))
        };
        self.terms.for_each(&mut lift, budget)
    }
}

pub(super) fn by_diagram(
    heuristic: Heuristic,
    generators: &Monomials,
    heights: &[u32],
    budget: &Budget,
) -> Result<Box<dyn Terms>> {
    let (diagram, root) = Diagram::ordered_by(heuristic, generators, heights, budget)?;
    Ok(Box::new(Family::new(&diagram, root, Expansion::Numerator, budget)?))
}

impl Terms for Family {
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
    terms: Vec<(M, i64)>,
}

impl PackedJob for Collect<'_> {
    type Output = Result<Box<dyn Terms>>;

    fn run<M: Packed>(self) -> Self::Output {
        let Self { generators, layout, budget } = self;
        let mut generators: Vec<M> = layout.pack_all(generators, budget)?;
        generators.sort_unstable();
        let (mut terms, mut settled) = (vec![(M::pack(&[], &layout), 1)], 0);
        let mut walk = ConeWalk::new(&generators, &layout, usize::MAX, budget)?;
        for at in 0..generators.len() {
            let mut collect = |index: usize, multidegree: &M| {
                budget.spend(60 * M::COST)?;
                budget.reserve(&mut terms, 1)?;
                terms.push((multidegree.clone(), if index.is_multiple_of(2) { 1 } else { -1 }));
                Ok(())
            };
            walk.visit(at, &mut collect, budget)?;
            if terms.len() > 4 * settled + (1 << 22) {
                settled = combine_like(&mut terms, budget)?;
            }
        }
        combine_like(&mut terms, budget)?;
        Ok(Box::new(Listed { layout, terms }))
    }
}

/// Adds up like terms, and returns how many are left.
fn combine_like<M: Packed>(terms: &mut Vec<(M, i64)>, budget: &Budget) -> Result<usize> {
    budget.sort_by(terms, &|a, b| a.0.cmp(&b.0))?;
    terms.dedup_by(|later, first| {
        first.1 += if later.0 == first.0 { later.1 } else { 0 };
        later.0 == first.0
    });
    terms.retain(|term| term.1 != 0);
    Ok(terms.len())
}

impl<M: Packed> Terms for Listed<M> {
    fn count(&self, _: &Budget) -> Result<BigUint> {
        Ok(self.terms.len().into())
    }

    fn for_each(&self, visit: Visitor, _: &Budget) -> Result<()> {
        let mut powers = Vec::new();
        self.terms.iter().try_for_each(|(monomial, coefficient)| {
            monomial.unpack(&self.layout, &mut powers);
            visit(&powers, *coefficient)
        })
    }
}
