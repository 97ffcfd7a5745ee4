//! Multi-state systems: components, and a structure function that never falls as they improve.
//!
//! A [`System`] is read by [`formats`](crate::formats) or made from an ideal. Each of its
//! [`Level`]s is the event that it performs at least that well, and stands for a monomial ideal.
//!
//! ```
//! use depolarize::{Budget, formats};
//!
//! let text = "
//!     [[component]]
//!     name = 'pump'
//!     count = 3
//!     probabilities = 0.9
//!
//!     [structure]
//!     kind = 'k-out-of-n'
//!     k = 2";
//! let budget = Budget::default();
//! let level = formats::parse_system(text, &budget)?.level(None, &budget)?;
//! assert_eq!(level.chance::<depolarize::BigRational>(&budget)?.reliability.to_string(), "243/250");
//! assert_eq!(level.paths(&budget)?.count(&budget)?, 3u8.into());
//! # Ok::<(), depolarize::Error>(())
//! ```

mod component;
mod consecutive;
pub(crate) mod formula;
mod level;
pub(crate) mod network;
mod sets;
pub(crate) mod table;
#[cfg(test)]
pub(crate) mod tests;
mod valued;

use std::sync::Arc;

use num_rational::BigRational;
use num_traits::Signed;

use crate::base::probability::check_component_count;
use crate::resolution::Characteristic;
use crate::{Budget, Distribution, Error, MonomialIdeal, Result};
use formula::Formula;
use network::Network;

pub use component::Component;
pub(crate) use component::distributions;
pub use level::Level;
pub(crate) use level::{Event, Function};
pub use sets::{Requirement, StateSets};
pub(crate) use valued::Valued;

/// How the level of a system follows from the states of its components.
#[derive(Clone)]
pub(crate) enum Structure {
    /// One event for each level, lowest first, each within the one before.
    Nested(Vec<(BigRational, Event)>),
    /// The level is the value of the formula.
    Formula(Arc<Formula>),
    /// The level is the maximum flow.
    Network(Arc<Network>),
}

impl Structure {
    /// The levels 1, 2, ... of the given events.
    pub fn numbered(events: impl IntoIterator<Item = Event>) -> Self {
        Self::Nested(
            (1u32..).map(|number| BigRational::from_integer(number.into())).zip(events).collect(),
        )
    }
}

/// A coherent system of independent components.
#[derive(Clone)]
pub struct System {
    components: Arc<[Component]>,
    structure: Structure,
    /// An ideal does not say how many states its components have.
    has_fixed_states: bool,
    /// That of the ring, for a system that was given as an ideal.
    characteristic: Characteristic,
    notes: Vec<String>,
}

impl System {
    pub(crate) fn new(components: Vec<Component>, structure: Structure) -> Self {
        Self {
            components: components.into(),
            structure,
            has_fixed_states: true,
            characteristic: Characteristic::ZERO,
            notes: Vec::new(),
        }
    }

    /// The system with one level, which it reaches when the state lies in `ideal`. It has no
    /// probabilities until [`with_distributions`](Self::with_distributions) gives them.
    pub fn from_ideal(ideal: MonomialIdeal) -> Self {
        let components = ideal
            .variables()
            .iter()
            .zip(ideal.lcm())
            .map(|(name, top)| Component::new(name.clone(), top.max(1)))
            .collect();
        Self {
            has_fixed_states: false,
            ..Self::new(components, Structure::numbered([Event::Paths(ideal)]))
        }
    }

    pub(crate) fn over(self, characteristic: Characteristic) -> Self {
        Self { characteristic, ..self }
    }

    pub(crate) fn with_notes(mut self, notes: Vec<String>) -> Self {
        self.notes.extend(notes);
        self
    }

    /// The same structure with other probabilities: one distribution for each component, or one
    /// for all.
    pub fn with_distributions(mut self, distributions: &[Distribution]) -> Result<Self> {
        if distributions.len() != 1 {
            check_component_count(distributions, self.components.len())?;
        }
        let (mut components, mut unreachable) = (self.components.to_vec(), None);
        for (component, distribution) in components.iter_mut().zip(distributions.iter().cycle()) {
            let (name, needed, given) = (
                component.name(),
                u64::from(component.top_state()),
                u64::from(distribution.top_state()),
            );
            if self.has_fixed_states && given != needed {
                return Err(Error::input(format!(
                    "component `{name}` has {} states, but there are {} probabilities",
                    needed + 1,
                    given + 1
                )));
            } else if given < needed {
                unreachable.get_or_insert_with(|| {
                    format!(
                        "a generator needs `{name}` in state {needed}, but \
                         its probabilities end at state {given}"
                    )
                });
            }
            component.set_distribution(distribution.clone());
        }
        self.components = components.into();
        Ok(self.with_notes(unreachable.into_iter().collect()))
    }

    /// The components.
    pub fn components(&self) -> &[Component] {
        &self.components
    }

    /// What had to be assumed about the input, for the user to see.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The structure function with all its values, where it is compiled as one.
    pub(crate) fn valued(&self, budget: &Budget) -> Result<Option<Valued>> {
        match &self.structure {
            Structure::Nested(_) => Ok(None),
            Structure::Formula(formula) => formula.compile(&self.components, budget).map(Some),
            Structure::Network(network) => network.flow(&self.components, None, budget).map(Some),
        }
    }

    /// Every level above failure, lowest first.
    pub fn levels(&self, budget: &Budget) -> Result<Vec<Level>> {
        let events = match (&self.structure, self.valued(budget)?) {
            (_, Some(valued)) => valued.events(),
            (Structure::Nested(events), None) => events.clone(),
            (_, None) => Vec::new(),
        };
        Ok(events
            .into_iter()
            .map(|(value, event)| Level::new(value, event, &self.components, self.characteristic))
            .collect())
    }

    /// The event that the system performs at `value` or above; by default, that it has not failed.
    /// This can be far cheaper than compiling all [`levels`](Self::levels).
    pub fn level(&self, value: Option<&BigRational>, budget: &Budget) -> Result<Level> {
        if let Some(value) = value.filter(|value| !value.is_positive()) {
            return Err(Error::input(format!(
                "every state reaches level {value}; choose a level above 0"
            )));
        }
        let (value, event) = match (&self.structure, value) {
            (Structure::Nested(events), _) => {
                let Some((lowest, event)) =
                    events.iter().find(|(level, _)| value.is_none_or(|value| level >= value))
                else {
                    let highest =
                        events.last().map_or("0".to_owned(), |(level, _)| level.to_string());
                    return Err(Error::input(format!("the system's highest level is {highest}")));
                };
                (value.unwrap_or(lowest).clone(), event.clone())
            }
            (Structure::Formula(formula), Some(value)) => {
                (value.clone(), Event::Formula(Arc::new(formula.reaching(value))))
            }
            (Structure::Formula(formula), None) => match formula.lowest_total(&self.components) {
                Some(lowest) => return self.level(Some(&lowest), budget),
                None => formula.compile(&self.components, budget)?.events().swap_remove(0),
            },
            (Structure::Network(network), _) => {
                let value =
                    value.cloned().unwrap_or_else(|| network.least_capacity(&self.components));
                (value.clone(), Event::Flow(Arc::clone(network), value))
            }
        };
        Ok(Level::new(value, event, &self.components, self.characteristic))
    }
}
