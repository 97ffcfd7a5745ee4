//! Small nom combinators that all the parsers share, with errors that know their place.
//!
//! A parser takes the rest of the text, and returns what follows its value. Each skips the blanks
//! before its own token, never those after it. A failure keeps the slice at which it happened, from
//! which [`parse_all`] finds the line and the column.

use nom::branch::alt;
use nom::error::{ErrorKind as NomKind, ParseError};
use nom::sequence::delimited;
use nom::{Err, IResult, Parser};

use super::location::{has_no_place, locate};
use crate::{Error, Result};

/// How deep brackets may nest.
pub(crate) const MAX_NESTING: usize = 200;

#[derive(Debug)]
pub(crate) struct Failure<'a> {
    at: &'a str,
    cause: Cause,
}

#[derive(Debug)]
enum Cause {
    Expected(&'static str),
    Other(Error),
}

pub(crate) type Parsed<'a, T> = IResult<&'a str, T, Failure<'a>>;

impl<'a> ParseError<&'a str> for Failure<'a> {
    fn from_error_kind(at: &'a str, _: NomKind) -> Self {
        Self { at, cause: Cause::Expected("something else") }
    }

    fn append(_: &'a str, _: NomKind, other: Self) -> Self {
        other
    }

    /// The alternative that got furthest has the most to say.
    fn or(self, other: Self) -> Self {
        if self.at.len() <= other.at.len() { self } else { other }
    }
}

/// A mismatch, after which another alternative may be tried.
pub(crate) fn expected<'a, T>(at: &'a str, what: &'static str) -> Parsed<'a, T> {
    Err(Err::Error(Failure { at, cause: Cause::Expected(what) }))
}

/// An error that ends the parse.
pub(crate) fn fatal(at: &str, error: Error) -> Err<Failure<'_>> {
    Err::Failure(Failure { at, cause: Cause::Other(error) })
}

pub(crate) fn refuse<T>(at: &str, message: impl Into<String>) -> Parsed<'_, T> {
    Err(fatal(at, Error::input(message)))
}

/// The value that `parser` reads from all of `text`.
pub(crate) fn parse_all<'a, T>(
    text: &'a str,
    parser: impl FnOnce(&'a str) -> Parsed<'a, T>,
) -> Result<T> {
    parse_copy(text, text, parser)
}

/// As [`parse_all`], for a `copy` of `text` in which each byte has kept its place.
pub(crate) fn parse_copy<'a, T>(
    text: &str,
    copy: &'a str,
    parser: impl FnOnce(&'a str) -> Parsed<'a, T>,
) -> Result<T> {
    let failure = match parser(copy) {
        Ok((rest, value)) if blank(rest).is_empty() => return Ok(value),
        Ok((rest, _)) => Failure { at: blank(rest), cause: Cause::Expected("the end") },
        Err(Err::Incomplete(_)) => return Err(Error::input("the text ends too early")),
        Err(Err::Error(failure) | Err::Failure(failure)) => failure,
    };
    let error = match failure.cause {
        Cause::Other(error) if has_no_place(&error) => return Err(error),
        Cause::Other(error) => error,
        Cause::Expected(what) if failure.at.is_empty() => {
            Error::input(format!("expected {what}, but the text ends"))
        }
        Cause::Expected(what) => Error::input(format!("expected {what}")),
    };
    let offset = (failure.at.as_ptr() as usize).saturating_sub(copy.as_ptr() as usize);
    Err(locate(error, text, offset))
}

/// Skips white space up to the end of the line.
#[inline]
pub(crate) fn blank_in_line(input: &str) -> &str {
    &input[input.bytes().take_while(|byte| matches!(byte, b' ' | b'\t')).count()..]
}

/// Skips white space. Comments have been replaced by it before.
#[inline]
pub(crate) fn blank(input: &str) -> &str {
    input.trim_ascii_start()
}

/// The first line of `input` without its end, and then the rest from that end.
pub(crate) fn split_line(input: &str) -> (&str, &str) {
    input.split_at(input.find('\n').unwrap_or(input.len()))
}

