//! A structure function as a spreadsheet saves it: a column for each component, then the level.
//!
//! The header is the row that names the most components, and its columns may be in any order.
//! Without a header, the columns are in the order of the components.

use num_rational::BigRational;
use num_traits::Signed;

use super::headings::Headings;
use super::notation::{Notation, is_number};
use super::sheet::{DELIMITERS, Layout, Numbered, Row, Sheet, loose_name};
use crate::compile::table;
use crate::formats::text::location::suggestion;
use crate::formats::text::place::Place;
use crate::system::Component;
use crate::{Budget, Error, Result};

const LEVEL_NAMES: [&str; 4] = ["level", "phi", "φ", "system"];

pub(crate) fn parse(
    text: &str,
    components: &[Component],
    notes: &mut Vec<String>,
    budget: &Budget,
) -> Result<Vec<table::Row>> {
    let headings = Headings::new(components);
    let sheet = Sheet::read(text, layout(text, components, &headings)?, budget)?;
    // The column of each component, and then that of the level.
    let columns = match sheet.header() {
        Some(header) => columns_of(header, components, &headings, notes)?,
        None => (0..=components.len()).collect(),
    };
    let looks_like_data = |row: Row| {
        let is_data = |&at: &usize| is_number(row.cell(at)) || (at == 0 && row.is_comment());
        !row.is_prose() && columns.iter().all(is_data)
    };
    let rows = sheet.body(Numbered::Comment, looks_like_data, notes)?;
    let Some(first) = rows.first() else {
        return Err(Error::input("the table has no rows below its header"));
    };
    let header = sheet.header().unwrap_or(*first);
    let mut comments = sheet.rows().skip(header.index + 1).filter(|row| row.is_comment());
    if !columns.contains(&0)
        && let Some(row) = comments.find(|&row| looks_like_data(row))
    {
        return row.at(0).refuse("this row could be a comment or data; remove the `#` or the row");
    }
    let is_filled = |&column: &usize| rows.iter().any(|row| !row.cell(column).is_empty());
    let mut unnamed = (0..header.width()).filter(|&column| header.cell(column).is_empty());
    if let Some(column) = unnamed.find(is_filled) {
        notes.push(format!("column {} has no name, and is ignored", column + 1));
    }

    let cells = rows.iter().flat_map(|row| columns.iter().map(|&column| row.cell(column)));
    let notation = Notation::of(sheet.separator, cells);
    let mut entries = Vec::new();
    budget.reserve(&mut entries, rows.len())?;
    for &row in &rows {
        // What a number costs does not show in its length, so each row looks at the clock.
        budget.check()?;
        if row.filled_width() > header.width() {
            return row.at(header.width()).refuse("this row has more cells than the header");
        }
        entries.push(entry(row, &columns, components, notation)?);
    }
    Ok(entries)
}

fn entry(
    row: Row,
    columns: &[usize],
    components: &[Component],
    notation: Notation,
) -> Result<table::Row> {
    let mut states = Vec::with_capacity(components.len());
    for (&column, component) in columns.iter().zip(components) {
        let number = notation.number(row.cell(column));
        states.push(row.at(column).locate(number.and_then(|it| state(&it, component)))?);
    }
    let cell = row.at(columns[components.len()]);
    let level = cell.locate(notation.number(cell.text()).and_then(level))?;
    Ok(table::Row { number: row.line(), states, level })
}

fn layout(text: &str, components: &[Component], headings: &Headings) -> Result<Layout> {
    let with_header = Layout::find(text, DELIMITERS, |row| {
        headings.count_in(row).filter(|_| row.cells().filter(|cell| !cell.is_empty()).count() > 1)
    });
    let begins_with_data = |&layout: &Layout| {
        let is_number = |cell: &str| Notation::default().number(cell).is_ok();
        let is_data = |row: Row| row.width() == components.len() + 1 && row.cells().all(is_number);
        Sheet::sample(text, layout).rows().find(|row| !row.is_comment()).is_some_and(is_data)
    };
    let mut bare = DELIMITERS.into_iter().map(|separator| Layout { separator, header: None });
    with_header.or_else(|| bare.find(begins_with_data)).ok_or_else(|| {
        let example = components[0].name();
        Error::input(format!("no header row names the components, such as `{example}`"))
    })
}

fn columns_of(
    header: Row,
    components: &[Component],
    headings: &Headings,
    notes: &mut Vec<String>,
) -> Result<Vec<usize>> {
    // A component may itself be called `system`, beside a column `System` for the level.
    let named = headings.columns(header, is_level_name)?;
    let mut found = vec![None; components.len()];
    let mut others = Vec::new();
    for (column, &component) in named.iter().enumerate() {
        match component {
            Some(component) => found[component] = Some(column),
            None if header.cell(column).is_empty() => {}
            None => others.push(column),
        }
    }
    if let Some(missing) = found.iter().position(Option::is_none) {
        let name = components[missing].name();
        let hint = suggestion(name, header.cells());
        return header.at(0).refuse(format!("the header has no column for `{name}`{hint}"));
    }
    let mut columns: Vec<usize> = found.into_iter().flatten().collect();
    let level = header.at(0).locate(level_column(header, &others))?;
    let level_name = header.cell(level);
    if !is_level_name(level_name) && columns.iter().any(|&column| column > level) {
        notes.push(format!("the column `{level_name}` is taken as the system's level"));
    }
    for other in others.into_iter().filter(|&other| other != level) {
        notes.push(format!("the column `{}` is no component, and is ignored", header.cell(other)));
    }
    columns.push(level);
    Ok(columns)
}

fn is_level_name(name: &str) -> bool {
    LEVEL_NAMES.contains(&loose_name(name).as_str())
}

/// Which of the columns that are no component holds the level.
fn level_column(header: Row, others: &[usize]) -> Result<usize> {
    let named: Vec<_> = others.iter().filter(|&&at| is_level_name(header.cell(at))).collect();
    let message = match (others, &named[..]) {
        (&[only], _) | (_, &[&only]) => return Ok(only),
        ([], _) => "the header has no column for the level",
        (_, []) => {
            "several columns are not components; name the one with the system's level `level`"
        }
        _ => "several columns are named as the level",
    };
    Err(Error::input(message))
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
