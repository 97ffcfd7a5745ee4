//! A text in any of the formats, which goes to the reader that its content calls for.

use std::io::Read;
use std::path::Path;

use super::cases::CaseTable;
use super::content::Content;
use super::folder::Folder;
use super::ideal_file::IdealFile;
use super::network::{self, NetworkFormat, Terminals};
use super::{open_psa, recognise, system_file};
use crate::system::System;
use crate::{Budget, Error, Result};

const UNUSED_TERMINALS: &str = "the terminals are not used, as this is not a network";

/// A text in any of the formats, and where it came from.
#[derive(Clone, Debug)]
pub struct Source {
    pub(super) content: Content,
    /// Where the files that the text names are looked for.
    pub(super) directory: Folder,
    mission_time: Option<f64>,
    top_event: Option<String>,
    pub(super) terminals: Option<Terminals>,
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
            mission_time: None,
            top_event: None,
            terminals: None,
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

    /// Sets what a fault tree leaves open: the mission time for exponential rates, by default
    /// 8760 hours; and the top event, where several gates are used by no other. Any other text
    /// gets a note that they are not used.
    #[must_use]
    pub fn with_fault_tree_options(
        self,
        mission_time: Option<f64>,
        top_event: Option<&str>,
    ) -> Self {
        Self { mission_time, top_event: top_event.map(str::to_owned), ..self }
    }

    /// Sets the nodes of a network that must be connected. An edge list and GraphML need them, and
    /// they mark rows without a header as an edge list. In a system file they replace the
    /// network's own. Any other text gets a note that they are not used.
    #[must_use]
    pub fn with_terminals(self, terminals: Terminals) -> Self {
        Self { terminals: Some(terminals), ..self }
    }

    /// Whether this is an edge list or GraphML, where edges may lack their probabilities.
    pub fn is_graph(&self) -> bool {
        self.network_format().is_some()
    }

    fn network_format(&self) -> Option<NetworkFormat> {
        let text = self.text();
        if network::is_graphml(text) {
            return Some(NetworkFormat::GraphMl);
        }
        if open_psa::is_xml(text) || system_file::is_system_file(text) {
            return None;
        }
        network::is_edge_list(text, self.terminals.is_some()).then_some(NetworkFormat::EdgeList)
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

    /// Whether this is a system file, a fault tree or a network, rather than an ideal.
    pub fn is_system(&self) -> bool {
        open_psa::is_xml(self.text()) || system_file::is_system_file(self.text()) || self.is_graph()
    }

    /// Reads an ideal.
    pub fn ideal(&self, budget: &Budget) -> Result<IdealFile> {
        let parsed = if self.is_system() {
            Err(Error::input("this is a system, where an ideal is expected"))
        } else {
            recognise::parse_ideal(self.text(), budget)
        };
        let mut file = parsed.map_err(|error| self.name_error(error))?;
        file.notes.extend(self.all_notes());
        if self.terminals.is_some() {
            file.notes.push(UNUSED_TERMINALS.to_owned());
        }
        Ok(file)
    }

    /// The notes on decoding, and on the options that this text has no use for.
    fn all_notes(&self) -> Vec<String> {
        let mut notes = self.content.notes.clone();
        if open_psa::is_xml(self.text()) && !self.is_graph() {
            return notes;
        }
        if self.mission_time.is_some() {
            notes.push("the mission time is not used, as this is not a fault tree".to_owned());
        }
        if self.top_event.is_some() {
            notes.push("the top event is not used, as this is not a fault tree".to_owned());
        }
        notes
    }

    /// Reads a system file, a fault tree or a network; or an ideal, as a system that lacks
    /// probabilities.
    pub fn system(&self, budget: &Budget) -> Result<System> {
        if !self.is_system() {
            return self.ideal(budget)?.into_system();
        }
        let terminals = self.terminals.as_ref();
        let system = if let Some(format) = self.network_format() {
            network::parse(self.text(), format, terminals, budget)
        } else if open_psa::is_xml(self.text()) {
            open_psa::parse(self.text(), self.mission_time, self.top_event.as_deref(), budget)
        } else {
            system_file::parse(self.text(), &self.directory, terminals, budget)
        };
        let system = system.map_err(|error| self.name_error(error))?;
        let mut notes = self.all_notes();
        if terminals.is_some() && system.network().is_none() {
            notes.push(UNUSED_TERMINALS.to_owned());
        }
        Ok(system.with_notes(notes))
    }
}
