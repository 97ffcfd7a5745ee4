//! One component of a system.

use num_rational::BigRational;

use crate::{Distribution, Error, Result};

/// A component with the states 0, 1, ..., each better than the one before.
#[derive(Clone, Debug)]
pub struct Component {
    name: String,
    top_state: u32,
    distribution: Option<Distribution>,
    /// What each state delivers, if not its own number.
    pub(crate) values: Option<std::sync::Arc<[BigRational]>>,
    /// Its type in a survival signature.
    pub(crate) class: Option<String>,
    /// Whether its probabilities were rounded from an exponential law.
    pub(crate) is_rounded: bool,
}

impl Component {
    pub(crate) fn new(name: String, top_state: u32) -> Self {
        Self { name, top_state, distribution: None, values: None, class: None, is_rounded: false }
    }

    pub(crate) fn renamed(&self, name: String) -> Self {
        Self { name, ..self.clone() }
    }

    pub(crate) fn set_distribution(&mut self, distribution: Distribution) {
        (self.top_state, self.is_rounded) = (distribution.top_state(), false);
        self.distribution = Some(distribution);
    }

    /// The name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The best state.
    pub fn top_state(&self) -> u32 {
        self.top_state
    }

    /// The probabilities of the states, if they were given.
    pub fn distribution(&self) -> Option<&Distribution> {
        self.distribution.as_ref()
    }

    pub(crate) fn value(&self, state: u32) -> BigRational {
        self.values.as_ref().map_or_else(
            || BigRational::from_integer(state.into()),
            |values| values[state as usize].clone(),
        )
    }
}

pub(crate) fn tops(components: &[Component]) -> Vec<u32> {
    components.iter().map(Component::top_state).collect()
}

/// Every component's distribution. With `must_be_exact`, none may be rounded.
pub(crate) fn distributions(
    components: &[Component],
    must_be_exact: bool,
) -> Result<Vec<Distribution>> {
    let distribution = |component: &Component| match &component.distribution {
        Some(_) if must_be_exact && component.is_rounded => Err(Error::input(format!(
            "`{}` has an exponential law, so there is no exact rational result",
            component.name
        ))),
        Some(distribution) => Ok(distribution.clone()),
        None => Err(Error::input(format!("component `{}` has no probabilities", component.name))),
    };
    components.iter().map(distribution).collect()
}
