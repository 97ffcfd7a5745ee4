//! One component of a system.

use std::sync::Arc;

use num_rational::BigRational;

use super::expression::Random;
use super::law::Law;
use crate::base::probability::check_component_count;
use crate::{Distribution, Error, Result};

/// A component with the states 0, 1, ..., each better than the one before.
#[derive(Clone, Debug)]
pub struct Component {
    name: String,
    label: Option<Arc<str>>,
    top_state: u32,
    distribution: Option<Distribution>,
    /// What each state delivers, if not its own number.
    pub(crate) values: Option<Arc<[BigRational]>>,
    /// Its type in a survival signature.
    pub(crate) class: Option<String>,
    /// Whether its probabilities were rounded from a law.
    pub(crate) is_rounded: bool,
    /// How its probabilities change with time, if they do.
    pub(crate) law: Option<Arc<dyn Law>>,
    /// That of its law, if its file states one.
    pub(crate) time_unit: Option<&'static str>,
    /// While it is read: the event that fails it, and all others that hold the same pointer.
    pub(crate) common_cause: Option<Arc<Self>>,
    /// The probability of its failure in a sample, if its deviates are to be drawn.
    pub(crate) random: Option<Arc<Random>>,
    /// Why it has no probabilities, if its file seems to be at fault.
    pub(crate) fault: Option<Arc<String>>,
}

impl Component {
    pub(crate) fn new(name: String, top_state: u32) -> Self {
        Self {
            name,
            label: None,
            top_state,
            distribution: None,
            values: None,
            class: None,
            is_rounded: false,
            law: None,
            time_unit: None,
            common_cause: None,
            random: None,
            fault: None,
        }
    }

    pub(crate) fn renamed(&self, name: String) -> Self {
        Self { name, ..self.clone() }
    }

    pub(crate) fn labelled(self, label: Option<String>) -> Self {
        Self { label: label.map(Arc::from), ..self }
    }

    /// Gives it fixed probabilities, in place of any law.
    pub(crate) fn set_distribution(&mut self, distribution: Distribution) {
        self.top_state = distribution.top_state();
        self.is_rounded = false;
        self.law = None;
        self.distribution = Some(distribution);
    }

    /// The same component at one moment, when its law gives `distribution`.
    pub(crate) fn at_a_moment(&self, distribution: Distribution) -> Self {
        Self { distribution: Some(distribution), is_rounded: true, ..self.clone() }
    }

    /// Whether a law gives its probabilities at each time.
    pub fn has_law(&self) -> bool {
        self.law.is_some()
    }

    /// Whether it has neither probabilities nor a law.
    pub fn lacks_probabilities(&self) -> bool {
        self.distribution.is_none() && !self.has_law()
    }

    /// Why it lacks them, if its file seems to be at fault, as with a part that is misspelt.
    pub fn cause_of_lack(&self) -> Option<&str> {
        self.fault.as_deref().filter(|_| self.lacks_probabilities()).map(String::as_str)
    }

    /// Checks that a distribution is for as many states as this component has.
    pub(crate) fn check_states(&self, distribution: &Distribution) -> Result<()> {
        if distribution.top_state() == self.top_state {
            return Ok(());
        }
        Err(Error::input(format!(
            "component `{}` has {} states, but there are {} probabilities",
            self.name,
            u64::from(self.top_state) + 1,
            u64::from(distribution.top_state()) + 1
        )))
    }

    /// The name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What its file calls it for people, as an Open-PSA model does in a `label`.
    pub fn label(&self) -> Option<&str> {
        self.label.as_deref()
    }

    /// The best state.
    pub fn top_state(&self) -> u32 {
        self.top_state
    }

    /// The probabilities of the states, if they were given.
    pub fn distribution(&self) -> Option<&Distribution> {
        self.distribution.as_ref()
    }

    /// The same, where they are needed. With `must_be_exact`, they may not be rounded.
    pub(crate) fn required_distribution(&self, must_be_exact: bool) -> Result<Distribution> {
        match &self.distribution {
            Some(_) if must_be_exact && self.is_rounded => Err(Error::input(format!(
                "`{}` has {}, so there is no exact rational result",
                self.name,
                if self.has_law() { "a law of time" } else { "a rounded probability" }
            ))),
            Some(distribution) => Ok(distribution.clone()),
            None if self.has_law() => Err(Error::input(format!(
                "the probabilities of `{}` depend on the time; give a mission time",
                self.name
            ))),
            None => {
                let cause = self.cause_of_lack().map(|it| format!(": {it}")).unwrap_or_default();
                Err(Error::input(format!("component `{}` has no probabilities{cause}", self.name)))
            }
        }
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
    components.iter().map(|component| component.required_distribution(must_be_exact)).collect()
}

/// Checks that there is one distribution for each component, with as many states.
pub(crate) fn check_distributions(components: &[Component], given: &[Distribution]) -> Result<()> {
    check_component_count(given, components.len())?;
    components.iter().zip(given).try_for_each(|(component, given)| component.check_states(given))
}
