//! The `depolarize` command: arguments and printing, over the library.

mod allocator;
mod arguments;
mod check;
mod ideals;
mod input;
mod output;
mod resolutions;
mod systems;
mod table;
mod theory;
mod watch;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use depolarize::{Budget, ErrorKind, Result};

use arguments::{Arguments, Command};
use output::Output;

/// The exit statuses other than success.
const NO: u8 = 1;
const BAD_INPUT: u8 = 2;
const LIMIT_REACHED: u8 = 3;
const BUG: u8 = 70;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let budget = arguments.limits.budget();
    watch::start(&budget, arguments.limits.time_limit);
    let outcome = Output::new(arguments.output.as_deref(), arguments.json).and_then(|mut out| {
        let is_yes = run(&arguments.command, &mut out, &budget)?;
        out.finish().map(|()| is_yes)
    });
    watch::hide_progress();
    match outcome {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(NO),
        Err(error) => {
            output::tell(format_args!("error: {error}"));
            ExitCode::from(match error.kind() {
                _ if error.is_limit() => LIMIT_REACHED,
                ErrorKind::Internal => BUG,
                _ => BAD_INPUT,
            })
        }
    }
}

/// Runs a command, and returns false if its answer is no.
fn run(command: &Command, out: &mut Output, budget: &Budget) -> Result<bool> {
    match command {
        Command::Copolar(command) => return command.run(out, budget),
        Command::Realize(command) => return command.run(out, budget),
        Command::QuasiStable(command) => return command.run(out, budget),
        Command::LcmLattice(command) => return command.run(out, budget),
        Command::Reduce(command) => return command.run(out, budget),
        Command::Check(command) => return command.run(out, budget),
        Command::Polarize(command) => command.run(out, budget)?,
        Command::Poset(command) => command.run(out, budget)?,
        Command::Refinement(command) => command.run(out, budget)?,
        Command::Hilbert(command) => command.run(out, budget)?,
        Command::Betti(command) => command.run(out, budget)?,
        Command::Invariants(command) => command.run(out, budget)?,
        Command::Resolution(command) => command.run(out, budget)?,
        Command::Tree(command) => command.run(out, budget)?,
        Command::Dual(command) => command.run(out, budget)?,
        Command::Convert(command) => command.run(out, budget)?,
        Command::Reliability(command) => command.run(out, budget)?,
        Command::Bounds(command) => command.run(out, budget)?,
        Command::Paths(command) => command.run(false, out, budget)?,
        Command::Cuts(command) => command.run(true, out, budget)?,
        Command::Importance(command) => command.run(out, budget)?,
        Command::Signature(command) => command.run(out, budget)?,
        Command::Plot(command) => command.run(out, budget)?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "depolarize", &mut script);
            out.write_all(&script)?;
        }
    }
    Ok(true)
}
