//! Quasi-stable ideals, whose associated primes are all of the form `(x_1, ..., x_i)`.
//!
//! That holds exactly when the saturations `I : x_i^∞` shrink as `i` grows. So it is enough to test
//! neighbours in the order, and an order that works, if there is one, is found by sorting the
//! variables by their saturations and checking the result.
//!
//! The Pommaret basis is found by completion: each member is multiplied by each variable before its
//! last, and the shortest beginning of the product that lies in the ideal joins the basis. Where
//! that beginning ends with the variable, all members that begin alike give the same one, so it is
//! sought only once.

use rustc_hash::{FxHashMap, FxHashSet};

use super::divisors::Divisors;
use super::{Depolarization, Selection, SupportPoset};
use crate::ideal::monomial::{degree, zip_with};
use crate::ideal::text::monomial_text;
use crate::{Budget, Error, MonomialIdeal, Power, Result};

/// The work units for each power of a monomial that is built and looked up.
const POWER_COST: usize = 40;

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

/// Compares an ideal's saturations by its variables.
struct Saturations<'a> {
    ideal: &'a MonomialIdeal,
    divisors: Divisors,
    /// For each variable, the generators that it occurs in.
    occurrences: Vec<Vec<usize>>,
}

impl<'a> Saturations<'a> {
    fn new(ideal: &'a MonomialIdeal, budget: &Budget) -> Result<Self> {
        budget.require::<usize>(ideal.monomials().powers().len())?;
        let mut occurrences = vec![Vec::new(); ideal.variables().len()];
        for (index, generator) in ideal.generators().enumerate() {
            for power in generator {
                occurrences[power.variable as usize].push(index);
            }
        }
        Ok(Self { ideal, divisors: Divisors::new(ideal, budget)?, occurrences })
    }

    /// `None` if the saturation by `later` lies in the saturation by `earlier`.
    fn obstruction(
        &self,
        earlier: u32,
        later: u32,
        budget: &Budget,
    ) -> Result<Option<Obstruction>> {
        for &generator in &self.occurrences[later as usize] {
            let powers = self.ideal.monomials().get(generator);
            budget.spend(POWER_COST * powers.len())?;
            let mut exchanged = zip_with(powers, &[Power::new(earlier, u32::MAX)], u32::max);
            exchanged.retain(|power| power.variable != later);
            if self.divisors.earliest_end(&exchanged, budget)?.is_none() {
                return Ok(Some(Obstruction { generator, later, earlier }));
            }
        }
        Ok(None)
    }

    fn first_obstruction(&self, order: &[u32], budget: &Budget) -> Result<Option<Obstruction>> {
        for pair in order.windows(2) {
            if let Some(found) = self.obstruction(pair[0], pair[1], budget)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}

/// `None` if the ideal is quasi-stable in the ring's order of the variables.
pub fn quasi_stable_obstruction(
    ideal: &MonomialIdeal,
    budget: &Budget,
) -> Result<Option<Obstruction>> {
    let order: Vec<u32> = (0..ideal.variables().len() as u32).collect();
    Saturations::new(ideal, budget)?.first_obstruction(&order, budget)
}

/// An order of the variables in which the ideal is quasi-stable, if there is one.
pub fn quasi_stable_order(ideal: &MonomialIdeal, budget: &Budget) -> Result<Option<Vec<u32>>> {
    // The first variable of such an order has a pure power among the generators.
    if !ideal.is_zero() && ideal.generators().all(|generator| generator.len() > 1) {
        return Ok(None);
    }
    let saturations = Saturations::new(ideal, budget)?;
    let mut order: Vec<u32> = Vec::new();
    for variable in 0..ideal.variables().len() as u32 {
        // A binary search for its place among the variables so far.
        let mut range = 0..order.len();
        while !range.is_empty() {
            let middle = range.start.midpoint(range.end);
            if saturations.obstruction(order[middle], variable, budget)?.is_none() {
                range.start = middle + 1;
            } else {
                range.end = middle;
            }
        }
        order.insert(range.start, variable);
    }
    Ok(saturations.first_obstruction(&order, budget)?.is_none().then_some(order))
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
        let mut completion = Completion::new(ideal, budget)?;
        let mut stems = FxHashMap::default();
        let mut at = 0;
        while let Some(monomial) = completion.monomials.get(at).cloned() {
            completion.prolong(&monomial, &mut stems, budget)?;
            at += 1;
        }
        Ok(Self { monomials: completion.monomials })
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

/// A Pommaret basis as it grows.
struct Completion {
    divisors: Divisors,
    monomials: Vec<Vec<Power>>,
    seen: FxHashSet<Vec<Power>>,
}

/// What is known of the products of a *stem*, a proper beginning of a member, with later variables.
struct Products {
    /// The variables from this one on have not been tried.
    untried: u32,
    /// Those before it with which the product is not in the ideal.
    outside: Vec<u32>,
}

impl Completion {
    fn new(ideal: &MonomialIdeal, budget: &Budget) -> Result<Self> {
        let monomials: Vec<Vec<Power>> = ideal.generators().map(<[Power]>::to_vec).collect();
        let seen = monomials.iter().cloned().collect();
        Ok(Self { divisors: Divisors::new(ideal, budget)?, monomials, seen })
    }

    /// Multiplies a member by the variables before its last, in their order.
    fn prolong(
        &mut self,
        member: &[Power],
        stems: &mut FxHashMap<Vec<Power>, Products>,
        budget: &Budget,
    ) -> Result<()> {
        for (length, next) in member.iter().enumerate() {
            let stem = &member[..length];
            budget.spend(POWER_COST * (length + 1))?;
            budget.make_room_in(stems)?;
            let untried = stem.last().map_or(0, |last| last.variable);
            let products =
                stems.entry(stem.to_vec()).or_insert(Products { untried, outside: Vec::new() });
            for &variable in products.outside.iter().take_while(|&&it| it < next.variable) {
                self.multiply(member, variable, budget)?;
            }
            for variable in products.untried..next.variable {
                if self.multiply(member, variable, budget)? > variable {
                    products.outside.push(variable);
                }
                products.untried = variable + 1;
            }
        }
        Ok(())
    }

    /// Adds the product's shortest beginning in the ideal, and returns the last variable of that.
    fn multiply(&mut self, member: &[Power], variable: u32, budget: &Budget) -> Result<u32> {
        budget.spend(POWER_COST * member.len())?;
        let mut product = zip_with(member, &[Power::new(variable, 1)], u32::saturating_add);
        let Some(end) = self.divisors.earliest_end(&product, budget)? else { return Ok(variable) };
        product.retain(|power| power.variable < end.variable);
        product.push(end);
        if !self.seen.contains(&product) {
            if self.seen.len() == self.seen.capacity() {
                budget.require::<[Vec<Power>; 3]>(self.seen.len())?;
            }
            self.seen.insert(product.clone());
            self.monomials.push(product);
        }
        Ok(end.variable)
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
