//! Bytes to text, for files as editors and spreadsheets really save them.
//!
//! [`decode`] leaves the encoding to the libraries of a web browser. [`plain`] then leaves the
//! parsers one kind of line end and of space.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use quick_xml::Reader;
use quick_xml::events::Event;

use crate::{Error, Result};

const FENCE: &str = "```";
/// How `.xlsx` and `.ods` files begin, `.xls` files, and those of gzip.
const ARCHIVE_MAGICS: [&[u8]; 3] = [b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b"];
/// The detector sees only the first byte that is not UTF-8. It is made for prose, and with more it
/// takes lists of names such as `µm` or `ESTAÇÃO` for another script.
const SAMPLE: usize = 1;
/// A country whose code page is Windows-1252, which the detector then prefers.
const WESTERN_DOMAIN: &[u8] = b"fr";
/// The code units at the start of a file by which UTF-16 is known without its mark.
const UTF16_SAMPLE: usize = 128;

/// Decodes by the byte-order mark, by XML's declaration, or else by the content. A code page that
/// was not declared adds to `notes`.
pub(crate) fn decode(bytes: Vec<u8>, notes: &mut Vec<String>) -> Result<String> {
    if ARCHIVE_MAGICS.iter().any(|magic| bytes.starts_with(magic)) {
        return Err(Error::input(
            "this is a workbook or an archive, not text: save the sheet as CSV, or unpack it",
        ));
    }
    let (start, rest) = bytes.split_at(Encoding::utf8_valid_up_to(&bytes));
    // An editor that saves a file as UTF-8 leaves its old declaration in it.
    let declared = if rest.is_empty() { None } else { declared_code_page(start) };
    let assumed = declared.or_else(|| unmarked_utf16(&bytes)).unwrap_or_else(|| detected(rest));
    let (text, encoding, is_malformed) = assumed.decode(&bytes);
    let name = encoding.name().replace("windows", "Windows");
    if is_malformed {
        return Err(Error::input(format!("the file begins as {name} but is not valid {name}")));
    }
    if text.contains('\0') {
        return Err(Error::input("the file has NUL bytes, so it is not UTF-8 or UTF-16 text"));
    }
    if is_code_page(encoding) && declared.is_none() {
        notes.push(format!(
            "the file is not UTF-8 and was read as {name}; if names look wrong, save it as UTF-8"
        ));
    }
    Ok(match text {
        // A large file is not held twice.
        Cow::Borrowed(same) if same.len() == bytes.len() => {
            String::from_utf8(bytes).expect("the decoder has found it valid")
        }
        text => text.into_owned(),
    })
}

fn is_code_page(encoding: &'static Encoding) -> bool {
    // The output encoding of UTF-16 is UTF-8 too.
    encoding.output_encoding() != UTF_8
}

fn declared_code_page(start: &[u8]) -> Option<&'static Encoding> {
    let Ok(Event::Decl(declaration)) = Reader::from_reader(start).read_event() else {
        return None;
    };
    let label = declaration.encoding()?.ok()?;
    Encoding::for_label(label.as_bytes()).filter(|&encoding| is_code_page(encoding))
}

/// Stored files may be UTF-16 without a mark, which the detector does not know. Where such a text
/// is mostly Latin, every other byte is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes.chunks_exact(2).take(UTF16_SAMPLE);
    let is_mostly_zero =
        |side: usize| 2 * units.clone().filter(|unit| unit[side] == 0).count() > units.len();
    is_mostly_zero(1).then_some(UTF_16LE).or(is_mostly_zero(0).then_some(UTF_16BE))
}

/// `rest` is what follows the valid UTF-8 at the start of a file.
fn detected(rest: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&rest[..rest.len().min(SAMPLE)], true);
    detector.guess(Some(WESTERN_DOMAIN), Utf8Detection::Allow)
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
    let text: String = console::strip_ansi_codes(&text.replace("\r\n", "\n"))
        .chars()
        .filter_map(simplify)
        .collect();
    if !is_fenced {
        return text.into();
    }
    text.split_inclusive('\n')
        .map(|line| if line.trim_start().starts_with(FENCE) { "\n" } else { line })
        .collect()
}

#[cfg(test)]
mod tests {
    use encoding_rs::WINDOWS_1252;

    use super::*;

    /// The text, and whether it has a note.
    fn decoded(bytes: &[u8]) -> Result<(String, bool)> {
        let mut notes = Vec::new();
        Ok((decode(bytes.to_vec(), &mut notes)?, !notes.is_empty()))
    }

    #[test]
    fn short_western_texts_are_windows_1252() {
        let words = "Kühler São Ærø Tromsø Coruña Ísafjörður Straße Liège Forlì Šibenik œuf é \
            µm °C ½ ±1 §3 €5 “pump” l’eau – x²y x³y Pää Töölö ação créée Größe ESTAÇÃO „Äste“ x·y 1×2 a\u{a0}b";
        for word in words.split(' ') {
            for other in words.split(' ') {
                let line = format!("{word},{other}\n");
                for text in [word.to_owned(), format!("from,to\n{line}"), line.repeat(40)] {
                    assert_eq!(decoded(&WINDOWS_1252.encode(&text).0), Ok((text.clone(), true)));
                    assert_eq!(decoded(text.as_bytes()), Ok((text, false)));
                }
            }
        }
    }

    #[test]
    fn a_code_page_is_found_far_into_a_file() {
        let text = "a,b\n".repeat(10_000) + "Köln,Liège";
        assert_eq!(decoded(&WINDOWS_1252.encode(&text).0), Ok((text.clone(), true)));
    }

    #[test]
    fn utf16_is_read_with_and_without_its_mark() {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let read = |text: &str| decoded(&Vec::from_iter(text.encode_utf16().flat_map(order)));
            for mark in ["\u{feff}", ""] {
                for text in ["Köln,Liège", "from,to\nŁódź,Brno", "x₁*y", "a\u{3000}b,€"] {
                    assert_eq!(read(&format!("{mark}{text}")), Ok((text.to_owned(), false)));
                }
            }
        }
        assert!(decoded(b"a,b\0\nb,c\n").unwrap_err().to_string().contains("NUL bytes"));
    }

    #[test]
    fn xml_is_in_its_declared_code_page_unless_it_is_utf8() {
        for (label, name) in [("ISO-8859-2", "Łódź"), ("Shift_JIS", "ポンプ"), ("latin1", "Köln")]
        {
            let text = format!("<?xml version='1.0' encoding = '{label}'?><node id='{name}'/>");
            let bytes = Encoding::for_label(label.as_bytes()).unwrap().encode(&text).0;
            assert_eq!(decoded(&bytes), Ok((text.clone(), false)));
            assert_eq!(decoded(text.as_bytes()), Ok((text, false)));
        }
        let resaved = "<?xml version='1.0' encoding='UTF-8'?><node id='Köln'/>";
        assert_eq!(decoded(&WINDOWS_1252.encode(resaved).0), Ok((resaved.to_owned(), true)));
    }
}
