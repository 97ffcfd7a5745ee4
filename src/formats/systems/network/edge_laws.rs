//! The columns of an edge list that are about laws, and the same keys in networkx's dictionaries.

use std::collections::BTreeSet;

use super::laws::Failure;
use super::rows::{Row, Separator};
use crate::formats::sheets::parts::{
    Cell, CellReader, Column, Heading, Notation, Place, check_units, is_blank,
};
use crate::{Budget, Distribution, Error, Result};

/// A cell of a row. The dictionary follows the last.
#[derive(Clone, Copy)]
struct RowCell<'a> {
    text: &'a str,
    row: &'a Row,
    column: usize,
}

impl Place for RowCell<'_> {
    fn blame(self, error: Error) -> Error {
        self.row.blame(self.text, self.column, error)
    }
}

/// An entry of a dictionary.
pub(super) struct Attribute<'a> {
    pub key: &'a str,
    pub value: &'a str,
}

pub(super) struct Laws<'a> {
    text: &'a str,
    /// For each column, if it is about a law.
    headings: &'a [Option<Heading>],
    reader: CellReader,
    /// The keys of dictionaries that have been met, whose units must all agree.
    attributes: Vec<(Heading, String)>,
    /// What the units were taken to mean.
    pub note: Option<String>,
}

impl<'a> Laws<'a> {
    /// `rows` are read only if a column is about a law, for their decimal marks.
    pub fn new(
        text: &'a str,
        header: &Row,
        headings: &'a [Option<Heading>],
        separator: Separator,
        rows: impl Iterator<Item = Row>,
    ) -> Result<Self> {
        let mut columns = Vec::new();
        for (column, heading) in headings.iter().enumerate() {
            let place = RowCell { text, row: header, column };
            columns.extend(heading.map(|heading| Column {
                heading,
                text: header.cell(column),
                place,
            }));
        }
        let mut notation = Notation::default();
        if !columns.is_empty() {
            // Programs write between spaces, and never with a thousands mark.
            let delimiter = match separator {
                Separator::Delimiter(delimiter) => delimiter,
                Separator::Spaces => ',',
            };
            let edges = rows.filter(|row| row.line > header.line);
            let cells = edges.flat_map(|row| {
                columns.iter().map(move |column| row.cell(column.place.column).to_owned())
            });
            notation = Notation::of(
                crate::formats::sheets::sheet::Separator::Delimiter(delimiter),
                cells.collect::<Vec<_>>().iter().map(String::as_str),
            );
        }
        let note = check_units(&columns)?;
        Ok(Self { text, headings, reader: CellReader::new(notation), attributes: Vec::new(), note })
    }

    /// How the edge in `row` fails. Those of its `attributes` that do not say go to `unused`.
    pub fn failure(
        &mut self,
        row: &Row,
        distribution: Option<Distribution>,
        attributes: &[Attribute],
        unused: &mut BTreeSet<String>,
        budget: &Budget,
    ) -> Result<Option<Failure>> {
        let text = self.text;
        let mut cells = Vec::new();
        for (column, heading) in self.headings.iter().enumerate() {
            let place = RowCell { text, row, column };
            cells.extend(heading.map(|heading| Cell {
                heading,
                text: row.cell(column).to_owned(),
                place,
            }));
        }
        let place = RowCell { text, row, column: row.cells.len() };
        let keys: Vec<&str> = attributes.iter().map(|attribute| attribute.key).collect();
        for (Attribute { key, value }, heading) in attributes.iter().zip(Heading::of_laws(&keys)) {
            let Some(heading) = heading else {
                unused.insert(format!("the attribute `{key}`"));
                continue;
            };
            self.check_unit(heading, key, place)?;
            cells.push(Cell { heading, text: (*value).to_owned(), place });
        }
        cells.retain(|cell| !is_blank(&cell.text));
        Failure::of(distribution, &cells, &mut self.reader, budget)
    }

    fn check_unit(&mut self, heading: Heading, key: &str, place: RowCell) -> Result<()> {
        if self.attributes.iter().any(|(known, _)| *known == heading) {
            return Ok(());
        }
        self.attributes.push((heading, key.to_owned()));
        let mut columns = Vec::new();
        for (heading, text) in &self.attributes {
            columns.push(Column { heading: *heading, text, place });
        }
        self.note = check_units(&columns)?.or(self.note.take());
        Ok(())
    }
}
