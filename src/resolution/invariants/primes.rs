//! What the associated primes prove.
//!
//! The projective dimension is at least the height of each, and at most the number of variables.
//! It is that number just if the ideal of all variables is associated. A Cohen-Macaulay quotient is
//! *unmixed*: its associated primes have one height. Depolarization keeps the height and the
//! projective dimension, so all this may be asked of the form with the fewest variables.

use fastrand::Rng;

use crate::depolarization::Reduced;
use crate::duality::Components;
use crate::ideal::numbered_names;
use crate::{Budget, MonomialIdeal, Power, Result};

/// The irreducible components get this much work, and some more for each power.
const COMPONENTS_WORK: u64 = 1 << 25;
const COMPONENTS_WORK_PER_POWER: u64 = 2000;
/// More components than that work lists in a shared family.
const MAX_COMPONENTS: u32 = 1 << 20;
/// The minimal primes in a sample.
const SAMPLE: usize = 16;
/// The work units for a power, in finding one.
const POWER_COST: usize = 4;

/// The least and the greatest height of an associated prime.
#[derive(Clone, Copy, Debug)]
pub(super) struct PrimeHeights {
    least: usize,
    greatest: usize,
    variables: usize,
}

impl PrimeHeights {
    /// Those of the depolarization of an ideal other than the zero and the unit ideal.
    pub fn if_quick(ideal: &MonomialIdeal, budget: &Budget) -> Result<Option<Self>> {
        let Reduced { generators, chains } = Reduced::new(ideal, budget)?;
        let work = COMPONENTS_WORK + COMPONENTS_WORK_PER_POWER * generators.powers().len() as u64;
        let names = numbered_names("x", chains.len());
        let fewest = MonomialIdeal::from_minimal(names, generators.into_owned())?;
        Ok(budget.attempt(work, |budget| Self::of(&fewest, budget))?.flatten())
    }

    fn of(ideal: &MonomialIdeal, budget: &Budget) -> Result<Option<Self>> {
        let components = Components::new(ideal, budget)?;
        if components.size(budget)?.count > MAX_COMPONENTS.into() {
            return Ok(None);
        }
        let variables = ideal.variables().len();
        let mut found = Self { least: variables, greatest: 0, variables };
        let add = |heights: &mut Vec<usize>, component: &[Power], _: &Budget| {
            heights.push(component.len());
            Ok(())
        };
        let deliver = |heights: Vec<usize>| {
            for height in heights {
                found.least = found.least.min(height);
                found.greatest = found.greatest.max(height);
            }
            Ok(())
        };
        components.list_dual(&ideal.lcm(), add, deliver, budget)?;
        Ok(Some(found))
    }

    pub fn are_equal(self) -> bool {
        self.least == self.greatest
    }

    /// The projective dimension, if some prime lacks at most one variable.
    pub fn length(self) -> Option<usize> {
        (self.greatest + 1 >= self.variables).then_some(self.greatest)
    }
}

/// Whether a few random minimal primes differ in height. That shows most mixed ideals to be so,
/// however many primes they have.
pub(super) fn has_mixed_sample(ideal: &MonomialIdeal, budget: &Budget) -> Result<bool> {
    budget.require::<usize>(ideal.monomials().powers().len())?;
    let mut holders = vec![Vec::new(); ideal.variables().len()];
    for (index, generator) in ideal.generators().enumerate() {
        for power in generator {
            holders[power.variable as usize].push(index);
        }
    }
    let mut rng = Rng::with_seed(0);
    let mut first = None;
    for _ in 0..SAMPLE {
        budget.spend(POWER_COST * ideal.monomials().powers().len())?;
        rng.shuffle(&mut holders);
        // From the prime of all variables, each is dropped unless it is some generator's last.
        let mut left: Vec<usize> = ideal.generators().map(<[Power]>::len).collect();
        let mut height = 0;
        for generators in &holders {
            if generators.iter().any(|&generator| left[generator] == 1) {
                height += 1;
            } else {
                generators.iter().for_each(|&generator| left[generator] -= 1);
            }
        }
        if *first.get_or_insert(height) != height {
            return Ok(true);
        }
    }
    Ok(false)
}
