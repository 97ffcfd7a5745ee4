//! What the columns of an edge list are for, by their headings.

use crate::Result;
use crate::formats::sheets::amounts::find_column;
use crate::formats::sheets::parts::{Heading, Keys};
use crate::formats::sheets::sheet::{Row, Sheet, comment};
use crate::formats::systems::network::capacities;
use crate::formats::systems::network::draft::keyword;
use crate::formats::text::place::Place;

/// The headings of an edge's part, of which the first that is there counts.
const PART_HEADINGS: [&str; 3] = ["part", "component", "type"];
/// The headings of an edge's two ends that mark a header, as [`keyword`] spells them.
const END_HEADINGS: [[&str; 2]; 12] = [
    ["from", "to"],
    ["source", "target"],
    ["fromnodeid", "tonodeid"],
    ["fromnode", "tonode"],
    ["frombus", "tobus"],
    ["fbus", "tbus"],
    ["sourceid", "targetid"],
    ["source", "destination"],
    ["origin", "destination"],
    ["src", "dst"],
    ["node1", "node2"],
    ["bus0", "bus1"],
];
/// In these words, at either side, other headings of the ends differ: `start_x` and `end_x`.
const OPPOSITES: [[&str; 2]; 11] = [
    ["from", "to"],
    ["source", "target"],
    ["source", "sink"],
    ["src", "dst"],
    ["src", "dest"],
    ["origin", "destination"],
    ["start", "end"],
    ["tail", "head"],
    ["init", "term"],
    ["u", "v"],
    ["i", "j"],
];
/// And in these, after a common stem: `v_id_1` and `v_id_2`.
const ORDINALS: [[&str; 3]; 3] = [["1", "2", "3"], ["0", "1", "2"], ["a", "b", "c"]];
/// What a column before the ends may be called.
const ID_HEADINGS: [&str; 10] =
    ["", "id", "no", "nr", "index", "edge", "edgeid", "line", "link", "name"];

/// The places of the columns that are used.
#[derive(Default)]
pub(super) struct Columns {
    pub ends: [usize; 2],
    /// Whether their headings say that they are the ends.
    pub are_ends_named: bool,
    pub name: Option<usize>,
    /// The edge's row in a parts list.
    pub part: Option<usize>,
    /// Of `true` and `false`.
    pub directed: Option<usize>,
    /// Gephi's `Type`, which in other files may be the type of anything.
    pub kind: Option<usize>,
    pub keys: Keys,
    /// Only for a flow.
    pub capacity: Option<usize>,
}

/// A row's cells, without the mark that makes it a comment.
pub(super) fn unmarked<'a>(row: Row<'a>) -> impl Iterator<Item = &'a str> {
    let first = comment(row.cell(0)).filter(|_| row.is_comment()).unwrap_or(row.cell(0));
    std::iter::once(first.trim()).chain(row.cells().skip(1))
}

fn keywords(row: Row) -> Vec<String> {
    unmarked(row).map(keyword).collect()
}

/// The columns of the two ends, if a row has headings that leave no doubt.
pub(super) fn known_ends(row: Row) -> Option<[usize; 2]> {
    let keywords = keywords(row);
    let place = |heading: &str| keywords.iter().position(|keyword| keyword == heading);
    let ends = END_HEADINGS.iter().find_map(|[from, to]| Some([place(from)?, place(to)?]));
    // These head the columns of a matrix.
    ends.filter(|&[from, _]| keywords[from] != "node1" || place("node3").is_none())
}

/// The same, for the first two headings that make a pair.
pub(super) fn paired_ends(row: Row) -> Option<[usize; 2]> {
    pairs(row).first().copied()
}

