//! The one grammar of the generators that are pasted from other programs and from papers.
//!
//! A generator is a product of numbers and powers. `^` and `**` raise, and an index may stand as in
//! `x(1)`, `x[1]` or `x_{1}`, all of which name `x_1`. The programs differ only in where a name
//! ends, which is their [`Spelling`].

use std::borrow::Cow;

use nom::Parser;
use nom::branch::alt;
use nom::sequence::delimited;

use super::coefficients::{Coefficients, is_nonzero};
pub(crate) use super::dialect::COMPUTED;
use super::generators::Collector;
use super::variables::{indexed_name, word};
use crate::Error;
use crate::formats::text::syntax::{
    Parsed, blank, command, expected, fatal, list, name_length, natural, refuse, token,
};

/// The bytes of the longest name that is found in a product without `*`.
const MAX_JOINED_NAME: usize = 64;
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi \
    rho sigma tau upsilon phi chi psi omega";

/// Where a name ends.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Spelling {
    /// A word is a name.
    Words,
    /// Likewise, but `x[1]^2x[2]` needs no `*`.
    Cocoa,
    /// A word that is no variable is letters with their exponents, and `xy^2` squares them all.
    Singular,
    /// As in Macaulay2's matrices: `x2y` and `x_1^2x_2`, with no blanks.
    Matrix,
    /// A matrix in variables such as `x1`, where a digit is no exponent.
    NumberedMatrix,
    /// Each letter is a name.
    Latex,
}

/// Reads generators into a collector.
pub(crate) struct Products<'c, 'b> {
    pub collector: &'c mut Collector<'b>,
    pub coefficients: Coefficients,
    pub spelling: Spelling,
}

impl Products<'_, '_> {
    /// Generators between commas, of which there may be none before a closing bracket.
    pub fn list<'a>(&mut self, mut input: &'a str) -> Parsed<'a, ()> {
        while !blank(input).starts_with([')', ']', '>']) {
            let (rest, ()) = self.generator(input)?;
            match token("`,`")(rest) {
                Ok((next, ())) => input = next,
                Err(_) => return Ok((rest, ())),
            }
        }
        Ok((input, ()))
    }

    /// A generator that fills a line.
    pub fn line<'a>(&mut self, line: &'a str) -> Parsed<'a, ()> {
        let (rest, ()) = self.generator(line)?;
        if !blank(rest).is_empty() {
            return expected(blank(rest), "the end of the line");
        }
        Ok((rest, ()))
    }

    /// One generator, which is left out if its coefficient is 0.
    pub fn generator<'a>(&mut self, input: &'a str) -> Parsed<'a, ()> {
        let start = blank(input);
        let mut rest = blank(start.strip_prefix('-').unwrap_or(start));
        let mut is_zero = false;
        loop {
            let is_number = starts_with_digit(rest);
            if is_number {
                let (after, is_unit) = is_nonzero(rest, self.coefficients)?;
                is_zero |= !is_unit;
                rest = after;
            } else {
                rest = self.power(rest)?.0;
            }
            match self.next_factor(rest, is_number) {
                Some(next) => rest = next,
                None => break,
            }
        }
        let next = if self.is_matrix() { rest } else { blank(rest) };
        if next.starts_with(['+', '-']) {
            return refuse(next, "a generator must be a monomial, but this one is a sum");
        }
        if next.starts_with(['(', '^', '/', '*']) {
            return refuse(next, COMPUTED);
        }
        if is_zero {
            self.collector.discard();
        } else {
            self.collector.push(start)?;
        }
        Ok((rest, ()))
    }

    fn is_matrix(&self) -> bool {
        matches!(self.spelling, Spelling::Matrix | Spelling::NumberedMatrix)
    }

    /// Where the next factor begins, if the product goes on.
    fn next_factor<'a>(&self, input: &'a str, is_after_number: bool) -> Option<&'a str> {
        let next = blank(input);
        if let Some(rest) = next.strip_prefix('*').filter(|rest| !rest.starts_with('*')) {
            return Some(blank(rest));
        }
        if self.spelling == Spelling::Latex {
            if let Some(("cdot", rest)) = command(next) {
                return Some(blank(rest));
            }
            return letter(next).is_ok().then_some(next);
        }
        let needs_no_sign = is_after_number || self.is_matrix() || self.spelling == Spelling::Cocoa;
        (needs_no_sign && name_length(input) > 0).then_some(input)
    }

    fn power<'a>(&mut self, input: &'a str) -> Parsed<'a, ()> {
        if input.starts_with('(') {
            return refuse(input, COMPUTED);
        }
        let (rest, name) = match self.spelling {
            Spelling::Latex => latex_variable(input)?,
            Spelling::Matrix | Spelling::NumberedMatrix => self.joined_variable(input)?,
            _ => indexed_variable(input, self.spelling)?,
        };
        if rest.starts_with(['(', '.']) && self.spelling != Spelling::Latex {
            return refuse(input, COMPUTED);
        }
        let has_bare_exponent = self.spelling == Spelling::Matrix && starts_with_digit(rest);
        let (rest, exponent) = if has_bare_exponent { natural(rest)? } else { exponent(rest)? };
        if self.spelling == Spelling::Singular && self.is_short_product(&name) {
            self.short_product(&input[..name.len()], exponent)?;
        } else {
            self.collector.multiply(&name, exponent).map_err(|error| fatal(input, error))?;
        }
        Ok((rest, ()))
    }

    fn is_short_product(&self, name: &str) -> bool {
        if !name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            return false;
        }
        if !self.collector.is_declared() {
            return true;
        }
        let mut letters = name.matches(char::is_alphabetic);
        !self.collector.knows(name) && letters.all(|letter| self.collector.knows(letter))
    }

    /// A word of ASCII letters and digits such as `x2y`, raised to `outer`.
    fn short_product<'a>(&mut self, mut word: &'a str, outer: u32) -> Parsed<'a, ()> {
        while let Some((letter, tail)) = word.split_at_checked(1) {
            let (rest, inner) = if starts_with_digit(tail) { natural(tail)? } else { (tail, 1) };
            let too_large = || Error::too_large(format!("an exponent passes {}", u32::MAX));
            let exponent = inner.checked_mul(outer).ok_or_else(|| fatal(word, too_large()))?;
            self.collector.multiply(letter, exponent).map_err(|error| fatal(word, error))?;
            word = rest;
        }
        Ok((word, ()))
    }

    /// The first variable of a product without `*`: the ring's longest that fits, or a letter.
    fn joined_variable<'a>(&self, input: &'a str) -> Parsed<'a, Cow<'a, str>> {
        if self.collector.is_declared() {
            let mut prefixes = (1..=MAX_JOINED_NAME).rev().filter_map(|end| input.get(..end));
            if let Some(name) = prefixes.find(|name| self.collector.knows(name)) {
                let rest = &input[name.len()..];
                // `x_12` is not the square of `x_1`.
                if name.chars().count() == 1 || !starts_with_digit(rest) {
                    return Ok((rest, name.into()));
                }
            }
        }
        let Some(tail) = input.strip_prefix(char::is_alphabetic) else {
            return expected(input, "a variable");
        };
        let digits = |text: &'a str| text.trim_start_matches(|mark: char| mark.is_ascii_digit());
        let rest = match tail.strip_prefix('_') {
            Some(index) if starts_with_digit(index) => digits(index),
            Some(index) => list("`(`", natural, "`)`")(index)?.0,
            None if self.spelling == Spelling::NumberedMatrix => digits(tail),
            None => tail,
        };
        Ok((rest, input[..input.len() - rest.len()].into()))
    }
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|mark: char| mark.is_ascii_digit())
}

