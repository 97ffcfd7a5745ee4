//! The file that a command reads, as an ideal or as a system.
//!
//! The groups of options have no documentation comments, which would become the help of a command.

use std::path::{Path, PathBuf};

use clap::Args;

use super::exchange::Exchange;
use super::forming::Forming;
use crate::formats::{IdealFile, Source, Terminals, parse_number};
use crate::system::{Component, System};
use crate::{BigRational, Distribution, Error, ErrorKind, Result};

#[allow(missing_docs)]
#[derive(Args, Default)]
pub struct StatedFormat {
    /// Read the input as this, and recognise nothing: a format of `convert --to`; sage, cocoa5,
    /// oscar, magma, python, latex or sets; system, open-psa, graphml, edges or graph6. Without
    /// terminals, a command on ideals takes the edge ideal of the last three
    #[arg(long, value_name = "FORMAT")]
    from: Option<String>,
}

impl StatedFormat {
    pub(crate) fn name(&self) -> Option<&str> {
        self.from.as_deref()
    }

    /// The source, to be read in this format.
    pub fn given_to(&self, source: Source) -> Result<Source> {
        match &self.from {
            Some(name) => source.with_format(name),
            None => Ok(source),
        }
    }

    /// The ideal in a file that has no other options, or that of a system's lowest level.
    pub fn ideal(&self, path: &Path, out: &mut Exchange) -> Result<IdealFile> {
        ideal_of(&self.given_to(out.open(path)?)?, None, out)
    }
}

#[derive(Args)]
struct Input {
    /// An ideal, a system file, a fault tree or a network, in any format; `-` is standard input.
    /// An Open-PSA model may be in several files, and a network may come with a parts list
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    from: StatedFormat,
    /// The nodes that must be connected: `a,b,c`, or `all`. A name with a comma needs "quotes"
    #[arg(long, value_name = "NODES", help_heading = "Networks", allow_hyphen_values = true)]
    terminals: Option<Terminals>,
    /// The levels are the maximum flows between two terminals. An edge carries its `capacity`, or 1
    #[arg(long, help_heading = "Networks")]
    flow: bool,
    /// The time at which the components' laws are taken, in their unit [default for a fault tree:
    /// 8760 hours]
    #[arg(long, value_name = "T", allow_negative_numbers = true, value_parser = time)]
    mission_time: Option<f64>,
    #[command(flatten)]
    choice: TopChoice,
}

#[derive(Args, Default)]
pub(crate) struct TopChoice {
    /// The top event, if several gates are used by no other
    #[arg(long, value_name = "GATE", help_heading = "Fault trees")]
    top: Option<String>,
    /// A sequence of an event tree, in the place of a top event
    #[arg(long, value_name = "NAME", help_heading = "Fault trees", conflicts_with = "top")]
    sequence: Option<String>,
}

impl TopChoice {
    fn given_to(&self, source: Source, mission_time: Option<f64>) -> Source {
        let source = source.with_fault_tree_options(mission_time, self.top.as_deref());
        source.with_sequence(self.sequence.as_deref())
    }
}

#[derive(Args)]
pub(crate) struct ModelInput {
    /// The files of an Open-PSA model; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    from: StatedFormat,
    /// The time in hours at which the expressions are taken [default: 8760]
    #[arg(long, value_name = "T", allow_negative_numbers = true, value_parser = time)]
    mission_time: Option<f64>,
}

impl ModelInput {
    pub fn source(&self, choice: &TopChoice, out: &mut Exchange) -> Result<Source> {
        let source = self.from.given_to(out.open_all(&self.files)?)?;
        Ok(choice.given_to(source, self.mission_time))
    }
}

fn time(text: &str) -> std::result::Result<f64, &'static str> {
    text.parse().map_err(|_| "expected a bare number in the laws' unit, such as 8760 for a year")
}

impl Input {
    fn source(&self, out: &mut Exchange) -> Result<Source> {
        self.given_to(out.open_all(&self.files)?)
    }

    /// The source, to be read with these options.
    fn given_to(&self, source: Source) -> Result<Source> {
        let source = self.from.given_to(source)?;
        let source = self.choice.given_to(source, self.mission_time).with_flow(self.flow);
        Ok(match &self.terminals {
            Some(terminals) => source.with_terminals(terminals.clone()),
            None => source,
        })
    }
}

const TIME_OF_AN_IDEAL: &str = "Only to read a fault tree at this time; its ideal is the same";

#[derive(Args)]
#[command(next_help_heading = None)]
#[command(mut_arg("mission_time", |option| option.help(TIME_OF_AN_IDEAL)))]
pub(crate) struct IdealInput {
    /// Of a system, take the ideal of this level [default: the lowest above failure]
    #[arg(long, value_parser = parse_number)]
    level: Option<BigRational>,
    #[command(flatten)]
    forming: Forming,
    #[command(flatten)]
    input: Input,
}

