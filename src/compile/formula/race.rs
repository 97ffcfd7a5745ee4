//! Chooses how a Boolean formula is compiled. The size of its diagram depends on the form of the
//! skeleton and on the order, and no estimate of it is safe, so several choices race.

use super::compile::stack_depth;
use super::modules::Skeleton;
use super::order::{Heuristic, has_sharing};
use super::search::{estimate, improve};
use crate::base::budget::{Contestant, Finish};
use crate::system::Component;
use crate::system::Modular;
use crate::system::formula::Formula;
use crate::{Budget, Result};

/// The work of a first attempt in one order, about a millisecond, before the race.
const QUICK_WORK: u64 = 1 << 20;
/// Its further work for each operand in the skeleton.
const QUICK_WORK_PER_OPERAND: u64 = 500;

/// The contestants for one kind of formula.
struct Field {
    /// Where each search for an order starts, and its length.
    searched: [(Heuristic, f64); 2],
    /// The orders, with their handicaps, in which the formula races as it was written. That seldom
    /// wins on an industrial tree, but does on a regular structure such as a grid.
    as_written: [(Heuristic, u64); 2],
}

/// These starts led furthest on the Aralia fault trees.
const COHERENT: Field = Field {
    searched: [(Heuristic::LargeFirstSmoothed, 1.0), (Heuristic::SharedFirst, 1.0)],
    as_written: [(Heuristic::SmallFirst, 2), (Heuristic::SharedFirst, 8)],
};
/// Negation keeps gates from absorbing each other, so more of them can be as large as the whole.
/// One search is longer in case they are.
const NEGATING: Field = Field {
    searched: [(Heuristic::LargeFirstSmoothed, 1.0), (Heuristic::SharedFirst, 6.0)],
    as_written: [(Heuristic::SmallFirst, 8), (Heuristic::SharedFirst, 16)],
};

/// A sweep is the favourite where its estimate is this many times below the first walk's, or has no
/// more nodes than this for each variable. No Aralia fault tree is so, and chains and grids are.
const SWEEP_GAIN: f64 = 100.0;
const NARROW: f64 = 64.0;
/// Its handicap elsewhere.
const UNLIKELY_SWEEP: u64 = 16;

impl Modular {
    /// `None` unless all of `formula` is Boolean, on components with two states.
    pub fn new(
        formula: &Formula,
        components: &[Component],
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let is_boolean = formula.is_boolean(components);
        is_boolean.then(|| Self::of_boolean(formula, components, budget)).transpose()
    }

    pub fn of_boolean(
        formula: &Formula,
        components: &[Component],
        budget: &Budget,
    ) -> Result<Self> {
        let rewritten = &Skeleton::rewritten(formula, components, budget)?;
        let walked = rewritten.order(Heuristic::SmallFirst, budget)?;
        let variables = rewritten.variables.len();
        if !has_sharing(&rewritten.formula, variables) {
            let compile = || rewritten.compile_in(walked, budget);
            return budget.with_stack(depth(variables), compile);
        }
        let work = QUICK_WORK + QUICK_WORK_PER_OPERAND * rewritten.formula.size() as u64;
        let attempt = |order: &[u32]| {
            let compile = |budget: &Budget| rewritten.compile_in(order.to_vec(), budget);
            budget.with_stack(depth(variables), || budget.attempt(work, compile))
        };
        if let Some(found) = attempt(&walked)? {
            return Ok(found);
        }
        let swept = rewritten.order(Heuristic::Sweep, budget)?;
        let size = |order: &[u32]| estimate(&rewritten.formula, order);
        let favours_sweep =
            size(&swept) < (size(&walked) / SWEEP_GAIN).max(NARROW * variables as f64);
        if favours_sweep && let Some(found) = attempt(&swept)? {
            return Ok(found);
        }
        let sweep_handicap = if favours_sweep { 1 } else { UNLIKELY_SWEEP };
        let field = if rewritten.formula.has_negation() { NEGATING } else { COHERENT };
        let searched = field.searched.map(|(heuristic, length)| {
            Contestant::new(1, move |budget| {
                let start = rewritten.order(heuristic, budget)?;
                rewritten.compile_in(improve(&rewritten.formula, start, length, budget)?, budget)
            })
        });
        let as_written = field.as_written.into_iter().chain([(Heuristic::Sweep, sweep_handicap)]);
        let as_written = as_written.map(|(heuristic, handicap)| {
            Contestant::new(handicap, move |budget| {
                let skeleton = Skeleton::new(formula, components, budget)?;
                skeleton.compile_in(skeleton.order(heuristic, budget)?, budget)
            })
        });
        let resumed = favours_sweep
            .then(|| Contestant::new(1, move |budget| rewritten.compile_in(swept, budget)));
        let contestants = searched.into_iter().chain(as_written).chain(resumed).collect();
        budget.race(Finish::Cheapest, depth(components.len()), contestants)
    }
}

/// How deep the compilation of a formula in so many two-state variables can recurse.
fn depth(variables: usize) -> usize {
    stack_depth(2 * variables)
}

impl Skeleton {
    fn order(&self, heuristic: Heuristic, budget: &Budget) -> Result<Vec<u32>> {
        heuristic.order(&self.formula, self.variables.len(), budget)
    }

    fn compile_in(&self, order: Vec<u32>, budget: &Budget) -> Result<Modular> {
        let compiled = self.formula.compile_in(order, &self.stand_ins(), None, budget)?;
        self.compiled(&compiled, budget)
    }
}
