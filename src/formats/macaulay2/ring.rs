//! Polynomial rings: `QQ[x_1..x_12, a..f, Degrees => {...}]`.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::sequence::{delimited, preceded, terminated};

use crate::formats::coefficients::Coefficients;
use crate::formats::generators::NEEDS_MACAULAY2;
use crate::formats::location::suggestion;
use crate::formats::syntax::{
    Parsed, blank, blank_in_line, expected, fatal, integer, keyword, list, name, natural, refuse,
    skip_balanced, token,
};
use crate::formats::variables::variable;
use crate::ideal::{MAX_VARIABLES, check_variable_count};
use crate::resolution::Characteristic;
use crate::{Error, Grading, Result};

#[derive(Clone, Debug)]
pub(super) struct Ring {
    pub variables: Vec<String>,
    pub coefficients: Coefficients,
    pub grading: Option<Grading>,
}

/// A coefficient ring. `named` knows those that have a name.
pub(super) fn field<'a>(
    input: &'a str,
    named: &dyn Fn(&str) -> Option<Coefficients>,
) -> Parsed<'a, Coefficients> {
    let bare = |input: &'a str| {
        let (rest, word) = name(input)?;
        let size =
            |input| alt((natural, delimited(token("`(`"), natural, token("`)`")))).parse(input);
        match word {
            "ZZ" => match token("`/`")(rest) {
                Err(_) => Ok((rest, Coefficients::Integers)),
                Ok((modulus, ())) => {
                    match size(modulus).or_else(|_| refuse(blank(modulus), NEEDS_MACAULAY2))? {
                        (rest, prime) if Characteristic::new(prime.into()).is_ok() && prime > 0 => {
                            Ok((rest, Coefficients::Field(prime.into())))
                        }
                        (_, other) => refuse(blank(input), format!("ZZ/{other} is not a field")),
                    }
                }
            },
            "GF" => galois_field(rest),
            "QQ" | "RR" | "CC" => {
                opt(preceded(token("`_`"), natural)).map(|_| Coefficients::RATIONALS).parse(rest)
            }
            _ => named(word)
                .map_or_else(|| expected(blank(input), "a field"), |known| Ok((rest, known))),
        }
    };
    alt((bare, delimited(token("`(`"), bare, token("`)`")))).parse(input)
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
    let prime = (2..=size.isqrt()).find(|factor| size % factor == 0).unwrap_or(size);
    if size < 2 || prime.pow(size.ilog(prime)) != size {
        return refuse(blank(input), format!("no field has {size} elements"));
    }
    Ok((rest, Coefficients::Field(prime.into())))
}

/// Options that leave the variables, their degrees and their products as they are.
const HARMLESS_OPTIONS: [&str; 9] = [
    "Constants",
    "DegreeLift",
    "DegreeMap",
    "Global",
    "Heft",
    "Join",
    "MonomialOrder",
    "MonomialSize",
    "Weights",
];
/// Options that make another kind of ring, unless they are `false` or `{}`.
pub(super) const FOREIGN_OPTIONS: [&str; 4] =
    ["Inverses", "Local", "SkewCommutative", "WeylAlgebra"];

/// Whether an option's whole value is `false` or `{}`.
pub(super) fn is_switched_off(value: &str) -> bool {
    let off = alt(((token("`{`"), token("`}`")).map(drop), keyword("`false`")));
    (off, alt((token("`,`"), token("`]`")))).parse(value).is_ok()
}

