//! The header of a parts list: where it is, and what each column is for.
//!
//! A column that is no key is passed over only with a note, and only where it cannot be a key that
//! was mistyped, or something that changes the meaning of one.

use std::cmp::Reverse;

use super::cells::is_blank;
use super::headings::{Column, Heading, KEY_NAMES, Key, check_units, is_commented_out, spelt_out};
use crate::formats::sheets::records::{Record, Sheet};
use crate::formats::text::location::suggestion;
use crate::formats::text::place::Place;
use crate::{Error, Result};

/// A title and notes may take this many rows above the header.
const MAX_TITLE_ROWS: usize = 50;
/// A heading that ends in one of these words is about something else, even above numbers.
const REMARKS: &str = "comment comments cost description id item location manufacturer mass model \
    no note notes nr number price reference remark remarks serial source supplier tag vendor weight";
/// A column with one of these words says how to read the others, even if it has no numbers.
const QUALIFIERS: &str = "dist distribution law repairable standby unit units";

pub(super) struct Header<'a> {
    pub record: Record<'a>,
    /// For each column, unless it is not used.
    pub headings: Vec<Option<Heading>>,
}

#[derive(Clone, Copy)]
struct HeaderCell<'a> {
    record: &'a Record<'a>,
    column: usize,
}

impl Place for HeaderCell<'_> {
    fn blame(self, error: Error) -> Error {
        self.record.blame(self.column, error)
    }
}

impl<'a> Header<'a> {
    /// The row with a column of names that has the most keys, under any delimiter.
    pub fn find(text: &'a str) -> Result<Self> {
        let rows = Sheet::candidates(text).flat_map(|sheet| sheet.records().take(MAX_TITLE_ROWS));
        let with_names = rows.map(Self::of).filter(|header| header.column(Key::Name).is_some());
        let best = with_names.min_by_key(|header| {
            (Reverse(header.used().count()), Reverse(header.record.width()), header.record.line())
        });
        best.ok_or_else(|| Error::input("there is no header with a column `name`"))
    }

    fn of(record: Record<'a>) -> Self {
        Self { headings: record.cells().map(Heading::parse).collect(), record }
    }

    /// The columns that are keys.
    pub fn used(&self) -> impl Iterator<Item = (usize, Heading)> {
        let columns = self.headings.iter().enumerate();
        columns.filter_map(|(column, heading)| Some((column, (*heading)?)))
    }

    pub fn column(&self, key: Key) -> Option<usize> {
        self.used().find(|(_, heading)| heading.key == key).map(|(column, _)| column)
    }

    fn place(&self, column: usize) -> HeaderCell<'_> {
        HeaderCell { record: &self.record, column }
    }

    /// Checks the headings against each other, and the unknown ones against their cells in `rows`.
    pub fn check(&self, rows: &[Record], notes: &mut Vec<String>) -> Result<()> {
        let mut columns = Vec::new();
        for (column, heading) in self.used() {
            let text = self.record.cell(column);
            if let Some(first) = self.column(heading.key).filter(|&first| first != column) {
                let first = self.record.cell(first);
                let message = format!("the columns `{first}` and `{text}` are for the same thing");
                return self.place(column).refuse(message);
            }
            columns.push(Column { heading, text, place: self.place(column) });
        }
        notes.extend(check_units(&columns)?);
        let unused = self.unused_columns(rows)?;
        if !unused.is_empty() {
            notes.push(format!("not used: {}", unused.join(", ")));
        }
        Ok(())
    }

    /// How a note calls the columns that have cells and are no keys.
    fn unused_columns(&self, rows: &[Record]) -> Result<Vec<String>> {
        let mut is_filled = vec![false; self.headings.len()];
        let mut has_numbers = is_filled.clone();
        for row in rows {
            for (column, cell) in row.cells().enumerate().take(self.headings.len()) {
                is_filled[column] |= !is_blank(cell);
                has_numbers[column] |= begins_as_number(cell);
            }
        }
        let mut unused = Vec::new();
        for (column, text) in self.record.cells().enumerate() {
            if self.headings[column].is_some() || !is_filled[column] || is_commented_out(text) {
                continue;
            }
            if text.is_empty() {
                unused.push(format!("column {}, which has no heading", column + 1));
            } else if is_harmless(text, has_numbers[column]) {
                unused.push(format!("the column `{text}`"));
            } else {
                return self.place(column).refuse(not_understood(text));
            }
        }
        Ok(unused)
    }

    /// Whether a cell in this column would have no heading. Data frames number their rows in such
    /// a column, before all others.
    pub fn lacks_heading(&self, column: usize) -> bool {
        column > 0 && self.record.cell(column).is_empty()
    }
}

fn begins_as_number(cell: &str) -> bool {
    let unsigned = cell.trim_start_matches(['-', '+', '.', ',', '[', '{']);
    unsigned.starts_with(|mark: char| mark.is_ascii_digit())
}

fn is_harmless(heading: &str, has_numbers: bool) -> bool {
    let spelt = spelt_out(heading.split(['(', '[']).next().unwrap_or(heading));
    let is_among = |word: &str, list: &str| list.split(' ').any(|known| known == word);
    if spelt.split_whitespace().next_back().is_some_and(|last| is_among(last, REMARKS)) {
        return true;
    }
    let qualifies = spelt.split_whitespace().any(|word| is_among(word, QUALIFIERS));
    !has_numbers && !qualifies && suggestion(heading, KEY_NAMES).is_empty()
}

fn not_understood(heading: &str) -> String {
    let spelt = spelt_out(heading);
    let words: Vec<&str> = spelt.split_whitespace().collect();
    let mut hint = match Key::leading(&words) {
        Some((_, rest)) => format!("; `{}` is no unit that this key may have", rest.join(" ")),
        None => suggestion(words.first().unwrap_or(&""), KEY_NAMES),
    };
    if hint.is_empty() {
        hint = format!("; the keys are {}", KEY_NAMES.join(", "));
    }
    format!(
        "the column `{heading}` is not understood (to leave it out, call it `# {heading}`){hint}"
    )
}
