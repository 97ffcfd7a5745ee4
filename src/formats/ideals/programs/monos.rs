//! The two formats of Monos, as Frobby writes them.
//!
//! ```text
//! vars x, y; [x^2, x*y];
//! (monomial-ideal-with-order (lex-order x y) x^2 x*y)
//! ```

use nom::Parser;
use nom::combinator::cut;
use nom::multi::{many0, separated_list0};
use nom::sequence::delimited;

use crate::formats::ideals::coefficients::Coefficients;
use crate::formats::ideals::scope::Ring;
use crate::formats::ideals::script::Statement;
use crate::formats::ideals::session::Session;
use crate::formats::ideals::spelling::Spelling;
use crate::formats::ideals::variables::variable;
use crate::formats::text::syntax::{Parsed, keyword, token};

pub(crate) const STATEMENTS: &[Statement] = &[monos];
pub(crate) const NEW_STATEMENTS: &[Statement] = &[new_monos];

fn monos<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    let names = separated_list0(token("`,`"), variable.map(String::from));
    let (rest, names) = cut(delimited(keyword("`vars`"), names, token("`;`"))).parse(input)?;
    session.scope.declare(input, "", Ring::new(names, Coefficients::RATIONALS))?;
    session.literal_ideal(input, Spelling::Words, |products| {
        delimited(token("`[`"), |inside| products.list(inside), token("`]`")).parse(rest)
    })
}

fn new_monos<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    let start =
        (token("`(`"), token("`monomial-ideal-with-order`"), token("`(`"), token("`lex-order`"));
    let names = many0(variable.map(String::from));
    let (mut rest, names) = cut(delimited(start, names, token("`)`"))).parse(input)?;
    session.scope.declare(input, "", Ring::new(names, Coefficients::RATIONALS))?;
    session.literal_ideal(input, Spelling::Words, |products| {
        while token("`)`")(rest).is_err() {
            rest = products.generator(rest)?.0;
        }
        token("`)`")(rest)
    })
}
