//! Macaulay2 input as people type it: rings, ideals, and statements that can be passed over.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::sequence::terminated;
use rustc_hash::FxHashMap;

use super::ring::{QUOTIENT_RING, Ring, field, monoid};
use crate::formats::IdealFile;
use crate::formats::generators::{Coefficients, Collector, NEEDS_MACAULAY2, variable};
use crate::formats::syntax::{
    Parsed, blank, blank_in_line, expected, fatal, keyword, name, name_length, parse_all, refuse,
    skip_balanced, token,
};
use crate::ideal::monomial::degree;
use crate::{Budget, Error, MonomialIdeal, Result};

/// Statements that begin with these words make no ring and no ideal.
const QUERIES: [&str; 30] = [
    "assert",
    "betti",
    "codim",
    "degree",
    "describe",
    "dim",
    "exit",
    "freeResolution",
    "gens",
    "hilbertFunction",
    "hilbertNumerator",
    "hilbertPolynomial",
    "hilbertSeries",
    "loadPackage",
    "minimalBetti",
    "monomialBetti",
    "needsPackage",
    "numerator",
    "numgens",
    "pdim",
    "poincare",
    "print",
    "printWidth",
    "quit",
    "reduceHilbert",
    "regularity",
    "res",
    "restart",
    "toExternalString",
    "toString",
];

/// What the statements so far have defined.
pub(super) struct Session<'b> {
    fields: FxHashMap<String, Coefficients>,
    rings: FxHashMap<String, Ring>,
    /// The name of the ring in use.
    pub current: Option<String>,
    ideals: FxHashMap<String, IdealFile>,
    pub last: Option<IdealFile>,
    pub ideal_count: usize,
    budget: &'b Budget,
}

impl<'b> Session<'b> {
    pub fn new(budget: &'b Budget) -> Self {
        Self {
            fields: FxHashMap::default(),
            rings: FxHashMap::default(),
            current: None,
            ideals: FxHashMap::default(),
            last: None,
            ideal_count: 0,
            budget,
        }
    }

    pub fn run(&mut self, text: &str) -> Result<()> {
        parse_all(text, |mut input| {
            loop {
                input = blank(input);
                if input.is_empty() || keyword("`end`")(input).is_ok() {
                    return Ok(("", ()));
                }
                let rest = if input.starts_with(';') {
                    input
                } else {
                    blank_in_line(self.statement(input)?.0)
                };
                input = match rest.chars().next() {
                    None => rest,
                    Some(';' | '\n') => &rest[1..],
                    Some(')' | ']' | '}') => return refuse(rest, "this bracket closes nothing"),
                    Some(_) => return refuse(rest, NEEDS_MACAULAY2),
                };
            }
        })
    }

    pub fn forget_ring(&mut self, name: &str) {
        self.rings.remove(name);
    }

    /// Uses a ring that has no name and is shown as `QQ[x..z]`, which leaves out its degrees.
    /// Returns whether they are known all the same, since the ring was typed.
    pub fn use_shown_ring(&mut self, text: &str) -> bool {
        self.current = None;
        let ring =
            |input| self.field(input).and_then(|(rest, coefficients)| monoid(rest, coefficients));
        let Ok(shown) = parse_all(text, ring) else { return false };
        self.current = Some(String::new());
        let was_typed = self.rings.get("").is_some_and(|typed| {
            typed.variables == shown.variables && typed.coefficients == shown.coefficients
        });
        if !was_typed {
            self.rings.insert(String::new(), shown);
        }
        was_typed
    }

    /// The characteristic of a ring whose variables could not be read.
    pub fn characteristic_of(&self, ring: &str) -> Option<u64> {
        self.field(ring).ok().map(|(_, coefficients)| coefficients.characteristic())
    }

    pub fn knows_ring(&self, name: &str) -> bool {
        self.rings.contains_key(name)
    }

    /// The last ideal of the session.
    pub fn finish(self) -> Result<IdealFile> {
        let mut file = self.last.ok_or_else(|| {
            Error::input(
                "there is no ideal here; expected something like `I = monomialIdeal(x^2, x*y)`",
            )
        })?;
        if self.ideal_count > 1 {
            file.notes
                .push(format!("the input has {} ideals, and the last was taken", self.ideal_count));
        }
        Ok(file)
    }

