//! Consecutive k-out-of-n systems, on a line or a circle.

use crate::engine::diagram::{Automaton, Diagram, FALSE, Id, Next};
use crate::{Budget, Result};

/// Looks for `length` adjacent components in `state` or above.
struct Run {
    state: u32,
    length: usize,
    components: usize,
    is_circular: bool,
}

impl Automaton for Run {
    /// The run at the start, which on a circle continues the one at the end; and the current run.
    type State = (usize, usize);

    fn start(&self) -> Next<Self::State> {
        if self.length == 0 || self.length > self.components {
            Next::Value((self.length == 0).into())
        } else {
            Next::State((0, 0))
        }
    }

    fn step(
        &self,
        &(opening, current): &Self::State,
        position: usize,
        state: u32,
    ) -> Next<Self::State> {
        let left = self.components - position - 1;
        let (opening, current) =
            match (state >= self.state, self.is_circular && current == position) {
                (true, _) => (opening, current + 1),
                (false, true) => (current, 0),
                (false, false) => (opening, 0),
            };
        if current >= self.length || (left == 0 && opening + current >= self.length) {
            Next::Value(1)
        } else if left == 0 {
            Next::Value(0)
        } else {
            Next::State((opening, current))
        }
    }
}

/// The function that holds when, for some `(state, length)`, that many neighbours reach the state.
pub(super) fn compile(
    runs: &[(u32, usize)],
    is_circular: bool,
    tops: Vec<u32>,
    budget: &Budget,
) -> Result<(Diagram, Id)> {
    let components = tops.len();
    let mut diagram = Diagram::new((0..components as u32).collect(), tops);
    let root = budget.with_stack(diagram.depth(), || {
        runs.iter().try_fold(FALSE, |union, &(state, length)| {
            let run = diagram.run(&Run { state, length, components, is_circular }, budget)?;
            diagram.or(union, run, budget)
        })
    })?;
    Ok((diagram, root))
}
