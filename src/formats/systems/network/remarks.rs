//! The comments of an edge list, and what they say about it.

use std::borrow::Cow;

/// How a line that is a comment begins.
const MARKS: [&str; 3] = ["#", "%", "//"];
/// How SNAP, KONECT and people begin the comment that says that edges are directed.
const DIRECTED_OPENINGS: [&str; 3] = ["directed graph", "directed network", "asym "];

/// What follows the mark of a line that is a comment.
pub(super) fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start();
    MARKS.iter().find_map(|mark| line.strip_prefix(mark))
}

/// The comments above the first row.
pub(super) fn leading(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.trim().is_empty()).map_while(comment).map(str::trim)
}

/// The text with its comments cut out, and all else in its place.
pub(super) fn without_comments<'a>(text: &'a str, notes: &mut Vec<String>) -> Cow<'a, str> {
    if !MARKS.iter().any(|mark| text.contains(mark)) {
        return text.into();
    }
    let mut kept = String::with_capacity(text.len());
    let mut first_doubtful = None;
    let mut is_below_a_row = false;
    for (number, line) in (1..).zip(text.lines()) {
        let mut is_doubtful = false;
        if let Some(comment) = comment(line) {
            // `#1,#2` may be an edge.
            is_doubtful = comment.starts_with(|mark: char| mark.is_ascii_digit())
                || (is_below_a_row && comment.starts_with(char::is_alphabetic));
        } else if let Some(start) = trailing_comment(line) {
            // Between delimiters, `Bus # 2` may be a name.
            is_doubtful = line[..start].contains([',', ';', '\t', '|']);
            kept.push_str(&line[..start]);
        } else {
            kept.push_str(line);
            is_below_a_row |= !line.trim().is_empty();
        }
        if is_doubtful {
            first_doubtful.get_or_insert(number);
        }
        kept.push('\n');
    }
    if let Some(number) = first_doubtful {
        notes.push(format!(
            "line {number} was taken to have a comment; a name with its mark needs quotes"
        ));
    }
    kept.into()
}

/// Where a `#` stands between spaces, outside quotes.
fn trailing_comment(line: &str) -> Option<usize> {
    let start = line.find(" # ").or_else(|| line.find("\t# "))?;
    let before = &line[..start];
    let is_quoted = before.matches('"').count() % 2 == 1;
    let is_in_dictionary = before.contains('{') && !before.contains('}');
    (!is_quoted && !is_in_dictionary).then_some(start)
}

/// Whether the comments above the rows say that edges are directed. A mention gets a note.
pub(super) fn say_directed(text: &str, notes: &mut Vec<String>) -> bool {
    let mut is_mentioned = false;
    for comment in leading(text).map(str::to_lowercase) {
        if comment == "directed" || DIRECTED_OPENINGS.iter().any(|it| comment.starts_with(it)) {
            notes.push("the edges are directed, as the file's comment says".to_owned());
            return true;
        }
        is_mentioned |=
            comment.split(|mark: char| !mark.is_alphabetic()).any(|it| it == "directed");
    }
    if is_mentioned {
        let note = "a comment has the word `directed`, but makes no edge so; \
                    for that, write `# Directed graph`";
        notes.push(note.to_owned());
    }
    false
}
