//! Rings of coefficients: `QQ`, `RR_100`, `ZZ`, `ZZ/101`, `GF(3, 2)`, or a name for one.
//!
//! Of a field, only the characteristic matters to a monomial ideal.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::sequence::{delimited, preceded};

use crate::formats::ideals::coefficients::{Coefficients, finite_field};
use crate::formats::ideals::generators::NEEDS_MACAULAY2;
use crate::formats::text::syntax::{
    Parsed, blank, bracketed_or_bare_natural, expected, fatal, name, natural, refuse,
    skip_balanced, token,
};
use crate::resolution::Characteristic;

/// A coefficient ring. `named` knows those that have a name.
pub(super) fn field<'a>(
    input: &'a str,
    named: &dyn Fn(&str) -> Option<Coefficients>,
) -> Parsed<'a, Coefficients> {
    let bare = |input: &'a str| {
        let (rest, word) = name(input)?;
        match word {
            "ZZ" => integers_or_residues(blank(input), rest),
            "GF" => galois_field(rest),
            "QQ" | "RR" | "CC" => {
                let (rest, _precision) = opt(preceded(token("`_`"), natural)).parse(rest)?;
                Ok((rest, Coefficients::RATIONALS))
            }
            _ => match named(word) {
                Some(known) => Ok((rest, known)),
                None => expected(blank(input), "a field"),
            },
        }
    };
    alt((bare, delimited(token("`(`"), bare, token("`)`")))).parse(input)
}

/// What follows the `ZZ` at `start`.
fn integers_or_residues<'a>(start: &'a str, input: &'a str) -> Parsed<'a, Coefficients> {
    let Ok((divisor, ())) = token("`/`")(input) else {
        return Ok((input, Coefficients::Integers));
    };
    let Ok((rest, modulus)) = bracketed_or_bare_natural(divisor) else {
        return refuse(blank(divisor), NEEDS_MACAULAY2);
    };
    if modulus == 0 || Characteristic::new(modulus.into()).is_err() {
        return refuse(start, format!("ZZ/{modulus} is not a field"));
    }
    Ok((rest, Coefficients::Field(modulus.into())))
}

/// What follows `GF`: `9`, `(3^2)`, or `(3, 2)` with any options.
fn galois_field(input: &str) -> Parsed<'_, Coefficients> {
    let power = opt(preceded(token("`^`"), natural));
    let options = |rest| match token("`,`")(rest) {
        Ok((options, ())) => token("`)`")(skip_balanced(options, &[')'])),
        Err(_) => token("`)`")(rest).or_else(|_| refuse(blank(rest), NEEDS_MACAULAY2)),
    };
    let (rest, size) =
        alt((natural, delimited(token("`(`"), natural, (power, options)))).parse(input)?;
    Ok((rest, finite_field(size).map_err(|error| fatal(blank(input), error))?))
}
