//! The ring of coefficients, which decides whether a term with a number in it is a generator.

use super::syntax::{Parsed, digits, refuse};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Coefficients {
    Integers,
    /// With its characteristic.
    Field(u64),
}

impl Coefficients {
    pub const RATIONALS: Self = Self::Field(0);

    pub fn characteristic(self) -> u64 {
        match self {
            Self::Integers => 0,
            Self::Field(characteristic) => characteristic,
        }
    }
}

/// Reads a number, and tells whether it is a unit. If not it is 0, since any other is refused.
pub(super) fn is_nonzero(input: &str, coefficients: Coefficients) -> Parsed<'_, bool> {
    let (rest, digits) = digits(input)?;
    let significant = digits.trim_start_matches('0');
    if significant.is_empty() {
        return Ok((rest, false));
    }
    match coefficients {
        Coefficients::Integers if significant != "1" => refuse(
            digits,
            "over ZZ, a term with this coefficient does not generate a monomial ideal",
        ),
        Coefficients::Integers | Coefficients::RATIONALS => Ok((rest, true)),
        Coefficients::Field(prime) => {
            let mut residue = 0;
            for digit in digits.bytes() {
                residue = (10 * residue + u128::from(digit - b'0')) % u128::from(prime);
            }
            Ok((rest, residue != 0))
        }
    }
}
