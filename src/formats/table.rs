//! A structure function as a spreadsheet saves it: a column for each component, then the level.

use csv::{ReaderBuilder, StringRecord, Trim};
use num_rational::BigRational;
use num_traits::Signed;

use super::location::{locate, suggestion};
use super::names::Names;
use crate::base::probability::parse_rational;
use crate::system::Component;
use crate::system::table::Row;
use crate::{Budget, Error, Result};

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
const LEVEL_NAMES: [&str; 4] = ["level", "phi", "φ", "system"];
/// A title and notes may take this many rows above the header.
const MAX_TITLE_ROWS: usize = 50;

/// The rows that are not empty. Rows of any length are allowed and the text is valid UTF-8, so the
/// reader has no cause to fail.
fn records(text: &str, delimiter: u8) -> impl Iterator<Item = StringRecord> {
    let reader = ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .trim(Trim::All)
        .delimiter(delimiter)
        .from_reader(text.as_bytes());
    reader
        .into_records()
        .map_while(std::result::Result::ok)
        .filter(|record| record.iter().any(|cell| !cell.is_empty()))
}

/// Where the data is.
struct Layout {
    delimiter: u8,
    /// The rows before the data.
    skipped: usize,
    /// The column of each component, and then that of the level.
    columns: Vec<usize>,
    width: usize,
    /// The columns with an empty cell in the header.
    unnamed: Vec<usize>,
}

impl Layout {
    /// Whether the row has numbers where data has them, whatever its first cell holds.
    fn looks_like_data(&self, record: &StringRecord) -> bool {
        let is_number = |cell| number(cell, self.delimiter).is_ok();
        let mut columns = self.columns.iter().filter(|&&column| column > 0);
        columns.all(|&column| record.get(column).is_some_and(is_number))
    }

    /// The cell, if any, in which a stray quote has run on over further rows.
    fn runaway_cell(&self, record: &StringRecord) -> Option<usize> {
        let is_row = |line: &str| {
            let cells = line.split(self.delimiter as char);
            cells.filter(|cell| number(cell.trim(), self.delimiter).is_ok()).count()
                >= self.columns.len()
        };
        // Trimming may have taken the line end before the first row that was swallowed.
        record.iter().position(|cell| cell.lines().any(is_row))
    }
}

/// A spreadsheet's mark for a formula that failed, such as `#N/A` or `#DIV/0!`, or `####`.
fn is_failed_formula(cell: &str) -> bool {
    let is_code =
        |mark: char| mark.is_ascii_uppercase() || mark.is_ascii_digit() || "#/!?".contains(mark);
    cell.chars().all(is_code) && !cell[1..].starts_with(|mark: char| mark.is_ascii_digit())
}

