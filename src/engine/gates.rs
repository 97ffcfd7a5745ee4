//! The engine: compile an ideal once into a shared graph, then answer by passes over it.
//!
//! A circuit decides membership in the ideal's polarization. Its gates either test a run of
//! polarized variables, none of which is tested again below, or join parts that share no
//! variable. So every pass may treat the polarized variables as independent.

use rustc_hash::FxHashMap;

use crate::depolarization::Step;
use crate::engine::diagram::{Diagram, FALSE, Id, TRUE};
use crate::{Budget, Error, Result};

/// Whether the steps `from..to` of a chain are all reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Test {
    pub(super) chain: u32,
    pub(super) from: u32,
    pub(super) to: u32,
}

/// `high` if the test passes and `low` if not; or, with the test `UNION`, either of the two.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gate {
    pub(super) test: u32,
    pub(super) low: Id,
    pub(super) high: Id,
}

pub(super) const UNION: u32 = u32::MAX;

/// Gates come after their children, and the first two stand for `FALSE` and `TRUE`.
#[derive(Clone, Debug)]
pub(crate) struct Gates {
    pub(super) tests: Vec<Test>,
    pub(super) gates: Vec<Gate>,
    pub(super) root: Id,
}

impl Default for Gates {
    /// The circuit of the zero ideal.
    fn default() -> Self {
        Self {
            tests: Vec::new(),
            gates: vec![Gate { test: UNION, low: FALSE, high: FALSE }; 2],
            root: FALSE,
        }
    }
}

/// What the variables of a circuit stand for: for each, its steps in the original variables.
pub(crate) type Chains = [Vec<Step>];

impl Gates {
    /// The circuit of a Boolean function whose variables are chains, and whose states are steps.
    pub fn from_diagram(diagram: &Diagram, root: Id, budget: &Budget) -> Result<Self> {
        let mut circuit = Self::default();
        let mut gates = budget.filled(FALSE, diagram.len())?;
        gates[TRUE as usize] = TRUE;
        let (mut tests, mut segments) = (FxHashMap::default(), Vec::new());
        // Branches that end alike share those gates.
        let mut tails: FxHashMap<(u32, Id, Id), Id> = FxHashMap::default();
        for id in diagram.heads(&[root], budget)?.into_iter().filter(|&id| id > TRUE) {
            segments.extend(diagram.segments(id));
            let mut high = segments.pop().map_or(FALSE, |last| gates[last.child as usize]);
            while let Some(segment) = segments.pop() {
                let test =
                    Test { chain: diagram.variable(id) as u32, from: segment.from, to: segment.to };
                let test = *tests.entry(test).or_insert_with(|| {
                    circuit.tests.push(test);
                    circuit.tests.len() as u32 - 1
                });
                let low = gates[segment.child as usize];
                high = if segment.from == 0 {
                    circuit.push(test, low, high, budget)?
                } else if let Some(&shared) = tails.get(&(test, low, high)) {
                    shared
                } else {
                    let gate = circuit.push(test, low, high, budget)?;
                    budget.remember(&mut tails, (test, low, high), gate)?;
                    gate
                };
            }
            gates[id as usize] = high;
        }
        circuit.root = gates[root as usize];
        Ok(circuit)
    }

    pub fn len(&self) -> usize {
        self.gates.len()
    }

    pub(super) fn push(&mut self, test: u32, low: Id, high: Id, budget: &Budget) -> Result<Id> {
        let id = Id::try_from(self.gates.len())
            .map_err(|_| Error::too_large("a circuit has more than 2^32 gates"))?;
        budget.spend(20)?;
        budget.reserve(&mut self.gates, 1)?;
        self.gates.push(Gate { test, low, high });
        Ok(id)
    }

    pub(super) fn union(&mut self, left: Id, right: Id, budget: &Budget) -> Result<Id> {
        if left == FALSE { Ok(right) } else { self.push(UNION, left, right, budget) }
    }

    /// Adds an ideal in other variables: `chains` gives this circuit's name for each of `part`'s.
    pub(super) fn add_independent(
        &mut self,
        part: &Self,
        chains: &[u32],
        budget: &Budget,
    ) -> Result<()> {
        let (first_test, shift) = (self.tests.len() as u32, self.gates.len() as Id - 2);
        self.tests.extend(
            part.tests.iter().map(|test| Test { chain: chains[test.chain as usize], ..*test }),
        );
        let moved = |id: Id| if id <= TRUE { id } else { id + shift };
        for gate in &part.gates[2..] {
            let test = if gate.test == UNION { UNION } else { gate.test + first_test };
            self.push(test, moved(gate.low), moved(gate.high), budget)?;
        }
        self.root = self.union(self.root, moved(part.root), budget)?;
        Ok(())
    }
}

/// How many of `gates` use each of `count` gates. The root counts as used.
pub(super) fn uses(gates: &[Gate], count: usize, root: Id, budget: &Budget) -> Result<Vec<u32>> {
    let mut uses = budget.filled(0u32, count)?;
    gates
        .iter()
        .flat_map(|gate| [gate.low, gate.high])
        .chain([root])
        .for_each(|id| uses[id as usize] += 1);
    Ok(uses)
}
