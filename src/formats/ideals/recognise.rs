//! Reads an ideal in the dialect that its text shows.
//!
//! A table or an edge list could pass for a bare list of monomials, so those are refused.

use super::ideal_file::IdealFile;
use super::{Dialect, edge_list, parse};
use crate::formats::recognise::ideal::{marked, unmarked};
use crate::formats::sheets::table;
use crate::{Budget, Error, Result};

pub(crate) fn parse_ideal(text: &str, budget: &Budget) -> Result<IdealFile> {
    if let Some(dialect) = marked(text) {
        return parse(text, dialect, budget);
    }
    let dialect = unmarked(text, None)?;
    if dialect == Dialect::FourTi2 {
        return parse_matrix(text, budget);
    }
    table::refuse_table(text)?;
    edge_list::refuse(text)?;
    parse(text, dialect, budget)
}

/// A 4ti2 matrix, which an edge list with numbered nodes can pass for.
fn parse_matrix(text: &str, budget: &Budget) -> Result<IdealFile> {
    let parsed = parse(text, Dialect::FourTi2, budget);
    if !edge_list::is_numbered_pairs(text) {
        return parsed;
    }
    let advice = "if this is an edge list, give its --terminals";
    let mut file =
        parsed.map_err(|error| Error::new(error.kind(), format!("{error}\n{advice}")))?;
    if file.ideal.variables().len() != 2 {
        return Err(Error::input(format!(
            "the lines are not the rows that a 4ti2 header promises; {advice}"
        )));
    }
    file.notes.push(format!("this was read as a 4ti2 matrix below its size; {advice}"));
    Ok(file)
}