impl IdealInput {
    pub fn for_each(
        &self,
        run: impl Fn(IdealFile, &mut Exchange) -> Result<()> + Sync,
        out: &mut Exchange,
    ) -> Result<()> {
        let read = |source, out: &mut Exchange| {
            ideal_of(&self.input.given_to(source)?, self.level.as_ref(), out)
        };
        let opened = self.forming.open(&self.input.files, self.input.from.name(), out)?;
        self.forming.for_each(opened, read, run, out)
    }
}

const IDEAL_OF_IMPLICANTS: &str = "the ideal is that of the prime implicants of the top event, \
    with a variable for each event and then one for the negation of each";

/// The ideal in a source, or that of a system's level, by default the lowest.
pub fn ideal_of(
    source: &Source,
    level: Option<&BigRational>,
    out: &mut Exchange,
) -> Result<IdealFile> {
    let budget = out.budget;
    if source.is_system() {
        let advise = |error: Error| match source.edge_format() {
            Some(format) if error.kind() == ErrorKind::Input => {
                Error::input(format!("{error}\nfor the graph's edge ideal, give --from {format}"))
            }
            _ => error,
        };
        let system =
            out.frontend.share(source.system(budget).map_err(advise)?, source.text().len());
        out.notes(system.notes());
        out.notes(system.non_coherent().map(|_| IDEAL_OF_IMPLICANTS));
        return Ok(system.level(level, budget)?.ideal(budget)?.into());
    }
    let file = source.ideal(budget)?;
    out.notes(&file.notes);
    if level.is_some() {
        // An ideal is a system with one level, and this refuses any other.
        System::from_ideal(file.ideal.clone()).level(level, budget)?;
    }
    Ok(file)
}

/// The ideal in the file after `--to`. The options that a reader may ask for are the first file's.
pub(crate) fn target_ideal(path: &Path, out: &mut Exchange) -> Result<IdealFile> {
    let advise = |error: Error| {
        let message = error.to_string();
        if !["--from", "--terminals"].iter().any(|option| message.contains(option)) {
            return error;
        }
        let advice = "the file after --to takes no options; give them to \
                      `depolarize convert`, and name the file that it writes";
        Error::new(error.kind(), format!("{message}\n{advice}"))
    };
    StatedFormat::default().ideal(path, out).map_err(advise)
}

#[derive(Args)]
pub(crate) struct SystemInput {
    /// Probabilities for every component: that it works (0.9), or of each state (0.1,0.2,0.7).
    /// Repeat the option to give each component its own. In an edge list or GraphML, only for the
    /// edges that have none
    #[arg(short, long, value_name = "P", value_parser = distribution, allow_hyphen_values = true)]
    probabilities: Vec<Distribution>,
    #[command(flatten)]
    input: Input,
}

fn distribution(text: &str) -> Result<Distribution> {
    Distribution::parse(text.split(','))
}

impl SystemInput {
    /// The system with the probabilities that the file and the options give, if any.
    pub fn as_given(&self, out: &mut Exchange) -> Result<System> {
        let system = self.read(out)?;
        out.notes(system.notes());
        Ok(system)
    }

    /// The same, for a question that chooses its own times.
    pub fn over_time(&self, out: &mut Exchange) -> Result<System> {
        let system = self.read(out)?;
        out.notes(system.lasting_notes());
        Ok(system)
    }

    /// The system, for a question whose answer depends on no probabilities.
    pub fn structure(&self, out: &mut Exchange) -> Result<System> {
        if !self.probabilities.is_empty() {
            out.note("-p only gives the number of states: this result depends on no probabilities");
        }
        let system = self.as_given(out)?;
        if self.mission_time().is_some() && system.has_laws() {
            out.note("the mission time is not used: this result depends on no probabilities");
        }
        Ok(system)
    }

    pub fn mission_time(&self) -> Option<f64> {
        self.input.mission_time
    }

    fn read(&self, out: &mut Exchange) -> Result<System> {
        let source = self.input.source(out)?;
        let mut system = source.system(out.budget)?;
        if !self.probabilities.is_empty() && source.is_graph() {
            system = self.fill_in(system, out)?;
        } else if !self.probabilities.is_empty() {
            let has_own = |it: &Component| it.distribution().is_some() || it.has_law();
            if system.components().iter().any(has_own) {
                out.note(
                    "-p replaces the file's probabilities; \
                     a single number is the chance that a component works",
                );
            }
            system = system.with_distributions(&self.probabilities)?;
        }
        Ok(out.frontend.share(system, source.text().len()))
    }

    /// Gives the probabilities of -p to the edges that have none.
    fn fill_in(&self, system: System, out: &mut Exchange) -> Result<System> {
        let lacking = system.components().iter().filter(|it| it.lacks_probabilities()).count();
        if lacking == 0 {
            out.note("-p is not used, as every edge has its probability or its law in the file");
            return Ok(system);
        }
        let given = self.probabilities.len();
        if given != 1 && given != lacking {
            return Err(Error::input(format!(
                "-p is given {given} times, but the edges without a probability number {lacking}"
            )));
        }
        system.with_missing_distributions(&self.probabilities)
    }
}
