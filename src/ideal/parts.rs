//! Splits generators into parts that share no variable.

use super::{Monomials, Power};
use crate::base::indices::DisjointSets;
use crate::{Budget, Result};

/// Generators in variables of their own.
#[derive(Default)]
pub(crate) struct Part {
    /// The original index of each variable, increasing.
    pub variables: Vec<u32>,
    pub generators: Monomials,
}

impl Part {
    /// The entries of `all` that belong to this part's variables.
    pub fn select<T: Clone>(&self, all: &[T]) -> Vec<T> {
        self.variables.iter().map(|&variable| all[variable as usize].clone()).collect()
    }
}

/// The connected parts, or `None` if there are fewer than two. Every variable must occur.
pub(crate) fn independent_parts(
    generators: &Monomials,
    variables: usize,
    budget: &Budget,
) -> Result<Option<Vec<Part>>> {
    let mut sets = DisjointSets::new(variables);
    let mut count = variables;
    for pair in generators.iter().flat_map(|generator| generator.windows(2)) {
        count -= usize::from(sets.join(pair[0].variable as usize, pair[1].variable as usize));
        if count == 1 {
            break;
        }
    }
    if count < 2 {
        return Ok(None);
    }
    let mut parts: Vec<Part> = Vec::new();
    let mut places = vec![(0, 0); variables];
    for members in sets.classes() {
        (0..).zip(&members).for_each(|(local, &variable)| places[variable] = (parts.len(), local));
        parts.push(Part {
            variables: members.into_iter().map(|variable| variable as u32).collect(),
            ..Part::default()
        });
    }
    for generator in generators.iter() {
        let local: Vec<Power> = generator
            .iter()
            .map(|power| Power::new(places[power.variable as usize].1, power.exponent))
            .collect();
        parts[places[generator[0].variable as usize].0].generators.push(&local, budget)?;
    }
    Ok(Some(parts))
}
