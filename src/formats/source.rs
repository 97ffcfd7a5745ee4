//! A text in any of the formats, which goes to the reader that its content calls for.

use std::io::Read;
use std::path::Path;

use super::ideals::ideal_file::IdealFile;
use super::ideals::recognise;
use super::open_psa;
use super::sheets::cases::CaseTable;
use super::sheets::parts::{self, Roster};
use super::systems::network::{self, NetworkFormat, Terminals};
use super::systems::system_file;
use super::text::content::Content;
use super::text::folder::Folder;
use crate::system::{System, UNUSED_MISSION_TIME};
use crate::{Budget, Error, Result};

const UNUSED_TERMINALS: &str = "the terminals are not used, as this is not a network";

const SEVERAL_FILES: &str = "this is not Open-PSA, and only an Open-PSA model can be in several \
    files, or a network and its parts list; a system file names its own, as in \
    components = \"parts.csv\"";
const ONLY_PARTS: &str = "this is a parts list, which does not say how the parts work together; \
    give an edge list with it, or name it in a system file, as in components = \"parts.csv\"";

/// A text in any of the formats, and where it came from.
#[derive(Clone, Debug)]
pub struct Source {
    pub(super) content: Content,
    /// Where the files that the text names are looked for.
    pub(super) directory: Folder,
    /// The other files of a model that is in several, or a network's parts list. They have no
    /// further ones themselves.
    pub(super) further: Vec<Source>,
    mission_time: Option<f64>,
    top_event: Option<String>,
    pub(super) terminals: Option<Terminals>,
}

/// Whether a text is a network even without terminals to say so.
fn shows_network(text: &str) -> bool {
    network::is_graphml(text) || network::is_edge_list(text, false)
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
        if let [first, second] = &mut files[..]
            && !first.is_network_of(second)
            && second.is_network_of(first)
        {
            std::mem::swap(&mut first.content, &mut second.content);
        }
        let fit = match &files[..] {
            [_] => true,
            [first, second] => first.is_network_of(second),
            _ => false,
        };
        if !fit && let Some(other) = files.iter().find(|file| !file.is_open_psa()) {
            return Err(other.name_error(Error::input(SEVERAL_FILES)));
        }
        let first = files.remove(0);
        Ok(Self { further: files, ..first })
    }

    /// Whether this could be a network with `other` as its parts list. One of them must show it.
    fn is_network_of(&self, other: &Self) -> bool {
        let is_rows = |text| !open_psa::is_xml(text) && !system_file::is_system_file(text);
        let own = self.text();
        if !is_rows(other.text()) || shows_network(other.text()) {
            return false;
        }
        if !is_rows(own) {
            return network::is_graphml(own);
        }
        shows_network(own) || (parts::is_list(other.text()) && !parts::is_list(own))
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

    fn is_open_psa(&self) -> bool {
        open_psa::is_xml(self.text()) && !self.is_graph()
    }

    fn network_format(&self) -> Option<NetworkFormat> {
        let text = self.text();
        if network::is_graphml(text) {
            return Some(NetworkFormat::GraphMl);
        }
        if open_psa::is_xml(text) || system_file::is_system_file(text) {
            return None;
        }
        let has_parts_list = !self.further.is_empty();
        (has_parts_list || network::is_edge_list(text, self.terminals.is_some()))
            .then_some(NetworkFormat::EdgeList)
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
            recognise::parse_ideal(self.text(), budget).map_err(|error| {
                let is_list = !error.is_limit() && parts::is_list(self.text());
                if is_list { Error::input(ONLY_PARTS) } else { error }
            })
        };
        let mut file = parsed.map_err(|error| self.name_error(error))?;
        file.notes.extend(self.all_notes());
        if self.mission_time.is_some() {
            file.notes.push(UNUSED_MISSION_TIME.to_owned());
        }
        if self.terminals.is_some() {
            file.notes.push(UNUSED_TERMINALS.to_owned());
        }
        Ok(file)
    }

    /// The notes on decoding, and on the options that this text has no use for.
    fn all_notes(&self) -> Vec<String> {
        let mut notes = self.content.notes.clone();
        if self.is_open_psa() {
            return notes;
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
        let named = |error| self.name_error(error);
        let system = if let Some(format) = self.network_format() {
            self.network(format, budget)?
        } else if self.is_open_psa() {
            self.fault_tree(budget)?.read_from_fault_tree()
        } else {
            system_file::parse(self.text(), &self.directory, terminals, budget).map_err(named)?
        };
        let mut notes = self.all_notes();
        if terminals.is_some() && system.network().is_none() {
            notes.push(UNUSED_TERMINALS.to_owned());
        }
        let system = system.with_notes(notes);
        // A fault tree's reader has taken the mission time already.
        match self.mission_time {
            Some(time) if !self.is_open_psa() => {
                system.at_mission_time(time, budget).map_err(|error| self.name_error(error))
            }
            _ => Ok(system),
        }
    }

    fn network(&self, format: NetworkFormat, budget: &Budget) -> Result<System> {
        // With terminals, any rows pass for an edge list without a header.
        if !shows_network(self.text()) && parts::is_list(self.text()) {
            return Err(self.name_error(Error::input(ONLY_PARTS)));
        }
        let mut roster = Roster::default();
        let mut notes = Vec::new();
        for list in &self.further {
            notes.extend(parts::read_file(&list.content, &mut roster, budget)?);
        }
        let read = network::parse(self.text(), format, self.terminals.as_ref(), &roster, budget);
        Ok(read.map_err(|error| self.name_error(error))?.with_notes(notes))
    }

    /// The reader names the file in an error itself, as there may be several.
    fn fault_tree(&self, budget: &Budget) -> Result<System> {
        let files = std::iter::once(self).chain(&self.further);
        let given: Vec<_> = files.map(|file| (&file.content, &file.directory)).collect();
        open_psa::parse(&given, self.mission_time, self.top_event.as_deref(), budget)
    }
}
