//! A structure function as a spreadsheet saves it: a column for each component, then the level.
//!
//! The header is the row, near the top and under any delimiter, that names the most components.
//! Titles may stand above it, and its columns may be in any order. Without a header, the columns
//! are in the order of the components. A row that begins with `#` is a comment, unless it could
//! be data.

use std::cmp::Reverse;

use num_rational::BigRational;
use num_traits::Signed;

use super::records::{Record, Sheet, loose_name};
use crate::formats::systems::names::Names;
use crate::formats::text::location::suggestion;
use crate::system::Component;
use crate::system::table::Row;
use crate::{Budget, Error, Result};

const LEVEL_NAMES: [&str; 4] = ["level", "phi", "φ", "system"];
/// A title and notes may take this many rows above the header.
const MAX_TITLE_ROWS: usize = 50;
/// A table shows itself within this many lines.
const SAMPLED_LINES: usize = 20;

/// Where the data is.
struct Layout<'a> {
    sheet: Sheet<'a>,
    /// The rows before the data, of which the last is the header.
    skipped: usize,
    /// The column of each component, and then that of the level.
    columns: Vec<usize>,
    width: usize,
    /// The columns with an empty cell in the header.
    unnamed: Vec<usize>,
}

impl Layout<'_> {
    /// Whether the row has numbers where data has them, whatever its first cell holds.
    fn looks_like_data(&self, record: &Record) -> bool {
        self.columns.iter().all(|&column| column == 0 || record.has_number(column))
    }

    fn reads_first_column(&self) -> bool {
        self.columns.contains(&0)
    }

    /// Whether a row above the header can be passed over without losing data.
    fn is_title(&self, record: &Record) -> bool {
        !self.looks_like_data(record) || (self.reads_first_column() && !record.has_number(0))
    }

    /// The cell, if any, in which a stray quote has run on over further rows.
    fn runaway_cell(&self, record: &Record) -> Option<usize> {
        let is_row = |line: &str| {
            let cells = line.split(self.sheet.delimiter());
            let numbers = cells.filter(|cell| self.sheet.number(cell.trim()).is_ok());
            numbers.count() >= self.columns.len()
        };
        // Trimming may have taken the line end before the first row that was swallowed.
        record.cells().position(|cell| cell.lines().any(is_row))
    }

    fn row(&self, record: &Record, components: &[Component]) -> Result<Row> {
        let mut states = Vec::with_capacity(components.len());
        for (&column, component) in self.columns.iter().zip(components) {
            let number = record.number(column)?;
            states.push(state(&number, component).map_err(|error| record.blame(column, error))?);
        }
        for extra in self.width..record.width() {
            if !record.cell(extra).is_empty() {
                let error = Error::input("this row has more cells than the header");
                return Err(record.blame(extra, error));
            }
        }
        let column = self.columns[components.len()];
        let level = level(record.number(column)?).map_err(|error| record.blame(column, error))?;
        Ok(Row { number: record.line(), states, level })
    }
}

/// A spreadsheet's mark for a formula that failed, such as `#N/A` or `#DIV/0!`, or `####`.
fn is_failed_formula(cell: &str) -> bool {
    let is_code =
        |mark: char| mark.is_ascii_uppercase() || mark.is_ascii_digit() || "#/!?".contains(mark);
    cell.chars().all(is_code) && !cell[1..].starts_with(|mark: char| mark.is_ascii_digit())
}

pub(crate) fn parse(
    text: &str,
    names: &Names,
    notes: &mut Vec<String>,
    budget: &Budget,
) -> Result<Vec<Row>> {
    let layout = match find_header(text, names.components) {
        Some(header) => layout_below(&header, names.components, notes)?,
        None => layout_without_header(text, names.components)?,
    };
    let mut rows = Vec::new();
    let mut commented_rows = 0;
    let mut unnamed_column = None;
    for (index, record) in layout.sheet.records().enumerate() {
        // What a number costs does not show in its length, so each row looks at the clock.
        budget.check()?;
        if let Some(column) = layout.runaway_cell(&record) {
            let error = Error::input("this quote runs on over the rows below it");
            return Err(record.blame(column, error));
        }
        let is_comment = record.cell(0).starts_with('#');
        if index < layout.skipped {
            let is_header = index + 1 == layout.skipped;
            if is_header || is_comment || layout.is_title(&record) {
                continue;
            }
            return Err(record.blame(0, Error::input("this row of numbers is above the header")));
        }
        if is_comment {
            if !layout.looks_like_data(&record) {
                continue;
            }
            if !layout.reads_first_column() {
                let message = "this row could be a comment or data; remove the `#` or the row";
                return Err(record.blame(0, Error::input(message)));
            }
            if !is_failed_formula(record.cell(0)) {
                commented_rows += 1;
                continue;
            }
        }
        if unnamed_column.is_none() {
            unnamed_column = layout.unnamed.iter().find(|&&column| !record.cell(column).is_empty());
        }
        let row = layout.row(&record, names.components)?;
        budget.reserve(&mut rows, 1)?;
        rows.push(row);
    }
    if commented_rows > 0 {
        notes.push(format!("rows that begin with `#` are left out, {commented_rows} in all"));
    }
    if let Some(column) = unnamed_column {
        notes.push(format!("column {} has no name, and is ignored", column + 1));
    }
    if rows.is_empty() {
        return Err(Error::input("the table has no rows below its header"));
    }
    Ok(rows)
}

struct Header<'a> {
    record: Record<'a>,
    rows_above: usize,
    /// How many of the components it names.
    named: usize,
}

