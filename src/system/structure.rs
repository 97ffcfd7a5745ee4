//! A structure function as it was described.

use std::sync::Arc;

use num_rational::BigRational;

use super::expression::Factor;
use super::formula::Formula;
use super::network::Network;
use crate::engine::Bdd;
use crate::engine::MultiValued;
use crate::{Error, MonomialIdeal, Result};

/// How the level of a system follows from the states of its components.
#[derive(Clone, PartialEq)]
pub(crate) enum Structure {
    /// One event for each level, lowest first, each within the one before.
    Nested(Vec<(BigRational, Event)>),
    /// The level is the value of the formula.
    Formula(Arc<Formula>),
    /// The level is the maximum flow.
    Network(Arc<Network>),
}

impl Structure {
    /// The levels 1, 2, ... of the given events.
    pub fn numbered(events: impl IntoIterator<Item = Event>) -> Self {
        let numbers = (1u32..).map(|number| BigRational::from_integer(number.into()));
        Self::Nested(numbers.zip(events).collect())
    }

    /// Those of its levels, if they were described one by one.
    pub fn events(&self) -> impl Iterator<Item = &Event> {
        let levels = if let Self::Nested(levels) = self { &levels[..] } else { &[] };
        levels.iter().map(|(_, event)| event)
    }

    /// Whether it has more levels than one, or only compiling it would tell.
    pub fn may_have_several_levels(&self) -> bool {
        !matches!(self, Self::Nested(events) if events.len() == 1)
    }
}

/// An event, which is increasing unless it says otherwise.
#[derive(Clone)]
pub(crate) enum Event {
    /// The state lies in the ideal.
    Paths(MonomialIdeal),
    /// No cut occurs. The ideal is in the states counted down from each component's best.
    Cuts(MonomialIdeal),
    /// The formula's value is positive.
    Formula(Arc<Formula>),
    /// For some `(state, k)`, that many adjacent components reach the state.
    Consecutive { runs: Vec<(u32, usize)>, is_circular: bool },
    /// The network's terminals are connected.
    Connected(Arc<Network>),
    /// The network carries this much.
    Flow(Arc<Network>, BigRational),
    /// A function that is compiled with all its values reaches this one.
    Threshold(Arc<MultiValued>, BigRational),
    /// It was compiled while it was read, as a table is.
    Compiled(Bdd),
    /// The top event of a fault tree with negated events does not occur.
    NonCoherent(Arc<NonCoherent>),
    /// A sequence of an event tree does not occur, where its probability is that of no one event.
    Sum(Arc<WeightedSum>),
}

/// A Boolean formula that may fall when a component improves.
#[derive(PartialEq)]
pub(crate) struct NonCoherent {
    pub formula: Formula,
    /// Which event is negated, and where.
    pub cause: String,
}

/// A sequence whose paths collect numbers, or may overlap.
pub(crate) struct WeightedSum {
    pub sequence: String,
    /// That the formulas of no path hold. The sequence has its cuts.
    pub union: Event,
    pub terms: Vec<Term>,
}

/// It adds the probability that its event fails, times its factor.
pub(crate) struct Term {
    pub factor: Factor,
    pub event: Event,
}

impl WeightedSum {
    pub fn refusal(&self) -> Error {
        Error::input(format!(
            "the paths of the sequence `{}` collect numbers or may overlap, so it is no top event; \
             it has only a probability among the sequences, cuts, importance and uncertainty",
            self.sequence
        ))
    }
}

impl NonCoherent {
    pub fn refusal(&self, what: &str) -> Error {
        Error::input(format!("{what} needs a coherent system, but in this tree {}", self.cause))
    }
}

impl Event {
    pub fn non_coherent(&self) -> Option<&NonCoherent> {
        match self {
            Self::NonCoherent(event) => Some(event),
            Self::Sum(sum) => sum.union.non_coherent(),
            _ => None,
        }
    }

    /// The weighted sum that it is, if one of the factors varies with time.
    pub fn sum_with_laws(&self) -> Option<&WeightedSum> {
        match self {
            Self::Sum(sum) if sum.terms.iter().any(|term| term.factor.has_law) => Some(sum),
            _ => None,
        }
    }

    /// Refuses an event that is not increasing. `what` is the result that needs one.
    pub fn require_coherence(&self, what: &str) -> Result<()> {
        self.non_coherent().map_or(Ok(()), |event| Err(event.refusal(what)))
    }
}

/// Whether both were described alike. What is compiled as it is read, as a table is, equals
/// nothing.
impl PartialEq for Event {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            // The order of the generators shows in a list of the sets.
            (Self::Paths(one), Self::Paths(other)) | (Self::Cuts(one), Self::Cuts(other)) => {
                one.monomials() == other.monomials()
            }
            (Self::Formula(one), Self::Formula(other)) => one == other,
            (Self::NonCoherent(one), Self::NonCoherent(other)) => one == other,
            (Self::Connected(one), Self::Connected(other)) => one == other,
            (
                Self::Consecutive { runs, is_circular },
                Self::Consecutive { runs: other_runs, is_circular: is_other_circular },
            ) => runs == other_runs && is_circular == is_other_circular,
            _ => false,
        }
    }
}
