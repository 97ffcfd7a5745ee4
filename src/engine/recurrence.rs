//! Sums over very many monomials, each with an index, written with shared parts.
//!
//! A *row* stands for a polynomial in the variables and in `t`, whose power is the index. It is a
//! sum of terms, each a monomial times an earlier row, and perhaps times `t`. The invariant: a
//! term's monomial shares no variable with its row. So where the variables are independent
//! components, the probability of a product is the product of the probabilities.

use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::Zero;

use crate::base::numbering::Numbering;
use crate::ideal::Power;
use crate::{Budget, Result};

/// The index of a row.
pub(crate) type Row = usize;

/// A monomial, by its number in a [`Recurrence`], times a row.
#[derive(Clone, Copy)]
pub(crate) struct Term {
    pub monomial: usize,
    pub row: Row,
    /// The power of `t`.
    pub shift: usize,
}

/// Rows, of which the last is the whole sum.
pub(crate) struct Recurrence {
    monomials: Numbering<Vec<Power>>,
    terms: Vec<Term>,
    /// Where each row's terms start, and where the last ends.
    starts: Vec<usize>,
}

impl Recurrence {
    /// The row of the polynomial 0.
    pub const ZERO: Row = 0;
    /// The row of the polynomial 1.
    pub const ONE: Row = 1;

    pub fn new(budget: &Budget) -> Result<Self> {
        let monomials = Numbering::expecting(0, budget)?;
        Ok(Self { monomials, terms: Vec::new(), starts: vec![0; 3] })
    }

    /// The term `monomial * row`.
    pub fn term(&mut self, monomial: &[Power], row: Row, budget: &Budget) -> Result<Term> {
        let monomial = self.monomials.number(monomial.to_vec(), budget)? as usize;
        Ok(Term { monomial, row, shift: 0 })
    }

    /// Adds the row that is the sum of `terms`.
    pub fn push(&mut self, terms: &[Term], budget: &Budget) -> Result<Row> {
        budget.spend(20 * (terms.len() + 1))?;
        budget.reserve(&mut self.terms, terms.len())?;
        budget.reserve(&mut self.starts, 1)?;
        self.terms.extend(terms.iter().filter(|term| term.row != Self::ZERO));
        self.starts.push(self.terms.len());
        Ok(self.rows() - 1)
    }

    /// Makes `row` the whole sum.
    pub fn ending_in(mut self, row: Row, budget: &Budget) -> Result<Self> {
        let whole = self.term(&[], row, budget)?;
        self.push(&[whole], budget)?;
        Ok(self)
    }

    /// The monomials that terms have, in the order in which a pass takes their weights.
    pub fn monomials(&self) -> impl Iterator<Item = &[Power]> {
        self.monomials.keys().iter().map(Vec::as_slice)
    }

    fn rows(&self) -> usize {
        self.starts.len() - 1
    }

    fn terms(&self, row: Row) -> &[Term] {
        &self.terms[self.starts[row]..self.starts[row + 1]]
    }

    /// The value of the whole sum. `add` adds a term to a value, given the value of the term's
    /// row. The default value is 0, and each value is dropped after its last use.
    pub fn fold<T: Clone + Default>(
        &self,
        one: T,
        mut add: impl FnMut(&mut T, &Term, &T) -> Result<()>,
        budget: &Budget,
    ) -> Result<T> {
        let mut uses = budget.filled(0usize, self.rows())?;
        for term in &self.terms {
            uses[term.row] += 1;
        }
        let mut values = budget.filled(T::default(), self.rows())?;
        values[Self::ONE] = one;
        for row in Self::ONE + 1..self.rows() {
            let mut value = T::default();
            for term in self.terms(row) {
                budget.spend(10)?;
                add(&mut value, term, &values[term.row])?;
                uses[term.row] -= 1;
                if uses[term.row] == 0 {
                    values[term.row] = T::default();
                }
            }
            values[row] = value;
        }
        Ok(values.pop().unwrap_or_default())
    }

    /// One more than the highest index, or 0 for an empty sum.
    pub fn length(&self, budget: &Budget) -> Result<usize> {
        let add = |length: &mut usize, term: &Term, below: &usize| {
            *length = (below + term.shift).max(*length);
            Ok(())
        };
        self.fold(1, add, budget)
    }

    /// The number of terms if nothing were shared. With weights up to 1, a result of
    /// [`sums`](Self::sums) or [`greatest`](Self::greatest) is too small by at most so many units.
    pub fn roundings(&self, budget: &Budget) -> Result<BigUint> {
        let add = |count: &mut BigUint, _: &Term, below: &BigUint| {
            *count += below;
            *count += 1u8;
            budget.spend(limbs(below))
        };
        self.fold(BigUint::ZERO, add, budget)
    }

    /// For each index below `length`, the sum of its monomials' weights, in units of `1 / scale`.
    pub fn sums(
        &self,
        weights: &[BigRational],
        scale: &BigUint,
        length: usize,
        budget: &Budget,
    ) -> Result<Vec<BigUint>> {
        let add = |sums: &mut Vec<BigUint>, term: &Term, below: &Vec<BigUint>| {
            let reached = (below.len() + term.shift).min(length);
            sums.resize(sums.len().max(reached), BigUint::ZERO);
            for (sum, value) in sums.iter_mut().skip(term.shift).zip(below) {
                *sum += times(value, &weights[term.monomial], budget)?;
            }
            Ok(())
        };
        self.fold(vec![scale.clone()], add, budget)
    }

    /// The greatest of the monomials' weights, in units of `1 / scale`.
    pub fn greatest(
        &self,
        weights: &[BigRational],
        scale: &BigUint,
        budget: &Budget,
    ) -> Result<BigUint> {
        let add = |greatest: &mut BigUint, term: &Term, below: &BigUint| {
            let weight = times(below, &weights[term.monomial], budget)?;
            if weight > *greatest {
                *greatest = weight;
            }
            Ok(())
        };
        self.fold(scale.clone(), add, budget)
    }
}

fn limbs(number: &BigUint) -> usize {
    number.iter_u64_digits().len()
}

/// The product, rounded down.
fn times(units: &BigUint, weight: &BigRational, budget: &Budget) -> Result<BigUint> {
    let numerator = weight.numer().magnitude();
    let denominator = weight.denom().magnitude();
    if numerator == denominator || units.is_zero() {
        budget.spend(30 + limbs(units))?;
        return Ok(units.clone());
    }
    budget.spend(60 + limbs(units) * (6 + 2 * limbs(denominator)))?;
    Ok(units * numerator / denominator)
}
