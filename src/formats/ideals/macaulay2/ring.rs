//! Polynomial rings: `QQ[x_1..x_12, a..f, Degrees => {...}]`.
//!
//! The square brackets hold variables and options in any order. Each option is used, is known to
//! change nothing here, gets a note, or is refused.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::sequence::{preceded, terminated};

use crate::Grading;
use crate::formats::ideals::coefficients::Coefficients;
use crate::formats::ideals::dialect::NEEDS_MACAULAY2;
use crate::formats::ideals::ranges::push_range;
use crate::formats::ideals::scope::Ring;
use crate::formats::ideals::variables::variable;
use crate::formats::text::location::suggestion;
use crate::formats::text::syntax::{
    Parsed, blank, blank_in_line, fatal, integer, keyword, list, name, natural, parse_all, refuse,
    skip_balanced, token,
};
use crate::ideal::check_variable_count;
use crate::resolution::heft_weights;

/// Options that leave the variables, their degrees and their products as they are.
const HARMLESS_OPTIONS: [&str; 8] = [
    "Constants",
    "DegreeLift",
    "DegreeMap",
    "Global",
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

/// Words with which an entry computes its variables.
const FUNCTIONS: [&str; 9] =
    ["apply", "flatten", "for", "gens", "getSymbol", "splice", "toList", "toSequence", "vars"];

/// The value of an option, and where it stands.
struct Stated<'a, T> {
    value: T,
    at: &'a str,
}

/// What the entries between the square brackets have said so far.
#[derive(Default)]
struct Entries<'a> {
    variables: Vec<String>,
    degrees: Option<Stated<'a, Vec<Vec<i64>>>>,
    rank: Option<Stated<'a, usize>>,
    /// The text of the value of `Heft`.
    heft: Option<&'a str>,
}

impl<'a> Entries<'a> {
    /// Reads one variable, range or option.
    fn read(&mut self, input: &'a str) -> Parsed<'a, ()> {
        let Ok((value, option)) = terminated(name, token("`=>`")).parse(input) else {
            return variables(input, &mut self.variables);
        };
        let start = blank(input);
        let at = blank(value);
        let end = skip_balanced(value, &[',', ']']);
        match option {
            "Degrees" => {
                let (rest, degrees) = degree_list(value)?;
                self.degrees = Some(Stated { value: degrees, at });
                Ok((rest, ()))
            }
            "DegreeRank" => {
                let (rest, rank) = natural(value)?;
                self.rank = Some(Stated { value: rank as usize, at });
                Ok((rest, ()))
            }
            "DegreeGroup" => {
                match preceded((keyword("`ZZ`"), token("`^`")), natural).parse(value) {
                    Ok((rest, rank)) if blank(rest).len() == end.len() => {
                        self.rank = Some(Stated { value: rank as usize, at });
                        Ok((end, ()))
                    }
                    _ => refuse(start, "the DegreeGroup must be free, as ZZ^2 is"),
                }
            }
            "Heft" => {
                self.heft = Some(&value[..value.len() - end.len()]);
                Ok((end, ()))
            }
            _ if HARMLESS_OPTIONS.contains(&option) => Ok((end, ())),
            _ if FOREIGN_OPTIONS.contains(&option) && is_switched_off(value) => Ok((end, ())),
            _ => refuse(start, objection(option)),
        }
    }

    /// The grading, unless it is the standard one. Passes `rest` through.
    fn grading(&self, rest: &'a str) -> Parsed<'a, Option<Grading>> {
        let count = self.variables.len();
        let degrees = match (&self.degrees, &self.rank) {
            (Some(degrees), Some(Stated { value: rank, at }))
                if degrees.value.iter().any(|degree| degree.len() != *rank) =>
            {
                return refuse(at, format!("the degrees do not all have {rank} entries"));
            }
            (Some(degrees), _) => Stated { value: degrees.value.clone(), at: degrees.at },
            (None, Some(Stated { value: rank, at })) if *rank != 1 => {
                check_variable_count((count * rank) as u64).map_err(|error| fatal(at, error))?;
                Stated { value: default_degrees(count, *rank), at }
            }
            (None, _) => return Ok((rest, None)),
        };
        let blame = |error| fatal(degrees.at, error);
        let rank = degrees.value.first().map_or(1, Vec::len);
        let grading = Grading::new(rank, degrees.value).map_err(blame)?;
        grading.check_variable_count(count).map_err(blame)?;
        Ok((rest, (!grading.is_standard()).then_some(grading)))
    }
}

/// Why a ring cannot have an option.
fn objection(option: &str) -> String {
    match option {
        "Local" => "a ring with Local is not a graded polynomial ring".to_owned(),
        "Variables" | "VariableBaseName" => {
            "name the variables, as in x_1..x_5, or let Macaulay2 evaluate this".to_owned()
        }
        _ if FOREIGN_OPTIONS.contains(&option) => {
            format!("a ring with {option} is not a commutative polynomial ring")
        }
        _ => {
            let known = HARMLESS_OPTIONS.into_iter().chain(FOREIGN_OPTIONS);
            let hint = suggestion(option, known.chain(["Degrees", "DegreeRank", "Heft"]));
            format!("a ring has no option `{option}`{hint}")
        }
    }
}

/// Macaulay2 gives the variables the unit vectors in turn, and the last one to all that remain.
fn default_degrees(count: usize, rank: usize) -> Vec<Vec<i64>> {
    let mut degrees = vec![vec![0; rank]; count];
    if rank > 0 {
        for (variable, degree) in degrees.iter_mut().enumerate() {
            degree[variable.min(rank - 1)] = 1;
        }
    }
    degrees
}

/// Whether a value of `Heft` is known to give the variables the weights that they have without it.
/// Macaulay2 writes the default out whenever it describes a ring.
fn is_default_heft(value: &str, grading: Option<&Grading>, variable_count: usize) -> bool {
    if parse_all(value, keyword("`null`")).is_ok() {
        return true;
    }
    let Ok(heft) = parse_all(value, vector) else { return false };
    let standard = Grading::standard(variable_count);
    let grading = grading.unwrap_or(&standard);
    let Some(default_weights) = heft_weights(grading) else { return false };
    let mut pairs = grading.degrees().iter().zip(default_weights);
    heft.len() == grading.rank() && pairs.all(|(degree, weight)| dot(degree, &heft) == Some(weight))
}

/// `None` if it overflows.
fn dot(left: &[i64], right: &[i64]) -> Option<i64> {
    let mut sum: i64 = 0;
    for (a, b) in left.iter().zip(right) {
        sum = sum.checked_add(a.checked_mul(*b)?)?;
    }
    Some(sum)
}

const UNUSED_HEFT: &str = "the ring's `Heft` is not used, so the degree, the \
    regularity and the rows of a Betti table may differ from Macaulay2's in this ring";

/// What follows the field: the variables and options in square brackets.
pub(super) fn monoid(input: &str, coefficients: Coefficients) -> Parsed<'_, Ring> {
    let (rest, wrapper) = opt((token("`(`"), keyword("`monoid`"))).parse(input)?;
    let mut entries = Entries::default();
    let (mut rest, _) = list("`[`", |entry| entries.read(entry), "`]`")(rest)?;
    if wrapper.is_some() {
        rest = token("`)`")(rest)?.0;
    }
    let (rest, grading) = entries.grading(rest)?;
    let count = entries.variables.len();
    let has_own_heft =
        entries.heft.is_some_and(|heft| !is_default_heft(heft, grading.as_ref(), count));
    let note = has_own_heft.then_some(UNUSED_HEFT);
    let ring = Ring { grading, note, ..Ring::new(entries.variables, coefficients) };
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
    if FUNCTIONS.contains(&&*first) {
        return refuse(blank(input), NEEDS_MACAULAY2);
    }
    let (rest, last) = opt(preceded(token("`..`"), symbol)).parse(rest)?;
    push_range(&first, last.as_ref().unwrap_or(&first), names)
        .map_err(|error| fatal(blank(input), error))?;
    Ok((rest, ()))
}

/// A number, as a vector of one entry.
fn number(input: &str) -> Parsed<'_, Vec<i64>> {
    integer.map(|number| vec![number]).parse(input)
}

