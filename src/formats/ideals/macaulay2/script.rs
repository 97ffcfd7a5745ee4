//! Macaulay2 input as people type it: rings, ideals, and statements that can be passed over.
//!
//! A [`Session`] reads a statement at a time, and keeps what each name stands for. A name that is
//! assigned to stops being a variable until its ring is used again, as in Macaulay2. A ring without
//! a name is kept under the empty one. The result is the last ideal.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::sequence::{preceded, terminated};
use rustc_hash::{FxHashMap, FxHashSet};

use super::ring::{QUOTIENT_RING, Ring, monoid};
use super::row::row;
use super::statements::{NAME_OR_COMMAND, QUERIES, is_monomial_list, lone_word, skip_query};
use super::terms::{Surroundings, compact_terms, terms};
use crate::formats::ideals::code::code;
use crate::formats::ideals::coefficients::{Coefficients, Fields};
use crate::formats::ideals::constructor::Constructor;
use crate::formats::ideals::dialect::Dialect;
use crate::formats::ideals::generators::{Collector, NEEDS_MACAULAY2};
use crate::formats::ideals::ideal_file::IdealFile;
use crate::formats::ideals::spelling::doubt;
use crate::formats::ideals::variables::stem;
use crate::formats::text::syntax::{
    Parsed, blank, blank_in_line, expected, fatal, keyword, name, name_length, parse_all,
    parse_copy, refuse, skip_balanced, token,
};
use crate::{Budget, Error, Result};

/// Macaulay2's own words, beside the queries, that could pass for a list of one variable.
const OWN_WORDS: [&str; 9] =
    ["time", "elapsedTime", "trim", "matrix", "use", "ZZ", "QQ", "RR", "CC"];
/// The steps of the budget for copying one name.
const STEPS_PER_NAME: usize = 50;

/// What the statements so far have defined.
pub(super) struct Session<'b> {
    fields: Fields,
    rings: FxHashMap<String, Ring>,
    /// The name of the ring in use.
    pub current: Option<String>,
    ideals: FxHashMap<String, IdealFile>,
    /// Names that were assigned to after any ring made them its variables.
    assigned: FxHashSet<String>,
    /// Whether the nameless ring is known only from a transcript's output.
    is_nameless_shown: bool,
    has_text_after_end: bool,
    pub last: Option<IdealFile>,
    pub ideal_count: usize,
    budget: &'b Budget,
}

impl<'b> Session<'b> {
    pub fn new(budget: &'b Budget) -> Self {
        Self {
            fields: Fields::new(Dialect::Macaulay2),
            rings: FxHashMap::default(),
            current: None,
            ideals: FxHashMap::default(),
            assigned: ["oo", "ooo", "oooo"].into_iter().map(str::to_owned).collect(),
            is_nameless_shown: false,
            has_text_after_end: false,
            last: None,
            ideal_count: 0,
            budget,
        }
    }

    pub fn run(&mut self, text: &str) -> Result<()> {
        parse_copy(text, &code(text, Dialect::Macaulay2)?, |mut input| {
            loop {
                input = blank(input);
                if input.is_empty() {
                    return Ok(("", ()));
                }
                if let Ok((rest, "end" | "exit" | "quit")) = name(input)
                    && !blank_in_line(rest).starts_with([',', '*', '^', '_'])
                {
                    let later = skip_balanced(rest, &[';', '\n']).trim_start_matches(';');
                    self.has_text_after_end |= !blank(later).is_empty();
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

    /// Reads an ideal that Macaulay2 printed, in which a name is a variable whatever its value.
    pub fn run_printed(&mut self, text: &str) -> Result<()> {
        let assigned = std::mem::take(&mut self.assigned);
        let outcome = self.run(text);
        self.assigned = assigned;
        outcome
    }

    /// Drops what a name stood for, since it is assigned to.
    pub fn forget(&mut self, name: &str) {
        self.fields.named.remove(name);
        self.ideals.remove(name);
        let ring = self.rings.remove(name);
        if name.is_empty() {
            return;
        }
        self.assigned.insert(name.to_owned());
        // A ring that loses its name lives on in its variables and its ideals.
        if let Some(ring) = ring {
            self.rings.insert(String::new(), ring);
            self.is_nameless_shown = false;
            if self.current.as_deref() == Some(name) {
                self.current = Some(String::new());
            }
        }
    }

    /// Makes a ring's variables stand for themselves again.
    fn use_ring(&mut self, name: &str) {
        for variable in &self.rings[name].variables {
            self.assigned.remove(stem(variable));
            self.ideals.remove(stem(variable));
        }
        self.current = Some(name.to_owned());
    }

    /// Whether a name stands for a ring with degrees, or an ideal of one.
    pub fn is_graded(&self, name: &str) -> bool {
        self.rings.get(name).is_some_and(|ring| ring.grading.is_some())
            || self.ideals.get(name).is_some_and(|file| file.grading.is_some())
    }

    pub fn knows_ideal(&self, name: &str) -> bool {
        self.ideals.contains_key(name)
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
            self.is_nameless_shown = true;
        }
        !self.is_nameless_shown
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
        if self.has_text_after_end {
            file.notes.push("the text after `end`, `exit` or `quit` was not read".to_owned());
        }
        Ok(file)
    }

    fn statement<'a>(&mut self, input: &'a str) -> Parsed<'a, ()> {
        if lone_word(input) == Some("restart") {
            *self = Self {
                last: self.last.take(),
                ideal_count: self.ideal_count,
                ..Self::new(self.budget)
            };
        }
        let is_own_word = |word: &str| {
            (word != "restart" && QUERIES.contains(&word)) || OWN_WORDS.contains(&word)
        };
        if self.current.is_none() && lone_word(input).is_some_and(is_own_word) {
            return refuse(input, NAME_OR_COMMAND);
        }
        let (input, _) = opt(alt((keyword("`time`"), keyword("`elapsedTime`")))).parse(input)?;
        let is_query = |input| {
            name(input).is_ok_and(|(_, word)| QUERIES.contains(&word)) && !is_monomial_list(input)
        };
        let (value, target) =
            opt(terminated(name, alt((token("`:=`"), token("`=`"))))).parse(input)?;
        let is_symbol = keyword("`symbol`")(value).is_ok();
        if is_query(input) || is_query(value) || is_symbol {
            if let Some(target) = target {
                self.forget(target);
                if is_symbol && self.current.is_none() {
                    self.assigned.remove(target);
                }
            }
            return skip_query(value);
        }
        if let Ok((rest, ring)) = preceded(keyword("`use`"), name).parse(input) {
            if !self.knows_ring(ring) {
                return refuse(
                    ring,
                    format!("`{ring}` is no ring defined here, so {NEEDS_MACAULAY2}"),
                );
            }
            self.use_ring(ring);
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
            _ => self.ideal(value, target)?,
        };
        if self.last.as_ref().is_none_or(|last| last.ideal != file.ideal) {
            self.ideal_count += 1;
        }
        if let Some(target) = target {
            self.forget(target);
            self.ideals.insert(target.to_owned(), file.clone());
        }
        self.last = Some(file);
        Ok((rest, ()))
    }

    fn field<'a>(&self, input: &'a str) -> Parsed<'a, Coefficients> {
        self.fields.read(input)
    }

