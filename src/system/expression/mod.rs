//! The numbers in expressions: each has a value at the mission time, and may vary with that time.
//!
//! The value is an exact rational until an irrational function rounds it. A number that varies also
//! keeps its *term*: the operations that lead to it from the time, with all else folded into
//! constants. Terms share their parts as the parameters do, and are compiled into laws.
//!
//! Where deviates are to be drawn, the time is fixed, and a number varies with the draws instead.

mod deviate;
mod function;
mod law;
mod limit;
mod operation;
mod periodic;
mod program;
mod random;
mod term;
mod tested;
mod trend;
mod wide;

use std::rc::Rc;

use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::Result;
use crate::base::rational::to_float;
pub(crate) use deviate::{Family, Generator};
pub(crate) use function::Function;
pub(crate) use law::{Factor, Failure};
use operation::Value;
pub(crate) use operation::{Domain, Operation};
pub(crate) use periodic::PeriodicTest;
pub(crate) use random::{Deviates, Random, Sample};
use term::{Step, Term};
pub(crate) use tested::Tested;
use wide::Wide;

#[derive(Clone)]
pub(crate) struct Number(Rc<Known>);

enum Known {
    Fixed(Value),
    /// The value may be undefined, in a branch that is only taken at other times.
    Varying {
        value: Result<Value>,
        term: Rc<Term>,
    },
}

impl Number {
    pub fn exact(rational: BigRational) -> Self {
        Self(Rc::new(Known::Fixed(Value { rational, is_rounded: false })))
    }

    pub fn whole(number: usize) -> Self {
        Self::exact(BigRational::from_integer(number.into()))
    }

    pub fn pi() -> Self {
        let rational = BigRational::from_float(std::f64::consts::PI).unwrap_or_default();
        Self(Rc::new(Known::Fixed(Value { rational, is_rounded: true })))
    }

    /// The time itself, whose value is the mission time.
    pub fn time(hours: BigRational) -> Self {
        Self::exact(hours).varying_as(Step::Time)
    }

    /// The number that has this one's value, and varies as `step` does.
    fn varying_as(&self, step: Step<Rc<Term>>) -> Self {
        Self(Rc::new(Known::Varying { value: self.value().cloned(), term: Rc::new(Term(step)) }))
    }

    fn value(&self) -> Result<&Value> {
        match &*self.0 {
            Known::Fixed(value) => Ok(value),
            Known::Varying { value, .. } => value.as_ref().map_err(Clone::clone),
        }
    }

    /// Its value at the mission time.
    pub fn rational(&self) -> Result<&BigRational> {
        Ok(&self.value()?.rational)
    }

    /// The same, rounded.
    pub fn float(&self) -> Result<f64> {
        self.rational().map(to_float)
    }

    /// This number, if it has a value at the mission time.
    pub fn defined(self) -> Result<Self> {
        self.value()?;
        Ok(self)
    }

    pub fn varies(&self) -> bool {
        matches!(*self.0, Known::Varying { .. })
    }

    /// Its value, if that is the same at all times and was not rounded.
    pub fn constant(&self) -> Option<&BigRational> {
        match &*self.0 {
            Known::Fixed(Value { rational, is_rounded: false }) => Some(rational),
            _ => None,
        }
    }

    /// Whether the two are plainly equal at all times.
    pub fn is_same(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
            || self.constant().is_some_and(|it| Some(it) == other.constant())
    }

    pub fn is_always_zero(&self) -> bool {
        self.constant().is_some_and(Zero::is_zero)
    }

    fn term(&self) -> Rc<Term> {
        match &*self.0 {
            Known::Fixed(value) => Rc::new(Term(Step::Constant(Wide::from(&value.rational)))),
            Known::Varying { term, .. } => term.clone(),
        }
    }

    pub fn apply(operation: Operation, arguments: &[&Self]) -> Result<Self> {
        let value = Self::value_of(operation, arguments);
        let is_past_a_limit = value.as_ref().is_err_and(|error| error.is_limit());
        if is_past_a_limit || !arguments.iter().any(|argument| argument.varies()) {
            return Ok(Self(Rc::new(Known::Fixed(value?))));
        }
        let arguments = arguments.iter().map(|argument| argument.term()).collect();
        let term = Rc::new(Term(Step::Apply { operation, arguments }));
        Ok(Self(Rc::new(Known::Varying { value, term })))
    }

    fn value_of(operation: Operation, arguments: &[&Self]) -> Result<Value> {
        if let (Operation::Choose, [condition, then, otherwise]) = (operation, arguments) {
            let condition = condition.value()?;
            let chosen = if condition.rational.is_zero() { otherwise } else { then }.value()?;
            return operation.value(&[condition, chosen, chosen]);
        }
        let values = arguments.iter().map(|argument| argument.value());
        operation.value(&values.collect::<Result<Vec<_>>>()?)
    }

    pub fn plus(&self, other: &Self) -> Result<Self> {
        Self::apply(Operation::Add, &[self, other])
    }

    pub fn minus(&self, other: &Self) -> Result<Self> {
        Self::apply(Operation::Subtract, &[self, other])
    }

    /// A factor of 0 ends the dependence on time, as in an event that is switched off.
    pub fn times(&self, other: &Self) -> Result<Self> {
        for (factor, rest) in [(self, other), (other, self)] {
            if factor.is_always_zero() && rest.value().is_ok() {
                return Ok(factor.clone());
            }
            if factor.constant().is_some_and(One::is_one) {
                return Ok(rest.clone());
            }
        }
        Self::apply(Operation::Multiply, &[self, other])
    }

    pub fn over(&self, other: &Self) -> Result<Self> {
        if other.constant().is_some_and(One::is_one) {
            return Ok(self.clone());
        }
        Self::apply(Operation::Divide, &[self, other])
    }

    /// One minus this.
    pub fn complement(&self) -> Result<Self> {
        Self::whole(1).minus(self)
    }

    pub fn map(&self, function: Function) -> Result<Self> {
        Self::apply(Operation::Function(function), &[self])
    }

    /// This number, at the times when `subject` is in the domain. Errors call that `what`.
    pub fn provided(&self, subject: &Self, domain: Domain, what: &'static str) -> Result<Self> {
        if subject.varies() {
            return Self::apply(Operation::Require(domain, what), &[self, subject]);
        }
        domain.check(subject.rational()?, what)?;
        Ok(self.clone())
    }

    /// This number, at the times when it is in the domain.
    pub fn within(&self, domain: Domain, what: &'static str) -> Result<Self> {
        self.provided(self, domain, what)
    }

    /// The probability that a tested component cannot be used at `time`.
    pub fn periodic_test(test: &PeriodicTest<Self>, time: &Self) -> Result<Self> {
        Self::apply(Operation::PeriodicTest, &test.arguments(time))
    }
}
