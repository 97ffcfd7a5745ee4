//! What a pass is given, and what it may do with it.

use std::ops::Range;

use num_rational::BigRational;
use num_traits::{One, Zero};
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

/// The chance that a component is in one of the states of `event`, given one of those of `given`.
/// The ranges may pass its best state. Where the condition is impossible, the chance is 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Input {
    pub(crate) component: u32,
    pub(crate) event: Range<u64>,
    /// It holds `event`. `None` is no condition.
    pub(crate) given: Option<Range<u64>>,
}

impl Input {
    pub(crate) fn rounded(&self, components: &[Distribution]) -> f64 {
        let component = &components[self.component as usize];
        let mass = |states| -> f64 { component.floats()[component.existing(states)].iter().sum() };
        // An empty sum of floats is -0.
        let event = mass(&self.event).abs();
        match &self.given {
            Some(given) if event > 0.0 => event / mass(given),
            _ => event,
        }
    }

    fn exact(&self, component: &Distribution) -> BigRational {
        let mass = |states| -> BigRational {
            match &component.probabilities()[component.existing(states)] {
                [only] => only.clone(),
                all if all.len() == component.probabilities().len() => BigRational::one(),
                some => some.iter().sum(),
            }
        };
        let event = mass(&self.event);
        match &self.given {
            Some(given) if !event.is_zero() => event / mass(given),
            _ => event,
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
