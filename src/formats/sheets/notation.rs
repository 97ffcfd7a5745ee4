//! Numbers and lists in a cell, with a decimal point or a decimal comma.

use num_rational::BigRational;

use super::parts::units::Unit;
use crate::base::rational::parse_rational;
use crate::formats::sheets::records::{self, could_separate_thousands};
use crate::{Error, Result};

/// How one file writes numbers. By default, a point is always a decimal one.
#[derive(Clone, Copy, Default)]
pub(crate) struct Notation {
    /// Whether `10.000` could be ten thousand.
    point_is_doubtful: bool,
}

impl Notation {
    /// From a sheet's delimiter, and the marks in those of its cells that leave no doubt.
    pub fn of(delimiter: char, cells: impl Iterator<Item = impl AsRef<str>>) -> Self {
        let mut has_point = false;
        let mut has_comma = false;
        for cell in cells {
            has_point |= has_decimal_mark(cell.as_ref(), '.');
            has_comma |= has_decimal_mark(cell.as_ref(), ',');
        }
        let is_doubtful_by_delimiter = match delimiter {
            ',' => false,
            ';' => true,
            _ => !has_point,
        };
        Self { point_is_doubtful: has_comma || is_doubtful_by_delimiter }
    }

    pub(crate) fn number(self, text: &str) -> Result<BigRational> {
        records::number(&text.replace('_', ""), self.point_is_doubtful)
    }

    /// A number, or a percentage.
    pub(crate) fn rate(self, text: &str) -> Result<BigRational> {
        if text.ends_with('%') { share(text, Unit::default()) } else { self.number(text) }
    }

    pub(crate) fn natural(self, text: &str) -> Result<usize> {
        let number = self.number(text)?;
        match usize::try_from(number.to_integer()) {
            Ok(whole) if number.is_integer() => Ok(whole),
            _ => Err(Error::input(format!("`{text}` is not a whole number such as 0, 1 or 2"))),
        }
    }
}

fn has_decimal_mark(cell: &str, mark: char) -> bool {
    let cell = cell.trim_end_matches(['%', ' ']);
    cell.contains(mark)
        && !could_separate_thousands(cell, mark)
        && cell.replacen(mark, ".", 1).parse::<f64>().is_ok()
}

/// A probability or a percentage. It has no thousands, so any mark is a decimal one.
pub(crate) fn share(text: &str, unit: Unit) -> Result<BigRational> {
    let (digits, unit) = match text.strip_suffix('%') {
        Some(digits) => (digits, Unit::PERCENT),
        None => (text, unit),
    };
    match parse_rational(&digits.replacen(',', ".", 1)) {
        Ok(number) => Ok(unit.scaled(number)),
        Err(error) if error.is_limit() => Err(error),
        Err(_) => Err(Error::input(format!("`{text}` is not a number such as 0.95 or 95%"))),
    }
}

/// The items of `0.1 0.9`, `[0.1, 0.9]`, `0.1,0.9`, `0,1; 0,9` or `10 % 90 %`.
pub(crate) fn items(cell: &str) -> Vec<String> {
    let inner = cell.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let text =
        inner.unwrap_or(cell).replace(" %", "%").replace(" / ", "/").replace(['"', '\''], "");
    let pieces = text.split([' ', '\t', '\n', ';', '|']).map(|piece| piece.trim_end_matches(','));
    let pieces: Vec<&str> = pieces.filter(|piece| !piece.is_empty()).collect();
    if let [only] = pieces[..]
        && (inner.is_some() || only.contains(['.', '/']) || only.matches(',').count() > 1)
    {
        return only.split(',').map(str::to_owned).collect();
    }
    pieces.into_iter().map(str::to_owned).collect()
}

/// The names and numbers of `{shape = 1.5, scale = 8000}`, `"shape": 1,5` or `2 -> 1: 0.1`, in
/// lower case. An arrow becomes the word `>`.
pub(crate) fn words(cell: &str) -> Vec<String> {
    let text = cell.to_lowercase().replace("->", ">").replace('→', ">").replace('>', " > ");
    let pieces = text.split(|mark: char| mark.is_whitespace() || "[]{}\"'=:;".contains(mark));
    let mut words = Vec::new();
    for piece in pieces {
        // A comma before a name ends an entry.
        let (number, name) = match piece.rsplit_once(',') {
            Some((number, name)) if name.chars().all(char::is_alphabetic) => (number, name),
            _ => (piece, ""),
        };
        words.extend([number, name].into_iter().filter(|word| !word.is_empty()).map(str::to_owned));
    }
    words
}
