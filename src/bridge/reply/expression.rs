//! Macaulay2 values, and the text from which Macaulay2 reads them fastest.

use std::borrow::Cow;
use std::fmt::{Display, Formatter, Result, Write as _};

use crate::formats::ideals::macaulay2::write::quoted;

/// Macaulay2's parser recurses on the length of a list, so longer ones are joined from pieces.
const LONGEST_PIECE: usize = 1000;
/// From this many tables on, a list of them is shorter with the keys stated only once.
const FEWEST_ROWS: usize = 3;
/// From this many small numbers on, a list of them is sent as the characters of a string.
const FEWEST_CHARACTERS: usize = 8;

pub(super) enum Expression {
    Integer(i64),
    /// Any other number, a string or a constant, as Macaulay2 spells it.
    Literal(Cow<'static, str>),
    List(Vec<Expression>),
    Sequence(Vec<Expression>),
    Table(Vec<Field>),
    Option(Box<Field>),
}

pub(super) struct Field {
    /// As Macaulay2 spells it.
    pub key: String,
    pub value: Expression,
}

impl Expression {
    pub const NULL: Self = Self::Literal(Cow::Borrowed("null"));

    pub fn literal(spelling: impl Display) -> Self {
        Self::Literal(spelling.to_string().into())
    }

    pub fn string(text: &str) -> Self {
        Self::Literal(quoted(text).into())
    }

    pub fn real(number: f64) -> Self {
        match number {
            f64::INFINITY => Self::literal("infinity"),
            f64::NEG_INFINITY => Self::literal("(-infinity)"),
            _ if number.is_nan() => Self::literal("indeterminate"),
            _ => Self::literal(format_args!("{number:e}")),
        }
    }
}

impl Display for Expression {
    fn fmt(&self, out: &mut Formatter) -> Result {
        match self {
            Self::Integer(number) => out.write_str(itoa::Buffer::new().format(*number)),
            Self::Literal(spelling) => out.write_str(spelling),
            Self::List(items) => {
                if let Some(codes) = as_code_points(items) {
                    write_code_points(&codes, out)
                } else if let Some(rows) = as_rows(items) {
                    write_rows(&rows, out)
                } else {
                    write_list(items, out)
                }
            }
            Self::Sequence(items) if items.len() == 1 => write!(out, "(1:({}))", items[0]),
            Self::Sequence(items) => write_between("(", items, ")", out),
            Self::Table(fields) => {
                out.write_str("hashTable(")?;
                write_list(fields, out)?;
                out.write_str(")")
            }
            Self::Option(field) => field.fmt(out),
        }
    }
}

impl Display for Field {
    fn fmt(&self, out: &mut Formatter) -> Result {
        write!(out, "{}=>{}", self.key, self.value)
    }
}

fn write_between(
    opening: &str,
    items: impl IntoIterator<Item = impl Display>,
    closing: &str,
    out: &mut Formatter,
) -> Result {
    out.write_str(opening)?;
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            out.write_str(",")?;
        }
        item.fmt(out)?;
    }
    out.write_str(closing)
}

fn write_list(items: &[impl Display], out: &mut Formatter) -> Result {
    if items.len() <= LONGEST_PIECE {
        return write_between("{", items, "}", out);
    }
    let piece_length = LONGEST_PIECE.max(items.len().isqrt());
    for (index, piece) in items.chunks(piece_length).enumerate() {
        let opening = if index == 0 { "flatten{{" } else { ",{" };
        write_between(opening, piece, "}", out)?;
    }
    out.write_str("}")
}

/// The items as code points, if they are many and all are numbers in Unicode's range.
fn as_code_points(items: &[Expression]) -> Option<Vec<u32>> {
    if items.len() < FEWEST_CHARACTERS {
        return None;
    }
    let code_point = |item: &Expression| match item {
        Expression::Integer(number) => {
            u32::try_from(*number).ok().filter(|&code| code <= u32::from(char::MAX))
        }
        _ => None,
    };
    items.iter().map(code_point).collect()
}

/// Writes `utf8"..."`, which Macaulay2 reads ten times faster than the numerals.
fn write_code_points(codes: &[u32], out: &mut Formatter) -> Result {
    let mut text = String::with_capacity(2 * codes.len());
    for &code in codes {
        match char::from_u32(code) {
            Some('\0' | '\n' | '\r' | '"' | '\\') => write!(text, "\\{code:03o}")?,
            Some(character) => text.push(character),
            // Macaulay2 treats a surrogate like any other code point.
            None => write!(text, "\\u{code:04x}")?,
        }
    }
    write!(out, "utf8\"{text}\"")
}

/// A table that is written without its keys.
struct Row<'a>(&'a [Field]);

impl Row<'_> {
    fn keys(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|field| field.key.as_str())
    }
}

impl Display for Row<'_> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        write_between("(", self.0.iter().map(|field| &field.value), ")", out)
    }
}

/// The items as rows, if they are many tables with the same keys, and several of those.
fn as_rows(items: &[Expression]) -> Option<Vec<Row<'_>>> {
    if items.len() < FEWEST_ROWS {
        return None;
    }
    let mut rows = Vec::new();
    for item in items {
        match item {
            Expression::Table(fields) if (2..=LONGEST_PIECE).contains(&fields.len()) => {
                rows.push(Row(fields));
            }
            _ => return None,
        }
    }
    rows.iter().all(|row| row.keys().eq(rows[0].keys())).then_some(rows)
}

/// Writes `apply({(1,2),...},(v0,v1)->hashTable{"a"=>v0,"b"=>v1})`.
fn write_rows(rows: &[Row], out: &mut Formatter) -> Result {
    let parameters = (0..rows[0].0.len()).map(|index| format!("v{index}"));
    let fields = rows[0].keys().zip(parameters.clone()).map(|(key, name)| format!("{key}=>{name}"));
    out.write_str("apply(")?;
    write_list(rows, out)?;
    write_between(",(", parameters, ")", out)?;
    write_between("->hashTable{", fields, "})", out)
}
