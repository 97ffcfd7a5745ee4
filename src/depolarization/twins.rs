//! Variables that have the same exponent in every generator.
//!
//! All their elements of one rank are comparable, so n of them have n^2 relations in the support
//! poset. One variable can stand for them all: that changes neither the width nor any other relation.

use rustc_hash::FxHashMap;

use crate::ideal::{Monomials, Power};
use crate::{Budget, Result};

/// The work units for looking up one power.
const POWER_COST: usize = 20;

pub(super) struct Twins {
    /// The variables of each class, increasing. Classes are in the order of their first variables.
    classes: Vec<Vec<u32>>,
    class_of: Vec<u32>,
}

impl Twins {
    pub fn new(generators: &Monomials, variables: usize, budget: &Budget) -> Result<Self> {
        // Each generator gives new colours to its variables, by their old ones and their exponents.
        let mut colours = vec![0; variables];
        let mut used = 1;
        for generator in generators.iter() {
            budget.spend(POWER_COST * generator.len())?;
            let mut fresh = FxHashMap::default();
            for power in generator {
                let colour = &mut colours[power.variable as usize];
                let next = used + fresh.len();
                *colour = *fresh.entry((*colour, power.exponent)).or_insert(next);
            }
            used += fresh.len();
        }
        let mut twins = Self { classes: Vec::new(), class_of: Vec::new() };
        let mut numbers = FxHashMap::default();
        for (variable, colour) in (0..).zip(colours) {
            let class = *numbers.entry(colour).or_insert(twins.classes.len());
            twins.classes.resize(numbers.len(), Vec::new());
            twins.classes[class].push(variable);
            twins.class_of.push(class as u32);
        }
        Ok(twins)
    }

    /// The entry of each class, from those of the variables.
    pub fn select(&self, all: &[u32]) -> Vec<u32> {
        self.classes.iter().map(|class| all[class[0] as usize]).collect()
    }

    /// The generators with a variable for each class.
    pub fn merge(&self, generators: &Monomials, budget: &Budget) -> Result<Monomials> {
        let is_first = |power: &&Power| self.members(self.merged(**power)).next() == Some(**power);
        let mut merged = Monomials::default();
        for generator in generators.iter() {
            budget.spend(POWER_COST * generator.len())?;
            let firsts = generator.iter().filter(is_first);
            merged.push(&firsts.map(|&power| self.merged(power)).collect::<Vec<_>>(), budget)?;
        }
        Ok(merged)
    }

    /// The same power of the variable's class.
    pub fn merged(&self, power: Power) -> Power {
        Power::new(self.class_of[power.variable as usize], power.exponent)
    }

    /// The same power of each variable of a class.
    pub fn members(&self, power: Power) -> impl Iterator<Item = Power> {
        let class = &self.classes[power.variable as usize];
        class.iter().map(move |&variable| Power::new(variable, power.exponent))
    }
}
