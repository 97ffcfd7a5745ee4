//! A system at a moment: each law gives its component's probabilities, and the compiled structure
//! stays.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::component::Component;
use super::law::{Fall, Law, Repairs, check_time};
use super::model::System;
use super::structure::Event;
use crate::{Budget, Distribution, Error, Result};

pub(crate) const UNUSED_MISSION_TIME: &str =
    "the mission time is not used, as no component has a law of time";
pub(crate) const NO_LAWS: &str = "no component has a law of time, so this is the reliability";
/// The steps of the budget for evaluating one component's law.
const STEPS_PER_LAW: usize = 50;

/// When the laws are evaluated, and with which repairs.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Moment {
    /// The end of a mission of this length.
    Mission(f64),
    At(f64, Repairs),
    LongRun(Repairs),
}

impl Moment {
    /// Without a time, the long run.
    pub fn with_repairs(time: Option<f64>) -> Result<Self> {
        Ok(match time {
            Some(time) => Self::At(check_time(time)?, Repairs::On),
            None => Self::LongRun(Repairs::On),
        })
    }

    fn states(self, law: &dyn Law, budget: &Budget) -> Result<Vec<f64>> {
        match self {
            Self::Mission(time) => law.states_at(time, law.repairs_in_a_mission(), budget),
            Self::At(time, repairs) => law.states_at(time, repairs, budget),
            Self::LongRun(repairs) => law.states_in_the_long_run(repairs, budget),
        }
    }
}

/// The components in the long run, with their repairs.
pub(crate) struct SteadyState {
    pub distributions: Vec<Distribution>,
    /// Those of each component. One with fixed probabilities has none.
    pub falls: Vec<Vec<Fall>>,
}

impl System {
    /// Whether the probabilities of some component change with time.
    pub fn has_laws(&self) -> bool {
        self.components().iter().any(Component::has_law)
    }

