//! The marks of a system file.

/// Keys that a system in JSON has, and an ideal has not.
const JSON_MARKERS: [&str; 4] = ["\"structure\"", "\"component\"", "\"components\"", "\"kind\""];
/// How some line of a system in TOML begins, without its spaces and in lower case.
const TOML_MARKERS: [&str; 10] = [
    "[[comp",
    "[struct",
    "component=[",
    "components=[",
    "components=\"",
    "components='",
    "structure={",
    "structure.",
    "kind=",
    "probabilities=",
];
/// A marker is sought in this many lines, and in this many characters of each.
const MARKER_LINES: usize = 50;
const MARKER_COLUMNS: usize = 24;

pub(super) fn is_system_file(text: &str, head: &str) -> bool {
    if text.trim_start().starts_with('{') {
        // networkx's nodes may have any attribute, such as `kind`.
        let is_graph = || has_json_key(text, "\"multigraph\"");
        return JSON_MARKERS.iter().any(|key| has_json_key(text, key)) && !is_graph();
    }
    let lines =
        head.lines().filter(|line| !line.trim_start().starts_with('#') && !line.trim().is_empty());
    lines.take(MARKER_LINES).any(has_toml_marker)
}

pub(super) fn has_json_key(text: &str, key: &str) -> bool {
    text.match_indices(key).any(|(at, _)| text[at + key.len()..].trim_start().starts_with(':'))
}

fn has_toml_marker(line: &str) -> bool {
    let start: String =
        line.chars().take(MARKER_COLUMNS).filter(|mark| !mark.is_whitespace()).collect();
    let start = start.to_lowercase();
    TOML_MARKERS.iter().any(|marker| start.starts_with(marker))
}
