//! Tells when rows of bare names could be the edges of a network as well as an ideal.
//!
//! As an ideal, `s,a` and `a,t` are three components in parallel. As edges they are two in series.

use rustc_hash::FxHashSet;

use crate::formats::text::syntax::is_raised;
use crate::{Error, Result};

const ADVICE: &str = "for an ideal, write `ideal(a, b, c)` or one name a line; \
    for a network, give the nodes to connect, as in --terminals a,b or --terminals all";

/// Refuses a text that has only names, with several on each of two or more rows.
pub(crate) fn refuse(text: &str) -> Result<()> {
    if !could_be_edges(text) && !has_only_arrows(text) {
        return Ok(());
    }
    Err(Error::input(format!("these rows of names could be an ideal or an edge list; {ADVICE}")))
}

/// Whether a text is pairs of different numbers, as a 4ti2 matrix of two columns can be too.
pub(crate) fn is_numbered_pairs(text: &str) -> bool {
    let is_pair = |line: &str| {
        let mut words = line.split_whitespace().map(str::parse::<u32>);
        match [words.next(), words.next(), words.next()] {
            [Some(Ok(from)), Some(Ok(to)), None] => from != to,
            _ => false,
        }
    };
    let rows = || text.lines().map(without_comment).filter(|row| !row.is_empty());
    rows().all(is_pair) && rows().count() > 1
}

fn could_be_edges(text: &str) -> bool {
    // In `s,a; a,t` a semicolon ends a row, and in `s;a` a cell.
    let row_ends: &[char] = if text.contains(',') { &['\n', ';'] } else { &['\n'] };
    let mut rows = Vec::new();
    for row in text.lines().map(without_comment).flat_map(|line| line.split(row_ends)) {
        let row = without_brackets(row.trim());
        if !has_only_names(row) {
            return false;
        }
        if !row.is_empty() {
            rows.push(row);
        }
    }
    let wide_rows = rows.iter().filter(|row| names(row).nth(1).is_some()).count();
    (wide_rows > 1 && !is_wrapped_list(&rows)) || is_dashed(text, &rows)
}

/// As in `a -> b`.
fn has_only_arrows(text: &str) -> bool {
    let is_arrow = |row: &str| {
        row.split_once("->").is_some_and(|(from, to)| {
            has_only_names(from.trim_end_matches('<')) && has_only_names(to)
        })
    };
    let mut rows = text.lines().map(without_comment).filter(|row| !row.is_empty()).peekable();
    rows.peek().is_some() && rows.all(is_arrow)
}

fn without_comment(line: &str) -> &str {
    let starts = ["--", "# ", "// "].into_iter().filter_map(|mark| line.find(mark));
    line[..starts.min().unwrap_or(line.len())].trim()
}

fn without_brackets(row: &str) -> &str {
    let inner = row.strip_prefix(['(', '[', '{']).and_then(|row| row.strip_suffix([')', ']', '}']));
    inner.unwrap_or(row)
}

fn has_only_names(row: &str) -> bool {
    let is_operator = |mark: char| "*^=[]<>".contains(mark) || is_raised(mark);
    let is_subscript = |at: usize| row[..at].ends_with('_');
    !row.contains(is_operator)
        && row.match_indices(['(', '{']).all(|(at, _)| is_subscript(at))
        && !names(row).any(|name| ["ideal", "monomialIdeal"].contains(&name))
}

/// The cells of a row. The comma in `x_(1,2)` separates none.
fn names(row: &str) -> impl Iterator<Item = &str> {
    let mut is_in_subscript = false;
    let is_separator = move |mark: char| {
        match mark {
            '(' | '{' => is_in_subscript = true,
            ')' | '}' => is_in_subscript = false,
            _ => {}
        }
        !is_in_subscript && ",;|\t ".contains(mark)
    };
    row.split(is_separator).filter(|name| !name.is_empty())
}

/// One list of different names, broken after its commas.
fn is_wrapped_list(rows: &[&str]) -> bool {
    let Some((last, others)) = rows.split_last() else { return false };
    let mut seen = FxHashSet::default();
    others.iter().all(|row| row.ends_with(','))
        && !last.ends_with(',')
        && rows.iter().flat_map(|row| names(row)).all(|name| seen.insert(name))
}

/// In `s -- a` and `a -- t`, what seems a comment names another row, or is shared by two. In
/// `x--y` it touches both names.
fn is_dashed(text: &str, rows: &[&str]) -> bool {
    let mut nodes: FxHashSet<&str> = rows.iter().copied().collect();
    for line in text.lines() {
        let Some((from, to)) = line.split_once("--") else { continue };
        let mut words = names(to.trim_start_matches('>'));
        let Some(end) = words.next().filter(|_| names(from).count() == 1) else { continue };
        let is_tight =
            from.ends_with(char::is_alphanumeric) && to.starts_with(char::is_alphanumeric);
        // A weight or further edges may follow, but no prose.
        let is_edge = to.contains("--") || words.all(|word| word.parse::<f64>().is_ok());
        if is_edge && (is_tight || to.starts_with('>') || !nodes.insert(end)) {
            return true;
        }
    }
    false
}
