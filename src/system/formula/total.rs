//! A sum of terms that each depend on one component. It needs only the running total.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use crate::engine::diagram::{Automaton, Next};
use crate::{Error, Result};

/// Totals are whole multiples of `unit`.
pub(super) struct Total {
    pub unit: BigRational,
    /// What each state adds, by position. A position that adds nothing has an empty list.
    terms: Vec<Vec<u64>>,
    /// The least and the most that the positions from each one on can add.
    reach: Vec<(u64, u64)>,
    constant: u64,
    /// With a bound, the value is 1 from there on and 0 below.
    bound: Option<u64>,
}

impl Total {
    pub fn new(
        constant: &BigRational,
        terms: &[Vec<BigRational>],
        bound: Option<(&BigRational, bool)>,
    ) -> Result<Self> {
        let unit = common_unit(terms.iter().flatten().chain([constant]));
        let most: BigRational = terms.iter().filter_map(|term| term.last()).chain([constant]).sum();
        whole_units(&most, &unit)?;
        let scale = |values: &Vec<BigRational>| {
            values.iter().map(|value| whole_units(value, &unit)).collect()
        };
        let terms: Vec<Vec<u64>> = terms.iter().map(scale).collect::<Result<_>>()?;
        let mut reach = vec![(0, 0); terms.len() + 1];
        for (position, term) in terms.iter().enumerate().rev() {
            reach[position] = (
                reach[position + 1].0 + term.first().unwrap_or(&0),
                reach[position + 1].1 + term.last().unwrap_or(&0),
            );
        }
        let least_passing = |(bound, is_strict): (&BigRational, bool)| {
            let units = if is_strict {
                (bound / &unit).floor() + BigInt::one()
            } else {
                (bound / &unit).ceil()
            };
            units.to_integer().to_u64().unwrap_or(u64::MAX)
        };
        Ok(Self {
            constant: whole_units(constant, &unit)?,
            bound: bound.map(least_passing),
            terms,
            reach,
            unit,
        })
    }

    fn settle(&self, total: u64, position: usize) -> Next<u64> {
        let (least, most) = self.reach[position];
        match self.bound {
            Some(bound) if total + least >= bound || total + most < bound => {
                Next::Value((total + least >= bound).into())
            }
            None if least == most => Next::Value(total + least),
            _ => Next::State(total),
        }
    }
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
    let (top, bottom) = values.fold((BigInt::ZERO, BigInt::one()), |(top, bottom), value| {
        (top.gcd(value.numer()), bottom.lcm(value.denom()))
    });
    BigRational::new(top.max(BigInt::one()), bottom)
}

/// How many units reach `value`.
pub(crate) fn whole_units(value: &BigRational, unit: &BigRational) -> Result<u64> {
    let units = (value / unit).ceil().to_integer().to_i64().map(|units| units as u64);
    units.ok_or_else(|| {
        Error::too_large("the values add up to more than 2^63 times their common unit; round them")
    })
}
