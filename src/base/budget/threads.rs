//! Threads: for parallel work, and for recursion deeper than the caller's stack allows.
//!
//! Where the system starts no thread, the work runs on the caller's.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{Builder, Scope, ScopedJoinHandle};

use super::Budget;
use super::machine::without_signals;
use crate::{Error, ErrorKind, Result};

/// Stack allowed for one level of recursion. Callers with larger frames count each as several.
const FRAME_BYTES: usize = 1 << 9;
/// Recursion up to this depth runs on the caller's stack, which may be as small as 128 KiB.
const SHALLOW: usize = 128;
const BASE_STACK_BYTES: usize = 1 << 20;
/// The stack that one step of [`Budget::recurse`] may take before the next.
const STEP_BYTES: usize = 64 << 10;

/// Hands out the numbers 0, 1, ... to workers, each once.
#[derive(Default)]
pub(crate) struct Tasks(AtomicUsize);

impl Tasks {
    /// The tasks below `count` that the caller gets.
    pub fn take_below(&self, count: usize) -> impl Iterator<Item = usize> {
        std::iter::repeat_with(|| self.0.fetch_add(1, Relaxed))
            .take_while(move |&task| task < count)
    }

    /// Whether the caller gets `task`, for workers that all come to the tasks in increasing order.
    pub fn claim(&self, task: usize) -> bool {
        self.0.fetch_max(task + 1, Relaxed) <= task
    }
}

impl Budget {
    /// Runs `work`, which recurses at most `depth` levels, on a stack large enough for that.
    pub(crate) fn with_stack<T: Send>(
        &self,
        depth: usize,
        work: impl FnOnce() -> Result<T> + Send,
    ) -> Result<T> {
        if depth <= SHALLOW {
            return work();
        }
        std::thread::scope(|scope| match spawn(scope, depth, work) {
            Ok(thread) => join(thread),
            Err(work) => run_here(depth, work),
        })
    }

    /// Runs one step of a recursion whose depth is not known, on a further piece of stack if little
    /// is left.
    pub(crate) fn recurse<T>(&self, step: impl FnOnce() -> Result<T>) -> Result<T> {
        if stacker::remaining_stack().is_some_and(|left| left >= STEP_BYTES) {
            return step();
        }
        self.require::<u8>(BASE_STACK_BYTES)?;
        on_new_stack(BASE_STACK_BYTES, step)
    }

    /// Folds the tasks `0..tasks` into one state for each thread. Which thread takes which task
    /// varies, so the caller must combine the states in a way that does not depend on that.
    pub(crate) fn fold_in_parallel<S: Send>(
        &self,
        tasks: usize,
        is_small: bool,
        depth: usize,
        start: impl Fn() -> Result<S> + Sync,
        step: impl Fn(&mut S, usize, &Budget) -> Result<()> + Sync,
    ) -> Result<Vec<S>> {
        let next = Tasks::default();
        let drain = |budget: &Budget| {
            let mut state = start()?;
            for task in next.take_below(tasks) {
                if let Err(error) = step(&mut state, task, budget) {
                    // Claiming a task past the last withdraws those that remain.
                    next.claim(tasks);
                    return Err(error);
                }
            }
            Ok(state)
        };
        if is_small || self.threads.min(tasks) <= 1 {
            return Ok(vec![self.with_stack(depth, || drain(self))?]);
        }
        std::thread::scope(|scope| {
            let start_worker = |_| spawn(scope, depth, || drain(&self.clone())).ok();
            let workers: Vec<_> = (0..self.threads.min(tasks)).map_while(start_worker).collect();
            if workers.is_empty() {
                return Ok(vec![run_here(depth, || drain(self))?]);
            }
            workers.into_iter().map(join).collect()
        })
    }

