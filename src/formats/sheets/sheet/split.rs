//! Splits a text into rows of cells, which are slices of it.

use std::ops::Range;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use rustc_hash::FxHashMap;

use super::words;

/// How a line that is a comment begins.
const COMMENT_MARKS: [&str; 3] = ["#", "%", "//"];
/// What may stand between the first two words of a row, and whether it points.
const ARROWS: [(&str, bool); 4] = [("<->", false), ("-->", true), ("->", true), ("--", false)];
/// The bytes of a quoted cell that are decoded at a time.
const CHUNK: usize = 256;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Separator {
    /// As a spreadsheet saves cells.
    Delimiter(char),
    /// As programs write the edges of a graph.
    Spaces,
}

/// What follows the mark of a line that is a comment.
pub(crate) fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start();
    // In a row of units, `%` is a cell.
    let is_unit = ["%,", "%;", "%|", "%\t%"].iter().any(|cell| line.starts_with(cell));
    COMMENT_MARKS.iter().find_map(|mark| line.strip_prefix(mark)).filter(|_| !is_unit)
}

#[derive(Clone)]
pub(super) struct Line<'a> {
    /// The first of the row's lines.
    pub text: &'a str,
    /// From 1.
    pub number: usize,
    pub cells: Range<usize>,
    pub is_comment: bool,
    /// What an arrow between the first two cells says.
    pub is_directed: Option<bool>,
}

#[derive(Clone, Default)]
pub(super) struct Grid<'a> {
    pub lines: Vec<Line<'a>>,
    pub cells: Vec<&'a str>,
    /// The content of the cells that have kept their quotes, as it is no slice of the text.
    pub decoded: FxHashMap<&'a str, String>,
    /// The cells that run over several lines, with their quotes.
    pub long_cells: Vec<&'a str>,
}

pub(super) struct Splitter<'a> {
    rest: &'a str,
    line_number: usize,
    separator: Separator,
    /// Built for the first cell in quotes.
    csv: Option<Reader>,
    pub grid: Grid<'a>,
}

fn first_line(text: &str) -> &str {
    text.split_once('\n').map_or(text, |(line, _)| line)
}

impl<'a> Splitter<'a> {
    pub fn new(text: &'a str, separator: Separator) -> Self {
        Self { rest: text, line_number: 1, separator, csv: None, grid: Grid::default() }
    }

    pub fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    /// Adds the next row to the grid, unless it is empty or only a rule.
    pub fn advance(&mut self) {
        let text = first_line(self.rest);
        let number = self.line_number;
        let first_cell = self.grid.cells.len();
        let remark = comment(text);
        let mut length = text.len();
        let mut is_directed = None;
        match (self.separator, remark) {
            (Separator::Delimiter(mark), None) => length = self.delimited(self.rest, mark),
            // No quote in a comment reaches past its line.
            (Separator::Delimiter(mark), Some(_)) if text.contains(mark) => {
                self.delimited(text, mark);
            }
            (_, remark) => is_directed = self.spaced(remark.unwrap_or(text)),
        }
        self.rest = self.rest.get(length + 1..).unwrap_or("");
        self.line_number += 1;
        let cells = &self.grid.cells[first_cell..];
        if remark.is_none() && cells.iter().all(|cell| is_empty_or_rule(cell)) {
            return self.grid.cells.truncate(first_cell);
        }
        let is_comment = remark.is_some() || is_quoted_comment(cells);
        let cells = first_cell..self.grid.cells.len();
        self.grid.lines.push(Line { text, number, cells, is_comment, is_directed });
    }

