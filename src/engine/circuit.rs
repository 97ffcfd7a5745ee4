//! The compiled form of a structure.
//!
//! A *subcircuit* reads a set of components, and has a few *outcomes* of which exactly one
//! happens. There are three kinds:
//!
//! - a component, whose outcomes are its states;
//! - a gate (see [`Gates`]), whose outcomes are that its event does not happen, and that it does;
//! - a *join* of two subcircuits that share no component, with a table that gives its outcome for
//!   each pair of theirs.
//!
//! So a subcircuit acts as one multi-state component of whatever is built on it, and its
//! distribution is a sum of products of its operands'. A chain of joins that each add one component
//! is an automaton, and a tree of them follows a tree decomposition. Each join is the operand of at
//! most one other.

use super::diagram::{FALSE, Id, TRUE};
use super::gates::{Chains, Condition, Gate, Gates, Test};
use crate::base::arithmetic::{Given, Input};
use crate::depolarization::Step;
use crate::{Budget, Result};

/// Anything that has outcomes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subcircuit {
    /// A component, by the inputs that are its states' probabilities.
    States {
        first_input: u32,
        count: u32,
    },
    Gate(Id),
    Join(u32),
}

/// Two independent subcircuits as one.
#[derive(Clone, Debug)]
pub(super) struct Join {
    pub left: Subcircuit,
    pub right: Subcircuit,
    pub outcomes: u32,
    /// A row for each outcome of `right`, with a column for each of `left`.
    pub table: Vec<u32>,
}

/// From which end the steps of a chain count a component's states.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Counting<'a> {
    Upwards,
    /// From these best states.
    Downwards(&'a [u32]),
}

/// A function of the components' states, apart from their probabilities.
#[derive(Clone, Debug)]
pub(crate) struct Circuit {
    pub(super) inputs: Vec<Input>,
    /// Where each chain's inputs begin: for each step, the chances to miss it and to reach it.
    pub(super) chains: Vec<u32>,
    pub(super) gates: Gates,
    /// Each comes after its operands.
    pub(super) joins: Vec<Join>,
    pub(super) root: Subcircuit,
    /// The function's value for each outcome of the root, increasing.
    pub(super) values: Vec<u64>,
}

impl Default for Circuit {
    fn default() -> Self {
        Self {
            inputs: Vec::new(),
            chains: Vec::new(),
            gates: Gates::default(),
            joins: Vec::new(),
            root: Subcircuit::Gate(FALSE),
            values: vec![0, 1],
        }
    }
}

impl Circuit {
    /// The function that is 1 where the root of `gates` holds, and 0 elsewhere.
    pub fn of_gates(gates: Gates, chains: &Chains, counting: Counting) -> Self {
        let mut circuit = Self { root: Subcircuit::Gate(gates.root), gates, ..Self::default() };
        for chain in chains {
            circuit.add_chain(chain, counting);
        }
        circuit
    }

    /// A variable of a polarization is reached with the chance of its level, given the one below.
    fn add_chain(&mut self, steps: &[Step], counting: Counting) {
        /// Past any state.
        const END: u64 = 1 << 32;
        self.chains.push(self.inputs.len() as u32);
        for step in steps {
            let states = |from: u64, to: u64| match counting {
                Counting::Upwards => from..to,
                Counting::Downwards(tops) => {
                    let end = u64::from(tops[step.variable as usize]) + 1;
                    end.saturating_sub(to)..end.saturating_sub(from)
                }
            };
            let input = |event, is_default| {
                let given = Given { states: states(step.from.into(), END), is_default };
                Input { component: step.variable, event, given: (step.from > 0).then_some(given) }
            };
            let missed = input(states(step.from.into(), step.to.into()), true);
            let reached = input(states(step.to.into(), END), false);
            self.inputs.extend([missed, reached]);
        }
    }

