//! Monomials as a program of products.
//!
//! Macaulay2 reads a number in the time of a multiplication. So each monomial is split in two, at
//! the highest bit in which the indices of its variables differ, and so on down to single powers.
//! That splits equal parts of different monomials alike, and each is sent and made only once.

use rustc_hash::FxHashMap;
use serde::{Serialize, Serializer};

use super::reply::{BYTES_PER_ITEM, require_crossing};
use crate::ideal::Power;
use crate::ideal::monomial::degree;
use crate::questions::Exact;
use crate::questions::serialize::object;
use crate::{BigInt, Budget, Error, Polynomial, Result};

/// The work that a monomial costs, and each of its powers, in the units of [`Budget::spend`].
const WORK_PER_MONOMIAL: usize = 100;
const WORK_PER_POWER: usize = 40;
/// After so many monomials, the limits are held against all of them again.
const CHECKED_TOGETHER: usize = 1 << 12;

/// Unlike a [`Power`], it may have a negative exponent. The exponent 0 is the monomial 1.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct SignedPower {
    variable: u32,
    exponent: i64,
}

/// A monomial that the program makes, by its index among those of its kind.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Factor {
    Power(usize),
    Product(usize),
}

#[derive(Default)]
pub(super) struct Products {
    powers: Vec<SignedPower>,
    products: Vec<[Factor; 2]>,
    known_powers: FxHashMap<SignedPower, Factor>,
    known_products: FxHashMap<[Factor; 2], Factor>,
    results: Vec<Factor>,
}

pub(super) fn check_size(what: &str, size: i128) -> Result<()> {
    if i32::try_from(size).is_ok() {
        return Ok(());
    }
    Err(Error::too_large(format!(
        "the result has the {what} {size}, and Macaulay2's end at 2^31; \
         the command depolarize can give it"
    )))
}

impl Products {
    pub fn of<'a>(
        monomials: impl IntoIterator<Item = &'a [Power]>,
        budget: &Budget,
    ) -> Result<Self> {
        let mut products = Self::default();
        for monomial in monomials {
            products.push(monomial, budget)?;
        }
        Ok(products)
    }

    pub fn push(&mut self, monomial: &[Power], budget: &Budget) -> Result<()> {
        check_size("degree", degree(monomial).into())?;
        let signed = |power: &Power| SignedPower {
            variable: power.variable,
            exponent: power.exponent.into(),
        };
        let powers: Vec<_> = monomial.iter().map(signed).collect();
        self.push_powers(&powers, budget)
    }

    fn push_powers(&mut self, powers: &[SignedPower], budget: &Budget) -> Result<()> {
        for power in powers {
            check_size("exponent", power.exponent.into())?;
        }
        budget.spend(WORK_PER_MONOMIAL + WORK_PER_POWER * powers.len())?;
        let count = self.results.len();
        if count.is_multiple_of(CHECKED_TOGETHER) {
            let what = "or more monomials for Macaulay2";
            require_crossing(&count.into(), BYTES_PER_ITEM, what, budget)?;
        }
        let result = self.product(powers);
        self.results.push(result);
        Ok(())
    }

    fn product(&mut self, powers: &[SignedPower]) -> Factor {
        let [first, .., last] = powers else {
            let power = powers.first().copied().unwrap_or_default();
            return *self.known_powers.entry(power).or_insert_with(|| {
                self.powers.push(power);
                Factor::Power(self.powers.len() - 1)
            });
        };
        let bit = (first.variable ^ last.variable).ilog2();
        let middle = powers.partition_point(|power| power.variable >> bit == first.variable >> bit);
        let factors = [self.product(&powers[..middle]), self.product(&powers[middle..])];
        *self.known_products.entry(factors).or_insert_with(|| {
            self.products.push(factors);
            Factor::Product(self.products.len() - 1)
        })
    }
}

/// Macaulay2 fills one table, first with the `powers`, each a variable and its exponent, and then
/// with the products, each of two `factors`. Those and the `results` are places in the table.
impl Serialize for Products {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let place = |part: &Factor| match *part {
            Factor::Power(index) => index,
            Factor::Product(index) => self.powers.len() + index,
        };
        let numbers = |power: &SignedPower| [power.variable.into(), power.exponent];
        let program = object! {
            powers: Vec::from_iter(self.powers.iter().flat_map(numbers)),
            factors: Vec::from_iter(self.products.iter().flatten().map(place)),
            results: Vec::from_iter(self.results.iter().map(place)),
        };
        program.serialize(serializer)
    }
}

/// A polynomial.
#[derive(Default, Serialize)]
pub(super) struct Terms {
    coefficients: Vec<Exact<BigInt>>,
    monomials: Products,
}

impl Terms {
    pub fn of(polynomial: &Polynomial, budget: &Budget) -> Result<Self> {
        let mut terms = Self::default();
        for term in polynomial.terms() {
            let powers: Vec<_> = (0..)
                .zip(&term.exponents)
                .map(|(variable, &exponent)| SignedPower { variable, exponent })
                .filter(|power| power.exponent != 0)
                .collect();
            terms.coefficients.push(Exact(term.coefficient.clone()));
            terms.monomials.push_powers(&powers, budget)?;
        }
        Ok(terms)
    }

    pub fn push(&mut self, coefficient: BigInt, monomial: &[Power], budget: &Budget) -> Result<()> {
        self.coefficients.push(Exact(coefficient));
        self.monomials.push(monomial, budget)
    }
}
