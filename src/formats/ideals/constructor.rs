//! An ideal as it is typed: `ideal(x, y)`, `R.ideal([x, y])`, `ideal<P | x, y>`, or a bare list.
//!
//! None of the functions and brackets around the generators changes the ideal of the monomials
//! inside, so they are passed over, and only matched.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{opt, peek};
use nom::sequence::terminated;

use super::dialect::Dialect;
use super::ideal_file::IdealFile;
use super::macaulay2::statements::{NAME_OR_COMMAND, is_monomial_list, lone_word};
use super::products::Products;
use super::scope::Scope;
use super::session::Session;
use super::spelling::Spelling;
use super::variables::{variable, word};
use crate::formats::text::syntax::{
    Parsed, blank, blank_in_line, expected, name, name_length, refuse, skip_balanced, token,
};

const BRACKETS: [(char, &str); 4] = [('(', "`)`"), ('{', "`}`"), ('[', "`]`"), ('<', "`>`")];
const AFTER_IDEAL: &str = "these monomials stand after an ideal, but are not its generators; \
    write the monomials as one list, or as an ideal of their own";

/// What stands before the generators.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Opening {
    Nothing,
    /// As in `f =`, after which one monomial is a polynomial and no ideal.
    Assignment,
    /// As in Singular's `ideal i =`, after which generators need no brackets.
    Declaration,
}

/// The functions and the opening brackets.
#[derive(Default)]
struct Constructor {
    /// The tokens that close the open brackets, the innermost last.
    closers: Vec<&'static str>,
    /// Whether a function is called, so that what follows must be generators.
    is_called: bool,
    /// Whether the generators are in a string, as in Macaulay2's `ideal "a2b, bc3"`.
    is_quoted: bool,
}

/// Reads an ideal, or the name of one.
pub(crate) fn ideal<'a>(
    input: &'a str,
    opening: Opening,
    session: &Session,
) -> Parsed<'a, IdealFile> {
    let scope = &session.scope;
    let start = blank(input);
    let (inside, constructor) = Constructor::open(start, scope)?;
    if let Ok((rest, name)) = variable(inside)
        && let Some(known) = scope.ideals.get(&*name).filter(|_| !session.is_output)
        && !blank(rest).starts_with(',')
    {
        return Ok((constructor.close(rest, scope)?.0, known.clone()));
    }
    let has_brackets = !constructor.closers.is_empty();
    let is_bare = !constructor.is_called && opening != Opening::Declaration;
    let is_polynomial = opening == Opening::Assignment && !has_brackets;
    if is_bare && (is_polynomial || !is_monomial_list(inside)) {
        if name_length(inside) > 0 || opening == Opening::Assignment {
            return refuse(inside, scope.dialect.computed());
        }
        return expected(inside, "a ring, an ideal or a list of monomials");
    }
    let spelling = match session.spelling(inside) {
        _ if constructor.is_quoted => Spelling::Letters,
        // Nothing shows such a list to be Macaulay2's, so its `**` is a power.
        Spelling::Macaulay2 if is_bare && scope.ring().is_none() => Spelling::Words,
        spelling => spelling,
    };
    let (rest, file) = session.generators(start, spelling, |products| {
        // `ideal x, y` is no ideal of two generators, and Singular's lines may be several ideals.
        let (rest, ()) = if constructor.is_called && !has_brackets {
            products.generator(inside)?
        } else if is_bare && scope.dialect != Dialect::Singular {
            lists_on_lines(inside, products)?
        } else {
            products.list(inside)?
        };
        constructor.close(rest, scope)
    })?;
    // Anything else might be a polynomial, or the answer to a question about the ideal.
    let is_list = has_brackets && matches!(scope.dialect, Dialect::Macaulay2 | Dialect::Python);
    let mut earlier = session.last.iter().chain(scope.ideals.values());
    if is_bare && !is_list && session.last.is_some() && !earlier.any(|it| it.ideal == file.ideal) {
        return refuse(start, AFTER_IDEAL);
    }
    Ok((rest, file))
}

