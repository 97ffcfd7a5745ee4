//! Encloses the chance that the state lies in a monomial ideal with too many generators to compile.
//!
//! Take the generators in order, and let `A` be the event that one holds. Given that none before it
//! does, Harris's inequality bounds the chance of `A` from both sides, as in Boppana and Spencer's
//! proof of Janson's inequality. It is at most `P(A)`. It is at least `P(A)` times the product of
//! `1 - P(B | A)`, over the earlier `B` that share a variable with it.
//!
//! Both hold in any *cell*, which is a box of states, as the components are independent there too.
//! So the cell with the most doubt in it is split in two, for as long as the effort lasts.

use std::collections::BinaryHeap;
use std::ops::Range;

use super::findings::Enclosure;
use crate::base::interval::Interval;
use crate::ideal::{Monomials, Power};
use crate::{Budget, Distribution, Result};

/// The work units that one unit of effort buys.
const WORK_PER_EFFORT: u64 = 1 << 12;
/// The work units for one product of intervals.
const PRODUCT_COST: usize = 5;

pub(super) struct Union<'a> {
    generators: &'a Monomials,
    /// For each variable, the probability of each state.
    states: Vec<Vec<Interval>>,
}

/// Keeps a variable below a state, or from there on.
#[derive(Clone, Copy)]
struct Condition {
    power: Power,
    is_reached: bool,
}

struct Cell {
    conditions: Vec<Condition>,
    /// The chances of being in the cell and in the ideal, and in the cell but not in the ideal.
    parts: Enclosure,
    /// Where to split, unless the cell is all in or all out.
    pivot: Option<Power>,
}

/// A generator that may hold in a cell, and need not.
struct Open<'a> {
    powers: &'a [Power],
    chance: Interval,
}

/// The distribution within one cell.
struct Conditional {
    mass: Interval,
    ranges: Vec<Range<usize>>,
    /// For each variable, the chance to reach each state up to the end of its range.
    tails: Vec<Vec<Interval>>,
}

impl<'a> Union<'a> {
    pub fn new(
        generators: &'a Monomials,
        components: &[Distribution],
        budget: &Budget,
    ) -> Result<Self> {
        let mut states = Vec::new();
        for component in components {
            budget.spend(2000 * component.floats().len())?;
            states.push(component.probabilities().iter().map(Interval::around).collect());
        }
        Ok(Self { generators, states })
    }

    /// The reliability is the chance of the ideal.
    pub fn enclose(&self, effort: usize, budget: &Budget) -> Result<Enclosure> {
        let end = budget.spent().saturating_add(WORK_PER_EFFORT.saturating_mul(effort as u64));
        let mut cells = vec![Some(self.cell(Vec::new(), end, budget)?)];
        // A float that is not negative sorts as its bits do.
        let mut by_doubt = BinaryHeap::from([(0, 0)]);
        while budget.spent() < end
            && let Some((_, at)) = by_doubt.pop()
        {
            let Some(Cell { conditions, pivot: Some(power), .. }) =
                cells[at].take_if(|cell| cell.pivot.is_some())
            else {
                continue;
            };
            for is_reached in [false, true] {
                let conditions = [&conditions[..], &[Condition { power, is_reached }]].concat();
                let half = self.cell(conditions, u64::MAX, budget)?;
                by_doubt.push((half.parts.width().to_bits(), cells.len()));
                budget.reserve(&mut cells, 1)?;
                cells.push(Some(half));
            }
        }
        let mut whole = Enclosure { reliability: Interval::ZERO, unreliability: Interval::ZERO };
        for cell in cells.into_iter().flatten() {
            whole.reliability = whole.reliability.plus(cell.parts.reliability);
            whole.unreliability = whole.unreliability.plus(cell.parts.unreliability);
        }
        Ok(whole)
    }

    /// Once the budget has spent `end`, the lower bound leaves out the remaining generators.
    fn cell(&self, conditions: Vec<Condition>, end: u64, budget: &Budget) -> Result<Cell> {
        let within = self.conditional(&conditions, budget)?;
        let mut open = Vec::new();
        for powers in self.generators.iter() {
            budget.spend(20 + PRODUCT_COST * powers.len())?;
            if powers.iter().all(|&power| within.is_sure(power)) {
                let parts = Enclosure { reliability: within.mass, unreliability: Interval::ZERO };
                return Ok(Cell { conditions, parts, pivot: None });
            }
            if powers.iter().all(|&power| within.is_possible(power)) {
                let chance = powers
                    .iter()
                    .map(|&power| within.tail(power))
                    .fold(Interval::ONE, Interval::times);
                budget.reserve(&mut open, 1)?;
                open.push(Open { powers, chance });
            }
        }
        budget.sort_by(&mut open, &|a, b| b.chance.upper.total_cmp(&a.chance.upper))?;
        let Enclosure { reliability, unreliability } = within.union_of(&open, end, budget)?;
        let parts = Enclosure {
            reliability: reliability.times(within.mass),
            unreliability: unreliability.times(within.mass),
        };
        Ok(Cell { conditions, parts, pivot: within.pivot(&open) })
    }

