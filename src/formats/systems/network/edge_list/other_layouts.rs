//! Other layouts of a graph, whose rows would pass for edges with some cells to spare.
//!
//! Where no heading names the ends, the whole file must bear out that they are its first two
//! cells. Each test here looks for what another layout always has, and an edge list only by chance.

use rustc_hash::{FxHashMap, FxHashSet};

use super::columns::Columns;
use super::remarks;
use crate::base::indices::DisjointSets;
use crate::formats::sheets::notation::{is_blank, is_number};
use crate::formats::sheets::sheet::{Row, Separator, Sheet, words};
use crate::formats::text::place::Place;
use crate::{Budget, Result};

const ONE_EDGE_A_LINE: &str = "write each edge once, as its two ends on a line";
/// With fewer edges, a row that is as wide as theirs counts them too often by chance.
const MIN_COUNTED: usize = 3;
/// Two readings of the columns are compared on this many rows.
const COMPARED_ROWS: usize = 1 << 12;

struct OtherLayout {
    is_shown_by: fn(Rows) -> bool,
    name: &'static str,
    remedy: &'static str,
}

const ID_IN_FRONT: OtherLayout = OtherLayout {
    is_shown_by: has_ends_further_right,
    name: "edges with an id in front, or a label between their ends",
    remedy: "give each column a heading, with `from` and `to` above the ends",
};

const OTHER_LAYOUTS: [OtherLayout; 8] = [
    OtherLayout {
        is_shown_by: has_nodes_above,
        name: "TGF or LGL, in which `#` parts the nodes from their edges",
        remedy: ONE_EDGE_A_LINE,
    },
    OtherLayout {
        is_shown_by: is_metis,
        name: "a METIS graph, with counts and then each node's neighbours",
        remedy: ONE_EDGE_A_LINE,
    },
    OtherLayout {
        is_shown_by: is_matrix,
        name: "an adjacency or incidence matrix",
        remedy: ONE_EDGE_A_LINE,
    },
    OtherLayout {
        is_shown_by: has_counts,
        name: "edges below a first line of counts",
        remedy: "remove that line, and give any node without an edge a loop, as in `5 5`",
    },
    OtherLayout {
        is_shown_by: has_spaces_in_names,
        name: "names with spaces in them",
        remedy: "put the names in \"quotes\", or commas between the cells",
    },
    OtherLayout {
        is_shown_by: lists_neighbours,
        name: "an adjacency list, with a node and then all its neighbours",
        remedy: ONE_EDGE_A_LINE,
    },
    ID_IN_FRONT,
    OtherLayout {
        is_shown_by: has_chances_as_ends,
        name: "names with a probability each",
        remedy: "give each edge its two ends, below the header `from to probability`",
    },
];

/// The rows of data, which are not empty.
#[derive(Clone, Copy)]
struct Rows<'a> {
    sheet: &'a Sheet<'a>,
    all: &'a [Row<'a>],
    /// The column from which their cells count.
    from: usize,
}

/// Refuses rows that show another layout. Returns a note on a fainter likeness.
pub(super) fn refuse(rows: &[Row], columns: &Columns, budget: &Budget) -> Result<Option<String>> {
    let Some(first) = rows.first() else { return Ok(None) };
    let rows = Rows { sheet: first.sheet, all: rows, from: columns.ends[0] };
    if columns.are_ends_named {
        // With a heading too few, it may be the first that is missing.
        let headings = rows.sheet.header().map_or(0, Row::width);
        if rows.all.iter().all(|row| row.filled_width() == headings + 1) {
            ID_IN_FRONT.refuse(rows)?;
        }
        return Ok(None);
    }
    if is_bipartite(rows) {
        return first.at(rows.from).refuse(
            "this is KONECT's bipartite graph, whose two columns number different nodes; name \
             those apart, as with awk '!/^%/ {print \"a\" $1, \"b\" $2}' FILE",
        );
    }
    for layout in OTHER_LAYOUTS {
        budget.check()?;
        layout.refuse(rows)?;
    }
    let likeness = if nearly_counts(rows) {
        "counts of the nodes and the edges"
    } else if has_numbered_headings(rows) {
        "a data frame's headings"
    } else {
        return Ok(None);
    };
    Ok(Some(format!("the first row was read as an edge, though it could be {likeness}")))
}

