//! Finds the separator and the header of an edge list.

use super::columns::{known_ends, leading_ends, paired_ends};
use super::remarks;
use crate::formats::sheets::notation::is_number;
use crate::formats::sheets::parts::Heading;
use crate::formats::sheets::sheet::{
    DELIMITERS, Layout, Row, SAMPLED_ROWS, Separator, Sheet, comment, words,
};
use crate::formats::systems::network::draft::keyword;
use crate::formats::systems::network::terminals::Terminals;
use crate::formats::text::place::Place;
use crate::{Budget, Result};

/// The comma is last, as it is also a decimal mark.
const BARE_DELIMITERS: [char; 4] = ['\t', ';', '|', ','];
/// Numbered headings that begin so are of nodes, whatever the nodes are called.
const NODE_WORDS: [&str; 4] = ["v", "node", "bus", "end"];

/// The ends of the first edges, if a header with more below it marks the text as an edge list.
/// Alone, `source, target` is an ideal.
pub(crate) fn headed_ends(head: &str) -> Option<Vec<String>> {
    let bare = remarks::without_trailing(head, &mut Vec::new());
    let sheet = Sheet::sample(&bare, layout(&bare));
    let header = sheet.header()?;
    let ends = known_ends(header)?;
    let rows = header.below().filter(|row| row.width() > 1);
    let names: Vec<String> =
        rows.flat_map(|row| ends.map(|end| row.cell(end).to_owned())).collect();
    Some(names).filter(|names| !names.is_empty())
}

/// Whether the first row has two headings that make a pair, as `u` and `v` do.
pub(crate) fn has_paired_headings(head: &str) -> bool {
    let sheet = Sheet::sample(head, layout(head));
    first_row(&sheet).and_then(paired_ends).is_some()
}

pub(super) fn sheet<'a>(
    text: &'a str,
    terminals: Option<&Terminals>,
    notes: &mut Vec<String>,
    budget: &Budget,
) -> Result<Sheet<'a>> {
    let mut sheet = Sheet::read(text, layout(text), budget)?;
    if let Some(header) = sheet.header() {
        if let Some(ends) = known_ends(header)
            && !is_known_header(header, ends)
        {
            return header
                .at(ends[0])
                .refuse("these headings are nodes too; begin with the header `from`, `to`");
        }
        return Ok(sheet);
    }
    let first = first_row(&sheet);
    if let Some(header) = first.filter(|&row| is_other_header(row, terminals)) {
        let [from, to] = ends(header).map(|end| header.cell(end));
        notes.push(format!(
            "line {} was taken as the header, with the ends under `{from}` and `{to}`",
            header.line()
        ));
        sheet.set_header(header.index);
    }
    Ok(sheet)
}

/// The first that is no comment, and no title of one cell.
fn first_row<'a>(sheet: &'a Sheet) -> Option<Row<'a>> {
    sheet.rows().find(|row| !row.is_comment() && row.filled_width() > 1)
}

fn layout(text: &str) -> Layout {
    let separators = DELIMITERS.into_iter().chain([Separator::Spaces]);
    let with_header = Layout::find(text, separators, |row| {
        let ends = heading_ends(row).filter(|_| !row.is_comment())?;
        is_known_header(row, ends).then_some(())
    });
    with_header.unwrap_or_else(|| {
        let bare = Layout { separator: bare_separator(text), header: None };
        Layout { header: commented_header(&Sheet::sample(text, bare)), ..bare }
    })
}

/// Between spaces the two headings must be adjacent, or `Lines from A to B` would be a header.
fn heading_ends(row: Row) -> Option<[usize; 2]> {
    let is_spaced = row.sheet.separator == Separator::Spaces || row.is_prose();
    known_ends(row).filter(|[from, to]| !is_spaced || from.abs_diff(*to) == 1)
}

/// `source` and `target` may be nodes, and then other rows have them too.
fn is_known_header(row: Row, ends: [usize; 2]) -> bool {
    row.is_comment() || keyword(row.cell(ends[0])) == "from" || has_key(row) || !is_edge(row, ends)
}

fn has_key(row: Row) -> bool {
    row.width() > 2 && Heading::of_graph(&Vec::from_iter(row.cells())).iter().any(Option::is_some)
}

/// Whether another row has one of these ends, or one that differs only in its number.
fn is_edge(row: Row, ends: [usize; 2]) -> bool {
    let own = ends.map(|end| row.cell(end));
    let is_alike = |name: &str| {
        own.iter().any(|&own| own == name || stem(own).is_some_and(|it| Some(it) == stem(name)))
    };
    let is_copy = |other: Row| other.cells().eq(row.cells());
    let mut others = row.sheet.rows().filter(|&other| !other.is_comment() && !is_copy(other));
    others.any(|other| ends.iter().any(|&end| is_alike(other.cell(end))))
}

