//! One question answered by every method that applies, for comparison with another program.

use super::budget::Budget;
use super::error::Result;

/// A forced method may not suit the ideal at all, so it is dropped after this work, about 10 ms.
const FORCED_WORK: u64 = 10_000_000;

type Run<'a, T> = Box<dyn Fn(&Budget) -> Result<Option<T>> + 'a>;

/// One method for a question about one ideal, whatever a user would get.
pub(crate) struct Forced<'a, T> {
    pub name: &'static str,
    run: Run<'a, T>,
}

impl<'a, T: 'a> Forced<'a, T> {
    pub fn new(name: &'static str, run: impl Fn(&Budget) -> Result<Option<T>> + 'a) -> Self {
        Self { name, run: Box::new(run) }
    }

    /// The answer, unless the method does not apply.
    pub fn run(&self, budget: &Budget) -> Result<Option<T>> {
        (self.run)(budget)
    }

    /// The same method, with a further step.
    pub fn and_then<U: 'a>(self, step: impl Fn(T, &Budget) -> Result<U> + 'a) -> Forced<'a, U> {
        Forced::new(self.name, move |budget| {
            self.run(budget)?.map(|found| step(found, budget)).transpose()
        })
    }
}

/// One answer, and how it was found.
pub(crate) struct Trial<T> {
    /// Several if parts of the ideal took different ones, and none if there was nothing to do.
    pub methods: Vec<&'static str>,
    /// Whether the method was imposed, rather than chosen as it is for a user.
    pub is_forced: bool,
    pub answer: T,
}

impl<T> Trial<T> {
    /// The answer that a user gets.
    pub fn chosen(methods: Vec<&'static str>, answer: T) -> Self {
        Self { methods, is_forced: false, answer }
    }

    /// This trial, and one by each of the methods that applies and does not take too long.
    pub fn beside(self, methods: Vec<Forced<T>>, budget: &Budget) -> Result<Vec<Self>> {
        let mut trials = vec![self];
        for method in methods {
            let answer = budget.attempt(FORCED_WORK, |budget| method.run(budget));
            if let Some(answer) = answer.map_err(|error| error.within(method.name))?.flatten() {
                trials.push(Self { methods: vec![method.name], is_forced: true, answer });
            }
        }
        Ok(trials)
    }

    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Trial<U> {
        Trial { methods: self.methods, is_forced: self.is_forced, answer: convert(self.answer) }
    }
}