    fn field_or_ring<'a>(
        &mut self,
        input: &'a str,
        target: &str,
        coefficients: Coefficients,
    ) -> Parsed<'a, ()> {
        if !blank_in_line(input).starts_with(['[', '(']) {
            if !target.is_empty() {
                self.forget(target);
            }
            self.fields.named.insert(target.to_owned(), coefficients);
            return Ok((input, ()));
        }
        let (rest, ring) = monoid(input, coefficients)?;
        self.forget(target);
        self.rings.insert(target.to_owned(), ring);
        if target.is_empty() {
            self.is_nameless_shown = false;
        }
        self.use_ring(target);
        Ok((rest, ()))
    }

    fn ring_in_use(&self) -> Option<&Ring> {
        self.rings.get(self.current.as_ref()?)
    }

    /// A collector for the generators in `text`, which knows what each name stands for by now.
    fn collector(&self, text: &str) -> Result<Collector<'b>> {
        let ring = self.ring_in_use();
        let mut collector = Collector::new(ring.map(|ring| ring.variables.clone()), self.budget);
        let mut taken = self.assigned.clone();
        let mut other_rings: FxHashSet<String> = self.rings.keys().cloned().collect();
        if let Some(ring) = ring
            && let Some(name) = &self.current
        {
            taken.remove(name);
            other_rings.remove(name);
            // `R_0` is the first variable of the ring in use.
            if !name.is_empty() && text.contains(&format!("{name}_")) {
                for index in 0..ring.variables.len() as u32 {
                    collector.add_alias(format!("{name}_{index}"), index);
                }
            }
        }
        self.budget.spend(STEPS_PER_NAME * taken.len())?;
        collector.exclude(taken, other_rings);
        Ok(collector)
    }

    /// `ideal` or `monomialIdeal` of monomials in any brackets, or a bare list of them.
    /// `target` is the name that it is assigned to.
    fn ideal<'a>(&self, input: &'a str, target: Option<&str>) -> Parsed<'a, IdealFile> {
        let start = blank(input);
        let mut collector = self.collector(start).map_err(|error| fatal(start, error))?;
        if let Some(entries) = start.strip_prefix('|') {
            return row(entries, self.ring_in_use(), collector);
        }
        let (inside, constructor) = Constructor::open(start)?;
        if let Ok((rest, word)) = name(inside)
            && let Some(known) = self.ideals.get(word)
        {
            let (rest, ()) = constructor.close(rest)?;
            return Ok((rest, known.clone()));
        }
        let closer = constructor.closers.last().copied();
        let is_bare = !constructor.is_called;
        // `f = x*y` makes a polynomial, not an ideal.
        let is_polynomial = target.is_some() && closer.is_none();
        if is_bare && (is_polynomial || !is_monomial_list(inside)) {
            if name_length(inside) > 0 || target.is_some() {
                return refuse(inside, NEEDS_MACAULAY2);
            }
            return expected(inside, "a ring, an ideal or a list of monomials");
        }
        let ring = self.ring_in_use();
        let coefficients = ring.map_or(Coefficients::RATIONALS, |ring| ring.coefficients);
        let (rest, ()) = match inside.strip_prefix('"') {
            Some(string) if ring.is_some() => compact_terms(string, &mut collector)?,
            _ => terms(inside, &mut collector, coefficients, Surroundings { closer, is_bare })?,
        };
        let (rest, ()) = constructor.close(rest)?;
        let split_word = collector.split_word.take();
        let ideal = collector.finish().map_err(|error| fatal(start, error))?;
        let mut file = IdealFile::from(ideal);
        file.characteristic = coefficients.characteristic();
        if let Some(ring) = ring {
            ring.describe(&mut file);
        } else {
            file.notes.extend(split_word.map(|word| format!("`{word}` was read as a product")));
            file.notes.extend(doubt(&file.ideal));
        }
        Ok((rest, file))
    }
}
