//! Errors that point at their place in a text.

use crate::Error;

/// Characters shown on each side of the place.
const CONTEXT: usize = 40;

/// Adds the line, the column and the text at byte `offset` to an error.
pub(crate) fn locate(error: Error, text: &str, offset: usize) -> Error {
    let offset = (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
    let (before, after) = text.split_at(offset);
    let line = before.bytes().filter(|&byte| byte == b'\n').count() + 1;
    let before = before.rsplit('\n').next().unwrap_or("");
    let column = before.chars().count();
    let printable = |character: char| if character.is_control() { ' ' } else { character };
    let shown = before
        .chars()
        .skip(column.saturating_sub(CONTEXT))
        .chain(after.chars().take_while(|&next| next != '\n').take(CONTEXT));
    let (shown, caret): (String, _) =
        (shown.map(printable).collect(), " ".repeat(column.min(CONTEXT)));
    Error::new(
        error.kind(),
        format!("line {line}, column {}: {error}\n  {}\n  {caret}^", column + 1, shown.trim_end()),
    )
}

/// Takes off what [`locate`] added.
pub(crate) fn without_location(error: Error) -> Error {
    let (kind, message) = (error.kind(), error.to_string());
    let cause =
        message.strip_prefix("line ").and_then(|rest| rest.lines().next()?.split_once(": "));
    cause.map_or(error, |(_, cause)| Error::new(kind, cause))
}

/// As [`locate`], for a `part` that is a slice of `text`.
pub(crate) fn locate_part(error: Error, text: &str, part: &str) -> Error {
    locate(error, text, (part.as_ptr() as usize).saturating_sub(text.as_ptr() as usize))
}

/// The ending `; did you mean ...?` for a word that is near one of `known`, or nothing.
pub(crate) fn suggestion<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let word: String = word.to_lowercase().chars().take(64).collect();
    let scored = known
        .into_iter()
        .map(|name| (strsim::normalized_damerau_levenshtein(&word, &name.to_lowercase()), name));
    let nearest = scored.filter(|&(score, _)| score > 0.55).min_by(|a, b| b.0.total_cmp(&a.0));
    nearest.map_or_else(String::new, |(_, name)| format!("; did you mean `{name}`?"))
}

/// One of serde's messages, with a suggestion where it is about an unknown key.
pub(crate) fn explain_serde(message: &str) -> Error {
    let message = message.rsplit_once(" at line ").map_or(message, |(cause, _)| cause).trim_end();
    let mut quoted = message.split('`').skip(1).step_by(2);
    let hint = quoted
        .next()
        .filter(|_| message.starts_with("unknown field"))
        .map(|word| (word, suggestion(word, quoted)));
    Error::input(match hint {
        Some((word, hint)) if !hint.is_empty() => format!("unknown key `{word}`{hint}"),
        _ => {
            message.replace("unknown field", "unknown key").replace("missing field", "missing key")
        }
    })
}

/// A JSON error with its place.
pub(crate) fn locate_json(error: &serde_json::Error, text: &str) -> Error {
    let line_start: usize =
        text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    locate(explain_serde(&error.to_string()), text, line_start + error.column().saturating_sub(1))
}
