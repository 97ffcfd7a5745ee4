//! An order of the variables in which splittings meet the same subideals again.
//!
//! It is the order in which a depth-first walk leaves them. The walk starts at a rarest variable,
//! and goes on to the one that shares most generators with the last. So it follows a path or a
//! cycle from end to end, and finishes one branch of a tree before it starts another.

use std::cmp::Reverse;

use crate::ideal::Monomials;
use crate::{Budget, Result};

/// The order, for generators that connect all the variables.
pub(super) fn depth_first(
    generators: &Monomials,
    variables: usize,
    budget: &Budget,
) -> Result<Vec<usize>> {
    let mut holders = vec![Vec::new(); variables];
    for generator in generators.iter() {
        for power in generator {
            holders[power.variable as usize].push(generator);
        }
    }
    let mut is_seen = vec![false; variables];
    let mut order = Vec::with_capacity(variables);
    let mut path = Vec::from_iter((0..variables).min_by_key(|&variable| holders[variable].len()));
    while let Some(&last) = path.last() {
        is_seen[last] = true;
        if order.len() + path.len() == variables {
            order.extend(path.iter().rev());
            break;
        }
        budget.spend(2 * variables)?;
        let mut shared = vec![0usize; variables];
        for generator in &holders[last] {
            budget.spend(generator.len())?;
            for power in *generator {
                shared[power.variable as usize] += 1;
            }
        }
        let next = (0..variables)
            .filter(|&variable| !is_seen[variable] && shared[variable] > 0)
            .max_by_key(|&variable| (shared[variable], Reverse(holders[variable].len())));
        match next {
            Some(next) => path.push(next),
            None => order.extend(path.pop()),
        }
    }
    Ok(order)
}
