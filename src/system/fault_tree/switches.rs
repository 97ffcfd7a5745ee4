//! The events of probability 0 or 1, which are fixed in a tree with negations.
//!
//! Tools export their switches as such events. Where house events and constants leave an event
//! negated, all of them are fixed, and not only the negated ones: nothing tells them apart, and
//! with the branches that they cut off, a plant's tree took over a thousand times as long.
//!
//! A switch is fixed wherever it occurs and is no component, so the system is exactly the tree with
//! a house event in its place, whatever probabilities the others are given later.

use num_traits::{One, Zero};

use super::logic::FaultTree;
use crate::system::Component;

/// A basic event that was fixed.
pub(crate) struct Switch {
    pub name: String,
    pub occurs: bool,
}

/// Whether the event occurs, if that is certain. A probability that is rounded up to 1 is not, nor
/// one that varies: the same system answers for other times, or other samples.
fn certainty(event: &Component) -> Option<bool> {
    if event.has_law() || event.random.is_some() {
        return None;
    }
    let failure = &event.distribution()?.probabilities()[0];
    let is_sure = failure.is_one() && !event.is_rounded;
    (is_sure || failure.is_zero()).then_some(is_sure)
}

/// What becomes of each basic event.
pub(super) struct Switches {
    /// Whether it occurs, if it is fixed.
    pub values: Vec<Option<bool>>,
    /// Its index among the components, if it is not.
    pub component_of: Vec<u32>,
}

impl Switches {
    pub fn all<P: Copy>(tree: &FaultTree<P>) -> Self {
        Self::new(tree.events.iter().map(certainty).collect())
    }

    /// All if one of `tops` uses an event negated, and else none.
    pub fn as_needed<P: Copy>(tree: &FaultTree<P>, tops: &[usize]) -> Self {
        let none = vec![None; tree.events.len()];
        let negates =
            tree.has_negation() && tree.negated_events(&tree.roles(&none, tops)).next().is_some();
        if negates { Self::all(tree) } else { Self::new(none) }
    }

    fn new(values: Vec<Option<bool>>) -> Self {
        let mut component_of = Vec::new();
        let mut next = 0;
        for value in &values {
            component_of.push(next);
            next += u32::from(value.is_none());
        }
        Self { values, component_of }
    }

    /// The events that are components, and those that are fixed.
    pub fn divide(self, events: Vec<Component>) -> (Vec<Component>, Vec<Switch>) {
        let mut components = Vec::new();
        let mut switches = Vec::new();
        for (event, value) in events.into_iter().zip(self.values) {
            match value {
                Some(occurs) => switches.push(Switch { name: event.name().to_owned(), occurs }),
                None => components.push(event),
            }
        }
        (components, switches)
    }
}
