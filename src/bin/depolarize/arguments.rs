//! The commands, and the options that they share.

use std::path::PathBuf;
use std::time::Duration;

use clap::error::ErrorKind;
use clap::{Arg, Args, CommandFactory, Parser, Subcommand};
use depolarize::Budget;

use crate::{check, decompose, ideals, overview, resolutions, systems, theory};

const MEBIBYTE: u64 = 1 << 20;

/// Exact answers about monomial ideals, and about the reliability of multi-state systems.
#[derive(Parser)]
#[command(
    name = "depolarize",
    version,
    max_term_width = 100,
    after_help = "Example:\n  echo 'x*y, x*z, y^2, y*z, z*t' | depolarize reduce -\n\n\
        `depolarize COMMAND --help` has the command's options and an example.\n\
        Exit status: 0 done or yes, 1 the answer is no, 2 bad input or usage, 3 a limit was reached."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print JSON
    #[arg(long, global = true, help_heading = "Output")]
    pub json: bool,
    /// Write to a file, as `>` does, but only once the result is complete
    #[arg(short, long, global = true, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub limits: Limits,
}

impl Arguments {
    /// Exits with the help or an error if they ask for no work.
    pub fn of_this_process() -> Self {
        Self::try_parse().unwrap_or_else(|outcome| {
            // The overview is laid out only on request, to keep every other start quick.
            if matches!(
                outcome.kind(),
                ErrorKind::DisplayHelp | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand
            ) {
                overview::grouped(Self::command()).get_matches();
            }
            outcome.exit()
        })
    }
}

