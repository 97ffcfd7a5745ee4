//! A structure function compiled with all its values at once.

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::bdd::Bdd;
use crate::base::cached::Cached;
use crate::engine::Circuit;
use crate::engine::diagram::Diagram;
use crate::{Budget, Result};

pub(crate) struct MultiValued {
    /// Of joins alone.
    pub circuit: Circuit,
    /// The level that each of its outcomes stands for, increasing.
    pub outcomes: Vec<BigRational>,
    tops: Vec<u32>,
    /// The same function, though not a Boolean one, from which each level's is copied.
    diagram: Cached<Bdd>,
}

impl MultiValued {
    /// `level` gives the level that a value of the circuit stands for, and is increasing.
    pub fn new(circuit: Circuit, level: impl Fn(u64) -> BigRational, tops: Vec<u32>) -> Self {
        let outcomes = circuit.values().iter().copied().map(level).collect();
        Self { circuit, outcomes, tops, diagram: Cached::default() }
    }

    /// The levels above failure. A system that always fails still has level 1.
    pub fn levels(&self) -> Vec<BigRational> {
        let levels: Vec<_> =
            self.outcomes.iter().filter(|level| level.is_positive()).cloned().collect();
        if levels.is_empty() { vec![BigRational::one()] } else { levels }
    }

    /// The number of outcomes below `level`.
    pub fn outcomes_below(&self, level: &BigRational) -> usize {
        self.outcomes.partition_point(|outcome| outcome < level)
    }

    /// Whether a value of the circuit stands for `level` or more.
    fn reaches(&self, level: &BigRational) -> impl Fn(u64) -> bool + use<> {
        let least = self.circuit.values().get(self.outcomes_below(level)).copied();
        move |value| least.is_some_and(|least| value >= least)
    }

    /// The Boolean function that holds at `level` and above.
    pub fn reaching(&self, level: &BigRational, budget: &Budget) -> Result<Bdd> {
        let whole = self
            .diagram
            .get_or(|| Diagram::of_joins(&self.circuit, self.tops.clone(), budget).map(Bdd::new))?;
        Bdd::selecting(&whole.diagram, whole.root, self.reaches(level), budget)
    }

    /// The same function as a circuit, where no other level is wanted.
    pub fn into_reaching(self, level: &BigRational) -> Circuit {
        let reaches = self.reaches(level);
        self.circuit.with_values(|value| reaches(value).into())
    }

    pub fn bytes(&self) -> usize {
        self.circuit.bytes() + self.diagram.get().map_or(0, Bdd::bytes)
    }
}
