//! The comments of an edge list, and what they say about it.

use std::borrow::Cow;

use crate::formats::sheets::sheet::{Sheet, comment};

/// How SNAP and people begin the comment that says that edges are directed.
const DIRECTED: [&str; 2] = ["directed graph", "directed network"];

/// The comments above the first row, in lower case.
pub(super) fn leading(sheet: &Sheet) -> Vec<String> {
    let comments = sheet.rows().map_while(|row| comment(row.text()));
    comments.map(|comment| comment.trim().to_lowercase()).collect()
}

/// The text without the comments at the ends of its rows.
pub(super) fn without_trailing<'a>(text: &'a str, notes: &mut Vec<String>) -> Cow<'a, str> {
    if !text.contains(" # ") && !text.contains("\t# ") {
        return text.into();
    }
    let mut kept = String::with_capacity(text.len());
    let mut first_doubtful = None;
    for (number, line) in (1..).zip(text.lines()) {
        let row = before_comment(line);
        // Between delimiters, `Bus # 2` may be a name.
        if row.len() < line.len() && row.contains([',', ';', '\t', '|']) {
            first_doubtful.get_or_insert(number);
        }
        kept.extend([row, "\n"]);
    }
    if let Some(number) = first_doubtful {
        notes.push(format!(
            "line {number} was taken to have a comment; a name with its mark needs quotes"
        ));
    }
    kept.into()
}

/// A row up to a `#` that stands between spaces, outside quotes.
fn before_comment(line: &str) -> &str {
    let Some((before, _)) = line.split_once(" # ").or_else(|| line.split_once("\t# ")) else {
        return line;
    };
    let is_quoted = before.matches('"').count() % 2 == 1;
    let is_in_dictionary = before.contains('{') && !before.contains('}');
    if is_quoted || is_in_dictionary || comment(line).is_some() { line } else { before }
}

/// Whether the `leading` comments say that edges are directed. A mere mention gets a note.
pub(super) fn direction(leading: &[String], notes: &mut Vec<String>) -> Option<bool> {
    let is_plain =
        |it: &String| it == "directed" || DIRECTED.iter().any(|start| it.starts_with(start));
    if leading.iter().any(is_plain) || has_konect_kind(leading, "asym") {
        notes.push("the edges are directed, as the file's comment says".to_owned());
        return Some(true);
    }
    let words = || leading.iter().flat_map(|it| it.split(|mark: char| !mark.is_alphabetic()));
    if words().any(|word| word == "directed") {
        let note = "a comment has the word `directed`, but makes no edge so; \
                    for that, write `# Directed graph`";
        notes.push(note.to_owned());
    }
    (words().any(|word| word == "undirected") || has_konect_kind(leading, "sym")).then_some(false)
}

/// KONECT begins a comment with `sym`, `asym` or `bip`.
pub(super) fn has_konect_kind(leading: &[String], kind: &str) -> bool {
    leading.iter().any(|comment| comment.split_whitespace().next() == Some(kind))
}
