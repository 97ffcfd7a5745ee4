//! Contestants that share the work of one method.

use std::sync::{Arc, Mutex, PoisonError};

use super::{Budget, Contestant};
use crate::{Error, ErrorKind, Result};

/// How a method enters a race.
#[derive(Clone, Copy)]
pub(crate) struct Team {
    pub workers: usize,
    pub handicap: u64,
}

/// What a worker has done.
struct Done<S> {
    worker: usize,
    spent: u64,
    share: S,
}

impl Team {
    /// A contestant for each worker, which finds its `share`, given its number. The last to finish
    /// has the result, which it `combine`s from the shares in the order of their workers.
    pub fn contestants<'a, S: Send + 'a, T>(
        self,
        share: impl Fn(usize, &Budget) -> Result<S> + Copy + Send + 'a,
        combine: impl Fn(Vec<S>, &Budget) -> Result<T> + Copy + Send + 'a,
    ) -> Vec<Contestant<'a, T>> {
        let done = Arc::new(Mutex::new(Vec::new()));
        let contestant = |worker: usize| {
            let done = Arc::clone(&done);
            Contestant::new(self.handicap, move |budget: &Budget| {
                let share = share(worker, budget)?;
                let mut all = {
                    let mut done = done.lock().unwrap_or_else(PoisonError::into_inner);
                    done.push(Done { worker, spent: budget.spent(), share });
                    if done.len() < self.workers {
                        let message = "another worker has the rest";
                        return Err(Error::new(ErrorKind::Cancelled, message));
                    }
                    std::mem::take(&mut *done)
                };
                // The team's work is that of its busiest worker, whichever happens to be last.
                let most = all.iter().map(|done| done.spent).max().unwrap_or(0);
                budget.spend(most.saturating_sub(budget.spent()) as usize)?;
                all.sort_by_key(|done| done.worker);
                combine(all.into_iter().map(|done| done.share).collect(), budget)
            })
        };
        (0..self.workers).map(contestant).collect()
    }
}
