//! What the columns of an edge list are for, by their headings.

use super::draft::{keyword, means_probability};
use super::rows::Row;
use crate::Result;
use crate::formats::sheets::parts::Heading;

/// The headings of an edge's part, of which the first that is there counts.
const PART_HEADINGS: [&str; 3] = ["part", "component", "type"];
/// The headings of an edge's two ends, as [`keyword`] spells them.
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

/// The places of the columns that are used.
pub(super) struct Columns {
    pub from: usize,
    pub to: usize,
    pub name: Option<usize>,
    /// The edge's row in a parts list.
    pub part: Option<usize>,
    pub probability: Option<usize>,
    /// Of `true` and `false`.
    pub directed: Option<usize>,
    /// Gephi's `Type`, which in other files may be the type of anything.
    pub kind: Option<usize>,
    /// For each column, its heading if that is about a law.
    pub laws: Vec<Option<Heading>>,
}

/// The columns of the two ends, if a row has their headings.
pub(super) fn ends(row: &Row) -> Option<[usize; 2]> {
    let keywords: Vec<String> = row.cells.iter().map(|cell| keyword(cell)).collect();
    let place = |heading: &str| keywords.iter().position(|keyword| keyword == heading);
    END_HEADINGS.iter().find_map(|[from, to]| Some([place(from)?, place(to)?]))
}

impl Columns {
    /// Those of a list without a header.
    pub const BARE: Self = Self {
        from: 0,
        to: 1,
        name: None,
        part: None,
        probability: None,
        directed: None,
        kind: None,
        laws: Vec::new(),
    };

    pub fn of_header(header: &Row, text: &str) -> Result<Self> {
        let keywords: Vec<String> = header.cells.iter().map(|cell| keyword(cell)).collect();
        let only = |is_wanted: &dyn Fn(&str) -> bool| {
            let mut places = (0..keywords.len()).filter(|&at| is_wanted(&keywords[at]));
            let first = places.next();
            if let Some((first, second)) = first.zip(places.next()) {
                let message = format!(
                    "the columns `{}` and `{}` are for the same thing",
                    header.cell(first),
                    header.cell(second)
                );
                return header.refuse(text, second, message);
            }
            Ok(first)
        };
        let [from, to] = ends(header).unwrap_or([Self::BARE.from, Self::BARE.to]);
        for end in [from, to] {
            only(&|word| word == keyword(header.cell(end)))?;
        }
        let headings: Vec<&str> = header.cells.iter().map(String::as_str).collect();
        Ok(Self {
            from,
            to,
            name: only(&|word| word == "name")?,
            part: PART_HEADINGS.iter().find_map(|part| keywords.iter().position(|it| it == part)),
            probability: only(&means_probability)?,
            directed: only(&|word| word == "directed")?,
            kind: only(&|word| word == "type")?,
            laws: Heading::of_laws(&headings),
        })
    }

    /// Whether every cell of a column has a meaning.
    pub fn is_used(&self, column: usize) -> bool {
        let optional = [self.name, self.probability, self.directed];
        column == self.from
            || column == self.to
            || optional.contains(&Some(column))
            || self.laws.get(column).is_some_and(Option::is_some)
    }

    /// Whether a number that is used stands to the left of a column.
    pub fn has_number_before(&self, column: usize) -> bool {
        self.probability.is_some_and(|probability| probability < column)
            || self.laws.iter().take(column).any(Option::is_some)
    }
}
