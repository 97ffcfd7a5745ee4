//! Rows of cells, as a spreadsheet saves them in CSV.
//!
//! Nothing in such a file says which delimiter it has, so a reader tries each of
//! [`Sheet::candidates`], and keeps the one under which it finds its header. Each [`Record`] knows
//! its place in the text, so that an error can point at a cell.

use csv::{ReaderBuilder, StringRecord, Trim};
use num_rational::BigRational;

use crate::base::rational::parse_rational;
use crate::formats::text::location::locate;
use crate::{Error, Result};

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];

/// A text, split at one delimiter.
#[derive(Clone, Copy)]
pub(crate) struct Sheet<'a> {
    text: &'a str,
    delimiter: u8,
}

impl<'a> Sheet<'a> {
    /// The text under each delimiter that spreadsheets use, the comma first.
    pub(crate) fn candidates(text: &'a str) -> impl Iterator<Item = Self> {
        DELIMITERS.into_iter().map(move |delimiter| Self { text, delimiter })
    }

    pub(crate) fn delimiter(self) -> char {
        char::from(self.delimiter)
    }

    /// The rows that are not empty, with their cells trimmed. Rows of any length are allowed and
    /// the text is valid UTF-8, so the reader has no cause to fail.
    pub(crate) fn records(self) -> impl Iterator<Item = Record<'a>> {
        let reader = ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .trim(Trim::All)
            .delimiter(self.delimiter)
            .from_reader(self.text.as_bytes());
        let rows = reader
            .into_records()
            .map_while(std::result::Result::ok)
            .filter(|cells| cells.iter().any(|cell| !cell.is_empty()));
        let mut previous_start = 0;
        let mut line = 1;
        rows.map(move |cells| {
            // The reader's position is before any empty lines that it skipped.
            let position = cells.position().map_or(0, |position| position.byte() as usize);
            let start = self.text.len() - self.text[position..].trim_start_matches('\n').len();
            line += self.text[previous_start..start].matches('\n').count();
            previous_start = start;
            Record { sheet: self, cells, start, line }
        })
    }

    /// Reads a cell as exactly the number written, with a decimal point or a decimal comma. A mark
    /// that could as well separate thousands is refused.
    pub(crate) fn number(self, cell: &str) -> Result<BigRational> {
        // Semicolons are the delimiter where a point separates thousands.
        number(cell, self.delimiter == b';')
    }
}

/// As [`Sheet::number`], where `point_is_doubtful` says whether a point may separate thousands.
pub(crate) fn number(cell: &str, point_is_doubtful: bool) -> Result<BigRational> {
    if cell.is_empty() {
        return Err(Error::input("this cell is empty"));
    }
    let is_doubtful = |side: &str| {
        could_separate_thousands(side, ',')
            || (point_is_doubtful && could_separate_thousands(side, '.'))
    };
    if cell.split('/').map(str::trim).any(is_doubtful) {
        return Err(Error::input(format!(
            "`{cell}` could have a decimal mark or a thousands mark; write it without, or with \
             another number of decimals"
        )));
    }
    parse_rational(&cell.replacen(',', ".", 1)).map_err(|_| {
        Error::input(format!(
            "`{cell}` is not a number such as 2, 0.25 or 1/4; in a spreadsheet, format the cells \
             as General"
        ))
    })
}

pub(crate) fn could_separate_thousands(cell: &str, mark: char) -> bool {
    let Some((before, after)) = cell.trim_start_matches('+').split_once(mark) else { return false };
    let is_group = after.len() == 3 && after.bytes().all(|byte| byte.is_ascii_digit());
    is_group && (1..=3).contains(&before.len()) && !before.starts_with('0')
}

/// A row with at least one cell that is not empty. Columns count from 0.
pub(crate) struct Record<'a> {
    sheet: Sheet<'a>,
    cells: StringRecord,
    /// The byte of the text at which the row begins.
    start: usize,
    line: usize,
}

impl<'a> Record<'a> {
    pub(crate) fn sheet(&self) -> Sheet<'a> {
        self.sheet
    }

    /// The line of the text on which the row begins, from 1.
    pub(crate) fn line(&self) -> usize {
        self.line
    }

    /// The number of cells, with the empty ones.
    pub(crate) fn width(&self) -> usize {
        self.cells.len()
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = &str> {
        self.cells.iter()
    }

    /// The cell in a column, which is empty past the end of the row.
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or("")
    }

    /// Whether [`Self::number`] would succeed.
    pub(crate) fn has_number(&self, column: usize) -> bool {
        self.sheet.number(self.cell(column)).is_ok()
    }

    /// The number in a column. An error points at the cell.
    pub(crate) fn number(&self, column: usize) -> Result<BigRational> {
        self.sheet.number(self.cell(column)).map_err(|error| self.blame(column, error))
    }

    /// In a header, the first column with exactly this name, or else with the same [`loose_name`].
    pub(crate) fn column_named(&self, name: &str) -> Option<usize> {
        if let Some(exact) = self.cells().position(|cell| cell == name) {
            return Some(exact);
        }
        let loose = loose_name(name);
        self.cells().position(|cell| loose_name(cell) == loose)
    }

    /// Adds to an error the place of the cell in a column.
    pub(crate) fn blame(&self, column: usize, error: Error) -> Error {
        let text = self.sheet.text;
        let line = text[self.start..].lines().next().unwrap_or("");
        let cells_before = line.split_inclusive(self.sheet.delimiter()).take(column);
        let offset: usize = cells_before.map(str::len).sum();
        locate(error, text, self.start + offset)
    }
}

/// A column's name without what typing it in a spreadsheet may change: capitals, runs of spaces,
/// and the apostrophe that marks a cell as text.
pub(crate) fn loose_name(name: &str) -> String {
    let words: Vec<&str> = name.trim_start_matches('\'').split_whitespace().collect();
    words.join(" ").to_lowercase()
}
