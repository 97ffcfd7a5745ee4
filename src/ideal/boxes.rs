//! A k-d tree of monomials in a few variables, where one gcd rules out a whole box of them.

use multiversion::multiversion;

use super::packed::{Layout, Packed};
use crate::{Budget, Result};

/// A box with at most this many monomials is searched one by one.
const LEAF_SIZE: usize = 8;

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

/// A box, and the range of its members.
type Span = (usize, usize, usize);

fn halves((index, from, to): Span) -> [Span; 2] {
    [(2 * index, from, from.midpoint(to)), (2 * index + 1, from.midpoint(to), to)]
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
        let mut spans = vec![(1, 0, list.len())];
        for at in 0.. {
            let Some(&(_, from, to)) = spans.get(at) else { break };
            if to - from > LEAF_SIZE {
                budget.spend(20 * (to - from))?;
                let exponent = |place: usize, variable: usize| exponents[place * width + variable];
                // A sample is enough to find a variable that is worth a split.
                let spread = |&variable: &usize| {
                    let sample = places[from..to].iter().step_by((to - from).div_ceil(16));
                    let values = sample.map(|&place| exponent(place, variable));
                    values.clone().max().unwrap_or(0) - values.min().unwrap_or(0)
                };
                let widest = (0..width).max_by_key(spread).unwrap_or(0);
                places[from..to]
                    .select_nth_unstable_by_key((to - from) / 2, |&place| exponent(place, widest));
                spans.extend(halves(spans[at]));
            }
        }
        budget.require::<Entry<M>>(list.len())?;
        let members: Vec<Entry<M>> = places.into_iter().map(entry).collect();
        let mut boxes = budget.filled(entry(0), spans[spans.len() - 1].0 + 1)?;
        for &(index, from, to) in spans.iter().rev() {
            let parts =
                if to - from > LEAF_SIZE { &boxes[2 * index..][..2] } else { &members[from..to] };
            boxes[index] = parts[1..].iter().fold(parts[0].clone(), |all, part| Entry {
                monomial: all.monomial.gcd(&part.monomial),
                place: all.place.min(part.place),
            });
        }
        Ok(Self { members, boxes })
    }

    /// Whether one of the monomials before `place` divides `monomial`.
    pub fn has_divisor(&self, place: usize, monomial: &M, budget: &Budget) -> Result<bool> {
        let is_open = |entry: &Entry<M>| entry.place < place && entry.monomial.divides(monomial);
        let mut pending = vec![(1, 0, self.members.len())];
        while let Some(span @ (index, from, to)) = pending.pop() {
            budget.spend(10 * M::COST)?;
            if !is_open(&self.boxes[index]) {
                continue;
            } else if to - from > LEAF_SIZE {
                pending.extend(halves(span).into_iter().rev());
            } else if self.members[from..to].iter().any(is_open) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Sets `lcms` to generators of the intersection of `(pivot)` with the monomials before `place`.
    pub fn intersect(
        &self,
        place: usize,
        pivot: &M,
        lcms: &mut Vec<M>,
        budget: &Budget,
    ) -> Result<()> {
        lcms.clear();
        intersect(self, (1, 0, self.members.len()), place, pivot, lcms, budget)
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
    while let Some(span @ (index, from, to)) = pending.pop() {
        budget.spend(M::COST * (10 + lcms.len()))?;
        let floor = tree.boxes[index].monomial.lcm(pivot);
        if tree.boxes[index].place >= place || lcms.iter().any(|lcm| lcm.divides(&floor)) {
            continue;
        } else if to - from > LEAF_SIZE {
            // The half that the pivot lies in comes first, as its lcms rule out the most.
            let [low, high] = halves(span);
            pending.extend(if tree.boxes[high.0].monomial.divides(pivot) {
                [low, high]
            } else {
                [high, low]
            });
        } else {
            for member in tree.members[from..to].iter().filter(|member| member.place < place) {
                super::cone::add_minimal(lcms, member.monomial.lcm(pivot));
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
            let (width, top, budget) = (rng.usize(1..6), rng.u32(1..40), Budget::default());
            let layout = Layout::new(&vec![top; width]);
            let list: Vec<Lanes<u8, 16>> = (0..rng.usize(1..150))
                .map(|_| {
                    sparse(&(0..width).map(|_| rng.u32(..=top)).collect::<Vec<_>>())
                        .collect::<Vec<_>>()
                })
                .map(|powers| Packed::pack(&powers, &layout))
                .collect();
            let (boxes, mut found) = (Boxes::new(&list, &layout, &budget).unwrap(), Vec::new());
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
