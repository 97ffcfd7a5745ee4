//! Rows of cells, under every table that we read: parts, edges, cases and structure functions.
//!
//! Nothing in such a file says which separator it has, or where its header is. A reader says how
//! it knows its header, and gets a [`Sheet`] whose [`Cell`]s can each be blamed for an error.

mod body;
mod long;
mod split;
pub(crate) mod words;

use std::cmp::Reverse;

use crate::formats::text::location::locate_part;
use crate::formats::text::place::Place;
use crate::{Budget, Error, Result};
use split::{Grid, Line, Splitter};

pub(crate) use body::Numbered;
pub(crate) use split::{Separator, comment};

/// The separators of spreadsheets.
pub(crate) const DELIMITERS: [Separator; 4] = [
    Separator::Delimiter(','),
    Separator::Delimiter(';'),
    Separator::Delimiter('\t'),
    Separator::Delimiter('|'),
];
/// A header is sought in so many rows, beside comments.
pub(crate) const SAMPLED_ROWS: usize = 50;
/// The steps of the budget for splitting a row, beside one for each cell.
const STEPS_PER_ROW: usize = 100;

pub(crate) struct Sheet<'a> {
    text: &'a str,
    pub separator: Separator,
    grid: Grid<'a>,
    /// The index of its line.
    header: Option<usize>,
    /// The column by which errors name a row.
    pub names: Option<usize>,
}

/// Where a sheet's header was found.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    pub separator: Separator,
    /// The index of its row.
    pub header: Option<usize>,
}

impl Layout {
    /// With the header that has the best score near the top, under any of `separators`. Of equals,
    /// the highest wins, and then the first separator.
    pub fn find<Score: Ord>(
        text: &str,
        separators: impl IntoIterator<Item = Separator>,
        score: impl Fn(Row) -> Option<Score>,
    ) -> Option<Self> {
        let mut candidates = Vec::new();
        for separator in separators {
            let sheet = Sheet::sample(text, Self { separator, header: None });
            for row in sheet.rows().filter(|row| !row.is_prose()) {
                let layout = Self { separator, header: Some(row.index) };
                candidates.extend(score(row).map(|score| (Reverse(score), row.line(), layout)));
            }
        }
        let best = candidates.into_iter().min_by(|a, b| (&a.0, a.1).cmp(&(&b.0, b.1)));
        best.map(|(_, _, layout)| layout)
    }
}

impl<'a> Sheet<'a> {
    pub fn read(text: &'a str, layout: Layout, budget: &Budget) -> Result<Self> {
        let mut sheet = Self::empty(text, layout.separator);
        sheet.scan(|_| Ok(true), budget)?;
        Ok(sheet.with_header(layout.header))
    }

    /// Only the first rows.
    pub fn sample(text: &'a str, layout: Layout) -> Self {
        let mut splitter = Splitter::new(text, layout.separator);
        let mut count = 0;
        // One more shows what is below a header in the last of them.
        while !splitter.is_done() && count <= SAMPLED_ROWS {
            let known = splitter.grid.lines.len();
            splitter.advance();
            count += splitter.grid.lines[known..].iter().filter(|line| !line.is_comment).count();
        }
        Self { grid: splitter.grid, ..Self::empty(text, layout.separator) }
            .with_header(layout.header)
    }

    fn empty(text: &'a str, separator: Separator) -> Self {
        Self { text, separator, grid: Grid::default(), header: None, names: None }
    }

    fn with_header(mut self, header: Option<usize>) -> Self {
        if let Some(index) = header {
            self.set_header(index);
        }
        self
    }

    pub fn set_header(&mut self, index: usize) {
        self.header = Some(index);
        let header = Row { sheet: self, index };
        if header.lacks_row_names() {
            let Grid { lines, cells, .. } = &mut self.grid;
            let line = &mut lines[index];
            let first = cells.len();
            cells.push(&line.text[..0]);
            cells.extend_from_within(line.cells.clone());
            line.cells = first..cells.len();
        }
    }

    /// All that are not empty, with the titles and the comments.
    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        (0..self.grid.lines.len()).map(|index| Row { sheet: self, index })
    }

    pub fn header(&self) -> Option<Row<'_>> {
        self.header.map(|index| Row { sheet: self, index })
    }

    /// Empty if the column has none.
    pub fn heading(&self, column: usize) -> &str {
        self.header().map_or("", |header| header.cell(column))
    }

    /// As notes call it.
    pub fn column_name(&self, column: usize) -> String {
        match self.heading(column) {
            "" => format!("column {}, which has no heading", column + 1),
            heading => format!("the column `{heading}`"),
        }
    }
}

