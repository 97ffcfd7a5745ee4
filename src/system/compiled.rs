//! A structure with all that has been compiled of it. Systems that differ only in their
//! probabilities share one, also between threads.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use num_rational::BigRational;

use super::component::Component;
use super::forms::Forms;
use super::structure::{Event, Structure};
use super::valued::Valued;
use crate::base::cached::Cached;
use crate::{Budget, Error, Result};

pub(crate) struct Compiled {
    pub structure: Structure,
    /// Only their states and values count here.
    components: Arc<[Component]>,
    valued: Cached<Arc<Valued>>,
    /// The forms of each level that has been asked for.
    levels: Mutex<BTreeMap<BigRational, Arc<Forms>>>,
}

/// A level, and the forms of the event that it is reached.
pub(super) struct CompiledLevel {
    pub value: BigRational,
    pub forms: Arc<Forms>,
}

impl Compiled {
    pub fn new(structure: Structure, components: &Arc<[Component]>) -> Self {
        Self {
            structure,
            components: Arc::clone(components),
            valued: Cached::default(),
            levels: Mutex::default(),
        }
    }

    /// The structure function with all its values, where it is compiled as one.
    pub fn valued(&self, budget: &Budget) -> Result<Option<&Arc<Valued>>> {
        let components = &self.components;
        let valued = match &self.structure {
            Structure::Nested(_) => return Ok(None),
            Structure::Formula(formula) => {
                self.valued.get_or(|| formula.valued(components, budget).map(Arc::new))
            }
            Structure::Network(network) => {
                self.valued.get_or(|| network.flow(components, None, None, budget).map(Arc::new))
            }
        };
        valued.map(Some)
    }

    /// Every level above failure, lowest first.
    pub(super) fn levels(&self, budget: &Budget) -> Result<Vec<CompiledLevel>> {
        if let Structure::Nested(events) = &self.structure {
            return Ok(events
                .iter()
                .map(|(value, event)| self.keep(value, || event.clone()))
                .collect());
        }
        let mut levels = Vec::new();
        if let Some(valued) = self.valued(budget)? {
            for value in valued.levels() {
                budget.spend(1000)?;
                levels.push(
                    self.keep(&value, || Event::Threshold(Arc::clone(valued), value.clone())),
                );
            }
        }
        Ok(levels)
    }

    /// The level `value`, which is positive, or else the lowest.
    pub(super) fn level(
        &self,
        value: Option<&BigRational>,
        budget: &Budget,
    ) -> Result<CompiledLevel> {
        match &self.structure {
            Structure::Nested(events) => {
                let is_enough = |level: &BigRational| value.is_none_or(|value| level >= value);
                let Some((next, event)) = events.iter().find(|(level, _)| is_enough(level)) else {
                    let highest = events.last().map(|(level, _)| level.clone()).unwrap_or_default();
                    return Err(Error::input(format!("the system's highest level is {highest}")));
                };
                let forms = self.keep(next, || event.clone()).forms;
                Ok(CompiledLevel { value: value.unwrap_or(next).clone(), forms })
            }
            Structure::Formula(formula) => {
                match value.cloned().or_else(|| formula.lowest_total(&self.components)) {
                    Some(value) => {
                        Ok(self.keep(&value, || Event::Formula(Arc::new(formula.reaching(&value)))))
                    }
                    None => Ok(self.levels(budget)?.swap_remove(0)),
                }
            }
            Structure::Network(network) => {
                let least = network.least_capacity(&self.components);
                let value = value.unwrap_or(&least);
                let network = Arc::clone(network);
                if *value <= least {
                    return Ok(self.keep(value, || Event::Connected(network)));
                }
                Ok(self.keep(value, || Event::Flow(network, value.clone())))
            }
        }
    }

    /// The forms of a level, which are new only the first time.
    fn keep(&self, value: &BigRational, event: impl FnOnce() -> Event) -> CompiledLevel {
        let new = || Arc::new(Forms::new(event(), &self.components));
        let forms = Arc::clone(self.kept().entry(value.clone()).or_insert_with(new));
        CompiledLevel { value: value.clone(), forms }
    }

    fn kept(&self) -> MutexGuard<'_, BTreeMap<BigRational, Arc<Forms>>> {
        self.levels.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn bytes(&self) -> usize {
        let levels: usize = self.kept().values().map(|forms| forms.bytes()).sum();
        levels + self.valued.get().map_or(0, |valued| valued.bytes())
    }
}