/// In a bare list, line ends separate the generators too.
fn lists_on_lines<'a>(mut input: &'a str, products: &mut Products) -> Parsed<'a, ()> {
    loop {
        let (rest, ()) = products.list(input)?;
        input = blank(rest);
        if !blank_in_line(rest).starts_with('\n') || !is_monomial_list(input) {
            return Ok((rest, ()));
        }
        if lone_word(input) == Some("end") {
            return refuse(input, NAME_OR_COMMAND);
        }
    }
}

impl Constructor {
    /// Reads all the functions and opening brackets, and the blanks after them.
    fn open<'a>(mut rest: &'a str, scope: &Scope) -> Parsed<'a, Self> {
        let mut constructor = Self::default();
        loop {
            rest = blank(rest);
            let (after, is_call) = match scope.dialect {
                Dialect::Macaulay2 => constructor.macaulay2_call(rest)?,
                _ => constructor.call(rest, scope)?,
            };
            constructor.is_called |= is_call;
            rest = if is_call {
                after
            } else if let Some(inside) = constructor.bracket(rest) {
                inside
            } else {
                break;
            };
        }
        if let Some(inside) = rest.strip_prefix('"')
            && scope.dialect == Dialect::Macaulay2
            && scope.ring().is_some()
        {
            constructor.closers.push("`\"`");
            constructor.is_quoted = true;
            rest = inside;
        }
        Ok((rest, constructor))
    }

    /// What follows an opening bracket.
    fn bracket<'a>(&mut self, input: &'a str) -> Option<&'a str> {
        let (opener, closer) = BRACKETS.into_iter().find(|(it, _)| input.starts_with(*it))?;
        self.closers.push(closer);
        input.strip_prefix(opener)
    }

    /// Reads a function that needs no brackets, and tells whether there is one.
    fn macaulay2_call<'a>(&mut self, input: &'a str) -> Parsed<'a, bool> {
        let argument = |input| token("`,`")(skip_balanced(input, &[',', ')']));
        match name(input) {
            Ok((rest, "ideal" | "monomialIdeal" | "matrix" | "trim")) => Ok((rest, true)),
            // The target and the source of the matrix come before its entries.
            Ok((rest, "map")) => {
                self.closers.push("`)`");
                (token("`(`"), argument, argument).map(|_| true).parse(rest)
            }
            _ => Ok((input, false)),
        }
    }

    /// Reads `ideal(`, `R.ideal(`, `ideal(R, ` or `ideal<R |`, and tells whether there is one.
    fn call<'a>(&mut self, input: &'a str, scope: &Scope) -> Parsed<'a, bool> {
        let (rest, owner) = opt(terminated(word, token("`.`"))).parse(input)?;
        let inside = match word(rest) {
            Ok((rest, "ideal" | "Ideal")) => self.bracket(blank(rest)),
            _ => None,
        };
        let Some(inside) = inside else { return Ok((input, false)) };
        let end = alt((token("`|`"), terminated(token("`,`"), peek(token("`[`")))));
        let (inside, argument) = opt(terminated(word, end)).parse(inside)?;
        if let Some(name) = owner.or(argument)
            && scope.current.as_ref().is_some_and(|ring| ring != name)
        {
            return refuse(name, format!("`{name}` is not the ring that was declared"));
        }
        Ok((inside, true))
    }

    /// Reads the closing brackets.
    fn close<'a>(&self, mut rest: &'a str, scope: &Scope) -> Parsed<'a, ()> {
        for closer in self.closers.iter().rev() {
            let next = blank(rest);
            if next.starts_with(['+', '*', '^', ':', '.']) {
                return refuse(next, scope.dialect.computed());
            }
            if name_length(next) > 0 {
                return expected(next, "`*` or `,` before this");
            }
            rest = token(closer)(next)?.0;
        }
        Ok((rest, ()))
    }
}