/// The highest of the rows that name the most components, if any names one.
fn find_header<'a>(text: &'a str, components: &[Component]) -> Option<Header<'a>> {
    let mut candidates = Vec::new();
    for sheet in Sheet::candidates(text) {
        for (rows_above, record) in sheet.records().take(MAX_TITLE_ROWS).enumerate() {
            if record.cells().filter(|cell| !cell.is_empty()).count() < 2 {
                continue;
            }
            let columns = components.iter().filter_map(|each| record.column_named(each.name()));
            let named = columns.count();
            if named > 0 {
                candidates.push(Header { record, rows_above, named });
            }
        }
    }
    candidates.into_iter().min_by_key(|header| (Reverse(header.named), header.rows_above))
}

fn layout_without_header<'a>(text: &'a str, components: &[Component]) -> Result<Layout<'a>> {
    let width = components.len() + 1;
    for sheet in Sheet::candidates(text) {
        let Some(first) = sheet.records().next() else { continue };
        if first.width() == width && (0..width).all(|column| first.has_number(column)) {
            let columns = (0..width).collect();
            return Ok(Layout { sheet, skipped: 0, columns, width, unnamed: Vec::new() });
        }
    }
    let example = components[0].name();
    Err(Error::input(format!("no header row names the components, such as `{example}`")))
}

fn layout_below<'a>(
    header: &Header<'a>,
    components: &[Component],
    notes: &mut Vec<String>,
) -> Result<Layout<'a>> {
    let record = &header.record;
    let blame = |error| record.blame(0, error);
    let mut columns = component_columns(record, components).map_err(blame)?;
    let mut unnamed = Vec::new();
    let mut others = Vec::new();
    for (column, name) in record.cells().enumerate() {
        if name.is_empty() {
            unnamed.push(column);
        }
        if !name.is_empty() && !columns.contains(&column) {
            others.push(column);
        }
    }
    for &other in &others {
        let name = record.cell(other);
        let loose = loose_name(name);
        if !components.iter().any(|component| loose_name(component.name()) == loose) {
            continue;
        }
        // A component may itself be called `system`, beside a column `System` for the level.
        let is_exact_twin = columns.iter().any(|&used| record.cell(used) == name);
        if is_exact_twin || !is_level_name(name) {
            return Err(blame(Error::input(format!("the header has two columns for `{name}`"))));
        }
    }
    let level = level_column(record, &others).map_err(blame)?;
    let level_name = record.cell(level);
    if !is_level_name(level_name) && columns.iter().any(|&column| column > level) {
        notes.push(format!("the column `{level_name}` is taken as the system's level"));
    }
    for other in others {
        if other != level {
            let name = record.cell(other);
            notes.push(format!("the column `{name}` is no component, and is ignored"));
        }
    }
    columns.push(level);
    Ok(Layout {
        sheet: record.sheet(),
        skipped: header.rows_above + 1,
        columns,
        width: record.width(),
        unnamed,
    })
}

fn component_columns(header: &Record, components: &[Component]) -> Result<Vec<usize>> {
    let mut columns = Vec::new();
    for component in components {
        let name = component.name();
        match header.column_named(name) {
            Some(column) if !columns.contains(&column) => columns.push(column),
            _ => {
                let hint = suggestion(name, header.cells());
                return Err(Error::input(format!("the header has no column for `{name}`{hint}")));
            }
        }
    }
    Ok(columns)
}

fn is_level_name(name: &str) -> bool {
    LEVEL_NAMES.contains(&loose_name(name).as_str())
}

/// Which of the columns that are no component holds the level.
fn level_column(header: &Record, others: &[usize]) -> Result<usize> {
    match others {
        [] => return Err(Error::input("the header has no column for the level")),
        [only] => return Ok(*only),
        _ => {}
    }
    let mut named = others.iter().filter(|&&column| is_level_name(header.cell(column)));
    let Some(&first) = named.next() else {
        return Err(Error::input(
            "several columns are not components; name the one with the system's level `level`",
        ));
    };
    if named.next().is_some() {
        return Err(Error::input("several columns are named as the level"));
    }
    Ok(first)
}

pub(crate) fn state(cell: &BigRational, component: &Component) -> Result<u32> {
    let state = u32::try_from(cell.to_integer())
        .ok()
        .filter(|&state| cell.is_integer() && state <= component.top_state());
    state.ok_or_else(|| {
        Error::input(format!(
            "`{}` has the states 0 to {}, not {cell}",
            component.name(),
            component.top_state()
        ))
    })
}

pub(crate) fn level(cell: BigRational) -> Result<BigRational> {
    if cell.is_negative() { Err(Error::input("a level cannot be negative")) } else { Ok(cell) }
}

/// Refuses a table that was given in the place of its system file. Read as a list of monomials,
/// its header and its zeros and ones would make an ideal.
pub(crate) fn refuse_table(text: &str) -> Result<()> {
    let is_numeric_row = |line: &&str| {
        line.contains([',', ';', '\t'])
            && line.chars().all(|mark| mark.is_ascii_digit() || ",;.\t ".contains(mark))
    };
    let lines = text.lines().filter(|line| !line.trim().is_empty()).take(SAMPLED_LINES);
    // `deal` is in both `ideal` and `monomialIdeal`.
    if lines.filter(is_numeric_row).count() >= 2 && !text.contains("deal") {
        let advice = "give a system file with the components and\n  \
             [structure]\n  kind = \"table\"\n  file = \"NAME.csv\"\n\
             or, if it is an edge list, give its --terminals";
        return Err(Error::input(format!(
            "this looks like a table, which has no probabilities; {advice}"
        )));
    }
    Ok(())
}
