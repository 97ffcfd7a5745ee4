//! Lists that have each edge in both directions, as some programs write an undirected graph.

use rustc_hash::FxHashMap;

use super::columns::Columns;
use crate::Result;
use crate::formats::sheets::sheet::{Row, words};
use crate::formats::text::place::Place;

/// What is known of the edges beside their rows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Said {
    /// The file says that its graph is undirected.
    Undirected,
    /// The user says that each row is an edge.
    EdgeList,
    Nothing,
}

/// If every edge of `rows` has its mirror image, keeps one of each pair where the file says so,
/// and refuses where nobody does. Returns a note if it has dropped the images.
pub(super) fn settle(rows: &mut Vec<Row>, columns: &Columns, said: Said) -> Result<Option<String>> {
    let Some((images, pairs)) = mirror_images(rows, columns) else { return Ok(None) };
    if said == Said::Undirected {
        let mut is_image = images.into_iter();
        rows.retain(|_| is_image.next() == Some(false));
        return Ok(Some("each edge is listed in both directions, and counts once".to_owned()));
    }
    // Two parallel edges are often written there and back.
    if said == Said::Nothing && pairs > 1 {
        return rows[0].at(columns.ends[0]).refuse(
            "each edge is listed in both directions, and could be one edge or two parallel ones; \
             for one, begin the file with the line `# Undirected graph`; for two, give --from edges",
        );
    }
    Ok(None)
}

/// For each row, whether it mirrors an earlier one with the same data, and how many different
/// edges there are; unless some edge has no image.
fn mirror_images(rows: &[Row], columns: &Columns) -> Option<(Vec<bool>, usize)> {
    let mut edges = rows.iter().map(|&row| columns.ends_of(row)).filter(|[from, to]| from != to);
    let [from, to] = edges.next()?;
    edges.find(|&ends| ends == [to, from])?;

    let mut waiting: FxHashMap<_, usize> = FxHashMap::default();
    let mut images = Vec::with_capacity(rows.len());
    for &row in rows {
        let [from, to] = columns.ends_of(row);
        let is_data = |&(column, cell): &(usize, &str)| {
            let is_read = columns.is_used(column) || words::dictionary(cell).is_some();
            is_read && !columns.ends.contains(&column)
        };
        let data: Vec<&str> = row.cells().enumerate().filter(is_data).map(|(_, it)| it).collect();
        let originals = waiting.get_mut(&([to, from], data.clone())).filter(|count| **count > 0);
        images.push(originals.is_some());
        match originals {
            Some(count) => *count -= 1,
            None if from == to => {}
            None => *waiting.entry(([from, to], data)).or_default() += 1,
        }
    }
    waiting.values().all(|&count| count == 0).then_some((images, waiting.len()))
}
