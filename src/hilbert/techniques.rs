//! The methods for a numerator in one variable that need no circuit, each on every core.

use super::cone::Cone;
use super::graded_staircase::GradedStaircase;
use super::staircase::Staircase;
use super::tally::Tally;
use super::univariate::{Degree, Terms, heights};
use crate::base::budget::{Contestant, Finish, Tasks, Team};
use crate::engine::{self, Chains, pivot};
use crate::ideal::Monomials;
use crate::{Budget, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Technique {
    Pivots,
    Cone,
    /// A table of the staircase.
    Table,
}

impl Technique {
    pub fn applies(self, generators: &Monomials, heights: &[u32]) -> bool {
        match self {
            Self::Pivots => pivot::applies(heights),
            Self::Cone => true,
            Self::Table => Staircase::cells(generators, heights).is_some(),
        }
    }
}

/// The generators of a reduced form, with the degrees of their steps.
pub(super) struct Graded<'a> {
    pub generators: &'a Monomials,
    pub chains: &'a Chains,
    pub heights: Vec<u32>,
    pub degree: Degree<'a>,
}

impl<'a> Graded<'a> {
    pub fn new(generators: &'a Monomials, chains: &'a Chains, degree: Degree<'a>) -> Self {
        Self { generators, chains, heights: heights(chains), degree }
    }

    pub fn step_degrees(&self) -> Vec<i64> {
        self.chains.iter().flatten().map(self.degree).collect()
    }

    /// The numerator by one technique that applies.
    pub fn by(&self, technique: Technique, budget: &Budget) -> Result<Terms> {
        let tasks = Tasks::default();
        let team = Team { workers: budget.threads(), handicap: 1 };
        self.first_of(self.team(technique, team, &tasks), budget)
    }

    pub fn first_of(&self, contestants: Vec<Contestant<Terms>>, budget: &Budget) -> Result<Terms> {
        // The cone recurses once for each variable, with large frames.
        budget.race(Finish::First, 2 * self.heights.len(), contestants)
    }

    /// Contestants that share the `tasks` of a technique.
    pub fn team<'t>(
        &'t self,
        technique: Technique,
        mut team: Team,
        tasks: &'t Tasks,
    ) -> Vec<Contestant<'t, Terms>> {
        if technique == Technique::Table {
            // It starts threads of its own.
            team.workers = 1;
        }
        let add = |shares: Vec<Terms>, budget: &Budget| {
            shares.iter().try_fold(Vec::new(), |sum, share| engine::sum(sum, share, budget))
        };
        team.contestants(move |_, budget| self.share(technique, tasks, budget), add)
    }

    /// What the tasks that the caller gets add to the numerator.
    fn share(&self, technique: Technique, tasks: &Tasks, budget: &Budget) -> Result<Terms> {
        let Self { generators, chains, ref heights, degree } = *self;
        match technique {
            Technique::Pivots => {
                pivot::numerator_share(generators, heights, &self.step_degrees(), tasks, budget)
            }
            Technique::Cone => Cone::new(generators, chains, degree).share(tasks, budget),
            Technique::Table => self.by_table(budget),
        }
    }

    fn by_table(&self, budget: &Budget) -> Result<Terms> {
        let Self { generators, chains, ref heights, degree } = *self;
        let mut tally = Tally::new(chains, degree, budget)?;
        if let Some(graded) = GradedStaircase::if_suited(heights, &tally) {
            graded.add_to(&mut tally, generators, budget)?;
            return tally.into_terms(budget);
        }
        let staircase = Staircase::new(generators, heights, budget)?;
        for (coefficient, powers) in staircase.terms() {
            budget.spend(2 * chains.len())?;
            let degree = powers.map(|power| tally.degree(power)).sum();
            tally.add(degree, coefficient, budget)?;
        }
        tally.into_terms(budget)
    }
}
