//! Splits generators into parts that share no variable.
//!
//! The parts are the connected components of the graph that joins two variables when a generator
//! holds both. `R/I` is the tensor product of the parts' quotients, so each can be treated alone.

use super::{Monomials, Power};
use crate::base::indices::DisjointSets;
use crate::{Budget, Result};

/// Generators in variables of their own.
#[derive(Default)]
pub(crate) struct Summand {
    /// The original index of each variable, increasing.
    pub variables: Vec<u32>,
    pub generators: Monomials,
}

impl Summand {
    /// The entries of `all` that belong to this part's variables.
    pub fn select<T: Clone>(&self, all: &[T]) -> Vec<T> {
        self.variables.iter().map(|&variable| all[variable as usize].clone()).collect()
    }
}

/// Where a variable went: its part, and its index there.
#[derive(Clone, Copy, Default)]
struct Place {
    part: usize,
    variable: u32,
}

/// The connected parts, or `None` if there are fewer than two. Every variable must occur.
pub(crate) fn independent_parts(
    generators: &Monomials,
    variables: usize,
    budget: &Budget,
) -> Result<Option<Vec<Summand>>> {
    let mut sets = DisjointSets::new(variables);
    let mut count = variables;
    for pair in generators.iter().flat_map(|generator| generator.windows(2)) {
        if sets.join(pair[0].variable as usize, pair[1].variable as usize) {
            count -= 1;
        }
        if count == 1 {
            break;
        }
    }
    if count < 2 {
        return Ok(None);
    }
    let mut parts: Vec<Summand> = Vec::new();
    let mut places = vec![Place::default(); variables];
    for members in sets.classes() {
        for (local, &variable) in (0..).zip(&members) {
            places[variable] = Place { part: parts.len(), variable: local };
        }
        parts.push(Summand {
            variables: members.into_iter().map(|variable| variable as u32).collect(),
            ..Summand::default()
        });
    }
    for generator in generators.iter() {
        let local: Vec<Power> = generator
            .iter()
            .map(|power| Power::new(places[power.variable as usize].variable, power.exponent))
            .collect();
        let part = places[generator[0].variable as usize].part;
        parts[part].generators.push(&local, budget)?;
    }
    Ok(Some(parts))
}
