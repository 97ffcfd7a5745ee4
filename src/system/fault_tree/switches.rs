//! The system of a tree. In one with negations, the events of probability 0 or 1 are fixed first.
//!
//! Tools export their switches as such events. Where house events and constants leave an event
//! negated, all of them are fixed, and not only the negated ones: nothing tells them apart, and
//! with the branches that they cut off, a plant's tree took over a thousand times as long.
//!
//! A switch is fixed wherever it occurs and is no component, so the system is exactly the tree with
//! a house event in its place, whatever probabilities the others are given later.

use std::sync::Arc;

use num_traits::{One, Zero};

use super::logic::{FaultTree, Negated};
use crate::system::{Component, Event, NonCoherent, Structure, System};

/// A basic event that was fixed.
pub(crate) struct Switch {
    pub name: String,
    pub occurs: bool,
}

/// Whether the event occurs, if that is certain. A probability that is rounded up to 1 is not, nor
/// one that varies: the same system answers for other times.
fn certainty(event: &Component) -> Option<bool> {
    if event.has_law() {
        return None;
    }
    let failure = &event.distribution()?.probabilities()[0];
    let is_sure = failure.is_one() && !event.is_rounded;
    (is_sure || failure.is_zero()).then_some(is_sure)
}

impl<P: Copy> FaultTree<P> {
    /// The system that works while the top event does not occur, and the switches that it lacks.
    /// `describe` puts in words why it is not coherent.
    pub fn into_system(self, describe: impl Fn(Negated<P>) -> String) -> (System, Vec<Switch>) {
        let mut fixed = vec![None; self.events.len()];
        let mut roles = if self.has_negation() { self.roles(&fixed) } else { self.literal_roles() };
        if self.negated_events(&roles).next().is_some() {
            fixed = self.events.iter().map(certainty).collect();
            roles = self.roles(&fixed);
        }
        let mut component_of = Vec::new();
        let mut next = 0;
        for value in &fixed {
            component_of.push(next);
            next += u32::from(value.is_none());
        }
        let formula = self.formula(&roles, &component_of);
        let event = match self.negated_events(&roles).min_by_key(|it| !it.is_also_plain) {
            Some(negated) => {
                Event::NonCoherent(Arc::new(NonCoherent { formula, cause: describe(negated) }))
            }
            None => Event::Formula(Arc::new(formula)),
        };
        let mut components = Vec::new();
        let mut switches = Vec::new();
        for (event, value) in self.events.into_iter().zip(fixed) {
            match value {
                Some(occurs) => switches.push(Switch { name: event.name().to_owned(), occurs }),
                None => components.push(event),
            }
        }
        (System::new(components, Structure::numbered([event])), switches)
    }
}
