//! Finds the classes of variables that can be swapped without changing the ideal.
//!
//! Classes are guessed from a few generators, and then proved by counting: the generators are
//! closed under all swaps within classes just if each of their orbits is there in full.

use std::hash::BuildHasher;

use num_bigint::BigUint;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::ideal::Monomials;
use crate::ideal::monomial::{dense, exponent_of};
use crate::{Budget, Power, Result};

/// A swap is tried on about this many generators with each of its variables.
const SAMPLE: usize = 64;
/// A variable is tried against this many of the classes that have its fingerprint.
const CLASSES_TRIED: usize = 16;

/// A monomial up to swaps: the exponents of each class in turn, decreasing within it.
pub(super) type Shape = Vec<u32>;

/// Variables that can be swapped, and their generators' orbits.
pub(super) struct Symmetry {
    pub classes: Vec<Vec<u32>>,
    pub shapes: Vec<Shape>,
}

/// The number of different orders of some sorted exponents.
pub(super) fn arrangements(exponents: &[u32]) -> BigUint {
    let mut count = BigUint::from(1u8);
    let mut placed = 0usize;
    for equal in exponents.chunk_by(|a, b| a == b) {
        for repeat in 1..=equal.len() {
            placed += 1;
            count = count * placed / repeat;
        }
    }
    count
}

/// Classes that are likely to be swappable. Every variable is in one.
pub(super) fn guess_classes(
    generators: &Monomials,
    variables: usize,
    budget: &Budget,
) -> Result<Vec<Vec<u32>>> {
    budget.spend(10 * generators.powers().len())?;
    let all: FxHashSet<&[Power]> = generators.iter().collect();
    let mut holders = vec![Vec::new(); variables];
    for generator in generators.iter() {
        for power in generator {
            holders[power.variable as usize].push(generator);
        }
    }
    let stays = |from: u32, to: u32| {
        let holders = &holders[from as usize];
        holders.iter().step_by(1 + holders.len() / SAMPLE).all(|generator| {
            exponent_of(generator, from) == exponent_of(generator, to)
                || all.contains(&swapped(generator, from, to)[..])
        })
    };
    let mut classes: Vec<Vec<u32>> = Vec::new();
    let mut by_fingerprint: FxHashMap<u64, Vec<usize>> = FxHashMap::default();
    for (variable, fingerprint) in (0..).zip(fingerprints(generators, &holders)) {
        budget.spend(200 * CLASSES_TRIED)?;
        let alike = by_fingerprint.entry(fingerprint).or_default();
        let fits = |&&class: &&usize| {
            stays(variable, classes[class][0]) && stays(classes[class][0], variable)
        };
        match alike.iter().take(CLASSES_TRIED).find(fits) {
            Some(&class) => classes[class].push(variable),
            None => {
                alike.push(classes.len());
                classes.push(vec![variable]);
            }
        }
    }
    Ok(classes)
}

/// For each variable, a hash of its exponents and of how often the variables beside it occur.
/// Variables that can be swapped have the same.
fn fingerprints(generators: &Monomials, holders: &[Vec<&[Power]>]) -> Vec<u64> {
    let hash = |number: u64, power: &Power| FxBuildHasher.hash_one((number, power.exponent));
    let mut fingerprints = vec![0u64; holders.len()];
    for generator in generators.iter() {
        let by_frequency =
            |power: &Power| hash(holders[power.variable as usize].len() as u64, power);
        let whole = generator.iter().map(by_frequency).fold(0, u64::wrapping_add);
        for power in generator {
            let sum = &mut fingerprints[power.variable as usize];
            *sum = sum.wrapping_add(hash(whole, power));
        }
    }
    fingerprints
}

fn swapped(monomial: &[Power], first: u32, second: u32) -> Vec<Power> {
    let mut swapped = monomial.to_vec();
    for power in &mut swapped {
        if power.variable == first {
            power.variable = second;
        } else if power.variable == second {
            power.variable = first;
        }
    }
    swapped.sort_unstable();
    swapped
}

impl Symmetry {
    /// The symmetry, if the generators really are closed under swaps within the classes.
    pub fn prove(
        generators: &Monomials,
        classes: Vec<Vec<u32>>,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let variables = classes.iter().map(Vec::len).sum();
        let mut counts: FxHashMap<Shape, usize> = FxHashMap::default();
        for generator in generators.iter() {
            budget.spend(100 + 10 * variables)?;
            let exponents = dense(generator, variables);
            let mut shape = Shape::with_capacity(variables);
            for class in &classes {
                let start = shape.len();
                shape.extend(class.iter().map(|&variable| exponents[variable as usize]));
                shape[start..].sort_unstable_by(|a, b| b.cmp(a));
            }
            *counts.entry(shape).or_default() += 1;
        }
        let mut symmetry = Self { classes, shapes: Vec::new() };
        for (shape, count) in counts {
            budget.spend(50 * variables)?;
            let orbit: BigUint = symmetry.by_class(&shape).map(arrangements).product();
            if orbit != count.into() {
                return Ok(None);
            }
            symmetry.shapes.push(shape);
        }
        Ok(Some(symmetry))
    }

    /// A shape's exponents in each class.
    pub fn by_class<'a>(&self, mut shape: &'a [u32]) -> impl Iterator<Item = &'a [u32]> {
        self.classes.iter().map(move |class| {
            let (own, later) = shape.split_at(class.len());
            shape = later;
            own
        })
    }
}
