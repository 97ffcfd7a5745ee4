//! The two-way part of the compiled form: a shared graph of "if this, then that, or else that".
//!
//! A *chain* is a list of steps, each a variable of a polarization, which are all independent. A
//! *test* asks whether a run of steps of one chain are all reached. A *gate* is an event: it
//! follows one of two earlier gates, by a condition that is a test or a third gate.
//!
//! The invariant is that a gate's condition shares no step with either branch. So probabilities
//! multiply, and `P(gate) = P(condition) P(high) + P(not condition) P(low)`. This is a decision
//! DNNF (Huang and Darwiche, 2007) in which a whole independent part may be the condition.

use crate::depolarization::Step;
use crate::engine::diagram::{FALSE, Id, TRUE};
use crate::{Budget, Error, Result};

/// What the chains stand for: for each, its steps in the original variables.
pub(crate) type Chains = [Vec<Step>];

/// Whether the steps `from..to` of a chain are all reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Test {
    pub chain: u32,
    pub from: u32,
    pub to: u32,
}

/// What a gate asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Condition {
    Test(u32),
    Gate(Id),
}

/// `high` if the condition holds, and `low` if not.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gate {
    /// Packed into one word, as a pass is as fast as it can read gates.
    condition: u32,
    pub low: Id,
    pub high: Id,
}

impl Gate {
    /// Set in a packed condition that is a gate.
    const IS_GATE: u32 = 1 << 31;

    pub const fn new(condition: Condition, low: Id, high: Id) -> Self {
        let condition = match condition {
            Condition::Test(test) => test,
            Condition::Gate(gate) => gate | Self::IS_GATE,
        };
        Self { condition, low, high }
    }

    #[inline]
    pub const fn condition(self) -> Condition {
        if self.condition & Self::IS_GATE == 0 {
            Condition::Test(self.condition)
        } else {
            Condition::Gate(self.condition & !Self::IS_GATE)
        }
    }

    /// For a gate of an ideal, which has a test or is a union: its two branches, or its two parts.
    #[inline]
    pub const fn operands(self) -> [Id; 2] {
        match self.condition() {
            Condition::Test(_) => [self.low, self.high],
            Condition::Gate(part) => [part, self.low],
        }
    }

    /// The same gate with new numbers for the gates that it uses.
    pub fn renumbered(self, number: impl Fn(Id) -> Id) -> Self {
        let condition = match self.condition() {
            Condition::Gate(gate) => Condition::Gate(number(gate)),
            test => test,
        };
        Self::new(condition, number(self.low), number(self.high))
    }
}

/// The gates before this place stand for `FALSE` and `TRUE`.
pub(super) const FIRST_GATE: usize = 2;

/// Each gate comes after those that it uses.
#[derive(Clone, Debug)]
pub(crate) struct Gates {
    pub(super) tests: Vec<Test>,
    pub(super) gates: Vec<Gate>,
    pub(super) root: Id,
}

impl Default for Gates {
    /// The event that never happens, which is membership in the zero ideal.
    fn default() -> Self {
        let unused = Gate::new(Condition::Gate(FALSE), FALSE, FALSE);
        Self { tests: Vec::new(), gates: vec![unused; FIRST_GATE], root: FALSE }
    }
}

impl Gates {
    pub fn len(&self) -> usize {
        self.gates.len()
    }

    pub(super) fn push(&mut self, gate: Gate, budget: &Budget) -> Result<Id> {
        if self.gates.len() >= Gate::IS_GATE as usize {
            return Err(Error::too_large("a circuit has more than 2^31 gates"));
        }
        budget.spend(20)?;
        budget.reserve(&mut self.gates, 1)?;
        self.gates.push(gate);
        Ok(self.gates.len() as Id - 1)
    }

    /// Adds a test, and returns it as a condition.
    pub(super) fn push_test(&mut self, test: Test) -> Condition {
        self.tests.push(test);
        Condition::Test(self.tests.len() as u32 - 1)
    }

    /// The event that at least one of two independent events happens.
    pub(super) fn union(&mut self, left: Id, right: Id, budget: &Budget) -> Result<Id> {
        if left == FALSE {
            return Ok(right);
        }
        self.push(Gate::new(Condition::Gate(left), right, TRUE), budget)
    }

    /// Adds an ideal in other variables. `chains` has our number for each of `part`'s chains.
    pub(super) fn add_independent(
        &mut self,
        part: &Self,
        chains: &[u32],
        budget: &Budget,
    ) -> Result<()> {
        let first_test = self.tests.len() as u32;
        for test in &part.tests {
            self.tests.push(Test { chain: chains[test.chain as usize], ..*test });
        }
        let shift = (self.gates.len() - FIRST_GATE) as Id;
        let moved = |id: Id| if id <= TRUE { id } else { id + shift };
        for gate in &part.gates[FIRST_GATE..] {
            let mut gate = gate.renumbered(moved);
            if let Condition::Test(test) = gate.condition() {
                gate = Gate::new(Condition::Test(first_test + test), gate.low, gate.high);
            }
            self.push(gate, budget)?;
        }
        self.root = self.union(self.root, moved(part.root), budget)?;
        Ok(())
    }
}

/// For each of `count` gates, how many of `gates` have it as an operand. The root counts as used.
pub(super) fn count_uses(
    gates: &[Gate],
    count: usize,
    root: Id,
    budget: &Budget,
) -> Result<Vec<u32>> {
    let mut uses = budget.filled(0u32, count)?;
    uses[root as usize] = 1;
    for operand in gates.iter().flat_map(|gate| gate.operands()) {
        uses[operand as usize] += 1;
    }
    Ok(uses)
}
