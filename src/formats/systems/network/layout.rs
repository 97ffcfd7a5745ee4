//! Finds the separator and the header of an edge list, from its first lines.

use super::columns;
use super::draft::keyword;
use super::remarks;
use super::rows::{self, Row, Separator, rows};
use super::words;

/// The layout is told from this many rows, within this many bytes.
const SAMPLED_ROWS: usize = 50;
const SAMPLED_BYTES: usize = 1 << 16;
/// The comma is last, as it is also a decimal mark.
const DELIMITERS: [char; 4] = ['\t', ';', '|', ','];
/// How the formats of ideals begin that need have no product.
const IDEAL_OPENINGS: [&str; 6] = ["{", "(monomial", "vars ", "ring ", "Use ", "needsPackage"];
const IDEAL_MARKS: [&str; 8] = ["*", "^", "QQ[", "ZZ[", "deal(", "deal (", "deal {", "deal \""];

pub(super) struct Layout {
    pub separator: Separator,
    /// Its line is 0 if it stands in a comment.
    pub header: Option<Row>,
}

fn head(text: &str) -> &str {
    let end = (0..=text.len().min(SAMPLED_BYTES)).rfind(|&at| text.is_char_boundary(at));
    &text[..end.unwrap_or(0)]
}

fn sampled_lines(text: &str) -> impl Iterator<Item = &str> {
    let is_row = |line: &&str| !line.is_empty() && remarks::comment(line).is_none();
    head(text).lines().map(str::trim).filter(is_row).take(SAMPLED_ROWS)
}

/// Whether the first lines have something that only an ideal would.
pub(super) fn has_ideal_syntax(text: &str) -> bool {
    sampled_lines(text).any(|line| {
        let (ends, _) = rows::without_dictionary(line);
        IDEAL_OPENINGS.iter().any(|opening| line.starts_with(opening))
            || IDEAL_MARKS.iter().any(|mark| ends.contains(mark))
    })
}

/// Whether there is a header with more below it. Alone, `source, target` is an ideal.
pub(super) fn has_header(text: &str) -> bool {
    let bare = remarks::without_comments(head(text), &mut Vec::new());
    let Layout { separator, header } = Layout::of(text, &bare);
    header.is_some_and(|header| {
        rows(&bare, separator).any(|row| row.line > header.line && row.cells.len() > 1)
    })
}

impl Layout {
    /// `bare` is `text` without its comments.
    pub fn of(text: &str, bare: &str) -> Self {
        let bare = head(bare);
        let separators =
            DELIMITERS.map(Separator::Delimiter).into_iter().chain([Separator::Spaces]);
        let with_header = separators
            .filter_map(|separator| Some((separator, header_row(bare, separator)?)))
            .min_by_key(|(_, header)| header.line);
        if let Some((separator, header)) = with_header {
            return Self { separator, header: Some(header) };
        }
        let separator = bare_separator(bare);
        Self { separator, header: commented_header(text, bare, separator) }
    }
}

fn header_row(bare: &str, separator: Separator) -> Option<Row> {
    let sample: Vec<Row> = rows(bare, separator).take(SAMPLED_ROWS).collect();
    let (header, [from, to]) =
        sample.iter().find_map(|row| Some((row, heading_ends(row, separator)?)))?;
    if keyword(header.cell(from)) == "from" {
        return Some(header.clone());
    }
    // `source` and `target` may be nodes, and then other rows have them too.
    let has_heading_as_end = |row: &Row| {
        let is_heading = |end: usize| [header.cell(from), header.cell(to)].contains(&row.cell(end));
        row.cells != header.cells && (is_heading(from) || is_heading(to))
    };
    (!sample.iter().any(has_heading_as_end)).then(|| header.clone())
}

/// Between spaces the two headings must be adjacent, or `Lines from A to B` would be a header.
fn heading_ends(row: &Row, separator: Separator) -> Option<[usize; 2]> {
    columns::ends(row)
        .filter(|[from, to]| separator != Separator::Spaces || from.abs_diff(*to) == 1)
}

/// SNAP and NumPy write the header as the last comment above the rows.
fn commented_header(text: &str, bare: &str, separator: Separator) -> Option<Row> {
    let comment = remarks::leading(head(text)).last()?;
    let width = rows(bare, separator).next()?.cells.len();
    [separator, Separator::Spaces].into_iter().find_map(|separator| {
        let header = rows::split(comment, separator);
        let [from, to] = heading_ends(&header, separator)?;
        let fits = header.cells.len() == width || [from, to] == [0, 1];
        fits.then_some(header)
    })
}

/// The delimiter that splits the most of the first lines, if it splits the very first.
fn bare_separator(bare: &str) -> Separator {
    let lines: Vec<&str> =
        sampled_lines(bare).map(|line| rows::without_dictionary(line).0).collect();
    let mut best = Separator::Spaces;
    let mut most = 0;
    for delimiter in DELIMITERS {
        let count = lines.iter().filter(|line| splits(line, delimiter)).count();
        if count > most && splits(lines[0], delimiter) {
            best = Separator::Delimiter(delimiter);
            most = count;
        }
    }
    best
}

fn splits(line: &str, delimiter: char) -> bool {
    let cells = words::split(line, &[delimiter], &['"']);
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