pub(super) fn parse(
    text: &str,
    names: &Names,
    notes: &mut Vec<String>,
    budget: &Budget,
) -> Result<Vec<Row>> {
    let layout = layout(text, names.components, notes)?;
    let (mut rows, mut counted) = (Vec::new(), (0, 1));
    let mut commented_rows = 0;
    let mut unnamed_column = None;
    for (index, record) in records(text, layout.delimiter).enumerate() {
        budget.spend(300 * record.len())?;
        // The reader's position is before any empty lines that it skipped.
        let start = text.len()
            - text[record.position().map_or(0, |position| position.byte() as usize)..]
                .trim_start_matches('\n')
                .len();
        counted = (start, counted.1 + text[counted.0..start].matches('\n').count());
        let blame = |column: usize, error: Error| {
            let before = text[start..]
                .lines()
                .next()
                .unwrap_or("")
                .split_inclusive(layout.delimiter as char)
                .take(column);
            locate(error, text, start + before.map(str::len).sum::<usize>())
        };
        if let Some(column) = layout.runaway_cell(&record) {
            return Err(blame(column, Error::input("this quote runs on over the rows below it")));
        }
        let is_comment = record[0].starts_with('#');
        if index < layout.skipped {
            let is_title = !layout.looks_like_data(&record)
                || layout.columns.contains(&0) && number(&record[0], layout.delimiter).is_err();
            if is_title || is_comment || index + 1 == layout.skipped {
                continue;
            }
            return Err(blame(0, Error::input("this row of numbers is above the header")));
        }
        if is_comment {
            if !layout.looks_like_data(&record) {
                continue;
            }
            if !layout.columns.contains(&0) {
                let message = "this row could be a comment or data; remove the `#` or the row";
                return Err(blame(0, Error::input(message)));
            }
            if !is_failed_formula(&record[0]) {
                commented_rows += 1;
                continue;
            }
        }
        let is_filled = |column: &usize| record.get(*column).is_some_and(|cell| !cell.is_empty());
        unnamed_column = unnamed_column.or(layout.unnamed.iter().copied().find(is_filled));
        let cell = |column: usize| {
            number(record.get(column).unwrap_or(""), layout.delimiter)
                .map_err(|error| blame(column, error))
        };
        let state = |(&column, component)| {
            state(&cell(column)?, component).map_err(|error| blame(column, error))
        };
        let (states, last) = (
            layout.columns.iter().zip(names.components).map(state).collect::<Result<_>>()?,
            layout.columns[names.components.len()],
        );
        if let Some(extra) = (layout.width..record.len()).find(|&column| !record[column].is_empty())
        {
            return Err(blame(extra, Error::input("this row has more cells than the header")));
        }
        budget.reserve(&mut rows, 1)?;
        rows.push(Row {
            number: counted.1,
            states,
            level: level(cell(last)?).map_err(|error| blame(last, error))?,
        });
    }
    if commented_rows > 0 {
        notes.push(format!("rows that begin with `#` are left out, {commented_rows} in all"));
    }
    if let Some(column) = unnamed_column {
        notes.push(format!("column {} has no name, and is ignored", column + 1));
    }
    if rows.is_empty() {
        Err(Error::input("the table has no rows below its header"))
    } else {
        Ok(rows)
    }
}

fn layout(text: &str, components: &[Component], notes: &mut Vec<String>) -> Result<Layout> {
    let candidates = || {
        DELIMITERS.into_iter().flat_map(|delimiter| {
            records(text, delimiter)
                .take(MAX_TITLE_ROWS)
                .enumerate()
                .map(move |(at, record)| (delimiter, at, record))
        })
    };
    let loosely = |name: &str| {
        name.trim_start_matches('\'')
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
            .to_lowercase()
    };
    let column = |record: &StringRecord, component: &Component| {
        let exact = record.iter().position(|cell| cell == component.name());
        exact.or_else(|| record.iter().position(|cell| loosely(cell) == loosely(component.name())))
    };
    let named = |record: &StringRecord| {
        components.iter().filter(|component| column(record, component).is_some()).count()
    };
    let filled = |record: &StringRecord| record.iter().filter(|cell| !cell.is_empty()).count();
    let best = candidates()
        .filter(|(.., record)| filled(record) > 1)
        .min_by_key(|(_, at, record)| (std::cmp::Reverse(named(record)), *at));
    let Some((delimiter, at, header)) = best.filter(|(.., header)| named(header) > 0) else {
        // Without a header, the columns are in the order of the components.
        let is_data = |(delimiter, at, record): &(u8, usize, StringRecord)| {
            *at == 0
                && record.len() == components.len() + 1
                && record.iter().all(|cell| number(cell, *delimiter).is_ok())
        };
        let plain = candidates().find(is_data).map(|(delimiter, ..)| Layout {
            delimiter,
            skipped: 0,
            columns: (0..=components.len()).collect(),
            width: components.len() + 1,
            unnamed: Vec::new(),
        });
        return plain.ok_or_else(|| {
            Error::input(format!(
                "no header row names the components, such as `{}`",
                components[0].name()
            ))
        });
    };
    let blame = |message: String| {
        locate(
            Error::input(message),
            text,
            header.position().map_or(0, |position| position.byte() as usize),
        )
    };
    let mut columns = Vec::new();
    for component in components {
        let name = component.name();
        let found = column(&header, component).filter(|found| !columns.contains(found));
        columns.push(found.ok_or_else(|| {
            blame(format!(
                "the header has no column for `{name}`{}",
                suggestion(name, header.iter())
            ))
        })?);
    }
    let others: Vec<usize> = (0..header.len())
        .filter(|column| !columns.contains(column) && !header[*column].is_empty())
        .collect();
    let is_component = |column: &&usize| {
        let name = loosely(&header[**column]);
        components.iter().any(|component| loosely(component.name()) == name)
    };
    // A component may itself be called `system`, beside a column `System` for the level.
    let is_repeated = |column: &&usize| {
        let is_exact = columns.iter().any(|&used| header[used] == header[**column]);
        is_exact || !LEVEL_NAMES.contains(&&*loosely(&header[**column]))
    };
    if let Some(&twin) = others.iter().filter(is_component).find(is_repeated) {
        return Err(blame(format!("the header has two columns for `{}`", &header[twin])));
    }
    let is_level = |column: &&usize| LEVEL_NAMES.contains(&&*loosely(&header[**column]));
    let level =
        match (&others[..], &others.iter().filter(is_level).copied().collect::<Vec<_>>()[..]) {
            ([only], _) | (_, [only]) => *only,
            (_, [_, _, ..]) => {
                return Err(blame("several columns are named as the level".to_owned()));
            }
            ([], _) => return Err(blame("the header has no column for the level".to_owned())),
            _ => {
                return Err(blame(
                "several columns are not components; name the one with the system's level `level`"
                    .to_owned(),
            ));
            }
        };
    if !is_level(&&level) && columns.iter().any(|&column| column > level) {
        notes.push(format!("the column `{}` is taken as the system's level", &header[level]));
    }
    notes.extend(
        others.iter().filter(|&&other| other != level).map(|&other| {
            format!("the column `{}` is no component, and is ignored", &header[other])
        }),
    );
    columns.push(level);
    let unnamed = (0..header.len()).filter(|&column| header[column].is_empty()).collect();
    Ok(Layout { delimiter, skipped: at + 1, columns, width: header.len(), unnamed })
}