impl OtherLayout {
    fn refuse(&self, rows: Rows) -> Result<()> {
        let Self { is_shown_by, name, remedy } = self;
        if !is_shown_by(rows) {
            return Ok(());
        }
        let is_end = |name: &str| !name.is_empty() && words::dictionary(name).is_none();
        rows.all[0].at(rows.from).refuse(if rows.column(1).all(is_end) {
            format!(
                "this could be {name}, or a plain edge list; for the first, {remedy}; \
                 for the second, give --from edges"
            )
        } else {
            format!("this is no edge list, and seems to be {name}; {remedy}")
        })
    }
}

impl<'a> Rows<'a> {
    fn cells(self, row: Row<'a>) -> impl Iterator<Item = &'a str> + Clone {
        row.cells().take(row.filled_width()).skip(self.from)
    }

    fn widths(self) -> impl Iterator<Item = usize> {
        self.all.iter().map(move |row| row.filled_width().saturating_sub(self.from))
    }

    fn is_even(self) -> bool {
        self.widths().min() == self.widths().max()
    }

    fn column(self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.all.iter().map(move |row| row.cell(self.from + column))
    }

    /// Those of the rows as edges.
    fn nodes(self) -> FxHashSet<&'a str> {
        self.column(0).chain(self.column(1)).collect()
    }

    fn has_distinct_firsts(self) -> bool {
        let mut seen = FxHashSet::default();
        self.column(0).all(|name| seen.insert(name))
    }

    fn below_first(self) -> Self {
        Self { all: &self.all[1..], ..self }
    }

    /// The first row, if it has only whole numbers.
    fn counts(self) -> Vec<usize> {
        let counts: Option<_> = self.cells(self.all[0]).map(|cell| cell.parse().ok()).collect();
        counts.unwrap_or_default()
    }

    /// Whether these could be the edges among so many nodes.
    fn fit_in(self, count: usize) -> bool {
        let nodes = self.nodes();
        let is_within = |name: &&str| name.parse().ok().is_none_or(|id: usize| id <= count);
        nodes.len() <= count && nodes.iter().all(is_within)
    }

    /// Whether each node that a row lists has that row's node among its own.
    fn is_mutual(self, owner: impl Fn(usize) -> String, skipped: usize) -> bool {
        let owners: Vec<String> = (0..self.all.len()).map(owner).collect();
        let mut pairs = FxHashSet::default();
        for (owner, &row) in owners.iter().zip(self.all) {
            pairs.extend(self.cells(row).skip(skipped).map(|other| [owner.as_str(), other]));
        }
        pairs.iter().all(|&[owner, other]| owner != other && pairs.contains(&[other, owner]))
    }

    /// The loops and the pieces beyond the first, if two columns are the ends.
    fn flaws(self, [from, to]: [usize; 2]) -> usize {
        let mut nodes = FxHashMap::default();
        let mut pieces = DisjointSets::new(2 * self.all.len());
        let mut joins = 0;
        let mut loops = 0;
        for ends in self.column(from).zip(self.column(to)) {
            let [from, to] = [ends.0, ends.1].map(|name| {
                let next = nodes.len();
                *nodes.entry(name).or_insert(next)
            });
            loops += usize::from(from == to);
            joins += usize::from(pieces.join(from, to));
        }
        loops + nodes.len() - joins - 1
    }

    /// Whether at least half of a column's cells are words that name a node.
    fn names_nodes(self, column: usize) -> bool {
        let words: Vec<&str> = self.column(column).filter(|cell| is_word(cell)).collect();
        if 2 * words.len() < self.all.len() {
            return false;
        }
        let nodes = self.nodes();
        2 * words.iter().filter(|word| nodes.contains(*word)).count() >= self.all.len()
    }
}

