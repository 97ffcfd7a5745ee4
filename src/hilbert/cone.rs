//! The numerator in one variable as the alternating sum over a mapping cone.

use rustc_hash::FxHashMap;

use super::graded::{Degree, Terms, heights};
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
    range: (i64, i64),
}

impl<'a> Cone<'a> {
    pub fn new(generators: &'a Monomials, chains: &Chains, degree: Degree) -> Self {
        let (mut degrees, mut range) = (Vec::new(), (0, 0));
        for chain in chains {
            let mut sum = 0;
            for step in chain.iter().map(degree) {
                sum += step;
                degrees.push(sum);
                range = (range.0 + step.min(0), range.1 + step.max(0));
            }
        }
        Self { generators, layout: Layout::new(&heights(chains)), degrees, range }
    }

    /// The terms that the caller's tasks bring. Task 0 is the constant, and each other a generator.
    pub fn share(&self, tasks: &Tasks, budget: &Budget) -> Result<Terms> {
        let mut terms = self.layout.dispatch(Worker(self, tasks, budget))?;
        budget.sort_by(&mut terms, &|a, b| a.0.cmp(&b.0))?;
        budget.require::<(i64, num_bigint::BigInt)>(terms.len())?;
        Ok(terms.into_iter().map(|(degree, sum)| (degree, sum.into())).collect())
    }
}

struct Worker<'a>(&'a Cone<'a>, &'a Tasks, &'a Budget);

impl PackedJob for Worker<'_> {
    /// Each visit adds 1 or -1, so 64 bits cannot overflow in any lifetime.
    type Output = Result<Vec<(i64, i64)>>;

    fn run<M: Packed>(self) -> Self::Output {
        let Self(cone, tasks, budget) = self;
        let mut generators: Vec<M> = cone.layout.pack_all(cone.generators, budget)?;
        budget.sort_by(&mut generators, &M::cmp)?;
        let (least, most) = cone.range;
        let mut dense = budget
            .filled(0, if most - least < DENSE_RANGE { (most - least + 1) as usize } else { 0 })?;
        let mut sparse = FxHashMap::default();
        let mut tally = |index: usize, multidegree: &M| {
            let mut degree = 0;
            multidegree.for_each_power(&cone.layout, |power| {
                degree += cone.degrees[cone.layout.index(power)]
            });
            let sum = match dense.get_mut((degree - least) as usize) {
                Some(sum) => sum,
                None => budget.make_room_in(&sparse).map(|()| sparse.entry(degree).or_insert(0))?,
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
