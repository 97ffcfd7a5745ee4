//! A Markov chain in continuous time on a component's states, which starts in the best.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::ladder::{Ladder, agree};
use super::model::{Fall, Law, Repairs};
use super::transition::Transition;
use crate::base::cached::Cached;
use crate::{Budget, Error, Result};

/// The work grows with the cube of the states, and is some seconds here.
const MAX_STATES: usize = 512;

pub(crate) struct MarkovChain {
    states: usize,
    /// Those whose rate is not 0.
    transitions: Vec<Transition>,
    with_repairs: Cached<Ladder>,
    without_repairs: Cached<Ladder>,
}

impl MarkovChain {
    pub fn new(states: usize, transitions: &[Transition]) -> Result<Self> {
        if states > MAX_STATES {
            return Err(Error::too_large(format!(
                "a component with transitions has at most {MAX_STATES} states, not {states}"
            )));
        }
        if states < 2 {
            return Err(Error::input("a component with transitions has at least 2 states"));
        }
        let mut moves = FxHashSet::default();
        for transition in transitions {
            transition.check(states)?;
            let Transition { from, to, .. } = *transition;
            if !moves.insert((from, to)) {
                return Err(Error::input(format!(
                    "two transitions lead from state {from} to {to}"
                )));
            }
        }
        Ok(Self {
            states,
            transitions: transitions.iter().copied().filter(|it| it.rate > 0.0).collect(),
            with_repairs: Cached::default(),
            without_repairs: Cached::default(),
        })
    }

    fn best(&self) -> usize {
        self.states - 1
    }

    fn allowed(&self, repairs: Repairs) -> Vec<Transition> {
        let is_allowed = |it: &Transition| repairs == Repairs::On || !it.is_repair();
        self.transitions.iter().copied().filter(is_allowed).collect()
    }

    fn ladder(&self, repairs: Repairs, budget: &Budget) -> Result<&Ladder> {
        let kept = match repairs {
            Repairs::On => &self.with_repairs,
            Repairs::Off => &self.without_repairs,
        };
        kept.get_or(|| Ladder::new(self.states, &self.allowed(repairs), budget))
    }

    /// For each state, the states that can follow it, itself included.
    fn reach(&self, repairs: Repairs) -> Vec<FixedBitSet> {
        let mut reach = vec![FixedBitSet::with_capacity(self.states); self.states];
        for transition in self.allowed(repairs) {
            reach[transition.from].insert(transition.to);
        }
        for middle in 0..self.states {
            reach[middle].insert(middle);
            let beyond = reach[middle].clone();
            for row in reach.iter_mut().filter(|row| row.contains(middle)) {
                row.union_with(&beyond);
            }
        }
        reach
    }
}

impl std::fmt::Debug for MarkovChain {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_tuple("MarkovChain").field(&self.transitions).finish()
    }
}

impl Law for MarkovChain {
    fn states_at(&self, time: f64, repairs: Repairs, budget: &Budget) -> Result<Vec<f64>> {
        self.ladder(repairs, budget)?.at(self.best(), time, budget)
    }

    /// The ladder's last rung, after a check against the graph of the transitions: a way out that
    /// is too rare for a float would look like none.
    fn states_in_the_long_run(&self, repairs: Repairs, budget: &Budget) -> Result<Vec<f64>> {
        let last = self.ladder(repairs, budget)?.last();
        let reach = self.reach(repairs);
        let mut limit = last[self.best()].clone();
        for state in reach[self.best()].ones() {
            budget.spend(self.states)?;
            let is_recurrent = reach[state].ones().all(|later| reach[later].contains(state));
            let is_settled = if is_recurrent {
                let first_of_its_class = reach[state].minimum().unwrap_or(state);
                agree(&last[state], &last[first_of_its_class])
            } else {
                limit[state] == 0.0
            };
            if !is_settled {
                return Err(Error::too_large(format!(
                    "the chain leaves state {state} too rarely for its long run to be computed"
                )));
            }
            if is_recurrent {
                limit[state] = limit[state].max(f64::MIN_POSITIVE * f64::EPSILON);
            }
        }
        Ok(limit)
    }

    fn falls(&self, states: &[f64]) -> Option<Vec<Fall>> {
        let fall =
            |Transition { from, to, rate }| Fall { from, to, frequency: states[from] * rate };
        Some(self.allowed(Repairs::Off).into_iter().map(fall).collect())
    }

    fn has_repair(&self) -> bool {
        self.transitions.iter().any(Transition::is_repair)
    }

    fn sensitivity(&self) -> f64 {
        self.states as f64
    }
}