    fn statement<'a>(&mut self, input: &'a str) -> Parsed<'a, ()> {
        let (input, _) = opt(alt((keyword("`time`"), keyword("`elapsedTime`")))).parse(input)?;
        let is_query = |input| {
            name(input).is_ok_and(|(_, word)| QUERIES.contains(&word)) && !is_monomial_list(input)
        };
        let (value, target) =
            opt(terminated(name, alt((token("`:=`"), token("`=`"))))).parse(input)?;
        if is_query(input) || is_query(value) || keyword("`symbol`")(value).is_ok() {
            target.and_then(|target| self.ideals.remove(target));
            return Ok((skip_balanced(input, &[';', '\n']), ()));
        } else if let Ok((rest, ((), ring))) = (keyword("`use`"), name).parse(input) {
            self.current = Some(ring.to_owned());
            return Ok((rest, ()));
        }
        let field = opt(|input| self.field(input)).parse(value)?;
        if let (rest, Some(coefficients)) = field {
            return self.field_or_ring(rest, target.unwrap_or(""), coefficients);
        }
        let (rest, file) = match name(value) {
            Ok((rest, word)) if self.ideals.contains_key(word) => (rest, self.ideals[word].clone()),
            Ok((rest, word)) if self.knows_ring(word) && token("`/`")(rest).is_ok() => {
                return refuse(blank(rest), QUOTIENT_RING);
            }
            _ => self.ideal(value, target.is_some())?,
        };
        self.ideal_count +=
            usize::from(self.last.as_ref().is_none_or(|last| last.ideal != file.ideal));
        target.map(|target| self.ideals.insert(target.to_owned(), file.clone()));
        self.last = Some(file);
        Ok((rest, ()))
    }

    fn field<'a>(&self, input: &'a str) -> Parsed<'a, Coefficients> {
        field(input, &|name| self.fields.get(name).copied())
    }

    fn field_or_ring<'a>(
        &mut self,
        input: &'a str,
        target: &str,
        coefficients: Coefficients,
    ) -> Parsed<'a, ()> {
        if !blank_in_line(input).starts_with(['[', '(']) {
            self.fields.insert(target.to_owned(), coefficients);
            return Ok((input, ()));
        }
        let (rest, ring) = monoid(input, coefficients)?;
        // A ring that loses its name lives on in its ideals.
        if let Some(nameless) =
            self.rings.insert(target.to_owned(), ring).filter(|_| !target.is_empty())
        {
            self.rings.insert(String::new(), nameless);
        }
        self.current = Some(target.to_owned());
        Ok((rest, ()))
    }

    /// `ideal` or `monomialIdeal` of monomials in any brackets, or a bare list of them.
    fn ideal<'a>(&self, input: &'a str, is_assigned: bool) -> Parsed<'a, IdealFile> {
        let start = blank(input);
        let ring = self.current.as_ref().and_then(|name| Some((name, self.rings.get(name)?)));
        let mut collector =
            Collector::new(ring.map(|(_, ring)| ring.variables.clone()), self.budget);
        if let Some((name, ring)) =
            ring.filter(|(name, _)| !name.is_empty() && start.contains(&format!("{name}_")))
        {
            (0..ring.variables.len() as u32)
                .for_each(|index| collector.add_alias(format!("{name}_{index}"), index));
        }
        let coefficients = ring.map_or(Coefficients::RATIONALS, |(_, ring)| ring.coefficients);
        let (mut rest, mut closers, mut is_called) = (start, Vec::new(), false);
        loop {
            rest = blank(rest);
            match (name(rest), rest.chars().next()) {
                (Ok((after, "ideal" | "monomialIdeal" | "matrix" | "trim")), _) => {
                    (rest, is_called) = (after, true)
                }
                (Ok((after, "map")), _) => {
                    // The target and the source of the matrix come before its entries.
                    let skip_argument = |input| {
                        token("`,`")(skip_balanced(input, &[',', ')'])).map(|(rest, ())| rest)
                    };
                    rest = skip_argument(skip_argument(token("`(`")(after)?.0)?)?;
                    closers.push("`)`");
                }
                (_, Some(open @ ('(' | '{' | '[' | '<'))) => {
                    closers.push(["`)`", "`}`", "`]`", "`>`"]["({[<".find(open).unwrap_or(0)]);
                    rest = &rest[1..];
                }
                _ => break,
            }
        }
        let known = name(rest).ok().and_then(|(after, word)| Some((after, self.ideals.get(word)?)));
        if known.is_none()
            && !is_called
            && (is_assigned && closers.is_empty() || !is_monomial_list(rest))
        {
            return if name_length(rest) > 0 || is_assigned {
                refuse(rest, NEEDS_MACAULAY2)
            } else {
                expected(rest, "a ring, an ideal or a list of monomials")
            };
        }
        rest = match known {
            Some((after, _)) => after,
            None if rest.starts_with('"') && ring.is_some() => {
                compact_terms(&rest[1..], &mut collector)?.0
            }
            None => {
                terms(rest, &mut collector, coefficients, closers.last().copied(), !is_called)?.0
            }
        };
        for closer in closers.into_iter().rev() {
            let is_operator = blank(rest).starts_with(['+', '*', '^', ':']);
            rest = if is_operator {
                refuse(blank(rest), NEEDS_MACAULAY2)
            } else {
                token(closer)(rest)
            }?
            .0;
        }
        if let Some((_, file)) = known {
            return Ok((rest, file.clone()));
        }
        let ideal = collector.finish().map_err(|error| fatal(start, error))?;
        let notes = Vec::from_iter(if ring.is_none() { compact_note(&ideal) } else { None });
        Ok((
            rest,
            IdealFile {
                characteristic: coefficients.characteristic(),
                grading: ring.and_then(|(_, ring)| ring.grading.clone()),
                notes,
                ..ideal.into()
            },
        ))
    }
}

