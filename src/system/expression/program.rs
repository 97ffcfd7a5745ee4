//! A term as a list of steps, each of which takes the results of earlier ones.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::function::Function;
use super::operation::{MAX_ARGUMENTS, Operation};
use super::periodic::{PARAMETERS, PeriodicTest, tests_before};
use super::term::{Step, Term};
use super::wide::Wide;
use crate::system::law::Repairs;
use crate::{Budget, Result};

/// The steps of the budget for compiling one step, and for running it.
const COST_OF_COMPILING: usize = 200;
const COST_OF_RUNNING: usize = 30;

/// The last step gives the result. A shared part of the term is one step.
#[derive(Debug)]
pub(super) struct Program {
    pub steps: Vec<Step<usize>>,
    /// Whether the program for the other choice of repairs differs.
    pub has_repair: bool,
}

impl Program {
    pub fn compile(result: &Term, repairs: Repairs, budget: &Budget) -> Result<Self> {
        let mut program = Self { steps: Vec::new(), has_repair: false };
        let mut places: FxHashMap<*const Term, usize> = FxHashMap::default();
        let mut pending = vec![result];
        while let Some(&term) = pending.last() {
            budget.spend(COST_OF_COMPILING)?;
            if places.contains_key(&std::ptr::from_ref(term)) {
                pending.pop();
                continue;
            }
            let needed = needed_arguments(term, repairs);
            let place_of = |argument: &Rc<Term>| places.get(&Rc::as_ptr(argument)).copied();
            match needed.iter().map(place_of).collect() {
                Some(arguments) => {
                    places.insert(term, program.add(term, arguments));
                }
                None => pending.extend(needed.iter().map(Rc::as_ref)),
            }
        }
        Ok(program)
    }

    /// The place of a term whose arguments have these places.
    fn add(&mut self, term: &Term, arguments: Vec<usize>) -> usize {
        self.steps.push(match term.0 {
            Step::Time => Step::Time,
            Step::Draw(deviate) => Step::Draw(deviate),
            Step::Constant(value) => Step::Constant(value),
            Step::Apply { operation: Operation::Repairs, .. } => {
                self.has_repair = true;
                return arguments[0];
            }
            Step::Apply { operation, .. } => Step::Apply { operation, arguments },
        });
        self.steps.len() - 1
    }

    pub fn has_draws(&self) -> bool {
        self.steps.iter().any(|step| matches!(step, Step::Draw(_)))
    }

    pub fn has_tests(&self) -> bool {
        use Operation::{PeriodicTest, SinceTest};
        let is_test =
            |step| matches!(step, &Step::Apply { operation: SinceTest | PeriodicTest, .. });
        self.steps.iter().any(is_test)
    }

    /// For each step that can jump, which of its smooth pieces holds at `time`.
    pub fn phase_at(&self, time: f64, budget: &Budget) -> Result<Vec<f64>> {
        let values = self.values_at(time, budget)?;
        let mut phase = Vec::new();
        for (step, result) in self.steps.iter().zip(&values) {
            let Step::Apply { operation, arguments } = step else { continue };
            let given: Vec<Wide> = arguments.iter().map(|&at| values[at]).collect();
            match operation {
                Operation::Less
                | Operation::Equal
                | Operation::Function(Function::Ceil | Function::Floor | Function::Truth) => {
                    phase.push(result.float());
                }
                Operation::Modulo => phase.push((given[0] / given[1]).float().trunc()),
                Operation::SinceTest => phase.push(tests_before(given[0], given[1], given[2])),
                Operation::PeriodicTest => {
                    phase.extend(PeriodicTest::from_arguments(&given).phase(given[PARAMETERS]));
                }
                _ => {}
            }
        }
        Ok(phase)
    }

    /// The result of each step.
    pub fn values_at(&self, time: f64, budget: &Budget) -> Result<Vec<Wide>> {
        budget.spend(COST_OF_RUNNING * self.steps.len())?;
        let mut values = Vec::with_capacity(self.steps.len());
        for step in &self.steps {
            let value = match step {
                Step::Time => time.into(),
                Step::Constant(value) => *value,
                Step::Draw(_) => Wide::UNDEFINED,
                Step::Apply { operation, arguments } => apply(*operation, arguments, &values),
            };
            values.push(value);
        }
        Ok(values)
    }
}

/// The result of an operation whose `arguments` are places among `values`.
pub(super) fn apply(operation: Operation, arguments: &[usize], values: &[Wide]) -> Wide {
    let mut operands = [Wide::ZERO; MAX_ARGUMENTS];
    for (operand, &argument) in operands.iter_mut().zip(arguments) {
        *operand = values[argument];
    }
    operation.in_floats(&operands[..arguments.len()])
}

fn needed_arguments(term: &Term, repairs: Repairs) -> &[Rc<Term>] {
    match &term.0 {
        Step::Apply { operation: Operation::Repairs, arguments } => match repairs {
            Repairs::On => &arguments[..1],
            Repairs::Off => &arguments[1..2],
        },
        Step::Apply { arguments, .. } => arguments,
        Step::Time | Step::Draw(_) | Step::Constant(_) => &[],
    }
}
