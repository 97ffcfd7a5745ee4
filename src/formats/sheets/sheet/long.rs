//! Sheets that may be too long to hold as cells.
//!
//! What a reader concludes about a whole column depends only on which kinds of cell occur in it. So
//! it can look at a *digest*: the top of the sheet, and the first row to show each kind. It then
//! goes through all rows, one at a time.

use rustc_hash::FxHashSet;

use super::split::Splitter;
use super::{Layout, Row, SAMPLED_ROWS, STEPS_PER_ROW, Sheet};
use crate::formats::sheets::notation::{begins_as_number, is_blank};
use crate::{Budget, Result};

/// A digest begins with so many rows, beside comments: the header, units and data are among them.
const TOP_ROWS: usize = 2 * SAMPLED_ROWS;

impl<'a> Sheet<'a> {
    /// The digest, with all comments.
    pub fn digest(text: &'a str, layout: Layout, budget: &Budget) -> Result<Self> {
        let mut count = 0;
        let mut shapes = FxHashSet::default();
        let mut kinds = FxHashSet::default();
        let is_telling = |row: Row| {
            count += usize::from(!row.is_comment());
            if row.is_comment() || count <= TOP_ROWS {
                return Ok(true);
            }
            let mut is_new = shapes.insert((row.width(), row.is_quoted()));
            for (column, cell) in row.cells().enumerate() {
                is_new |=
                    kinds.insert((column, cell.is_empty(), is_blank(cell), begins_as_number(cell)));
            }
            Ok(is_new)
        };
        let mut sheet = Self::empty(text, layout.separator);
        sheet.scan(is_telling, budget)?;
        Ok(sheet.with_header(layout.header))
    }

    /// Visits all rows of the text that this is a digest of, under the same header.
    pub fn for_each_row(
        &self,
        mut visit: impl FnMut(Row) -> Result<()>,
        budget: &Budget,
    ) -> Result<()> {
        let mut sheet = Self { grid: self.grid.clone(), ..*self };
        sheet.scan(|row| visit(row).map(|()| false), budget)
    }

    /// Adds the rows of the text that `keep` selects.
    pub(super) fn scan(
        &mut self,
        mut keep: impl FnMut(Row) -> Result<bool>,
        budget: &Budget,
    ) -> Result<()> {
        let mut splitter = Splitter::new(self.text, self.separator);
        while !splitter.is_done() {
            let index = self.grid.lines.len();
            let known = self.grid.cells.len();
            std::mem::swap(&mut self.grid, &mut splitter.grid);
            splitter.advance();
            std::mem::swap(&mut self.grid, &mut splitter.grid);
            let width = self.grid.cells.len() - known;
            budget.spend(STEPS_PER_ROW + width)?;
            if index < self.grid.lines.len() && !keep(Row { sheet: self, index })? {
                self.grid.lines.truncate(index);
                self.grid.cells.truncate(known);
            }
            budget.reserve(&mut self.grid.cells, width)?;
            budget.reserve(&mut self.grid.lines, 1)?;
        }
        Ok(())
    }
}
