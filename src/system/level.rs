//! One level of a system: the event that it performs at least that well.

use std::sync::Arc;

use num_rational::BigRational;

use super::compiled::Forms;
use super::component::Component;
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

    /// The characteristic of the ring, if the system was given as an ideal, and otherwise 0.
    pub fn characteristic(&self) -> Characteristic {
        self.characteristic
    }
}
