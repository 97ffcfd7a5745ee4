//! Consecutive k-out-of-n systems, on a line or a circle.
//!
//! Read from one end, all that matters of the components so far is the length of the run of
//! working ones that they end in. On a circle, the run that they began with matters too, since the
//! last run continues into it.

use crate::engine::Bdd;
use crate::engine::diagram::{Diagram, FALSE};
use crate::engine::{Automaton, Beam, Circuit, Next};
use crate::{Budget, Result};

/// Looks for `length` adjacent components in `state` or above.
struct Search {
    state: u32,
    length: usize,
    components: usize,
    is_circular: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Runs {
    /// On a circle, the run at the start, once it has ended.
    opening: u32,
    current: u32,
}

impl Automaton for Search {
    type State = Runs;

    fn start(&self) -> Next<Runs> {
        if self.length == 0 {
            Next::Value(1)
        } else if self.length > self.components {
            Next::Value(0)
        } else {
            Next::State(Runs { opening: 0, current: 0 })
        }
    }

    fn step(&self, before: &Runs, position: usize, state: u32) -> Next<Runs> {
        let runs = if state >= self.state {
            Runs { current: before.current + 1, ..*before }
        } else if self.is_circular && before.current as usize == position {
            Runs { opening: before.current, current: 0 }
        } else {
            Runs { current: 0, ..*before }
        };
        if position + 1 == self.components {
            Next::Value(((runs.opening + runs.current) as usize >= self.length).into())
        } else if runs.current as usize >= self.length {
            Next::Value(1)
        } else {
            Next::State(runs)
        }
    }
}

/// Whether `length` adjacent components reach `state`.
pub(super) fn circuit(
    (state, length): (u32, usize),
    is_circular: bool,
    tops: &[u32],
    beam: Option<Beam>,
    budget: &Budget,
) -> Result<Circuit> {
    let search = Search { state, length, components: tops.len(), is_circular };
    let order: Vec<u32> = (0..tops.len() as u32).collect();
    Circuit::of_automaton(&search, &order, tops, beam, budget)
}

/// Whether that is so for one of several `(state, length)`.
pub(super) fn function(
    runs: &[(u32, usize)],
    is_circular: bool,
    tops: Vec<u32>,
    budget: &Budget,
) -> Result<Bdd> {
    let components = tops.len();
    let mut diagram = Diagram::new((0..components as u32).collect(), tops);
    let root = budget.with_stack(diagram.depth(), || {
        let mut union = FALSE;
        for &(state, length) in runs {
            let found = diagram.run(&Search { state, length, components, is_circular }, budget)?;
            union = diagram.or(union, found, budget)?;
        }
        Ok(union)
    })?;
    Ok(Bdd::new((diagram, root)))
}
