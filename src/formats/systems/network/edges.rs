//! Edge lists, as spreadsheets, Gephi, networkx and SNAP write them.
//!
//! Each row below the header is an edge. Only a heading makes a column the probability, and every
//! cell is used, refused, or in a column that a note names.

use rustc_hash::FxHashSet;

use super::columns::Columns;
use super::draft::{Draft, Link, STEPS_PER_PART, keyword, means_probability};
use super::edge_laws::{Attribute, Laws};
use super::layout::Layout;
use super::rows::{Row, Separator, rows};
use super::{remarks, words};
use crate::formats::text::twins;
use crate::{Budget, Distribution, Error, Result};

const PYTHON_QUOTES: [char; 2] = ['\'', '"'];

struct Reader<'a> {
    text: &'a str,
    separator: Separator,
    /// Without a header it has no cells.
    header: Row,
    columns: &'a Columns,
    laws: Laws<'a>,
    /// For the edges that do not say.
    is_directed: bool,
    /// The number of cells in the first edge's row.
    first_width: Option<usize>,
    /// The columns in which a cell was passed over.
    unused: FxHashSet<usize>,
    has_direction_as_kind: bool,
    has_long_cell: bool,
    draft: Draft,
}

pub(super) fn read(text: &str, budget: &Budget) -> Result<Draft> {
    let mut draft = Draft::default();
    let bare = remarks::without_comments(text, &mut draft.notes);
    let Layout { separator, header } = Layout::of(text, &bare);
    let columns = match &header {
        Some(header) => Columns::of_header(header, text)?,
        None => Columns::BARE,
    };
    let header = header.unwrap_or_default();
    let laws = Laws::new(text, &header, &columns.laws, separator, rows(&bare, separator))?;
    let mut reader = Reader {
        text,
        separator,
        header,
        columns: &columns,
        laws,
        is_directed: remarks::say_directed(text, &mut draft.notes),
        first_width: None,
        unused: FxHashSet::default(),
        has_direction_as_kind: false,
        has_long_cell: false,
        draft,
    };
    let mut title = Vec::new();
    for row in rows(&bare, separator) {
        budget.spend(STEPS_PER_PART + row.cells.len())?;
        reader.check_quotes(&row)?;
        if row.line < reader.header.line {
            title.push(row);
        } else if row.line > reader.header.line {
            reader.edge(&row, budget)?;
        }
    }
    reader.check_title(&title)?;
    reader.check_header()?;
    Ok(reader.finish())
}

