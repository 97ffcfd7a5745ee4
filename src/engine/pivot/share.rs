//! Shares the recursion among workers.
//!
//! Every worker walks the top of the tree, and comes to the same *tasks* in the same order: the
//! branches that are expected to hold only a small fraction of the work. It solves those that are
//! its own. The values of all tasks add up to that of the ideal.

use super::stack::Span;
use super::{Algebra, Job, Recursion, Walk, subsets};
use crate::ideal::Monomials;
use crate::{Budget, Result};

/// A task is expected to hold at most this fraction of the work.
const TASK_FRACTION: f64 = 1.0 / 64.0;
/// The work on a sub-ideal is taken to grow as this power of its generators.
const GROWTH: i32 = 3;
/// Even a branch with next to no generators is taken to hold this much of its parent's work.
const LEAST_FRACTION: f64 = 1.0 / 32.0;

/// An algebra whose values can be added. A branch is linear in its two values together, and a union
/// in its right.
pub(super) trait Measure: Algebra {
    /// What a branch adds that is another task's.
    fn nothing(&mut self) -> Self::Value;
}

/// What each of the tasks that `is_ours` accepts adds to the whole. It is asked in increasing order.
pub(super) fn shares<A: Measure>(
    generators: &Monomials,
    heights: &[u32],
    algebra: &mut A,
    is_ours: &(dyn Fn(usize) -> bool + Sync),
    budget: &Budget,
) -> Result<Vec<A::Value>> {
    Job { generators, heights, algebra, walk: Worker { is_ours, next_task: 0 }, budget }.start()
}

struct Worker<'a> {
    is_ours: &'a (dyn Fn(usize) -> bool + Sync),
    next_task: usize,
}

impl<A: Measure> Walk<A> for Worker<'_> {
    type Output = Vec<A::Value>;

    fn run<const W: usize>(mut self, on: &mut Recursion<A, W>, all: Span) -> Result<Self::Output> {
        self.walk(on, all, 1.0)
    }
}

impl Worker<'_> {
    /// Our shares of the top list, which it removes, and which holds `fraction` of the work.
    fn walk<A: Measure, const W: usize>(
        &mut self,
        on: &mut Recursion<A, W>,
        span: Span,
        fraction: f64,
    ) -> Result<Vec<A::Value>> {
        let budget = on.budget;
        // Each branch of a list that can be settled at once might cost as much as the list.
        if fraction <= TASK_FRACTION || span.len() <= subsets::MAX_GENERATORS {
            let task = self.next_task;
            self.next_task += 1;
            let value = (self.is_ours)(task).then(|| on.solve(span)).transpose()?;
            on.stack.remove(span);
            if value.is_some() {
                budget.note_progress();
            }
            return Ok(Vec::from_iter(value));
        }
        let mut rest = span;
        let (part, _) = on.stack.take_connected(&mut rest, budget)?;
        if rest.len() == 0 {
            return self.pivot(on, part, fraction);
        }
        // Only one factor of a product can be shared out, so every worker solves the smaller.
        let (shares, smaller) = if part.len() > rest.len() {
            let shares = self.walk(on, part, fraction)?;
            on.stack.truncate(rest);
            (shares, on.solve(rest)?)
        } else {
            let smaller = on.solve(part)?;
            on.stack.truncate(rest);
            (self.walk(on, rest, fraction)?, smaller)
        };
        shares.into_iter().map(|share| on.algebra.union(smaller.clone(), share, budget)).collect()
    }

    fn pivot<A: Measure, const W: usize>(
        &mut self,
        on: &mut Recursion<A, W>,
        span: Span,
        fraction: f64,
    ) -> Result<Vec<A::Value>> {
        let budget = on.budget;
        let pivot = on.stack.choose_pivot(span, budget)?;
        let without = on.stack.push_without(span, pivot, budget)?;
        let low_part = (without.len() as f64 / span.len() as f64).powi(GROWTH);
        let low_part = low_part.clamp(LEAST_FRACTION, 0.5);
        let lows = self.walk(on, without, fraction * low_part)?;
        let colon = on.stack.push_colon(span, pivot, budget)?;
        let highs = self.walk(on, colon, fraction * (1.0 - low_part))?;
        on.stack.remove(span);
        let mut shares = Vec::new();
        for low in lows {
            let high = on.algebra.nothing();
            shares.push(on.algebra.branch(pivot, low, high, budget)?);
        }
        for high in highs {
            let low = on.algebra.nothing();
            shares.push(on.algebra.branch(pivot, low, high, budget)?);
        }
        Ok(shares)
    }
}
