//! Readers and writers. A reader recognises the format from the content.
//!
//! ```
//! use depolarize::formats::{Format, parse_ideal};
//!
//! let budget = depolarize::Budget::default();
//! let file = parse_ideal("R = QQ[x..z]; I = ideal(x^2*y, x*y, z)", &budget)?;
//! let mut text = Vec::new();
//! file.write(&mut text, Format::Json, &budget)?;
//! assert_eq!(text, b"{\"variables\":[\"x\",\"y\",\"z\"],\"generators\":[[1,1,0],[0,0,1]]}\n");
//! # Ok::<(), depolarize::Error>(())
//! ```

mod cases;
mod derived;
mod edge_list;
mod formula;
mod frobby;
mod generators;
mod json;
mod location;
pub(crate) mod macaulay2;
mod names;
mod open_psa;
mod rows;
mod sheet;
mod snapshot;
mod spelling;
mod syntax;
mod system_file;
mod table;
mod text;
pub(crate) mod write;

use std::io::{Read, Write};
use std::path::Path;

use num_rational::BigRational;

use crate::hilbert::MultigradedNumerator;
use crate::resolution::{Characteristic, FreeResolution};
use crate::system::System;
use crate::{Budget, Error, ErrorKind, Grading, MonomialIdeal, Result};
use snapshot::Folder;
use syntax::{blank, parse_all};

pub use cases::CaseTable;
pub(crate) use location::without_location;
pub(crate) use snapshot::Snapshot;
pub use write::Format;

pub use crate::ideal::text::monomial_text;
pub use crate::pictures::{HasseDiagram, plot};

/// An ideal, with what its file says about the ring.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct IdealFile {
    /// The ideal.
    pub ideal: MonomialIdeal,
    /// The degrees of the variables, if they are not all 1.
    pub grading: Option<Grading>,
    /// The characteristic of the coefficients, which is 0 unless the file names another.
    pub characteristic: u64,
    /// What the reader had to assume, for the user to see.
    pub notes: Vec<String>,
}

impl From<MonomialIdeal> for IdealFile {
    fn from(ideal: MonomialIdeal) -> Self {
        Self { ideal, grading: None, characteristic: 0, notes: Vec::new() }
    }
}

/// A text in any of the formats, and where it came from.
#[derive(Clone, Debug)]
pub struct Source {
    text: String,
    name: Option<String>,
    /// Where the files that the text names are looked for.
    directory: Folder,
    notes: Vec<String>,
    mission_time: Option<f64>,
    top_event: Option<String>,
}

impl Source {
    /// A text that is already decoded.
    pub fn from_text(text: &str) -> Self {
        Self::of(text::plain(text).into_owned())
    }

    fn of(text: String) -> Self {
        Self {
            text,
            name: None,
            directory: Default::default(),
            notes: Vec::new(),
            mission_time: None,
            top_event: None,
        }
    }

