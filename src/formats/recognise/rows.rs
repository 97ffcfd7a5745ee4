//! Bare rows of names or numbers, which several formats have.
//!
//! As an ideal, `s,a` and `a,t` are three components in parallel. As edges they are two in series.

use rustc_hash::FxHashSet;

use crate::formats::sheets::sheet::comment;
use crate::formats::systems::network::Terminals;
use crate::formats::text::syntax::is_raised;
use crate::{Error, Result};

/// A table shows itself within this many lines.
const SAMPLED_LINES: usize = 20;
const FOR_A_NETWORK: &str =
    "for a network, give the nodes to connect, as in --terminals a,b or --terminals all";
const FOR_SETS: &str = "for an ideal with a squarefree generator on each row, give --from sets";

/// Refuses a text that has no mark of an ideal, and could as well be a table or an edge list.
pub(super) fn refuse_doubtful(text: &str, head: &str) -> Result<()> {
    let message = if is_table(head) {
        format!(
            "this looks like a table, which has no probabilities, or like an edge list; \
             {FOR_A_NETWORK}; {FOR_SETS}; for a table, give a system file with the components and\n  \
             [structure]\n  kind = \"table\"\n  file = \"NAME.csv\""
        )
    } else if head.lines().map(without_comment).any(has_product) {
        return Ok(());
    } else {
        let for_an_ideal = match rows_of_names(text) {
            Some(rows) if is_dashed(text, &rows) => "for an ideal with comments, give --from m2",
            Some(rows) if has_wide_rows(&rows) => FOR_SETS,
            _ => return Ok(()),
        };
        format!(
            "these rows of names could be an ideal or an edge list; {FOR_A_NETWORK}; \
             {for_an_ideal}; for an ideal of variables, write `ideal(a, b, c)`"
        )
    };
    Err(Error::input(message))
}

/// For a text that begins as a 4ti2 matrix does. Refuses one that is only pairs of nodes, and
/// returns a note if it could be both.
pub(super) fn check_matrix(text: &str) -> Result<Option<String>> {
    if !is_numbered_pairs(text) {
        return Ok(None);
    }
    let mut rows = text.lines().map(without_comment).filter(|row| !row.is_empty());
    let size: Vec<&str> = rows.next().unwrap_or("").split_whitespace().collect();
    if size != [&rows.count().to_string(), "2"] {
        return Err(Error::input(format!(
            "these pairs are not the rows that a 4ti2 header promises, but could be an edge list; \
             {FOR_A_NETWORK}; {FOR_SETS}"
        )));
    }
    let note = "this was read as a 4ti2 matrix below its size; if it is an edge list, give its \
                --terminals";
    Ok(Some(note.to_owned()))
}

/// Whether each terminal is a cell of some row.
pub(super) fn has_terminals(head: &str, terminals: &Terminals) -> bool {
    let Terminals::Named(named) = terminals else { return false };
    let cells: FxHashSet<&str> = head.lines().flat_map(names).collect();
    named.iter().all(|name| cells.contains(name.as_str()))
}

/// Whether a text is one list of monomials. Two rows of several cells are none.
pub(super) fn is_list_of_products(head: &str) -> bool {
    let lines = || head.lines().filter(|line| comment(line).is_none()).map(str::trim);
    let is_row = |line: &&str| !line.ends_with(',') && names(line).nth(1).is_some();
    lines().any(has_product) && lines().filter(is_row).count() <= 1
}

pub(super) fn has_product(text: &str) -> bool {
    text.contains(['*', '^'])
}

/// Read as a list of monomials, a table's header and its zeros and ones would make an ideal.
fn is_table(text: &str) -> bool {
    let is_numeric_row = |line: &&str| {
        line.contains([',', ';', '\t'])
            && line.chars().all(|mark| mark.is_ascii_digit() || ",;.\t ".contains(mark))
    };
    let lines = text.lines().filter(|line| !line.trim().is_empty()).take(SAMPLED_LINES);
    lines.filter(is_numeric_row).count() >= 2
}

/// Whether a text is pairs of different numbers, as a 4ti2 matrix of two columns can be too.
fn is_numbered_pairs(text: &str) -> bool {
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

/// The rows that are not empty, if they have only names.
fn rows_of_names(text: &str) -> Option<Vec<&str>> {
    // In `s,a; a,t` a semicolon ends a row, and in `s;a` a cell.
    let row_ends: &[char] = if text.contains(',') { &['\n', ';'] } else { &['\n'] };
    let mut rows = Vec::new();
    for row in text.lines().map(without_comment).flat_map(|line| line.split(row_ends)) {
        let row = without_brackets(row.trim());
        if !has_only_names(row) {
            return None;
        }
        if !row.is_empty() {
            rows.push(row);
        }
    }
    Some(rows)
}

fn has_wide_rows(rows: &[&str]) -> bool {
    rows.iter().filter(|row| names(row).nth(1).is_some()).count() > 1 && !is_wrapped_list(rows)
}

/// As in `a -> b`.
pub(super) fn has_only_arrows(text: &str) -> bool {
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
