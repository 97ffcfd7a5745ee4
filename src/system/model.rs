//! A system: components with their probabilities, and a structure that many systems may share.

use std::sync::Arc;

use super::compiled::Compiled;
use super::component::{Component, tops};
use super::network::Network;
use super::structure::{Event, NonCoherent, Structure};
use crate::base::probability::check_component_count;
use crate::resolution::Characteristic;
use crate::{Distribution, MonomialIdeal, Result};

/// A system of independent components. It is coherent, unless it is a fault tree that negates.
///
/// Its structure is compiled when first needed, and clones share that work. So do the systems
/// that [`with_distributions`](Self::with_distributions) makes.
#[derive(Clone)]
pub struct System {
    pub(crate) components: Arc<[Component]>,
    pub(crate) compiled: Arc<Compiled>,
    /// An ideal does not say how many states its components have.
    has_fixed_states: bool,
    /// That of the ring, for a system that was given as an ideal.
    pub(crate) characteristic: Characteristic,
    /// Whether its file speaks of failures, where all others speak of working.
    is_fault_tree: bool,
    notes: Vec<String>,
    /// Those of the notes that are about the time for which it has its probabilities.
    mission_time_notes: Vec<String>,
}

impl System {
    pub(crate) fn new(components: Vec<Component>, structure: Structure) -> Self {
        let components = components.into();
        Self {
            compiled: Arc::new(Compiled::new(structure, &components)),
            components,
            has_fixed_states: true,
            characteristic: Characteristic::ZERO,
            is_fault_tree: false,
            notes: Vec::new(),
            mission_time_notes: Vec::new(),
        }
    }

    /// The system with one level, which it reaches when the state lies in `ideal`. It has no
    /// probabilities until [`with_distributions`](Self::with_distributions) gives them.
    pub fn from_ideal(ideal: MonomialIdeal) -> Self {
        let component = |(name, top): (&String, u32)| Component::new(name.clone(), top.max(1));
        let components = ideal.variables().iter().zip(ideal.lcm()).map(component).collect();
        let structure = Structure::numbered([Event::Paths(ideal)]);
        Self { has_fixed_states: false, ..Self::new(components, structure) }
    }

    pub(crate) fn over(self, characteristic: Characteristic) -> Self {
        Self { characteristic, ..self }
    }

    pub(crate) fn read_from_fault_tree(self) -> Self {
        Self { is_fault_tree: true, ..self }
    }

    pub(crate) fn with_notes(mut self, notes: Vec<String>) -> Self {
        self.notes.extend(notes);
        self
    }

    /// Replaces the notes that hold only at the time for which it has its probabilities.
    pub(crate) fn with_mission_time_notes(self, notes: Vec<String>) -> Self {
        let all = [self.lasting_notes(), notes.clone()].concat();
        Self { notes: all, mission_time_notes: notes, ..self }
    }

    /// The same structure with other probabilities: one distribution for each component, or one
    /// for all.
    pub fn with_distributions(mut self, distributions: &[Distribution]) -> Result<Self> {
        if distributions.len() != 1 {
            check_component_count(distributions, self.components.len())?;
        }
        let mut components = self.components.to_vec();
        let mut unreachable = None;
        for (component, distribution) in components.iter_mut().zip(distributions.iter().cycle()) {
            let needed = component.top_state();
            let given = distribution.top_state();
            if self.has_fixed_states {
                component.check_states(distribution)?;
            } else if given < needed && unreachable.is_none() {
                unreachable = Some(format!(
                    "a generator needs `{}` in state {needed}, but its probabilities end at state \
                     {given}",
                    component.name()
                ));
            }
            component.set_distribution(distribution.clone());
        }
        let has_other_states = tops(&components) != tops(&self.components);
        self.components = components.into();
        if has_other_states {
            self.compiled =
                Arc::new(Compiled::new(self.compiled.structure.clone(), &self.components));
        }
        self.notes.extend(unreachable);
        Ok(self)
    }

    /// The same structure with `components`, which differ only in their probabilities.
    pub(super) fn with_components(&self, components: Vec<Component>) -> Self {
        Self { components: components.into(), ..self.clone() }
    }

    /// Gives `default` to the components that have neither probabilities nor a law.
    pub(crate) fn with_default_distribution(self, default: &Distribution) -> Result<Self> {
        if !self.components.iter().any(Component::lacks_probabilities) {
            let note = "the probability for edges is not used, as the file gives each its own";
            return Ok(self.with_notes(vec![note.to_owned()]));
        }
        self.with_missing_distributions(std::slice::from_ref(default))
    }

    /// Gives probabilities to just the components that [lack them](Component::lacks_probabilities):
    /// one distribution for each of those, or one for all.
    pub fn with_missing_distributions(self, distributions: &[Distribution]) -> Result<Self> {
        let mut components = self.components.to_vec();
        let lacking: Vec<_> = components.iter_mut().filter(|it| it.lacks_probabilities()).collect();
        if distributions.len() != 1 {
            check_component_count(distributions, lacking.len())?;
        }
        for (component, distribution) in lacking.into_iter().zip(distributions.iter().cycle()) {
            component.check_states(distribution)?;
            component.set_distribution(distribution.clone());
        }
        Ok(self.with_components(components))
    }

    /// The components.
    pub fn components(&self) -> &[Component] {
        &self.components
    }

    /// Whether other probabilities must be for as many states as the components now have.
    pub(crate) fn has_fixed_states(&self) -> bool {
        self.has_fixed_states
    }

    pub(crate) fn is_fault_tree(&self) -> bool {
        self.is_fault_tree
    }

    pub(crate) fn structure(&self) -> &Structure {
        &self.compiled.structure
    }

    /// Its one event, if that is not increasing.
    pub(crate) fn non_coherent(&self) -> Option<&NonCoherent> {
        self.structure().events().find_map(Event::non_coherent)
    }

    /// Whether it was described as a network.
    pub fn is_network(&self) -> bool {
        self.network().is_some()
    }

    /// The network, if the system is one.
    pub(crate) fn network(&self) -> Option<&Network> {
        match &self.compiled.structure {
            Structure::Network(network) => Some(network),
            Structure::Nested(events) => match &events[..] {
                [(_, Event::Connected(network))] => Some(network),
                _ => None,
            },
            Structure::Formula(_) => None,
        }
    }

    /// What had to be assumed about the input, for the user to see.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The [`notes`](Self::notes) without those on its mission time, for a question that has
    /// times of its own.
    pub fn lasting_notes(&self) -> Vec<String> {
        let is_lasting = |note: &&String| !self.mission_time_notes.contains(note);
        self.notes.iter().filter(is_lasting).cloned().collect()
    }

    pub(crate) fn mission_time_notes(&self) -> &[String] {
        &self.mission_time_notes
    }

    /// About how much memory holds what has been compiled so far.
    pub(crate) fn compiled_bytes(&self) -> usize {
        self.compiled.bytes()
    }
}
