//! Runs each request on a thread of its own, while Macaulay2 waits in short spells.
//!
//! Macaulay2 sees Ctrl-C or an alarm only between those spells, and then leaves without a word.
//! So a job that nobody has asked about for a while is cancelled and forgotten.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::arguments::Arguments;
use super::reply::Reply;
use crate::budget::spawn_detached;
use crate::error::catch_panic;
use crate::{Budget, Error, ErrorKind, Result};

const SPELL: Duration = Duration::from_millis(40);
const ABANDONED_AFTER: Duration = Duration::from_millis(400);

pub(crate) enum Progress {
    Done(String),
    /// Ask again with this ticket.
    Pending(u32),
    /// The caller was away so long, as after Ctrl-Z, that the job is gone.
    Forgotten,
}

struct Job {
    reply: Receiver<Result<Reply>>,
    budget: Budget,
    last_asked: Instant,
}

/// The jobs that nobody is waiting for at this moment.
static UNATTENDED: Mutex<BTreeMap<u32, Job>> = Mutex::new(BTreeMap::new());
static NEXT_TICKET: AtomicU32 = AtomicU32::new(1);

fn unattended() -> MutexGuard<'static, BTreeMap<u32, Job>> {
    UNATTENDED.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn start(request: &str) -> Result<Progress> {
    let mut arguments = Arguments::new(request)?;
    let (operation, budget) = (arguments.next::<String>()?, arguments.budget()?);
    let ((sender, reply), own_budget) = (channel(), budget.clone());
    spawn_detached(move || {
        _ = sender.send(catch_panic(|| super::answer(&operation, &mut arguments, &own_budget)))
    })?;
    wait(Job { reply, budget, last_asked: Instant::now() })
}

pub(crate) fn poll(ticket: u32) -> Result<Progress> {
    let job = unattended().remove(&ticket);
    job.map_or(Ok(Progress::Forgotten), wait)
}

fn wait(job: Job) -> Result<Progress> {
    match job.reply.recv_timeout(SPELL) {
        Ok(reply) => reply.map(|reply| Progress::Done(reply.into_text())),
        Err(RecvTimeoutError::Disconnected) => {
            Err(Error::new(ErrorKind::Internal, "the computation ended without a reply"))
        }
        Err(RecvTimeoutError::Timeout) => {
            let ticket = NEXT_TICKET.fetch_add(1, Relaxed) % (1 << 30);
            unattended().insert(ticket, Job { last_asked: Instant::now(), ..job });
            watch().map(|()| Progress::Pending(ticket)).inspect_err(|_| {
                drop(unattended().remove(&ticket).inspect(|job| job.budget.cancel()))
            })
        }
    }
}

/// Makes sure that a thread is looking for abandoned jobs. It ends when there are no jobs.
fn watch() -> Result<()> {
    static IS_WATCHING: Mutex<bool> = Mutex::new(false);
    let is_watching = || IS_WATCHING.lock().unwrap_or_else(PoisonError::into_inner);
    if std::mem::replace(&mut *is_watching(), true) {
        return Ok(());
    }
    let watcher = move || loop {
        std::thread::sleep(ABANDONED_AFTER / 4);
        let (mut is_watching, mut jobs) = (is_watching(), unattended());
        jobs.retain(|_, job| {
            let is_abandoned = job.last_asked.elapsed() > ABANDONED_AFTER;
            if is_abandoned {
                job.budget.cancel();
            }
            !is_abandoned
        });
        if jobs.is_empty() {
            *is_watching = false;
            return;
        }
    };
    spawn_detached(watcher).inspect_err(|_| *is_watching() = false)
}