fn pairs(row: Row) -> Vec<[usize; 2]> {
    /// Ends stand near the left, and a row of data may be very long.
    const SEARCHED: usize = 16;
    let keywords: Vec<String> = unmarked(row).take(SEARCHED).map(keyword).collect();
    let place = |parts: [&str; 2]| keywords.iter().position(|it| *it == parts.concat());
    let pair = |(from, word): (usize, &String)| {
        let opposite = OPPOSITES.iter().find_map(|[first, second]| {
            let before = word.strip_prefix(first).and_then(|stem| place([second, stem]));
            before.or_else(|| place([word.strip_suffix(first)?, second]))
        });
        let next = ORDINALS.iter().find_map(|[first, second, third]| {
            let stem = word.strip_suffix(first).filter(|it| it.ends_with(char::is_alphabetic))?;
            let is_series =
                place([stem, third]).is_some() || (*first == "1" && place([stem, "0"]).is_some());
            place([stem, second]).filter(|_| !is_series)
        });
        Some([from, opposite.or(next)?])
    };
    keywords.iter().enumerate().filter_map(pair).collect()
}

/// The two columns after those that number or name the edges.
pub(super) fn leading_ends(header: Row) -> [usize; 2] {
    let ids = keywords(header).iter().take_while(|it| ID_HEADINGS.contains(&it.as_str())).count();
    if ids + 2 <= header.filled_width() { [ids, ids + 1] } else { [0, 1] }
}

impl Columns {
    pub fn of(sheet: &Sheet) -> Result<Self> {
        let Some(header) = sheet.header() else {
            let is_empty = |at| sheet.rows().all(|row| row.is_comment() || row.cell(at).is_empty());
            let from = usize::from(is_empty(0));
            return Ok(Self { ends: [from, from + 1], ..Self::default() });
        };
        let keywords = keywords(header);
        let only = |wanted: &str| {
            let mut places = (0..keywords.len()).filter(|&at| keywords[at] == wanted);
            match [places.next(), places.next()] {
                [Some(first), Some(second)] => header.refuse_twins(first, second),
                [first, _] => Ok(first),
            }
        };
        let candidates = known_ends(header).map_or_else(|| pairs(header), |ends| vec![ends]);
        if let Some(&[other, _]) = candidates.get(1) {
            return header.at(other).refuse(
                "several pairs of columns could be the ends; call the right ones `from` and `to`",
            );
        }
        let named_ends = candidates.first().copied();
        for end in named_ends.into_iter().flatten() {
            only(&keywords[end])?;
        }
        let headings: Vec<&str> = unmarked(header).collect();
        Ok(Self {
            ends: named_ends.unwrap_or_else(|| leading_ends(header)),
            are_ends_named: named_ends.is_some(),
            name: only("name")?,
            part: PART_HEADINGS.iter().find_map(|part| keywords.iter().position(|it| it == part)),
            directed: only("directed")?,
            kind: only("type")?,
            keys: Keys::new(Heading::of_graph(&headings)),
            capacity: None,
        })
    }

    pub fn find_capacity(&mut self, header: Row, notes: &mut Vec<String>) -> Result<()> {
        let headings: Vec<&str> = unmarked(header).collect();
        self.capacity = find_column(header, &headings, &capacities::NAMES, notes)?;
        Ok(())
    }

    /// Whether every cell of a column has a meaning.
    pub fn is_used(&self, column: usize) -> bool {
        self.ends.contains(&column)
            || [self.name, self.directed, self.capacity].contains(&Some(column))
            || self.keys.columns().any(|key| key == column)
    }

    /// Whether an arrow or a cell makes the edge in `row` directed.
    pub fn says_directed(&self, row: Row) -> bool {
        let by_kind = self.kind.and_then(|column| gephi_direction(row.cell(column)));
        let by_flag = self.directed.and_then(|column| truth(row.cell(column)));
        [row.is_directed(), by_kind, by_flag].contains(&Some(true))
    }

    pub fn ends_of<'a>(&self, row: Row<'a>) -> [&'a str; 2] {
        self.ends.map(|end| row.cell(end))
    }
}

pub(super) fn gephi_direction(cell: &str) -> Option<bool> {
    match &*cell.to_lowercase() {
        "directed" => Some(true),
        "undirected" | "mutual" => Some(false),
        _ => None,
    }
}

pub(super) fn truth(cell: &str) -> Option<bool> {
    match &*cell.to_lowercase() {
        "true" | "yes" | "1" => Some(true),
        "false" | "no" | "0" => Some(false),
        _ => gephi_direction(cell),
    }
}
