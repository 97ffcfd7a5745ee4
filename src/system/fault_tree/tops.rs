//! What a tree comes to: the system of one top event or sequence, or one formula for many gates.

use std::sync::Arc;

use super::logic::{FaultTree, Negated, Negations};
use super::switches::{Switch, Switches};
use crate::system::expression::Factor;
use crate::system::formula::{Formula, Operator};
use crate::system::{Component, Event, NonCoherent, Structure, System, Term, WeightedSum};
use crate::{Budget, Result};

/// The work units for each gate, in making the formula of one top.
const GATE_COST: usize = 50;

/// What stands for the failure of a system.
pub(crate) enum Top {
    Gate(usize),
    /// A sequence whose probability is a sum of gates' probabilities, each times a factor.
    Sum {
        sequence: String,
        union: usize,
        terms: Vec<(Factor, usize)>,
    },
}

impl<P: Copy> FaultTree<P> {
    /// The system that works while the top event does not occur, and the switches that it lacks.
    /// `describe` puts in words why it is not coherent.
    pub fn into_system(
        self,
        top: Top,
        describe: impl Fn(Negated<P>) -> String,
        budget: &Budget,
    ) -> Result<(System, Vec<Switch>)> {
        let gates = match &top {
            Top::Gate(gate) => vec![*gate],
            Top::Sum { terms, .. } => terms.iter().map(|&(_, gate)| gate).collect(),
        };
        let switches = Switches::as_needed(&self, &gates);
        let event_of = |gate: usize| -> Result<Event> {
            budget.spend(GATE_COST * self.gates.len())?;
            Ok(self.event_of(gate, &switches, &describe))
        };
        let event = match top {
            Top::Gate(gate) => event_of(gate)?,
            Top::Sum { sequence, union, terms } => {
                let term = |(factor, gate)| Ok(Term { factor, event: event_of(gate)? });
                let terms = terms.into_iter().map(term).collect::<Result<_>>()?;
                Event::Sum(Arc::new(WeightedSum { sequence, union: event_of(union)?, terms }))
            }
        };
        let (components, fixed) = switches.divide(self.events);
        Ok((System::new(components, Structure::numbered([event])), fixed))
    }

    fn event_of(
        &self,
        top: usize,
        switches: &Switches,
        describe: impl Fn(Negated<P>) -> String,
    ) -> Event {
        let roles = if self.has_negation() {
            self.roles(&switches.values, &[top])
        } else {
            self.literal_roles(top)
        };
        let formula = |negations| self.formula(&roles, &switches.component_of, &[top], negations).0;
        match self.negated_events(&roles).min_by_key(|negated| !negated.is_also_plain) {
            None => Event::Formula(Arc::new(formula(Negations::Removed))),
            Some(negated) => Event::NonCoherent(Arc::new(NonCoherent {
                formula: formula(Negations::Kept),
                cause: describe(negated),
            })),
        }
    }

    /// The components, and a formula with an output for each of `tops`, which is 0 where that
    /// occurs. It is only for the events' own probabilities, so all switches are fixed.
    pub fn into_outputs(self, tops: &[usize]) -> (Vec<Component>, Formula) {
        let switches = Switches::all(&self);
        let roles = self.roles(&switches.values, tops);
        let (mut formula, outputs) =
            self.formula(&roles, &switches.component_of, tops, Negations::Kept);
        formula.push(Operator::Outputs, outputs);
        (switches.divide(self.events).0, formula)
    }
}