/// Without a ring, `abc, a2d` is two variables, though it may be meant as two products.
fn compact_note(ideal: &MonomialIdeal) -> Option<String> {
    let has_product = ideal.generators().any(|generator| degree(generator) != 1);
    let is_compact = |name: &&String| {
        !name.contains('_') && name.chars().filter(|mark| mark.is_alphabetic()).count() > 1
    };
    let name = ideal.variables().iter().find(is_compact).filter(|_| !has_product)?;
    Some(format!("`{name}` was read as one variable; a product needs `*`, and a power `^`"))
}

/// The rest of `ideal "a2b, bc3"`, after the opening quote.
fn compact_terms<'a>(mut rest: &'a str, collector: &mut Collector) -> Parsed<'a, ()> {
    loop {
        let start = blank(rest);
        rest = collector.compact_power(start)?.0;
        while blank(rest).starts_with(char::is_alphabetic) {
            rest = collector.compact_power(blank(rest))?.0;
        }
        collector.push(start)?;
        rest = blank(rest);
        match rest.chars().next() {
            Some(',') => rest = &rest[1..],
            Some('"') => return Ok((&rest[1..], ())),
            _ => return refuse(rest, NEEDS_MACAULAY2),
        }
    }
}

/// Whether the text goes on as a monomial would, rather than as a call of a function.
fn is_monomial_list(input: &str) -> bool {
    match variable(input) {
        Ok((rest, word)) if QUERIES.contains(&&*word) => {
            blank_in_line(rest).starts_with([',', '*', '^'])
        }
        Ok((rest, _)) => !blank_in_line(rest)
            .starts_with(|next: char| next.is_alphanumeric() || "([{\"=".contains(next)),
        Err(_) => {
            blank(input).starts_with(|next: char| next.is_ascii_digit() || ")]}".contains(next))
        }
    }
}

/// Terms separated by commas, up to `closer`. In a bare list, line ends separate them too.
fn terms<'a>(
    mut rest: &'a str,
    collector: &mut Collector,
    coefficients: Coefficients,
    closer: Option<&'static str>,
    is_bare: bool,
) -> Parsed<'a, ()> {
    let is_closed = |rest| {
        closer.map_or(is_bare && blank(rest).is_empty(), |closer| token(closer)(rest).is_ok())
    };
    while !is_closed(rest) {
        if closer.is_some() || is_bare {
            rest = collector.plain_terms(rest)?.0;
            if is_closed(rest) {
                break;
            }
        }
        let after = collector.term(rest, coefficients)?.0;
        let next = blank(after);
        rest = match next.strip_prefix(',') {
            Some(rest) if closer.is_some() || is_bare => rest,
            _ if is_bare && blank_in_line(after).starts_with('\n') && is_monomial_list(next) => {
                next
            }
            _ if name_length(next) > 0 && closer.is_some() => {
                return expected(next, "`*` or `,` before this");
            }
            _ => return Ok((after, ())),
        };
    }
    Ok((rest, ()))
}
