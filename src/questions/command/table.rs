//! Answers as tables, for people and for spreadsheets. The columns are the fields of their JSON.

use std::io::{self, BufRead, BufReader, BufWriter, Seek, Write};

use serde::Serialize;
use serde_json::{Map, Value, json};
use tempfile::SpooledTempFile;

use super::exchange::{Exchange, one_line};
use crate::Result;

/// A longer cell does not widen its column.
const MAX_WIDTH: usize = 60;
/// Lines that wait for the widths of their columns go to a temporary file past so many bytes.
const SPOOLED_BYTES: usize = 1 << 23;

/// A value for people. Twelve digits are more than data has, and hide the rounding of the last.
pub(crate) fn text<T: Serialize>(value: &T) -> String {
    match json!(value) {
        Value::String(text) => one_line(&text),
        Value::Null => "undefined".to_owned(),
        Value::Number(number) if number.is_f64() => {
            let digits = format!("{:.11e}", number.as_f64().unwrap_or(f64::NAN));
            let rounded: f64 = digits.parse().unwrap_or(f64::NAN);
            if rounded == 0.0 || (1e-4..1e12).contains(&rounded.abs()) {
                rounded.to_string()
            } else {
                format!("{rounded:e}")
            }
        }
        other => other.to_string(),
    }
}

/// Writes an answer as JSON, or its `rows` as CSV or as aligned columns.
pub(crate) fn write_rows(
    answer: &impl Serialize,
    rows: impl IntoIterator<Item: Serialize>,
    csv: bool,
    out: &mut Exchange,
) -> Result<()> {
    let as_csv = out.takes_csv(csv);
    if out.is_json() && !as_csv { out.json(answer) } else { write_table(rows, as_csv, out) }
}

/// Writes rows that all have the same fields.
pub fn write_table(
    rows: impl IntoIterator<Item: Serialize>,
    as_csv: bool,
    out: &mut Exchange,
) -> Result<()> {
    let mut writer = TableWriter::new(as_csv, out);
    rows.into_iter().try_for_each(|row| writer.push(&fields(row)))?;
    writer.finish()
}

/// Gives a row a cell for the label under `key`, which it may lack. In a text that stands beside
/// the column `name`. In CSV it comes last, so that the other columns keep their places.
pub(crate) fn with_label_cell(row: &mut Map<String, Value>, key: &str, name: &str, as_csv: bool) {
    let label = row.shift_remove(key).unwrap_or_else(|| json!(""));
    let beside = row.keys().position(|key| key == name).filter(|_| !as_csv);
    row.shift_insert(beside.map_or(row.len(), |place| place + 1), key.to_owned(), label);
}

pub(crate) fn fields(row: impl Serialize) -> Map<String, Value> {
    match json!(row) {
        Value::Object(fields) => fields,
        _ => Map::new(),
    }
}

/// Writes a table row by row, in memory that does not grow with it.
pub(crate) struct TableWriter<'a> {
    layout: Layout<'a>,
    has_header: bool,
}

enum Layout<'a> {
    Csv(Box<csv::Writer<&'a mut dyn Write>>),
    Aligned {
        /// The lines so far, with tabs between their cells, which hold no control characters.
        spool: BufWriter<SpooledTempFile>,
        widths: Vec<usize>,
        out: &'a mut dyn Write,
    },
}

impl<'a> TableWriter<'a> {
    pub fn new(as_csv: bool, out: &'a mut dyn Write) -> Self {
        let layout = if as_csv {
            Layout::Csv(Box::new(csv::Writer::from_writer(out)))
        } else {
            let spool = BufWriter::new(SpooledTempFile::new(SPOOLED_BYTES));
            Layout::Aligned { spool, widths: Vec::new(), out }
        };
        Self { layout, has_header: false }
    }

    /// Adds rows with a first column that says what they belong to. A whole number stays one.
    pub fn push_labelled(
        &mut self,
        heading: &str,
        label: &str,
        rows: &[impl Serialize],
    ) -> Result<()> {
        let number = label.parse::<u32>().ok().filter(|number| number.to_string() == label);
        let label = number.map_or_else(|| json!(label), |number| json!(number));
        for row in rows {
            let first = (heading.to_owned(), label.clone());
            self.push(&[first].into_iter().chain(fields(row)).collect())?;
        }
        Ok(())
    }

    fn push(&mut self, row: &Map<String, Value>) -> Result<()> {
        let is_csv = matches!(self.layout, Layout::Csv(_));
        if !std::mem::replace(&mut self.has_header, true) {
            let heading = |key: &String| if is_csv { key.clone() } else { key.replace('_', " ") };
            self.push_line(row.keys().map(heading).collect())?;
        }
        let cell = if is_csv { csv_cell } else { text::<Value> };
        self.push_line(row.values().map(cell).collect())
    }

    fn push_line(&mut self, cells: Vec<String>) -> Result<()> {
        match &mut self.layout {
            Layout::Csv(writer) => writer.write_record(cells).map_err(io::Error::from)?,
            Layout::Aligned { spool, widths, .. } => {
                widths.resize(cells.len(), 0);
                for (width, cell) in widths.iter_mut().zip(&cells) {
                    *width = cell.chars().count().clamp(*width, MAX_WIDTH);
                }
                writeln!(spool, "{}", cells.join("\t"))?;
            }
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<()> {
        if !self.has_header {
            self.push_line(Vec::new())?;
        }
        match self.layout {
            Layout::Csv(mut writer) => writer.flush()?,
            Layout::Aligned { mut spool, widths, out } => {
                spool.rewind()?;
                for line in BufReader::new(spool.get_mut()).lines() {
                    let pad = |(cell, &width): (&str, &usize)| format!("{cell:width$}");
                    let padded: Vec<String> = line?.split('\t').zip(&widths).map(pad).collect();
                    writeln!(out, "{}", padded.join("  ").trim_end())?;
                }
            }
        }
        Ok(())
    }
}

/// A spreadsheet takes some names for formulas, numbers or truth values, unless they are marked.
pub(super) fn csv_cell(value: &Value) -> String {
    match value {
        Value::String(text) if text.is_empty() || text == "inf" || is_plain_name(text) => {
            text.clone()
        }
        Value::String(text) => format!("'{text}"),
        Value::Null => String::new(),
        other => other.to_string(),
    }
}

fn is_plain_name(text: &str) -> bool {
    text.starts_with(|first: char| first.is_alphabetic() || "<_([".contains(first))
        && !["true", "false"].contains(&&*text.to_lowercase())
}