/// What follows the field: the variables and options in square brackets.
pub(super) fn monoid(input: &str, coefficients: Coefficients) -> Parsed<'_, Ring> {
    let (rest, is_wrapped) =
        opt((token("`(`"), keyword("`monoid`"))).map(|wrapper| wrapper.is_some()).parse(input)?;
    let (mut ring, mut degrees) =
        (Ring { variables: Vec::new(), coefficients, grading: None }, None);
    let mut rank = None;
    let entry = |input| {
        let Ok((value, option)) = terminated(name, token("`=>`")).parse(input) else {
            return variables(input, &mut ring.variables);
        };
        let rest = skip_balanced(value, &[',', ']']);
        match option {
            "Degrees" => {
                let (rest, given) = degree_list(value)?;
                degrees = Some((blank(value), given));
                Ok((rest, ()))
            }
            "DegreeRank" => natural(value).map(|(rest, given)| {
                rank = Some((blank(value), given as usize));
                (rest, ())
            }),
            _ if FOREIGN_OPTIONS.contains(&option) && is_switched_off(value) => Ok((rest, ())),
            "Local" => refuse(blank(input), "a ring with Local is not a graded polynomial ring"),
            _ if FOREIGN_OPTIONS.contains(&option) => refuse(
                blank(input),
                format!("a ring with {option} is not a commutative polynomial ring"),
            ),
            "Variables" | "VariableBaseName" => refuse(
                blank(input),
                "name the variables, as in x_1..x_5, or let Macaulay2 evaluate this",
            ),
            "DegreeGroup" => {
                let free = (keyword("`ZZ`"), token("`^`"));
                match preceded(free, natural).parse(value) {
                    Ok((after, given)) if blank(after).len() == rest.len() => {
                        rank = Some((blank(value), given as usize));
                        Ok((rest, ()))
                    }
                    _ => refuse(blank(input), "the DegreeGroup must be free, as ZZ^2 is"),
                }
            }
            _ if HARMLESS_OPTIONS.contains(&option) => Ok((rest, ())),
            _ => {
                let known = HARMLESS_OPTIONS.into_iter().chain(FOREIGN_OPTIONS);
                let hint = suggestion(option, known.chain(["Degrees", "DegreeRank"]));
                refuse(blank(input), format!("a ring has no option `{option}`{hint}"))
            }
        }
    };
    let (mut rest, _) = list("`[`", entry, "`]`")(rest)?;
    if is_wrapped {
        rest = token("`)`")(rest)?.0;
    }
    if let (Some((at, rank)), Some((_, degrees))) = (rank, &degrees)
        && degrees.iter().any(|degree| degree.len() != rank)
    {
        return refuse(at, format!("the degrees do not all have {rank} entries"));
    }
    if let Some((at, rank)) = rank.filter(|&(_, rank)| degrees.is_none() && rank != 1) {
        let count = ring.variables.len();
        check_variable_count((count * rank) as u64).map_err(|error| fatal(at, error))?;
        // Macaulay2 gives the variables the unit vectors in turn, and the last one to all that remain.
        let unit = |variable: usize| {
            (0..rank).map(|entry| (entry == variable.min(rank - 1)).into()).collect()
        };
        degrees = Some((at, (0..count).map(unit).collect()));
    }
    if let Some((at, degrees)) = degrees {
        let grading = Grading::new(degrees.first().map_or(1, Vec::len), degrees)
            .map_err(|error| fatal(at, error))?;
        grading.check_variable_count(ring.variables.len()).map_err(|error| fatal(at, error))?;
        ring.grading = Some(grading).filter(|grading| !grading.is_standard());
    }
    let next = blank_in_line(rest);
    match next.chars().next() {
        Some('/') => refuse(next, QUOTIENT_RING),
        Some('[') => refuse(
            next,
            "a ring over another polynomial ring is not supported; put all variables in one ring",
        ),
        _ => Ok((rest, ring)),
    }
}

pub(super) const QUOTIENT_RING: &str =
    "this is a quotient ring, whose Hilbert series differs; give the ideal in a polynomial ring";

