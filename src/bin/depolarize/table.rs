//! Numbers and tables, for people, for JSON and for spreadsheets.

use std::io::Write;

use depolarize::{BigRational, Probability, Result};
use num_traits::ToPrimitive;
use serde_json::{Value, json};

use crate::output::{Output, one_line};

/// A probability that can be shown.
pub trait Shown: Probability {
    fn json(&self) -> Value;
}

impl Shown for f64 {
    fn json(&self) -> Value {
        if self.is_infinite() { json!("inf") } else { json!(self) }
    }
}

impl Shown for BigRational {
    fn json(&self) -> Value {
        json!(self.to_string())
    }
}

/// A level is always a JSON number, and a whole one where it can be.
pub fn level_json(level: &BigRational) -> Value {
    level
        .to_i64()
        .filter(|_| level.is_integer())
        .map_or_else(|| json!(level.to_f64()), |whole| json!(whole))
}

/// A value for people. Twelve digits are more than data has, and hide the rounding of the last.
pub fn text(value: &Value) -> String {
    match value {
        Value::String(text) => one_line(text),
        Value::Null => "undefined".to_owned(),
        Value::Number(number) if number.is_f64() => {
            let rounded: f64 =
                format!("{:.11e}", number.as_f64().unwrap_or(f64::NAN)).parse().unwrap_or(f64::NAN);
            if rounded == 0.0 || (1e-4..1e12).contains(&rounded.abs()) {
                rounded.to_string()
            } else {
                format!("{rounded:e}")
            }
        }
        other => other.to_string(),
    }
}

/// Writes objects that have the same keys as aligned columns.
pub fn write_table(out: &mut Output, rows: &[Value]) -> Result<()> {
    let lines = cells(rows, |key| key.replace('_', " "), text);
    let widths: Vec<usize> = (0..lines[0].len())
        .map(|column| {
            lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0).min(60)
        })
        .collect();
    for line in lines {
        let padded: Vec<String> =
            line.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}")).collect();
        writeln!(out, "{}", padded.join("  ").trim_end())?;
    }
    Ok(())
}

pub fn write_csv(out: &mut Output, rows: &[Value]) -> Result<()> {
    out.decline_json("CSV");
    // A spreadsheet takes some names for formulas, numbers or truth values, unless they are marked.
    let cell = |value: &Value| match value {
        Value::String(text) if text == "inf" || is_plain_name(text) => text.clone(),
        Value::String(text) => format!("'{text}"),
        Value::Null => String::new(),
        other => other.to_string(),
    };
    let mut writer = csv::Writer::from_writer(out);
    cells(rows, str::to_owned, cell)
        .iter()
        .try_for_each(|line| writer.write_record(line))
        .map_err(std::io::Error::from)?;
    Ok(writer.flush()?)
}

fn is_plain_name(text: &str) -> bool {
    text.starts_with(|first: char| first.is_alphabetic() || "<_([".contains(first))
        && !["true", "false"].contains(&&*text.to_lowercase())
}

fn cells(
    rows: &[Value],
    heading: impl Fn(&str) -> String,
    cell: impl Fn(&Value) -> String,
) -> Vec<Vec<String>> {
    let objects = || rows.iter().filter_map(Value::as_object);
    let header = objects().take(1).flat_map(|row| row.keys().map(|key| heading(key))).collect();
    [header].into_iter().chain(objects().map(|row| row.values().map(&cell).collect())).collect()
}
