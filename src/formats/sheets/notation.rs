//! Numbers and lists in a cell, with a decimal point or a decimal comma.

use std::borrow::Cow;

use num_rational::BigRational;

use super::sheet::Separator;
use crate::base::rational::parse_rational;
use crate::{Distribution, Error, Result};

/// What people and programs write for "does not apply", in lower case.
const BLANKS: [&str; 7] = ["", "-", "–", "—", "n/a", "na", "nan"];

pub(crate) fn is_blank(cell: &str) -> bool {
    BLANKS.iter().any(|blank| cell.eq_ignore_ascii_case(blank))
}

/// Whether a cell is a decimal number or a percentage, under any notation.
pub(crate) fn is_number(cell: &str) -> bool {
    with_point(cell.trim_matches([' ', '%'])).parse::<f64>().is_ok_and(f64::is_finite)
}

/// Whether it is a number, a list of them, or one with its unit.
pub(crate) fn begins_as_number(cell: &str) -> bool {
    let unsigned = cell.trim_start_matches(['-', '+', '.', ',', '[', '{']);
    unsigned.starts_with(|mark: char| mark.is_ascii_digit())
}

/// How one file writes numbers. By default, a point is always a decimal one.
#[derive(Clone, Copy, Default)]
pub(crate) struct Notation {
    /// Whether `10.000` could be ten thousand.
    point_is_doubtful: bool,
}

impl Notation {
    /// From a sheet's separator, and the marks in those of its cells that leave no doubt.
    pub fn of<'a>(separator: Separator, cells: impl Iterator<Item = &'a str> + Clone) -> Self {
        let has_decimal = |mark: char| cells.clone().any(|cell| has_decimal_mark(cell, mark));
        let is_doubtful_by_separator = match separator {
            // Programs write between spaces, and never with a thousands mark.
            Separator::Delimiter(',') | Separator::Spaces => false,
            Separator::Delimiter(';') => true,
            Separator::Delimiter(_) => !has_decimal('.'),
        };
        Self { point_is_doubtful: is_doubtful_by_separator || has_decimal(',') }
    }

    /// Exactly the number written. A mark that could as well separate thousands is refused.
    pub fn number(self, cell: &str) -> Result<BigRational> {
        if cell.is_empty() {
            return Err(Error::input("this cell is empty"));
        }
        let digits =
            if cell.contains('_') { cell.replace('_', "").into() } else { Cow::from(cell) };
        let is_doubtful = |side: &str| {
            could_separate_thousands(side, ',')
                || (self.point_is_doubtful && could_separate_thousands(side, '.'))
        };
        if digits.split('/').map(str::trim).any(is_doubtful) {
            return Err(Error::input(format!(
                "`{cell}` could have a decimal mark or a thousands mark; write it without, or with \
                 another number of decimals"
            )));
        }
        parse_rational(&with_point(&digits)).map_err(|_| {
            Error::input(format!(
                "`{cell}` is not a number such as 2, 0.25 or 1/4; in a spreadsheet, format the \
                 cells as General"
            ))
        })
    }

    /// A number, or a percentage.
    pub fn rate(self, cell: &str) -> Result<BigRational> {
        if cell.ends_with('%') { proportion(cell, true) } else { self.number(cell) }
    }

    pub fn natural(self, cell: &str) -> Result<usize> {
        let number = self.number(cell)?;
        match usize::try_from(number.to_integer()) {
            Ok(whole) if number.is_integer() => Ok(whole),
            _ => Err(Error::input(format!("`{cell}` is not a whole number such as 0, 1 or 2"))),
        }
    }
}

pub(crate) fn could_separate_thousands(cell: &str, mark: char) -> bool {
    let Some((before, after)) = cell.trim_start_matches('+').split_once(mark) else { return false };
    let is_group = after.len() == 3 && after.bytes().all(|byte| byte.is_ascii_digit());
    is_group && (1..=3).contains(&before.len()) && !before.starts_with('0')
}

pub(super) fn has_decimal_mark(cell: &str, mark: char) -> bool {
    cell.contains(mark)
        && !could_separate_thousands(cell.trim_end_matches(['%', ' ']), mark)
        && is_number(cell)
}

fn with_point(number: &str) -> Cow<'_, str> {
    if number.contains(',') { number.replacen(',', ".", 1).into() } else { number.into() }
}

/// The chance that something works, or the probabilities of its states.
pub(crate) fn distribution(cell: &str, is_percent: bool) -> Result<Distribution> {
    if cell.is_empty() {
        return Err(Error::input("this cell is empty"));
    }
    let items = items(cell);
    let shares = items.iter().map(|item| share(item, is_percent));
    Distribution::parse(shares.collect::<Result<Vec<_>>>()?)
}

/// A part of a whole, or a percentage.
pub(crate) fn proportion(cell: &str, is_percent: bool) -> Result<BigRational> {
    parse_rational(&share(cell, is_percent)?)
}

/// A probability or a percentage as a plain number. It has no thousands, so any mark is decimal.
fn share(item: &str, is_percent: bool) -> Result<Cow<'_, str>> {
    let digits = with_point(item.strip_suffix('%').unwrap_or(item).trim_end());
    Ok(if !is_percent && !item.ends_with('%') {
        digits
    } else if is_number(&digits) && !digits.contains(['e', 'E', '%']) {
        // A decimal is read a hundred times as fast as a fraction.
        format!("{digits}e-2").into()
    } else {
        let number = parse_rational(&digits).map_err(|error| error.within(format!("`{item}`")))?;
        (number / BigRational::from_integer(100.into())).to_string().into()
    })
}

/// The items of `0.1 0.9`, `[0.1, 0.9]`, `0.1,0.9`, `0,1; 0,9` or `10 % 90 %`.
pub(crate) fn items(cell: &str) -> Vec<Cow<'_, str>> {
    if !cell.contains([' ', '\t', '\n', ';', '|', ',', '[', '"', '\'']) {
        return vec![cell.into()];
    }
    let inner = cell.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let text =
        inner.unwrap_or(cell).replace(" %", "%").replace(" / ", "/").replace(['"', '\''], "");
    let pieces = text.split([' ', '\t', '\n', ';', '|']).map(|piece| piece.trim_end_matches(','));
    let mut pieces: Vec<&str> = pieces.filter(|piece| !piece.is_empty()).collect();
    if let [only] = pieces[..]
        && (inner.is_some() || only.contains(['.', '/']) || only.matches(',').count() > 1)
    {
        pieces = only.split(',').collect();
    }
    pieces.into_iter().map(|piece| piece.to_owned().into()).collect()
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
