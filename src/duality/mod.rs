//! Alexander duality and Stanley-Reisner complexes.
//!
//! The dual's generators are the ideal's irreducible components, and so the minimal cuts of the
//! system whose minimal paths generate the ideal.

use num_bigint::BigUint;

use crate::depolarization::{Reduced, Step};
use crate::engine::diagram::{Diagram, Expansion, Family};
use crate::ideal::{Monomials, Power};
use crate::{Budget, Error, MonomialIdeal, Result};

fn irreducible_components(
    ideal: &MonomialIdeal,
    budget: &Budget,
) -> Result<(Family, Vec<Vec<Step>>)> {
    // Duality does not commute with depolarization, so only the exponents are reduced.
    let reduced = Reduced::undepolarized(ideal, budget)?;
    let (diagram, root) = Diagram::of_ideal(&reduced.generators, &reduced.heights(), budget)?;
    Ok((Family::new(&diagram, root, Expansion::Cuts, budget)?, reduced.chains))
}

impl MonomialIdeal {
    /// The Alexander dual with respect to the least common multiple of the generators.
    ///
    /// ```
    /// # let budget = depolarize::Budget::default();
    /// let ideal = depolarize::formats::parse_ideal("x*y", &budget)?.ideal;
    /// assert_eq!(ideal.dual(&budget)?.exponents().collect::<Vec<_>>(), [[1, 0], [0, 1]]);
    /// # Ok::<(), depolarize::Error>(())
    /// ```
    pub fn dual(&self, budget: &Budget) -> Result<Self> {
        self.dual_with(&self.lcm(), budget)
    }

    /// The Alexander dual with respect to an exponent vector that every generator divides.
    pub fn dual_with(&self, bound: &[u32], budget: &Budget) -> Result<Self> {
        self.check_bound(bound)?;
        let (components, chains) = irreducible_components(self, budget)?;
        budget.require_listing(&components.count(budget)?, 32, "generators of the dual")?;
        let (mut generators, mut powers) = (Monomials::default(), Vec::new());
        components.visit(budget, |component, _| {
            let steps = component
                .iter()
                .map(|power| chains[power.variable as usize][power.exponent as usize - 1]);
            powers.clear();
            powers.extend(steps.map(|step| {
                Power::new(step.variable, bound[step.variable as usize] - step.to + 1)
            }));
            powers.sort_unstable();
            generators.push(&powers, budget)
        })?;
        Ok(self.with_minimal(generators))
    }

    /// The number of generators of the dual, found without listing them. For a squarefree ideal,
    /// it is the number of facets too.
    pub fn dual_count(&self, budget: &Budget) -> Result<BigUint> {
        irreducible_components(self, budget)?.0.count(budget)
    }

    /// The facets of the Stanley-Reisner complex of a squarefree ideal, as indices of variables.
    pub fn facets(&self, budget: &Budget) -> Result<Vec<Vec<u32>>> {
        if !self.is_squarefree() {
            return Err(Error::input(
                "only a squarefree ideal has a Stanley-Reisner complex; polarize it first",
            ));
        }
        let (dual, variables) = (self.dual(budget)?, self.variables().len());
        budget.require::<u32>(dual.generators().len().saturating_mul(variables))?;
        let complement = |exponents: Vec<u32>| {
            budget
                .spend(5 * variables)
                .map(|()| (0..variables as u32).filter(|&at| exponents[at as usize] == 0).collect())
        };
        dual.exponents().map(complement).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{all_states, any_ideal, for_seeds, ideal};

    #[test]
    fn the_dual_holds_the_opposites_of_what_the_ideal_lacks() {
        for_seeds(300, |rng| {
            let (ideal, budget) = (any_ideal(rng, 5, 8, 3), Budget::default());
            let bound: Vec<u32> =
                ideal.lcm().iter().map(|highest| highest + rng.u32(..2)).collect();
            let dual = ideal.dual_with(&bound, &budget).unwrap();
            let opposite = |state: &Vec<u32>| {
                state.iter().zip(&bound).map(|(state, top)| top - state).collect::<Vec<_>>()
            };
            let expected =
                all_states(&bound).into_iter().filter(|state| !ideal.contains(&opposite(state)));
            assert_eq!(
                dual,
                MonomialIdeal::from_exponents(ideal.variables(), expected, &budget).unwrap()
            );
            assert_eq!(ideal.dual_count(&budget).unwrap(), dual.generators().len().into());
            assert_eq!(dual.dual_with(&bound, &budget).unwrap(), ideal);
        });
    }

    #[test]
    fn finds_the_papers_facets() {
        let mut facets = ideal("x1 y1 y2 z1 t1", "x1*y1, x1*z1, y1*y2, y1*z1, z1*t1")
            .facets(&Budget::default())
            .unwrap();
        facets.sort();
        assert_eq!(facets, [vec![0, 2, 4], vec![1, 4], vec![2, 3]]);
    }
}