fn variables<'a>(input: &'a str, names: &mut Vec<String>) -> Parsed<'a, ()> {
    let symbol = |input| alt((preceded(keyword("`symbol`"), variable), variable)).parse(input);
    let (rest, first) = symbol(input)?;
    if matches!(
        &*first,
        "vars"
            | "apply"
            | "toList"
            | "toSequence"
            | "for"
            | "gens"
            | "flatten"
            | "splice"
            | "getSymbol"
    ) {
        return refuse(blank(input), NEEDS_MACAULAY2);
    }
    let (rest, last) = opt(preceded(token("`..`"), symbol)).parse(rest)?;
    match last {
        Some(last) => {
            names.extend(range(&first, &last).map_err(|error| fatal(blank(input), error))?)
        }
        None => names.push(first.into_owned()),
    }
    check_variable_count(names.len() as u64)
        .map(|()| (rest, ()))
        .map_err(|error| fatal(blank(input), error))
}

/// The variables of `a..f`, `x1..x9`, `x_1..x_12` or `x_(1,1)..x_(2,3)`.
fn range(first: &str, last: &str) -> Result<Vec<String>> {
    const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    let unknown = || Error::input(format!("the range {first}..{last}: {NEEDS_MACAULAY2}"));
    if let (1, 1, Some(from), Some(to)) =
        (first.len(), last.len(), LETTERS.find(first), LETTERS.find(last))
    {
        return Ok((from..=to).map(|at| LETTERS[at..=at].to_owned()).collect());
    }
    let (from, to) = (pieces(first), pieces(last));
    if from.len() != to.len() {
        return Err(unknown());
    }
    let mut names = vec![String::new()];
    for (from, to) in from.into_iter().zip(to) {
        let choices: Vec<String> = match (from.parse::<i32>(), to.parse::<i32>()) {
            (Ok(from), Ok(to)) => {
                check_variable_count(
                    (names.len() as u64)
                        .saturating_mul((i64::from(to) - i64::from(from) + 1).max(0) as u64),
                )?;
                (from..=to).take(MAX_VARIABLES).map(|index| index.to_string()).collect()
            }
            _ if from == to => vec![from.to_owned()],
            _ => return Err(unknown()),
        };
        names = names
            .iter()
            .flat_map(|name| choices.iter().map(move |choice| format!("{name}{choice}")))
            .collect();
    }
    Ok(names)
}

/// A name cut into its numbers and the text between them.
fn pieces(name: &str) -> Vec<&str> {
    let is_numeric = |byte: &u8| byte.is_ascii_digit() || *byte == b'-';
    name.as_bytes()
        .chunk_by(|a, b| is_numeric(a) == is_numeric(b))
        .filter_map(|piece| std::str::from_utf8(piece).ok())
        .collect()
}

/// `{2, 3}`, `{{1, -1}, {1, 1}}` or `{4:1}`.
fn degree_list(input: &str) -> Parsed<'_, Vec<Vec<i64>>> {
    let number = |input| integer.map(|number| vec![number]).parse(input);
    let vector = |input| {
        preceded(opt(keyword("`VerticalList`")), |input| repeated(input, number))
            .map(|entries| entries.concat())
            .parse(input)
    };
    let degree = |input| alt((number, vector)).parse(input);
    repeated(input, degree).or_else(|_| {
        refuse(blank(input), format!("expected a list of degrees, or else {NEEDS_MACAULAY2}"))
    })
}

/// A list in braces, in which `3:x` stands for `x, x, x`.
fn repeated<'a>(
    input: &'a str,
    item: impl Fn(&'a str) -> Parsed<'a, Vec<i64>>,
) -> Parsed<'a, Vec<Vec<i64>>> {
    let (mut items, mut size) = (Vec::new(), 0);
    let entry = |input| {
        let (rest, (count, value)) =
            (opt(terminated(natural, token("`:`"))), &item).parse(input)?;
        size += u64::from(count.unwrap_or(1)) * value.len().max(1) as u64;
        check_variable_count(size).map_err(|error| fatal(input, error))?;
        items.extend(std::iter::repeat_n(value, count.unwrap_or(1) as usize));
        Ok((rest, ()))
    };
    let (rest, _) = list("`{`", entry, "`}`")(input)?;
    Ok((rest, items))
}
