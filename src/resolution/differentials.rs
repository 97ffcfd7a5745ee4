//! Builds resolutions with their differentials.
//!
//! Taylor's is the simplex on the generators, with each face labelled by its lcm.
//!
//! The minimal one is built by increasing index, and within an index by increasing degree. The
//! Betti numbers say in which multidegrees syzygies lie. When the turn of one comes, the complex is
//! already exact in all that properly divide it, so a basis of its cycles modulo the boundaries so
//! far is a set of minimal syzygies. In one multidegree, that is linear algebra over the field.

use num_bigint::{BigInt, BigUint};
use rustc_hash::FxHashMap;

use super::divisors::Sketches;
use super::echelon::{Echelon, Vector};
use super::{Characteristic, FreeResolution, Method, ranks};
use crate::ideal::monomial::{degree, zip_with};
use crate::ideal::{Monomials, Power};
use crate::{Budget, Error, MonomialIdeal, Result};

/// About the memory that a basis element takes with its image, in each resolution.
const TAYLOR_ELEMENT_BYTES: usize = 1024;
const MINIMAL_ELEMENT_BYTES: usize = 512;

impl FreeResolution {
    /// The minimal resolution or Taylor's. A Mayer-Vietoris tree gives only ranks, and is refused.
    pub fn new(ideal: &MonomialIdeal, method: Method, budget: &Budget) -> Result<Self> {
        Self::up_to(ideal, method, usize::MAX, budget)
    }

    /// The same up to homological index `depth`, from 1 on. Nothing deeper is computed.
    pub(crate) fn up_to(
        ideal: &MonomialIdeal,
        method: Method,
        depth: usize,
        budget: &Budget,
    ) -> Result<Self> {
        match method {
            Method::Minimal(characteristic) => Self::minimal(ideal, characteristic, depth, budget),
            Method::Taylor => Self::taylor(ideal, depth, budget),
            Method::MayerVietoris => Err(Error::input(
                "differentials are built for the minimal resolution and for Taylor's",
            )),
        }
    }

    /// Taylor's resolution, with a basis element for each set of generators.
    fn taylor(ideal: &MonomialIdeal, depth: usize, budget: &Budget) -> Result<Self> {
        let count = ideal.generators().len();
        let length = count.min(depth);
        if budget.require::<[u8; TAYLOR_ELEMENT_BYTES]>(small_sets(count, length)).is_err() {
            return Err(Error::too_large(format!(
                "Taylor's resolution has 2^{count} basis elements; the minimal one is smaller"
            )));
        }
        let mut resolution = Self::of_ring(ideal.variables().to_vec(), budget)?;
        // The basis of the last module, each set of generators in increasing order.
        let mut sets: Vec<Vec<usize>> = vec![Vec::new()];
        for size in 1..=length {
            let rows: FxHashMap<&[usize], usize> =
                sets.iter().map(Vec::as_slice).zip(0..).collect();
            let mut larger = Vec::new();
            let mut degrees = Monomials::default();
            let mut images = Vec::new();
            for (row, set) in sets.iter().enumerate() {
                let lcm = resolution.degrees[size - 1].get(row);
                // Adding only later generators makes each larger set once.
                let first_later = set.last().map_or(0, |last| last + 1);
                for (added, generator) in ideal.generators().enumerate().skip(first_later) {
                    budget.spend(100 * size)?;
                    let extended = [&set[..], &[added]].concat();
                    images.push(simplex_boundary(&extended, &rows));
                    degrees.push(&zip_with(lcm, generator, u32::max), budget)?;
                    larger.push(extended);
                }
            }
            resolution.degrees.push(degrees);
            resolution.images.push(images);
            sets = larger;
        }
        Ok(resolution)
    }