impl Reader<'_> {
    /// A quote that is not closed would swallow the rows below it.
    fn check_quotes(&mut self, row: &Row) -> Result<()> {
        let Some(column) = row.cells.iter().position(|cell| cell.contains('\n')) else {
            return Ok(());
        };
        let is_first = !std::mem::replace(&mut self.has_long_cell, true);
        let is_in_edge = row.line > self.header.line && self.columns.is_used(column);
        if is_in_edge || (is_first && self.text.matches('"').count() % 2 == 1) {
            return row.refuse(self.text, column, "a cell has a line break, or an open quote");
        }
        if is_first {
            let note = format!("a cell in quotes runs on from line {} to the next", row.line);
            self.draft.notes.push(note);
        }
        Ok(())
    }

    fn edge(&mut self, row: &Row, budget: &Budget) -> Result<()> {
        if row.cells == self.header.cells {
            return row.refuse(self.text, 0, "this is a second header");
        }
        let cell =
            |column: Option<usize>| column.map(|it| row.cell(it)).filter(|it| !it.is_empty());
        let mut link = Link {
            from: self.end(row, self.columns.from)?,
            to: self.end(row, self.columns.to)?,
            is_directed: self.direction(row)?,
            name: cell(self.columns.name).map(str::to_owned),
            part: cell(self.columns.part)
                .filter(|part| gephi_direction(part).is_none())
                .map(str::to_owned),
            failure: None,
        };
        self.pass_over_others(row)?;
        let mut distribution = None;
        if let Some(column) = self.columns.probability
            && let Some(number) = cell(Some(column))
        {
            let read = self.draft.probability(number);
            distribution = Some(read.map_err(|error| row.blame(self.text, column, error))?);
        }
        let mut others = Vec::new();
        if let Some(dictionary) = &row.dictionary {
            let read = self.dictionary(dictionary, &mut link.name, &mut distribution);
            others = read.map_err(|error| row.blame(self.text, row.cells.len(), error))?;
        }
        let unused = &mut self.draft.unused;
        link.failure = self.laws.failure(row, distribution, &others, unused, budget)?;
        let column = self.columns.name.unwrap_or(0);
        self.draft.add_link(link).map_err(|error| row.blame(self.text, column, error))
    }

    fn end(&mut self, row: &Row, column: usize) -> Result<usize> {
        let name = row.cell(column);
        if name.is_empty() {
            let between = match self.separator {
                Separator::Spaces => "a space".to_owned(),
                Separator::Delimiter('\t') => "a tab".to_owned(),
                Separator::Delimiter(mark) => format!("`{mark}`"),
            };
            let message = format!("an edge needs two ends, with {between} between its cells");
            return row.refuse(self.text, column, message);
        }
        if name.starts_with('"') && name.matches('"').count() == 1 {
            let message = "a quote is not closed, or has a space before it";
            return row.refuse(self.text, column, message);
        }
        self.draft.node(name).map_err(|error| row.blame(self.text, column, error))
    }

    fn direction(&mut self, row: &Row) -> Result<bool> {
        let mut said = row.is_directed;
        for column in [self.columns.kind, self.columns.directed].into_iter().flatten() {
            let cell = row.cell(column);
            if cell.is_empty() {
                continue;
            }
            let is_kind = Some(column) == self.columns.kind;
            let is_directed = if is_kind { gephi_direction(cell) } else { truth(cell) };
            if is_kind {
                self.has_direction_as_kind |= is_directed.is_some();
                if is_directed.is_none() {
                    self.unused.insert(column);
                }
                if self.has_direction_as_kind && self.unused.contains(&column) {
                    let message = "this column mixes `Directed` or `Undirected` with other types";
                    return row.refuse(self.text, column, message);
                }
            } else if is_directed.is_none() {
                return row.refuse(self.text, column, "expected true or false");
            }
            if said.zip(is_directed).is_some_and(|(first, second)| first != second) {
                return row.refuse(self.text, column, "this edge is both directed and not");
            }
            said = said.or(is_directed);
        }
        Ok(said.unwrap_or(self.is_directed))
    }

    /// Records the columns that are not used, and refuses a row that is split wrongly.
    fn pass_over_others(&mut self, row: &Row) -> Result<()> {
        let first_width = *self.first_width.get_or_insert(row.cells.len());
        for (column, cell) in row.cells.iter().enumerate() {
            if cell.is_empty() || self.columns.is_used(column) || Some(column) == self.columns.kind
            {
                continue;
            }
            if self.header.cell(column).is_empty() {
                let follows_number = self.columns.has_number_before(column);
                let is_uneven = row.cells.len() != first_width || !self.header.cells.is_empty();
                let is_word = !cell.starts_with(|mark: char| mark.is_ascii_digit() || mark == '.');
                let is_split_name = self.separator == Separator::Spaces && is_uneven && is_word;
                if follows_number || is_split_name {
                    let message = "this cell has no heading; a name or a number that holds the \
                                   separator needs quotes";
                    return row.refuse(self.text, column, message);
                }
            }
            self.unused.insert(column);
        }
        Ok(())
    }

    /// Reads networkx's `'probability': 0.9, 'name': 'A'`, and returns the other entries.
    fn dictionary<'d>(
        &mut self,
        dictionary: &'d str,
        name: &mut Option<String>,
        distribution: &mut Option<Distribution>,
    ) -> Result<Vec<Attribute<'d>>> {
        let mut others = Vec::new();
        for entry in words::split(dictionary, &[','], &PYTHON_QUOTES) {
            if entry.is_empty() {
                continue;
            }
            let [key, value] = words::split(entry, &[':'], &PYTHON_QUOTES)[..] else {
                return Err(Error::input(format!("`{entry}` is not a key with its value")));
            };
            let key = python_text(key);
            let value = python_text(value);
            let word = keyword(key);
            if means_probability(&word) {
                if distribution.replace(self.draft.probability(value)?).is_some() {
                    return Err(Error::input("this edge has two probabilities"));
                }
            } else if word == "name" && name.is_none() {
                *name = Some(value.to_owned());
            } else {
                others.push(Attribute { key, value });
            }
        }
        Ok(others)
    }

    fn check_title(&mut self, title: &[Row]) -> Result<()> {
        let ends = [self.columns.from, self.columns.to];
        let is_edge = |row: &&Row| ends.iter().all(|&end| self.draft.find(row.cell(end)).is_some());
        if let Some(row) = title.iter().find(is_edge) {
            return row.refuse(self.text, 0, "this edge stands above the header");
        }
        if !title.is_empty() {
            let line = self.header.line;
            self.draft.notes.push(format!("what is above the header on line {line} is a title"));
        }
        Ok(())
    }

    /// An edge may pass for a header, and a header in unknown words for an edge.
    fn check_header(&mut self) -> Result<()> {
        for column in [self.columns.from, self.columns.to] {
            let heading = self.header.cell(column);
            let is_plain = ["from", "to"].contains(&&*keyword(heading));
            if self.header.line > 0 && !is_plain && self.draft.find(heading).is_some() {
                let message = format!(
                    "`{heading}` is both a heading and a node; begin with the header `from`, `to`"
                );
                return self.header.refuse(self.text, column, message);
            }
        }
        if let [first, others @ ..] = self.draft.links()
            && self.header.cells.is_empty()
            && !others.is_empty()
            && others.iter().all(|link| link.from.min(link.to) > first.to)
        {
            let note = "the first row was read as an edge, though no other touches it; \
                        if it is a header, call its columns `from` and `to`";
            self.draft.notes.push(note.to_owned());
        }
        Ok(())
    }

    fn finish(mut self) -> Draft {
        for column in self.unused {
            let called = match self.header.cell(column) {
                "" => format!("column {}, which has no heading", column + 1),
                heading => format!("the column `{heading}`"),
            };
            if Some(column) == self.columns.part {
                self.draft.part_column = Some(called.clone());
            }
            self.draft.unused.insert(called);
        }
        self.draft.notes.extend(self.laws.note);
        let spelling = |name: &str| name.trim_end_matches('.').to_lowercase();
        let doubt = twins::note(self.draft.names(), "nodes", spelling);
        self.draft.notes.extend(doubt);
        if is_listed_both_ways(self.draft.links()) {
            let note = "each edge is listed in both directions, and counts as two parallel edges";
            self.draft.notes.push(note.to_owned());
        }
        self.draft
    }
}