fn is_word(cell: &str) -> bool {
    !cell.is_empty() && words::dictionary(cell).is_none() && !is_number(cell)
}

fn is_bipartite(rows: Rows) -> bool {
    remarks::has_konect_kind(&remarks::leading(rows.sheet), "bip") && {
        let left: FxHashSet<&str> = rows.column(0).collect();
        rows.column(1).any(|name| left.contains(name))
    }
}

/// The digits of a third count say whether nodes, and whether edges, have weights.
fn is_metis(rows: Rows) -> bool {
    let lists = rows.below_first();
    let cells = || lists.widths().sum::<usize>();
    match rows.counts()[..] {
        [nodes, edges] | [nodes, edges, 0] if nodes == lists.all.len() => {
            edges.checked_mul(2) == Some(cells()) && lists.is_mutual(|at| (at + 1).to_string(), 0)
        }
        [nodes, edges, weights @ (1 | 10 | 11), ..] if nodes == lists.all.len() => {
            let of_edges = edges.saturating_mul(2 + 2 * (weights % 10));
            of_edges.saturating_add(nodes * (weights / 10)) == cells()
        }
        _ => false,
    }
}

fn is_matrix(rows: Rows) -> bool {
    let is_unit = |cell: &str| ["0", "1", "-1"].contains(&cell.trim_end_matches(".0"));
    let is_incidence = rows.all.iter().all(|&row| rows.cells(row).all(is_unit))
        && rows.column(0).zip(rows.column(1)).any(|(from, to)| from == to || to == "-1")
        && (rows.all.len() > 2 || rows.widths().any(|width| width > 2));
    // A row of names may stand above it.
    is_incidence
        || ends_in_square(rows.all)
        || (rows.all.len() > 3 && ends_in_square(&rows.all[1..]))
}

/// Whether the rows are a square of numbers, perhaps after their names, with zeros on its diagonal
/// or with symmetry.
fn ends_in_square(rows: &[Row]) -> bool {
    let size = rows.len();
    let width = rows[0].width();
    if size < 2 || !(size..=size + 1).contains(&width) {
        return false;
    }
    let number = |row: usize, column: usize| match rows[row].cell(width - size + column) {
        cell if is_blank(cell) => Some(0.0),
        cell => cell.replace(',', ".").parse::<f64>().ok(),
    };
    let places = || (0..size).flat_map(|row| (0..size).map(move |column| (row, column)));
    let has_even_diagonal = (0..size).all(|at| number(at, at) == number(0, 0));
    let has_zero_diagonal = has_even_diagonal && number(0, 0) == Some(0.0);
    let is_symmetric = || places().all(|(row, column)| number(row, column) == number(column, row));
    // Three weighted edges on the nodes 1, 2 and 3 can be symmetric by chance.
    let is_telling = || {
        size > 3
            || has_even_diagonal
            || places().any(|(row, column)| number(row, column) < Some(0.0))
    };
    rows.iter().all(|row| row.width() == width)
        && places().all(|(row, column)| number(row, column).is_some())
        && match size {
            2 => has_zero_diagonal && is_symmetric(),
            _ => has_zero_diagonal || (is_symmetric() && is_telling()),
        }
}

fn has_counts(rows: Rows) -> bool {
    let edges = rows.below_first();
    let count = edges.all.len();
    let is_exact = |nodes: usize| edges.nodes().len() == nodes;
    let has_weights = |count: usize| count > 1 && edges.widths().take(count).all(|it| it > 2);
    match rows.counts()[..] {
        _ if count == 0 => false,
        [_] => edges.widths().skip(1).all(|width| width > 1),
        [_, _, _, ..] if count < MIN_COUNTED && rows.is_even() => false,
        [nodes, stated, _, ..] if stated == count && rows.is_even() => {
            edges.fit_in(nodes) && is_exact(nodes)
        }
        [nodes, stated, ..] if stated == count => edges.fit_in(nodes) || is_exact(nodes),
        [nodes, columns, stated] if stated == count && nodes == columns => edges.fit_in(nodes),
        // Weighted edges, and then perhaps the terminals.
        [nodes, stated] if stated == count - 1 && has_weights(stated) => edges.fit_in(nodes),
        // Each edge is there in both directions.
        [nodes, stated] if count > 2 && stated.checked_mul(2) == Some(count) => {
            let pairs: FxHashSet<_> = edges.column(0).zip(edges.column(1)).collect();
            is_exact(nodes) && pairs.iter().all(|&(from, to)| pairs.contains(&(to, from)))
        }
        _ => false,
    }
}

