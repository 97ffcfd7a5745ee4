//! Rational numbers from text, and as floating-point numbers.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use crate::{Error, Result};

/// The most digits in a number, and the largest power of ten.
const MAX_DIGITS: usize = 5000;

/// The nearest `f64`.
pub(crate) fn to_float(number: &BigRational) -> f64 {
    number.to_f64().unwrap_or(f64::NAN)
}

/// Reads `0.25`, `2.5e-1` or `1/4` exactly.
pub(crate) fn parse_rational(text: &str) -> Result<BigRational> {
    if text.len() > MAX_DIGITS {
        return Err(Error::too_large(format!("a number has more than {MAX_DIGITS} digits")));
    }
    let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
    match (parse_decimal(top.trim()), parse_decimal(bottom.trim())) {
        (Some(_), Some(bottom)) if bottom.is_zero() => {
            Err(Error::input(format!("`{text}` divides by zero")))
        }
        (Some(top), Some(bottom)) => Ok(top / bottom),
        _ => Err(Error::input(format!("`{text}` is not a number such as 0.25, 2.5e-1 or 1/4"))),
    }
}

fn parse_decimal(text: &str) -> Option<BigRational> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent = exponent
        .parse::<i32>()
        .ok()
        .filter(|exponent| exponent.unsigned_abs() as usize <= MAX_DIGITS)?;
    let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let digits = Some([whole, fraction].concat())
        .filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))?;
    let scale = BigRational::from_integer(10.into()).pow(exponent - fraction.len() as i32);
    let magnitude = scale * digits.parse::<BigInt>().ok()?;
    Some(if mantissa.starts_with('-') { -magnitude } else { magnitude })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_mean_what_is_written() {
        for text in ["0.25", ".25", "+2.5E-1", " 1 / 4 ", "25e-2"] {
            assert_eq!(parse_rational(text).unwrap().to_string(), "1/4");
        }
        for text in ["", ".", "1/0", "nan", "inf", "1e999999999", "0x1", "1_0", "--1", "1.2.3"] {
            assert!(parse_rational(text).is_err(), "{text}");
        }
    }
}
