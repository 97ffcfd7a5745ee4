//! The pivot recursion for a Hilbert numerator in one variable.
//!
//! A branch on steps of degree `d` is `low + t^d (high - low)`, and a union is a product. Each
//! value is in the quickest form that holds it exactly, so the few large ones at the top of the
//! recursion cost the many small ones nothing.

use num_bigint::BigInt;
use num_integer::Integer;

use super::Algebra;
use super::dense::{Arrays, Dense};
use super::share::{Measure, shares};
use super::subsets::{Subsets, work_if_few};
use crate::base::budget::Tasks;
use crate::engine::passes::terms::{self, Coefficient, Terms};
use crate::ideal::Monomials;
use crate::ideal::bits::Bits;
use crate::{Budget, Result};

/// The work units for a subset whose term is sorted into a sparse numerator.
const SPARSE_SUBSET_COST: usize = 12;

#[derive(Clone)]
enum Numerator {
    Dense(Dense),
    Sparse(Terms<i64, i64>),
    Wide(Terms<i64, BigInt>),
}

struct Numerators {
    /// The degree of each step.
    degrees: Vec<i64>,
    arrays: Option<Arrays>,
    subsets: Subsets<i64>,
}

/// What the tasks that this worker gets add to the numerator of ranked generators, given the degree
/// of each step. The degrees' absolute values must add up within 63 bits.
pub(crate) fn numerator_share(
    generators: &Monomials,
    heights: &[u32],
    degrees: &[i64],
    tasks: &Tasks,
    budget: &Budget,
) -> Result<Terms<i64, BigInt>> {
    let unit = common_unit(degrees);
    let degrees: Vec<i64> = degrees.iter().map(|degree| degree / unit).collect();
    let arrays = Arrays::if_suited(&degrees);
    let mut numerators = Numerators { degrees, arrays, subsets: Subsets::new() };
    let mut total = Vec::new();
    let is_ours = |task: usize| tasks.claim(task);
    for share in shares(generators, heights, &mut numerators, &is_ours, budget)? {
        total = terms::sum(total, &share.wide(), budget)?;
    }
    Ok(total.into_iter().map(|(degree, coefficient)| (degree * unit, coefficient)).collect())
}

/// The greatest positive number that divides all degrees, or 1 if they are all zero.
pub(crate) fn common_unit(degrees: &[i64]) -> i64 {
    degrees.iter().fold(0, |gcd, degree| degree.gcd(&gcd)).max(1)
}

impl Numerator {
    /// The terms, unless a coefficient has needed more than a word.
    fn narrow(&self) -> Option<std::borrow::Cow<'_, [(i64, i64)]>> {
        match self {
            Self::Dense(dense) => {
                let terms = (dense.lowest..).zip(dense.coefficients.iter().copied());
                Some(terms.filter(|&(_, coefficient)| coefficient != 0).collect())
            }
            Self::Sparse(terms) => Some(terms.into()),
            Self::Wide(_) => None,
        }
    }

    fn wide(self) -> Terms<i64, BigInt> {
        if let Self::Wide(terms) = self {
            return terms;
        }
        let widen = |&(degree, coefficient): &(i64, i64)| (degree, coefficient.into());
        self.narrow().unwrap_or_default().iter().map(widen).collect()
    }
}

/// How two numerators make a third.
#[derive(Clone, Copy)]
enum Operation {
    Branch { degree: i64 },
    Product,
}

impl Operation {
    /// `None` if a coefficient overflows.
    fn on_terms<C: Coefficient>(
        self,
        first: &[(i64, C)],
        second: &[(i64, C)],
        budget: &Budget,
    ) -> Result<Option<Terms<i64, C>>> {
        let mut result = Vec::new();
        let scratch = &mut Vec::new();
        let fits = match self {
            Self::Branch { degree } => {
                terms::branch(first, second, &degree, &mut result, scratch, budget)?
            }
            Self::Product => terms::multiply(first, second, &mut result, scratch, budget)?,
        };
        Ok(fits.then_some(result))
    }
}

