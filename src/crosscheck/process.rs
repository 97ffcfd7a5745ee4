//! Runs Macaulay2 on a list of expressions, with a time limit.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::{Budget, Error, ErrorKind, Result};

/// How long one process may take when the budget has no time limit.
const DEFAULT_LIMIT: Duration = Duration::from_secs(600);
const POLL: Duration = Duration::from_millis(10);
/// Sets answers apart from whatever else Macaulay2 prints.
const MARK: &str = "answer: ";

/// Ends the process on every way out.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

/// The value of each expression, which must be a string of one line.
pub(super) fn ask(
    prelude: &str,
    expressions: impl ExactSizeIterator<Item = String>,
    budget: &Budget,
) -> Result<Vec<String>> {
    let (directory, count) = (tempfile::tempdir()?, expressions.len());
    let [script, output, errors] =
        ["check.m2", "output", "errors"].map(|name| directory.path().join(name));
    let mut text = BufWriter::new(File::create(&script)?);
    writeln!(text, "{prelude}")?;
    expressions
        .into_iter()
        .try_for_each(|expression| writeln!(text, "<< \"{MARK}\" << ({expression}) << endl;"))?;
    text.flush()?;
    let program =
        std::env::var_os("M2").filter(|program| !program.is_empty()).unwrap_or_else(|| "M2".into());
    let mut command = Command::new(&program);
    command
        .arg("--script")
        .arg(&script)
        .stdin(Stdio::null())
        .stdout(File::create(&output)?)
        .stderr(File::create(&errors)?);
    let missing = |error| {
        Error::new(
            ErrorKind::Io,
            format!(
                "cannot run {}: {error}; install Macaulay2, or set M2 to its path",
                program.display()
            ),
        )
    };
    let (mut running, start) = (Running(command.spawn().map_err(missing)?), Instant::now());
    let status = loop {
        if let Some(status) = running.0.try_wait()? {
            break status;
        }
        budget.check().map_err(|error| error.within("waiting for Macaulay2"))?;
        if budget.time_left().is_none() && start.elapsed() > DEFAULT_LIMIT {
            return Err(Error::new(
                ErrorKind::TimeLimit,
                format!(
                    "Macaulay2 took over {} s; set a longer time limit",
                    DEFAULT_LIMIT.as_secs()
                ),
            ));
        }
        std::thread::sleep(POLL);
    };
    let read = |path| std::fs::read(path).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    let answers: Vec<String> = read(&output)?
        .lines()
        .filter_map(|line| line.strip_prefix(MARK))
        .map(str::to_owned)
        .collect();
    if !status.success() || answers.len() != count {
        let errors = read(&errors)?;
        let cause = errors
            .lines()
            .find(|line| line.contains("error"))
            .or(errors.lines().next())
            .unwrap_or("it gave no reason");
        return Err(Error::new(
            ErrorKind::Io,
            format!(
                "Macaulay2 ended ({status}) after {} of {count} answers: {cause}",
                answers.len()
            ),
        ));
    }
    Ok(answers)
}
