//! Quasi-stable ideals, whose associated primes are all of the form `(x_1, ..., x_i)`.
//!
//! That holds exactly when the saturations `I : x_i^∞` shrink as `i` grows. So it is enough to test
//! neighbours in the order, and an order that works, if there is one, is found by sorting the
//! variables by their saturations and checking the result.
//!
//! The Pommaret basis is found by completion: each member is multiplied by each variable before its
//! last, and the shortest beginning of the product that lies in the ideal joins the basis.

use rustc_hash::FxHashSet;

use super::{Depolarization, Selection, SupportPoset};
use crate::ideal::monomial::{degree, dense, divides, exponent_of, zip_with};
use crate::ideal::text::monomial_text;
use crate::{Budget, Error, MonomialIdeal, Power, Result};

/// Why an ideal is not quasi-stable: with the variable `later` set to 1, this generator has no
/// multiple by a power of `earlier` in the ideal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Obstruction {
    /// The index of the generator.
    pub generator: usize,
    /// The index of the variable that is set to 1.
    pub later: u32,
    /// The index of the variable before it.
    pub earlier: u32,
}

/// `None` if the saturation by `later` lies in the saturation by `earlier`.
fn obstruction(
    ideal: &MonomialIdeal,
    earlier: u32,
    later: u32,
    budget: &Budget,
) -> Result<Option<Obstruction>> {
    for (index, generator) in
        ideal.generators().enumerate().filter(|(_, generator)| exponent_of(generator, later) > 0)
    {
        budget.spend(ideal.variables().len() + 5 * ideal.generators().len())?;
        let mut exponents = dense(generator, ideal.variables().len());
        exponents[later as usize] = 0;
        exponents[earlier as usize] = u32::MAX;
        if !ideal.contains(&exponents) {
            return Ok(Some(Obstruction { generator: index, later, earlier }));
        }
    }
    Ok(None)
}

