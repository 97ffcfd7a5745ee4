//! What a pass is given, and what it may do with it.

use std::ops::{Add, Range};

use num_rational::BigRational;
use num_traits::Num;
use rustc_hash::FxHashMap;

use crate::{Budget, Distribution, Result};

/// The operations that a pass may use.
pub trait Arithmetic: Sync {
    /// The numbers operated on.
    type Number: Clone + Send;

    /// The number 0.
    fn zero(&self) -> Self::Number;

    /// The number 1.
    fn one(&self) -> Self::Number;

    /// Adds `left * right` to `sum`.
    fn add_product(&self, sum: &mut Self::Number, left: &Self::Number, right: &Self::Number);

    /// A product takes about this many work units for one factor, times as many for the other.
    fn weight(&self, number: &Self::Number) -> usize;

    /// The product.
    #[inline]
    fn product(&self, left: &Self::Number, right: &Self::Number) -> Self::Number {
        let mut product = self.zero();
        self.add_product(&mut product, left, right);
        product
    }

    /// Adds `term` to `sum`.
    #[inline]
    fn add(&self, sum: &mut Self::Number, term: &Self::Number) {
        self.add_product(sum, term, &self.one());
    }
}

/// A computation of probabilities of events from those of its inputs.
pub trait Pass: Sync {
    /// What it needs to know of the components.
    fn inputs(&self) -> &[Input];

    /// The probabilities, given a number for each input.
    fn run<A: Arithmetic>(
        &self,
        arithmetic: &A,
        inputs: &[A::Number],
        budget: &Budget,
    ) -> Result<Vec<A::Number>>;
}

/// The chance that a component is in one of the states of `event`, which may pass its best.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Input {
    pub(crate) component: u32,
    pub(crate) event: Range<u64>,
    pub(crate) given: Option<Given>,
}

/// The condition of a conditional probability.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Given {
    /// They hold the event's.
    pub states: Range<u64>,
    /// Whether the event counts as certain where the condition is impossible. Of an event and its
    /// complement one does, so that the two still sum to 1.
    pub is_default: bool,
}

impl Input {
    pub(crate) fn rounded(&self, components: &[Distribution]) -> f64 {
        let component = &components[self.component as usize];
        self.value(|states| {
            component.floats()[component.existing(states)].iter().fold(0.0, Add::add)
        })
    }

    fn exact(&self, component: &Distribution) -> BigRational {
        self.value(|states| match &component.probabilities()[component.existing(states)] {
            [only] => only.clone(),
            several => several.iter().sum(),
        })
    }

    fn value<T: Num>(&self, mass: impl Fn(&Range<u64>) -> T) -> T {
        let Some(given) = &self.given else { return mass(&self.event) };
        match mass(&given.states) {
            condition if !condition.is_zero() => mass(&self.event) / condition,
            _ if given.is_default => T::one(),
            _ => T::zero(),
        }
    }
}

/// The values of a list of inputs. Identical components share theirs, which saves most of the
/// rational arithmetic.
pub(crate) struct ExactInputs {
    distinct: Vec<BigRational>,
    /// For each input, the place of its value.
    places: Vec<usize>,
}

impl ExactInputs {
    /// The work units for one rational operation on short numbers.
    const COST: usize = 1000;

    pub fn new(inputs: &[Input], components: &[Distribution], budget: &Budget) -> Result<Self> {
        let mut known = FxHashMap::default();
        let mut distinct = Vec::new();
        let mut places = Vec::with_capacity(inputs.len());
        for input in inputs {
            budget.spend(Self::COST)?;
            let component = &components[input.component as usize];
            let key = (component.identity(), &input.event, &input.given);
            places.push(*known.entry(key).or_insert_with(|| {
                distinct.push(input.exact(component));
                distinct.len() - 1
            }));
        }
        Ok(Self { distinct, places })
    }

    /// Each input as another kind of number, unless one of them has no such value.
    pub fn convert<N: Clone>(
        &self,
        convert: impl Fn(&BigRational) -> Option<N>,
        budget: &Budget,
    ) -> Result<Option<Vec<N>>> {
        budget.spend(Self::COST * self.distinct.len() + self.places.len())?;
        let converted: Option<Vec<N>> = self.distinct.iter().map(convert).collect();
        Ok(converted.map(|numbers| self.places.iter().map(|&at| numbers[at].clone()).collect()))
    }
}
