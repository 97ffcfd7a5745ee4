//! The numerator in one variable as the alternating sum over a mapping cone.
//!
//! Any free resolution of `R/I`, minimal or not, gives the numerator as the sum of
//! `(-1)^i T^deg(m)` over its basis elements, where `i` is the homological index and `m` the
//! multidegree. [`ConeWalk`] visits those of the iterated mapping cone, and only a sum for each
//! degree is kept. What one generator brings does not depend on who visited the others, so the
//! generators are tasks that workers share, and the workers' sums add up to the numerator.

use rustc_hash::FxHashMap;

use super::univariate::{Degree, Terms, heights};
use crate::base::budget::Tasks;
use crate::engine::Chains;
use crate::ideal::Monomials;
use crate::ideal::cone::ConeWalk;
use crate::ideal::packed::{Layout, Packed, PackedJob};
use crate::{Budget, Result};

/// Degrees in a range up to this long are tallied in an array, and others in a hash table.
const DENSE_RANGE: i64 = 1 << 20;

pub(super) struct Cone<'a> {
    generators: &'a Monomials,
    layout: Layout,
    /// The degree of each power, by its index in the layout.
    degrees: Vec<i64>,
    /// Every monomial's degree lies between these two, inclusive.
    least_degree: i64,
    greatest_degree: i64,
}

impl<'a> Cone<'a> {
    pub fn new(generators: &'a Monomials, chains: &Chains, degree: Degree) -> Self {
        let mut degrees = Vec::new();
        let mut least_degree = 0;
        let mut greatest_degree = 0;
        for chain in chains {
            let mut sum = 0;
            for step in chain.iter().map(degree) {
                sum += step;
                degrees.push(sum);
                least_degree += step.min(0);
                greatest_degree += step.max(0);
            }
        }
        let layout = Layout::new(&heights(chains));
        Self { generators, layout, degrees, least_degree, greatest_degree }
    }

    /// The terms that the caller's tasks bring. Task 0 is the constant, and each other a generator.
    pub fn share(&self, tasks: &Tasks, budget: &Budget) -> Result<Terms> {
        let mut terms = self.layout.dispatch(Worker { cone: self, tasks, budget })?;
        budget.sort_by(&mut terms, &|a, b| a.0.cmp(&b.0))?;
        budget.require::<(i64, num_bigint::BigInt)>(terms.len())?;
        Ok(terms.into_iter().map(|(degree, sum)| (degree, sum.into())).collect())
    }
}

struct Worker<'a> {
    cone: &'a Cone<'a>,
    tasks: &'a Tasks,
    budget: &'a Budget,
}

impl PackedJob for Worker<'_> {
    /// Each visit adds 1 or -1, so 64 bits cannot overflow in any lifetime.
    type Output = Result<Vec<(i64, i64)>>;

    fn run<M: Packed>(self) -> Self::Output {
        let Self { cone, tasks, budget } = self;
        let mut generators: Vec<M> = cone.layout.pack_all(cone.generators, budget)?;
        budget.sort_by(&mut generators, &M::cmp)?;
        let least = cone.least_degree;
        let spread = cone.greatest_degree - least;
        let dense_length = if spread < DENSE_RANGE { spread as usize + 1 } else { 0 };
        let mut dense = budget.filled(0, dense_length)?;
        let mut sparse = FxHashMap::default();
        let mut tally = |index: usize, multidegree: &M| {
            let mut degree = 0;
            multidegree.for_each_power(&cone.layout, |power| {
                degree += cone.degrees[cone.layout.index(power)]
            });
            let sum = match dense.get_mut((degree - least) as usize) {
                Some(sum) => sum,
                None => {
                    budget.make_room_in(&sparse)?;
                    sparse.entry(degree).or_insert(0)
                }
            };
            *sum += if index.is_multiple_of(2) { 1 } else { -1 };
            Ok(())
        };
        let mut walk = ConeWalk::new(&generators, &cone.layout, usize::MAX, budget)?;
        for task in tasks.take_below(generators.len() + 1) {
            match task {
                0 => tally(0, &M::pack(&[], &cone.layout))?,
                _ => walk.visit(task - 1, &mut tally, budget)?,
            }
        }
        Ok((least..).zip(dense).chain(sparse).filter(|&(_, sum)| sum != 0).collect())
    }
}
