//! A look at the tags of an XML text, before it is parsed.

use crate::formats::text::location::locate_part;
use crate::formats::text::syntax::MAX_NESTING;
use crate::{Error, Result};

/// How the parts begin and end in which `<` begins no tag.
const UNPARSED: [[&str; 2]; 3] = [["<!--", "-->"], ["<![CDATA[", "]]>"], ["<?", "?>"]];

/// The opening and closing tags, each without its `<` and `>`.
fn tags(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        loop {
            rest = &rest[rest.find('<')?..];
            if let Some([start, end]) = UNPARSED.iter().find(|[start, _]| rest.starts_with(start)) {
                rest = rest[start.len()..].split_once(end)?.1;
                continue;
            }
            let (tag, following) = rest[1..].split_at(tag_length(&rest[1..]));
            rest = following;
            if !tag.starts_with('!') {
                return Some(tag);
            }
        }
    })
}

/// The bytes up to the `>` outside quotes, or to the `[` that opens a DTD.
fn tag_length(text: &str) -> usize {
    let mut open_quote = None;
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            _ if open_quote.is_some() => open_quote = open_quote.filter(|&quote| quote != byte),
            b'"' | b'\'' => open_quote = Some(byte),
            b'>' | b'[' => return at,
            _ => {}
        }
    }
    text.len()
}

/// The name of the first element, without its prefix.
pub(super) fn root_name(text: &str) -> Option<&str> {
    if !text.trim_start().starts_with('<') {
        return None;
    }
    let name = tags(text).next()?.split([' ', '\t', '\n', '/']).next()?;
    name.rsplit(':').next()
}

/// The parser recurses into elements, so their depth is checked before it runs.
pub(super) fn check_nesting(text: &str) -> Result<()> {
    let mut depth = 0usize;
    for tag in tags(text) {
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.ends_with('/') {
            depth += 1;
        }
        if depth > MAX_NESTING {
            let error = Error::too_large(format!("elements nest more than {MAX_NESTING} deep"));
            return Err(locate_part(error, text, tag));
        }
    }
    Ok(())
}
