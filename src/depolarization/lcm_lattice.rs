//! The lattice of least common multiples of an ideal's generators.
//!
//! It is built upwards from 1. The elements that cover an element are the minimal ones among its
//! lcms with the generators that do not divide it. An element is the lcm of the generators that
//! divide it, so a bijection of generators between copolar ideals carries one lattice to the other.

use rustc_hash::FxHashMap;

use super::copolarity;
use crate::ideal::monomial::{degree, divides, zip_with};
use crate::{Budget, MonomialIdeal, Power, Result};

/// The lcms of all sets of generators, ordered by divisibility.
#[derive(Clone, Debug)]
pub struct LcmLattice {
    ideal: MonomialIdeal,
    elements: Vec<Vec<Power>>,
    indices: FxHashMap<Vec<Power>, usize>,
    covers: Vec<(usize, usize)>,
}

impl LcmLattice {
    /// The lattice of `ideal`.
    pub fn new(ideal: &MonomialIdeal, budget: &Budget) -> Result<Self> {
        let indices = FxHashMap::from_iter([(Vec::new(), 0)]);
        let mut lattice =
            Self { ideal: ideal.clone(), elements: vec![Vec::new()], indices, covers: Vec::new() };
        let mut lower = 0;
        while let Some(element) = lattice.elements.get(lower) {
            let outside = ideal.generators().filter(|generator| !divides(generator, element));
            let mut joins: Vec<Vec<Power>> =
                outside.map(|generator| zip_with(element, generator, u32::max)).collect();
            joins.sort_by_key(|join| degree(join));
            let mut minimal: Vec<Vec<Power>> = Vec::new();
            for join in joins {
                budget.spend(150 + 15 * minimal.len())?;
                if !minimal.iter().any(|smaller| divides(smaller, &join)) {
                    minimal.push(join);
                }
            }
            for cover in minimal {
                budget.make_room_in(&lattice.indices)?;
                budget.reserve(&mut lattice.elements, 1)?;
                budget.reserve(&mut lattice.covers, 1)?;
                let upper = *lattice.indices.entry(cover).or_insert_with_key(|cover| {
                    lattice.elements.push(cover.clone());
                    lattice.elements.len() - 1
                });
                lattice.covers.push((lower, upper));
            }
            lower += 1;
        }
        Ok(lattice)
    }

    /// The names of the variables.
    pub fn variables(&self) -> &[String] {
        self.ideal.variables()
    }

    /// The monomials, with 1 first.
    pub fn elements(&self) -> &[Vec<Power>] {
        &self.elements
    }

    /// The cover relations `(lower, upper)`.
    pub fn covers(&self) -> &[(usize, usize)] {
        &self.covers
    }

    /// If the two ideals are copolar, the image of each element in `other`.
    pub fn isomorphism(&self, other: &Self, budget: &Budget) -> Result<Option<Vec<usize>>> {
        let Some(copolarity) = copolarity(&self.ideal, &other.ideal, budget)? else {
            return Ok(None);
        };
        let mut images = Vec::new();
        for element in &self.elements {
            budget.spend(60 * copolarity.generators.len())?;
            let mut lcm = Vec::new();
            for (generator, &image) in self.ideal.generators().zip(&copolarity.generators) {
                if divides(generator, element) {
                    lcm = zip_with(&lcm, other.ideal.monomials().get(image), u32::max);
                }
            }
            images.push(other.indices[&lcm]);
        }
        Ok(Some(images))
    }
}
