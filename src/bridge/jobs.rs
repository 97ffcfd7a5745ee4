//! Runs each request on a thread of its own, while Macaulay2 waits in short spells.
//!
//! Macaulay2 sees Ctrl-C or an alarm only between those spells, and then leaves without a word.
//! From here that looks just like a long garbage collection. So a job that nobody asks about is
//! parked, and goes on if it is polled. It is dropped only when its caller starts another, or has
//! stayed away for long.

use std::collections::BTreeMap;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::ThreadId;
use std::time::Duration;

use super::reply::Reply;
use super::request::Request;
use crate::base::budget::spawn_detached;
use crate::base::error::catch_panic;
use crate::{Budget, Error, ErrorKind, Result};

const SPELL: Duration = Duration::from_millis(40);
/// Absence is counted in the watcher's rounds, since the clock also runs during Ctrl-Z.
const ROUND: Duration = Duration::from_millis(100);
const ROUNDS_UNTIL_PARKED: u32 = 4;
/// A parked job keeps its memory, so this is only just longer than a very slow collection.
const ROUNDS_UNTIL_DROPPED: u32 = 450;
/// Tickets stay small, to be the same number in every integer type on their way.
const TICKETS: u32 = 1 << 30;

pub(crate) enum Progress {
    Done(Reply),
    /// The request must come again, with its system's description.
    UnknownSystem,
    /// Ask again with this ticket.
    Pending(u32),
    /// The caller was away so long that the job is gone.
    Forgotten,
}

struct Job {
    reply: Receiver<Result<Option<Reply>>>,
    budget: Budget,
    caller: ThreadId,
    rounds_unattended: u32,
}

impl Drop for Job {
    fn drop(&mut self) {
        self.budget.cancel();
        self.budget.parking().resume();
    }
}

/// The jobs that nobody is waiting for at this moment.
struct Unattended {
    jobs: BTreeMap<u32, Job>,
    last_ticket: u32,
    is_watched: bool,
}

fn unattended() -> MutexGuard<'static, Unattended> {
    static UNATTENDED: Mutex<Unattended> =
        Mutex::new(Unattended { jobs: BTreeMap::new(), last_ticket: 0, is_watched: false });
    UNATTENDED.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn start(request: &str) -> Result<Progress> {
    let caller = std::thread::current().id();
    unattended().jobs.retain(|_, job| job.caller != caller);
    let request = Request::parse(request)?;
    let budget = request.budget();
    let own_budget = budget.clone();
    let (sender, reply) = channel();
    let answer = move || _ = sender.send(catch_panic(|| request.answer(&own_budget)));
    // Without a thread the caller cannot be interrupted, but the budget's limits still hold.
    spawn_detached(answer).unwrap_or_else(|answer| answer());
    wait(Job { reply, budget, caller, rounds_unattended: 0 })
}

pub(crate) fn poll(ticket: u32) -> Result<Progress> {
    let Some(mut job) = unattended().jobs.remove(&ticket) else {
        return Ok(Progress::Forgotten);
    };
    job.rounds_unattended = 0;
    job.budget.parking().resume();
    wait(job)
}

fn wait(job: Job) -> Result<Progress> {
    match job.reply.recv_timeout(SPELL) {
        Ok(reply) => Ok(reply?.map_or(Progress::UnknownSystem, Progress::Done)),
        Err(RecvTimeoutError::Disconnected) => {
            Err(Error::new(ErrorKind::Internal, "the computation ended without a reply"))
        }
        Err(RecvTimeoutError::Timeout) => Ok(Progress::Pending(leave(job))),
    }
}

/// Puts a job under watch, and returns its ticket.
fn leave(job: Job) -> u32 {
    let mut unattended = unattended();
    if !unattended.is_watched {
        // A job that nobody watches is still dropped when its caller starts another.
        unattended.is_watched = spawn_detached(watch).is_ok();
    }
    let ticket = (unattended.last_ticket + 1) % TICKETS;
    unattended.last_ticket = ticket;
    unattended.jobs.insert(ticket, job);
    ticket
}

/// Parks and drops unattended jobs, until there are none.
fn watch() {
    loop {
        std::thread::sleep(ROUND);
        let mut unattended = unattended();
        for job in unattended.jobs.values_mut() {
            job.rounds_unattended += 1;
            if job.rounds_unattended == ROUNDS_UNTIL_PARKED {
                job.budget.parking().park();
            }
        }
        unattended.jobs.retain(|_, job| job.rounds_unattended < ROUNDS_UNTIL_DROPPED);
        if unattended.jobs.is_empty() {
            unattended.is_watched = false;
            return;
        }
    }
}
