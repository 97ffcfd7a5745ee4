//! An event as an ordered diagram, for the questions that need `and` and `or`.

use std::sync::Arc;

use crate::engine::diagram::{Diagram, Id};
use crate::{Budget, Result};

/// An increasing Boolean function of the components' states: a binary decision diagram in the
/// polarized variables.
#[derive(Clone)]
pub(crate) struct Bdd {
    pub diagram: Arc<Diagram>,
    pub root: Id,
}

impl Bdd {
    pub fn new((diagram, root): (Diagram, Id)) -> Self {
        Self { diagram: Arc::new(diagram), root }
    }

    /// The function that holds where the one at `root` has a value that is selected.
    pub fn selecting(
        source: &Diagram,
        root: Id,
        is_selected: impl Fn(u64) -> bool,
        budget: &Budget,
    ) -> Result<Self> {
        let mut diagram = source.emptied();
        let roots =
            source.copy_into(&mut diagram, &[root], |value| is_selected(value).into(), budget)?;
        Ok(Self::new((diagram, roots[0])))
    }

    /// About how much memory it holds, its hash tables included.
    pub fn bytes(&self) -> usize {
        const BYTES_PER_NODE: usize = 48;
        BYTES_PER_NODE * self.diagram.len()
    }
}
