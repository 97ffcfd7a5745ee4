//! Splits a line at the separators that are outside quotes and brackets.

/// The trimmed pieces of a line, with the empty ones. An open quote or bracket runs to its end.
pub(crate) fn split<'a>(line: &'a str, separators: &[char], quotes: &[char]) -> Vec<&'a str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut open_quote = None;
    let mut depth = 0usize;
    for (at, mark) in line.char_indices() {
        if open_quote.is_some() {
            open_quote = open_quote.filter(|&quote| quote != mark);
        } else if quotes.contains(&mark) {
            open_quote = Some(mark);
        } else if matches!(mark, '(' | '[' | '{') {
            depth += 1;
        } else if matches!(mark, ')' | ']' | '}') {
            depth = depth.saturating_sub(1);
        } else if depth == 0 && separators.contains(&mark) {
            pieces.push(line[start..at].trim());
            start = at + mark.len_utf8();
        }
    }
    pieces.push(line[start..].trim());
    pieces
}

/// The pieces between runs of spaces and tabs.
pub(crate) fn spaced(line: &str) -> Vec<&str> {
    let mut words = split(line, &[' ', '\t'], &['"']);
    words.retain(|word| !word.is_empty());
    words
}

/// A piece without the double quotes around it, within which `""` is one quote.
pub(crate) fn unquoted(piece: &str) -> String {
    match piece.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inner) => inner.replace("\"\"", "\""),
        None => piece.to_owned(),
    }
}