    /// The results of the tasks `0..tasks`, in that order.
    pub(crate) fn map_in_parallel<T: Send>(
        &self,
        tasks: usize,
        run: impl Fn(usize, &Budget) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let step = |results: &mut Vec<(usize, T)>, task: usize, budget: &Budget| {
            results.push((task, run(task, budget)?));
            Ok(())
        };
        let by_thread = self.fold_in_parallel(tasks, false, 0, || Ok(Vec::new()), step)?;
        let mut results: Vec<(usize, T)> = by_thread.into_iter().flatten().collect();
        results.sort_unstable_by_key(|&(task, _)| task);
        Ok(results.into_iter().map(|(_, result)| result).collect())
    }
}

fn stack_bytes(depth: usize) -> usize {
    depth.saturating_mul(FRAME_BYTES).saturating_add(BASE_STACK_BYTES)
}

/// Work that goes to a new thread, or back to the caller if the system starts none.
struct Handover<F>(Mutex<Option<F>>);

impl<F> Handover<F> {
    fn take(&self) -> F {
        let work = self.0.lock().unwrap_or_else(PoisonError::into_inner).take();
        work.expect("only the thread takes its work, if it has started")
    }

    /// `start` gets a builder whose stack is enough for `depth` levels of recursion.
    fn offer<H>(
        work: F,
        depth: usize,
        start: impl FnOnce(Builder, Arc<Self>) -> std::io::Result<H>,
    ) -> std::result::Result<H, F> {
        let handover = Arc::new(Self(Mutex::new(Some(work))));
        let builder = Builder::new().stack_size(stack_bytes(depth));
        without_signals(|| start(builder, Arc::clone(&handover))).map_err(|_| handover.take())
    }
}

/// Starts a thread for `work`, which recurses at most `depth` levels, or else gives the work back.
pub(super) fn spawn<'scope, T: Send + 'scope, F: FnOnce() -> T + Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    depth: usize,
    work: F,
) -> std::result::Result<ScopedJoinHandle<'scope, T>, F> {
    Handover::offer(work, depth, |builder, work| builder.spawn_scoped(scope, move || work.take()()))
}

/// Starts a thread that nobody waits for, or else gives the work back.
pub(crate) fn spawn_detached<F: FnOnce() + Send + 'static>(work: F) -> std::result::Result<(), F> {
    Handover::offer(work, 0, |builder, work| builder.spawn(move || work.take()()).map(drop))
}

/// Runs the work that [`spawn`] gave back, with the stack that its thread would have had.
pub(super) fn run_here<T>(depth: usize, work: impl FnOnce() -> Result<T>) -> Result<T> {
    if stacker::remaining_stack().is_some_and(|left| left >= stack_bytes(depth)) {
        return work();
    }
    on_new_stack(stack_bytes(depth), work)
}

/// Runs `work` on this thread, with a stack of its own.
fn on_new_stack<T>(bytes: usize, work: impl FnOnce() -> Result<T>) -> Result<T> {
    // The library panics if it cannot map the stack, so the room is tried first.
    let mut room = Vec::<u8>::new();
    if room.try_reserve_exact(bytes).is_err() {
        return Err(Error::new(ErrorKind::MemoryLimit, "the system has no memory for a stack"));
    }
    drop(std::hint::black_box(room));
    stacker::grow(bytes, work)
}

pub(super) fn join<T>(thread: ScopedJoinHandle<'_, T>) -> T {
    thread.join().unwrap_or_else(|panic| resume_unwind(panic))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn deep_recursion_gets_its_own_stack() {
        fn descend(depth: usize) -> usize {
            let frame = std::hint::black_box([depth; 16]);
            if depth == 0 {
                0
            } else {
                1 + descend(std::hint::black_box(&frame)[0] - 1).min(frame[1])
            }
        }
        assert_eq!(Budget::default().with_stack(100_000, || Ok(descend(100_000))), Ok(100_000));
    }

    #[test]
    fn every_task_is_folded_once() {
        for threads in [1, 2] {
            let add = |sum: &mut usize, task, _: &Budget| {
                *sum += task;
                Ok(())
            };
            let sums = Budget::default()
                .with_threads(threads)
                .fold_in_parallel(1000, false, 0, || Ok(0), add)
                .unwrap();
            assert_eq!(sums.iter().sum::<usize>(), 499_500);
        }
    }
}
