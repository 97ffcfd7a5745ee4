//! A text in any of the formats, with the options for reading it.

use std::io::Read;
use std::path::Path;

use super::ideals::ideal_file::IdealFile;
use super::recognise::{self, Clues, Kind, Recognised};
use super::sheets::cases::CaseTable;
use super::sheets::loads;
use super::sheets::parts::{self, Roster};
use super::systems::network::{self, NetworkFormat, Request, Terminals};
use super::systems::system_file::{self, Choices};
use super::text::content::Content;
use super::text::folder::Folder;
use super::{ideals, open_psa};
use crate::system::expression::Deviates;
use crate::system::sequences::SequenceTable;
use crate::system::{System, UNUSED_MISSION_TIME};
use crate::{BigRational, Budget, Error, Result};

const UNUSED_TERMINALS: &str = "the terminals are not used, as this is not a network";
const UNUSED_FLOW: &str = "--flow is not used, as this is not a network with terminals";

const SEVERAL_FILES: &str = "this is not Open-PSA, and only an Open-PSA model can be in several \
    files, or a network and its parts list; a system file names its own, as in \
    components = \"parts.csv\"";

/// A text in any of the formats, and where it came from.
#[derive(Clone, Debug)]
pub struct Source {
    pub(super) content: Content,
    /// Where the files that the text names are looked for.
    pub(super) directory: Folder,
    /// The other files of a model that is in several, or a network's parts list. They have no
    /// further ones themselves.
    pub(super) further: Vec<Source>,
    /// What the user says that it is.
    stated: Option<Kind>,
    mission_time: Option<f64>,
    top_event: Option<String>,
    sequence: Option<String>,
    pub(super) terminals: Option<Terminals>,
    is_flow: bool,
}

impl Source {
    /// A text that is already decoded.
    pub fn from_text(text: &str) -> Self {
        Self::of(Content::from_text(text))
    }

    pub(super) fn of(content: Content) -> Self {
        Self {
            content,
            directory: Folder::default(),
            further: Vec::new(),
            stated: None,
            mission_time: None,
            top_event: None,
            sequence: None,
            terminals: None,
            is_flow: false,
        }
    }

    /// The content of a file, in UTF-8, UTF-16 or Windows-1252.
    pub fn from_path(path: impl AsRef<Path>, budget: &Budget) -> Result<Self> {
        let path = path.as_ref();
        let content = Content::from_path(path, budget)?;
        let directory = path.parent().map(Path::to_owned).unwrap_or_default();
        Ok(Self { directory: Folder::at(directory), ..Self::of(content) })
    }

    /// All that `reader` gives. Errors call it `name`.
    pub fn from_reader(reader: impl Read, name: &str, budget: &Budget) -> Result<Self> {
        Content::read(reader, 0, name, budget).map(Self::of)
    }

    /// One Open-PSA model from its files, or a network and its parts list in either order, with
    /// the options of the first. A single source may be in any format.
    pub fn joined(sources: impl IntoIterator<Item = Self>) -> Result<Self> {
        let mut files = Vec::new();
        for mut source in sources {
            let further = std::mem::take(&mut source.further);
            files.push(source);
            files.extend(further);
        }
        if files.is_empty() {
            return Err(Error::input("no file is given"));
        }
        let is_pair = |first: &Self, second: &Self| {
            recognise::is_network_with_parts(&first.content, &second.content)
        };
        let mut fits = files.len() == 1;
        if let [first, second] = &mut files[..] {
            if !is_pair(first, second) && is_pair(second, first) {
                std::mem::swap(&mut first.content, &mut second.content);
            }
            fits = is_pair(first, second);
        }
        if !fits && let Some(other) = files.iter().find(|file| !file.is(Kind::OpenPsa)) {
            return Err(other.name_error(Error::input(SEVERAL_FILES)));
        }
        let first = files.remove(0);
        Ok(Self { further: files, ..first })
    }

    /// Turns recognition off. `name` is that of a [`Format`](super::Format), or `sage`, `cocoa5`,
    /// `oscar`, `magma`, `python`, `latex`, `sets`, `system`, `open-psa`, `graphml`, `edges` or
    /// `graph6`.
    pub fn with_format(self, name: &str) -> Result<Self> {
        Ok(Self { stated: Some(Kind::named(name)?), ..self })
    }

