//! A parts list, as a spreadsheet saves it: a row for each component, with the keys as columns.

use super::cells::{Cell, CellReader, is_blank};
use super::header::Header;
use super::headings::{Key, is_commented_out};
use super::roster::Roster;
use crate::formats::sheets::notation::Notation;
use crate::formats::sheets::records::{Record, could_separate_thousands};
use crate::formats::text::content::Content;
use crate::formats::text::listing::like_more;
use crate::formats::text::place::Place;
use crate::system::Component;
use crate::{Budget, Error, Result};

/// The memory and the steps of the budget that one row takes, beside its text.
const BYTES_PER_ROW: usize = 1 << 10;
const STEPS_PER_ROW: usize = 1000;
/// The names of a row that adds up those above it, in lower case.
const TOTALS: [&str; 4] = ["total", "totals", "grand total", "sum"];

#[derive(Clone, Copy)]
struct Row<'a> {
    header: &'a Header<'a>,
    record: &'a Record<'a>,
}

#[derive(Clone, Copy)]
struct RowCell<'a> {
    row: Row<'a>,
    column: usize,
}

impl Place for RowCell<'_> {
    fn blame(self, error: Error) -> Error {
        let Row { header, record } = self.row;
        let mut place = format!("row {}", record.line());
        let name = self.row.name();
        if !name.is_empty() && !name.contains('\n') {
            place.push_str(&format!(" (`{name}`)"));
        }
        let heading = header.record.cell(self.column);
        if !heading.is_empty() && header.column(Key::Name) != Some(self.column) {
            place.push_str(&format!(", column `{heading}`"));
        }
        record.blame(self.column, error.within(place))
    }
}

/// Whether a text has a header with a name and some other key.
pub(crate) fn is_list(text: &str) -> bool {
    Header::find(text).is_ok_and(|header| header.used().count() > 1)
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
    let header = Header::find(text)?;
    let mut notes = Vec::new();
    let records = records_of_parts(&header, &mut notes, budget)?;
    header.check(&records, &mut notes)?;
    let rows = records.iter().map(|record| Row { header: &header, record });
    let rows: Vec<Row> = rows.filter(|row| row.says_something()).collect();
    let Some(last) = rows.last() else {
        return Err(Error::input("there are no components below the header"));
    };
    if TOTALS.contains(&last.name().to_lowercase().trim_end_matches(':')) {
        return last.name_cell().refuse("a total is no component; remove this row, or rename it");
    }

    let cells = rows.iter().flat_map(|row| row.behaviour()).map(|cell| cell.place.text());
    let separator = super::super::sheet::Separator::Delimiter(header.record.sheet().delimiter());
    let notation = Notation::of(separator, cells.collect::<Vec<_>>().into_iter());
    let mut reader = CellReader::new(notation);
    let mut first_with_data = None;
    let mut first_without_data = None;
    for row in rows {
        budget.spend(STEPS_PER_ROW)?;
        let model = row.component(&mut reader, budget)?;
        if model.lacks_probabilities() {
            first_without_data.get_or_insert(row);
        } else {
            first_with_data.get_or_insert(row);
        }
        let mut count = None;
        if let Some(cell) = row.filled(Key::Count) {
            let copies = notation.natural(cell.text()).map_err(|error| cell.blame(error))?;
            count = Some(cell.states(copies));
        }
        roster.add(&model, row.name_cell(), count, budget)?;
    }
    if let (Some(with), Some(without)) = (first_with_data, first_without_data) {
        return without.name_cell().refuse(format!(
            "the time to failure, rate or probability is missing; row {} has one",
            with.record.line()
        ));
    }
    roster.name_single_copies();
    Ok(notes)
}

/// The rows below the header that are no comments.
fn records_of_parts<'a>(
    header: &Header<'a>,
    notes: &mut Vec<String>,
    budget: &Budget,
) -> Result<Vec<Record<'a>>> {
    let mut records = Vec::new();
    let mut hidden = Vec::new();
    for record in header.record.sheet().records() {
        budget.spend(STEPS_PER_ROW + record.width())?;
        let row = Row { header, record: &record };
        if record.line() == header.record.line() {
            continue;
        }
        row.check_quotes()?;
        if is_comment(&record) {
            hidden.extend(row.looks_like_a_part().then_some(record.line()));
        } else if record.line() > header.record.line() {
            row.check_splitting()?;
            records.push(record);
        } else if row.looks_like_a_part() {
            return row.name_cell().refuse(
                "this looks like a component, but stands above the header; \
                 if it is a title, begin it with `#`",
            );
        }
    }
    hidden.retain(|&line| line > header.record.line());
    if let [first, others @ ..] = &hidden[..] {
        let more = like_more(others.len());
        notes.push(format!("row {first} begins with `#` and was left out{more}"));
    }
    Ok(records)
}

