//! The generators of the sub-ideals on the recursion's path, one list above the other.
//!
//! The invariant is that each list is of minimal generators.

use super::sets::{self, copy_if};
use crate::ideal::bits::Bits;
use crate::{Budget, Result};

/// The work units of an operation on a list, whatever its length.
const LIST_COST: usize = 10;

/// A list on the stack: first original generators, then those that lost a step.
#[derive(Clone, Copy)]
pub(super) struct Span {
    start: usize,
    shortened: usize,
    end: usize,
}

impl Span {
    pub fn len(self) -> usize {
        self.end - self.start
    }
}

pub(super) struct Stack<const W: usize> {
    /// Those from `top` on are spare.
    sets: Vec<Bits<W>>,
    top: usize,
}

impl<const W: usize> Stack<W> {
    pub fn new(generators: Vec<Bits<W>>) -> (Self, Span) {
        let top = generators.len();
        (Self { sets: generators, top }, Span { start: 0, shortened: top, end: top })
    }

    pub fn generators(&self, span: Span) -> &[Bits<W>] {
        &self.sets[span.start..span.end]
    }

    /// Drops the list and all above it.
    pub fn remove(&mut self, span: Span) {
        self.top = span.start;
    }

    /// Drops all above the list.
    pub fn truncate(&mut self, span: Span) {
        self.top = span.end;
    }

    /// The lists so far, and room for at least `count` sets above them.
    #[inline]
    fn with_room(&mut self, count: usize, budget: &Budget) -> Result<[&mut [Bits<W>]; 2]> {
        budget.spend(LIST_COST + W.div_ceil(2) * count)?;
        if self.sets.len() < self.top + count {
            budget.reserve(&mut self.sets, count)?;
            self.sets.resize(self.top + count, Bits::EMPTY);
        }
        Ok(self.sets.split_at_mut(self.top).into())
    }

    /// Pushes the generators of `span` that `keep` accepts.
    #[inline]
    fn push_if(
        &mut self,
        span: Span,
        keep: impl Fn(Bits<W>) -> bool + Copy,
        budget: &Budget,
    ) -> Result<Span> {
        let start = self.top;
        let [lists, room] = self.with_room(span.len(), budget)?;
        let original = copy_if(&lists[span.start..span.shortened], room, keep);
        let shortened = copy_if(&lists[span.shortened..span.end], &mut room[original..], keep);
        self.top += original + shortened;
        Ok(Span { start, shortened: start + original, end: self.top })
    }

    /// Takes a connected part out of the top list, and returns it with its support.
    #[inline]
    pub fn take_connected(&mut self, span: &mut Span, budget: &Budget) -> Result<(Span, Bits<W>)> {
        budget.spend(LIST_COST + W * span.len())?;
        let (support, is_whole) = sets::connected_support(self.generators(*span));
        let whole = *span;
        if is_whole {
            *span = Span { shortened: whole.start, end: whole.start, ..whole };
            return Ok((whole, support));
        }
        if self.sets[whole.end - 1] == support {
            span.end -= 1;
            span.shortened = span.shortened.min(span.end);
            return Ok((Span { start: span.end, shortened: span.end, end: whole.end }, support));
        }
        let part = self.push_if(whole, |generator| generator.meets(support), budget)?;
        span.shortened = self.keep_apart(support, whole.start..whole.shortened, whole.start);
        span.end = self.keep_apart(support, whole.shortened..whole.end, span.shortened);
        Ok((part, support))
    }

    /// Moves the sets in `range` that miss `support` down to `end` and on. Returns their new end.
    fn keep_apart(
        &mut self,
        support: Bits<W>,
        range: std::ops::Range<usize>,
        mut end: usize,
    ) -> usize {
        for at in range {
            self.sets[end] = self.sets[at];
            end += usize::from(!self.sets[at].meets(support));
        }
        end
    }

    /// What tells the top list from other connected ones. It holds every original generator within
    /// its support that no shortened one divides. So the key is those, sorted, and the support.
    pub fn push_key(&mut self, span: Span, support: Bits<W>, budget: &Budget) -> Result<Span> {
        let start = self.top;
        let [lists, room] = self.with_room(span.len() + 1, budget)?;
        let shortened = &lists[span.shortened..span.end];
        let key = &mut room[..=shortened.len()];
        key[0] = support;
        key[1..].copy_from_slice(shortened);
        key[1..].sort_unstable();
        self.top += key.len();
        Ok(Span { start, shortened: start, end: self.top })
    }

    pub fn choose_pivot(&self, span: Span, budget: &Budget) -> Result<Bits<W>> {
        budget.spend(LIST_COST * W + (3 + 2 * W.min(8)) * span.len())?;
        Ok(sets::pivot(self.generators(span)))
    }

    /// Pushes the generators that lack the pivot.
    #[inline]
    pub fn push_without(&mut self, span: Span, pivot: Bits<W>, budget: &Budget) -> Result<Span> {
        self.push_if(span, |generator| !generator.meets(pivot), budget)
    }

    /// Pushes the minimal generators of the colon by the pivot.
    #[inline]
    pub fn push_colon(&mut self, span: Span, pivot: Bits<W>, budget: &Budget) -> Result<Span> {
        let others = self.push_without(span, pivot, budget)?;
        let support = sets::union(self.generators(others));
        let [lists, room] = self.with_room(2 * span.len(), budget)?;
        let count = copy_if(&lists[span.start..span.end], room, |it| it.meets(pivot));
        let (quotients, divisors) = room.split_at_mut(count);
        for quotient in quotients.iter_mut() {
            *quotient = quotient.minus(pivot);
        }
        // Only a quotient can divide another generator, and not one that still has the variable.
        let dividing = copy_if(quotients, divisors, |quotient| quotient.is_subset(support));
        let mut colon = others;
        if dividing > 0 {
            let divisors = &divisors[..dividing];
            let (original, shortened) =
                lists[others.start..].split_at_mut(others.shortened - others.start);
            colon.shortened = others.start + sets::remove_multiples(original, divisors, budget)?;
            let kept = sets::remove_multiples(shortened, divisors, budget)?;
            lists.copy_within(others.shortened..others.shortened + kept, colon.shortened);
            colon.end = colon.shortened + kept;
        }
        self.sets.copy_within(others.end..others.end + count, colon.end);
        colon.end += count;
        self.top = colon.end;
        Ok(colon)
    }
}
