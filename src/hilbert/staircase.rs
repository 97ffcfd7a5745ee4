//! The multigraded numerator from a table of the staircase, for many generators in a small box.
//!
//! The table has an axis for each variable but the tallest. A cell holds its *step*: the least
//! exponent of the tallest variable that takes the cell's monomial into the ideal. With the first
//! variable `x` fixed at `a`, the table's *slice* is that of an ideal `I(a)` in the other variables,
//! and `N(I) - 1` is the sum of `x^a (N(I(a)) - N(I(a - 1)))`. So the terms come from merging those
//! of neighbouring slices, down to single rows, whose terms are their corners.
//!
//! At first the table holds only the generators. Each slice is lowered to the one before it just
//! before its turn, and if it is nowhere lower, the two ideals are equal and it is passed over.

use std::mem::swap;

use crate::ideal::{Monomials, Power};
use crate::{Budget, Result};

/// Signed, as every x86-64 processor has a vector minimum for this type.
pub(super) type Step = i16;
/// The step of a cell that no power takes into the ideal.
pub(super) const NEVER: Step = Step::MAX;

/// The largest table takes 32 MiB. With so few cells, a monomial's exponents fit one [`Key`].
const MAX_CELLS: u64 = 1 << 24;
/// Fewer generators are quick by any method.
const MIN_GENERATORS: usize = 256;
/// The mapping cone takes about as long for one generator as the table for this many cells.
const CELLS_PER_GENERATOR: u64 = 400;
/// From this many variables on, a generator has more syzygies, and so is worth more cells.
const MANY_VARIABLES: usize = 6;
const CELLS_PER_GENERATOR_IN_MANY_VARIABLES: u64 = 1600;
/// Work units for a cell, on average.
const CELL_WORK: u64 = 3;

/// A monomial with a field of bits for each variable, the first axis highest.
type Key = u64;

#[derive(Clone, Copy)]
struct Term {
    key: Key,
    /// At most two to the number of variables.
    coefficient: i64,
}

/// A variable, and its field in a [`Key`].
#[derive(Clone, Copy)]
pub(super) struct Axis {
    pub variable: u32,
    /// One more than the variable's height.
    pub length: usize,
    shift: u32,
    mask: Key,
}

impl Axis {
    fn power_in(self, key: Key) -> Power {
        Power::new(self.variable, (key >> self.shift & self.mask) as u32)
    }
}

/// The terms of a multigraded numerator.
pub(super) struct Staircase {
    /// By increasing variable.
    axes: Vec<Axis>,
    terms: Vec<Term>,
}

impl Staircase {
    /// The cells of the table, if there can be one.
    pub fn cells(generators: &Monomials, heights: &[u32]) -> Option<u64> {
        let tallest = heights.iter().copied().max()?;
        let lengths = heights.iter().map(|&height| u64::from(height) + 1);
        let cells = lengths.fold(1, u64::saturating_mul) / (u64::from(tallest) + 1);
        (generators.len() > 1 && tallest < NEVER as u32 && cells <= MAX_CELLS).then_some(cells)
    }

    /// The work that the table would take, if that is less than the mapping cone's.
    pub fn work_if_suited(generators: &Monomials, heights: &[u32]) -> Option<u64> {
        let cells = Self::cells(generators, heights)?;
        let cells_per_generator = if heights.len() < MANY_VARIABLES {
            CELLS_PER_GENERATOR
        } else {
            CELLS_PER_GENERATOR_IN_MANY_VARIABLES
        };
        let is_suited = generators.len() >= MIN_GENERATORS
            && cells <= cells_per_generator * generators.len() as u64;
        is_suited.then(|| CELL_WORK * cells)
    }

    /// For two or more ranked minimal generators, whose table is within the limits.
    pub fn new(generators: &Monomials, heights: &[u32], budget: &Budget) -> Result<Self> {
        let mut axes = axes_by_height(heights);
        let table_axes = &axes[..axes.len() - 1];
        let mut table = budget.filled(NEVER, cell_count(table_axes))?;
        for Placed { cell, step } in place(generators, table_axes, budget)? {
            table[cell] = step;
        }
        let mut lists = vec![Slices::default(); table_axes.len()];
        let mut terms = vec![Term { key: 0, coefficient: 1 }];
        push_terms(&mut table, table_axes, &mut lists, &mut terms, budget)?;
        axes.sort_by_key(|axis| axis.variable);
        Ok(Self { axes, terms })
    }

    pub fn term_count(&self) -> usize {
        self.terms.len()
    }

    /// The coefficient of each term, and its powers by increasing variable.
    pub fn terms(&self) -> impl Iterator<Item = (i64, impl Iterator<Item = Power>)> {
        self.terms.iter().map(|term| {
            let powers = self.axes.iter().map(|axis| axis.power_in(term.key));
            (term.coefficient, powers.filter(|power| power.exponent > 0))
        })
    }
}

