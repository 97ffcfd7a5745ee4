//! The invariants of the quotient by connected generators.
//!
//! The whole Betti table gives them all, and for an ideal with structure it comes at once. If it
//! does not, the associated primes may settle the length. What is left goes to a race of the table,
//! the extremes of the mapping cone, and those of the cone of the Alexander dual.

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use super::cohomology::{self, Degrees};
use super::extremes::{
    Extreme, Extremes, SECOND_SIDE, by_cone, by_dual, by_either_side, has_higher_degrees,
    useful_dual,
};
use super::layers::Layers;
use super::primes::{PrimeHeights, has_mixed_sample};
use super::vanishing::{Vanishing, vanishing_at_one};
use crate::base::budget::{Contestant, Finish};
use crate::decomposition::v_number::v_number;
use crate::depolarization::Reduced;
use crate::engine::Shape;
use crate::engine::diagram::order::Heuristic;
use crate::resolution::{BettiNumber, BettiTable, Characteristic, graded_betti};
use crate::{Budget, Grading, MonomialIdeal, Result, Term, hilbert};

/// The first attempt at the table gets this much work, and some more for each power.
const TABLE_WORK: u64 = 1 << 23;
const TABLE_WORK_PER_POWER: u64 = 200;

pub(super) struct Factor<'a> {
    ideal: MonomialIdeal,
    grading: Grading,
    characteristic: Characteristic,
    budget: &'a Budget,
    /// What will be asked for, and so is found along with the other.
    expected: Vec<Extreme>,
    has_tried_table: bool,
    // What is known so far.
    height: Option<usize>,
    degree: Option<BigUint>,
    extremes: Extremes,
    last_betti_number: Option<BigUint>,
    /// Inside, `None` if they were out of reach.
    primes: Option<Option<PrimeHeights>>,
}

/// What wins the race.
enum Proof {
    Table(BettiTable),
    Extremes(Extremes),
}

impl<'a> Factor<'a> {
    /// For an ideal other than the zero and the unit ideal, in a grading by positive weights.
    pub fn new(
        ideal: MonomialIdeal,
        grading: Grading,
        characteristic: Characteristic,
        budget: &'a Budget,
    ) -> Self {
        Self {
            ideal,
            grading,
            characteristic,
            budget,
            expected: Vec::new(),
            has_tried_table: false,
            height: None,
            degree: None,
            extremes: Extremes::new(),
            last_betti_number: None,
            primes: None,
        }
    }

    pub fn expect(&mut self, extreme: Extreme) {
        self.expected.push(extreme);
    }

    pub fn height(&mut self) -> Result<usize> {
        if self.height.is_none() {
            self.height = self.ideal.height(self.budget)?;
        }
        Ok(self.height.unwrap_or_default())
    }

    pub fn degree(&mut self) -> Result<BigUint> {
        if self.degree.is_none() {
            let numerator = hilbert::graded_numerator(&self.ideal, &self.grading, self.budget)?;
            self.learn_numerator(numerator.into_terms())?;
        }
        Ok(self.degree.clone().unwrap_or_default())
    }

    pub fn extreme(&mut self, extreme: Extreme) -> Result<u128> {
        self.try_table()?;
        if extreme == Extreme::Length
            && !self.extremes.contains_key(&extreme)
            && let Some(length) = self.primes()?.and_then(PrimeHeights::length)
        {
            self.extremes.insert(extreme, length as u128);
        }
        if !self.extremes.contains_key(&extreme) {
            let mut wanted = self.expected.clone();
            wanted.retain(|other| *other != extreme && !self.extremes.contains_key(other));
            wanted.push(extreme);
            match self.race(&wanted)? {
                Proof::Table(table) => self.learn_table(&table)?,
                Proof::Extremes(found) => self.extremes.extend(found),
            }
        }
        Ok(self.extremes[&extreme])
    }

    /// False if two associated primes are quickly seen to differ in height.
    pub fn may_be_unmixed(&mut self) -> Result<bool> {
        if self.extremes.contains_key(&Extreme::Length) {
            return Ok(true);
        }
        if has_mixed_sample(&self.ideal, self.budget)? {
            return Ok(false);
        }
        self.try_table()?;
        Ok(self.last_betti_number.is_some() || self.primes()?.is_none_or(PrimeHeights::are_equal))
    }

    pub fn is_cohen_macaulay(&mut self) -> Result<bool> {
        Ok(self.extreme(Extreme::Length)? == self.height()? as u128)
    }

    pub fn is_unmixed(&mut self) -> Result<bool> {
        if has_mixed_sample(&self.ideal, self.budget)? {
            return Ok(false);
        }
        let known = self.primes.flatten();
        Ok(known.map_or_else(|| PrimeHeights::new(&self.ideal, self.budget), Ok)?.are_equal())
    }

    pub fn is_sequentially_cohen_macaulay(&mut self) -> Result<bool> {
        let (ideal, _) = self.in_local_order()?;
        Layers(self.characteristic).is_sequentially_cohen_macaulay(&ideal, self.budget)
    }

