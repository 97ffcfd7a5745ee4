//! The numerator in one variable: the choice among a table, diagrams, pivots and the mapping cone.
//!
//! 1. An ideal in a small box gets a table of its staircase, unless a diagram is far quicker.
//! 2. If a diagram comes in little more work than reading, the numerator is a pass over it.
//! 3. If the generators fall into parts with no variable in common, it is the parts' product.
//! 4. Otherwise the methods race. Each gives the same polynomial, so the ideal's [`Shape`] sets
//!    only their handicaps, the factors by which their work counts.

use super::staircase::Staircase;
use super::techniques::{Graded, Technique};
use super::univariate::Terms;
use crate::base::budget::{Contestant, Tasks, Team};
use crate::engine::diagram::order::Heuristic;
use crate::engine::{self, Builder, Shape};
use crate::ideal::parts::{Summand, independent_parts};
use crate::{Budget, Result};

/// The work units for a cell of the table.
const CELL_WORK: u64 = 2;
/// What the other methods take for a generator, by the number of variables. Its syzygies grow with
/// those.
const WORK_PER_GENERATOR: [u64; 7] = [0, 0, 1_000, 3_000, 5_000, 12_000, 20_000];
/// A table with shorter axes than this, on average, has few cells to a vector.
const SHORT_AXIS: usize = 3;
/// Before a table is made, a diagram gets one part in this many of the table's work,
const TABLE_WORK_PER_ATTEMPT: u64 = 4;
/// if that is enough for an attempt.
const LEAST_ATTEMPT: u64 = 1 << 18;
/// So few generators have few subsets, whatever their shape.
pub(super) const FEW_GENERATORS: usize = 12;
/// Degrees are scattered if they range over this many values, and the generators have no more than
/// so many powers for each distinct one.
const LONG_RANGE: i64 = 1 << 14;
const POWERS_PER_STEP: usize = 3;

/// The handicaps in the race. An outsider is there for when it is exponentially better.
const FAVOURITE: u64 = 1;
const SECOND: u64 = 2;
const OUTSIDER: u64 = 16;
/// That of a diagram in the less likely order, where diagrams are favourites.
const SECOND_ORDER: u64 = 8;
/// Each worker has its own cache. Where that pays, more than this mostly repeat each other's work.
const MAX_CACHING_WORKERS: usize = 4;

struct Handicaps {
    diagrams: u64,
    pivots: u64,
}

impl Handicaps {
    fn of(shape: Shape) -> Self {
        match shape {
            Shape::Generic => Self { diagrams: OUTSIDER, pivots: OUTSIDER },
            Shape::Sparse => Self { diagrams: FAVOURITE, pivots: FAVOURITE },
            Shape::Structured => Self { diagrams: FAVOURITE, pivots: SECOND },
            Shape::Wide => Self { diagrams: OUTSIDER, pivots: FAVOURITE },
        }
    }
}

impl Graded<'_> {
    pub fn numerator(&self, budget: &Budget) -> Result<Terms> {
        let Self { generators, chains, ref heights, degree } = *self;
        if let Some(work) = self.work_if_table_suits() {
            let attempt = work / TABLE_WORK_PER_ATTEMPT;
            if attempt >= LEAST_ATTEMPT
                && let Some(terms) =
                    self.by_diagram_within(Heuristic::Frequency, attempt, budget)?
            {
                return Ok(terms);
            }
            return self.by(Technique::Table, budget);
        }
        if generators.len() <= FEW_GENERATORS {
            let alone = Team { workers: 1, handicap: FAVOURITE };
            return self.first_of(self.team(Technique::Cone, alone, &Tasks::default()), budget);
        }
        let shape = match Shape::of(generators, heights) {
            Shape::Wide | Shape::Structured if self.has_scattered_degrees() => Shape::Generic,
            shape => shape,
        };
        let (heuristic, work) = shape.first_attempt(generators, heights.len());
        if let Some(terms) = self.by_diagram_within(heuristic, work, budget)? {
            return Ok(terms);
        }
        if let Some(parts) = independent_parts(generators, heights.len(), budget)? {
            let factor = |part: &Summand| {
                Graded::new(&part.generators, &part.select(chains), degree).numerator(budget)
            };
            return engine::product(parts.iter().map(factor), budget);
        }
        self.race(shape, budget)
    }

    /// Whether few terms would share a degree. Pivots then carry long polynomials up the recursion,
    /// where the cone counts each term once.
    fn has_scattered_degrees(&self) -> bool {
        let degrees = self.step_degrees();
        let unit = engine::pivot::common_unit(&degrees);
        let range: i64 = degrees.iter().map(|degree| degree.abs() / unit).sum();
        range >= LONG_RANGE && POWERS_PER_STEP * degrees.len() >= self.generators.powers().len()
    }

    /// The work of a table, if that is less than any other method is expected to take.
    fn work_if_table_suits(&self) -> Option<u64> {
        let variables = self.heights.len();
        let work = CELL_WORK * Staircase::cells(self.generators, &self.heights)?;
        let per_generator = WORK_PER_GENERATOR[variables.min(WORK_PER_GENERATOR.len() - 1)];
        let has_long_axes = engine::pivot::step_count(&self.heights) >= SHORT_AXIS * variables;
        (has_long_axes && work <= per_generator * self.generators.len() as u64).then_some(work)
    }

    fn by_diagram_within(
        &self,
        order: Heuristic,
        work: u64,
        budget: &Budget,
    ) -> Result<Option<Terms>> {
        let build =
            |budget: &Budget| Builder::Ordered(order).build(self.generators, &self.heights, budget);
        let gates = budget.attempt(work, build)?;
        gates.map(|gates| gates.word_numerator(self.chains, self.degree, budget)).transpose()
    }

    fn race(&self, shape: Shape, budget: &Budget) -> Result<Terms> {
        let Self { generators, chains, ref heights, degree } = *self;
        let handicaps = Handicaps::of(shape);
        let team = |handicap| {
            let workers = match shape {
                _ if handicap == OUTSIDER => 1,
                Shape::Sparse | Shape::Structured => budget.threads().min(MAX_CACHING_WORKERS),
                Shape::Generic | Shape::Wide => budget.threads(),
            };
            Team { workers, handicap }
        };
        let pivot_tasks = Tasks::default();
        let cone_tasks = Tasks::default();
        let mut contestants = Vec::new();

        let diagram = |order, handicap| {
            Contestant::new(handicap, move |budget| {
                let gates = Builder::Ordered(order).build(generators, heights, budget)?;
                gates.word_numerator(chains, degree, budget)
            })
        };
        let mut orders = Heuristic::suited_to(generators, heights.len()).into_iter();
        contestants.extend(orders.next().map(|order| diagram(order, handicaps.diagrams)));
        if handicaps.diagrams != OUTSIDER {
            contestants.extend(orders.map(|order| diagram(order, SECOND_ORDER)));
        }
        let pivots_apply = Technique::Pivots.applies(generators, heights);
        if pivots_apply {
            let pivots = self.team(Technique::Pivots, team(handicaps.pivots), &pivot_tasks);
            contestants.extend(pivots.into_iter().map(Contestant::long_shot));
        }
        if shape == Shape::Generic {
            contestants.extend(self.team(Technique::Cone, team(FAVOURITE), &cone_tasks));
        } else if !pivots_apply {
            let cone = self.team(Technique::Cone, team(OUTSIDER), &cone_tasks);
            contestants.extend(cone.into_iter().map(Contestant::long_shot));
        }
        contestants.sort_by_key(Contestant::handicap);
        self.first_of(contestants, budget)
    }
}