/// A word with any indices: `x[1,2]`, or in Singular `x(1)(2)`.
fn indexed_variable(input: &str, spelling: Spelling) -> Parsed<'_, Cow<'_, str>> {
    let (mut rest, stem) = word(input)?;
    let mut indices = Vec::new();
    let mut group = match spelling {
        Spelling::Singular => list("`(`", natural, "`)`"),
        _ => list("`[`", natural, "`]`"),
    };
    while rest.starts_with(['(', '[']) {
        match group(rest) {
            Ok((after, more)) if !more.is_empty() => {
                indices.extend(more);
                rest = after;
            }
            _ => return refuse(input, COMPUTED),
        }
    }
    Ok((rest, indexed_name(stem, &indices)))
}

/// A letter, or the command for a Greek one.
fn letter(input: &str) -> Parsed<'_, &str> {
    if let Some(rest) = input.strip_prefix(char::is_alphabetic) {
        return Ok((rest, &input[..input.len() - rest.len()]));
    }
    match command(input) {
        Some((name, rest)) if GREEK.split(' ').any(|greek| greek == name) => Ok((rest, name)),
        _ => expected(input, "a variable; write out every monomial"),
    }
}

/// A letter with any subscript: `x`, `x_1` or `x_{1,2}`.
pub(crate) fn latex_variable(input: &str) -> Parsed<'_, Cow<'_, str>> {
    let (rest, stem) = letter(blank(input))?;
    let Some(subscript) = rest.strip_prefix('_') else { return Ok((rest, stem.into())) };
    let single = natural.map(|index| vec![index]);
    let (rest, indices) = alt((list("`{`", natural, "`}`"), single)).parse(subscript)?;
    Ok((rest, indexed_name(stem, &indices)))
}

/// The exponent after a variable, which is 1 if none is written.
fn exponent(input: &str) -> Parsed<'_, u32> {
    let next = blank(input);
    let Some(value) = next.strip_prefix("**").or_else(|| next.strip_prefix('^')) else {
        return Ok((input, 1));
    };
    let inner = blank(value).trim_start_matches(['(', '{']);
    if inner.starts_with('-') {
        return refuse(inner, "an exponent cannot be negative");
    }
    if name_length(inner) > 0 {
        return refuse(inner, COMPUTED);
    }
    let braced = delimited(token("`{`"), natural, token("`}`"));
    let bracketed = delimited(token("`(`"), natural, token("`)`"));
    alt((natural, braced, bracketed)).parse(value)
}

/// Whether the digits in some generators cannot all be exponents, as in `x1`, `x2^3` or `x2x3`.
pub(crate) fn has_numbered_names(generators: &str) -> bool {
    let is_numbered = |word: &str| {
        let word = word.trim_start_matches(|mark: char| mark.is_ascii_digit());
        let mut numbers = word.split(char::is_alphabetic);
        let letters = word.matches(char::is_alphabetic);
        let mut letters: Vec<&str> = letters.collect();
        letters.sort_unstable();
        letters.windows(2).any(|pair| pair[0] == pair[1])
            || numbers
                .any(|number| number == "1" || number.starts_with('0') || number.contains('^'))
    };
    let words = generators.split(|mark: char| !mark.is_alphanumeric() && !"_^".contains(mark));
    words.filter(|word| !word.contains('_')).any(is_numbered)
}

/// What was assumed in reading products without `*` where no ring names the variables.
pub(crate) fn joined_note(spelling: Spelling) -> Option<String> {
    let reading = match spelling {
        Spelling::Singular | Spelling::Matrix => "`x2y` is x^2*y",
        Spelling::NumberedMatrix => "`x1x2` is x1*x2",
        Spelling::Words | Spelling::Cocoa | Spelling::Latex => return None,
    };
    Some(format!("no ring is given, so each letter was taken to begin a variable: {reading}"))
}
