//! Bytes to text, for files as editors and spreadsheets really save them.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Error, Result};

const FENCE: &str = "```";

/// Decodes by the byte-order mark, or failing that by the content. A guess adds to `notes`.
pub(crate) fn decode(bytes: Vec<u8>, notes: &mut Vec<String>) -> Result<String> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(Error::input(
            "this is a workbook or an archive, not text: save the sheet as CSV",
        ));
    }
    let marked = Encoding::for_bom(&bytes).or_else(|| Some((unmarked_utf16(&bytes)?, 0)));
    let text = match marked {
        Some((encoding, skip)) => {
            let decoded =
                encoding.decode_without_bom_handling_and_without_replacement(&bytes[skip..]);
            decoded
                .ok_or_else(|| {
                    Error::input(format!(
                        "the file begins as {0} but is not valid {0}",
                        encoding.name()
                    ))
                })?
                .into_owned()
        }
        None => String::from_utf8(bytes).unwrap_or_else(|error| {
            let bytes = error.as_bytes();
            let encoding = declared_encoding(bytes).unwrap_or_else(|| {
                notes.push(
                    "the file is not UTF-8 and was read as Windows-1252; \
                     if names look wrong, save it as UTF-8"
                        .to_owned(),
                );
                WINDOWS_1252
            });
            encoding.decode_without_bom_handling(bytes).0.into_owned()
        }),
    };
    if text.contains('\0') {
        return Err(Error::input("the file has NUL bytes, so it is not UTF-8 or UTF-16 text"));
    }
    Ok(text)
}

/// Mostly Latin text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes.len().min(256) / 2;
    let zeros =
        |side: usize| bytes.chunks_exact(2).take(pairs).filter(|pair| pair[side] == 0).count();
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(side, _)| 2 * zeros(side) > pairs)
        .map(|(_, encoding)| encoding)
}

/// The code page in an XML declaration.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(100)]);
    let label = head.strip_prefix("<?xml")?.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes()).filter(|&encoding| encoding.output_encoding() != UTF_8)
}

/// Replaces line ends, spaces and signs by the plain ones that they look like, and removes what
/// copying adds: a terminal's colours, and a Markdown fence. Line numbers stay as they are.
pub(crate) fn plain(text: &str) -> Cow<'_, str> {
    let is_fenced = text.trim_start_matches(['\u{feff}', ' ', '\r', '\n']).starts_with(FENCE);
    if text.is_ascii()
        && !is_fenced
        && !text.contains('\r')
        && !text.contains('\x1b')
        && !text.ends_with('\x1a')
    {
        return text.into();
    }
    let simplify = |character: char| match character {
        '\r' | '\u{85}' | '\u{2028}' => Some('\n'),
        '\u{2212}' => Some('-'),
        '\u{feff}' | '\u{200b}' | '\u{2060}' | '\x1a' => None,
        _ if character.is_whitespace() && !character.is_ascii() => Some(' '),
        _ => Some(character),
    };
    let text: String = without_colours(&text.replace("\r\n", "\n"))
        .flat_map(str::chars)
        .filter_map(simplify)
        .collect();
    if !is_fenced {
        return text.into();
    }
    text.split_inclusive('\n')
        .map(|line| if line.trim_start().starts_with(FENCE) { "\n" } else { line })
        .collect()
}

/// The pieces between a terminal's control sequences.
fn without_colours(text: &str) -> impl Iterator<Item = &str> {
    text.split("\x1b[").enumerate().map(|(index, piece)| {
        let code =
            piece.trim_start_matches(|mark: char| mark.is_ascii_digit() || ";?".contains(mark));
        code.strip_prefix(|mark: char| mark.is_ascii_alphabetic())
            .filter(|_| index > 0)
            .unwrap_or(piece)
    })
}
