//! A structure with all that has been compiled of it. Systems that differ only in their
//! probabilities share one, also between threads. The module `compile` fills it.

use std::collections::BTreeMap;
use std::sync::atomic::AtomicU64;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use num_rational::BigRational;

use super::component::Component;
use super::structure::{Event, Structure};
use crate::Polynomial;
use crate::base::cached::Cached;
use crate::engine::diagram::{Diagram, Id};
use crate::engine::{Bdd, Circuit, MultiValued};

pub(crate) struct Compiled {
    pub structure: Structure,
    /// Only their states and values count here.
    pub components: Arc<[Component]>,
    pub valued: Cached<Arc<MultiValued>>,
    /// The forms of each level that has been asked for.
    levels: Mutex<BTreeMap<BigRational, Arc<Forms>>>,
}

impl Compiled {
    pub fn new(structure: Structure, components: &Arc<[Component]>) -> Self {
        Self {
            structure,
            components: Arc::clone(components),
            valued: Cached::default(),
            levels: Mutex::default(),
        }
    }

    /// Whether what is compiled of either serves the other.
    pub fn is_same(&self, other: &Self) -> bool {
        let have_same_states = |(one, other): (&Component, &Component)| {
            one.top_state() == other.top_state() && one.values == other.values
        };
        self.components.len() == other.components.len()
            && self.structure == other.structure
            && self.components.iter().zip(&*other.components).all(have_same_states)
    }

    pub fn kept(&self) -> MutexGuard<'_, BTreeMap<BigRational, Arc<Forms>>> {
        self.levels.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn bytes(&self) -> usize {
        let levels: usize = self.kept().values().map(|forms| forms.bytes()).sum();
        levels + self.valued.get().map_or(0, |valued| valued.bytes())
    }
}

/// Each form is made when a question first needs it. None holds a probability.
pub(crate) struct Forms {
    pub event: Event,
    /// Only their states and values count here.
    pub components: Arc<[Component]>,
    pub circuit: Cached<Circuit>,
    pub chances_without_circuit: AtomicU64,
    pub multilinear: Cached<Circuit>,
    pub bdd: Cached<Bdd>,
    pub modular: Cached<Option<Modular>>,
    /// The reliability polynomial, which depends on no probabilities either.
    pub polynomial: Cached<Polynomial>,
    /// For a weighted sum, those of its union, and those of each term.
    union: Option<Box<Self>>,
    pub terms: Vec<Arc<Self>>,
}

impl Forms {
    pub fn new(event: Event, components: &Arc<[Component]>) -> Self {
        let mut union = None;
        let mut terms = Vec::new();
        if let Event::Sum(sum) = &event {
            let forms = |event: &Event| Self::new(event.clone(), components);
            union = Some(Box::new(forms(&sum.union)));
            terms.extend(sum.terms.iter().map(|term| Arc::new(forms(&term.event))));
        }
        Self {
            union,
            terms,
            event,
            components: Arc::clone(components),
            circuit: Cached::default(),
            chances_without_circuit: AtomicU64::new(0),
            multilinear: Cached::default(),
            bdd: Cached::default(),
            modular: Cached::default(),
            polynomial: Cached::default(),
        }
    }

    /// Those of the event whose paths and cuts are meant.
    pub fn logic(&self) -> &Self {
        self.union.as_deref().unwrap_or(self)
    }

    /// About how much memory the forms hold that have been made so far.
    pub fn bytes(&self) -> usize {
        let skeleton = self.modular.get().and_then(Option::as_ref).map(Modular::skeleton);
        let functions = self.bdd.get().into_iter().chain(&skeleton).map(Bdd::bytes);
        let circuits = self.circuit.get().into_iter().chain(self.multilinear.get());
        let parts = self.union.as_deref().into_iter().chain(self.terms.iter().map(Arc::as_ref));
        functions.chain(circuits.map(Circuit::bytes)).chain(parts.map(Self::bytes)).sum()
    }
}

/// A series-parallel arrangement of components that occur nowhere else.
#[derive(Clone)]
pub(crate) enum Module {
    Component(u32),
    /// Of earlier modules.
    Joined {
        needs_all: bool,
        members: Vec<usize>,
    },
}

pub(crate) struct Modular {
    pub modules: Vec<Module>,
    /// The module that each variable of the skeleton stands for.
    pub variables: Vec<usize>,
    pub diagram: Arc<Diagram>,
    /// The skeleton of each of the formula's outputs, of which there is mostly one.
    pub roots: Vec<Id>,
}

impl Modular {
    /// That of the first output.
    pub fn skeleton(&self) -> Bdd {
        Bdd { diagram: Arc::clone(&self.diagram), root: self.roots[0] }
    }
}
