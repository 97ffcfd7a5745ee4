//! The ring of coefficients, which decides whether a term with a number in it is a generator.

use crate::formats::text::syntax::{Parsed, digits, refuse};
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Coefficients {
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

/// The field with `size` elements.
pub(crate) fn finite_field(size: u32) -> Result<Coefficients> {
    let prime = (2..=size.isqrt()).find(|factor| size.is_multiple_of(*factor)).unwrap_or(size);
    if size < 2 || prime.pow(size.ilog(prime)) != size {
        return Err(Error::input(format!("no field has {size} elements")));
    }
    Ok(Coefficients::Field(prime.into()))
}

/// Reads a number, and tells whether it is a unit. If not it is 0, since any other is refused.
pub(crate) fn is_nonzero(input: &str, coefficients: Coefficients) -> Parsed<'_, bool> {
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
