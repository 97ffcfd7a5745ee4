//! A demand that varies: a row for each period, with its load in a column `load` or `demand`.

use num_rational::BigRational;

use super::amounts::{Amounts, Naming, find_column};
use super::columns::{check_headed, is_among, is_commented_out, subject};
use super::notation::{begins_as_number, is_blank, is_number};
use super::sheet::{DELIMITERS, Layout, Numbered, Row, Separator, Sheet};
use crate::formats::text::place::Place;
use crate::{Budget, Error, Result};

const NAMES: [&str; 4] = ["load", "demand", "loads", "demands"];
/// A column with one of these words only says which period a row is.
const PERIOD_WORDS: &str = "date datetime day hour id index month period time timestamp week year";
/// One with one of these would make some rows count for more than others.
const WEIGHT_WORDS: &str =
    "count days duration fraction frequency hours periods prob probability share weight weights";
/// A row with one of these sums up the others.
const SUMMARY_WORDS: &str = "average max maximum mean min minimum sum total totals";
/// The memory and the steps of the budget for one load.
const BYTES_PER_ROW: usize = 256;
const STEPS_PER_ROW: usize = 500;

/// The load in each period, of which there is at least one.
pub(crate) fn read(
    text: &str,
    notes: &mut Vec<String>,
    budget: &Budget,
) -> Result<Vec<BigRational>> {
    budget.require::<[u8; BYTES_PER_ROW]>(text.lines().count())?;
    let no_header = || Error::input("there is no header with a column `load` or `demand`");
    let sheet = Sheet::read(text, layout(text).ok_or_else(no_header)?, budget)?;
    let header = sheet.header().ok_or_else(no_header)?;
    let headings: Vec<&str> = header.cells().collect();
    let column = find_column(header, &headings, &NAMES, notes)?.ok_or_else(no_header)?;

    let looks_like_load = |row: Row| !row.is_prose() && is_number(row.cell(column));
    let numbered = if column == 0 { Numbered::Comment } else { Numbered::Data };
    let mut rows = sheet.body(numbered, looks_like_load, notes)?;
    if rows.first().is_some_and(|&row| has_units(row, column)) {
        notes.push(format!("row {} has no number, and was taken as units", rows.remove(0).line()));
    }
    let Some(&last) = rows.last() else {
        return Err(Error::input("there are no loads below the header"));
    };
    let others: Vec<usize> = (0..headings.len()).filter(|&other| other != column).collect();
    notes.extend(pass_over(header, &rows, &others)?);
    let is_labelled = |row: &Row| column > 0 && !row.cell(0).is_empty();
    let labelled = rows.iter().take_while(|row| is_labelled(row)).count();
    if labelled > 0 && labelled + 1 == rows.len() {
        return last.at(0).refuse("this last row has no period; if it is a total, remove it");
    }

    let amounts = Amounts::of(sheet.separator, rows.iter().map(|row| row.cell(column)));
    let load = |&row: &Row| {
        budget.spend(STEPS_PER_ROW + row.text().len())?;
        check_headed(row)?;
        if row.cell(0).starts_with(char::is_alphabetic) && has_word(row.cell(0), SUMMARY_WORDS) {
            return row.at(0).refuse("this row sums up the others, and is no period; remove it");
        }
        row.at(column).locate(amounts.read(row.cell(column)))
    };
    rows.iter().map(load).collect()
}

/// The header is the row that names a load most nearly above a number. A title may name one too.
fn layout(text: &str) -> Option<Layout> {
    Layout::find(text, DELIMITERS, |row| {
        let named = |(column, cell)| Some((Naming::of(cell, &NAMES)?, column));
        let (naming, column) = row.cells().enumerate().filter_map(named).max()?;
        if is_unsplit(row, column) {
            return None;
        }
        let distance = row.below().position(|below| begins_as_number(below.cell(column)));
        let nearness = distance.map(std::cmp::Reverse);
        // One heading has no delimiter to go by, and under a comma, `0,9` would be two cells.
        let splits_numbers = row.width() == 1 && row.sheet.separator == Separator::Delimiter(',');
        Some((nearness, row.filled_width(), naming, !splits_numbers))
    })
}

/// Whether a heading is really several, which another separator parts.
fn is_unsplit(header: Row, column: usize) -> bool {
    let heading = header.cell(column);
    let is_whole_line = header.text().trim() == heading;
    heading.contains([';', '\t', '|']) || is_whole_line && heading.contains(',')
}

/// A row without numbers, but not a period whose load is missing.
fn has_units(row: Row, column: usize) -> bool {
    let is_dashes = row.width() > 1 && row.cells().all(is_blank);
    (is_dashes || !is_blank(row.cell(column))) && !row.cells().any(begins_as_number)
}

fn has_word(heading: &str, list: &str) -> bool {
    subject(heading).split_whitespace().any(|word| is_among(word, list))
}

/// Refuses a column of weights, and notes those that are no periods.
fn pass_over(header: Row, rows: &[Row], columns: &[usize]) -> Result<Option<String>> {
    let mut unused = Vec::new();
    for &column in columns {
        let heading = header.cell(column);
        let cells = rows.iter().map(|row| row.cell(column));
        if heading.is_empty() || is_commented_out(heading) || counts_rows(cells.clone()) {
            continue;
        }
        if has_word(heading, WEIGHT_WORDS)
            && cells.clone().any(|cell| begins_as_number(cell) && cell != "1")
        {
            return header.at(column).refuse(format!(
                "the column `{heading}` seems to weigh the rows, but each row is one period; give \
                 a row for each, or call the column `# {heading}` to leave it out"
            ));
        }
        if !has_word(heading, PERIOD_WORDS) {
            unused.push(header.sheet.column_name(column));
        }
    }
    Ok((!unused.is_empty()).then(|| format!("not used: {}", unused.join(", "))))
}

fn counts_rows<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let counts_from =
        |first: usize| (first..).zip(cells.clone()).all(|(row, it)| it.parse() == Ok(row));
    counts_from(0) || counts_from(1)
}
