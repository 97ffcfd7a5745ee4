//! Readers for the formats that Frobby's users have: 4ti2, Singular, CoCoA 4, Monos, new Monos.
//!
//! Each reads one ring and one ideal in the shape that Frobby writes, not the language of the
//! program. The ideal (x^2, xy) is, in that order:
//!
//! ```text
//! 2 2  2 0  1 1  x y
//! ring R = 0, (x, y), lp; ideal I = x^2, x*y;
//! Use R ::= Q[x[1..2]]; Names := ["x", "y"]; I := Ideal(x[1]^2, x[1]x[2]);
//! vars x, y; [x^2, x*y];
//! (monomial-ideal-with-order (lex-order x y) x^2 x*y)
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::take_till;
use nom::combinator::opt;
use nom::multi::{many0, separated_list0};
use nom::sequence::{delimited, preceded, terminated};

use super::coefficients::Coefficients;
use super::generators::Collector;
use super::ideal_file::IdealFile;
use super::variables::variable;
use crate::formats::text::syntax::{
    Parsed, blank, expected, fatal, keyword, list, name, natural, refuse, token,
};
use crate::ideal::{check_variable_count, numbered_names};
use crate::resolution::Characteristic;
use crate::{Budget, MonomialIdeal};

fn finish<'a>(start: &'a str, rest: &'a str, collector: Collector) -> Parsed<'a, IdealFile> {
    collector.finish().map(|ideal| (rest, ideal.into())).map_err(|error| fatal(start, error))
}

fn owned_variable(input: &str) -> Parsed<'_, String> {
    variable.map(std::borrow::Cow::into_owned).parse(input)
}

/// 0 or a prime. Singular puts 32003 in the place of any other number.
fn characteristic(input: &str) -> Parsed<'_, u32> {
    let (rest, number) = natural(input)?;
    Characteristic::new(number.into()).map_err(|error| fatal(blank(input), error))?;
    Ok((rest, number))
}

/// A matrix after its numbers of rows and columns, and then perhaps the variables' names.
pub(crate) fn four_ti2<'a>(input: &'a str, budget: &Budget) -> Parsed<'a, IdealFile> {
    let (mut rest, (rows, columns)) = (natural, natural).parse(input)?;
    check_variable_count(columns.into()).map_err(|error| fatal(blank(input), error))?;
    let mut entries = Vec::new();
    for _ in 0..u64::from(rows) * u64::from(columns) {
        if blank(rest).starts_with('-') {
            return refuse(blank(rest), "an exponent cannot be negative");
        }
        if blank(rest).is_empty() {
            let found = entries.len();
            let message = format!(
                "the header promises {rows} rows of {columns} exponents, but there are only \
                 {found} exponents"
            );
            return refuse(blank(rest), message);
        }
        let (after, entry) = natural(rest)?;
        budget.reserve(&mut entries, 1).map_err(|error| fatal(rest, error))?;
        entries.push(entry);
        rest = after;
    }
    let columns = columns as usize;
    let (after, mut names) = many0(owned_variable).parse(rest)?;
    if names.is_empty() {
        names = numbered_names("x", columns);
    } else if names.len() != columns {
        let message = format!("there are {} names for {columns} columns", names.len());
        return refuse(blank(rest), message);
    }
    // With no columns, every row is the same.
    let rows = if columns == 0 { rows.min(1) } else { rows };
    let generators = (0..rows as usize).map(|row| &entries[row * columns..][..columns]);
    let ideal = MonomialIdeal::from_exponents(names, generators, budget)
        .map_err(|error| fatal(rest, error))?;
    Ok((after, ideal.into()))
}

pub(crate) fn singular<'a>(input: &'a str, budget: &Budget) -> Parsed<'a, IdealFile> {
    let start = (keyword("`ring`"), name, token("`=`"));
    let (rest, characteristic) = delimited(start, characteristic, token("`,`")).parse(input)?;
    let (at_order, mut names) =
        terminated(list("`(`", owned_variable, "`)`"), token("`,`")).parse(rest)?;
    let (rest, order) = terminated(name, token("`;`")).parse(at_order)?;
    if !["lp", "dp", "Dp", "rp"].contains(&order) {
        return expected(blank(at_order), "one of the orders lp, dp, Dp and rp");
    }
    // Singular needs a variable, so Frobby marks a ring without any.
    let marker = (keyword("`int`"), keyword("`noVars`"), token("`=`"));
    let (rest, no_variables) = opt(delimited(marker, natural, token("`;`"))).parse(rest)?;
    match no_variables {
        None | Some(0) => {}
        Some(1) if names.len() == 1 => names.clear(),
        Some(_) => {
            return refuse(blank(input), "`noVars` must be 0, or 1 with a single dummy variable");
        }
    }
    let (rest, _) = (keyword("`ideal`"), name).parse(rest)?;
    let mut collector = Collector::new(Some(names), budget);
    let field = Coefficients::Field(characteristic.into());
    let (rest, _) = list("`=`", |input| collector.term(input, field), "`;`")(rest)?;
    let (rest, file) = finish(input, rest, collector)?;
    Ok((rest, IdealFile { characteristic: characteristic.into(), ..file }))
}