    fn conditional(&self, conditions: &[Condition], budget: &Budget) -> Result<Conditional> {
        let mut ranges: Vec<Range<usize>> = self.states.iter().map(|it| 0..it.len()).collect();
        for &Condition { power, is_reached } in conditions {
            let range = &mut ranges[power.variable as usize];
            let end = if is_reached { &mut range.start } else { &mut range.end };
            *end = power.exponent as usize;
        }
        let mut mass = Interval::ONE;
        let mut tails = Vec::new();
        for (states, range) in self.states.iter().zip(&ranges) {
            budget.spend(50 + 4 * PRODUCT_COST * states.len())?;
            let mut from_here = vec![Interval::ONE; range.end];
            let mut sum = Interval::ZERO;
            for state in range.clone().rev() {
                sum = sum.plus(states[state]);
                from_here[state] = sum;
            }
            if range.len() < states.len() {
                mass = mass.times(sum);
                for tail in &mut from_here[range.clone()] {
                    *tail = tail.given(sum);
                }
            }
            from_here[range.start] = Interval::ONE;
            tails.push(from_here);
        }
        Ok(Conditional { mass, ranges, tails })
    }
}

impl Conditional {
    fn is_sure(&self, power: Power) -> bool {
        power.exponent as usize <= self.ranges[power.variable as usize].start
    }

    fn is_possible(&self, power: Power) -> bool {
        (power.exponent as usize) < self.ranges[power.variable as usize].end
    }

    /// The chance of a possible power.
    fn tail(&self, power: Power) -> Interval {
        self.tails[power.variable as usize][power.exponent as usize]
    }

    /// The chances within the cell that one of the generators holds, and that none does.
    fn union_of(&self, open: &[Open], end: u64, budget: &Budget) -> Result<Enclosure> {
        let mut at_most = Trials::NONE;
        let mut at_least = Trials::NONE;
        let mut earlier = Earlier::new(self.ranges.len(), open.len(), budget)?;
        for (index, generator) in open.iter().enumerate() {
            at_most.add(generator.chance);
            if budget.spent() < end {
                let is_first = earlier.none_holds(index, open, self, budget)?;
                at_least.add(generator.chance.times(is_first));
            }
        }
        Ok(Enclosure {
            reliability: Interval { lower: at_least.some.lower, upper: at_most.some.upper },
            unreliability: Interval { lower: at_most.none.lower, upper: at_least.none.upper },
        })
    }

    /// The variable that the most probability depends on, at its state in the likeliest generator.
    fn pivot(&self, open: &[Open]) -> Option<Power> {
        let mut weights = vec![0.0; self.ranges.len()];
        for generator in open {
            for power in generator.powers {
                weights[power.variable as usize] += generator.chance.upper;
            }
        }
        let powers = open.iter().rev().flat_map(|generator| generator.powers).copied();
        let weight = |power: &Power| -> f64 { weights[power.variable as usize] };
        powers.filter(|&power| !self.is_sure(power)).max_by(|a, b| weight(a).total_cmp(&weight(b)))
    }
}

/// The chances that some of a run of independent trials succeeds, and that none does.
struct Trials {
    some: Interval,
    none: Interval,
}

impl Trials {
    const NONE: Self = Self { some: Interval::ZERO, none: Interval::ONE };

    fn add(&mut self, chance: Interval) {
        self.some = self.some.plus(self.none.times(chance));
        self.none = self.none.times(chance.complement());
    }
}

/// The generators so far, by their variables.
struct Earlier {
    with_variable: Vec<Vec<u32>>,
    /// For each generator, the last one that found it as a neighbour.
    met_by: Vec<usize>,
    /// The exponents of the generator at hand. All are 0 in between.
    given: Vec<u32>,
}

impl Earlier {
    fn new(variables: usize, generators: usize, budget: &Budget) -> Result<Self> {
        let met_by = budget.filled(usize::MAX, generators)?;
        Ok(Self { with_variable: vec![Vec::new(); variables], met_by, given: vec![0; variables] })
    }

    /// The product of `1 - P(B | A)` for the generator `A` at `index`, which then counts as earlier.
    fn none_holds(
        &mut self,
        index: usize,
        open: &[Open],
        within: &Conditional,
        budget: &Budget,
    ) -> Result<Interval> {
        let powers = || open[index].powers.iter().filter(|&&power| !within.is_sure(power));
        for power in powers() {
            self.given[power.variable as usize] = power.exponent;
        }
        let mut product = Interval::ONE;
        for power in powers() {
            for &other in &self.with_variable[power.variable as usize] {
                if std::mem::replace(&mut self.met_by[other as usize], index) != index {
                    let other = open[other as usize].powers;
                    budget.spend(PRODUCT_COST * (other.len() + 1))?;
                    product = product.times(self.chance_of(other, within).complement());
                }
            }
            self.with_variable[power.variable as usize].push(index as u32);
        }
        for power in powers() {
            self.given[power.variable as usize] = 0;
        }
        Ok(product)
    }

    /// The chance of a generator, given the one at hand.
    fn chance_of(&self, powers: &[Power], within: &Conditional) -> Interval {
        let mut chance = Interval::ONE;
        for &power in powers {
            let exponent = self.given[power.variable as usize];
            if exponent == 0 {
                chance = chance.times(within.tail(power));
            } else if exponent < power.exponent {
                let condition = within.tail(Power::new(power.variable, exponent));
                chance = chance.times(within.tail(power).given(condition));
            }
        }
        chance
    }
}
