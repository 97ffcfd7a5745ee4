//! Bigatti's pivot recursion (J. Pure Appl. Algebra 119, 1997), which needs no variable order.
//!
//! It works on the polarization, with each generator a set of steps. For a step `x`, a state lies
//! in `I` if it reaches `x` and lies in `I : x`, or misses `x` and lies in the ideal of the
//! generators without `x`. Generators that share no step are separated and joined by a union, and
//! connected sub-ideals are remembered, as in model counting with component caching.
//!
//! What a sub-ideal comes to is up to an [`Algebra`]: a gate, a Hilbert numerator or a chance. The
//! last two hold nothing of a branch that is done, and settle a few generators at once.

mod cache;
mod chance;
mod dense;
mod numerator;
mod sets;
mod share;
mod stack;
mod subsets;

use crate::ideal::Monomials;
use crate::ideal::bits::{Bits, BitsJob, MAX_BITS, with_width};
use crate::ideal::packed::Layout;
use crate::{Budget, Result};

use cache::Cache;
pub(super) use chance::{Odds, chance_share};
pub(crate) use numerator::{common_unit, numerator_share};
use stack::{Span, Stack};

/// So many generators are settled at once sooner than their parts are found and multiplied.
const NOT_WORTH_SEPARATING: usize = 8;

/// What the recursion makes of the event that a state lies in a sub-ideal.
pub(super) trait Algebra: Send {
    type Value: Clone + Send;

    /// Whether values outlive the recursion anyway, so that all may as well be remembered.
    const KEEPS_VALUES: bool = false;

    /// The event that always happens, or never.
    fn constant(&mut self, happens: bool) -> Self::Value;

    /// `high` if all of `steps` are reached, and `low` if not. Neither depends on those steps.
    fn branch<const W: usize>(
        &mut self,
        steps: Bits<W>,
        low: Self::Value,
        high: Self::Value,
        budget: &Budget,
    ) -> Result<Self::Value>;

    /// The union of two independent events.
    fn union(
        &mut self,
        left: Self::Value,
        right: Self::Value,
        budget: &Budget,
    ) -> Result<Self::Value>;

    /// The value of these generators, if they are few enough to need no pivot.
    fn at_once<const W: usize>(
        &mut self,
        _generators: &[Bits<W>],
        _budget: &Budget,
    ) -> Result<Option<Self::Value>> {
        Ok(None)
    }

    /// The memory that a value holds beside its own size.
    fn bytes(_value: &Self::Value) -> usize {
        0
    }
}

/// Whether the recursion takes ranked generators with these heights.
pub(crate) fn applies(heights: &[u32]) -> bool {
    step_count(heights) <= MAX_BITS
}

pub(crate) fn step_count(heights: &[u32]) -> usize {
    heights.iter().map(|&height| height as usize).sum()
}

/// The value of ranked generators. The steps are numbered by variable, and then by rank.
pub(super) fn evaluate<A: Algebra>(
    generators: &Monomials,
    heights: &[u32],
    algebra: &mut A,
    budget: &Budget,
) -> Result<A::Value> {
    struct Whole;
    impl<A: Algebra> Walk<A> for Whole {
        type Output = A::Value;

        fn run<const W: usize>(self, on: &mut Recursion<A, W>, all: Span) -> Result<A::Value> {
            on.solve(all)
        }
    }
    Job { generators, heights, algebra, walk: Whole, budget }.start()
}

/// What to do with a recursion, in sets of any width.
trait Walk<A: Algebra>: Send {
    type Output: Send;

    fn run<const W: usize>(self, on: &mut Recursion<A, W>, all: Span) -> Result<Self::Output>;
}

struct Job<'a, A, K> {
    generators: &'a Monomials,
    heights: &'a [u32],
    algebra: &'a mut A,
    walk: K,
    budget: &'a Budget,
}

impl<A: Algebra, K: Walk<A>> Job<'_, A, K> {
    fn start(self) -> Result<K::Output> {
        with_width(step_count(self.heights), self)
    }
}

impl<A: Algebra, K: Walk<A>> BitsJob for Job<'_, A, K> {
    type Output = Result<K::Output>;

    fn run<const W: usize>(self) -> Self::Output {
        let Self { generators, heights, algebra, walk, budget } = self;
        let (stack, all) = Stack::<W>::new(Layout::new(heights).pack_all(generators, budget)?);
        let cache = Cache::new(A::KEEPS_VALUES);
        let mut recursion = Recursion { algebra, stack, cache, budget };
        // A step takes a few frames, which grow with the width of the sets.
        let depth = step_count(heights) * (4 + W / 2);
        budget.with_stack(depth, || walk.run(&mut recursion, all))
    }
}

struct Recursion<'a, A: Algebra, const W: usize> {
    algebra: &'a mut A,
    stack: Stack<W>,
    cache: Cache<A::Value, W>,
    budget: &'a Budget,
}

impl<A: Algebra, const W: usize> Recursion<'_, A, W> {
    /// The value of the generators on top of the stack, which it removes.
    fn solve(&mut self, mut span: Span) -> Result<A::Value> {
        let budget = self.budget;
        if span.len() == 0 {
            return Ok(self.algebra.constant(false));
        }
        if span.len() <= NOT_WORTH_SEPARATING
            && let Some(value) = self.algebra.at_once(self.stack.generators(span), budget)?
        {
            self.stack.remove(span);
            return Ok(value);
        }
        let mut union = None;
        while span.len() > 0 {
            let (part, support) = self.stack.take_connected(&mut span, budget)?;
            union = Some(if part.len() == 1 {
                let low = union.unwrap_or_else(|| self.algebra.constant(false));
                let high = self.algebra.constant(true);
                self.algebra.branch(support, low, high, budget)?
            } else {
                let value = self.solve_connected(part, support)?;
                match union {
                    Some(others) => self.algebra.union(value, others, budget)?,
                    None => value,
                }
            });
            self.stack.truncate(span);
        }
        Ok(union.unwrap_or_else(|| self.algebra.constant(false)))
    }

    fn solve_connected(&mut self, span: Span, support: Bits<W>) -> Result<A::Value> {
        let budget = self.budget;
        if let Some(value) = self.algebra.at_once(self.stack.generators(span), budget)? {
            return Ok(value);
        }
        if !self.cache.takes(span.len()) {
            return self.pivot(span);
        }
        let key = self.stack.push_key(span, support, budget)?;
        if let Some(value) = self.cache.recall(self.stack.generators(key), budget)? {
            return Ok(value);
        }
        let before = budget.spent();
        let value = self.pivot(span)?;
        let entry = cache::Entry { bytes: A::bytes(&value), work: budget.spent() - before };
        self.cache.remember(self.stack.generators(key), value.clone(), entry, budget)?;
        Ok(value)
    }

    fn pivot(&mut self, span: Span) -> Result<A::Value> {
        let pivot = self.stack.choose_pivot(span, self.budget)?;
        let without = self.stack.push_without(span, pivot, self.budget)?;
        let low = self.solve(without)?;
        let colon = self.stack.push_colon(span, pivot, self.budget)?;
        let high = self.solve(colon)?;
        self.algebra.branch(pivot, low, high, self.budget)
    }
}
