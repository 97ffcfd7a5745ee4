//! Sums of terms that each depend on one component, such as k-out-of-n systems.
//!
//! An automaton for one needs only the running total, as a whole number of a common unit. Against
//! a bound, it settles as soon as the components to come can no longer change the comparison.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use crate::engine::diagram::Direction;
use crate::engine::{Automaton, Next};
use crate::{Error, Result};

/// What a sum is compared with.
#[derive(Clone, Copy)]
pub(super) struct Bound<'a> {
    pub value: &'a BigRational,
    pub is_strict: bool,
}

impl Bound<'_> {
    pub fn is_passed_by(self, sum: &BigRational) -> bool {
        if self.is_strict { sum > self.value } else { sum >= self.value }
    }

    /// The fewest units that pass.
    fn in_units(self, unit: &BigRational) -> u64 {
        let ratio = self.value / unit;
        let units = if self.is_strict { ratio.floor() + BigInt::one() } else { ratio.ceil() };
        units.to_integer().to_u64().unwrap_or(u64::MAX)
    }
}

/// What some of the terms can add.
#[derive(Clone, Copy, Default)]
struct Reach {
    least: u64,
    most: u64,
}

/// Totals are whole multiples of `unit`.
pub(super) struct Total {
    pub unit: BigRational,
    /// What each state adds, by position. A position that adds nothing has an empty list.
    terms: Vec<Vec<u64>>,
    /// Of the positions from each one on.
    reach: Vec<Reach>,
    constant: u64,
    /// With a bound, the value is 1 from there on and 0 below.
    bound: Option<u64>,
}

impl Total {
    pub fn new(
        constant: &BigRational,
        terms: &[Vec<BigRational>],
        bound: Option<Bound>,
    ) -> Result<Self> {
        let unit = common_unit(terms.iter().flatten().chain([constant]));
        let in_units = |values: &Vec<BigRational>| {
            values.iter().map(|value| whole_units(value, &unit)).collect()
        };
        let terms: Vec<Vec<u64>> = terms.iter().map(in_units).collect::<Result<_>>()?;
        let constant = whole_units(constant, &unit)?;
        let reach = reach_of(&terms, constant)?;
        Ok(Self { bound: bound.map(|bound| bound.in_units(&unit)), unit, terms, reach, constant })
    }

    /// Rounds the terms to a coarser step, so that there are at most about `totals` running totals.
    pub fn coarsen(&mut self, direction: Direction, totals: usize) -> Result<()> {
        let Reach { least, most } = self.reach[0];
        let step = (most - least).div_ceil(totals as u64).max(1);
        for term in self.terms.iter_mut().flatten() {
            *term = match direction {
                Direction::Down => *term - *term % step,
                Direction::Up => term.next_multiple_of(step),
            };
        }
        self.reach = reach_of(&self.terms, self.constant)?;
        Ok(())
    }

    fn settle(&self, total: u64, position: usize) -> Next<u64> {
        let Reach { least, most } = self.reach[position];
        match self.bound {
            Some(bound) if total + least >= bound => Next::Value(1),
            Some(bound) if total + most < bound => Next::Value(0),
            None if least == most => Next::Value(total + least),
            _ => Next::State(total),
        }
    }
}

/// What the terms from each position on can add.
fn reach_of(terms: &[Vec<u64>], constant: u64) -> Result<Vec<Reach>> {
    let mut reach = vec![Reach::default(); terms.len() + 1];
    for (position, term) in terms.iter().enumerate().rev() {
        let later = reach[position + 1];
        let least = later.least.saturating_add(term.first().copied().unwrap_or(0));
        let most = later.most.saturating_add(term.last().copied().unwrap_or(0));
        if most.saturating_add(constant) > i64::MAX as u64 {
            return Err(too_many_units());
        }
        reach[position] = Reach { least, most };
    }
    Ok(reach)
}

impl Automaton for Total {
    type State = u64;

    fn start(&self) -> Next<u64> {
        self.settle(self.constant, 0)
    }

    fn step(&self, &total: &u64, position: usize, state: u32) -> Next<u64> {
        self.settle(total + self.terms[position].get(state as usize).unwrap_or(&0), position + 1)
    }
}

/// The largest number of which all `values` are whole multiples, or 1 if they are all 0.
pub(crate) fn common_unit<'a>(values: impl Iterator<Item = &'a BigRational>) -> BigRational {
    let mut numerator = BigInt::ZERO;
    let mut denominator = BigInt::one();
    for value in values {
        if !numerator.is_one() {
            numerator = numerator.gcd(value.numer());
        }
        if !value.is_integer() {
            denominator = denominator.lcm(value.denom());
        }
    }
    BigRational::new(numerator.max(BigInt::one()), denominator)
}

/// How many units reach `value`.
pub(crate) fn whole_units(value: &BigRational, unit: &BigRational) -> Result<u64> {
    let units = (value.numer() * unit.denom()).div_ceil(&(value.denom() * unit.numer()));
    units.to_i64().map(|units| units as u64).ok_or_else(too_many_units)
}

fn too_many_units() -> Error {
    Error::too_large("the values add up to more than 2^63 times their common unit; round them")
}
