//! The file that a command reads, as an ideal or as a system.

use std::path::{Path, PathBuf};

use clap::Args;
use depolarize::formats::{IdealFile, Source, Terminals, parse_number};
use depolarize::questions::systems::LevelValue;
use depolarize::system::{Component, System};
use depolarize::{BigRational, Budget, Distribution, Error, MonomialIdeal, Result};

use crate::output::usage;
use crate::watch::note;

#[derive(Args)]
pub struct Input {
    /// An ideal, a system file, a fault tree or a network, in any format; `-` is standard input.
    /// An Open-PSA model may be in several files, and a network may come with a parts list
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    from: StatedFormat,
    /// A level of the system [default: all for reliability, bounds and plot; else the lowest above failure]
    #[arg(long, value_parser = parse_number)]
    pub level: Option<BigRational>,
    /// The nodes that must be connected: `a,b,c`, or `all`. A name with a comma needs "quotes"
    #[arg(long, value_name = "NODES", help_heading = "Networks", allow_hyphen_values = true)]
    terminals: Option<Terminals>,
    #[command(flatten)]
    pub tree: TreeOptions,
}

#[derive(Args, Clone, Default)]
pub struct StatedFormat {
    /// Read the input as this, and recognise nothing: a format of `convert --to`; sage, cocoa5,
    /// oscar, magma, python, latex or sets; system, open-psa, graphml or edges
    #[arg(long, value_name = "FORMAT")]
    from: Option<String>,
}

impl StatedFormat {
    pub fn given_to(&self, source: Source) -> Result<Source> {
        match &self.from {
            Some(name) => source.with_format(name),
            None => Ok(source),
        }
    }
}

fn time(text: &str) -> std::result::Result<f64, &'static str> {
    text.parse().map_err(|_| "expected a bare number in the laws' unit, such as 8760 for a year")
}

#[derive(Args, Default)]
pub struct TreeOptions {
    /// The time at which the components' laws are taken, in their unit [default for a fault tree:
    /// 8760 hours]
    #[arg(long, value_name = "T", allow_negative_numbers = true, value_parser = time)]
    mission_time: Option<f64>,
    /// The top event, if several gates are used by no other
    #[arg(long, value_name = "GATE", help_heading = "Fault trees")]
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

/// The ideal in the file after `--to`. The options that a reader may ask for are the first file's.
pub fn target_ideal(path: &Path, budget: &Budget) -> Result<MonomialIdeal> {
    let advise = |error: Error| {
        let message = error.to_string();
        if !["--from", "--terminals"].iter().any(|option| message.contains(option)) {
            return error;
        }
        let advice = "the file after --to takes no options; give them to \
                      `depolarize convert`, and name the file that it writes";
        Error::new(error.kind(), format!("{message}\n{advice}"))
    };
    Ok(Input::plain(path, &StatedFormat::default()).ideal(budget).map_err(advise)?.ideal)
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
    /// A file that has no options for systems.
    pub fn plain(file: &Path, from: &StatedFormat) -> Self {
        let files = vec![file.to_owned()];
        Self {
            files,
            from: from.clone(),
            level: None,
            terminals: None,
            tree: TreeOptions::default(),
        }
    }

    fn source(&self, budget: &Budget) -> Result<Source> {
        let sources = self.files.iter().map(|file| source(file, &self.tree, budget));
        let source = Source::joined(sources.collect::<Result<Vec<_>>>()?)?;
        let source = self.from.given_to(source)?;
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
        let system = self.read(budget)?;
        tell_notes(system.notes());
        Ok(system)
    }

    /// The same, for a question that chooses its own times.
    pub fn over_time(&self, budget: &Budget) -> Result<System> {
        let system = self.read(budget)?;
        tell_notes(&system.lasting_notes());
        Ok(system)
    }

    pub fn mission_time(&self) -> Option<f64> {
        self.input.tree.mission_time
    }

    fn read(&self, budget: &Budget) -> Result<System> {
        let source = self.input.source(budget)?;
        let mut system = source.system(budget)?;
        if !self.probabilities.is_empty() && source.is_graph() {
            system = self.fill_in(system)?;
        } else if !self.probabilities.is_empty() {
            let has_own = |it: &Component| it.distribution().is_some() || it.has_law();
            if system.components().iter().any(has_own) {
                note(
                    "-p replaces the file's probabilities; \
                     a single number is the chance that a component works",
                );
            }
            system = system.with_distributions(&self.probabilities)?;
        }
        Ok(system)
    }

    /// Gives the probabilities of -p to the edges that have none.
    fn fill_in(&self, system: System) -> Result<System> {
        let lacking = system.components().iter().filter(|it| it.lacks_probabilities()).count();
        if lacking == 0 {
            note("-p is not used, as every edge has its probability or its law in the file");
            return Ok(system);
        }
        let given = self.probabilities.len();
        if given != 1 && given != lacking {
            return Err(usage(format!(
                "-p is given {given} times, but the edges without a probability number {lacking}"
            )));
        }
        system.with_missing_distributions(&self.probabilities)
    }

    /// The system, for a question that needs every component's probabilities.
    pub fn system(&self, budget: &Budget) -> Result<System> {
        let system = self.as_given(budget)?;
        match system.components().iter().find(|component| component.distribution().is_none()) {
            Some(component) if component.has_law() => Err(usage(format!(
                "the probabilities of `{}` depend on the time; give it with --mission-time T",
                component.name()
            ))),
            Some(component) => {
                let name = component.name();
                Err(usage(match component.cause_of_lack() {
                    Some(cause) => format!("`{name}` has no probabilities: {cause}"),
                    None => format!(
                        "`{name}` has no probabilities; give them with -p 0.9 or -p 0.1,0.2,0.7"
                    ),
                }))
            }
            None => Ok(system),
        }
    }

    /// The system, for a question whose answer depends on no probabilities.
    pub fn structure(&self, budget: &Budget) -> Result<System> {
        if !self.probabilities.is_empty() {
            note("-p only gives the number of states: this result depends on no probabilities");
        }
        let system = self.as_given(budget)?;
        if self.mission_time().is_some() && system.has_laws() {
            note("the mission time is not used: this result depends on no probabilities");
        }
        Ok(system)
    }

    pub fn level(&self) -> Option<LevelValue> {
        self.input.level.clone().map(LevelValue)
    }
}
