//! How a request says which system it is about.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::inputs::{PrintedIdeal, in_users_words};
use crate::base::rational::parse_rational;
use crate::formats::{Snapshot, Source, Terminals, without_location};
use crate::questions::Real;
use crate::questions::cache::{self, Key};
use crate::questions::probabilities::Probabilities;
use crate::resolution::Characteristic;
use crate::system::{Link, System};
use crate::{Budget, Distribution, Error, Result};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SystemReference {
    origin: Origin,
    /// In place of the system's own.
    probabilities: Option<Probabilities>,
    /// At which the components' laws are taken.
    mission_time: Option<Real>,
    /// Whether the repairs count, at that time or else in the long run.
    #[serde(default)]
    availability: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
pub(super) enum Origin {
    /// That of a system which was described before.
    Key(Key),
    /// The JSON of a [`Description`]. The system is kept.
    Description(Box<RawValue>),
    /// An ideal that is asked one question, and is not kept.
    Ideal { ideal: PrintedIdeal, characteristic: u64 },
}

/// All that a system is made from. Reading it opens no file.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
enum Description {
    Paths {
        ideal: PrintedIdeal,
        probabilities: Probabilities,
    },
    Graph(Graph),
    /// A system file in JSON, which one of the package's constructors wrote.
    Text(Box<RawValue>),
    Snapshot {
        files: Snapshot,
        options: FileOptions,
    },
}

/// A graph of the package Graphs, with its vertices by their indices.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Graph {
    vertices: Vec<String>,
    edges: Vec<[usize; 2]>,
    directed: bool,
    terminals: Vec<usize>,
    failure: EdgeFailure,
}

/// What all edges have in common.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
enum EdgeFailure {
    Probability(String),
    /// A system file in JSON, whose one component has the law.
    Law(Box<RawValue>),
}

impl Graph {
    fn read(self, budget: &Budget) -> Result<System> {
        let link = if self.directed { Link::directed } else { Link::between };
        let links: Vec<Link> = self.edges.iter().map(|&[from, to]| link(from, to)).collect();
        let network = System::from_network(self.vertices, &links, &self.terminals, budget)?;
        match self.failure {
            EdgeFailure::Probability(works) => network.with_distributions(&[binary(&works)?]),
            EdgeFailure::Law(text) => {
                let model = constructed(&text, budget)?;
                let edge = model.components().first().ok_or_else(|| Error::input("no law"))?;
                network.with_law_of(edge)
            }
        }
    }
}

/// The system that a question is about.
pub(super) struct Subject {
    pub system: System,
    /// By which later requests can name it.
    pub key: Option<Key>,
}

impl SystemReference {
    /// `None` if there is only a key, and the cache does not hold it.
    pub fn resolve(self, budget: &Budget) -> Result<Option<Subject>> {
        let Some(mut subject) = self.origin.resolve(budget)? else {
            return Ok(None);
        };
        if let Some(probabilities) = self.probabilities {
            subject.system = probabilities.given_to(subject.system)?;
        }
        let time = self.mission_time.map(|time| time.0);
        if self.availability {
            subject.system = subject.system.with_repairs(time, budget)?;
        } else if let Some(time) = time {
            subject.system = subject.system.at_mission_time(time, budget)?;
        }
        Ok(Some(subject))
    }
}

impl Origin {
    fn resolve(self, budget: &Budget) -> Result<Option<Subject>> {
        Ok(match self {
            Self::Key(key) => {
                let kept = cache::shared().get(&key);
                kept.map(|system| Subject { system, key: Some(key) })
            }
            Self::Description(description) => Some(find_or_read(description.get(), budget)?),
            Self::Ideal { ideal, characteristic } => {
                let characteristic = Characteristic::new(characteristic)?;
                let system = System::from_ideal(ideal.read(budget)?.ideal).over(characteristic);
                Some(Subject { system, key: None })
            }
        })
    }
}

fn find_or_read(description: &str, budget: &Budget) -> Result<Subject> {
    let key = Key::of(description);
    let kept = cache::shared().get(&key);
    if let Some(system) = kept {
        return Ok(Subject { system, key: Some(key) });
    }
    let parsed: Description = serde_json::from_str(description).map_err(in_users_words)?;
    let system = parsed.read(budget)?;
    cache::shared().insert(description, system.clone());
    Ok(Subject { system, key: Some(key) })
}

