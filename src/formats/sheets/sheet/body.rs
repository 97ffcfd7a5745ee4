//! Accounts for each row of a sheet: it is the header, data, a title or a comment.

use super::{Row, Separator, Sheet};
use crate::formats::sheets::notation::is_number;
use crate::formats::text::listing::like_more;
use crate::formats::text::location::locate_part;
use crate::formats::text::place::Place;
use crate::{Error, Result};

/// What a spreadsheet shows for a formula that failed, or a number that does not fit.
const FAILED_FORMULAS: [&str; 8] =
    ["#N/A", "#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!", "###"];

/// What a row is that begins as `#1` does.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Numbered {
    Data,
    Comment,
}

impl Row<'_> {
    /// Whether it begins as `#1` does.
    pub fn is_numbered(self) -> bool {
        let number = self.text().trim_start_matches([' ', '"']).strip_prefix('#');
        number.is_some_and(|number| number.starts_with(|mark: char| mark.is_ascii_digit()))
    }

    /// Whether it is a comment to a reader that takes numbered rows so.
    pub fn is_comment_for(self, numbered: Numbered) -> bool {
        self.is_comment() && !(numbered == Numbered::Data && self.is_numbered())
    }
}

impl Sheet<'_> {
    /// The rows of data. A row that `looks_like_data` is refused above the header, and gets a note
    /// if it is a comment.
    pub fn body(
        &self,
        numbered: Numbered,
        looks_like_data: impl Fn(Row) -> bool,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Row<'_>>> {
        self.check_quotes(notes)?;
        let mut body = Vec::new();
        let mut hidden = Vec::new();
        for row in self.rows().filter(|row| Some(row.index) != self.header) {
            let is_comment = row.is_comment_for(numbered);
            let is_above = self.header.is_some_and(|header| row.index < header);
            let first = row.cell(0);
            match (is_above, is_comment) {
                (false, false) => body.push(row),
                (true, false) if looks_like_data(row) => {
                    return row.at(0).refuse(
                        "this looks like data, but stands above the header; \
                         if it is a title, begin it with `#`",
                    );
                }
                (false, true) if looks_like_data(row) => {
                    if FAILED_FORMULAS.iter().any(|code| first.starts_with(code)) {
                        let message = format!("`{first}` is not a number or a name, but an error");
                        return row.at(0).refuse(message);
                    }
                    hidden.push(row);
                }
                (true, false) | (_, true) => {}
            }
        }
        if let [first, others @ ..] = &hidden[..] {
            notes.push(format!(
                "row {} begins with `{}` and was left out as a comment{}",
                first.line(),
                first.text().trim_start_matches([' ', '\t', '"']).chars().next().unwrap_or('#'),
                like_more(others.len())
            ));
        }
        Ok(body)
    }

    /// For a sheet whose titles cannot surely be told from its data.
    pub fn note_on_title(&self) -> Option<String> {
        let header = self.header()?;
        self.rows().take(header.index).find(|row| !row.is_comment())?;
        Some(format!("what is above the header on line {} was taken as a title", header.line()))
    }

    /// A quote that is not closed swallows the rows below it.
    fn check_quotes(&self, notes: &mut Vec<String>) -> Result<()> {
        let Separator::Delimiter(delimiter) = self.separator else { return Ok(()) };
        let width = self.header().map_or(0, Row::filled_width);
        // A row may lack its last cell.
        let is_row = |line: &str| {
            let cells = line.split(delimiter);
            cells.clone().count() >= width.saturating_sub(1).max(2) && cells.clone().any(is_number)
        };
        for cell in &self.grid.long_cells {
            if cell.matches('"').count() % 2 == 1 || cell.lines().skip(1).any(is_row) {
                let error = Error::input("this quote runs on into other rows; close it");
                return Err(locate_part(error, self.text, cell));
            }
        }
        let may_hide_row = |cell: &&&str| cell.lines().skip(1).any(|line| line.contains(delimiter));
        if let Some(cell) = self.grid.long_cells.iter().find(may_hide_row) {
            let start = cell.lines().next().unwrap_or("");
            notes.push(format!("the cell that begins `{start}` runs on over several lines"));
        }
        Ok(())
    }
}