/// What stands before the number of a name such as `v12`.
fn stem(name: &str) -> Option<&str> {
    let stem = name.trim_end_matches(|mark: char| mark.is_ascii_digit());
    Some(stem).filter(|stem| !stem.is_empty() && stem.len() < name.len())
}

fn ends(header: Row) -> [usize; 2] {
    paired_ends(header).unwrap_or_else(|| leading_ends(header))
}

/// Whether the first row is a header in other words than the known ones.
fn is_other_header(row: Row, terminals: Option<&Terminals>) -> bool {
    let ends = ends(row);
    let [from, to] = ends.map(|end| row.cell(end));
    if row.below().next().is_none() || to.is_empty() || row.is_directed().is_some() {
        return false;
    }
    // A data frame leaves the heading of its index empty.
    let is_filled = |row: Row| !row.cell(0).is_empty();
    if has_key(row) || (!is_filled(row) && row.below().all(is_filled)) {
        return true;
    }
    let is_terminal = |name: &String| name == from || name == to;
    let has_terminal =
        matches!(terminals, Some(Terminals::Named(all)) if all.iter().any(is_terminal));
    if has_terminal || is_edge(row, ends) {
        return false;
    }
    let below = |column: usize| row.below().map(move |row| row.cell(column));
    if is_number(from) || is_number(to) {
        // It numbers the columns that have no names.
        return [from, to] == ["0", "1"] && !below(0).any(is_number);
    }
    let heads_numbers = |at: usize| !is_number(row.cell(at)) && below(at).all(is_number);
    let is_telling_pair = stem(from).is_none()
        || NODE_WORDS.iter().any(|word| keyword(from).starts_with(word))
        || below(ends[0]).all(|name| stem(name).is_none());
    let is_unlike = |name: &str| ![from, to].map(style).contains(&style(name));
    let is_prose = from.len() > 1 && to.len() > 1;
    (0..row.filled_width()).any(heads_numbers)
        || (paired_ends(row).is_some() && is_telling_pair)
        || (is_prose
            && row.below().nth(1).is_some()
            && ends.into_iter().flat_map(below).all(is_unlike))
}

/// Whether a name is one letter, has a capital first, and has a digit.
fn style(name: &str) -> [bool; 3] {
    let has_digit = name.contains(|mark: char| mark.is_ascii_digit());
    [name.chars().count() == 1, name.starts_with(char::is_uppercase), has_digit]
}

/// SNAP and NumPy write the header as the last comment above the rows.
fn commented_header(sheet: &Sheet) -> Option<usize> {
    let header = sheet.rows().take_while(|row| row.is_comment()).last()?;
    let ends = heading_ends(header)?;
    let fits = header.width() == header.below().next()?.width() || ends == [0, 1];
    fits.then_some(header.index)
}

/// The delimiter that splits the most of the first lines. It may leave out the very first, as a
/// title, only if spaces would not do.
fn bare_separator(text: &str) -> Separator {
    let is_row = |line: &&str| !line.trim().is_empty() && comment(line).is_none();
    let lines: Vec<&str> = text.lines().filter(is_row).take(SAMPLED_ROWS).collect();
    let needs_delimiter = lines.iter().any(|line| words::spaced(line).len() == 1);
    let mut best = Separator::Spaces;
    let mut most = 0;
    for delimiter in BARE_DELIMITERS {
        let count = lines.iter().filter(|line| splits(line, delimiter)).count();
        if count > most && (needs_delimiter || splits(lines[0], delimiter)) {
            best = Separator::Delimiter(delimiter);
            most = count;
        }
    }
    best
}

fn splits(line: &str, delimiter: char) -> bool {
    let delimiters = [delimiter];
    let cells: Vec<&str> = words::split(line.trim(), &delimiters, &['"']).collect();
    let has_two = cells.iter().filter(|cell| !cell.is_empty()).count() > 1;
    has_two
        && !cells[0].ends_with([',', ';'])
        && !(delimiter == ',' && has_only_decimal_comma(line))
}

/// As in `a b 0,9`.
fn has_only_decimal_comma(line: &str) -> bool {
    let words = words::spaced(line);
    let is_decimal = |word: &str| word.starts_with("0,") || word.starts_with("1,0");
    words.len() > 2
        && line.matches(',').count() == 1
        && words[2..].iter().any(|word| is_decimal(word))
}
