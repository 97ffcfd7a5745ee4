//! A thread that shows progress on a terminal, and keeps the time limit while input is awaited.

use std::io::IsTerminal;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use depolarize::Budget;
use indicatif::{HumanBytes, ProgressBar};

/// Work that ends sooner than this shows no progress.
const QUIET: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(120);
/// How long after the time limit the computation has to end by itself.
const GRACE: Duration = Duration::from_millis(700);

struct Progress {
    spinner: Option<ProgressBar>,
    stage: String,
    is_hidden: bool,
}

static PROGRESS: Mutex<Progress> =
    Mutex::new(Progress { spinner: None, stage: String::new(), is_hidden: false });

fn progress() -> std::sync::MutexGuard<'static, Progress> {
    PROGRESS.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn start(budget: &Budget, time_limit: Option<Duration>) {
    let (budget, start, is_terminal) =
        (budget.clone(), Instant::now(), std::io::stderr().is_terminal());
    let watch = move || loop {
        std::thread::sleep(TICK);
        if let Some(limit) =
            time_limit.filter(|&limit| start.elapsed().saturating_sub(GRACE) > limit)
        {
            hide_progress();
            crate::output::tell(format_args!(
                "error: the time limit of {} s was reached",
                limit.as_secs_f64()
            ));
            std::process::exit(crate::LIMIT_REACHED.into());
        }
        let mut progress = progress();
        if is_terminal && !progress.is_hidden && start.elapsed() > QUIET {
            let message = format!(
                "working: {} s, {}{}",
                start.elapsed().as_secs(),
                HumanBytes(budget.memory_used()),
                progress.stage
            );
            progress.spinner.get_or_insert_with(ProgressBar::new_spinner).set_message(message);
        }
    };
    if is_terminal || time_limit.is_some() {
        // Without this thread the command still works, so a failure to start it is no error.
        _ = std::thread::Builder::new().stack_size(1 << 18).spawn(watch);
    }
}

pub fn set_stage(stage: &str) {
    progress().stage = format!(", {stage}");
}

/// Clears the progress line, which comes back at the next tick.
pub fn clear_progress() {
    progress().spinner.take().inspect(|spinner| spinner.finish_and_clear());
}

pub fn hide_progress() {
    progress().is_hidden = true;
    clear_progress();
}
