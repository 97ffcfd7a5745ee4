//! The keys that say how one component behaves, and whether they agree.

use num_rational::BigRational;
use num_traits::Signed;

use super::law::LawKeys;
use crate::formats::text::place::{Place, Stated};
use crate::system::Component;
use crate::{Distribution, Result};

/// The most states of one component.
const MAX_STATES: usize = 1 << 16;

pub(crate) struct Description<P> {
    pub distribution: Option<Stated<Distribution, P>>,
    pub states: Option<Stated<usize, P>>,
    pub values: Option<Stated<Vec<BigRational>, P>>,
    pub law: LawKeys<P>,
}

impl<P: Place> Description<P> {
    pub fn new() -> Self {
        Self { distribution: None, states: None, values: None, law: LawKeys::new() }
    }

    /// A single number is the chance that a binary component works.
    pub fn set_probabilities(&mut self, mut numbers: Vec<BigRational>, place: P) -> Result<()> {
        let distribution = if numbers.len() == 1 {
            Distribution::binary(numbers.remove(0))
        } else {
            Distribution::new(numbers)
        };
        self.distribution = Some(place.states(distribution.map_err(|error| place.blame(error))?));
        Ok(())
    }

    pub fn into_component(self, name: String) -> Result<Component> {
        let states = self.state_count()?;
        if let Some(Stated { value: values, place }) = &self.values
            && (!values.is_sorted() || values[0].is_negative())
        {
            return place
                .refuse("the values must not be negative, nor fall from one state to the next");
        }
        let law = self.law.law(states, self.distribution.is_some())?;
        let mut component = Component::new(name, states as u32 - 1);
        if let Some(distribution) = self.distribution {
            component.set_distribution(distribution.value);
        }
        component.values = self.values.map(|values| values.value.into());
        if let Some(law) = self.law.law_of_common_cause()? {
            let mut event = component.clone();
            event.law = Some(law);
            component.common_cause = Some(event.into());
        }
        component.law = law;
        Ok(component)
    }

    /// Three keys tell the number of states, and they must agree. Without them, a chain tells it.
    fn state_count(&self) -> Result<usize> {
        let by_values = self.values.as_ref().map(|values| values.place.states(values.value.len()));
        let by_probabilities = (self.distribution.as_ref())
            .map(|given| given.place.states(given.value.probabilities().len()));
        let by_chain = (self.law.highest_state())
            .map(|highest| highest.place.states(highest.value.saturating_add(1).max(2)));
        let Some(deciding) = by_probabilities.or(self.states).or(by_values).or(by_chain) else {
            return Ok(2);
        };
        let states = deciding.value;
        let claims = [self.states, by_values, by_probabilities, Some(deciding)];
        for Stated { value: count, place } in claims.into_iter().flatten() {
            if count != states {
                return place.refuse(format!("this is for {count} states, but there are {states}"));
            }
            if !(2..=MAX_STATES).contains(&states) {
                return place.refuse(format!("a component has from 2 to {MAX_STATES} states"));
            }
        }
        Ok(states)
    }
}