fn gephi_direction(cell: &str) -> Option<bool> {
    match &*cell.to_lowercase() {
        "directed" => Some(true),
        "undirected" | "mutual" => Some(false),
        _ => None,
    }
}

fn truth(cell: &str) -> Option<bool> {
    match &*cell.to_lowercase() {
        "true" | "yes" | "1" => Some(true),
        "false" | "no" | "0" => Some(false),
        _ => gephi_direction(cell),
    }
}

/// A Python value without its quotes, or without NumPy's `np.float64( )`.
fn python_text(value: &str) -> &str {
    let wrapped =
        value.strip_prefix("np.").and_then(|call| call.strip_suffix(')')?.split_once('('));
    wrapped.map_or(value, |(_, inner)| inner).trim_matches(PYTHON_QUOTES)
}

/// Some programs write an undirected graph so, and then mean each pair as one edge.
fn is_listed_both_ways(links: &[Link]) -> bool {
    let Some(first) = links.iter().find(|link| link.from != link.to) else { return false };
    if !links.iter().any(|link| link.from == first.to && link.to == first.from) {
        return false;
    }
    let pairs: FxHashSet<[usize; 2]> = links.iter().map(|link| [link.from, link.to]).collect();
    links.iter().all(|link| !link.is_directed && pairs.contains(&[link.to, link.from]))
}
