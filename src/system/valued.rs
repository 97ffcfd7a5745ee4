//! A structure function compiled with all its values at once.

use std::sync::Arc;

use num_rational::BigRational;
use num_traits::{One, Signed};
use rustc_hash::FxHashSet;

use super::{Event, Function};
use crate::engine::diagram::{Diagram, Id};
use crate::{Budget, Result};

pub(crate) struct Valued {
    pub diagram: Diagram,
    pub root: Id,
    /// The leaves that some state reaches, by increasing level.
    pub leaves: Vec<(Id, BigRational)>,
}

impl Valued {
    /// Keeps only what `root` reaches. `level` gives the level that a leaf's value stands for.
    pub fn new(
        source: &Diagram,
        root: Id,
        level: impl Fn(u64) -> BigRational,
        budget: &Budget,
    ) -> Result<Self> {
        let mut diagram = source.emptied();
        let root = source.copy_into(&mut diagram, &[root], |value| value, budget)?[0];
        let leaf = |id: Id| Some((id, level(diagram.node(id).value()?)));
        let mut leaves: Vec<(Id, BigRational)> =
            diagram.heads(&[root], budget)?.into_iter().filter_map(leaf).collect();
        leaves.sort_by(|a, b| a.1.cmp(&b.1));
        Ok(Self { diagram, root, leaves })
    }

    /// The levels above failure. A system that always fails still has level 1.
    pub fn levels(&self) -> Vec<BigRational> {
        let levels: Vec<_> = self
            .leaves
            .iter()
            .map(|(_, level)| level.clone())
            .filter(Signed::is_positive)
            .collect();
        if levels.is_empty() { vec![BigRational::one()] } else { levels }
    }

    pub fn events(self) -> Vec<(BigRational, Event)> {
        let (levels, shared) = (self.levels(), Arc::new(self));
        levels
            .into_iter()
            .map(|level| (level.clone(), Event::Threshold(Arc::clone(&shared), level)))
            .collect()
    }

    /// The Boolean function that holds at `level` and above.
    pub fn reaching(&self, level: &BigRational, budget: &Budget) -> Result<Function> {
        let reached = self.leaves.iter().filter(|(_, value)| value >= level);
        let reached: FxHashSet<u64> =
            reached.filter_map(|&(id, _)| self.diagram.node(id).value()).collect();
        let mut diagram = self.diagram.emptied();
        let root = self.diagram.copy_into(
            &mut diagram,
            &[self.root],
            |value| reached.contains(&value).into(),
            budget,
        )?[0];
        Ok(Function { diagram: Arc::new(diagram), root })
    }
}
