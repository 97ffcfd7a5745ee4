//! Matrix Market's coordinates, which are an edge list below a banner and a line of sizes.

use crate::formats::sheets::sheet::{Row, Sheet};
use crate::formats::text::place::Place;
use crate::{Error, Result};

const BANNER: &str = "%%matrixmarket";

pub(super) struct Matrix {
    /// The nodes are numbered from 1 to this.
    pub size: usize,
    /// Of a symmetric matrix, the file has one triangle.
    pub is_directed: bool,
}

pub(crate) fn has_banner(text: &str) -> bool {
    text.trim_start().get(..BANNER.len()).is_some_and(|start| start.eq_ignore_ascii_case(BANNER))
}

/// Takes the line of sizes off `rows`, if the sheet is such a matrix.
pub(super) fn take(sheet: &Sheet, rows: &mut Vec<Row>) -> Result<Option<Matrix>> {
    let Some(banner) = sheet.rows().next().filter(|row| has_banner(row.text())) else {
        return Ok(None);
    };
    let kind = banner.text().to_lowercase();
    let is_directed = match kind.split_whitespace().collect::<Vec<_>>()[..] {
        [_, "matrix", "coordinate", _, "general"] => true,
        [_, "matrix", "coordinate", _, "symmetric" | "skew-symmetric" | "hermitian"] => false,
        _ => {
            return banner.at(0).refuse(
                "of Matrix Market, only a `matrix coordinate` is an edge list; save it as sparse",
            );
        }
    };
    let Some((&sizes, entries)) = rows.split_first() else {
        return Err(Error::input("the Matrix Market file has no line of sizes"));
    };
    let numbers: Option<Vec<usize>> = sizes.cells().map(|cell| cell.parse().ok()).collect();
    let size = match numbers.as_deref() {
        Some(&[height, width, count]) if height == width && count == entries.len() => height,
        _ => {
            return sizes.at(0).refuse(format!(
                "a graph in Matrix Market begins with its number of nodes, twice, and that of its \
                 entries, which is {}",
                entries.len()
            ));
        }
    };
    for cell in entries.iter().flat_map(|row| [row.at(0), row.at(1)]) {
        let is_node = cell.text().parse().is_ok_and(|node: usize| node <= size);
        if !is_node || cell.text().starts_with(['0', '+']) {
            return cell.refuse(format!("this matrix has the nodes 1 to {size}"));
        }
    }
    rows.remove(0);
    Ok(Some(Matrix { size, is_directed }))
}