    /// Sets the mission time for the components' laws, which for a fault tree is by default 8760
    /// hours; and a fault tree's top event, where several gates are used by no other. A text that
    /// has no use for one gets a note.
    #[must_use]
    pub fn with_fault_tree_options(
        self,
        mission_time: Option<f64>,
        top_event: Option<&str>,
    ) -> Self {
        Self { mission_time, top_event: top_event.map(str::to_owned), ..self }
    }

    /// Takes a sequence of an Open-PSA event tree in the place of a top event. Where several
    /// initiating events reach it, its name has that of one in front, as in `fire.meltdown`.
    #[must_use]
    pub fn with_sequence(self, name: Option<&str>) -> Self {
        Self { sequence: name.map(str::to_owned), ..self }
    }

    /// Sets the nodes of a network that must be connected. An edge list and GraphML need them, and
    /// they mark rows without a header as an edge list. In a system file they replace the
    /// network's own. Any other text gets a note that they are not used.
    #[must_use]
    pub fn with_terminals(self, terminals: Terminals) -> Self {
        Self { terminals: Some(terminals), ..self }
    }

    /// Makes the levels of a network the maximum flows between its two terminals. An edge that
    /// works carries its `capacity`, or 1.
    #[must_use]
    pub fn with_flow(self, is_flow: bool) -> Self {
        Self { is_flow, ..self }
    }

    /// Whether this is an edge list, GraphML or graph6, where edges may lack their probabilities.
    pub fn is_graph(&self) -> bool {
        self.recognise().is_ok_and(|found| matches!(found.kind, Kind::Network(_)))
    }