    /// Adds the cells of the row with which `text` begins, and returns its length.
    fn delimited(&mut self, text: &'a str, delimiter: char) -> usize {
        let mut rest = text;
        let mut seeks_brackets = true;
        let mut line_end = first_line(text).len();
        loop {
            rest = rest.trim_start_matches(' ');
            let start = text.len() - rest.len();
            let length = if rest.starts_with('"') {
                self.quoted(rest, delimiter)
            } else {
                let cell = unquoted_cell(&text[start..line_end], delimiter, &mut seeks_brackets);
                self.grid.cells.push(cell.trim());
                cell.len()
            };
            if start + length > line_end {
                line_end = start + length + first_line(&rest[length..]).len();
            }
            match rest[length..].strip_prefix(delimiter) {
                Some(next) => rest = next,
                None => return start + length,
            }
        }
    }

    /// Adds the cell in quotes with which `text` begins, and returns its length.
    fn quoted(&mut self, text: &'a str, delimiter: char) -> usize {
        let csv =
            self.csv.get_or_insert_with(|| ReaderBuilder::new().delimiter(delimiter as u8).build());
        csv.reset();
        let mut content = Vec::new();
        let mut length = 0;
        let mut result = ReadFieldResult::OutputFull;
        while result == ReadFieldResult::OutputFull && length < text.len() {
            let mut chunk = [0; CHUNK];
            let (status, read, written) = csv.read_field(&text.as_bytes()[length..], &mut chunk);
            content.extend_from_slice(&chunk[..written]);
            length += read;
            result = status;
        }
        if matches!(result, ReadFieldResult::Field { .. }) {
            // The library has taken the delimiter or the line end too.
            length -= 1;
        }
        let cell = text[..length].trim_end();
        self.line_number += text[..length].matches('\n').count();
        if cell.contains('\n') {
            self.grid.long_cells.push(cell);
        }
        self.push_decoded(cell, &String::from_utf8_lossy(&content));
        length
    }

    fn push_decoded(&mut self, cell: &'a str, content: &str) {
        let inner = cell.trim_matches('"').trim();
        if inner == content.trim() {
            return self.grid.cells.push(inner);
        }
        self.grid.decoded.insert(cell, content.trim().to_owned());
        self.grid.cells.push(cell);
    }

    /// Adds the words of a line, and tells what an arrow among them says.
    fn spaced(&mut self, line: &'a str) -> Option<bool> {
        let mut words = words::spaced(line.trim_end().trim_end_matches(';'));
        let is_directed = take_arrow(&mut words);
        for word in words {
            if word.starts_with('"') {
                self.push_decoded(word, &words::unquoted(word));
            } else {
                self.grid.cells.push(word);
            }
        }
        is_directed
    }
}

/// The cell with which the rest of a line begins. Python does not quote the commas in a tuple or a
/// dictionary, so a cell that is wholly in brackets may hold the delimiter.
fn unquoted_cell<'a>(line: &'a str, delimiter: char, seeks_brackets: &mut bool) -> &'a str {
    if *seeks_brackets && line.starts_with(['(', '[', '{']) {
        let cell = words::first(line, &[delimiter], &['"']);
        if cell.trim_end().ends_with([')', ']', '}']) {
            return cell;
        }
        // Or a line of open brackets would take quadratic time.
        *seeks_brackets = false;
    }
    line.split_once(delimiter).map_or(line, |(cell, _)| cell)
}

/// Tables in Markdown and in terminals have a rule of dashes below their header.
fn is_empty_or_rule(cell: &str) -> bool {
    cell.is_empty() || (cell.contains("--") && cell.bytes().all(|mark| b"-:+".contains(&mark)))
}

/// A spreadsheet puts a comment in quotes if it holds the delimiter.
fn is_quoted_comment(cells: &[&str]) -> bool {
    let Some((first, others)) = cells.split_first() else { return false };
    let is_alone = first.starts_with('#') && others.iter().all(|cell| cell.is_empty());
    is_alone || first.starts_with("# ")
}

/// Takes the arrow out of `a -> b` or `a--b`, and tells whether it is directed.
fn take_arrow(words: &mut Vec<&str>) -> Option<bool> {
    if let [_, arrow @ ("-" | "<-"), _, ..] = words[..] {
        words.remove(1);
        if arrow == "<-" {
            words.swap(0, 1);
        }
        return Some(arrow == "<-");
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