    /// The event that a component reaches `state`. Nothing else may read that component.
    pub fn reaches(&mut self, component: u32, state: u32, budget: &Budget) -> Result<Id> {
        let test = Test { chain: self.chains.len() as u32, from: 0, to: 1 };
        self.add_chain(&[Step { variable: component, from: 0, to: state }], Counting::Upwards);
        let condition = self.gates.push_test(test);
        self.gates.push(Gate::new(condition, FALSE, TRUE), budget)
    }

    /// The event `high` if `condition` holds, and `low` if not. Neither depends on the condition's
    /// components.
    pub fn choose(&mut self, condition: Id, low: Id, high: Id, budget: &Budget) -> Result<Id> {
        self.gates.push(Gate::new(Condition::Gate(condition), low, high), budget)
    }

    /// The event that two independent events both happen.
    pub fn both(&mut self, left: Id, right: Id, budget: &Budget) -> Result<Id> {
        self.choose(left, FALSE, right, budget)
    }

    /// The event that at least one of two independent events happens.
    pub fn either(&mut self, left: Id, right: Id, budget: &Budget) -> Result<Id> {
        self.choose(left, right, TRUE, budget)
    }

    /// A component as a subcircuit. Nothing else may read that component.
    pub fn states(&mut self, component: u32, top: u32) -> Subcircuit {
        let first_input = self.inputs.len() as u32;
        for state in 0..=u64::from(top) {
            self.inputs.push(Input { component, event: state..state + 1, given: None });
        }
        Subcircuit::States { first_input, count: top + 1 }
    }

    /// The subcircuit with no components, and one outcome.
    pub fn nothing(&mut self) -> Subcircuit {
        self.join(Subcircuit::Gate(TRUE), Subcircuit::Gate(TRUE), vec![0; 4], 1)
    }

    /// Joins two subcircuits. `table` has a row for each outcome of `right`, with the new
    /// subcircuit's outcome, which is below `outcomes`, for each outcome of `left`.
    pub fn join(
        &mut self,
        left: Subcircuit,
        right: Subcircuit,
        table: Vec<u32>,
        outcomes: u32,
    ) -> Subcircuit {
        debug_assert_eq!(table.len(), self.outcomes_of(left) * self.outcomes_of(right));
        self.joins.push(Join { left, right, outcomes, table });
        Subcircuit::Join(self.joins.len() as u32 - 1)
    }

    pub fn outcomes_of(&self, subcircuit: Subcircuit) -> usize {
        match subcircuit {
            Subcircuit::States { count, .. } => count as usize,
            Subcircuit::Gate(_) => 2,
            Subcircuit::Join(join) => self.joins[join as usize].outcomes as usize,
        }
    }

    /// Makes this the function that is 1 where `event` holds, and 0 elsewhere.
    #[must_use]
    pub fn deciding(self, event: Id) -> Self {
        Self { root: Subcircuit::Gate(event), values: vec![0, 1], ..self }
    }

    /// The opposite of a function that [`of_gates`](Self::of_gates) made.
    pub fn negated(mut self, budget: &Budget) -> Result<Self> {
        let opposite = self.choose(self.gates.root, TRUE, FALSE, budget)?;
        Ok(self.deciding(opposite))
    }

    /// The value for each outcome of the whole, increasing.
    pub fn values(&self) -> &[u64] {
        &self.values
    }

    /// Whether every probability that a pass gives is linear in each component's probabilities.
    /// It is not where a component has several steps, as those are conditional on each other.
    pub fn is_multilinear(&self) -> bool {
        self.inputs.iter().all(|input| input.given.is_none())
    }

    /// Whether every term that a pass adds has a factor for each component that is read at all.
    /// Then inputs need not sum to 1, and a pass can count states. A gate may skip components.
    pub fn is_smooth(&self) -> bool {
        self.chains.is_empty()
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        let tables: usize = self.joins.iter().map(|join| size_of_val(&join.table[..])).sum();
        tables
            + size_of_val(&self.inputs[..])
            + size_of_val(&self.gates.gates[..])
            + size_of_val(&self.joins[..])
    }
}
