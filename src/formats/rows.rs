//! The generators of an ideal as text, which the writers of all formats share.

use std::io::Write;

use crate::ideal::text::{push_monomial, push_number};
use crate::{Budget, MonomialIdeal, Result};

pub(super) fn write_generators(
    out: &mut impl Write,
    ideal: &MonomialIdeal,
    names: &[String],
    times: &str,
    separator: &str,
    budget: &Budget,
) -> Result<()> {
    let mut line = Vec::new();
    for (index, generator) in ideal.generators().enumerate() {
        budget.spend(30 + 10 * generator.len())?;
        line.clear();
        line.extend(separator.bytes().take_while(|_| index > 0));
        push_monomial(&mut line, generator, names, times);
        out.write_all(&line)?;
    }
    Ok(())
}

/// Writes the exponent vectors, with marks for a row's start, its gaps, its end, and between rows.
pub(super) fn write_rows(
    out: &mut impl Write,
    ideal: &MonomialIdeal,
    [open, gap, close, between]: [&str; 4],
    budget: &Budget,
) -> Result<()> {
    let mut line = Vec::new();
    for (index, row) in ideal.exponents().enumerate() {
        budget.spend(30 + 5 * row.len())?;
        line.clear();
        line.extend(between.bytes().take_while(|_| index > 0).chain(open.bytes()));
        for (column, &exponent) in row.iter().enumerate() {
            line.extend(gap.bytes().take_while(|_| column > 0));
            push_number(&mut line, exponent);
        }
        line.extend(close.bytes());
        out.write_all(&line)?;
    }
    Ok(())
}
