//! Users' names as the text of a picture.

/// Without the characters that XML forbids, or that would break a line.
pub(super) fn printable(label: &str) -> String {
    label.replace(
        |character: char| character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}'),
        " ",
    )
}

/// For a place between quotes in DOT, where Graphviz expands both escapes and entities.
pub(super) fn dot_text(label: &str) -> String {
    printable(label).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
