//! Splits a line at the separators that are outside quotes and brackets.

/// The line up to its first such separator. An open quote or bracket runs to its end.
pub(super) fn first<'a>(line: &'a str, separators: &[char], quotes: &[char]) -> &'a str {
    let is_dictionary = line.starts_with('{');
    let mut open_quote = None;
    let mut depth = 0usize;
    for (at, mark) in line.char_indices() {
        if open_quote.is_some() {
            open_quote = open_quote.filter(|&quote| quote != mark);
        } else if quotes.contains(&mark) || (is_dictionary && mark == '\'') {
            open_quote = Some(mark);
        } else if matches!(mark, '(' | '[' | '{') {
            depth += 1;
        } else if matches!(mark, ')' | ']' | '}') {
            depth = depth.saturating_sub(1);
        } else if depth == 0 && separators.contains(&mark) {
            return &line[..at];
        }
    }
    line
}

/// The trimmed pieces of a line, with the empty ones. Each separator is one byte long.
pub(crate) fn split<'a>(
    line: &'a str,
    separators: &'a [char],
    quotes: &'a [char],
) -> impl Iterator<Item = &'a str> {
    let mut rest = Some(line);
    std::iter::from_fn(move || {
        let text = rest?;
        let piece = first(text, separators, quotes);
        rest = text.get(piece.len() + 1..);
        Some(piece.trim())
    })
}

/// The pieces between runs of spaces and tabs.
pub(crate) fn spaced(line: &str) -> Vec<&str> {
    split(line, &[' ', '\t'], &['"']).filter(|word| !word.is_empty()).collect()
}

/// A piece without the double quotes around it, within which `""` is one quote.
pub(crate) fn unquoted(piece: &str) -> String {
    match piece.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inner) => inner.replace("\"\"", "\""),
        None => piece.to_owned(),
    }
}

/// The content of a Python dictionary, such as networkx's `{'weight': 1}`.
pub(crate) fn dictionary(cell: &str) -> Option<&str> {
    let inner = cell.strip_prefix('{')?.strip_suffix('}')?;
    (inner.is_empty() || inner.starts_with(['\'', '"'])).then_some(inner)
}
