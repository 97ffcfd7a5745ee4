//! Ranges of variables: `a..f`, `x1..x9`, `x_1..x_12` or `x_(1,1)..x_(2,3)`.
//!
//! The two ends must agree but for their numbers. Each number runs through its own range, and the
//! last runs fastest. Other programs' families, such as `x(1..2)(1..3)`, are such ranges too.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::many0;
use nom::sequence::preceded;

use super::dialect::NEEDS_MACAULAY2;
use super::variables::{indexed_name, word};
use crate::formats::text::syntax::{Parsed, fatal, list, natural, refuse, token};
use crate::ideal::check_variable_count;
use crate::{Error, Result};

/// In Macaulay2's order.
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
/// The bytes that the names in a ring may have, if each is as long as those of a range.
const MAX_BYTES: usize = 1 << 27;

/// The first and the last value of an index.
pub(crate) type Bounds = (u32, u32);

/// A part of the names in a range.
enum Piece<'a> {
    Text(&'a str),
    Numbers { first: i64, count: usize },
}

/// Adds the names from `first` to `last`.
pub(crate) fn push_range(first: &str, last: &str, names: &mut Vec<String>) -> Result<()> {
    if first == last {
        names.push(first.to_owned());
        return check_variable_count(names.len() as u64);
    }
    if let (Some(from), Some(to)) = (letter_index(first), letter_index(last)) {
        names.extend((from..=to).map(|at| LETTERS[at..=at].to_owned()));
        return check_variable_count(names.len() as u64);
    }
    let pieces = pieces(first, last)
        .ok_or_else(|| Error::input(format!("the range {first}..{last}: {NEEDS_MACAULAY2}")))?;
    let total = pieces.iter().fold(1usize, |total, piece| match piece {
        Piece::Text(_) => total,
        Piece::Numbers { count, .. } => total.saturating_mul(*count),
    });
    let in_ring = total.saturating_add(names.len());
    check_variable_count(in_ring as u64)?;
    if in_ring.saturating_mul(last.len()) > MAX_BYTES {
        return Err(Error::too_large(format!("the variables' names pass {MAX_BYTES} bytes")));
    }
    for position in 0..total {
        let mut name = String::new();
        let mut stride = total;
        for piece in &pieces {
            match *piece {
                Piece::Text(text) => name.push_str(text),
                Piece::Numbers { first, count } => {
                    stride /= count;
                    let number = first + (position / stride % count) as i64;
                    name.push_str(itoa::Buffer::new().format(number));
                }
            }
        }
        names.push(name);
    }
    Ok(())
}

/// Adds `stem`, which is a slice of the text, with all choices of its indices.
pub(crate) fn push_family<'a>(
    stem: &'a str,
    bounds: &[Bounds],
    names: &mut Vec<String>,
) -> Parsed<'a, ()> {
    if bounds.iter().any(|(first, last)| first > last) {
        return refuse(stem, "a range of indices must not fall");
    }
    let (firsts, lasts): (Vec<u32>, Vec<u32>) = bounds.iter().copied().unzip();
    push_range(&indexed_name(stem, &firsts), &indexed_name(stem, &lasts), names)
        .map_err(|error| fatal(stem, error))?;
    Ok((stem, ()))
}

/// Adds Singular's `x` or `x(1..3)(1..2)`, or CoCoA's `x[1..3, 1..2]`.
pub(crate) fn family<'a>(input: &'a str, names: &mut Vec<String>) -> Parsed<'a, ()> {
    let bounds = |input| {
        let (rest, first) = natural(input)?;
        let (rest, last) = opt(preceded(token("`..`"), natural)).parse(rest)?;
        Ok((rest, (first, last.unwrap_or(first))))
    };
    let (rest, stem) = word(input)?;
    let group = alt((list("`(`", bounds, "`)`"), list("`[`", bounds, "`]`")));
    let (rest, groups) = many0(group).parse(rest)?;
    push_family(stem, &groups.concat(), names)?;
    Ok((rest, ()))
}

fn letter_index(name: &str) -> Option<usize> {
    if name.len() == 1 { LETTERS.find(name) } else { None }
}

/// `None` if the two names differ in more than their numbers.
fn pieces<'a>(first: &'a str, last: &'a str) -> Option<Vec<Piece<'a>>> {
    let is_numeric = |byte: &u8| byte.is_ascii_digit() || *byte == b'-';
    let cut = |name: &'a str| {
        let runs = name.as_bytes().chunk_by(|a, b| is_numeric(a) == is_numeric(b));
        runs.filter_map(|run| std::str::from_utf8(run).ok()).collect::<Vec<_>>()
    };
    let piece = |(from, to): (&'a str, &'a str)| {
        if from == to {
            return Some(Piece::Text(from));
        }
        let first: i64 = from.parse().ok()?;
        let count = i128::from(to.parse::<i64>().ok()?) - i128::from(first) + 1;
        Some(Piece::Numbers { first, count: count.max(0).try_into().unwrap_or(usize::MAX) })
    };
    let (firsts, lasts) = (cut(first), cut(last));
    if firsts.len() != lasts.len() {
        return None;
    }
    firsts.into_iter().zip(lasts).map(piece).collect()
}