impl Numerators {
    fn apply(
        &mut self,
        operation: Operation,
        first: Numerator,
        second: Numerator,
        budget: &Budget,
    ) -> Result<Numerator> {
        let (first, second) = match (&mut self.arrays, first, second) {
            (Some(arrays), Numerator::Dense(first), Numerator::Dense(second)) => {
                let result = match operation {
                    Operation::Branch { degree } => {
                        arrays.branch(degree, &first, &second, budget)?
                    }
                    Operation::Product => arrays.product(&first, &second, budget)?,
                };
                if let Some(result) = result {
                    arrays.recycle(first);
                    arrays.recycle(second);
                    return Ok(Numerator::Dense(result));
                }
                (Numerator::Dense(first), Numerator::Dense(second))
            }
            (_, first, second) => (first, second),
        };
        if let (Some(first), Some(second)) = (first.narrow(), second.narrow())
            && let Some(result) = operation.on_terms(&first, &second, budget)?
        {
            return Ok(Numerator::Sparse(result));
        }
        let result = operation.on_terms(&first.wide(), &second.wide(), budget)?;
        Ok(Numerator::Wide(result.unwrap_or_default()))
    }

    fn sparse_taylor_sum<const W: usize>(&mut self, generators: &[Bits<W>]) -> Terms<i64, i64> {
        let whole = self.subsets.fill(generators, &self.degrees);
        let mut terms = Vec::with_capacity(1 << generators.len());
        self.subsets.for_each(|sign, lacking| terms.push((whole - lacking, sign)));
        terms.sort_unstable_by_key(|&(degree, _)| degree);
        terms.dedup_by(|later, first| {
            let is_same = later.0 == first.0;
            first.1 += if is_same { later.1 } else { 0 };
            is_same
        });
        terms.retain(|&(_, coefficient)| coefficient != 0);
        terms
    }
}

impl Algebra for Numerators {
    type Value = Numerator;

    fn constant(&mut self, happens: bool) -> Numerator {
        // The numerator is that of the quotient, and so counts the states outside the ideal.
        match &mut self.arrays {
            Some(arrays) => Numerator::Dense(arrays.constant(!happens)),
            None => Numerator::Sparse(Vec::from_iter((!happens).then_some((0, 1)))),
        }
    }

    fn branch<const W: usize>(
        &mut self,
        steps: Bits<W>,
        low: Numerator,
        high: Numerator,
        budget: &Budget,
    ) -> Result<Numerator> {
        let degree = steps.members().map(|step| self.degrees[step]).sum();
        self.apply(Operation::Branch { degree }, low, high, budget)
    }

    fn union(&mut self, left: Numerator, right: Numerator, budget: &Budget) -> Result<Numerator> {
        self.apply(Operation::Product, left, right, budget)
    }

    fn at_once<const W: usize>(
        &mut self,
        generators: &[Bits<W>],
        budget: &Budget,
    ) -> Result<Option<Numerator>> {
        if let Some(arrays) = &mut self.arrays {
            return Ok(arrays.taylor_sum(generators, budget)?.map(Numerator::Dense));
        }
        let Some(work) = work_if_few(generators, 0) else { return Ok(None) };
        budget.spend(work + (SPARSE_SUBSET_COST << generators.len()))?;
        Ok(Some(Numerator::Sparse(self.sparse_taylor_sum(generators))))
    }

    fn bytes(value: &Numerator) -> usize {
        match value {
            Numerator::Dense(dense) => size_of_val(&dense.coefficients[..]),
            Numerator::Sparse(terms) => size_of_val(&terms[..]),
            Numerator::Wide(terms) => 2 * size_of_val(&terms[..]),
        }
    }
}

impl Measure for Numerators {
    fn nothing(&mut self) -> Numerator {
        self.constant(true)
    }
}