/// With the edges counted first, which no common format does, or with one more row below them.
fn nearly_counts(rows: Rows) -> bool {
    let [first, second] = rows.counts()[..] else { return false };
    let below = &rows.all[1..];
    let are_of = |nodes: usize, edges: &[Row]| {
        let edges = Rows { all: edges, ..rows };
        edges.all.len() > 1 && edges.nodes().len() == nodes && edges.fit_in(nodes)
    };
    (first == below.len() && first >= MIN_COUNTED && are_of(second, below))
        || (below.len().checked_sub(1) == Some(second) && are_of(first, &below[..second]))
}

/// pandas calls its columns `0` and `1`, and the edge between those nodes is then there twice.
fn has_numbered_headings(rows: Rows) -> bool {
    let is_heading = |row: &Row| row.text() == "0,1";
    is_heading(&rows.all[0]) && rows.all[1..].iter().any(is_heading)
}

/// TGF has its nodes above a lone `#`. LGL has each node in a comment, above its neighbours.
fn has_nodes_above(rows: Rows) -> bool {
    let comments: Vec<Row> = rows.sheet.rows().filter(|row| row.is_comment()).collect();
    if let [mark] = comments[..]
        && mark.text().trim() == "#"
    {
        let (above, below) =
            rows.all.split_at(rows.all.partition_point(|it| it.index < mark.index));
        let nodes = Rows { all: above, ..rows };
        let declared: FxHashSet<&str> = nodes.column(0).collect();
        return !below.is_empty()
            && declared.len() == above.len()
            && Rows { all: below, ..rows }.nodes().is_subset(&declared)
            && nodes.column(1).all(|label| !declared.contains(label));
    }
    let names: FxHashSet<&str> = comments.iter().map(|row| row.cell(0)).collect();
    comments.first().is_some_and(|first| first.index == 0)
        && comments.iter().all(|row| row.width() == 1)
        && rows.column(1).all(|weight| weight.is_empty() || is_number(weight))
        && (rows.widths().all(|width| width == 1)
            || (comments.len() > 1 && rows.column(0).any(|name| names.contains(name))))
}

fn has_spaces_in_names(rows: Rows) -> bool {
    if rows.sheet.separator != Separator::Spaces {
        return false;
    }
    // networkx writes nothing between the ends and their dictionary.
    let is_late = |(at, cell): (usize, &str)| at > 2 && words::dictionary(cell).is_some();
    if rows.all.iter().any(|&row| rows.cells(row).enumerate().any(is_late)) {
        return true;
    }
    let spare =
        |row: Row<'_>| row.cells().skip(rows.from + 2).take_while(|cell| is_word(cell)).count();
    if !rows.all.iter().any(|&row| spare(row) > 0) || lists_neighbours(rows) {
        return false;
    }
    let has_repeat = || {
        let pairs: FxHashSet<_> = rows.column(0).zip(rows.column(1)).collect();
        pairs.len() < rows.all.len()
    };
    let is_wide = rows.widths().all(|width| width > 3);
    let has_two_words = rows.all.iter().all(|&row| spare(row) > 1);
    !rows.is_even()
        || (is_wide
            && !rows.column(0).all(is_number)
            && (rows.names_nodes(2) || rows.names_nodes(3)))
        || (has_two_words && has_repeat())
}

