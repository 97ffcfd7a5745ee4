//! Names of nodes that may be one name typed in two ways, which would split the node in two.

use rustc_hash::FxHashMap;

/// From a full-width letter down to its plain one.
const FULL_WIDTH_OFFSET: u32 = 'Ａ' as u32 - 'A' as u32;

/// A note on the first such pair.
pub(super) fn doubt(names: &[String]) -> Option<String> {
    alike(names).or_else(|| mixed_accents(names))
}

fn alike(names: &[String]) -> Option<String> {
    let mut known = FxHashMap::default();
    known.reserve(names.len());
    for name in names {
        if let Some(twin) = known.insert(folded(name), name) {
            return Some(format!("`{twin}` and `{name}` were read as two nodes"));
        }
    }
    None
}

/// A name without capitals, full-width letters and a final stop.
fn folded(name: &str) -> String {
    let name = name.trim_end_matches('.');
    if name.is_ascii() {
        return name.to_ascii_lowercase();
    }
    let narrow = |mark: char| match mark {
        '！'..='～' => char::from_u32(u32::from(mark) - FULL_WIDTH_OFFSET).unwrap_or(mark),
        _ => mark,
    };
    name.chars().map(narrow).flat_map(char::to_lowercase).collect()
}

/// Unicode writes `é` as one character or as two.
fn mixed_accents(names: &[String]) -> Option<String> {
    let apart =
        names.iter().find(|name| name.contains(|it| matches!(it, '\u{300}'..='\u{36f}')))?;
    let has_joined = names.iter().any(|name| name.contains(|it| matches!(it, 'À'..='ɏ')));
    has_joined.then(|| {
        format!(
            "`{apart}` has its accent as a separate character, unlike names that may look the same"
        )
    })
}
