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

/// The further work of a first attempt for each operand in the skeleton.
const QUICK_WORK_PER_OPERAND: u64 = 500;

/// How an order is sought for one kind of formula.
#[derive(Clone, Copy)]
struct Tactics {
    /// The work of a first attempt in one order, before any search. 2^20 is about a millisecond.
    quick_work: u64,
    /// The length of each search, in the usual ones.
    search_length: f64,
    /// The work that the last search gets alone, with its compilation, before the race.
    head_start: u64,
}

const COHERENT: Tactics = Tactics { quick_work: 1 << 20, search_length: 1.0, head_start: 0 };
/// Negation keeps gates from absorbing each other, so more of them can be as large as the whole,
/// and a longer search pays. On a small tree one is seldom beaten by more than the race would cost.
const NEGATING: Tactics = Tactics { quick_work: 1 << 17, search_length: 6.0, head_start: 1 << 24 };

/// Where the searches for an order start. These led furthest on the Aralia fault trees.
const SEARCHED: [Heuristic; 2] = [Heuristic::LargeFirstSmoothed, Heuristic::SharedFirst];
/// The orders, with their handicaps, in which the formula races as it was written. That seldom wins
/// on an industrial tree, but does on a regular structure such as a grid.
const AS_WRITTEN: [(Heuristic, u64); 2] = [(Heuristic::SmallFirst, 2), (Heuristic::SharedFirst, 8)];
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
        let tactics = if rewritten.formula.has_negation() { NEGATING } else { COHERENT };
        let work = tactics.quick_work + QUICK_WORK_PER_OPERAND * rewritten.formula.size() as u64;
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
        let search = move |heuristic: Heuristic, budget: &Budget| {
            let start = rewritten.order(heuristic, budget)?;
            let order = improve(&rewritten.formula, start, tactics.search_length, budget)?;
            rewritten.compile_in(order, budget)
        };
        if tactics.head_start > 0 && !favours_sweep {
            let alone = || budget.attempt(tactics.head_start, |budget| search(SEARCHED[1], budget));
            if let Some(found) = budget.with_stack(depth(variables), alone)? {
                return Ok(found);
            }
        }
        let searched =
            SEARCHED.map(|start| Contestant::new(1, move |budget| search(start, budget)));
        let as_written = AS_WRITTEN.into_iter().chain([(Heuristic::Sweep, sweep_handicap)]);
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
