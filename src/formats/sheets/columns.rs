//! The columns that a reader has no use for.
//!
//! One is passed over only with a note, and only where it cannot be a heading that was mistyped,
//! or something that changes the meaning of another column.

use super::notation::{begins_as_number, is_blank};
use super::sheet::Row;
use crate::Result;
use crate::formats::text::location::suggestion;
use crate::formats::text::place::Place;

/// A heading that ends in one of these words is about something else, even above numbers.
const REMARKS: &str = "comment comments cost description id item location manufacturer mass model \
    no note notes nr number price reference remark remarks serial source supplier tag vendor weight";
/// A column with one of these words says how to read the others, even if it has no numbers.
const QUALIFIERS: &str = "dist distribution law repairable standby unit units";

/// A heading in lower case, with spaces between its words and `/` and `%` spelt out.
pub(crate) fn spelt_out(heading: &str) -> String {
    let spelt = heading.to_lowercase().replace('/', " per ").replace('%', " percent ");
    spelt.replace(|mark: char| !mark.is_alphanumeric(), " ")
}

/// Whether its author has marked a heading as not for us.
pub(super) fn is_commented_out(heading: &str) -> bool {
    heading.starts_with('#')
}

/// Refuses a cell that has no heading. Data frames number their rows in such a column, before all
/// others.
pub(super) fn check_headed(row: Row) -> Result<()> {
    let is_stray = |&at: &usize| row.sheet.heading(at).is_empty() && !row.cell(at).is_empty();
    match (1..row.width()).find(is_stray) {
        Some(column) => row.at(column).refuse(NO_HEADING),
        None => Ok(()),
    }
}

pub(crate) const NO_HEADING: &str =
    "this cell has no heading; a name or a number that holds the separator needs quotes";

/// Accounts for the `unused` columns, whose headings are none of the `known` ones. `refusal` is
/// the message for one that cannot be passed over.
pub(super) fn pass_over<'a>(
    header: Row,
    rows: &[Row],
    unused: impl Iterator<Item = usize>,
    known: impl Iterator<Item = &'a str> + Clone,
    refusal: impl Fn(&str) -> String,
) -> Result<Option<String>> {
    let mut names = Vec::new();
    for column in unused {
        let heading = header.cell(column);
        let mut cells = rows.iter().map(|row| row.cell(column));
        if is_commented_out(heading) || cells.clone().all(is_blank) {
            continue;
        }
        let is_explained = heading.is_empty() || is_remark(heading);
        let is_mistyped = || !suggestion(heading, known.clone()).is_empty();
        if !is_explained && (cells.any(begins_as_number) || qualifies(heading) || is_mistyped()) {
            return header.at(column).refuse(refusal(heading));
        }
        names.push(header.sheet.column_name(column));
    }
    Ok((!names.is_empty()).then(|| format!("not used: {}", names.join(", "))))
}

/// The words of a heading before its unit.
pub(super) fn subject(heading: &str) -> String {
    spelt_out(heading.split(['(', '[']).next().unwrap_or(heading))
}

pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

fn is_remark(heading: &str) -> bool {
    subject(heading).split_whitespace().next_back().is_some_and(|last| is_among(last, REMARKS))
}

fn qualifies(heading: &str) -> bool {
    subject(heading).split_whitespace().any(|word| is_among(word, QUALIFIERS))
}
