//! What stands around the generators of an ideal, as in `trim ideal matrix {{...}}`.
//!
//! None of these functions and brackets changes the ideal of the monomials inside, so they are
//! passed over, and only matched.

use crate::formats::ideals::generators::NEEDS_MACAULAY2;
use crate::formats::text::syntax::{Parsed, blank, name, refuse, skip_balanced, token};

pub(super) struct Constructor {
    /// The tokens that close the open brackets, the innermost last.
    pub closers: Vec<&'static str>,
    /// Whether a function is called, so that what follows must be generators.
    pub is_called: bool,
}

impl Constructor {
    /// Reads all the functions and opening brackets, and the blanks after them.
    pub fn open(mut rest: &str) -> Parsed<'_, Self> {
        let mut closers = Vec::new();
        let mut is_called = false;
        loop {
            rest = blank(rest);
            match name(rest) {
                Ok((after, "ideal" | "monomialIdeal" | "matrix" | "trim")) => {
                    is_called = true;
                    rest = after;
                }
                Ok((after, "map")) => {
                    // The target and the source of the matrix come before its entries.
                    let (target, ()) = token("`(`")(after)?;
                    let (source, ()) = skip_argument(target)?;
                    let (entries, ()) = skip_argument(source)?;
                    closers.push("`)`");
                    rest = entries;
                }
                _ => {
                    let Some(closer) = rest.chars().next().and_then(closer_of) else {
                        return Ok((rest, Self { closers, is_called }));
                    };
                    closers.push(closer);
                    rest = &rest[1..];
                }
            }
        }
    }

    /// Reads the closing brackets.
    pub fn close<'a>(&self, mut rest: &'a str) -> Parsed<'a, ()> {
        for closer in self.closers.iter().rev() {
            if blank(rest).starts_with(['+', '*', '^', ':']) {
                return refuse(blank(rest), NEEDS_MACAULAY2);
            }
            rest = token(closer)(rest)?.0;
        }
        Ok((rest, ()))
    }
}

fn closer_of(bracket: char) -> Option<&'static str> {
    match bracket {
        '(' => Some("`)`"),
        '{' => Some("`}`"),
        '[' => Some("`]`"),
        '<' => Some("`>`"),
        _ => None,
    }
}

fn skip_argument(input: &str) -> Parsed<'_, ()> {
    token("`,`")(skip_balanced(input, &[',', ')']))
}
