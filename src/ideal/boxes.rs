//! A k-d tree of monomials in a few variables, where one gcd rules out a whole box of them.
//!
//! As in Bentley's k-d tree, a *box* of monomials is halved at the median exponent of one variable.
//! A monomial's *place* is its index in the list that the tree was made from, and a search looks
//! only at the places before a given one.
//!
//! The invariant: a box holds the gcd and the least place of its members. If that gcd does not
//! divide a monomial, no member does. And the lcm of the gcd with a pivot divides the lcm of each
//! member with it, so if an lcm already found divides the former, the box adds nothing.

use multiversion::multiversion;

use super::antichain::add_minimal;
use super::packed::{Layout, Packed};
use crate::{Budget, Result};

/// A box with at most this many monomials is searched one by one.
const LEAF_SIZE: usize = 8;
/// This many members of a box are enough to find a variable that is worth a split.
const SAMPLE_SIZE: usize = 16;

/// A monomial and its place in the list; or for a box, the gcd and the first place.
#[derive(Clone)]
struct Entry<M> {
    monomial: M,
    place: usize,
}

/// Answers questions about the monomials that come before a given place in a list.
pub(crate) struct Boxes<M> {
    /// Each box is a range of these, and its two halves are its children.
    members: Vec<Entry<M>>,
    /// The children of box `i` are `2i` and `2i + 1`, and the root is 1.
    boxes: Vec<Entry<M>>,
}

/// The box at `index`, whose members are those in `from..to`.
#[derive(Clone, Copy)]
struct Span {
    index: usize,
    from: usize,
    to: usize,
}

impl Span {
    #[inline]
    fn root(members: usize) -> Self {
        Self { index: 1, from: 0, to: members }
    }

    #[inline]
    fn len(self) -> usize {
        self.to - self.from
    }

    #[inline]
    fn is_leaf(self) -> bool {
        self.len() <= LEAF_SIZE
    }

    #[inline]
    fn halves(self) -> [Self; 2] {
        let middle = self.from.midpoint(self.to);
        let low = Self { index: 2 * self.index, from: self.from, to: middle };
        let high = Self { index: 2 * self.index + 1, from: middle, to: self.to };
        [low, high]
    }
}

impl<M: Packed> Boxes<M> {
    /// The list is not empty.
    pub fn new(list: &[M], layout: &Layout, budget: &Budget) -> Result<Self> {
        let width = layout.variables();
        let mut exponents = budget.filled(0, width * list.len())?;
        for (monomial, row) in list.iter().zip(exponents.chunks_mut(width)) {
            monomial.for_each_power(layout, |power| row[power.variable as usize] = power.exponent);
        }
        let entry = |place: usize| Entry { monomial: list[place].clone(), place };
        let mut places: Vec<usize> = (0..list.len()).collect();
        let exponent = |place: usize, variable: usize| exponents[place * width + variable];

        // Split the boxes breadth first, which lists them by increasing index.
        let mut spans = vec![Span::root(list.len())];
        let mut next = 0;
        while let Some(&span) = spans.get(next) {
            next += 1;
            if span.is_leaf() {
                continue;
            }
            budget.spend(20 * span.len())?;
            let inside = &mut places[span.from..span.to];
            let spread = |&variable: &usize| {
                let sample = inside.iter().step_by(span.len().div_ceil(SAMPLE_SIZE));
                let values = sample.map(|&place| exponent(place, variable));
                values.clone().max().unwrap_or(0) - values.min().unwrap_or(0)
            };
            let widest = (0..width).max_by_key(spread).unwrap_or(0);
            inside.select_nth_unstable_by_key(span.len() / 2, |&place| exponent(place, widest));
            spans.extend(span.halves());
        }

        // Sum up each box, children first.
        budget.require::<Entry<M>>(list.len())?;
        let members: Vec<Entry<M>> = places.into_iter().map(entry).collect();
        let mut boxes = budget.filled(entry(0), spans[spans.len() - 1].index + 1)?;
        for span in spans.iter().rev() {
            let parts = if span.is_leaf() {
                &members[span.from..span.to]
            } else {
                &boxes[2 * span.index..][..2]
            };
            let mut whole = parts[0].clone();
            for part in &parts[1..] {
                whole.monomial = whole.monomial.gcd(&part.monomial);
                whole.place = whole.place.min(part.place);
            }
            boxes[span.index] = whole;
        }
        Ok(Self { members, boxes })
    }