fn first_obstruction(
    ideal: &MonomialIdeal,
    order: &[u32],
    budget: &Budget,
) -> Result<Option<Obstruction>> {
    for pair in order.windows(2) {
        if let Some(found) = obstruction(ideal, pair[0], pair[1], budget)? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// `None` if the ideal is quasi-stable in the ring's order of the variables.
pub fn quasi_stable_obstruction(
    ideal: &MonomialIdeal,
    budget: &Budget,
) -> Result<Option<Obstruction>> {
    first_obstruction(ideal, &(0..ideal.variables().len() as u32).collect::<Vec<_>>(), budget)
}

/// An order of the variables in which the ideal is quasi-stable, if there is one.
pub fn quasi_stable_order(ideal: &MonomialIdeal, budget: &Budget) -> Result<Option<Vec<u32>>> {
    // The first variable of such an order has a pure power among the generators.
    if !ideal.is_zero() && ideal.generators().all(|generator| generator.len() > 1) {
        return Ok(None);
    }
    let mut order: Vec<u32> = Vec::new();
    for variable in 0..ideal.variables().len() as u32 {
        // A binary search for its place among the variables so far.
        let mut range = 0..order.len();
        while !range.is_empty() {
            let middle = range.start.midpoint(range.end);
            if obstruction(ideal, order[middle], variable, budget)?.is_none() {
                range.start = middle + 1;
            } else {
                range.end = middle;
            }
        }
        order.insert(range.start, variable);
    }
    Ok(first_obstruction(ideal, &order, budget)?.is_none().then_some(order))
}

/// The Pommaret basis of a quasi-stable ideal: its monomials that leave it when divided by their
/// last variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PommaretBasis {
    monomials: Vec<Vec<Power>>,
}

impl PommaretBasis {
    /// The basis in the ring's order of the variables. It is finite only for a quasi-stable ideal.
    pub fn new(ideal: &MonomialIdeal, budget: &Budget) -> Result<Self> {
        if let Some(Obstruction { generator, later, earlier }) =
            quasi_stable_obstruction(ideal, budget)?
        {
            let later = &ideal.variables()[later as usize];
            let earlier = &ideal.variables()[earlier as usize];
            let generator = monomial_text(ideal.monomials().get(generator), ideal.variables());
            return Err(Error::input(format!(
                "the ideal is not quasi-stable: in {generator}, no power of {earlier} can stand for {later}"
            )));
        }
        let mut monomials: Vec<Vec<Power>> = ideal.generators().map(<[Power]>::to_vec).collect();
        let mut seen: FxHashSet<_> = monomials.iter().cloned().collect();
        let mut at = 0;
        while let Some(monomial) = monomials.get(at).cloned() {
            for earlier in 0..monomial.last().map_or(0, |last| last.variable) {
                budget.spend(300 + 8 * ideal.generators().len())?;
                let multiple = zip_with(&monomial, &[Power::new(earlier, 1)], u32::saturating_add);
                // Its shortest beginning in the ideal ends where some dividing generator does.
                let end = ideal
                    .generators()
                    .filter(|generator| divides(generator, &multiple))
                    .filter_map(<[Power]>::last)
                    .min();
                let beginning: Vec<Power> = multiple
                    .iter()
                    .filter(|power| end.is_some_and(|end| power.variable < end.variable))
                    .chain(end)
                    .copied()
                    .collect();
                if seen.len() == seen.capacity() {
                    budget.require::<[Vec<Power>; 3]>(seen.len())?;
                }
                if seen.insert(beginning.clone()) {
                    monomials.push(beginning);
                }
            }
            at += 1;
        }
        Ok(Self { monomials })
    }

    /// The basis, with the minimal generators first.
    pub fn monomials(&self) -> &[Vec<Power>] {
        &self.monomials
    }

    /// The projective dimension of `R/I`, one more than that of `I`. `None` for the unit ideal.
    pub fn projective_dimension(&self) -> Option<usize> {
        self.monomials
            .iter()
            .try_fold(0, |most, monomial| Some(most.max(monomial.last()?.variable as usize + 1)))
    }

    /// The regularity of `R/I`, one less than that of `I`. `None` for the unit ideal.
    pub fn regularity(&self) -> Option<u64> {
        self.monomials
            .iter()
            .try_fold(0, |most, monomial| Some(most.max(degree(monomial).checked_sub(1)?)))
    }
}

/// What to look for among the depolarizations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// One that is quasi-stable in the order of its variables.
    QuasiStable,
    /// One with a pure power of every variable.
    ZeroDimensional,
}

impl SupportPoset {
    /// Looks at up to `limit` depolarizations for one that meets `goal`. `None` says that there is
    /// none; stopping at the limit with candidates left is
    /// [`TooLarge`](crate::ErrorKind::TooLarge).
    ///
    /// A quasi-stable ideal that uses all its variables has that many for its projective dimension,
    /// which the width bounds. So only depolarizations with the fewest variables are candidates.
    pub fn search(
        &self,
        goal: Goal,
        limit: Option<u64>,
        budget: &Budget,
    ) -> Result<Option<Depolarization>> {
        let selection = Selection { fewest: true, ..Selection::default() };
        for (examined, candidate) in (0..).zip(self.depolarizations(selection, budget)?) {
            if limit == Some(examined) {
                return Err(Error::too_large(
                    "the search stopped at the limit, with depolarizations left to look at",
                ));
            }
            let candidate = candidate?;
            let ideal = candidate.ideal();
            let pure_powers = ideal.generators().filter(|generator| generator.len() == 1).count();
            if pure_powers == ideal.variables().len() {
                return Ok(Some(candidate));
            }
            let order = quasi_stable_order(ideal, budget)?;
            if goal == Goal::QuasiStable
                && let Some(order) = order
            {
                let chains = candidate.chains()?;
                let reordered =
                    order.iter().map(|&variable| chains[variable as usize].iter().copied());
                return Depolarization::along(&self.ideal, reordered, budget).map(Some);
            }
        }
        Ok(None)
    }
}