/// The ring of a CoCoA file, such as `Q[x[1..3]]`.
struct CocoaRing<'a> {
    characteristic: u32,
    stem: &'a str,
    count: u32,
}

fn cocoa_ring(input: &str) -> Parsed<'_, CocoaRing<'_>> {
    let rationals = alt((keyword("`QQ`"), keyword("`Q`"))).map(|()| 0);
    let modulo = (alt((keyword("`ZZ`"), keyword("`Z`"))), token("`/`"), token("`(`"));
    let residues = delimited(modulo, characteristic, token("`)`"));
    let (rest, characteristic) = alt((rationals, residues)).parse(input)?;
    let (rest, stem) = preceded(token("`[`"), name).parse(rest)?;
    // Frobby writes a ring without variables as `Q[x]`.
    if let Ok((rest, ())) = token("`]`")(rest) {
        return Ok((rest, CocoaRing { characteristic, stem, count: 0 }));
    }
    let from_one = (token("`[`"), token("`1`"), token("`..`"));
    let (rest, count) = delimited(from_one, natural, (token("`]`"), token("`]`"))).parse(rest)?;
    Ok((rest, CocoaRing { characteristic, stem, count }))
}

pub(crate) fn cocoa<'a>(input: &'a str, budget: &Budget) -> Parsed<'a, IdealFile> {
    let start = (keyword("`Use`"), name, token("`::=`"));
    let (rest, ring) = delimited(start, cocoa_ring, token("`;`")).parse(input)?;
    let CocoaRing { characteristic, stem, count } = ring;
    check_variable_count(count.into()).map_err(|error| fatal(blank(input), error))?;
    let string = |input| {
        delimited(token("`\"`"), take_till(|next| next == '"').map(str::to_owned), token("`\"`"))
            .parse(input)
    };
    let marker = (keyword("`Names`"), token("`:=`"));
    let strings = list("`[`", string, "`]`");
    let (after, names) = opt(delimited(marker, strings, token("`;`"))).parse(rest)?;
    if count == 0 && names.is_none() {
        return expected(blank(rest), "`Names := [];`, or numbered variables such as x[1..3]");
    }
    let names = names.unwrap_or_else(|| numbered_names(stem, count as usize));
    if names.len() != count as usize && !(names.is_empty() && count == 1) {
        return refuse(
            blank(rest),
            format!("there are {} names for {count} variables", names.len()),
        );
    }
    let (rest, _) = (name, token("`:=`"), keyword("`Ideal`")).parse(after)?;
    let mut collector = Collector::new(Some(names), budget);
    let monomial = |input| cocoa_monomial(input, &ring, &mut collector);
    let (rest, _) = (list("`(`", monomial, "`)`"), token("`;`")).parse(rest)?;
    let (rest, file) = finish(input, rest, collector)?;
    Ok((rest, IdealFile { characteristic: characteristic.into(), ..file }))
}

/// `x[1]^2x[2]`, `1` or `0`.
fn cocoa_monomial<'a>(
    input: &'a str,
    ring: &CocoaRing,
    collector: &mut Collector,
) -> Parsed<'a, ()> {
    let CocoaRing { stem, count, .. } = *ring;
    let start = blank(input);
    let index = delimited(token("`[`"), natural, token("`]`"));
    let mut factor = preceded(opt(token("`*`")), (name, index));
    let (mut rest, constant) = opt(natural).parse(input)?;
    while let Ok((after, (word, index))) = factor.parse(rest) {
        if word != stem {
            return refuse(word, format!("the ring's variables are called `{stem}`, not `{word}`"));
        }
        if index == 0 || index > count {
            let message = format!("the ring's variables are numbered from 1 to {count}");
            return refuse(blank(rest), message);
        }
        rest = collector.raise(index - 1, after)?.0;
    }
    if rest.len() == input.len() {
        return expected(start, "a monomial");
    }
    let is_one_character = start.len() == rest.len() + 1;
    match constant {
        Some(0) if is_one_character => Ok((rest, ())),
        None | Some(1) => collector.push(start).map(|_| (rest, ())),
        Some(_) => expected(start, "a monomial with no coefficient"),
    }
}

pub(crate) fn monos<'a>(input: &'a str, budget: &Budget) -> Parsed<'a, IdealFile> {
    let (rest, names) =
        delimited(keyword("`vars`"), separated_list0(token("`,`"), owned_variable), token("`;`"))
            .parse(input)?;
    let mut collector = Collector::new(Some(names), budget);
    let term = |input| collector.term(input, Coefficients::RATIONALS);
    let (rest, _) = (list("`[`", term, "`]`"), token("`;`")).parse(rest)?;
    finish(input, rest, collector)
}

pub(crate) fn new_monos<'a>(input: &'a str, budget: &Budget) -> Parsed<'a, IdealFile> {
    let start =
        (token("`(`"), token("`monomial-ideal-with-order`"), token("`(`"), token("`lex-order`"));
    let (mut rest, names) = delimited(start, many0(owned_variable), token("`)`")).parse(input)?;
    let mut collector = Collector::new(Some(names), budget);
    while token("`)`")(rest).is_err() {
        rest = collector.term(rest, Coefficients::RATIONALS)?.0;
    }
    let (rest, ()) = token("`)`")(rest)?;
    finish(input, rest, collector)
}
