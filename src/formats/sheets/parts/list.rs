//! A parts list, as a spreadsheet saves it: a row for each component, with the keys as columns.

use super::entries::EntryReader;
use super::headings::{Heading, KEY_NAMES, Key};
use super::keys::Keys;
use super::roster::Roster;
use crate::formats::sheets::columns::{check_headed, pass_over, spelt_out};
use crate::formats::sheets::notation::{could_separate_thousands, is_blank, is_number};
use crate::formats::sheets::sheet::{DELIMITERS, Layout, Numbered, Row, Separator, Sheet};
use crate::formats::text::content::Content;
use crate::formats::text::location::suggestion;
use crate::formats::text::place::Place;
use crate::{Budget, Error, Result};

/// The memory and the steps of the budget that one row takes, beside its text.
const BYTES_PER_ROW: usize = 1 << 10;
const STEPS_PER_ROW: usize = 1000;
/// The names of a row that adds up those above it, in lower case.
const TOTALS: [&str; 4] = ["total", "totals", "grand total", "sum"];

fn keys_of(header: Row) -> Keys {
    Keys::new(header.cells().map(Heading::parse))
}

/// The header is the row with a column of names that has the most keys, and at least `fewest`.
fn layout(text: &str, fewest: usize) -> Option<Layout> {
    Layout::find(text, DELIMITERS, |row| {
        let keys = keys_of(row);
        let count = keys.columns().count();
        (keys.column(Key::Name).is_some() && count >= fewest).then_some((count, row.width()))
    })
}

/// Whether a text has a header with a name and some other key, and a row below it.
pub(crate) fn is_list(text: &str) -> bool {
    layout(text, 2).is_some_and(|layout| {
        let sheet = Sheet::sample(text, layout);
        sheet.header().is_some_and(|header| header.below().next().is_some())
    })
}

/// As [`read`], with the file's name in each error and note.
pub(crate) fn read_file(
    file: &Content,
    roster: &mut Roster,
    budget: &Budget,
) -> Result<Vec<String>> {
    let notes = read(&file.text, roster, budget).map_err(|error| file.name_error(error))?;
    Ok(file.named_notes(&notes))
}

/// Adds the list's components to `roster`. Returns the notes on what had to be assumed.
pub(super) fn read(text: &str, roster: &mut Roster, budget: &Budget) -> Result<Vec<String>> {
    budget.require::<[u8; BYTES_PER_ROW]>(text.lines().count())?;
    let no_header = || Error::input("there is no header with a column `name`");
    let mut sheet = Sheet::read(text, layout(text, 1).ok_or_else(no_header)?, budget)?;
    let mut keys = keys_of(sheet.header().ok_or_else(no_header)?);
    sheet.names = keys.column(Key::Name);
    let (header, names) = sheet.header().zip(sheet.names).ok_or_else(no_header)?;

    let mut notes = Vec::new();
    let looks_like_part = |row: Row| {
        let has_number = keys.entries(row).any(|entry| is_number(entry.text));
        has_number && !row.is_prose() && !row.cell(names).is_empty()
    };
    let mut rows = sheet.body(Numbered::Data, looks_like_part, &mut notes)?;
    let mut reader = keys.reader(header, &mut rows, names)?;
    for &row in &rows {
        check_headed(row)?;
        check_thousands(row, header, &keys)?;
    }
    let unused = (0..header.width()).filter(|&at| !keys.columns().any(|column| column == at));
    let is_strict = |name: &&str| Heading::parse(name).is_some_and(|it| !it.key.may_be_remark());
    let strict = KEY_NAMES.into_iter().filter(is_strict);
    notes.extend(pass_over(header, &rows, unused, strict, not_understood)?);
    rows.retain(|row| keys.columns().any(|column| !row.cell(column).is_empty()));
    let Some(last) = rows.last() else {
        return Err(Error::input("there are no components below the header"));
    };
    if TOTALS.contains(&last.cell(names).to_lowercase().trim_end_matches(':')) {
        return last.at(names).refuse("a total is no component; remove this row, or rename it");
    }
    add_all(&rows, names, &keys, &mut reader, roster, budget)?;
    notes.extend(reader.notes());
    Ok(notes)
}

fn add_all<'a>(
    rows: &[Row<'a>],
    names: usize,
    keys: &Keys,
    reader: &mut EntryReader<'a>,
    roster: &mut Roster,
    budget: &Budget,
) -> Result<()> {
    let mut first_with_data = None;
    let mut first_without_data = None;
    for &row in rows {
        budget.spend(STEPS_PER_ROW)?;
        let name = row.at(names);
        if name.text().is_empty() {
            return name.refuse("the name is missing");
        }
        let filled = |key: Key| Some(row.at(keys.column(key)?)).filter(|it| !is_blank(it.text()));
        let entries: Vec<_> = keys.entries(row).collect();
        let mut model = reader.component(&entries, budget)?.renamed(name.text().to_owned());
        model.class = filled(Key::Class).map(|cell| cell.text().to_owned());
        if model.lacks_probabilities() {
            first_without_data.get_or_insert(name);
        } else {
            first_with_data.get_or_insert(row.line());
        }
        let mut count = None;
        if let Some(cell) = filled(Key::Count) {
            count = Some(cell.states(cell.locate(reader.notation.natural(cell.text()))?));
        }
        roster.add(&model, name, count, budget)?;
    }
    if let Some((line, name)) = first_with_data.zip(first_without_data) {
        return name.refuse(format!(
            "the time to failure, rate or probability is missing; row {line} has one"
        ));
    }
    roster.name_single_copies();
    Ok(())
}

/// Refuses a row in which a comma within a number has made two cells of it.
fn check_thousands(row: Row, header: Row, keys: &Keys) -> Result<()> {
    if row.sheet.separator != Separator::Delimiter(',') {
        return Ok(());
    }
    for entry in keys.entries(row) {
        let next = row.cell(entry.place.column + 1);
        if row.width() <= header.width() && !next.starts_with('0') {
            continue;
        }
        let joined = format!("{},{next}", entry.text);
        if could_separate_thousands(&joined, ',') {
            return entry.place.refuse(format!("`{joined}` is two cells; write no thousands mark"));
        }
    }
    Ok(())
}

fn not_understood(heading: &str) -> String {
    let spelt = spelt_out(heading);
    let words: Vec<&str> = spelt.split_whitespace().collect();
    let mut hint = match Key::leading(&words) {
        Some((_, rest)) => format!("; `{}` is no unit that this key may have", rest.join(" ")),
        None => suggestion(words.first().unwrap_or(&""), KEY_NAMES),
    };
    if hint.is_empty() {
        hint = format!("; the keys are {}", KEY_NAMES.join(", "));
    }
    format!(
        "the column `{heading}` is not understood (to leave it out, call it `# {heading}`){hint}"
    )
}
