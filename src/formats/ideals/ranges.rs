//! Ranges of variables: `a..f`, `x1..x9`, `x_1..x_12` or `x_(1,1)..x_(2,3)`.
//!
//! The two ends must agree but for their numbers. Each number runs through its own range, and the
//! last runs fastest.

use crate::formats::ideals::generators::NEEDS_MACAULAY2;
use crate::ideal::{MAX_VARIABLES, check_variable_count};
use crate::{Error, Result};

/// In Macaulay2's order.
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

pub(super) fn range(first: &str, last: &str) -> Result<Vec<String>> {
    if let Some(from) = letter_index(first)
        && let Some(to) = letter_index(last)
    {
        return Ok((from..=to).map(|at| LETTERS[at..=at].to_owned()).collect());
    }
    let unknown = || Error::input(format!("the range {first}..{last}: {NEEDS_MACAULAY2}"));
    let first_pieces = pieces(first);
    let last_pieces = pieces(last);
    if first_pieces.len() != last_pieces.len() {
        return Err(unknown());
    }
    let mut names = vec![String::new()];
    for (from, to) in first_pieces.into_iter().zip(last_pieces) {
        let choices: Vec<String> = match (from.parse::<i32>(), to.parse::<i32>()) {
            (Ok(from), Ok(to)) => {
                let count = (i64::from(to) - i64::from(from) + 1).max(0) as u64;
                check_variable_count(count.saturating_mul(names.len() as u64))?;
                // After an empty range, the check above bounds nothing.
                (from..=to).take(MAX_VARIABLES).map(|index| index.to_string()).collect()
            }
            _ if from == to => vec![from.to_owned()],
            _ => return Err(unknown()),
        };
        let mut longer = Vec::new();
        for name in &names {
            for choice in &choices {
                longer.push(format!("{name}{choice}"));
            }
        }
        names = longer;
    }
    Ok(names)
}

fn letter_index(name: &str) -> Option<usize> {
    if name.len() == 1 { LETTERS.find(name) } else { None }
}

/// A name cut into its numbers and the text between them.
fn pieces(name: &str) -> Vec<&str> {
    let is_numeric = |byte: &u8| byte.is_ascii_digit() || *byte == b'-';
    name.as_bytes()
        .chunk_by(|a, b| is_numeric(a) == is_numeric(b))
        .filter_map(|piece| std::str::from_utf8(piece).ok())
        .collect()
}
