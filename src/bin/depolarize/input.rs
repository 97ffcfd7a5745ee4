//! The file that a command reads, as an ideal or as a system.

use std::path::{Path, PathBuf};

use clap::Args;
use depolarize::formats::{IdealFile, Source, Terminals, parse_number};
use depolarize::questions::systems::LevelValue;
use depolarize::system::{Component, System};
use depolarize::{BigRational, Budget, Distribution, Result};

use crate::output::usage;
use crate::watch::note;

#[derive(Args)]
pub struct Input {
    /// An ideal, a system file, a fault tree or a network, in any format; `-` is standard input
    pub file: PathBuf,
    /// A level of the system [default: all for reliability, bounds and plot; else the lowest above failure]
    #[arg(long, value_parser = parse_number)]
    pub level: Option<BigRational>,
    /// The nodes that must be connected: `a,b,c`, or `all`. A name with a comma needs "quotes"
    #[arg(long, value_name = "NODES", help_heading = "Networks", allow_hyphen_values = true)]
    terminals: Option<Terminals>,
    #[command(flatten)]
    pub tree: TreeOptions,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Fault trees")]
pub struct TreeOptions {
    /// The mission time for exponential rates [default: 8760]
    #[arg(long, value_name = "HOURS")]
    mission_time: Option<f64>,
    /// The top event, if several gates are used by no other
    #[arg(long, value_name = "GATE")]
    top: Option<String>,
}

#[derive(Args)]
pub struct SystemInput {
    /// Probabilities for every component: that it works (0.9), or of each state (0.1,0.2,0.7).
    /// Repeat the option to give each component its own. In an edge list or GraphML, only for the
    /// edges that have none
    #[arg(short, long, value_name = "P", value_parser = distribution, allow_hyphen_values = true)]
    probabilities: Vec<Distribution>,
    #[command(flatten)]
    pub input: Input,
}

fn distribution(text: &str) -> Result<Distribution> {
    Distribution::parse(text.split(','))
}

pub fn source(path: &Path, options: &TreeOptions, budget: &Budget) -> Result<Source> {
    let source = if path == Path::new("-") {
        Source::from_reader(std::io::stdin(), "standard input", budget)
    } else {
        Source::from_path(path, budget)
    }?;
    Ok(source.with_fault_tree_options(options.mission_time, options.top.as_deref()))
}

pub fn tell_notes(notes: &[String]) {
    notes.iter().for_each(note);
}

/// For a result that is in the standard grading, whatever the file's.
pub fn note_unused_grading(file: &IdealFile) {
    if file.grading.is_some() {
        note("the degrees of the variables were not used: the result is in the standard grading");
    }
}

impl Input {
    /// A further file of a command, which has no options of its own.
    pub fn plain(file: &Path) -> Self {
        Self { file: file.to_owned(), level: None, terminals: None, tree: TreeOptions::default() }
    }

    fn source(&self, budget: &Budget) -> Result<Source> {
        let source = source(&self.file, &self.tree, budget)?;
        Ok(match &self.terminals {
            Some(terminals) => source.with_terminals(terminals.clone()),
            None => source,
        })
    }

    /// The ideal in the file, or that of a system's level.
    pub fn ideal(&self, budget: &Budget) -> Result<IdealFile> {
        let source = self.source(budget)?;
        if !source.is_system() {
            let file = source.ideal(budget)?;
            tell_notes(&file.notes);
            if let Some(level) = &self.level {
                // An ideal is a system with one level, and this refuses any other.
                System::from_ideal(file.ideal.clone()).level(Some(level), budget)?;
            }
            return Ok(file);
        }
        let system = source.system(budget)?;
        tell_notes(system.notes());
        Ok(system.level(self.level.as_ref(), budget)?.ideal(budget)?.into())
    }
}

impl SystemInput {
    /// The system with the probabilities that the file and the options give, if any.
    pub fn as_given(&self, budget: &Budget) -> Result<System> {
        let source = self.input.source(budget)?;
        let mut system = source.system(budget)?;
        if !self.probabilities.is_empty() && source.is_graph() {
            system = self.fill_in(system)?;
        } else if !self.probabilities.is_empty() {
            if system.components().iter().any(|component| component.distribution().is_some()) {
                note(
                    "-p replaces the file's probabilities; \
                     a single number is the chance that a component works",
                );
            }
            system = system.with_distributions(&self.probabilities)?;
        }
        tell_notes(system.notes());
        Ok(system)
    }

    /// Gives the probabilities of -p to the edges that have none.
    fn fill_in(&self, system: System) -> Result<System> {
        let own = || system.components().iter().map(Component::distribution);
        let lacking = own().filter(Option::is_none).count();
        if lacking == 0 {
            note("-p is not used, as every edge has its probability in the file");
            return Ok(system);
        }
        let given = self.probabilities.len();
        if given != 1 && given != lacking {
            return Err(usage(format!(
                "-p is given {given} times, but the edges without a probability number {lacking}"
            )));
        }
        let mut fillers = self.probabilities.iter().cycle();
        let distributions: Vec<Distribution> =
            own().filter_map(|own| own.or_else(|| fillers.next())).cloned().collect();
        system.with_distributions(&distributions)
    }

    /// The system, for a question that needs every component's probabilities.
    pub fn system(&self, budget: &Budget) -> Result<System> {
        let system = self.as_given(budget)?;
        match system.components().iter().find(|component| component.distribution().is_none()) {
            Some(component) => Err(usage(format!(
                "`{}` has no probabilities; give them with -p 0.9 or -p 0.1,0.2,0.7",
                component.name()
            ))),
            None => Ok(system),
        }
    }

    /// The system, for a question whose answer depends on no probabilities.
    pub fn structure(&self, budget: &Budget) -> Result<System> {
        if !self.probabilities.is_empty() {
            note("-p only gives the number of states: this result depends on no probabilities");
        }
        self.as_given(budget)
    }

    pub fn level(&self) -> Option<LevelValue> {
        self.input.level.clone().map(LevelValue)
    }
}
