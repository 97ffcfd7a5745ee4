//! Names that may be one name typed in two ways, which would split a node or a variable in two.

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;
use unicode_security::skeleton;

/// A note on the first two of the distinct `names` that look alike, or that `spelling` makes equal.
/// `things` is what they name, such as `nodes`.
pub(crate) fn note(names: &[String], things: &str, spelling: fn(&str) -> String) -> Option<String> {
    let [first, second] = twins(names, spelling)?;
    let cause = if spelling(first) == spelling(second) {
        ""
    } else {
        ", as they differ in a letter that looks alike, or in how an accent is written"
    };
    Some(format!("`{first}` and `{second}` were read as two {things}{cause}"))
}

fn twins(names: &[String], spelling: fn(&str) -> String) -> Option<[&String; 2]> {
    let mut by_spelling = FxHashMap::default();
    by_spelling.reserve(names.len());
    for name in names {
        let spelt = if name.is_ascii() { spelling(name) } else { spelling(&compatible(name)) };
        if let Some(twin) = by_spelling.insert(spelt, name) {
            return Some([twin, name]);
        }
    }
    // Unicode also takes `l` for `1`, and `m` for `rn`, but nobody types one for the other.
    let (plain, others): (Vec<_>, Vec<_>) = names.iter().partition(|name| name.is_ascii());
    if others.is_empty() {
        return None;
    }
    let look = |name: &str| -> String { skeleton(&compatible(name)).collect() };
    let mut by_look: FxHashMap<_, _> = plain.into_iter().map(|name| (look(name), name)).collect();
    others.into_iter().find_map(|name| Some([by_look.insert(look(name), name)?, name]))
}

/// With full-width and mathematical letters made plain, and accents joined to their letters.
fn compatible(name: &str) -> String {
    name.nfkc().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_look_alike_are_twins() {
        let are_twins = |pair: [&str; 2]| twins(&pair.map(String::from), str::to_owned).is_some();
        for pair in [["x", "\u{445}"], ["B1", "\u{392}1"], ["𝑥", "x"], ["\u{e9}", "e\u{301}"]] {
            assert!(are_twins(pair), "{pair:?}");
        }
        for pair in [["x", "X"], ["x1", "xl"], ["Bern", "Bem"], ["Köln", "Koln"], ["ж", "x"]] {
            assert!(!are_twins(pair), "{pair:?}");
        }
    }
}
