//! Values written as Macaulay2 expressions.

use std::fmt::Write;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use rustc_hash::FxHashMap;

use crate::formats::macaulay2::write::quoted;
use crate::ideal::Power;
use crate::ideal::monomial::degree;
use crate::{Budget, Error, Polynomial, Result};

/// Macaulay2's parser recurses on the length of a list, so long ones are joined from pieces.
const PIECE: usize = 1000;
/// About what Macaulay2 needs for each monomial that it is sent, garbage included.
pub(super) const BYTES_PER_ITEM: usize = 4096;

pub(super) struct Reply(String);

impl Reply {
    pub fn of(value: impl Literal) -> Self {
        let mut text = String::new();
        value.write(&mut text);
        Self(text)
    }

    pub fn into_text(self) -> String {
        self.0
    }
}

pub(super) trait Literal {
    fn write(&self, out: &mut String);
}

macro_rules! as_displayed {
    ($($type:ty),*) => {$(
        impl Literal for $type {
            fn write(&self, out: &mut String) {
                _ = write!(out, "{self}");
            }
        }
    )*};
}
as_displayed!(bool, u32, u64, usize, i64, BigInt, BigUint);

/// Tuples become sequences, which Macaulay2 can take apart in an assignment.
macro_rules! as_sequence {
    ($(($first:ident $(, $rest:ident)*))*) => {$(
        #[allow(non_snake_case)]
        impl<$first: Literal $(, $rest: Literal)*> Literal for ($first, $($rest),*) {
            fn write(&self, out: &mut String) {
                let ($first, $($rest),*) = self;
                out.push('(');
                $first.write(out);
                $(out.push(','); $rest.write(out);)*
                out.push(')');
            }
        }
    )*};
}
as_sequence!((A, B)(A, B, C)(A, B, C, D)(A, B, C, D, E)(A, B, C, D, E, F, G));

impl Literal for Reply {
    fn write(&self, out: &mut String) {
        out.push_str(&self.0);
    }
}

impl Literal for BigRational {
    fn write(&self, out: &mut String) {
        _ = write!(out, "{}/{}", self.numer(), self.denom());
    }
}

impl Literal for f64 {
    fn write(&self, out: &mut String) {
        match self {
            _ if self.is_nan() => out.push_str("indeterminate"),
            _ if self.is_infinite() => out.push_str("infinity"),
            _ => _ = write!(out, "{self:e}"),
        }
    }
}

impl Literal for str {
    fn write(&self, out: &mut String) {
        out.push_str(&quoted(self));
    }
}

impl Literal for String {
    fn write(&self, out: &mut String) {
        self.as_str().write(out);
    }
}

impl<T: Literal + ?Sized> Literal for &T {
    fn write(&self, out: &mut String) {
        (**self).write(out);
    }
}

impl<T: Literal> Literal for Option<T> {
    fn write(&self, out: &mut String) {
        match self {
            Some(value) => value.write(out),
            None => out.push_str("null"),
        }
    }
}

impl<T: Literal> Literal for [T] {
    fn write(&self, out: &mut String) {
        let is_long = self.len() > PIECE;
        out.push_str(if is_long { "flatten{{" } else { "{" });
        for (index, item) in self.iter().enumerate() {
            out.push_str(match index {
                0 => "",
                _ if is_long && index % PIECE.max(self.len().isqrt()) == 0 => "},{",
                _ => ",",
            });
            item.write(out);
        }
        out.push_str(if is_long { "}}" } else { "}" });
    }
}

impl<T: Literal> Literal for Vec<T> {
    fn write(&self, out: &mut String) {
        self[..].write(out);
    }
}

/// Monomials as a program of products. Macaulay2 reads a number in the time of a multiplication,
/// so monomials are split by ranges of variables, and equal parts are sent and made once.
#[derive(Default)]
pub(super) struct Products {
    /// `(variable, exponent)`, with the exponent 0 for the monomial 1.
    powers: Vec<(u32, i64)>,
    /// The factors of each product, two by two. A power is a negative number, counted from -1.
    factors: Vec<i64>,
    known_powers: FxHashMap<(u32, i64), i64>,
    known_products: FxHashMap<(i64, i64), i64>,
    results: Vec<i64>,
}

fn check_exponent(what: &str, size: i128) -> Result<()> {
    i32::try_from(size).map(drop).map_err(|_| Error::too_large(format!(
        "the result has the {what} {size}, and Macaulay2's end at 2^31; the command depolarize can give it"
    )))
}

impl Products {
    pub fn of<'a>(
        monomials: impl IntoIterator<Item = &'a [Power]>,
        budget: &Budget,
    ) -> Result<Self> {
        let mut products = Self::default();
        monomials
            .into_iter()
            .try_for_each(|monomial| products.push(monomial, budget))
            .map(|()| products)
    }

    /// The terms' coefficients and monomials.
    pub fn of_polynomial(polynomial: &Polynomial, budget: &Budget) -> Result<(Vec<BigInt>, Self)> {
        let mut products = Self::default();
        for term in polynomial.terms() {
            products.push_powers(
                &(0..)
                    .zip(term.exponents.iter().copied())
                    .filter(|&(_, exponent)| exponent != 0)
                    .collect::<Vec<_>>(),
                budget,
            )?;
        }
        Ok((polynomial.terms().iter().map(|term| term.coefficient.clone()).collect(), products))
    }

    pub fn push(&mut self, monomial: &[Power], budget: &Budget) -> Result<()> {
        check_exponent("degree", degree(monomial).into())?;
        self.push_powers(
            &monomial
                .iter()
                .map(|power| (power.variable, power.exponent.into()))
                .collect::<Vec<_>>(),
            budget,
        )
    }

    fn push_powers(&mut self, powers: &[(u32, i64)], budget: &Budget) -> Result<()> {
        powers.iter().try_for_each(|&(_, exponent)| check_exponent("exponent", exponent.into()))?;
        budget.spend(100 + 40 * powers.len())?;
        if self.results.len().is_power_of_two() {
            budget.require_listing(
                &self.results.len().into(),
                BYTES_PER_ITEM,
                "or more monomials for Macaulay2",
            )?;
        }
        let result = self.product(powers);
        self.results.push(result);
        Ok(())
    }

    fn product(&mut self, powers: &[(u32, i64)]) -> i64 {
        let [first, .., last] = powers else {
            let power = powers.first().copied().unwrap_or_default();
            return *self.known_powers.entry(power).or_insert_with(|| {
                self.powers.push(power);
                -(self.powers.len() as i64)
            });
        };
        let bit = (first.0 ^ last.0).ilog2();
        let (low, high) =
            powers.split_at(powers.partition_point(|power| power.0 >> bit == first.0 >> bit));
        let pair = (self.product(low), self.product(high));
        *self.known_products.entry(pair).or_insert_with(|| {
            self.factors.extend([pair.0, pair.1]);
            self.factors.len() as i64 / 2 - 1
        })
    }
}

impl Literal for Products {
    fn write(&self, out: &mut String) {
        // In Macaulay2's table the powers come first, and then the products.
        let places = |numbers: &[i64]| {
            numbers
                .iter()
                .map(
                    |&number| {
                        if number < 0 { -1 - number } else { number + self.powers.len() as i64 }
                    },
                )
                .collect::<Vec<_>>()
        };
        (&self.powers, places(&self.factors), places(&self.results)).write(out);
    }
}
