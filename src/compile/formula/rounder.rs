//! Compiles a function that lies below a formula's, or above, by rounding each gate's diagram.

use num_rational::BigRational;

use super::compile::stack_depth;
use super::modules::Skeleton;
use super::order;
use crate::engine::MultiValued;
use crate::engine::diagram::{Direction, Rounding};
use crate::system::Component;
use crate::system::Module;
use crate::system::formula::Formula;
use crate::{Budget, Distribution, Result};

/// What all roundings of one formula share.
pub(crate) struct Rounder {
    formula: Formula,
    /// For a Boolean formula. Then the variables are its modules, and `formula` is its own.
    skeleton: Option<Skeleton>,
    variables: Vec<Component>,
    /// For each variable, the probability of each state.
    chances: Vec<Vec<f64>>,
    orders: Vec<Vec<u32>>,
}

impl Rounder {
    pub fn new(
        formula: &Formula,
        components: &[Component],
        distributions: &[Distribution],
        budget: &Budget,
    ) -> Result<Self> {
        let skeleton = if formula.is_boolean(components) {
            Some(Skeleton::new(formula, components, budget)?)
        } else {
            None
        };
        let formula = skeleton.as_ref().map_or(formula, |skeleton| &skeleton.formula).clone();
        let variables = skeleton.as_ref().map_or_else(|| components.to_vec(), Skeleton::stand_ins);
        let chances = match &skeleton {
            Some(skeleton) => chances_of_modules(skeleton, distributions),
            None => distributions.iter().map(|it| it.floats().to_vec()).collect(),
        };
        let orders = order::candidates(&formula, variables.len(), budget)?;
        Ok(Self { formula, skeleton, variables, chances, orders })
    }

    /// The number of orders of the variables that are worth a try.
    pub fn orders(&self) -> usize {
        self.orders.len()
    }

    /// The function with no gate's diagram above `size` nodes.
    pub fn compile(
        &self,
        order: usize,
        direction: Direction,
        size: usize,
        budget: &Budget,
    ) -> Result<MultiValued> {
        let rounding = Rounding::new(direction, size, &self.chances);
        let order = self.orders[order].clone();
        let compile = || self.formula.compile_in(order, &self.variables, Some(rounding), budget);
        let depth = stack_depth(self.chances.iter().map(Vec::len).sum());
        let function = budget.with_stack(depth, compile)?;
        let Some(skeleton) = &self.skeleton else {
            return function.valued(&self.variables, budget);
        };
        let circuit = skeleton.compiled(&function, budget)?.circuit(budget)?;
        Ok(MultiValued::new(circuit, |value| BigRational::from_integer(value.into()), Vec::new()))
    }
}

/// For each variable of the skeleton, the chances that it fails and that it works.
fn chances_of_modules(skeleton: &Skeleton, distributions: &[Distribution]) -> Vec<Vec<f64>> {
    let mut chances: Vec<Vec<f64>> = Vec::with_capacity(skeleton.modules.len());
    for module in &skeleton.modules {
        chances.push(match module {
            &Module::Component(component) => distributions[component as usize].floats().to_vec(),
            Module::Joined { needs_all, members } => {
                // All members are in the one state, or else the module is in the other.
                let unanimous = usize::from(*needs_all);
                let mut joined = vec![0.0; 2];
                joined[unanimous] = 1.0;
                for &member in members {
                    joined[1 - unanimous] += joined[unanimous] * chances[member][1 - unanimous];
                    joined[unanimous] *= chances[member][unanimous];
                }
                joined
            }
        });
    }
    skeleton.variables.iter().map(|&module| chances[module].clone()).collect()
}
