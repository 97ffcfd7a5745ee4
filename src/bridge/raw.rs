//! A row of terms as Macaulay2's engine prints it: `x2y -3x_1^2x_12`. Printing it takes a
//! hundredth of the time of any other way out of Macaulay2.

use rustc_hash::FxHashMap;

use crate::ideal::{Monomials, Power};
use crate::{Budget, Error, ErrorKind, Result};

/// Each of the `printed` names is a letter with no other letter after it, and a name that is a
/// bare letter begins no other. So every letter in the text begins a factor.
pub(super) fn parse_row(text: &str, printed: &[String], budget: &Budget) -> Result<Monomials> {
    let indices: FxHashMap<&[u8], u32> = printed.iter().map(String::as_bytes).zip(0..).collect();
    let number = |digits: &[u8]| std::str::from_utf8(digits).ok()?.parse().ok();
    // A factor is `x_1`, `x_1^2`, or for a bare letter `x2`.
    let power = |factor: &[u8]| {
        if let Some(&variable) = indices.get(factor) {
            return Some(Power::new(variable, 1));
        }
        let (name, exponent) = match factor.iter().position(|&byte| byte == b'^') {
            Some(caret) => (&factor[..caret], &factor[caret + 1..]),
            None => factor.split_at(1),
        };
        Some(Power::new(*indices.get(name)?, number(exponent)?))
    };
    let mut monomials = Monomials::default();
    let mut powers = Vec::new();
    for word in text.split_ascii_whitespace().filter(|&word| word != "0") {
        let unreadable = || {
            Error::new(
                ErrorKind::Internal,
                format!("Macaulay2 printed the monomial `{word}` in an unknown way"),
            )
        };
        powers.clear();
        let monomial =
            word.trim_start_matches(|mark: char| mark.is_ascii_digit() || "-/".contains(mark));
        for factor in monomial.as_bytes().chunk_by(|_, next| !next.is_ascii_alphabetic()) {
            powers.push(power(factor).ok_or_else(unreadable)?);
        }
        crate::ideal::normalize(&mut powers, printed.len())?;
        monomials.push(&powers, budget)?;
    }
    Ok(monomials)
}
