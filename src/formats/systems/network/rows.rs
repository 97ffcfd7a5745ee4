//! The rows of an edge list: cells between delimiters, or words between spaces.

use super::words;
use crate::formats::sheets::records::Sheet;
use crate::formats::text::location::{line_start, locate};
use crate::{Error, Result};

/// What may stand between the ends of an edge, and whether it is directed then.
const ARROWS: [(&str, bool); 4] = [("<->", false), ("-->", true), ("->", true), ("--", false)];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    Spaces,
    /// As a spreadsheet saves cells.
    Delimiter(char),
}

#[derive(Clone, Default)]
pub(super) struct Row {
    /// From 1.
    pub line: usize,
    pub cells: Vec<String>,
    /// What an arrow between the ends says.
    pub is_directed: Option<bool>,
    /// What stands within the braces of networkx's `a b {'weight': 1}`.
    pub dictionary: Option<String>,
}

impl Row {
    /// The cell in a column, which is empty past the end of the row.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// Points an error at a cell's text, or else at the row.
    pub fn blame(&self, text: &str, column: usize, error: Error) -> Error {
        let start = line_start(text, self.line);
        let line = text[start..].lines().next().unwrap_or("");
        let mut offset = 0;
        let mut end = 0;
        for cell in self.cells.iter().take(column.saturating_add(1)) {
            let Some(found) = line[end..].find(cell.as_str()) else { break };
            offset = end + found;
            end = offset + cell.len();
        }
        locate(error, text, start + offset)
    }

    pub fn refuse<T>(&self, text: &str, column: usize, message: impl Into<String>) -> Result<T> {
        Err(self.blame(text, column, Error::input(message)))
    }
}

/// The rows that are not empty, of a text without comments.
pub(super) fn rows(text: &str, separator: Separator) -> Box<dyn Iterator<Item = Row> + '_> {
    let first_line = text.trim_start().lines().next().unwrap_or("");
    // networkx does not quote the commas in a dictionary, so that is no CSV.
    let has_dictionary = without_dictionary(first_line).1.is_some();
    let sheet = Sheet::candidates(text)
        .find(|sheet| !has_dictionary && separator == Separator::Delimiter(sheet.delimiter()));
    let Some(sheet) = sheet else {
        let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
        return Box::new(lines.map(move |(line, text)| Row { line, ..split(text, separator) }));
    };
    Box::new(sheet.records().map(|record| {
        // A quote after a space is not one to the CSV reader.
        let cells = record.cells().map(words::unquoted).collect();
        Row { line: record.line(), cells, ..Row::default() }
    }))
}

/// One line as a row.
pub(super) fn split(line: &str, separator: Separator) -> Row {
    let (line, dictionary) = without_dictionary(line);
    let mut is_directed = None;
    let pieces = match separator {
        Separator::Delimiter(delimiter) => words::split(line, &[delimiter], &['"']),
        Separator::Spaces => {
            let mut pieces = words::spaced(line.trim_end().trim_end_matches(';'));
            is_directed = take_arrow(&mut pieces);
            pieces
        }
    };
    let cells = pieces.into_iter().map(words::unquoted).collect();
    Row { line: 0, cells, is_directed, dictionary: dictionary.map(str::to_owned) }
}

/// A line up to the Python dictionary at its end, and the content of that.
pub(super) fn without_dictionary(line: &str) -> (&str, Option<&str>) {
    let parts = line.trim_end().strip_suffix('}').and_then(|open| open.split_once('{'));
    match parts {
        Some((ends, inner)) if inner.is_empty() || inner.starts_with(['\'', '"']) => {
            (ends, Some(inner))
        }
        _ => (line, None),
    }
}

/// Takes the arrow out of `a -> b` or `a--b`, and tells whether it is directed.
fn take_arrow(words: &mut Vec<&str>) -> Option<bool> {
    if words.len() > 2 {
        match words[1] {
            "-" => {
                words.remove(1);
                return Some(false);
            }
            "<-" => {
                words.remove(1);
                words.swap(0, 1);
                return Some(true);
            }
            _ => {}
        }
    }
    for (arrow, is_directed) in ARROWS {
        if words.get(1) == Some(&arrow) {
            words.remove(1);
            return Some(is_directed);
        }
        // In `a--b c`, the dashes are part of a name.
        if let [only] = words[..]
            && let Some((from, to)) = only.split_once(arrow)
        {
            *words = vec![from, to];
            return Some(is_directed);
        }
    }
    None
}
