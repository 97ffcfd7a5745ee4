//! Names in an ideal without a ring that may be meant as something else.

use super::spelling::has_numbered_names;
use crate::formats::text::twins;
use crate::{Error, MonomialIdeal, Result};

/// Refuses a name such as `xy` in a text that writes other products of letters without `*`.
pub(crate) fn refuse_word_among_letters(names: &[String]) -> Result<()> {
    let letters = |name: &&String| name.matches(char::is_alphabetic).count();
    match names.iter().find(|name| letters(name) > 1) {
        Some(word) if names.iter().any(|name| letters(&name) == 1) => Err(Error::input(format!(
            "`{word}` could be one variable or a product, as other products here have no `*`; \
             write every `*`{}",
            other_reading(names)
        ))),
        _ => Ok(()),
    }
}

/// A note on the names of an ideal without a ring, if one may be meant as something else.
pub(crate) fn doubt(ideal: &MonomialIdeal) -> Option<String> {
    hidden_product(ideal).or_else(|| twins::note(ideal.variables(), "variables", without_padding))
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
    Some(format!(
        "`{name}` was read as one variable; a product needs `*` and a power `^`{}",
        other_reading(names)
    ))
}

/// The end of an advice, with the dialect that takes each letter of these names for a variable.
fn other_reading(names: &[String]) -> &'static str {
    let has_bare_digit = |name: &String| !name.contains('_') && name.contains(char::is_numeric);
    if !names.iter().any(has_bare_digit) {
        ", or give --from latex, where each letter is a variable"
    } else if has_numbered_names(&names.join(",")) {
        ""
    } else {
        ", or give --from singular, where `x2y` is a product if nothing has a `*` or a `^`"
    }
}

/// `x_1` for `x_01`.
fn without_padding(name: &str) -> String {
    match name.split_once("_0").map(|(stem, digits)| (stem, digits.parse::<u64>())) {
        Some((stem, Ok(number))) => format!("{stem}_{number}"),
        _ => name.to_owned(),
    }
}
