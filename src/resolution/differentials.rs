//! Builds resolutions with their differentials.

use num_bigint::{BigInt, BigUint};
use rustc_hash::FxHashMap;

use super::echelon::{Echelon, Vector};
use super::{Characteristic, FreeResolution, Method, ranks};
use crate::ideal::monomial::{degree, divides, zip_with};
use crate::ideal::{Monomials, Power};
use crate::{Budget, Error, MonomialIdeal, Result};

impl FreeResolution {
    /// The minimal resolution or Taylor's. A Mayer-Vietoris tree gives only ranks, and is refused.
    pub fn new(ideal: &MonomialIdeal, method: Method, budget: &Budget) -> Result<Self> {
        match method {
            Method::Minimal(characteristic) => Self::minimal(ideal, characteristic, budget),
            Method::Taylor => Self::taylor(ideal, budget),
            Method::MayerVietoris => Err(Error::input(
                "differentials are built for the minimal resolution and for Taylor's",
            )),
        }
    }

    /// Taylor's resolution, with a basis element for each set of generators.
    fn taylor(ideal: &MonomialIdeal, budget: &Budget) -> Result<Self> {
        let count = ideal.generators().len();
        budget
            .require::<[u8; 1024]>(1usize.checked_shl(count as u32).unwrap_or(usize::MAX))
            .map_err(|_| {
                Error::too_large(format!(
                    "Taylor's resolution has 2^{count} basis elements; the minimal one is smaller"
                ))
            })?;
        let mut resolution = Self::of_ring(ideal.variables().to_vec(), budget)?;
        let mut sets = vec![0u64];
        for size in 1..=count {
            let rows: FxHashMap<u64, usize> = sets.iter().copied().zip(0..).collect();
            let (mut larger, mut degrees, mut images) =
                (Vec::new(), Monomials::default(), Vec::new());
            for (row, &set) in sets.iter().enumerate() {
                for (added, generator) in
                    ideal.generators().enumerate().skip((u64::BITS - set.leading_zeros()) as usize)
                {
                    budget.spend(100 * size)?;
                    let set = set | 1 << added;
                    let faces = crate::ideal::bits::members(set).zip([1, -1].into_iter().cycle());
                    images.push(
                        faces
                            .map(|(member, sign)| (rows[&(set ^ 1 << member)], BigInt::from(sign)))
                            .collect(),
                    );
                    degrees.push(
                        &zip_with(resolution.degrees[size - 1].get(row), generator, u32::max),
                        budget,
                    )?;
                    larger.push(set);
                }
            }
            resolution.degrees.push(degrees);
            resolution.images.push(images);
            sets = larger;
        }
        Ok(resolution)
    }

    /// The minimal resolution over a field. The Betti numbers say in which multidegrees syzygies
    /// lie, and linear algebra finds them there.
    fn minimal(
        ideal: &MonomialIdeal,
        characteristic: Characteristic,
        budget: &Budget,
    ) -> Result<Self> {
        let mut resolution = Self::of_ring(ideal.variables().to_vec(), budget)?;
        if ideal.is_unit() {
            return Ok(Self { degrees: Vec::new(), images: Vec::new(), ..resolution });
        }
        let betti = ranks(ideal, Method::Minimal(characteristic), None, budget)?;
        budget.require_listing(
            &betti.iter().map(|(.., rank)| rank).sum::<BigUint>(),
            512,
            "basis elements",
        )?;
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
        for (index, multidegree) in places {
            resolution.degrees.resize_with(index + 1, Monomials::default);
            resolution.images.resize_with(index + 1, Vec::new);
            for syzygy in resolution.new_syzygies(index, multidegree, characteristic, budget)? {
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
        characteristic: Characteristic,
        budget: &Budget,
    ) -> Result<Vec<Vector>> {
        budget.spend(10 * (self.degrees[index].len() + self.degrees[index - 1].len()))?;
        let within = |index: usize| {
            (0..self.degrees[index].len())
                .filter(move |&at| divides(self.degrees[index].get(at), multidegree))
        };
        let mut boundaries = Echelon::new(characteristic, budget);
        within(index).try_for_each(|at| boundaries.insert(self.images[index][at].clone()))?;
        // Each class of cycles has one member that avoids the boundaries' pivots. Below `floor`,
        // a vector records which combination of basis elements it is the image of.
        let (floor, mut images, mut syzygies) =
            (self.degrees[index - 1].len(), Echelon::new(characteristic, budget), Vec::new());
        for at in within(index - 1).filter(|&at| !boundaries.has_pivot(at)) {
            let image =
                self.images[index - 1][at].iter().map(|(row, entry)| (floor + row, entry.clone()));
            syzygies.extend(
                images.insert_above([(at, 1.into())].into_iter().chain(image).collect(), floor)?,
            );
        }
        Ok(syzygies)
    }
}
