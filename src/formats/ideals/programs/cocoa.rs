//! CoCoA 5, and CoCoA 4 as Frobby writes it.
//!
//! ```text
//! use R ::= QQ[x, y[1..3]], Lex; I := ideal(x^2, x*y[1]);
//! Use R ::= Q[x[1..2]]; Names := ["x", "y"]; I := Ideal(x[1]^2, x[1]x[2]);
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::take_till;
use nom::combinator::{cut, opt};
use nom::sequence::{delimited, preceded, terminated};

use crate::formats::ideals::dialect::Dialect;
use crate::formats::ideals::ranges::family;
use crate::formats::ideals::scope::{Array, Ring};
use crate::formats::ideals::script::{Statement, idle, named_field, query};
use crate::formats::ideals::session::Session;
use crate::formats::ideals::variables::{stem, word};
use crate::formats::text::syntax::{Parsed, blank, expected, keyword, list, refuse, token};
use crate::ideal::numbered_names;

pub(crate) const STATEMENTS: &[Statement] = &[declaration, names, named_field, query, idle];

const ORDERS: [&str; 4] = ["lex", "deglex", "degrevlex", "xel"];

/// `use R ::= QQ[x, y]`, in which `use` or `R ::=` may be missing; or `use R`.
fn declaration<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    let (rest, verb) = opt(alt((keyword("`use`"), keyword("`Use`")))).parse(input)?;
    let (value, name) = opt(terminated(word, token("`::=`"))).parse(rest)?;
    match (verb, name, word(value)) {
        (None, None, _) => return expected(input, "a ring"),
        (_, None, Ok((rest, name))) if session.scope.rings.contains_key(name) => {
            return Ok((rest, ()));
        }
        _ => {}
    }
    let (rest, ring) = cut(|value| ring(value, session)).parse(value)?;
    session.scope.declare(input, name.unwrap_or(""), ring)?;
    Ok((rest, ()))
}

fn ring<'a>(input: &'a str, session: &Session) -> Parsed<'a, Ring> {
    let (rest, coefficients) = session.scope.fields.read(input)?;
    let mut ring = Ring::new(Vec::new(), coefficients);
    let (rest, _) = list("`[`", |input| family(input, &mut ring.variables), "`]`")(rest)?;
    let (rest, order) = opt(preceded(token("`,`"), word)).parse(rest)?;
    if let Some(order) = order.filter(|order| !ORDERS.contains(&&*order.to_lowercase())) {
        return expected(blank(order), "one of the orders Lex, DegLex, DegRevLex and Xel");
    }
    // Frobby's ring is one vector, and it calls `x[1]` `x1`.
    let name = ring.variables.first().map_or("", |first| stem(first)).to_owned();
    let count = ring.variables.len();
    if ring.variables == numbered_names(&format!("{name}_"), count) {
        if session.scope.dialect == Dialect::Cocoa4 && order.is_none() {
            ring.variables = numbered_names(&name, count);
        }
        ring.arrays.push(Array { name, offset: 0, shape: vec![count as u32], base: 1 });
    }
    Ok((rest, ring))
}

/// Frobby's `Names := ["x", "y"]`, which says what the entries of the ring's vector are called.
fn names<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    let (value, _) = (keyword("`Names`"), token("`:=`")).parse(input)?;
    let string = |input| {
        let text = take_till(|next| next == '"').map(str::to_owned);
        delimited(token("`\"`"), text, token("`\"`")).parse(input)
    };
    let (rest, names) = cut(list("`[`", string, "`]`")).parse(value)?;
    let Some(ring) = session.scope.ring_mut() else {
        return refuse(input, "`Names` must follow a ring");
    };
    let count = ring.variables.len();
    // CoCoA needs a variable, so Frobby gives no name to that of a ring without any.
    if names.is_empty() && count == 1 {
        ring.arrays.clear();
    } else if names.len() != count {
        return refuse(input, format!("there are {} names for {count} variables", names.len()));
    } else if ring.arrays.is_empty() {
        return refuse(input, "`Names` needs a ring with numbered variables, such as x[1..3]");
    }
    ring.variables = names;
    Ok((rest, ()))
}
