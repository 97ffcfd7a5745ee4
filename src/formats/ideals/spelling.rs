//! Monomials as papers print them, such as `x_1x_2` and `x₁²x₂`, and names that may hide one.

use rustc_hash::FxHashSet;

use crate::MonomialIdeal;
use crate::formats::text::syntax::{Parsed, above_limit, is_raised, refuse};

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

fn is_subscript(mark: char) -> bool {
    ('₀'..='₉').contains(&mark)
}

/// An exponent in superscript digits.
pub(crate) fn superscript(input: &str) -> Parsed<'_, u32> {
    let rest = input.trim_start_matches(is_raised);
    let mut exponent = 0u32;
    for mark in input[..input.len() - rest.len()].chars() {
        let Some(digit) = SUPERSCRIPTS.chars().position(|digit| digit == mark) else {
            return refuse(input, format!("an exponent has only digits, not `{mark}`"));
        };
        let longer = exponent.checked_mul(10).and_then(|tens| tens.checked_add(digit as u32));
        exponent = longer.ok_or_else(|| above_limit(input))?;
    }
    Ok((rest, exponent))
}

/// `x_12` for `x₁₂`.
pub(crate) fn with_plain_subscript(name: &str) -> Option<String> {
    let stem = name.trim_end_matches(is_subscript);
    let digit = |mark: char| char::from_digit(u32::from(mark) - u32::from('₀'), 10);
    let digits: String = name[stem.len()..].chars().filter_map(digit).collect();
    (!digits.is_empty()).then(|| format!("{stem}_{digits}"))
}

pub(crate) fn has_subscript(name: &str) -> bool {
    name.contains(|mark| mark == '_' || is_subscript(mark))
}

/// What follows a letter with a number as its subscript.
fn after_indexed_letter(text: &str) -> Option<&str> {
    let tail = text.strip_prefix(char::is_alphabetic)?;
    if let Some(digits) = tail.strip_prefix('_') {
        let rest = digits.trim_start_matches(|mark: char| mark.is_ascii_digit());
        return (rest.len() < digits.len()).then_some(rest);
    }
    let rest = tail.trim_start_matches(is_subscript);
    (rest.len() < tail.len()).then_some(rest)
}

/// The `x_1` of `x_1x_2`: a letter with a subscript, where another follows at once.
pub(crate) fn first_factor(text: &str) -> Option<&str> {
    let rest = after_indexed_letter(text)?;
    after_indexed_letter(rest)?;
    Some(&text[..text.len() - rest.len()])
}

/// A note on the names of an ideal without a ring, if one may be meant as something else.
pub(crate) fn doubt(ideal: &MonomialIdeal) -> Option<String> {
    let names = ideal.variables();
    hidden_product(ideal).or_else(|| padded_twin(names)).or_else(|| lookalike(names))
}

/// A name such as `x2y` or `xy`.
fn hidden_product(ideal: &MonomialIdeal) -> Option<String> {
    let names = ideal.variables();
    let has_product = ideal.generators().any(|generator| generator.len() > 1);
    let letters: Vec<&String> = names.iter().filter(|name| name.chars().count() == 1).collect();
    let may_be_product = |name: &&String| {
        let mut pairs = name.chars().zip(name.chars().skip(1));
        if pairs.any(|(mark, next)| mark.is_numeric() && next.is_alphabetic()) {
            return true;
        }
        let stem = name.split('_').next().unwrap_or(name);
        let is_long = stem.chars().filter(|mark| mark.is_alphabetic()).count() > 1;
        let starts_with_variable = letters.iter().any(|letter| stem.starts_with(*letter));
        is_long && (starts_with_variable || (!has_product && !name.contains('_')))
    };
    let name = names.iter().find(may_be_product)?;
    Some(format!("`{name}` was read as one variable; a product needs `*`, and a power `^`"))
}

/// Two names such as `x_01` and `x_1`.
fn padded_twin(names: &[String]) -> Option<String> {
    let known: FxHashSet<&String> = names.iter().collect();
    for name in names {
        let Some((stem, number)) = name.split_once("_0") else { continue };
        let Ok(number) = number.parse::<u64>() else { continue };
        let twin = format!("{stem}_{number}");
        if known.contains(&twin) {
            return Some(format!("`{name}` and `{twin}` were read as two variables"));
        }
    }
    None
}

/// Cyrillic, full-width and mathematical letters can look just like Latin ones.
fn lookalike(names: &[String]) -> Option<String> {
    let is_lookalike = |mark| matches!(mark, 'Ѐ'..='ӿ' | 'Ａ'..='ｚ' | '\u{1d400}'..='\u{1d7ff}');
    let name = names.iter().find(|name| name.contains(is_lookalike))?;
    let has_latin = names.iter().any(|name| name.is_ascii());
    has_latin.then(|| {
        format!("`{name}` is not in plain Latin letters, so it differs from any name that is")
    })
}
