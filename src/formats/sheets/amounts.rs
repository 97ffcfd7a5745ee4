//! A column of amounts, such as loads or capacities, which are never negative.
//!
//! Spreadsheets often show these with thousands marks. The column as a whole mostly tells which
//! mark is which.

use num_rational::BigRational;
use num_traits::Signed;

use super::columns::{is_commented_out, subject};
use super::notation::{Notation, has_decimal_mark};
use super::sheet::{Row, Separator};
use crate::formats::text::place::Place;
use crate::{Error, Result};

const DECIMAL_MARKS: [char; 2] = ['.', ','];
/// What may stand between groups of three digits, unless it is the decimal mark.
const THOUSANDS_MARKS: [char; 4] = ['.', ',', ' ', '\''];

/// How well a heading names an amount.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Naming {
    /// Among other words, as in `net_load_mw`.
    Loose,
    /// With at most a unit in brackets, as in `Load (MW)`.
    Plain,
}

impl Naming {
    pub fn of(heading: &str, names: &[&str]) -> Option<Self> {
        let subject = subject(heading);
        let words: Vec<&str> = subject.split_whitespace().collect();
        let has_name = words.iter().any(|word| names.contains(word)) && !is_commented_out(heading);
        has_name.then_some(if words.len() == 1 { Self::Plain } else { Self::Loose })
    }
}

/// The place of the heading that best names the amount, which is called by the first of `names`.
pub(crate) fn find_heading(
    headings: &[&str],
    names: &[&str],
    notes: &mut Vec<String>,
) -> Result<Option<usize>> {
    let naming = |place: usize| Naming::of(headings[place], names);
    let Some(best) = (0..headings.len()).filter_map(naming).max() else { return Ok(None) };
    let mut places = (0..headings.len()).filter(|&place| naming(place) == Some(best));
    let first = places.next().unwrap_or(0);
    let heading = headings[first];
    let name = names[0];
    if let Some(other) = places.map(|place| headings[place]).find(|&other| other != heading) {
        return Err(Error::input(format!(
            "both `{heading}` and `{other}` could be the {name}; call only one of them `{name}`"
        )));
    }
    let note = format!("`{heading}` was taken as the {name}");
    if best == Naming::Loose && !notes.contains(&note) {
        notes.push(note);
    }
    Ok(Some(first))
}

/// The same among the `headings` of a sheet, where it may stand only once.
pub(crate) fn find_column(
    header: Row,
    headings: &[&str],
    names: &[&str],
    notes: &mut Vec<String>,
) -> Result<Option<usize>> {
    let Some(column) = header.at(0).locate(find_heading(headings, names, notes))? else {
        return Ok(None);
    };
    match (column + 1..headings.len()).find(|&other| headings[other] == headings[column]) {
        Some(twin) => header.refuse_twins(column, twin),
        None => Ok(Some(column)),
    }
}

/// How one column writes its amounts. By default, a point is always a decimal one.
#[derive(Clone, Copy, Default)]
pub(crate) struct Amounts {
    /// The one that some cell shows beyond doubt, if none shows the other.
    decimal_mark: Option<char>,
    notation: Notation,
}

impl Amounts {
    pub fn of<'a>(separator: Separator, cells: impl Iterator<Item = &'a str> + Clone) -> Self {
        let is_shown = |&mark: &char| cells.clone().any(|cell| shows_decimal_mark(cell, mark));
        match DECIMAL_MARKS.into_iter().filter(is_shown).collect::<Vec<_>>()[..] {
            [mark] => Self { decimal_mark: Some(mark), ..Self::default() },
            _ => Self { decimal_mark: None, notation: Notation::of(separator, cells) },
        }
    }

    pub fn read(self, cell: &str) -> Result<BigRational> {
        let plain = self.decimal_mark.and_then(|mark| without_thousands_marks(cell, mark));
        let amount = self.notation.number(plain.as_deref().unwrap_or(cell))?;
        if amount.is_negative() {
            return Err(Error::input(format!("`{cell}` is negative, which this amount cannot be")));
        }
        Ok(amount)
    }
}

fn shows_decimal_mark(cell: &str, mark: char) -> bool {
    let follows_other_mark = |(whole, _): (&str, &str)| whole.contains(THOUSANDS_MARKS);
    let is_grouped = cell.split_once(mark).is_some_and(follows_other_mark);
    has_decimal_mark(cell, mark) || (is_grouped && without_thousands_marks(cell, mark).is_some())
}

/// With a decimal point, unless its whole part has marks that are not between thousands.
fn without_thousands_marks(cell: &str, decimal_mark: char) -> Option<String> {
    let (whole, fraction) = cell.split_once(decimal_mark).unwrap_or((cell, ""));
    let groups: Vec<&str> = whole.split(THOUSANDS_MARKS).collect();
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let (first, others) = groups.split_first()?;
    let begins_well =
        others.is_empty() || (1..=3).contains(&first.len()) && !first.starts_with('0');
    let is_grouped = others.iter().all(|group| group.len() == 3) && begins_well;
    let is_decimal =
        !whole.is_empty() && groups.iter().all(|it| is_digits(it)) && is_digits(fraction);
    (is_grouped && is_decimal).then(|| format!("{}.{fraction}", groups.concat()))
}