    /// The minimal resolution over a field.
    fn minimal(
        ideal: &MonomialIdeal,
        characteristic: Characteristic,
        depth: usize,
        budget: &Budget,
    ) -> Result<Self> {
        let mut resolution = Self::of_ring(ideal.variables().to_vec(), budget)?;
        if ideal.is_unit() {
            return Ok(Self { degrees: Vec::new(), images: Vec::new(), ..resolution });
        }
        let betti = ranks(ideal, Method::Minimal(characteristic), Some(depth), budget)?;
        let elements: BigUint = betti.iter().map(|(.., rank)| rank).sum();
        budget.require_listing(&elements, MINIMAL_ELEMENT_BYTES, "basis elements")?;
        let mut places: Vec<(usize, &[Power])> = betti
            .iter()
            .filter(|&(index, ..)| index > 1)
            .map(|(index, degree, _)| (index, degree))
            .collect();
        places.sort_by_key(|&(index, multidegree)| (index, degree(multidegree)));
        if !ideal.is_zero() {
            resolution.degrees.push(ideal.monomials().clone());
            resolution.images.push(vec![vec![(0, 1.into())]; ideal.generators().len()]);
        }
        let highest = ideal.lcm();
        let mut sketches = vec![Sketches::new(&highest), Sketches::new(&highest)];
        for generator in ideal.generators() {
            sketches[1].push(generator);
        }
        for (index, multidegree) in places {
            resolution.degrees.resize_with(index + 1, Monomials::default);
            resolution.images.resize_with(index + 1, Vec::new);
            sketches.resize_with(index + 1, || Sketches::new(&highest));
            let syzygies =
                resolution.new_syzygies(index, multidegree, &sketches, characteristic, budget)?;
            for syzygy in syzygies {
                sketches[index].push(multidegree);
                resolution.degrees[index].push(multidegree, budget)?;
                resolution.images[index].push(syzygy);
            }
        }
        Ok(resolution)
    }

    /// A basis of the cycles of `F_(index - 1)` in one multidegree, modulo the boundaries so far.
    fn new_syzygies(
        &self,
        index: usize,
        multidegree: &[Power],
        sketches: &[Sketches],
        characteristic: Characteristic,
        budget: &Budget,
    ) -> Result<Vec<Vector>> {
        budget.spend(10 * (self.degrees[index].len() + self.degrees[index - 1].len()))?;
        let within = |index: usize| sketches[index].divisors(&self.degrees[index], multidegree);
        let mut boundaries = Echelon::new(characteristic, budget);
        for at in within(index) {
            boundaries.insert(self.images[index][at].clone())?;
        }
        // Below `floor`, a vector records a combination of basis elements, and from there on its
        // image. So one that elimination leaves wholly below `floor` is a cycle.
        let floor = self.degrees[index - 1].len();
        let mut images = Echelon::new(characteristic, budget);
        let mut syzygies = Vec::new();
        // Each class of cycles has one member that avoids the boundaries' pivots.
        for at in within(index - 1).into_iter().filter(|&at| !boundaries.has_pivot(at)) {
            let image = &self.images[index - 1][at];
            let mut vector = Vec::with_capacity(1 + image.len());
            vector.push((at, 1.into()));
            vector.extend(image.iter().map(|(row, entry)| (floor + row, entry.clone())));
            if let Some(cycle) = images.insert_above(vector, floor)? {
                syzygies.push(cycle);
            }
        }
        Ok(syzygies)
    }
}

/// How many sets of at most `largest` of `count` things there are, or `usize::MAX` for too many.
fn small_sets(count: usize, largest: usize) -> usize {
    let mut total: usize = 1;
    let mut binomial: usize = 1;
    for size in 1..=largest {
        let Some(product) = binomial.checked_mul(count + 1 - size) else {
            return usize::MAX;
        };
        binomial = product / size;
        total = total.saturating_add(binomial);
    }
    total
}

/// The sets that lack one member of `set`, by their `rows`, with alternating signs.
fn simplex_boundary(set: &[usize], rows: &FxHashMap<&[usize], usize>) -> Vec<(usize, BigInt)> {
    let signs = [1, -1].into_iter().cycle();
    let row_without = |at: usize| rows[&[&set[..at], &set[at + 1..]].concat()[..]];
    (0..set.len()).zip(signs).map(|(at, sign)| (row_without(at), sign.into())).collect()
}