    pub fn v_number(&mut self) -> Result<u128> {
        let (ideal, grading) = self.in_local_order()?;
        let weights = grading.degrees().iter().map(|degree| degree[0] as u128);
        v_number(&ideal, &Vec::from_iter(weights), self.budget)
    }

    pub fn arithmetic_degree(&mut self) -> Result<BigUint> {
        self.ideal.arithmetic_degree(self.budget)
    }

    pub fn cohomology(&self) -> Result<Degrees> {
        let (ideal, grading) = self.in_local_order()?;
        cohomology::degrees(&ideal, &grading, self.characteristic, self.budget)
    }

    /// With the variables of each generator near to each other. A recursion then works from one
    /// end, and meets the same remainders again, whatever the user's order was.
    fn in_local_order(&self) -> Result<(MonomialIdeal, Grading)> {
        let generators = self.ideal.monomials();
        let variables = self.ideal.variables().len();
        let (heuristic, _) = Heuristic::first_attempt(generators, variables);
        let order = heuristic.order(generators, variables, self.budget)?;
        let degrees =
            order.iter().map(|&variable| self.grading.degrees()[variable as usize].clone());
        Ok((self.ideal.renumbered(&order, self.budget)?, Grading::new(1, degrees.collect())?))
    }

    /// Whether the last Betti number is 1.
    pub fn has_type_one(&mut self) -> Result<bool> {
        if self.last_betti_number.is_none() {
            self.learn_table(&self.table(self.budget)?)?;
        }
        Ok(self.last_betti_number.as_ref().is_some_and(One::is_one))
    }

    fn table(&self, budget: &Budget) -> Result<BettiTable> {
        graded_betti(&self.ideal, &self.grading, self.characteristic, budget)
    }

    fn try_table(&mut self) -> Result<()> {
        if std::mem::replace(&mut self.has_tried_table, true) {
            return Ok(());
        }
        let work = TABLE_WORK + TABLE_WORK_PER_POWER * self.ideal.monomials().powers().len() as u64;
        let table = self.budget.attempt(work, |budget| self.table(budget))?;
        table.map_or(Ok(()), |table| self.learn_table(&table))
    }

    fn primes(&mut self) -> Result<Option<PrimeHeights>> {
        if self.primes.is_none() {
            self.primes = Some(PrimeHeights::if_quick(&self.ideal, self.budget)?);
        }
        Ok(self.primes.flatten())
    }

    fn race(&self, wanted: &[Extreme]) -> Result<Proof> {
        let Self { ref ideal, ref grading, characteristic, budget, .. } = *self;
        let own_cone = |budget: &Budget| {
            by_cone(ideal, grading, wanted, characteristic, budget).map(Proof::Extremes)
        };
        let ranked = Reduced::undepolarized(ideal, budget)?;
        if Shape::of(&ranked.generators, &ranked.heights()) == Shape::Generic {
            // Its table would list the same cone.
            return own_cone(budget);
        }
        let duals_cone = |budget: &Budget| {
            let dual = useful_dual(ideal, budget)?;
            let found = if ideal.is_squarefree() && has_higher_degrees(ideal, &dual) {
                by_either_side(&dual, wanted, characteristic, budget)
            } else {
                by_dual(&dual, wanted, characteristic, budget)
            };
            found.map(Proof::Extremes)
        };
        // The dual's cone is as long as our regularity, and that is low for low degrees.
        let own_handicap = if ideal.is_squarefree() { SECOND_SIDE } else { 1 };
        let mut contestants = vec![
            Contestant::new(1, |budget| self.table(budget).map(Proof::Table)),
            Contestant::new(own_handicap, own_cone),
        ];
        if grading.is_standard() || wanted == [Extreme::Length] {
            contestants.push(Contestant::new(1, duals_cone));
        }
        budget.race(Finish::First, 0, contestants)
    }

    fn learn_numerator(&mut self, terms: Vec<Term>) -> Result<()> {
        let Vanishing { order, cofactor } = vanishing_at_one(terms, self.budget)?;
        self.height = order;
        self.degree = Some(cofactor);
        Ok(())
    }

    fn learn_table(&mut self, table: &BettiTable) -> Result<()> {
        for extreme in [Extreme::Length, Extreme::Regularity] {
            let reach =
                |number: &BettiNumber| extreme.reach(number.index, || number.degree[0] as u128);
            self.extremes
                .extend(table.numbers().iter().map(reach).max().map(|most| (extreme, most)));
        }
        self.last_betti_number = table.totals().pop();
        self.learn_numerator(table.numbers().iter().map(numerator_term).collect())
    }
}

/// What a Betti number adds to the Hilbert numerator.
fn numerator_term(number: &BettiNumber) -> Term {
    let rank = BigInt::from(number.rank.clone());
    let coefficient = if number.index.is_multiple_of(2) { rank } else { -rank };
    Term { coefficient, exponents: number.degree.clone() }
}