/// The shortest first, so that the rows are long and the tallest variable needs no cells.
pub(super) fn axes_by_height(heights: &[u32]) -> Vec<Axis> {
    let mut variables: Vec<u32> = (0..heights.len() as u32).collect();
    variables.sort_by_key(|&variable| heights[variable as usize]);
    let mut axes = Vec::new();
    let mut shift = 0;
    for variable in variables.into_iter().rev() {
        let length = heights[variable as usize] as usize + 1;
        let bits = length.next_power_of_two().ilog2();
        axes.push(Axis { variable, length, shift, mask: (1 << bits) - 1 });
        shift += bits;
    }
    axes.reverse();
    axes
}

/// A generator's place in a table.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub cell: usize,
    pub step: Step,
}

pub(super) fn cell_count(axes: &[Axis]) -> usize {
    axes.iter().map(|axis| axis.length).product()
}

/// The generators in a table with these axes, which are for all variables but one.
pub(super) fn place(generators: &Monomials, axes: &[Axis], budget: &Budget) -> Result<Vec<Placed>> {
    let mut strides = vec![None; axes.len() + 1];
    for (at, axis) in axes.iter().enumerate() {
        strides[axis.variable as usize] = Some(cell_count(&axes[at + 1..]));
    }
    let mut places = budget.filled(Placed { cell: 0, step: 0 }, generators.len())?;
    for (placed, generator) in places.iter_mut().zip(generators.iter()) {
        budget.spend(10 + 2 * generator.len())?;
        for power in generator {
            match strides[power.variable as usize] {
                Some(stride) => placed.cell += stride * power.exponent as usize,
                None => placed.step = power.exponent as Step,
            }
        }
    }
    Ok(places)
}

/// Room for the terms of two neighbouring slices.
#[derive(Clone, Default)]
struct Slices {
    previous: Vec<Term>,
    current: Vec<Term>,
}

/// Completes `table`, and appends the terms of its `N - 1` by increasing key.
fn push_terms(
    table: &mut [Step],
    axes: &[Axis],
    lists: &mut [Slices],
    terms: &mut Vec<Term>,
    budget: &Budget,
) -> Result<()> {
    let axis = axes[0];
    budget.spend(20 + table.len() / 4)?;
    if axes.len() == 1 {
        budget.reserve(terms, 2 * table.len())?;
        push_corners(table, axis, terms);
        return Ok(());
    }
    let (own, inner) = lists.split_at_mut(1);
    let Slices { previous, current } = &mut own[0];
    previous.clear();
    let mut before: &[Step] = &[];
    for (exponent, slice) in (0..).zip(table.chunks_exact_mut(table.len() / axis.length)) {
        if exponent == 0 || lower_to(slice, before) {
            current.clear();
            push_terms(slice, &axes[1..], inner, current, budget)?;
            budget.spend(4 * (current.len() + previous.len()))?;
            budget.reserve(terms, current.len() + previous.len())?;
            push_difference(current, previous, exponent << axis.shift, terms);
            swap(previous, current);
        }
        before = slice;
    }
    Ok(())
}

/// Lowers each step to the one before it, and returns whether any is lower still.
pub(super) fn lower_to(slice: &mut [Step], before: &[Step]) -> bool {
    let mut differences = 0;
    for (step, &bound) in slice.iter_mut().zip(before) {
        *step = bound.min(*step);
        differences |= *step ^ bound;
    }
    differences != 0
}

/// In two variables, each generator has a term, and so has its lcm with the one before.
fn push_corners(row: &mut [Step], axis: Axis, terms: &mut Vec<Term>) {
    let mut lowest = NEVER;
    for (exponent, step) in (0..).zip(row) {
        if *step < lowest {
            let key = |step: Step| exponent << axis.shift | step as Key;
            terms.push(Term { key: key(*step), coefficient: -1 });
            if lowest != NEVER {
                terms.push(Term { key: key(lowest), coefficient: 1 });
            }
            lowest = *step;
        }
        *step = lowest;
    }
}

/// Appends `factor * (left - right)`, for lists by increasing key.
fn push_difference(mut left: &[Term], mut right: &[Term], factor: Key, terms: &mut Vec<Term>) {
    let mut push = |key: Key, coefficient: i64| terms.push(Term { key: factor | key, coefficient });
    while let (Some(first), Some(second)) = (left.first(), right.first()) {
        if first.key == second.key {
            if first.coefficient != second.coefficient {
                push(first.key, first.coefficient - second.coefficient);
            }
            left = &left[1..];
            right = &right[1..];
        } else if first.key < second.key {
            push(first.key, first.coefficient);
            left = &left[1..];
        } else {
            push(second.key, -second.coefficient);
            right = &right[1..];
        }
    }
    for term in left {
        push(term.key, term.coefficient);
    }
    for term in right {
        push(term.key, -term.coefficient);
    }
}
