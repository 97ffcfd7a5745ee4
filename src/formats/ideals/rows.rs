//! The generators of an ideal as text, which the writers of all formats share.

use std::io::Write;

use crate::ideal::text::{push_monomial, push_number};
use crate::{Budget, MonomialIdeal, Result};

/// The steps of the budget for writing a generator, and for each of its powers or exponents.
const STEPS_PER_GENERATOR: usize = 30;
const STEPS_PER_POWER: usize = 10;
const STEPS_PER_EXPONENT: usize = 5;

/// The marks around and between the exponents of a matrix.
pub(crate) struct RowMarks {
    pub open: &'static str,
    pub between_entries: &'static str,
    pub close: &'static str,
    pub between_rows: &'static str,
}

/// Writes the generators as products of powers, with `times` between the factors.
pub(crate) fn write_generators(
    out: &mut impl Write,
    ideal: &MonomialIdeal,
    names: &[String],
    times: &str,
    separator: &str,
    budget: &Budget,
) -> Result<()> {
    let mut line = Vec::new();
    for (index, generator) in ideal.generators().enumerate() {
        budget.spend(STEPS_PER_GENERATOR + STEPS_PER_POWER * generator.len())?;
        line.clear();
        if index > 0 {
            line.extend(separator.bytes());
        }
        push_monomial(&mut line, generator, names, times);
        out.write_all(&line)?;
    }
    Ok(())
}

/// Writes the exponent vectors.
pub(crate) fn write_rows(
    out: &mut impl Write,
    ideal: &MonomialIdeal,
    marks: RowMarks,
    budget: &Budget,
) -> Result<()> {
    let mut line = Vec::new();
    for (index, row) in ideal.exponents().enumerate() {
        budget.spend(STEPS_PER_GENERATOR + STEPS_PER_EXPONENT * row.len())?;
        line.clear();
        if index > 0 {
            line.extend(marks.between_rows.bytes());
        }
        push_row(&mut line, &row, &marks);
        out.write_all(&line)?;
    }
    Ok(())
}

/// Appends one exponent vector.
pub(crate) fn push_row(line: &mut Vec<u8>, row: &[u32], marks: &RowMarks) {
    line.extend(marks.open.bytes());
    for (column, &exponent) in row.iter().enumerate() {
        if column > 0 {
            // A call of `memcpy` would cost more than this mark of one byte.
            for byte in marks.between_entries.bytes() {
                line.push(byte);
            }
        }
        push_number(line, exponent);
    }
    line.extend(marks.close.bytes());
}
