//! Lists of names in notes and errors.

/// The items between commas, or the first `most` of them and the number of the others.
pub(crate) fn listing(items: &[String], most: usize) -> String {
    match items.split_at_checked(most) {
        Some((shown, others)) if !others.is_empty() => {
            format!("{} and {} more", shown.join(", "), others.len())
        }
        _ => items.join(", "),
    }
}

/// The end of a note that names one case, where there are `count` others.
pub(crate) fn like_more(count: usize) -> String {
    if count == 0 { String::new() } else { format!(", like {count} more") }
}
