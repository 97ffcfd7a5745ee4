//! The numerator in one variable: a race between circuits and the mapping cone.
//!
//! A circuit gains from subproblems that repeat. A generic ideal has none, and there the cone,
//! which stores nothing and runs on every core, is faster.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use crate::budget::{Contestant, Finish};
use crate::circuit::{Builder, Chains, Circuit, Favour};
use crate::depolarization::Step;
use crate::ideal::Monomials;
use crate::ideal::cone::ConeWalk;
use crate::ideal::packed::{Layout, Packed, PackedJob};
use crate::ideal::parts::independent_parts;
use crate::{Budget, Error, ErrorKind, Result};

type Terms = Vec<(i64, BigInt)>;
type Degree<'a> = &'a (dyn Fn(&Step) -> i64 + Sync);

/// Degrees in a range up to this long are tallied in an array, and others in a hash table.
const DENSE_RANGE: i64 = 1 << 24;

pub(super) fn heights(chains: &Chains) -> Vec<u32> {
    chains.iter().map(|chain| chain.len() as u32).collect()
}

/// Whether the ideal looks generic: few variables for its generators' many distinct exponents.
pub(super) fn favours_cone(generators: &Monomials, heights: &[u32]) -> bool {
    let steps: usize = heights.iter().map(|&height| height as usize).sum();
    heights.len() <= 64
        && (steps >= 10 * heights.len() || (steps > 2 * heights.len() && generators.len() < 1000))
}

pub(super) fn numerator(
    generators: &Monomials,
    chains: &Chains,
    degree: Degree,
    budget: &Budget,
) -> Result<Terms> {
    let heights = heights(chains);
    if let Some(circuit) = Circuit::compile_if_quick(generators, &heights, budget)? {
        return circuit.numerator(chains, degree, budget);
    }
    if let Some(parts) = independent_parts(generators, heights.len(), budget)? {
        let factors = parts
            .iter()
            .map(|part| numerator(&part.generators, &part.select(chains), degree, budget));
        return crate::circuit::product(factors, budget);
    }
    let is_generic = favours_cone(generators, &heights);
    let cone = Cone::new(generators, chains, degree, if is_generic { budget.threads() } else { 1 });
    let by_circuit = |(builder, handicap): Favour| {
        let heights = &heights;
        let method = move |budget: &Budget| {
            builder.build(generators, heights, budget)?.numerator(chains, degree, budget)
        };
        Contestant::new(if is_generic { 8 * handicap } else { handicap }, method)
    };
    let mut contestants: Vec<_> =
        Builder::suited_to(generators, &heights).into_iter().map(by_circuit).collect();
    let by_cone = (0..cone.workers)
        .map(|_| Contestant::new(if is_generic { 1 } else { 8 }, |budget| cone.work(budget)));
    let place = if is_generic { 0 } else { contestants.len() };
    contestants.splice(place..place, by_cone);
    budget.race(Finish::First, 2 * heights.len(), contestants)
}

/// A walk of the cone that several workers share, a generator at a time.
pub(super) struct Cone<'a> {
    generators: &'a Monomials,
    layout: Layout,
    /// The degree of each power, by its index in the layout.
    degrees: Vec<i64>,
    range: (i64, i64),
    workers: usize,
    next: AtomicUsize,
    /// The terms of the workers that have finished.
    finished: Mutex<Vec<Vec<(i64, i64)>>>,
}

impl<'a> Cone<'a> {
    pub fn new(generators: &'a Monomials, chains: &Chains, degree: Degree, workers: usize) -> Self {
        let (mut degrees, mut range) = (Vec::new(), (0, 0));
        for chain in chains {
            let mut sum = 0;
            for step in chain.iter().map(degree) {
                sum += step;
                degrees.push(sum);
                range = (range.0 + step.min(0), range.1 + step.max(0));
            }
        }
        Self {
            generators,
            layout: Layout::new(&heights(chains)),
            degrees,
            range,
            workers,
            next: AtomicUsize::new(0),
            finished: Mutex::default(),
        }
    }

    /// Only the last worker to finish has the numerator. The others leave the race.
    pub fn work(&self, budget: &Budget) -> Result<Terms> {
        let own = self.layout.dispatch(Worker(self, budget))?;
        let mut finished = self.finished.lock().unwrap_or_else(PoisonError::into_inner);
        finished.push(own);
        if finished.len() < self.workers {
            return Err(Error::new(ErrorKind::Cancelled, "another worker has the rest"));
        }
        budget.require::<(i64, BigInt)>(finished.iter().map(Vec::len).sum())?;
        let mut terms = finished.concat();
        terms.push((0, 1));
        terms.sort_by_key(|&(degree, _)| degree);
        let sums = terms
            .chunk_by(|a, b| a.0 == b.0)
            .map(|like| (like[0].0, like.iter().map(|term| term.1).sum::<i64>()));
        Ok(sums.filter(|&(_, sum)| sum != 0).map(|(degree, sum)| (degree, sum.into())).collect())
    }
}

struct Worker<'a>(&'a Cone<'a>, &'a Budget);

impl PackedJob for Worker<'_> {
    /// Each visit adds 1 or -1, so 64 bits cannot overflow in any lifetime.
    type Output = Result<Vec<(i64, i64)>>;

    fn run<M: Packed>(self) -> Self::Output {
        let Self(cone, budget) = self;
        let mut generators: Vec<M> = cone.layout.pack_all(cone.generators, budget)?;
        generators.sort_unstable();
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
        let mut walk = ConeWalk::new(&generators, usize::MAX);
        for at in std::iter::repeat_with(|| cone.next.fetch_add(1, Relaxed))
            .take_while(|&at| at < generators.len())
        {
            walk.visit(at, &mut tally, budget)?;
        }
        Ok((least..).zip(dense).chain(sparse).filter(|&(_, sum)| sum != 0).collect())
    }
}