fn lists_neighbours(rows: Rows) -> bool {
    let has_colon =
        |row: &Row| row.cell(rows.from).ends_with(':') || row.cell(rows.from + 1) == ":";
    // networkx's form of several lines has each neighbour with its dictionary.
    if rows.all.iter().all(has_colon) || rows.column(1).any(|it| words::dictionary(it).is_some()) {
        return true;
    }
    if rows.is_even() {
        let first = rows.all[0];
        let listed = rows.all.iter().flat_map(|&row| rows.cells(row).skip(1));
        let degree = listed.filter(|&name| name == first.cell(rows.from)).count();
        return degree > 1
            && degree + 1 == rows.cells(first).count()
            && rows.has_distinct_firsts()
            && rows.is_mutual(|at| rows.all[at].cell(rows.from).to_owned(), 1);
    }
    if !rows.has_distinct_firsts() {
        // The place of a row may stand for its node.
        return (0..=1).any(|start| rows.is_mutual(|at| (at + start).to_string(), 0));
    }
    let has_only_nodes = |&row: &Row<'_>| row.cells().all(|it| it.parse::<u64>().is_ok());
    if rows.widths().any(|width| width > 3) && rows.all.iter().all(has_only_nodes) {
        return true;
    }
    let nodes = rows.nodes();
    let is_node = |cell: &str| nodes.contains(cell);
    let lists_nodes = |&row: &Row<'_>| {
        let owner = row.cell(rows.from);
        row.cells().skip(rows.from + 2).all(|it| it.is_empty() || (is_node(it) && it != owner))
    };
    // A lone name is a node without further neighbours if another row has it, and else a slip.
    let seconds: FxHashSet<&str> = rows.column(1).collect();
    let is_listed =
        |(width, name): (usize, &str)| width > 2 || (width == 1 && seconds.contains(name));
    rows.all.iter().all(lists_nodes) && rows.widths().zip(rows.column(0)).any(is_listed)
}

fn has_ends_further_right(rows: Rows) -> bool {
    let rows = Rows { all: &rows.all[..rows.all.len().min(COMPARED_ROWS)], ..rows };
    if rows.all.len() < 2 || rows.widths().any(|width| width < 3) {
        return false;
    }
    let firsts: FxHashSet<&str> = rows.column(0).collect();
    let has_label_between = rows.column(1).all(|cell| is_word(cell) && !firsts.contains(cell))
        && rows.column(2).any(|cell| firsts.contains(cell))
        && rows.column(0).all(is_word) == rows.column(2).all(is_word);
    if has_label_between || rows.names_nodes(2) {
        return true;
    }
    let may_be_node = |cell: &str| cell.parse::<u64>().is_ok() || is_word(cell);
    if firsts.len() < rows.all.len() || !rows.column(2).all(may_be_node) {
        return false;
    }
    if rows.column(0).all(is_number) && rows.column(1).chain(rows.column(2)).all(is_word) {
        return true;
    }
    let seconds: FxHashSet<&str> = rows.column(1).collect();
    let has_loop = rows.column(0).zip(rows.column(1)).any(|(from, to)| from == to);
    if !has_loop && !rows.column(2).any(|cell| seconds.contains(cell)) {
        return false;
    }
    let is_at = |(cell, at): (&str, usize)| cell.parse() == Ok(at);
    // The last edge of a ring leads back.
    let counts = |column: usize, start: usize| {
        let mut cells = rows.column(column).take(rows.all.len() - 1).zip(start..);
        cells.all(is_at)
    };
    // A path or a ring is often written in order, with nodes that count as ids do.
    let has_ids =
        (counts(0, 1) && !counts(1, 2)) || (counts(0, 0) && !rows.column(2).zip(2..).all(is_at));
    let as_they_are = rows.flaws([0, 1]);
    let shifted = rows.flaws([1, 2]);
    shifted < as_they_are || (shifted == as_they_are && rows.all.len() > 2 && has_ids)
}

fn has_chances_as_ends(rows: Rows) -> bool {
    let is_chance = |cell: &str| cell.starts_with("0.") && is_number(cell);
    rows.column(1).all(is_chance) && !rows.column(0).any(is_chance)
}