/// How this process's command gives the format that a file's extension promises.
pub fn advice_on_extension(extension: &str) -> Option<String> {
    let extension = extension.to_lowercase();
    let takes = |option: &str, value: Option<&str>| {
        let name = Arguments::command().get_matches().subcommand_name().map(str::to_owned);
        let mut program = Arguments::command();
        program.build();
        let command = name.and_then(|name| program.find_subcommand(name));
        let found = command.and_then(|it| it.get_arguments().find(|arg| arg.get_id() == option));
        let allows =
            |arg: &Arg, value| arg.get_possible_values().iter().any(|it| it.get_name() == value);
        found.is_some_and(|arg| value.is_none_or(|value| allows(arg, value)))
    };
    let advice = match &*extension {
        "json" => "--json gives JSON".to_owned(),
        "csv" if takes("csv", None) => "--csv gives CSV".to_owned(),
        "csv" => "this command has no --csv, but --json gives its numbers".to_owned(),
        "svg" | "dot" if takes("picture", Some(&extension)) => {
            format!("--picture {extension} gives a picture")
        }
        "svg" => "`depolarize plot` draws a system's curves as SVG".to_owned(),
        _ => return None,
    };
    Some(format!("the file ends in .{extension}, but is plain text; {advice}"))
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub struct Limits {
    /// Stop after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// Stop at this much memory [default: half of the machine's]
    #[arg(long, global = true, value_name = "MIB")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    memory_limit: Option<u64>,
    /// Compute on at most this many threads [default: all cores]
    #[arg(long, global = true, value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    threads: Option<u32>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    const EXPECTED: &str = "expected a number of seconds";
    let seconds = text.parse().map_err(|_| EXPECTED)?;
    Duration::try_from_secs_f64(seconds).map_err(|_| EXPECTED)
}

impl Limits {
    pub fn budget(&self) -> Budget {
        let bytes = self.memory_limit.map(|mebibytes| mebibytes.saturating_mul(MEBIBYTE));
        let threads = self.threads.map(|threads| threads as usize);
        Budget::with_limits(self.time_limit, bytes, threads)
    }
}

macro_rules! example {
    ($line:literal) => {
        concat!("Example:\n  depolarize ", $line)
    };
}

#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// The polarization of an ideal
    #[command(after_help = example!("polarize examples/paper.m2"))]
    Polarize(ideals::Polarize),
    /// The support poset, its width and a largest antichain
    #[command(after_help = example!("poset examples/paper.m2 --picture dot"))]
    Poset(theory::Poset),
    /// A depolarization with the fewest variables; or all, or a given one
    #[command(after_help = example!("reduce examples/squarefree.m2 --all --distinct"))]
    Reduce(theory::Reduce),
    /// All depolarizations, ordered by refinement
    #[command(after_help = example!("refinement examples/squarefree.m2 --picture svg"))]
    Refinement(theory::Refinement),
    /// Whether two ideals have the same polarization, with the bijection
    #[command(after_help = example!("copolar examples/paper.m2 examples/paper-table.toml"))]
    Copolar(theory::Copolar),
    /// An ideal with a given support poset
    #[command(after_help = example!("realize --chains 3,2,1"))]
    Realize(theory::Realize),
    /// Whether an ideal, or a depolarization of it, is quasi-stable; and its Pommaret basis
    #[command(after_help = example!("quasi-stable examples/nine-variables.m2 --search"))]
    QuasiStable(theory::QuasiStable),
    /// The lcm lattice, and its isomorphism with that of a copolar ideal
    #[command(after_help = example!("lcm-lattice examples/paper.m2 --picture dot"))]
    LcmLattice(theory::Lattice),
    /// The numerator of the Hilbert series of R/I
    #[command(after_help = example!("hilbert examples/paper.m2 --multigraded"))]
    Hilbert(ideals::Hilbert),
    /// The Betti numbers of R/I
    #[command(after_help = example!("betti examples/paper.m2 --characteristic 2"))]
    Betti(resolutions::Betti),
    /// The height, dimension, degree, projective dimension and regularity of R/I
    #[command(after_help = example!("invariants examples/nine-variables.m2"))]
    Invariants(resolutions::Invariants),
    /// A free resolution of R/I, with its differentials
    #[command(after_help = example!("resolution examples/paper.m2 --depolarize"))]
    Resolution(resolutions::Resolution),
    /// A Mayer-Vietoris tree
    #[command(after_help = example!("tree examples/paper.m2 --pivot last"))]
    Tree(resolutions::Tree),
    /// The Alexander dual, or the facets of the Stanley-Reisner complex
    #[command(after_help = example!("dual examples/squarefree.m2 --facets"))]
    Dual(ideals::Dual),
    /// The irreducible or primary components, or the associated or minimal primes
    #[command(after_help = example!("decompose examples/paper.m2 --primary"))]
    Decompose(decompose::Decompose),
    /// The reliability of each level of a system
    #[command(after_help = example!("reliability examples/paper-k-out-of-3.toml --exact"))]
    Reliability(systems::Reliability),
    /// The availability of each level, with repairs: at a mission time, or in the long run
    #[command(after_help = example!("availability examples/cooling.toml"))]
    Availability(systems::Availability),
    /// The mean time until the system falls below each level, with nothing repaired
    #[command(after_help = example!("mttf examples/cooling.toml"))]
    Mttf(systems::Mttf),
    /// Bounds on the reliability, from truncated resolutions and from single paths and cuts
    #[command(after_help = example!("bounds examples/paper-table.toml --depth 2"))]
    Bounds(systems::Bounds),
    /// The minimal paths of a level
    #[command(after_help = example!("paths examples/formula.toml --level 2"))]
    Paths(systems::Sets),
    /// The minimal cuts of a level, which for a fault tree are its minimal cut sets
    #[command(after_help = example!("cuts examples/fault-tree.xml --max-order 2"))]
    Cuts(systems::Sets),
    /// How much each state of each component matters to a level
    #[command(after_help = example!("importance examples/bridge.toml --csv"))]
    Importance(systems::Importance),
    /// The signature or the survival signature of a level
    #[command(after_help = example!("signature examples/bridge.toml --survival"))]
    Signature(systems::Signature),
    /// The curves of all levels, over time or against one probability, as SVG or CSV
    #[command(after_help = example!("plot examples/cooling.toml --mission-time 8760 -o curves.svg"))]
    Plot(systems::Plot),
    /// An ideal, or the ideal of a system's level, in another format
    #[command(after_help = example!("convert examples/bridge.toml --level 2 --to 4ti2"))]
    Convert(ideals::Convert),
    /// Compare results with Macaulay2, which the variable M2 may name
    #[command(after_help = example!("check --random 20 --seed 1"))]
    Check(check::Check),
    /// A completion script for a shell
    #[command(after_help = example!("completions bash"))]
    Completions { shell: clap_complete::Shell },
}
