//! The `depolarize` command: arguments and printing, over the library.

mod allocator;
mod arguments;
mod check;
mod decompose;
mod destination;
mod ideals;
mod input;
mod output;
mod overview;
mod process;
mod resolutions;
mod systems;
mod table;
mod theory;
mod watch;

use std::io::Write;
use std::process::ExitCode;

use clap::CommandFactory;
use depolarize::questions::systems::SetKind;
use depolarize::{Budget, ErrorKind, Result};

use arguments::{Arguments, Command};
use output::Output;

fn main() -> ExitCode {
    let arguments = Arguments::of_this_process();
    let budget = arguments.limits.budget();
    watch::start(&budget, arguments.limits.time_limit);
    let answer_is_no = answer(&arguments, &budget);
    watch::hide_progress();
    match answer_is_no {
        Ok(false) => ExitCode::SUCCESS,
        Ok(true) => ExitCode::from(process::NO),
        Err(error) => {
            watch::tell(format_args!("error: {error}"));
            ExitCode::from(match error.kind() {
                _ if error.is_limit() => process::LIMIT_REACHED,
                ErrorKind::Internal => process::BUG,
                _ => process::BAD_INPUT,
            })
        }
    }
}

/// Runs the command and delivers its output. Returns whether the answer is no.
fn answer(arguments: &Arguments, budget: &Budget) -> Result<bool> {
    let mut out = Output::new(arguments.output.as_deref(), arguments.json)?;
    let work = run(&arguments.command, &mut out, budget);
    out.finish(work)?;
    if out.is_plain()
        && !matches!(arguments.command, Command::Convert(_))
        && let Some(advice) = out.extension().and_then(arguments::advice_on_extension)
    {
        watch::note(advice);
    }
    Ok(out.answer_is_no)
}

fn run(command: &Command, out: &mut Output, budget: &Budget) -> Result<()> {
    match command {
        Command::Polarize(command) => command.run(out, budget),
        Command::Poset(command) => command.run(out, budget),
        Command::Reduce(command) => command.run(out, budget),
        Command::Refinement(command) => command.run(out, budget),
        Command::Copolar(command) => command.run(out, budget),
        Command::Realize(command) => command.run(out, budget),
        Command::QuasiStable(command) => command.run(out, budget),
        Command::LcmLattice(command) => command.run(out, budget),
        Command::Hilbert(command) => command.run(out, budget),
        Command::Betti(command) => command.run(out, budget),
        Command::Invariants(command) => command.run(out, budget),
        Command::Resolution(command) => command.run(out, budget),
        Command::Tree(command) => command.run(out, budget),
        Command::Dual(command) => command.run(out, budget),
        Command::Decompose(command) => command.run(out, budget),
        Command::Reliability(command) => command.run(out, budget),
        Command::Availability(command) => command.run(out, budget),
        Command::Mttf(command) => command.run(out, budget),
        Command::Bounds(command) => command.run(out, budget),
        Command::Importance(command) => command.run(out, budget),
        Command::Signature(command) => command.run(out, budget),
        Command::Plot(command) => command.run(out, budget),
        Command::Convert(command) => command.run(out, budget),
        Command::Check(command) => command.run(out, budget),
        Command::Paths(command) => command.run(SetKind::Paths, out, budget),
        Command::Cuts(command) => command.run(SetKind::Cuts, out, budget),
        Command::Completions { shell } => {
            out.decline_json("a shell script");
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "depolarize", &mut script);
            Ok(out.write_all(&script)?)
        }
    }
}