/// The given text in backquotes, such as "`,`", after any blanks. An error can then quote it.
pub(crate) fn token<'a>(quoted: &'static str) -> impl Fn(&'a str) -> Parsed<'a, ()> + Copy {
    move |input| {
        let input = blank(input);
        match input.strip_prefix(unquoted(quoted)) {
            Some(rest) => Ok((rest, ())),
            None => expected(input, quoted),
        }
    }
}

/// A token's text without its backquotes.
#[inline]
pub(crate) fn unquoted(quoted: &str) -> &str {
    &quoted[1..quoted.len() - 1]
}

/// A superscript, which a name would otherwise take in as a letter or a digit.
pub(crate) fn is_raised(mark: char) -> bool {
    match mark {
        '²' | '³' | '¹' | 'ª' | 'º' | '⁰'..='ⁿ' => true,
        // Modifier letters, and the raised letters of phonetics.
        '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1d61}' | '\u{1d9b}'..='\u{1dbf}' => true,
        _ => false,
    }
}

/// A letter or a digit of any script, but no superscript and no fraction.
pub(crate) fn is_in_name(mark: char) -> bool {
    mark.is_alphanumeric() && !is_raised(mark) && !matches!(mark, '¼'..='¾' | '⅐'..='⅟')
}

/// The length of the name at the start of `input`: a letter, then letters, digits and primes.
#[inline]
pub(crate) fn name_length(input: &str) -> usize {
    let is_part = |character: char| is_in_name(character) || character == '\'';
    let ascii = input.bytes().position(|byte| !byte.is_ascii_alphanumeric()).unwrap_or(input.len());
    match input.as_bytes() {
        [b'0'..=b'9' | b'\'', ..] => 0,
        bytes if bytes.get(ascii).is_none_or(|&next| next.is_ascii() && next != b'\'') => ascii,
        _ if !input.starts_with(char::is_alphabetic) => 0,
        _ => input.find(|character| !is_part(character)).unwrap_or(input.len()),
    }
}

pub(crate) fn name(input: &str) -> Parsed<'_, &str> {
    let input = blank(input);
    match name_length(input) {
        0 => expected(input, "a name"),
        length => Ok((&input[length..], &input[..length])),
    }
}

/// The given name in backquotes, as a whole word.
pub(crate) fn keyword<'a>(quoted: &'static str) -> impl Fn(&'a str) -> Parsed<'a, ()> + Copy {
    move |input| match name(input) {
        Ok((rest, word)) if word == unquoted(quoted) => Ok((rest, ())),
        _ => expected(blank(input), quoted),
    }
}

#[inline]
pub(crate) fn starts_with_digit(input: &str) -> bool {
    input.as_bytes().first().is_some_and(u8::is_ascii_digit)
}

#[inline]
pub(crate) fn digits(input: &str) -> Parsed<'_, &str> {
    let input = blank(input);
    match input.bytes().position(|byte| !byte.is_ascii_digit()).unwrap_or(input.len()) {
        0 => expected(input, "a whole number"),
        length => Ok((&input[length..], &input[..length])),
    }
}

/// A number that fits an exponent.
#[inline]
pub(crate) fn natural(input: &str) -> Parsed<'_, u32> {
    let (rest, digits) = digits(input)?;
    match digits.parse() {
        Ok(number) => Ok((rest, number)),
        Err(_) => Err(above_limit(digits)),
    }
}

/// The error for a number that does not fit an exponent.
pub(crate) fn above_limit(number: &str) -> Err<Failure<'_>> {
    fatal(number, Error::too_large(format!("this number is above the limit of {}", u32::MAX)))
}

/// `2` or `(2)`.
pub(crate) fn bracketed_or_bare_natural(input: &str) -> Parsed<'_, u32> {
    alt((natural, delimited(token("`(`"), natural, token("`)`")))).parse(input)
}

pub(crate) fn integer(input: &str) -> Parsed<'_, i64> {
    let (rest, minus) = nom::combinator::opt(token("`-`")).parse(input)?;
    let (rest, digits) = digits(rest)?;
    match digits.parse::<i64>() {
        Ok(number) => Ok((rest, if minus.is_some() { -number } else { number })),
        Err(_) => Err(fatal(digits, Error::too_large("this number passes 63 bits"))),
    }
}

/// Items separated by commas, between two tokens.
pub(crate) fn list<'a, T>(
    open: &'static str,
    mut item: impl FnMut(&'a str) -> Parsed<'a, T>,
    close: &'static str,
) -> impl FnMut(&'a str) -> Parsed<'a, Vec<T>> {
    move |input| {
        let (mut rest, ()) = token(open)(input)?;
        let mut items = Vec::new();
        while token(close)(rest).is_err() {
            let (after, value) = item(rest)?;
            items.push(value);
            match token("`,`")(after) {
                Ok((next, ())) => rest = next,
                Err(_) => return token(close)(after).map(|(rest, ())| (rest, items)),
            }
        }
        token(close)(rest).map(|(rest, ())| (rest, items))
    }
}

/// The name of the LaTeX command at the start of `input`, and what follows it.
pub(crate) fn command(input: &str) -> Option<(&str, &str)> {
    let tail = input.strip_prefix('\\')?;
    let rest = tail.trim_start_matches(|mark: char| mark.is_ascii_alphabetic());
    Some((&tail[..tail.len() - rest.len()], rest))
}

/// What follows a string, given what follows its opening quote.
pub(crate) fn after_string(input: &str) -> &str {
    let mut marks = input.chars();
    while let Some(mark) = marks.next() {
        match mark {
            '"' => break,
            '\\' => _ = marks.next(),
            _ => {}
        }
    }
    marks.as_str()
}

/// Skips to the first of `stops` that is outside brackets and strings.
pub(crate) fn skip_balanced<'a>(mut input: &'a str, stops: &[char]) -> &'a str {
    let mut depth = 0usize;
    loop {
        let Some(next) = input.chars().next() else { return input };
        if depth == 0 && stops.contains(&next) {
            return input;
        }
        input = &input[next.len_utf8()..];
        match next {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            '"' => input = after_string(input),
            _ => {}
        }
    }
}
