//! How much each state of each component matters to a level.

use super::conditional::{conditionals, mass};
use super::cut_importance::{rest_of_cuts, rest_of_cuts_by_modules};
use crate::system::{Level, distributions};
use crate::{Budget, Result};

/// The importance of one component's reaching one state.
///
/// Below, `U` is the level's unreliability, and the component *fails* when it is below the state.
/// A ratio is infinite if only its denominator is 0, and NaN if both parts are.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Importance {
    /// The index of the component.
    pub component: usize,
    /// The state, from 1 on.
    pub state: u32,
    /// The gain in reliability when the component rises to this state from the one below.
    pub birnbaum: f64,
    /// Given that the system fails, the chance that this one step would mend it.
    pub criticality: f64,
    /// Given that the system fails, the chance that the component does.
    pub diagnosis: f64,
    /// Given that the system fails, the chance of a minimal cut that holds the component just
    /// below this state.
    pub fussell_vesely: f64,
    /// `U` given that the component fails, over `U`.
    pub risk_achievement_worth: f64,
    /// `U`, over `U` given that the component does not fail.
    pub risk_reduction_worth: f64,
}

impl Level {
    /// The importance of every state above 0 of every component.
    pub fn importance(&self, budget: &Budget) -> Result<Vec<Importance>> {
        let components = distributions(&self.components, false)?;
        let function = self.function(budget)?;
        let (diagram, root) = (&*function.diagram, function.root);
        let conditionals = budget
            .with_stack(diagram.depth(), || conditionals(diagram, root, &components, budget))?;
        let unreliability = conditionals.unreliability;
        let others = match self.modular(budget)? {
            Some(modular) => rest_of_cuts_by_modules(modular, &components, budget)?,
            None => rest_of_cuts(function, &components, budget)?,
        };
        let mut results = Vec::new();
        for (index, component) in components.iter().enumerate() {
            let (given, end) = (&conditionals.given[index], component.top_state() + 1);
            let joint = |from: u32, to: u32| {
                (from as usize..to as usize)
                    .map(|state| component.floats()[state] * given[state])
                    .sum::<f64>()
            };
            // Where the condition has probability 0, the nearest state stands for it.
            let conditional = |from: u32, to: u32, nearest: u32| match mass(component, from, to) {
                0.0 => given[nearest as usize],
                mass => joint(from, to) / mass,
            };
            for state in 1..end {
                budget.spend(10 * end as usize)?;
                let birnbaum = conditionals.gains[index][state as usize];
                results.push(Importance {
                    component: index,
                    state,
                    birnbaum,
                    criticality: birnbaum * component.floats()[state as usize - 1] / unreliability,
                    diagnosis: joint(0, state) / unreliability,
                    fussell_vesely: others[index][state as usize] * mass(component, 0, state)
                        / unreliability,
                    risk_achievement_worth: conditional(0, state, state - 1) / unreliability,
                    risk_reduction_worth: unreliability / conditional(state, end, state),
                });
            }
        }
        Ok(results)
    }
}
