//! Macaulay2's two-dimensional output, brought back to one line.
//!
//! Macaulay2 prints exponents in a row above the text and subscripts in a row below it. A *rule* is
//! a row of dashes: either the bar of a fraction, or the mark between the pieces of an expression
//! that was too wide for the screen. The pieces are first put side by side again. Then the columns
//! are read from left to right, and what stands over or under a gap in the text becomes `^(...)`
//! or `_(...)`.

use std::ops::Range;

/// Rows of characters. Exponents stand in the row above `baseline`, and subscripts below it.
pub(crate) struct Picture {
    rows: Vec<Vec<char>>,
    baseline: usize,
}

/// The rows of a piece with both exponents and subscripts.
const FULL_HEIGHT: usize = 3;

fn is_rule(row: &[char]) -> bool {
    let mut marks = row.iter().skip_while(|&&mark| mark == ' ');
    marks.clone().next() == Some(&'-') && marks.all(|&mark| mark == '-')
}

/// A string wraps with no dashed line. Its second row, unlike subscripts, lies under text.
fn is_wrapped_string(rows: &[Vec<char>]) -> bool {
    let [first, second, ..] = rows else { return false };
    first.iter().zip(second).any(|(&above, &below)| above != ' ' && below != ' ')
}

/// A break between two words took a space with it. Only a word that fills a row is itself broken.
fn unwrap_string(rows: &[Vec<char>]) -> Vec<char> {
    let mut text = rows[0].clone();
    for pair in rows.windows(2) {
        let is_between_words = [pair[0].last(), pair[1].first()]
            .iter()
            .all(|mark| mark.is_some_and(|mark| mark.is_alphanumeric()));
        if is_between_words && !pair[0].iter().all(|mark| mark.is_alphanumeric()) {
            text.push(' ');
        }
        text.extend(&pair[1]);
    }
    text
}

/// The row that holds the text itself. Exponents are digits and minus signs only.
fn guess_baseline(rows: &[Vec<char>]) -> usize {
    let is_script = |row: &Vec<char>| {
        row.iter().all(|&mark| mark.is_ascii_digit() || " -".contains(mark))
            && (row.is_empty() || row.iter().any(char::is_ascii_digit))
    };
    match rows {
        [] | [_] => 0,
        [first, _] if !is_script(first) => 0,
        _ => 1,
    }
}

impl Picture {
    /// The lines from the column `margin` on, with wrapped pieces put side by side again.
    pub fn new(lines: &[&str], baseline: Option<usize>, margin: usize) -> Self {
        let rows: Vec<Vec<char>> =
            lines.iter().map(|line| line.trim_end().chars().skip(margin).collect()).collect();
        let first_rule = rows.iter().position(|row| is_rule(row));
        if let Some(bar) = first_rule
            && baseline.is_none_or(|baseline| baseline == bar)
            && !rows[bar + 1..].iter().any(|row| is_rule(row))
        {
            return Self { rows, baseline: bar };
        }
        let is_table = rows.iter().any(|row| row.starts_with(&['t', 'o', 't', 'a', 'l', ':']));
        if baseline == Some(0) && first_rule.is_none() && is_wrapped_string(&rows) {
            return Self { rows: vec![unwrap_string(&rows)], baseline: 0 };
        }
        let mut pieces = rows.split(|row| is_rule(row));
        let first = pieces.next().unwrap_or_default();
        let mut whole = Self {
            rows: first.to_vec(),
            baseline: baseline.unwrap_or_else(|| guess_baseline(first)),
        };
        // The space between two columns of a Betti table is lost where it wraps.
        let gap = if is_table { 1 } else { 0 };
        for piece in pieces {
            let are_both_full = first.len() == FULL_HEIGHT && piece.len() == FULL_HEIGHT;
            let baseline =
                if is_table || are_both_full { whole.baseline } else { guess_baseline(piece) };
            whole.append(piece, baseline, gap);
        }
        whole
    }

    /// Puts a piece on the right, `gap` columns away, with its baseline level with this one.
    fn append(&mut self, piece: &[Vec<char>], baseline: usize, gap: usize) {
        let width = self.rows.iter().map(Vec::len).max().unwrap_or(0) + gap;
        while self.baseline < baseline {
            self.rows.insert(0, Vec::new());
            self.baseline += 1;
        }
        let top = self.baseline - baseline;
        self.rows.resize(self.rows.len().max(top + piece.len()), Vec::new());
        for (row, more) in self.rows[top..].iter_mut().zip(piece) {
            row.resize(width, ' ');
            row.extend(more);
        }
    }

    /// The rows as they stand, for tables.
    pub fn text(&self) -> String {
        self.rows.iter().flat_map(|row| row.iter().copied().chain(['\n'])).collect()
    }

    /// The expression as Macaulay2 would read it.
    pub fn linear(&self) -> String {
        if !self.rows.get(self.baseline).is_some_and(|row| is_rule(row)) {
            return linear(&self.rows, self.baseline);
        }
        let above = &self.rows[..self.baseline];
        let below = &self.rows[self.baseline + 1..];
        format!(
            "({})/({})",
            linear(above, guess_baseline(above)),
            linear(below, guess_baseline(below))
        )
    }
}

/// One row of a picture, which is blank past its end.
#[derive(Clone, Copy)]
struct Row<'a>(&'a [char]);

impl<'a> Row<'a> {
    fn of(rows: &'a [Vec<char>], index: Option<usize>) -> Self {
        Self(index.and_then(|index| rows.get(index)).map_or(&[], Vec::as_slice))
    }

    fn at(self, column: usize) -> char {
        self.0.get(column).copied().unwrap_or(' ')
    }

    fn text(self, columns: Range<usize>) -> String {
        columns.map(|column| self.at(column)).collect()
    }
}

fn linear(rows: &[Vec<char>], baseline: usize) -> String {
    let above = Row::of(rows, baseline.checked_sub(1));
    let middle = Row::of(rows, Some(baseline));
    let below = Row::of(rows, Some(baseline + 1));
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let end_of_run = |start: usize, mark: char| {
        (start..width).find(|&column| middle.at(column) != mark).unwrap_or(width)
    };
    let mut text = String::new();
    let mut column = 0;
    while column < width {
        // A prime field is printed as a fraction.
        let bar_end = end_of_run(column, '-');
        if above.text(column..bar_end).trim() == "ZZ" {
            text.push_str(&format!("ZZ/{}", below.text(column..bar_end).trim()));
            column = bar_end;
            continue;
        }
        let end = end_of_run(column, ' ');
        let subscript = below.text(column..end).replace(' ', "");
        let exponent = above.text(column..end).replace(' ', "");
        if !subscript.is_empty() {
            text.push_str(&format!("_({subscript})"));
        }
        if !exponent.is_empty() {
            text.push_str(&format!("^({exponent})"));
        }
        let has_script = !subscript.is_empty() || !exponent.is_empty();
        let next = middle.at(end);
        if has_script && (next.is_alphabetic() || next == '(') {
            text.push('*');
        } else if end > column {
            text.push(' ');
        }
        // After a gap, the next round may find a fraction.
        if next == '-' && end > column {
            column = end;
            continue;
        }
        text.push(next);
        column = end + 1;
    }
    text.trim().to_owned()
}
