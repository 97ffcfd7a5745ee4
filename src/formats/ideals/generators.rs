//! Products of powers of variables, as every ideal format but 4ti2 writes them.
//!
//! A [`Collector`] reads each term into powers, and turns names into indices as it meets them.
//! There are two parsers. [`Collector::term`] takes every spelling and makes all the errors.
//! [`Collector::plain_terms`] takes only the form that fills large files, and only with names that
//! the first has already accepted, so the two cannot disagree on what a name means.

use nom::Parser;
use nom::sequence::delimited;
use rustc_hash::{FxHashMap, FxHashSet};

use super::coefficients::{Coefficients, is_nonzero};
pub(crate) use super::dialect::NEEDS_MACAULAY2;
use super::spelling::{first_factor, has_subscript, superscript, with_plain_subscript};
use super::variables::{natural_order, stem, variable};
use crate::base::indices::positions;
use crate::formats::text::location::suggestion;
use crate::formats::text::syntax::{
    Parsed, blank, blank_in_line, expected, fatal, is_raised, name, name_length, natural, refuse,
    token,
};
use crate::ideal::{LeastSoFar, Monomials, Power, check_variable_count, normalize};
use crate::{Budget, Error, MonomialIdeal, Result};

/// The bytes of the longest name that fits a `u64`.
const MAX_SHORT_NAME: usize = 8;
/// The digits of the longest exponent in a plain term. So many cannot overflow.
const MAX_SHORT_EXPONENT: usize = 9;
/// The bytes that hold any power of a plain term: a name, `^`, an exponent and the next mark.
const WINDOW: usize = MAX_SHORT_NAME + MAX_SHORT_EXPONENT + 2;

/// The bytes of a short name.
static IS_IN_NAME: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0u8;
    while byte.is_ascii() {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

/// A name's bytes as a little-endian number, if it is a short name.
fn short_name(name: &str) -> Option<u64> {
    if name.len() > MAX_SHORT_NAME || !name.bytes().all(|byte| IS_IN_NAME[byte as usize]) {
        return None;
    }
    let mut bytes = [0; MAX_SHORT_NAME];
    bytes[..name.len()].copy_from_slice(name.as_bytes());
    Some(u64::from_le_bytes(bytes))
}

/// Collects the generators of an ideal while they are read.
pub(crate) struct Collector<'b> {
    names: Vec<String>,
    indices: FxHashMap<String, u32>,
    /// The short names that have been met, by [`short_name`].
    short_names: FxHashMap<u64, u32>,
    /// Without a declared ring, each new name is a new variable.
    is_declared: bool,
    /// Names that a script has given another meaning, and that are no variables here.
    taken: FxHashSet<String>,
    /// Rings other than the one in use, to which a number such as `1_S` may belong.
    other_rings: FxHashSet<String>,
    /// The first word that was read as a product without `*`.
    pub split_word: Option<String>,
    monomials: Monomials,
    least: LeastSoFar,
    powers: Vec<Power>,
    budget: &'b Budget,
}

impl<'b> Collector<'b> {
    pub fn new(declared: Option<Vec<String>>, budget: &'b Budget) -> Self {
        let is_declared = declared.is_some();
        let names = declared.unwrap_or_default();
        let mut indices: FxHashMap<String, u32> = names.iter().cloned().zip(0..).collect();
        for (name, index) in names.iter().zip(0..) {
            if let Some(plain) = with_plain_subscript(name) {
                indices.entry(plain).or_insert(index);
            }
        }
        Self {
            names,
            indices,
            short_names: FxHashMap::default(),
            is_declared,
            taken: FxHashSet::default(),
            other_rings: FxHashSet::default(),
            split_word: None,
            monomials: Monomials::default(),
            least: LeastSoFar::default(),
            powers: Vec::new(),
            budget,
        }
    }

    /// Lets `alias` stand for a variable, unless that is a variable's own name.
    pub fn add_alias(&mut self, alias: String, index: u32) {
        self.indices.entry(alias).or_insert(index);
    }

    /// Refuses the names that a script has assigned to, and numbers in its other rings.
    pub fn exclude(&mut self, taken: FxHashSet<String>, other_rings: FxHashSet<String>) {
        self.taken = taken;
        self.other_rings = other_rings;
    }

    pub fn is_declared(&self) -> bool {
        self.is_declared
    }

    pub fn knows(&self, name: &str) -> bool {
        self.indices.contains_key(name)
    }

    /// Adds a power to the product that is being read.
    pub fn multiply(&mut self, name: &str, exponent: u32) -> Result<()> {
        let index = self.index(name)?;
        self.powers.push(Power::new(index, exponent));
        Ok(())
    }

    /// Drops the product that is being read.
    pub fn discard(&mut self) {
        self.powers.clear();
    }

