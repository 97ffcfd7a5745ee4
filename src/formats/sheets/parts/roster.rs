//! The components of a system while they are read, each with a name of its own.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::formats::text::place::{Place, Stated};
use crate::ideal::check_variable_count;
use crate::system::Component;
use crate::{Budget, Result};

/// The steps of the budget for making one component.
const STEPS_PER_COMPONENT: usize = 200;
/// A common cause is called after its part.
const CAUSE_SUFFIX: &str = "_common_cause";

#[derive(Default)]
pub(crate) struct Roster {
    pub components: Vec<Component>,
    /// By name.
    pub indices: FxHashMap<String, usize>,
    /// The numbered copies, by the name that has the count.
    pub copies: FxHashMap<String, Range<usize>>,
}

impl Roster {
    /// Adds `model`, whose name stands at `place`; or with a `count`, so many numbered copies.
    pub fn add<P: Place>(
        &mut self,
        model: &Component,
        place: P,
        count: Option<Stated<usize, P>>,
        budget: &Budget,
    ) -> Result<()> {
        let copies = count.unwrap_or(place.states(1));
        check_variable_count(copies.value.saturating_add(self.components.len()) as u64)
            .map_err(|error| copies.place.blame(error))?;
        if count.is_some() {
            let first = self.components.len();
            self.copies.insert(model.name().to_owned(), first..first + copies.value);
        }
        let mut model = model.clone();
        if let Some(event) = model.common_cause.take() {
            if count.is_none() {
                return place.refuse("`common_cause` needs a `count` of the copies that it fails");
            }
            model.common_cause =
                Some(event.renamed(format!("{}{CAUSE_SUFFIX}", model.name())).into());
        }
        for number in 1..=copies.value {
            budget.spend(STEPS_PER_COMPONENT)?;
            let copy = match count {
                Some(_) => model.renamed(format!("{}{number}", model.name())),
                None => model.clone(),
            };
            if self.indices.insert(copy.name().to_owned(), self.components.len()).is_some() {
                return place.refuse(format!("two components are named `{}`", copy.name()));
            }
            self.components.push(copy);
        }
        Ok(())
    }

    /// Lets a name with the count 1 stand for its one copy, as spreadsheets count every part.
    pub fn name_single_copies(&mut self) {
        for (name, copies) in self.copies.iter().filter(|(_, copies)| copies.len() == 1) {
            self.indices.entry(name.clone()).or_insert(copies.start);
        }
    }
}