fn number(cell: &str, delimiter: u8) -> Result<BigRational> {
    let is_grouped = |mark: char| {
        cell.split_once(mark).is_some_and(|(whole, rest)| {
            rest.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0')
        })
    };
    if cell.is_empty() {
        return Err(Error::input("this cell is empty"));
    } else if is_grouped(',') || (delimiter == b';' && is_grouped('.')) {
        return Err(Error::input(format!(
            "`{cell}` could have a decimal mark or a thousands mark; write it without, or with another number of decimals"
        )));
    }
    parse_rational(&cell.replacen(',', ".", 1)).map_err(|_| {
        Error::input(format!(
            "`{cell}` is not a number such as 2, 0.25 or 1/4; in a \
             spreadsheet, format the cells as General"
        ))
    })
}

pub(super) fn state(cell: &BigRational, component: &Component) -> Result<u32> {
    let state = u32::try_from(cell.to_integer())
        .ok()
        .filter(|&state| cell.is_integer() && state <= component.top_state());
    state.ok_or_else(|| {
        Error::input(format!(
            "`{}` has the states 0 to {}, not {cell}",
            component.name(),
            component.top_state()
        ))
    })
}

pub(super) fn level(cell: BigRational) -> Result<BigRational> {
    if cell.is_negative() { Err(Error::input("a level cannot be negative")) } else { Ok(cell) }
}

/// Refuses a table that was given in the place of its system file. Read as a list of monomials,
/// its header and its zeros and ones would make an ideal.
pub(super) fn refuse_table(text: &str) -> Result<()> {
    let is_numeric_row = |line: &&str| {
        line.contains([',', ';', '\t'])
            && line.chars().all(|mark| mark.is_ascii_digit() || ",;.\t ".contains(mark))
    };
    let lines = || text.lines().filter(|line| !line.trim().is_empty()).take(20);
    if lines().filter(is_numeric_row).count() >= 2 && !text.contains("deal") {
        let advice = "give a system file with the components and\n  \
             [structure]\n  kind = \"table\"\n  file = \"NAME.csv\"\n\
             or, if it is an edge list, with kind = \"network\"";
        return Err(Error::input(format!(
            "this looks like a table, which has no probabilities; {advice}"
        )));
    }
    Ok(())
}
