//! One level of a system: the event that it performs at least that well.

use std::sync::Arc;

use num_rational::BigRational;

use super::compiled::Forms;
use super::component::Component;
use super::expression::Factor;
use super::structure::Event;
use crate::resolution::Characteristic;

/// The event that a system performs at some level or above.
///
/// It is compiled when first asked. The compiled form serves all later questions, with any
/// probabilities and from any thread, also through the system that the level came from.
#[derive(Clone)]
pub struct Level {
    pub(crate) value: BigRational,
    pub(crate) characteristic: Characteristic,
    pub(crate) components: Arc<[Component]>,
    pub(crate) forms: Arc<Forms>,
}

impl Level {
    /// The level itself.
    pub fn value(&self) -> &BigRational {
        &self.value
    }

    pub(crate) fn is_coherent(&self) -> bool {
        self.forms.event.non_coherent().is_none()
    }

    /// For a sequence that is a weighted sum, each term's factor and its event as a level.
    pub(crate) fn summands(&self) -> Option<Vec<(&Factor, Self)>> {
        let Event::Sum(sum) = &self.forms.event else { return None };
        let factors = sum.terms.iter().map(|term| &term.factor);
        let level = |forms| Self { forms: Arc::clone(forms), ..self.clone() };
        Some(factors.zip(self.forms.terms.iter().map(level)).collect())
    }

    /// The characteristic of the ring, if the system was given as an ideal, and otherwise 0.
    pub fn characteristic(&self) -> Characteristic {
        self.characteristic
    }
}
