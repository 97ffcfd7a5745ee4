//! Where a name ends, in dialects that write products without `*`.

use std::borrow::Cow;

use nom::Parser;
use nom::branch::alt;

use super::variables::{after_indexed_letter, indexed_name, key};
use crate::formats::text::syntax::{
    Parsed, blank, command, expected, is_raised, list, natural, starts_with_digit,
};

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi \
    rho sigma tau upsilon phi chi psi omega";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Spelling {
    /// A word is a name, and `x[1]` is `x_1`.
    Words,
    /// A word is a name, but `**` is no power.
    Macaulay2,
    /// `x(1)` is `x_1`, and a word that is no variable may be short for a product, as `x2y` is.
    Singular,
    /// Each letter is a name, and the digits after it are its exponent.
    Letters,
    /// As in Macaulay2's matrices: `x2y` and `x_1^2x_2`, with no blanks.
    Matrix,
    /// A matrix in variables such as `x1`, where a digit is no exponent.
    NumberedMatrix,
    /// Each letter is a name, with any subscript.
    Latex,
}

impl Spelling {
    /// What is assumed in reading this where no ring names the variables.
    pub fn note(self) -> Option<String> {
        let reading = match self {
            Self::Letters | Self::Matrix => "`x2y` is x^2*y",
            Self::NumberedMatrix => "`x1x2` is x1*x2",
            _ => return None,
        };
        Some(format!("no ring is given, so each letter was taken to begin a variable: {reading}"))
    }
}

/// Whether the digits in some generators cannot all be exponents, as in `x1`, `x2^3` or `x2x3`.
pub(crate) fn has_numbered_names(generators: &str) -> bool {
    let is_numbered = |word: &str| {
        let word = word.trim_start_matches(|mark: char| mark.is_ascii_digit());
        let mut numbers = word.split(char::is_alphabetic);
        let mut letters: Vec<&str> = word.matches(char::is_alphabetic).collect();
        letters.sort_unstable();
        letters.windows(2).any(|pair| pair[0] == pair[1])
            || numbers
                .any(|number| number == "1" || number.starts_with('0') || number.contains('^'))
    };
    let words = generators.split(|mark: char| !mark.is_alphanumeric() && !"_^".contains(mark));
    words.filter(|word| !word.contains('_')).any(is_numbered)
}

/// A letter with any subscript, or in a numbered matrix with its number.
pub(crate) fn first_letter(input: &str, spelling: Spelling) -> Parsed<'_, Cow<'_, str>> {
    let Some(tail) = input.strip_prefix(char::is_alphabetic) else {
        return expected(input, "a variable");
    };
    let rest = match (after_indexed_letter(input), tail.strip_prefix('_')) {
        (Some(rest), _) => rest,
        (None, Some(indices)) => list("`(`", natural, "`)`")(indices)?.0,
        _ if spelling == Spelling::NumberedMatrix => {
            tail.trim_start_matches(|mark: char| mark.is_ascii_digit())
        }
        _ => tail,
    };
    Ok((rest, input[..input.len() - rest.len()].into()))
}

/// The first letter of an ASCII word such as `x2y`, and its exponent.
pub(crate) fn short_power(word: &str) -> Parsed<'_, (&str, u32)> {
    let (letter, tail) = word.split_at(1);
    let (rest, exponent) = if starts_with_digit(tail) { natural(tail)? } else { (tail, 1) };
    Ok((rest, (letter, exponent)))
}

/// A letter, or the command for a Greek one.
pub(crate) fn latex_letter(input: &str) -> Parsed<'_, &str> {
    if let Some(rest) = input.strip_prefix(|mark: char| mark.is_alphabetic() && !is_raised(mark)) {
        return Ok((rest, &input[..input.len() - rest.len()]));
    }
    match command(input) {
        Some((name, rest)) if GREEK.split(' ').any(|greek| greek == name) => Ok((rest, name)),
        _ => expected(input, "a variable; write out every monomial"),
    }
}

/// A letter with any subscript: `x`, `x₁`, `x_1` or `x_{1,2}`.
pub(crate) fn latex_variable(input: &str) -> Parsed<'_, Cow<'_, str>> {
    let start = blank(input);
    let (rest, stem) = latex_letter(start)?;
    let Some(subscript) = rest.strip_prefix('_') else {
        return Ok(match after_indexed_letter(start) {
            Some(rest) => (rest, key(&start[..start.len() - rest.len()])),
            None => (rest, stem.into()),
        });
    };
    let single = natural.map(|index| vec![index]);
    let (rest, indices) = alt((list("`{`", natural, "`}`"), single)).parse(subscript)?;
    Ok((rest, indexed_name(stem, &indices)))
}
