//! Bytes to text, for files as editors and spreadsheets really save them.
//!
//! [`decode`] goes by the byte-order mark; without one it tries UTF-16, UTF-8, the code page of an
//! XML declaration, and last Windows-1252. [`plain`] then leaves the parsers one kind of line end
//! and of space.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Error, Result};

const FENCE: &str = "```";
/// How `.xlsx` and `.ods` files begin.
const ZIP_MAGIC: &[u8] = b"PK\x03\x04";
/// How `.xls` files begin.
const COMPOUND_FILE_MAGIC: &[u8] = b"\xd0\xcf\x11\xe0";
/// The bytes at the start of a file by which UTF-16 is recognised.
const UTF16_SAMPLE: usize = 256;
/// The bytes at the start of a file in which an XML declaration names its encoding.
const DECLARATION_LENGTH: usize = 100;

/// Decodes by the byte-order mark, or failing that by the content. A guess adds to `notes`.
pub(crate) fn decode(bytes: Vec<u8>, notes: &mut Vec<String>) -> Result<String> {
    if bytes.starts_with(ZIP_MAGIC) || bytes.starts_with(COMPOUND_FILE_MAGIC) {
        return Err(Error::input(
            "this is a workbook or an archive, not text: save the sheet as CSV",
        ));
    }
    let text = if let Some((encoding, mark_length)) = Encoding::for_bom(&bytes) {
        decode_strictly(&bytes[mark_length..], encoding)?
    } else if let Some(encoding) = unmarked_utf16(&bytes) {
        decode_strictly(&bytes, encoding)?
    } else {
        String::from_utf8(bytes).unwrap_or_else(|error| decode_code_page(error.as_bytes(), notes))
    };
    if text.contains('\0') {
        return Err(Error::input("the file has NUL bytes, so it is not UTF-8 or UTF-16 text"));
    }
    Ok(text)
}

fn decode_strictly(bytes: &[u8], encoding: &'static Encoding) -> Result<String> {
    let name = encoding.name();
    match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) => Ok(text.into_owned()),
        None => Err(Error::input(format!("the file begins as {name} but is not valid {name}"))),
    }
}

fn decode_code_page(bytes: &[u8], notes: &mut Vec<String>) -> String {
    let declared = declared_encoding(bytes);
    if declared.is_none() {
        let note = "the file is not UTF-8 and was read as Windows-1252; \
                    if names look wrong, save it as UTF-8";
        notes.push(note.to_owned());
    }
    let (text, _) = declared.unwrap_or(WINDOWS_1252).decode_without_bom_handling(bytes);
    text.into_owned()
}

/// Mostly Latin text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes.len().min(UTF16_SAMPLE) / 2;
    let zeros =
        |side: usize| bytes.chunks_exact(2).take(pairs).filter(|pair| pair[side] == 0).count();
    if 2 * zeros(1) > pairs {
        Some(UTF_16LE)
    } else if 2 * zeros(0) > pairs {
        Some(UTF_16BE)
    } else {
        None
    }
}

/// The code page in an XML declaration.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(DECLARATION_LENGTH)]);
    let (_, value) = head.strip_prefix("<?xml")?.split_once("encoding")?;
    let label = value.split(['"', '\'']).nth(1)?;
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
    let mut pieces = text.split("\x1b[");
    let first = pieces.next();
    first.into_iter().chain(pieces.map(after_control_sequence))
}

/// What follows the parameters and the final letter of a control sequence, if it has them.
fn after_control_sequence(piece: &str) -> &str {
    let code = piece.trim_start_matches(|mark: char| mark.is_ascii_digit() || ";?".contains(mark));
    code.strip_prefix(|mark: char| mark.is_ascii_alphabetic()).unwrap_or(piece)
}
