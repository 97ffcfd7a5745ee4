//! The sequences of event trees.
//!
//! A path through an event tree collects formulas and numbers. Its probability is that of the `and`
//! of its formulas, times the product of its numbers, which is its *factor*. A sequence has the sum
//! over the paths that end there.

use num_rational::BigRational;

use super::component::Component;
use super::formula::Formula;

/// A name with its label.
#[derive(Clone)]
pub(crate) struct Named {
    pub name: String,
    pub label: Option<String>,
}

/// The state that a path gives a functional event.
pub(crate) struct FunctionalState {
    pub event: Named,
    pub state: String,
}

/// The paths of a sequence that collect the same formulas.
pub(crate) struct Summand {
    /// The sum of their factors.
    pub factor: BigRational,
    /// The place of the `and` of their formulas among the outputs.
    pub output: usize,
}

/// A sequence, as one initiating event reaches it.
pub(crate) struct Sequence {
    pub initiating_event: Named,
    pub end: Named,
    pub paths: usize,
    /// Those that all its paths have.
    pub states: Vec<FunctionalState>,
    pub summands: Vec<Summand>,
    pub has_rounded_factor: bool,
}

/// All the sequences of a model.
pub(crate) struct SequenceTable {
    pub components: Vec<Component>,
    /// Each of its outputs is 0 where a path's formulas hold.
    pub formula: Formula,
    pub sequences: Vec<Sequence>,
    pub notes: Vec<String>,
}
