//! A matrix of exponents as 4ti2 and Frobby write it.

use nom::Parser;
use nom::multi::many0;

use super::ideal_file::IdealFile;
use super::variables::variable;
use crate::formats::text::syntax::{Parsed, blank, fatal, natural, refuse};
use crate::ideal::{check_variable_count, numbered_names};
use crate::{Budget, MonomialIdeal};

/// The numbers of rows and columns, the entries, and then perhaps the variables' names.
pub(super) fn matrix<'a>(input: &'a str, budget: &Budget) -> Parsed<'a, IdealFile> {
    let (mut rest, (rows, columns)) = (natural, natural).parse(input)?;
    check_variable_count(columns.into()).map_err(|error| fatal(blank(input), error))?;
    let mut entries = Vec::new();
    for _ in 0..u64::from(rows) * u64::from(columns) {
        if blank(rest).starts_with('-') {
            return refuse(blank(rest), "an exponent cannot be negative");
        }
        if blank(rest).is_empty() {
            let found = entries.len();
            let message = format!(
                "the header promises {rows} rows of {columns} exponents, but there are only \
                 {found} exponents"
            );
            return refuse(blank(rest), message);
        }
        let (after, entry) = natural(rest)?;
        budget.reserve(&mut entries, 1).map_err(|error| fatal(rest, error))?;
        entries.push(entry);
        rest = after;
    }
    let columns = columns as usize;
    let (after, mut names) = many0(variable.map(String::from)).parse(rest)?;
    if names.is_empty() {
        names = numbered_names("x", columns);
    } else if names.len() != columns {
        let message = format!("there are {} names for {columns} columns", names.len());
        return refuse(blank(rest), message);
    }
    // With no columns, every row is the same.
    let rows = if columns == 0 { rows.min(1) } else { rows };
    let generators = (0..rows as usize).map(|row| &entries[row * columns..][..columns]);
    let ideal = MonomialIdeal::from_exponents(names, generators, budget)
        .map_err(|error| fatal(rest, error))?;
    Ok((after, ideal.into()))
}
