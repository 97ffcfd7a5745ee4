//! The tests of initiating and functional events, whose values depend on a path of an event tree.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Result;
use crate::formats::open_psa::model::name_of;
use crate::formats::text::listing::like_more;
use crate::formats::text::place::Place;
use crate::formats::text::xml::{Node, NodeId};

/// What has happened on a path so far.
pub(crate) struct Situation<'a> {
    pub initiating_event: &'a str,
    /// Each functional event that has a state, with that state.
    pub states: Vec<(&'a str, &'a str)>,
}

#[derive(Default)]
pub(super) struct Tests<'a> {
    /// `None` outside the instructions of a path.
    pub situation: Option<Situation<'a>>,
    /// It rises whenever a value depends on the situation.
    pub readings: usize,
    /// The parameters that do.
    pub dependent: FxHashSet<NodeId>,
    /// Each test that was made, and whether it ever held.
    made: FxHashMap<NodeId, (Node<'a>, bool)>,
}

impl<'a> Tests<'a> {
    pub fn holds(&mut self, test: Node<'a>) -> Result<bool> {
        let name = name_of(test);
        let Some(situation) = &self.situation else {
            return test.refuse(format!(
                "the `{}` `{name}` is not supported: it has a value only in a sequence of an event \
                 tree, for a condition or a collected expression",
                test.tag()
            ));
        };
        let holds = match test.attribute("state") {
            Some(state) => situation.states.contains(&(name, state)),
            None => situation.initiating_event == name,
        };
        self.readings += 1;
        self.made.entry(test.id()).or_insert((test, false)).1 |= holds;
        Ok(holds)
    }

    /// On the tests that never held, as one with a misspelt name does not.
    pub fn note(&self) -> Option<String> {
        let idle = self.made.values().filter(|(_, has_held)| !has_held).map(|&(test, _)| test);
        let first = idle.clone().min_by_key(|test| test.id())?;
        Some(format!(
            "the test of `{}` at {} is false on every path{}",
            name_of(first),
            first.place(),
            like_more(idle.count() - 1)
        ))
    }
}