    /// Whether one of the monomials before `place` divides `monomial`.
    pub fn has_divisor(&self, place: usize, monomial: &M, budget: &Budget) -> Result<bool> {
        let is_open = |entry: &Entry<M>| entry.place < place && entry.monomial.divides(monomial);
        let mut pending = vec![Span::root(self.members.len())];
        while let Some(span) = pending.pop() {
            budget.spend(10 * M::COST)?;
            if !is_open(&self.boxes[span.index]) {
                continue;
            }
            if !span.is_leaf() {
                let [low, high] = span.halves();
                pending.extend([high, low]);
            } else if self.members[span.from..span.to].iter().any(is_open) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Sets `lcms` to generators of the intersection of `(pivot)` with the monomials before
    /// `place`.
    pub fn intersect(
        &self,
        place: usize,
        pivot: &M,
        lcms: &mut Vec<M>,
        budget: &Budget,
    ) -> Result<()> {
        lcms.clear();
        intersect(self, Span::root(self.members.len()), place, pivot, lcms, budget)
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+popcnt"))]
fn intersect<M: Packed>(
    tree: &Boxes<M>,
    root: Span,
    place: usize,
    pivot: &M,
    lcms: &mut Vec<M>,
    budget: &Budget,
) -> Result<()> {
    let mut pending = Vec::with_capacity(usize::BITS as usize);
    pending.push(root);
    while let Some(span) = pending.pop() {
        budget.spend(M::COST * (10 + lcms.len()))?;
        let whole = &tree.boxes[span.index];
        let floor = whole.monomial.lcm(pivot);
        if whole.place >= place || lcms.iter().any(|lcm| lcm.divides(&floor)) {
            continue;
        }
        if span.is_leaf() {
            for member in &tree.members[span.from..span.to] {
                if member.place < place {
                    add_minimal(lcms, member.monomial.lcm(pivot));
                }
            }
        } else {
            // The half that the pivot lies in is popped first, as its lcms rule out the most.
            let [low, high] = span.halves();
            if tree.boxes[high.index].monomial.divides(pivot) {
                pending.extend([low, high]);
            } else {
                pending.extend([high, low]);
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ideal::monomial::sparse;
    use crate::ideal::packed::Lanes;
    use crate::testing::for_seeds;

    #[test]
    fn searches_agree_with_a_scan() {
        for_seeds(40, |rng| {
            let width = rng.usize(1..6);
            let top = rng.u32(1..40);
            let budget = Budget::default();
            let layout = Layout::new(&vec![top; width]);
            let mut list: Vec<Lanes<u8, 16>> = Vec::new();
            for _ in 0..rng.usize(1..150) {
                let exponents: Vec<u32> = (0..width).map(|_| rng.u32(..=top)).collect();
                let powers: Vec<_> = sparse(&exponents).collect();
                list.push(Packed::pack(&powers, &layout));
            }
            let boxes = Boxes::new(&list, &layout, &budget).unwrap();
            let mut found = Vec::new();
            for (place, pivot) in list.iter().enumerate() {
                let has_divisor = list[..place].iter().any(|earlier| earlier.divides(pivot));
                assert_eq!(boxes.has_divisor(place, pivot, &budget), Ok(has_divisor));
                boxes.intersect(place, pivot, &mut found, &budget).unwrap();
                let all: Vec<_> = list[..place].iter().map(|earlier| earlier.lcm(pivot)).collect();
                assert!(found.iter().all(|lcm| all.contains(lcm)));
                assert!(all.iter().all(|lcm| found.iter().any(|kept| kept.divides(lcm))));
            }
        });
    }
}