    /// That of the laws, if its files state one, and no other.
    pub(crate) fn time_unit(&self) -> Option<&'static str> {
        let mut units = self.components().iter().filter_map(|component| component.time_unit);
        let first = units.next().or(self.is_fault_tree().then_some("hours"))?;
        units.all(|unit| unit == first).then_some(first)
    }

    /// The same system with the probabilities that its laws give at `time`, with nothing repaired.
    /// It shares the compiled structure, and keeps its laws.
    pub fn at_mission_time(&self, time: f64, budget: &Budget) -> Result<Self> {
        self.at(Moment::Mission(check_time(time)?), budget)
    }

    /// The same with the repairs counted, at `time` or else in the long run.
    pub fn with_repairs(&self, time: Option<f64>, budget: &Budget) -> Result<Self> {
        self.at(Moment::with_repairs(time)?, budget)
    }

    /// The same structure, in which every component has the law of `model`.
    pub(crate) fn with_law_of(&self, model: &Component) -> Result<Self> {
        let mut components = self.components().to_vec();
        for component in &mut components {
            if component.top_state() != model.top_state() {
                return Err(Error::input(format!(
                    "the law has the states 0 to {}, but `{}` has 0 to {}",
                    model.top_state(),
                    component.name(),
                    component.top_state()
                )));
            }
            component.law = model.law.clone();
        }
        Ok(self.with_components(components))
    }

    /// The first component with a law for which `is_wanted` holds.
    pub(crate) fn component_with(
        &self,
        is_wanted: impl Fn(&dyn Law) -> bool,
    ) -> Option<&Component> {
        self.components().iter().find(|component| component.law.as_deref().is_some_and(&is_wanted))
    }

    /// What the user may not expect of the probabilities at a moment.
    pub(crate) fn notes_at(&self, moment: Moment) -> Vec<String> {
        match moment {
            Moment::Mission(_) if !self.has_laws() => vec![UNUSED_MISSION_TIME.to_owned()],
            Moment::Mission(_) => self.notes_at_the_end_of_a_mission(),
            _ if !self.has_laws() => vec![NO_LAWS.to_owned()],
            Moment::At(..) => Vec::from_iter(self.note_on_tests(|_| true)),
            Moment::LongRun(repairs) => {
                let unrepaired = self.component_with(|law| !law.has_repair()).map(|component| {
                    let name = component.name();
                    format!(
                        "`{name}` has no repair, so in the long run every failure of it has \
                         happened"
                    )
                });
                unrepaired.into_iter().chain(self.note_on_shares(repairs)).collect()
            }
        }
    }

    pub(crate) fn notes_at_the_end_of_a_mission(&self) -> Vec<String> {
        let mut notes = self.notes_on_a_mission();
        notes.extend(self.note_on_tests(|law| law.repairs_in_a_mission() == Repairs::On));
        notes
    }

    /// Warns of the tests in a law that `counts` them.
    fn note_on_tests(&self, counts: impl Fn(&dyn Law) -> bool) -> Option<String> {
        let name = self.component_with(|law| law.has_tests() && counts(law))?.name();
        Some(format!(
            "`{name}` is tested periodically, so one moment may be far from the mean; \
             `availability --average` gives the mean over the mission"
        ))
    }

    /// Says what a mission does with the repairs, if there are any.
    pub(crate) fn notes_on_a_mission(&self) -> Vec<String> {
        let first = |has: fn(&dyn Law) -> bool, repairs: Repairs| {
            self.component_with(|law| has(law) && law.repairs_in_a_mission() == repairs)
                .map(Component::name)
        };
        let mut notes = Vec::new();
        if let Some(name) = first(|law| law.has_tests(), Repairs::Off) {
            notes.push(format!(
                "nothing is repaired, though `{name}` is tested periodically; --availability counts \
                 the tests, and `availability --average` gives the mean over the mission"
            ));
        } else if let Some(name) = first(|law| law.has_repair(), Repairs::Off) {
            notes.push(format!(
                "nothing is repaired, though `{name}` has a repair; --availability counts it"
            ));
        }
        if let Some(name) = first(|law| law.has_repair(), Repairs::On) {
            notes.push(format!(
                "the law of `{name}` includes its repair, so this is an availability at each time"
            ));
        }
        notes
    }

    /// Warns of common causes, in a result for which their probabilities grow large.
    pub(crate) fn note_on_shares(&self, repairs: Repairs) -> Option<String> {
        let grows = |law: &dyn Law| repairs == Repairs::Off || !law.has_repair();
        let name = self.component_with(|law| law.is_share() && grows(law))?.name();
        Some(format!(
            "`{name}` has a share of a common-cause group's probability, not of its rate, so the \
             members are never sure to fail, and this result may be far too good"
        ))
    }

    fn at(&self, moment: Moment, budget: &Budget) -> Result<Self> {
        if let Some(sum) = self.structure().events().find_map(Event::sum_with_laws) {
            return Err(Error::input(format!(
                "the sequence `{}` collects a number that depends on the time, so it must be read \
                 with its mission time",
                sum.sequence
            )));
        }
        let mut laws = Evaluations::new(moment);
        let mut components = Vec::new();
        for component in self.components() {
            components.push(match laws.of(component, budget)? {
                Some(distribution) => component.at_a_moment(distribution),
                None => component.clone(),
            });
        }
        Ok(self.with_components(components).with_mission_time_notes(self.notes_at(moment)))
    }

    /// Every component's distribution at a moment.
    pub(crate) fn case_at(&self, moment: Moment, budget: &Budget) -> Result<Vec<Distribution>> {
        let mut laws = Evaluations::new(moment);
        let distribution = |component: &Component| match laws.of(component, budget)? {
            Some(distribution) => Ok(distribution),
            None => component.required_distribution(false),
        };
        self.components().iter().map(distribution).collect()
    }

    /// The long run, or else the first component whose law does not tell how often it fails.
    pub(crate) fn steady_state(
        &self,
        budget: &Budget,
    ) -> Result<std::result::Result<SteadyState, &Component>> {
        let distributions = self.case_at(Moment::LongRun(Repairs::On), budget)?;
        let mut falls = Vec::with_capacity(distributions.len());
        for (component, distribution) in self.components().iter().zip(&distributions) {
            let law = component.law.as_ref();
            match law.map_or(Some(Vec::new()), |law| law.falls(distribution.floats())) {
                Some(own) => {
                    budget.spend(STEPS_PER_LAW + own.len())?;
                    falls.push(own);
                }
                None => return Ok(Err(component)),
            }
        }
        Ok(Ok(SteadyState { distributions, falls }))
    }

    /// Says what a question about durations makes of fixed probabilities, if there are any.
    pub(crate) fn note_on_fixed_probabilities(&self) -> Option<String> {
        let name = self.components().iter().find(|component| !component.has_law())?.name();
        Some(format!(
            "`{name}` has fixed probabilities, so it stays in the state in which it starts"
        ))
    }
}

/// The laws at one moment. Components that share a law share its distribution.
struct Evaluations {
    moment: Moment,
    by_address: FxHashMap<usize, Distribution>,
}

impl Evaluations {
    fn new(moment: Moment) -> Self {
        Self { moment, by_address: FxHashMap::default() }
    }

    /// `None` if the component has no law.
    fn of(&mut self, component: &Component, budget: &Budget) -> Result<Option<Distribution>> {
        let Some(law) = &component.law else {
            return Ok(None);
        };
        budget.spend(STEPS_PER_LAW)?;
        let address = Arc::as_ptr(law).addr();
        if let Some(known) = self.by_address.get(&address) {
            return Ok(Some(known.clone()));
        }
        let states = self
            .moment
            .states(law.as_ref(), budget)
            .map_err(|error| error.within(format_args!("component `{}`", component.name())))?;
        let distribution = Distribution::of_computed(states);
        self.by_address.insert(address, distribution.clone());
        Ok(Some(distribution))
    }
}
