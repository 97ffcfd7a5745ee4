//! Macaulay2 values, and the text from which Macaulay2 reads them fastest.

use std::fmt::{Display, Formatter, Result, Write as _};

use serde_content::{Data, Number, Value};

use crate::formats::ideals::macaulay2::write::quoted;
use crate::questions::Exact;

/// Macaulay2's parser recurses on the length of a list, so longer ones are joined from pieces.
const LONGEST_PIECE: usize = 1000;
/// From this many tables on, a list of them is shorter with the keys stated only once.
const FEWEST_ROWS: usize = 3;
/// From this many small numbers on, a list of them is sent as the characters of a string.
const FEWEST_CHARACTERS: usize = 8;

/// A value of serde's data model, which prints as Macaulay2 input.
pub(super) struct Expression<'a>(pub &'a Value<'a>);

type Fields<'a> = [(std::borrow::Cow<'static, str>, Value<'a>)];

impl Display for Expression<'_> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        match self.0 {
            Value::Unit | Value::Option(None) => out.write_str("null"),
            Value::Option(Some(content)) => Expression(content).fmt(out),
            Value::Bool(truth) => truth.fmt(out),
            Value::Number(Number::F64(number)) => write_real(*number, out),
            Value::Number(_) => as_integer(self.0).ok_or(std::fmt::Error)?.fmt(out),
            Value::String(text) => out.write_str(&quoted(text)),
            Value::Enum(choice) if choice.data == Data::Unit => {
                out.write_str(&quoted(&choice.variant))
            }
            Value::Seq(items) => write_items(items, out),
            Value::Tuple(items) if items.len() == 1 => {
                write!(out, "(1:({}))", Expression(&items[0]))
            }
            Value::Tuple(items) => write_between("(", items.iter().map(Expression), ")", out),
            Value::Map(pairs) => {
                write_table(pairs.iter().map(|(key, value)| (Expression(key), value)), out)
            }
            Value::Struct(named) => match &named.data {
                Data::Struct { fields } => {
                    write_table(fields.iter().map(|(key, value)| (quoted(key), value)), out)
                }
                Data::NewType { value: Value::String(digits) } if named.name == Exact::INTEGER => {
                    out.write_str(digits)
                }
                Data::NewType { value: Value::String(digits) } if named.name == Exact::RATIONAL => {
                    write!(out, "{digits}{}", if digits.contains('/') { "" } else { "/1" })
                }
                Data::NewType { value } => Expression(value).fmt(out),
                _ => Err(std::fmt::Error),
            },
            _ => Err(std::fmt::Error),
        }
    }
}

fn as_integer(value: &Value) -> Option<i128> {
    match *value {
        Value::Number(Number::U8(number)) => Some(number.into()),
        Value::Number(Number::I32(number)) => Some(number.into()),
        Value::Number(Number::U32(number)) => Some(number.into()),
        Value::Number(Number::I64(number)) => Some(number.into()),
        Value::Number(Number::U64(number)) => Some(number.into()),
        _ => None,
    }
}

fn write_real(number: f64, out: &mut Formatter) -> Result {
    match number {
        f64::INFINITY => out.write_str("infinity"),
        f64::NEG_INFINITY => out.write_str("(-infinity)"),
        _ if number.is_nan() => out.write_str("indeterminate"),
        _ => write!(out, "{number:e}"),
    }
}

fn write_items(items: &[Value], out: &mut Formatter) -> Result {
    if let Some(codes) = as_code_points(items) {
        write_code_points(&codes, out)
    } else if let Some(rows) = as_rows(items) {
        write_rows(&rows, out)
    } else {
        write_list(&Vec::from_iter(items.iter().map(Expression)), out)
    }
}

fn write_table<'a>(
    pairs: impl Iterator<Item = (impl Display, &'a Value<'a>)>,
    out: &mut Formatter,
) -> Result {
    let mut separator = "";
    out.write_str("hashTable{")?;
    for (key, value) in pairs {
        write!(out, "{separator}{key}=>{}", Expression(value))?;
        separator = ",";
    }
    out.write_str("}")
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
fn as_code_points(items: &[Value]) -> Option<Vec<u32>> {
    let code_point = |item: &Value| u32::try_from(as_integer(item)?).ok();
    let is_character = |code: &u32| *code <= u32::from(char::MAX);
    let codes = items.iter().map(|item| code_point(item).filter(is_character));
    if items.len() < FEWEST_CHARACTERS { None } else { codes.collect() }
}

/// Writes `utf8"..."`, which Macaulay2 reads ten times faster than the numerals.
fn write_code_points(codes: &[u32], out: &mut Formatter) -> Result {
    let mut text = String::with_capacity(2 * codes.len());
    for &code in codes {
        match char::from_u32(code) {
            Some('\0' | '\n' | '\r' | '"' | '\\') => write!(text, "\\{code:03o}")?,
            Some(character) => text.push(character),
            // A surrogate goes as its three bytes, since 1.26 joins two that are written `\u...`.
            None => {
                let (middle, last) = (0x80 | code >> 6 & 0x3f, 0x80 | code & 0x3f);
                write!(text, "\\355\\{middle:03o}\\{last:03o}")?;
            }
        }
    }
    write!(out, "utf8\"{text}\"")
}

/// A table that is written without its keys.
struct Row<'a>(&'a Fields<'a>);

impl Row<'_> {
    fn keys(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(key, _)| key.as_ref())
    }
}

impl Display for Row<'_> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        write_between("(", self.0.iter().map(|(_, value)| Expression(value)), ")", out)
    }
}

/// The items as rows, if they are many tables with the same keys, and several of those.
fn as_rows<'a>(items: &'a [Value]) -> Option<Vec<Row<'a>>> {
    let row = |item: &'a Value| {
        let Value::Struct(named) = item else { return None };
        let Data::Struct { fields } = &named.data else { return None };
        (fields.len() > 1).then_some(Row(fields))
    };
    let rows: Vec<Row> = items.iter().map(row).collect::<Option<_>>()?;
    let are_alike = rows.iter().all(|row| row.keys().eq(rows[0].keys()));
    (rows.len() >= FEWEST_ROWS && are_alike).then_some(rows)
}

/// Writes `apply({(1,2),...},(v0,v1)->hashTable{"a"=>v0,"b"=>v1})`.
fn write_rows(rows: &[Row], out: &mut Formatter) -> Result {
    let parameters = (0..rows[0].0.len()).map(|index| format!("v{index}"));
    let field = |(key, parameter)| format!("{}=>{parameter}", quoted(key));
    out.write_str("apply(")?;
    write_list(rows, out)?;
    write_between(",(", parameters.clone(), ")", out)?;
    write_between("->hashTable{", rows[0].keys().zip(parameters).map(field), "})", out)
}