    /// The content of a file, in UTF-8, UTF-16 or Windows-1252.
    pub fn from_path(path: impl AsRef<Path>, budget: &Budget) -> Result<Self> {
        let (path, name) = (path.as_ref(), path.as_ref().display().to_string());
        let file = std::fs::File::open(path).map_err(|error| Error::from(error).within(&name))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len() as usize);
        Ok(Self {
            directory: Folder::at(path.parent().map(Path::to_owned).unwrap_or_default()),
            ..Self::read(file, size, &name, budget)?
        })
    }

    /// All that `reader` gives. Errors call it `name`.
    pub fn from_reader(reader: impl Read, name: &str, budget: &Budget) -> Result<Self> {
        Self::read(reader, 0, name, budget)
    }

    fn read(mut reader: impl Read, size: usize, name: &str, budget: &Budget) -> Result<Self> {
        const CHUNK: usize = 1 << 22;
        let (mut bytes, mut notes) = (Vec::new(), Vec::new());
        budget.reserve(&mut bytes, size.saturating_add(1))?;
        while reader
            .by_ref()
            .take(CHUNK as u64)
            .read_to_end(&mut bytes)
            .map_err(|error| Error::from(error).within(name))?
            == CHUNK
        {
            budget.check()?;
            budget.reserve(&mut bytes, if size == 0 { CHUNK } else { 0 })?;
        }
        let mut text = text::decode(bytes, &mut notes).map_err(|error| error.within(name))?;
        if let std::borrow::Cow::Owned(plain) = text::plain(&text) {
            text = plain;
        }
        Ok(Self { name: Some(name.to_owned()), notes, ..Self::of(text) })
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

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn name_error(&self, error: Error) -> Error {
        match &self.name {
            Some(name)
                if matches!(
                    error.kind(),
                    ErrorKind::Input | ErrorKind::Io | ErrorKind::TooLarge
                ) =>
            {
                // A wrong guess at the code page may be the cause.
                let notes =
                    self.notes.iter().fold(String::new(), |all, note| all + "\nnote: " + note);
                Error::new(error.kind(), format!("{error}{notes}")).within(name)
            }
            _ => error,
        }
    }

    /// Reads a table of other probabilities for the components of `system`.
    pub fn cases(&self, system: &System, budget: &Budget) -> Result<CaseTable> {
        CaseTable::parse(&self.text, system, budget).map_err(|error| self.name_error(error))
    }

    /// Whether this is a system file or a fault tree, rather than an ideal.
    pub fn is_system(&self) -> bool {
        open_psa::is_xml(&self.text) || system_file::is_system_file(&self.text)
    }

    /// Reads an ideal.
    pub fn ideal(&self, budget: &Budget) -> Result<IdealFile> {
        let parsed = if self.is_system() {
            Err(Error::input("this is a system, where an ideal is expected"))
        } else {
            parse_plain(&self.text, budget)
        };
        let mut file = parsed.map_err(|error| self.name_error(error))?;
        file.notes.extend(self.all_notes());
        Ok(file)
    }

    /// The notes on decoding, and on the options that this text has no use for.
    fn all_notes(&self) -> Vec<String> {
        let mut notes = self.notes.clone();
        if open_psa::is_xml(&self.text) {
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

    /// Reads a system file or a fault tree; or an ideal, as a system that lacks probabilities.
    pub fn system(&self, budget: &Budget) -> Result<System> {
        if !self.is_system() {
            return self.ideal(budget)?.into_system();
        }
        let system = if open_psa::is_xml(&self.text) {
            open_psa::parse(&self.text, self.mission_time, self.top_event.as_deref(), budget)
        } else {
            system_file::parse(&self.text, &self.directory, budget)
        };
        Ok(system.map_err(|error| self.name_error(error))?.with_notes(self.all_notes()))
    }
}

/// Reads an ideal from a text in any format.
pub fn parse_ideal(text: &str, budget: &Budget) -> Result<IdealFile> {
    Source::from_text(text).ideal(budget)
}

/// Reads a system from a text in any format.
pub fn parse_system(text: &str, budget: &Budget) -> Result<System> {
    Source::from_text(text).system(budget)
}

/// Reads `0.25`, `2.5e-1` or `1/4` as exactly the number written.
pub fn parse_number(text: &str) -> Result<BigRational> {
    crate::base::rational::parse_rational(text)
}

/// Writes a multigraded numerator with its ring, as Macaulay2 reads them.
pub fn write_multigraded(
    mut out: impl Write,
    numerator: &MultigradedNumerator,
    budget: &Budget,
) -> Result<()> {
    macaulay2::write::write_multigraded(&mut out, numerator, budget)
}

/// Writes a resolution with its ring, as a list of matrices that Macaulay2 reads.
pub fn write_resolution(
    mut out: impl Write,
    resolution: &FreeResolution,
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<()> {
    macaulay2::write::write_resolution(&mut out, resolution, characteristic.get(), budget)
}

fn parse_plain(text: &str, budget: &Budget) -> Result<IdealFile> {
    let start = blank(text);
    let begins = |word: &str| {
        start.strip_prefix(word).is_some_and(|rest| rest.starts_with([' ', ';', '\t', '\n']))
    };
    let is_matrix = start.lines().next().is_some_and(|line| {
        line.split_whitespace()
            .map(|word| word.bytes().all(|byte| byte.is_ascii_digit()))
            .eq([true, true])
    });
    // Two exponents above a printed ideal look like the header of a matrix.
    let is_printed = !start.starts_with('0')
        && start.lines().nth(1).is_some_and(|line| {
            ["ideal", "monomialIdeal"].iter().any(|word| line.trim_start().starts_with(word))
        });
    let reader = match () {
        () if start.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) => {
            return json::parse(text, budget);
        }
        () if begins("ring") => frobby::singular,
        () if begins("Use") => frobby::cocoa,
        () if begins("vars") => frobby::monos,
        () if start
            .strip_prefix('(')
            .is_some_and(|rest| rest.trim_start().starts_with("monomial-ideal")) =>
        {
            frobby::new_monos
        }
        () if is_matrix && !is_printed && !macaulay2::is_transcript(text) => {
            return parse_matrix(text, budget);
        }
        () => {
            table::refuse_table(text)?;
            if !macaulay2::is_transcript(text) {
                edge_list::refuse(text)?;
            }
            return macaulay2::parse_ideal(text, budget);
        }
    };
    parse_all(text, |input| reader(input, budget))
}

/// A 4ti2 matrix, which an edge list with numbered nodes can pass for.
fn parse_matrix(text: &str, budget: &Budget) -> Result<IdealFile> {
    let parsed = parse_all(text, |input| frobby::four_ti2(input, budget));
    if !edge_list::is_numbered_pairs(text) {
        return parsed;
    }
    let advice = "if this is an edge list, give a system file with kind = \"network\"";
    let mut file =
        parsed.map_err(|error| Error::new(error.kind(), format!("{error}\n{advice}")))?;
    if file.ideal.variables().len() != 2 {
        return Err(Error::input(format!(
            "the lines are not the rows that a 4ti2 header promises; {advice}"
        )));
    }
    file.notes.push(format!("this was read as a 4ti2 matrix below its size; {advice}"));
    Ok(file)
}
