//! The columns of a sheet that are keys of its components, with the units below their headings.

use super::entries::{Entry, EntryReader};
use super::headings::{Heading, Key};
use super::units::{Dimension, Unit};
use crate::Result;
use crate::formats::sheets::columns::spelt_out;
use crate::formats::sheets::notation::{Notation, begins_as_number, is_blank, is_number};
use crate::formats::sheets::sheet::{Cell, Row};
use crate::formats::text::place::Place;

#[derive(Clone, Default)]
pub(crate) struct Keys {
    /// With their columns.
    headings: Vec<(usize, Heading)>,
}

impl Keys {
    /// From the heading, if any, of each column.
    pub fn new(headings: impl IntoIterator<Item = Option<Heading>>) -> Self {
        let with_column = |(column, heading): (usize, Option<Heading>)| Some((column, heading?));
        Self { headings: headings.into_iter().enumerate().filter_map(with_column).collect() }
    }

    pub fn columns(&self) -> impl Iterator<Item = usize> {
        self.headings.iter().map(|&(column, _)| column)
    }

    pub(super) fn column(&self, key: Key) -> Option<usize> {
        self.headings.iter().find(|(_, heading)| heading.key == key).map(|&(column, _)| column)
    }

    /// The cells of a row that say how its component behaves.
    pub fn entries<'a>(&self, row: Row<'a>) -> impl Iterator<Item = Entry<'a, Cell<'a>>> + Clone {
        self.headings.iter().filter_map(move |&(column, heading)| {
            let is_label = matches!(heading.key, Key::Name | Key::Count | Key::Class);
            let entry = Entry { heading, text: row.cell(column), place: row.at(column) };
            (!is_label && !is_blank(entry.text)).then_some(entry)
        })
    }

    /// Checks the headings against each other, and takes a row of units off `rows`. `names` is a
    /// column that every component's row fills.
    pub fn reader<'a>(
        &mut self,
        header: Row<'a>,
        rows: &mut Vec<Row<'a>>,
        names: usize,
    ) -> Result<EntryReader<'a>> {
        if rows.first().is_some_and(|&row| self.has_units(row, names)) {
            self.take_units(rows.remove(0))?;
        }
        let has_numbers = |at: usize| rows.iter().any(|row| begins_as_number(row.cell(at)));
        self.headings.retain(|&(at, heading)| !heading.key.may_be_remark() || has_numbers(at));
        let mut reader = EntryReader::default();
        for &(column, heading) in &self.headings {
            if let Some(first) = self.column(heading.key).filter(|&first| first != column) {
                return header.refuse_twins(first, column);
            }
            reader.declare(heading, header.cell(column), header.at(column))?;
        }
        let cells = rows.iter().flat_map(|&row| self.entries(row)).map(|entry| entry.text);
        reader.notation = Notation::of(header.sheet.separator, cells);
        Ok(reader)
    }

    fn has_units(&self, row: Row, names: usize) -> bool {
        let states_unit =
            |it: Entry<Cell>| unit(it.heading, it.text).is_some_and(|it| it != Unit::default());
        let is_marked = self.entries(row).any(states_unit);
        // Only columns that are no keys may have units, and then the row is nobody's.
        let is_bare =
            [names, names + 1].iter().all(|&at| spelt_out(row.cell(at)).trim().is_empty());
        (is_marked || is_bare) && !row.cells().any(is_number)
    }

    fn take_units(&mut self, row: Row) -> Result<()> {
        for (column, heading) in &mut self.headings {
            let cell = row.at(*column);
            if heading.key.dimension() == Dimension::None || is_blank(cell.text()) {
                continue;
            }
            let Some(unit) = unit(*heading, cell.text()) else {
                return cell.refuse(format!("`{}` is no unit that this key may have", cell.text()));
            };
            if ![Unit::default(), unit].contains(&heading.unit) {
                return cell.refuse("this is another unit than that in the heading");
            }
            heading.unit = unit;
        }
        Ok(())
    }
}

fn unit(heading: Heading, cell: &str) -> Option<Unit> {
    let spelt = spelt_out(cell);
    let words: Vec<&str> = spelt.split_whitespace().collect();
    Unit::parse(&words, heading.key.dimension())
}