impl Description {
    fn read(self, budget: &Budget) -> Result<System> {
        match self {
            Self::Paths { ideal, probabilities } => {
                probabilities.given_to(System::from_ideal(ideal.read(budget)?.ideal))
            }
            Self::Graph(graph) => graph.read(budget),
            Self::Text(text) => constructed(&text, budget),
            Self::Snapshot { files, options } => {
                let system = options.given_to(files.into_source())?.system(budget)?;
                match &options.edge_probability {
                    Some(works) => system.with_default_distribution(&binary(works)?),
                    None => Ok(system),
                }
            }
        }
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FileOptions {
    mission_time: Option<Real>,
    top_event: Option<String>,
    sequence: Option<String>,
    terminals: Option<Terminals>,
    #[serde(default)]
    flow: bool,
    edge_probability: Option<String>,
    format: Option<String>,
}

impl FileOptions {
    fn given_to(&self, source: Source) -> Result<Source> {
        let mission_time = self.mission_time.map(|time| time.0);
        let source = source.with_fault_tree_options(mission_time, self.top_event.as_deref());
        let mut source = source.with_sequence(self.sequence.as_deref()).with_flow(self.flow);
        if let Some(format) = &self.format {
            source = source.with_format(format)?;
        }
        match &self.terminals {
            Some(terminals) => Ok(source.with_terminals(terminals.clone())),
            None if source.is_graph() => Err(Error::input(
                "this network needs its terminals, the nodes that must be connected; give them as \
                 in Terminals => {\"a\", \"b\"} or Terminals => \"all\"",
            )),
            None => Ok(source),
        }
    }
}

/// The user never saw this text, so its lines and columns would only confuse.
fn constructed(text: &RawValue, budget: &Budget) -> Result<System> {
    Source::from_text(text.get()).system(budget).map_err(without_location)
}

fn binary(works: &str) -> Result<Distribution> {
    Distribution::binary(parse_rational(works)?)
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SystemFile {
    paths: Vec<String>,
    options: FileOptions,
}

impl SystemFile {
    /// The content of the system's files as JSON, which Macaulay2 keeps in its description.
    pub fn snapshot(self, budget: &Budget) -> Result<String> {
        let source = self.source(budget)?;
        let snapshot = Snapshot::of_system(source, budget).map_err(with_package_options)?;
        Ok(serde_json::json!(snapshot).to_string())
    }

    fn source(&self, budget: &Budget) -> Result<Source> {
        let sources = self.paths.iter().map(|path| Source::from_path(path, budget));
        self.options.given_to(Source::joined(sources.collect::<Result<Vec<_>>>()?)?)
    }
}

/// How a request names a model that its question reads in a way of its own.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
pub(super) enum ModelReference {
    Files(SystemFile),
    /// The model that a system was read from, perhaps at another time.
    OfSystem {
        origin: Origin,
        mission_time: Option<Real>,
    },
}

impl ModelReference {
    pub fn source(self, budget: &Budget) -> Result<Source> {
        let (origin, mission_time) = match self {
            Self::Files(files) => return files.source(budget),
            Self::OfSystem { origin, mission_time } => (origin, mission_time),
        };
        if let Origin::Description(text) = origin
            && let Description::Snapshot { files, mut options } =
                serde_json::from_str(text.get()).map_err(in_users_words)?
        {
            options.mission_time = mission_time.or(options.mission_time);
            return options.given_to(files.into_source());
        }
        Err(Error::input("expected a system that was read from an Open-PSA model"))
    }
}

/// A reader's advice names the command's options, which the package spells otherwise.
fn with_package_options(error: Error) -> Error {
    let message = error
        .to_string()
        .replace("--terminals a,b", "Terminals => {\"a\", \"b\"}")
        .replace("--terminals all", "Terminals => \"all\"")
        .replace("--terminals", "Terminals")
        .replace("--top", "TopEvent")
        .replace(
            "the `sequences` of its event tree, or one --sequence",
            "its eventSequences, or one EventSequence",
        );
    let mut pieces = message.split("--from ");
    let mut reworded = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        let length = piece.find(|mark: char| !mark.is_ascii_alphanumeric()).unwrap_or(piece.len());
        let (format, rest) = piece.split_at(length);
        reworded.push_str(&format!("Format => \"{format}\"{rest}"));
    }
    Error::new(error.kind(), reworded)
}