    /// The name that would make a graph without terminals its edge ideal.
    pub(crate) fn edge_format(&self) -> Option<&'static str> {
        let kind = self.recognise().ok().filter(|_| self.terminals.is_none())?.kind;
        ["edges", "graphml"].into_iter().find(|name| Kind::named(name) == Ok(kind))
    }

    fn is(&self, kind: Kind) -> bool {
        self.recognise().is_ok_and(|found| found.kind == kind)
    }

    fn recognise(&self) -> Result<Recognised> {
        let clues = Clues {
            stated: self.stated,
            terminals: self.terminals.as_ref(),
            has_further_files: !self.further.is_empty(),
        };
        let found = recognise::recognise(&self.content, clues);
        let found = found.map_err(|error| self.name_error(error))?;
        if clues.has_further_files && !matches!(found.kind, Kind::OpenPsa | Kind::Network(_)) {
            return Err(self.name_error(Error::input(SEVERAL_FILES)));
        }
        Ok(found)
    }

    pub(crate) fn text(&self) -> &str {
        &self.content.text
    }

    pub(crate) fn name_error(&self, error: Error) -> Error {
        self.content.name_error(error)
    }

    /// Reads a table of other probabilities for the components of `system`.
    pub fn cases(&self, system: &System, budget: &Budget) -> Result<CaseTable> {
        CaseTable::parse(self.text(), system, budget).map_err(|error| self.name_error(error))
    }

    /// Reads the load of each period.
    pub(crate) fn loads(
        &self,
        notes: &mut Vec<String>,
        budget: &Budget,
    ) -> Result<Vec<BigRational>> {
        let mut own_notes = Vec::new();
        let loads = loads::read(self.text(), &mut own_notes, budget);
        notes.extend(self.content.named_notes(&own_notes));
        loads.map_err(|error| self.name_error(error))
    }

    /// Whether this is a system file, a fault tree or a network, rather than an ideal.
    pub fn is_system(&self) -> bool {
        self.recognise().is_ok_and(|found| match found.kind {
            Kind::Ideal(_) => false,
            Kind::Network(format) => !self.is_edge_ideal(format),
            _ => true,
        })
    }

    /// Only the user's word makes a bare edge list an ideal, as its terminals may be forgotten.
    fn is_edge_ideal(&self, format: NetworkFormat) -> bool {
        let is_meant = self.stated.is_some() || format == NetworkFormat::Graph6;
        is_meant && self.terminals.is_none() && self.further.is_empty()
    }

    /// Reads an ideal, or the edge ideal of a graph without terminals. An edge list and GraphML
    /// need their [format](Self::with_format) for that.
    pub fn ideal(&self, budget: &Budget) -> Result<IdealFile> {
        self.ideal_as(self.recognise()?, budget)
    }

    fn ideal_as(&self, found: Recognised, budget: &Budget) -> Result<IdealFile> {
        let parsed = match found.kind {
            Kind::Ideal(dialect) => ideals::parse(self.text(), dialect, budget),
            Kind::Network(format) if self.is_edge_ideal(format) => {
                network::edge_ideal(self.text(), format, budget)
            }
            _ => Err(Error::input("this is a system, where an ideal is expected")),
        };
        let mut file = parsed.map_err(|error| self.name_error(found.explain(error)))?;
        file.notes.extend(found.note);
        file.notes.extend(self.notes(found.kind));
        if self.mission_time.is_some() {
            file.notes.push(UNUSED_MISSION_TIME.to_owned());
        }
        if self.terminals.is_some() {
            file.notes.push(UNUSED_TERMINALS.to_owned());
        }
        if self.is_flow {
            file.notes.push(UNUSED_FLOW.to_owned());
        }
        Ok(file)
    }

    /// The notes on decoding, and on the options that this text has no use for.
    fn notes(&self, kind: Kind) -> Vec<String> {
        let mut notes = self.content.notes.clone();
        if self.top_event.is_some() && kind != Kind::OpenPsa {
            notes.push("the top event is not used, as this is not a fault tree".to_owned());
        }
        if self.sequence.is_some() && kind != Kind::OpenPsa {
            notes.push("the sequence is not used, as this is not an Open-PSA model".to_owned());
        }
        notes
    }

    /// Reads a system file, a fault tree or a network; or an ideal, as a system that lacks
    /// probabilities.
    pub fn system(&self, budget: &Budget) -> Result<System> {
        let found = self.recognise()?;
        let kind = found.kind;
        let terminals = self.terminals.as_ref();
        let named = |error| self.name_error(error);
        let system = match kind {
            Kind::Ideal(_) => return self.ideal_as(found, budget)?.into_system(),
            Kind::Network(format) => self.network(format, budget)?,
            Kind::OpenPsa => self.model().system(budget)?.read_from_fault_tree(),
            Kind::System => {
                let choices = Choices { terminals, is_flow: self.is_flow };
                system_file::parse(self.text(), &self.directory, choices, budget).map_err(named)?
            }
        };
        let mut notes = self.notes(kind);
        if terminals.is_some() && system.network().is_none() {
            notes.push(UNUSED_TERMINALS.to_owned());
        }
        if self.is_flow && system.network().is_none() {
            notes.push(UNUSED_FLOW.to_owned());
        }
        let system = system.with_notes(notes);
        // A fault tree's reader has taken the mission time already.
        match self.mission_time {
            Some(time) if kind != Kind::OpenPsa => {
                system.at_mission_time(time, budget).map_err(named)
            }
            _ => Ok(system),
        }
    }

    fn network(&self, format: NetworkFormat, budget: &Budget) -> Result<System> {
        let mut roster = Roster::default();
        let mut notes = Vec::new();
        for list in &self.further {
            notes.extend(parts::read_file(&list.content, &mut roster, budget)?);
        }
        let request = Request {
            format,
            is_stated: self.stated.is_some(),
            terminals: self.terminals.as_ref(),
            is_flow: self.is_flow,
        };
        let read = network::parse(self.text(), request, &roster, budget);
        Ok(read.map_err(|error| self.name_error(error))?.with_notes(notes))
    }

    /// Reads the sequences of all event trees.
    pub(crate) fn sequences(&self, budget: &Budget) -> Result<SequenceTable> {
        self.require_model("event trees")?;
        let mut table = self.model().sequences(budget)?;
        table.notes.extend(self.notes(Kind::OpenPsa));
        Ok(table)
    }

    /// Reads a fault tree or a sequence, with the deviates on which its probabilities depend.
    pub(crate) fn system_with_deviates(&self, budget: &Budget) -> Result<(System, Deviates)> {
        self.require_model("random deviates")?;
        let (system, deviates) = self.model().system_with_deviates(budget)?;
        Ok((system.with_notes(self.notes(Kind::OpenPsa)), deviates))
    }

    fn require_model(&self, wanted: &str) -> Result<()> {
        if self.recognise()?.kind == Kind::OpenPsa {
            return Ok(());
        }
        let message = format!("only an Open-PSA model has {wanted}, and this is not one");
        Err(self.name_error(Error::input(message)))
    }

    /// Its reader names the file in an error itself, as there may be several.
    fn model(&self) -> open_psa::Request<'_> {
        let files = std::iter::once(self).chain(&self.further);
        open_psa::Request {
            files: files.map(|file| (&file.content, &file.directory)).collect(),
            mission_time: self.mission_time,
            top_event: self.top_event.as_deref(),
            sequence: self.sequence.as_deref(),
        }
    }
}