/// `{1, -1}` or `{2:1}`.
fn vector(input: &str) -> Parsed<'_, Vec<i64>> {
    let (rest, _) = opt(keyword("`VerticalList`")).parse(input)?;
    let (rest, entries) = repeated(rest, number)?;
    Ok((rest, entries.concat()))
}

/// `{2, 3}`, `{{1, -1}, {1, 1}}` or `{4:1}`.
fn degree_list(input: &str) -> Parsed<'_, Vec<Vec<i64>>> {
    let degree = |input| alt((number, vector)).parse(input);
    repeated(input, degree).or_else(|_| {
        refuse(blank(input), format!("expected a list of degrees, or else {NEEDS_MACAULAY2}"))
    })
}

/// A list in braces or of `toList`, in which `3:x` stands for `x, x, x`, and `1..3` and `1..<4`
/// for `1, 2, 3`.
fn repeated<'a>(
    input: &'a str,
    item: impl Fn(&'a str) -> Parsed<'a, Vec<i64>>,
) -> Parsed<'a, Vec<Vec<i64>>> {
    let mut items = Vec::new();
    let mut size = 0u64;
    let mut grow = |at, count: u64| {
        size = size.saturating_add(count);
        check_variable_count(size).map_err(|error| fatal(at, error))
    };
    let entry = |input| {
        let dots = alt((token("`..<`").map(|()| 1), token("`..`").map(|()| 0)));
        if let Ok((rest, (first, excluded, end))) = (integer, dots, integer).parse(input) {
            let last = end - excluded;
            grow(input, last.saturating_sub(first).saturating_add(1).max(0) as u64)?;
            items.extend((first..=last).map(|number| vec![number]));
            return Ok((rest, ()));
        }
        let (rest, count) = opt(terminated(natural, token("`:`"))).parse(input)?;
        let (rest, value) = item(rest)?;
        let count = count.unwrap_or(1);
        grow(input, u64::from(count) * value.len().max(1) as u64)?;
        items.extend(std::iter::repeat_n(value, count as usize));
        Ok((rest, ()))
    };
    let (rest, _) = match keyword("`toList`")(input) {
        Ok((rest, ())) => list("`(`", entry, "`)`")(rest)?,
        Err(_) => list("`{`", entry, "`}`")(input)?,
    };
    Ok((rest, items))
}
