//! How a number follows from the time, or from the draws of deviates.

use std::rc::Rc;

use super::operation::Operation;
use super::wide::Wide;

#[derive(Debug)]
pub(super) enum Step<Argument> {
    /// In hours.
    Time,
    /// The value of the deviate with this index.
    Draw(usize),
    Constant(Wide),
    Apply {
        operation: Operation,
        arguments: Vec<Argument>,
    },
}

pub(super) struct Term(pub Step<Rc<Term>>);

impl Term {
    fn constant(&self) -> Option<f64> {
        if let Step::Constant(value) = self.0 { Some(value.float()) } else { None }
    }

    /// The constant rate at which the event of this probability ends, if it has one. A constant
    /// factor, such as the share of a common cause, leaves that rate as it is.
    pub fn repair_rate(&self) -> Option<f64> {
        let mut term = self;
        loop {
            let Step::Apply { operation, arguments } = &term.0 else { return None };
            term = match (operation, &arguments[..]) {
                (Operation::Repairs, [_, _, rate]) => return rate.constant(),
                (Operation::Require(..), [value, _]) => value,
                (Operation::Multiply, [factor, value]) if factor.constant().is_some() => value,
                (Operation::Multiply | Operation::Divide, [value, factor]) => {
                    factor.constant().map(|_| value)?
                }
                _ => return None,
            };
        }
    }

    fn take_arguments(&mut self) -> Vec<Rc<Self>> {
        match &mut self.0 {
            Step::Apply { arguments, .. } => std::mem::take(arguments),
            _ => Vec::new(),
        }
    }
}

/// Without recursion, since a sum is as deep as it is long.
impl Drop for Term {
    fn drop(&mut self) {
        let mut pending = self.take_arguments();
        while let Some(argument) = pending.pop() {
            if let Some(mut unshared) = Rc::into_inner(argument) {
                pending.append(&mut unshared.take_arguments());
            }
        }
    }
}