/// Columns count from 0.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    pub sheet: &'a Sheet<'a>,
    pub index: usize,
}

impl<'a> Row<'a> {
    fn entry(self) -> &'a Line<'a> {
        &self.sheet.grid.lines[self.index]
    }

    fn slices(self) -> &'a [&'a str] {
        &self.sheet.grid.cells[self.entry().cells.clone()]
    }

    /// The line of the text on which the row begins, from 1.
    pub fn line(self) -> usize {
        self.entry().number
    }

    /// That line, as it is written.
    pub fn text(self) -> &'a str {
        self.entry().text
    }

    pub fn is_comment(self) -> bool {
        self.entry().is_comment
    }

    /// Whether it is a comment without the sheet's delimiter, so that its cells are only words.
    pub fn is_prose(self) -> bool {
        self.is_comment()
            && !matches!(self.sheet.separator, Separator::Delimiter(it) if self.text().contains(it))
    }

    fn is_quoted(self) -> bool {
        self.text().starts_with('"')
    }

    /// What an arrow between its first two cells says.
    pub fn is_directed(self) -> Option<bool> {
        self.entry().is_directed
    }

    /// The number of cells, with the empty ones.
    pub fn width(self) -> usize {
        self.slices().len()
    }

    /// The number of cells up to the last that is not empty.
    pub fn filled_width(self) -> usize {
        self.slices().iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    /// The cell in a column, which is empty past the end of the row.
    pub fn cell(self, column: usize) -> &'a str {
        match self.slices().get(column) {
            Some(&cell) if cell.starts_with('"') => {
                self.sheet.grid.decoded.get(cell).map_or(cell, String::as_str)
            }
            other => other.copied().unwrap_or(""),
        }
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.width()).map(move |column| self.cell(column))
    }

    pub fn at(self, column: usize) -> Cell<'a> {
        Cell { row: self, column }
    }

    /// For two headings that mean the same.
    pub fn refuse_twins<T>(self, first: usize, second: usize) -> Result<T> {
        self.at(second).refuse(format!(
            "the columns `{}` and `{}` are for the same thing",
            self.cell(first),
            self.cell(second)
        ))
    }

    /// Whether, as a header, it leaves out a first column that names the rows. R shows that by
    /// quoting those names, and pandas by a space in the heading's place.
    fn lacks_row_names(self) -> bool {
        let indentation = |row: Row| row.text().len() - row.text().trim_start().len();
        let has_name = |row: Row| {
            let is_outdented =
                self.sheet.separator == Separator::Spaces && indentation(row) < indentation(self);
            row.width() == self.width() + 1 && (is_outdented || self.is_quoted() && row.is_quoted())
        };
        self.below().next().is_some() && self.below().all(has_name)
    }

    /// The rows after it that are no comments.
    pub fn below(self) -> impl Iterator<Item = Row<'a>> + Clone {
        self.sheet.rows().skip(self.index + 1).filter(|row| !row.is_comment())
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Cell<'a> {
    pub row: Row<'a>,
    pub column: usize,
}

impl<'a> Cell<'a> {
    pub fn text(self) -> &'a str {
        self.row.cell(self.column)
    }

    /// As its author sees it in a spreadsheet.
    fn description(self) -> String {
        let sheet = self.row.sheet;
        let mut place = format!("row {}", self.row.line());
        let name = sheet.names.map_or("", |column| self.row.cell(column));
        if !name.is_empty() && !name.contains('\n') {
            place.push_str(&format!(" (`{name}`)"));
        }
        let heading = sheet.heading(self.column);
        if !heading.is_empty() && sheet.names != Some(self.column) {
            place.push_str(&format!(", column `{heading}`"));
        }
        place
    }
}

impl Place for Cell<'_> {
    fn blame(self, mut error: Error) -> Error {
        let Self { row, column } = self;
        if row.sheet.header.is_some_and(|header| header < row.index) {
            error = error.within(self.description());
        }
        locate_part(error, row.sheet.text, row.slices().get(column).unwrap_or(&row.text()))
    }
}

/// A column's name without what typing it in a spreadsheet may change: capitals, runs of spaces,
/// and the apostrophe that marks a cell as text.
pub(crate) fn loose_name(name: &str) -> String {
    let words: Vec<&str> = name.trim_start_matches('\'').split_whitespace().collect();
    words.join(" ").to_lowercase()
}
