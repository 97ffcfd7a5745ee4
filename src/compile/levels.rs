//! The levels of a system, each with the event that it is reached.

use std::sync::Arc;

use num_rational::BigRational;
use num_traits::Signed;

use crate::engine::MultiValued;
use crate::system::{Compiled, Event, Forms, Level, Structure, System};
use crate::{Budget, Error, Result};

impl System {
    /// The structure function with all its values, where it is compiled as one.
    pub(crate) fn valued(&self, budget: &Budget) -> Result<Option<&Arc<MultiValued>>> {
        let Compiled { structure, components, valued, .. } = &*self.compiled;
        let valued = match structure {
            Structure::Nested(_) => return Ok(None),
            Structure::Formula(formula) => {
                valued.get_or(|| formula.valued(components, budget).map(Arc::new))
            }
            Structure::Network(network) => {
                valued.get_or(|| network.flow(components, None, None, budget).map(Arc::new))
            }
        };
        valued.map(Some)
    }

    /// Every level above failure, lowest first.
    pub fn levels(&self, budget: &Budget) -> Result<Vec<Level>> {
        if let Structure::Nested(events) = self.structure() {
            return Ok(events
                .iter()
                .map(|(value, event)| self.keep(value, || event.clone()))
                .collect());
        }
        let mut levels = Vec::new();
        if let Some(valued) = self.valued(budget)? {
            for value in valued.levels() {
                budget.spend(1000)?;
                let event = || Event::Threshold(Arc::clone(valued), value.clone());
                levels.push(self.keep(&value, event));
            }
        }
        Ok(levels)
    }

    /// The event that the system performs at `value` or above; by default, that it has not failed.
    /// This can be far cheaper than compiling all [`levels`](Self::levels).
    pub fn level(&self, value: Option<&BigRational>, budget: &Budget) -> Result<Level> {
        if let Some(value) = value.filter(|value| !value.is_positive()) {
            return Err(Error::input(format!(
                "every state reaches level {value}; choose a level above 0"
            )));
        }
        match self.structure() {
            Structure::Nested(events) => {
                let is_enough = |level: &BigRational| value.is_none_or(|value| level >= value);
                let Some((next, event)) = events.iter().find(|(level, _)| is_enough(level)) else {
                    let highest = events.last().map(|(level, _)| level.clone()).unwrap_or_default();
                    return Err(Error::input(format!("the system's highest level is {highest}")));
                };
                Ok(Level {
                    value: value.unwrap_or(next).clone(),
                    ..self.keep(next, || event.clone())
                })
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

    /// A level with its forms, which are new only the first time.
    fn keep(&self, value: &BigRational, event: impl FnOnce() -> Event) -> Level {
        let new = || Arc::new(Forms::new(event(), &self.compiled.components));
        let forms = Arc::clone(self.compiled.kept().entry(value.clone()).or_insert_with(new));
        let components = Arc::clone(&self.components);
        Level { value: value.clone(), characteristic: self.characteristic, components, forms }
    }
}