/// `#1` is a name or a number.
fn is_comment(record: &Record) -> bool {
    let first = record.cell(0);
    is_commented_out(first) && !first[1..].starts_with(|mark: char| mark.is_ascii_digit())
}

impl<'a> RowCell<'a> {
    fn text(self) -> &'a str {
        self.row.record.cell(self.column)
    }
}

impl<'a> Row<'a> {
    fn at(self, column: usize) -> RowCell<'a> {
        RowCell { row: self, column }
    }

    fn name_cell(self) -> RowCell<'a> {
        self.at(self.header.column(Key::Name).unwrap_or(0))
    }

    fn name(self) -> &'a str {
        self.name_cell().text()
    }

    /// The cell for a key, unless it is blank.
    fn filled(self, key: Key) -> Option<RowCell<'a>> {
        Some(self.at(self.header.column(key)?)).filter(|cell| !is_blank(cell.text()))
    }

    /// The cells that say how the component behaves.
    fn behaviour(self) -> impl Iterator<Item = Cell<RowCell<'a>>> {
        self.header.used().filter_map(move |(column, heading)| {
            let place = self.at(column);
            let is_label = matches!(heading.key, Key::Name | Key::Count | Key::Class);
            let counts = !is_label && !is_blank(place.text());
            counts.then(|| Cell { heading, text: place.text().to_owned(), place })
        })
    }

    fn says_something(self) -> bool {
        self.header.used().any(|(column, _)| !self.record.cell(column).is_empty())
    }

    fn looks_like_a_part(self) -> bool {
        !self.name().is_empty() && self.behaviour().any(|cell| is_number(&cell.text))
    }

    fn component(self, reader: &mut CellReader, budget: &Budget) -> Result<Component> {
        if self.name().is_empty() {
            return self.name_cell().refuse("the name is missing");
        }
        let cells: Vec<_> = self.behaviour().collect();
        let mut component = reader.component(&cells, budget)?.renamed(self.name().to_owned());
        component.class = self.filled(Key::Class).map(|cell| cell.text().to_owned());
        Ok(component)
    }

    /// A quote that is not closed swallows the rows below it.
    fn check_quotes(self) -> Result<()> {
        let delimiter = self.record.sheet().delimiter();
        let is_row = |line: &str| line.contains(delimiter) && line.split(delimiter).any(is_number);
        match self.record.cells().position(|cell| cell.lines().skip(1).any(is_row)) {
            Some(column) => {
                self.at(column).refuse("this cell runs on into other rows; close its quote")
            }
            None => Ok(()),
        }
    }

    /// Refuses a row in which a comma within a number has made two cells of it.
    fn check_splitting(self) -> Result<()> {
        let advice = "a name or a number that holds the separator needs quotes";
        let is_stray = |&column: &usize| {
            self.header.lacks_heading(column) && !self.record.cell(column).is_empty()
        };
        if let Some(column) = (0..self.record.width()).find(is_stray) {
            return self.at(column).refuse(format!("this cell has no heading; {advice}"));
        }
        if self.record.sheet().delimiter() != ',' {
            return Ok(());
        }
        let is_too_wide = self.record.width() > self.header.record.width();
        for cell in self.behaviour() {
            let next = self.record.cell(cell.place.column + 1);
            let joined = format!("{},{next}", cell.text);
            let is_thousands = could_separate_thousands(&joined, ',');
            if is_thousands && (is_too_wide || next.starts_with('0')) {
                return cell
                    .place
                    .refuse(format!("`{joined}` is two cells; write no thousands mark"));
            }
        }
        Ok(())
    }
}

fn is_number(cell: &str) -> bool {
    let digits = cell.trim_matches([' ', '%']).replacen(',', ".", 1);
    digits.parse::<f64>().is_ok_and(f64::is_finite)
}