    pub fn index(&mut self, name: &str) -> Result<u32> {
        if self.taken.contains(stem(name)) || self.taken.contains(name) {
            return Err(Error::input(format!(
                "`{name}` has another value by now, so {NEEDS_MACAULAY2}"
            )));
        }
        let plain = if name.is_ascii() { None } else { with_plain_subscript(name) };
        if let Some(&index) = self.indices.get(name).or_else(|| self.indices.get(plain.as_ref()?)) {
            return Ok(index);
        }
        if self.is_declared {
            let hint = suggestion(name, self.names.iter().map(String::as_str));
            return Err(Error::input(format!("`{name}` is not a variable of the ring{hint}")));
        }
        check_variable_count(self.names.len() as u64 + 1)?;
        let index = self.names.len() as u32;
        self.indices.insert(plain.unwrap_or_else(|| name.to_owned()), index);
        self.names.push(name.to_owned());
        Ok(index)
    }

    /// Reads one term and adds its monomial, unless the coefficient is 0.
    pub fn term<'a>(&mut self, input: &'a str, coefficients: Coefficients) -> Parsed<'a, ()> {
        let start = blank(input);
        let mut rest = start.strip_prefix('-').unwrap_or(start);
        let mut is_zero = false;
        self.powers.clear();
        loop {
            rest = blank(rest);
            let is_number = rest.starts_with(|next: char| next.is_ascii_digit());
            rest = if is_number {
                let (rest, is_unit) = is_nonzero(rest, coefficients)?;
                if !is_unit {
                    is_zero = true;
                }
                self.ring_of_number(rest)?.0
            } else {
                self.adjacent_powers(rest)?.0
            };
            let next = blank_in_line(rest);
            match next.as_bytes().first() {
                Some(b'*') => rest = &next[1..],
                Some(b'+' | b'-') => {
                    return refuse(next, "a generator must be a monomial, but this one is a sum");
                }
                Some(b'(' | b'^' | b'/' | b'.') => return refuse(next, NEEDS_MACAULAY2),
                _ if is_number && name_length(rest) > 0 => {}
                _ => break,
            }
        }
        if !is_zero {
            self.push(start)?;
        }
        Ok((rest, ()))
    }

    /// Reads plain terms, each with its comma, for as long as they come.
    pub fn plain_terms<'a>(&mut self, mut input: &'a str) -> Parsed<'a, ()> {
        loop {
            input = input.trim_ascii_start();
            let Some(length) = self.plain_term(input.as_bytes()) else { return Ok((input, ())) };
            self.push(input)?;
            input = &input[length + 1..];
        }
    }

    /// The length of a term of the form that fills large files: short names that have been met,
    /// short exponents, no blanks, and a comma after it. This is five times as fast as the
    /// general parser, which takes every other term and makes all the errors.
    fn plain_term(&mut self, bytes: &[u8]) -> Option<usize> {
        self.powers.clear();
        let mut at = 0;
        loop {
            let window: &[u8; WINDOW] = bytes.get(at..)?.first_chunk()?;
            let name = &window[..MAX_SHORT_NAME + 1];
            let mut length = name.iter().position(|&byte| !IS_IN_NAME[byte as usize])?;
            // This is `short_name`, by one load and a mask in place of a copy.
            let mask = ((1u128 << (8 * length)) - 1) as u64;
            let key = u64::from_le_bytes(*window.first_chunk()?) & mask;
            let variable = *self.short_names.get(&key)?;
            let mut exponent = 1;
            if window[length] == b'^' {
                let digits = &window[length + 1..][..MAX_SHORT_EXPONENT + 1];
                let count = digits.iter().position(|byte| !byte.is_ascii_digit())?;
                if count == 0 {
                    return None;
                }
                exponent = 0;
                for digit in &digits[..count] {
                    exponent = 10 * exponent + u32::from(digit - b'0');
                }
                length += 1 + count;
            }
            self.powers.push(Power::new(variable, exponent));
            match window[length] {
                b'*' => at += length + 1,
                b',' => return Some(at + length),
                _ => return None,
            }
        }
    }

    /// The `_R` of `1_R`, if there is one.
    fn ring_of_number<'a>(&self, input: &'a str) -> Parsed<'a, ()> {
        let Some(subscript) = blank_in_line(input).strip_prefix('_') else {
            return Ok((input, ()));
        };
        let (rest, ring) = name(subscript)?;
        if self.other_rings.contains(ring) {
            return refuse(
                ring,
                format!("`{ring}` is not the ring in use; put `use {ring}` first"),
            );
        }
        Ok((rest, ()))
    }

    /// Powers with no sign between them, where a subscript or a superscript ends each.
    fn adjacent_powers<'a>(&mut self, mut input: &'a str) -> Parsed<'a, ()> {
        loop {
            let (rest, ()) = self.power(input)?;
            if name_length(rest) == 0 {
                return Ok((rest, ()));
            }
            let power = &input[..input.len() - rest.len()];
            if !has_subscript(power) && !power.ends_with(is_raised) {
                return Ok((rest, ()));
            }
            input = rest;
        }
    }

    fn power<'a>(&mut self, input: &'a str) -> Parsed<'a, ()> {
        if input.starts_with('(') {
            return refuse(input, NEEDS_MACAULAY2);
        }
        let (mut rest, mut name) = variable(input)?;
        if let Some(factor) = first_factor(input)
            && !self.indices.contains_key(&*name)
        {
            self.split_word.get_or_insert_with(|| name.to_string());
            rest = &input[factor.len()..];
            name = factor.into();
        }
        let has_argument =
            rest.starts_with('(') || (self.is_declared && name_length(blank_in_line(rest)) > 0);
        let is_call = has_argument && name.is_ascii() && !self.indices.contains_key(&*name);
        if is_call {
            return refuse(input, NEEDS_MACAULAY2);
        }
        let index = self.index(&name).map_err(|error| fatal(input, error))?;
        if let Some(key) = short_name(&name) {
            self.short_names.insert(key, index);
        }
        self.raise(index, rest)
    }

    /// Reads one letter and the digits of its exponent, as in `a2`.
    pub fn compact_power<'a>(&mut self, input: &'a str) -> Parsed<'a, ()> {
        let Some(rest) = input.strip_prefix(char::is_alphabetic) else {
            return refuse(input, NEEDS_MACAULAY2);
        };
        let letter = &input[..input.len() - rest.len()];
        let index = self.index(letter).map_err(|error| fatal(input, error))?;
        let (rest, exponent) = if rest.starts_with(|next: char| next.is_ascii_digit()) {
            natural(rest)?
        } else {
            (rest, 1)
        };
        self.powers.push(Power::new(index, exponent));
        Ok((rest, ()))
    }

    /// Reads the exponent, if any, of the variable at `index`.
    pub fn raise<'a>(&mut self, index: u32, input: &'a str) -> Parsed<'a, ()> {
        let (rest, exponent) = match blank_in_line(input).strip_prefix('^') {
            Some(rest) => exponent(rest)?,
            None if input.starts_with(is_raised) => superscript(input)?,
            None => (input, 1),
        };
        self.powers.push(Power::new(index, exponent));
        Ok((rest, ()))
    }

    /// Adds the product of the powers read since the last one, which began at `start`.
    pub fn push<'a>(&mut self, start: &'a str) -> Parsed<'a, ()> {
        let pushed = self.store_product();
        self.powers.clear();
        pushed.map(|()| (start, ())).map_err(|error| fatal(start, error))
    }

    /// Adds the product of the variables at `indices`, each taken once.
    pub fn push_set(&mut self, indices: &mut Vec<u32>) -> Result<()> {
        indices.sort_unstable();
        indices.dedup();
        self.powers.clear();
        self.powers.extend(indices.iter().map(|&index| Power::new(index, 1)));
        self.store_product()
    }

    fn store_product(&mut self) -> Result<()> {
        normalize(&mut self.powers, self.names.len())?;
        if self.least.admits(&self.powers) {
            self.monomials.push(&self.powers, self.budget)
        } else {
            self.budget.spend(2 * self.powers.len())
        }
    }

    /// The ideal. Variables that were not declared are put in their natural order.
    pub fn finish(mut self) -> Result<MonomialIdeal> {
        if !self.is_declared {
            let mut order: Vec<u32> = (0..self.names.len() as u32).collect();
            order.sort_by(|&a, &b| natural_order(&self.names[a as usize], &self.names[b as usize]));
            let places = positions(&order);
            self.monomials = self.monomials.map(self.budget, |power| {
                Power::new(places[power.variable as usize], power.exponent)
            })?;
            self.names = order
                .iter()
                .map(|&variable| std::mem::take(&mut self.names[variable as usize]))
                .collect();
        }
        MonomialIdeal::from_monomials(self.names, self.monomials, self.budget)
    }
}

fn exponent(input: &str) -> Parsed<'_, u32> {
    let input = blank(input);
    let inner = blank(input.strip_prefix('(').unwrap_or(input));
    match inner.as_bytes().first() {
        Some(b'0'..=b'9') if inner.len() == input.len() => natural(input),
        Some(b'0'..=b'9') => delimited(token("`(`"), natural, |rest| {
            token("`)`")(rest).or_else(|_| refuse(rest, NEEDS_MACAULAY2))
        })
        .parse(input),
        Some(b'-') => refuse(inner, "an exponent cannot be negative"),
        _ if name_length(inner) > 0 => refuse(inner, NEEDS_MACAULAY2),
        _ => expected(inner, "an exponent"),
    }
}
