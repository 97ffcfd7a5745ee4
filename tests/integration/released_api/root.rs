//! The released items of `depolarize`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::time::Duration;

use depolarize::formats::IdealFile;
use depolarize::{
    BigInt, BigRational, BigUint, Budget, Chance, Distribution, Error, ErrorKind, Grading,
    MAX_VARIABLES, MonomialIdeal, Polynomial, Power, Probability, Result, Term,
};

use super::AutoTraits;

fn budget() {
    implements!(Budget: AutoTraits + Debug + Default + Clone);
    let _: fn(Option<Duration>, Option<u64>, Option<usize>) -> Budget = Budget::with_limits;
    let _: fn(Budget, Duration) -> Budget = Budget::with_time_limit;
    let _: fn(Budget, u64) -> Budget = Budget::with_memory_limit;
    let _: fn(Budget, usize) -> Budget = Budget::with_threads;
    let _: fn(&Budget) = Budget::cancel;
    let _: fn(&Budget) -> u64 = Budget::memory_used;
    let _: fn(&Budget) -> Result<()> = Budget::check;
}

fn error() {
    implements!(Error: AutoTraits + Clone + Debug + PartialEq + Eq + Display + std::error::Error + From<std::io::Error>);
    let _: fn(&Error) -> ErrorKind = Error::kind;
    let _: fn(&Error) -> bool = Error::is_limit;
    fn new(kind: ErrorKind, message: impl Into<String>) -> Error {
        Error::new(kind, message)
    }
    fn within(this: Error, place: impl Display) -> Error {
        Error::within(this, place)
    }
}

fn error_kind() {
    implements!(ErrorKind: AutoTraits + Clone + Copy + Debug + PartialEq + Eq);
    let _ = |it: ErrorKind| {
        matches!(
            it,
            ErrorKind::Input
                | ErrorKind::Io
                | ErrorKind::TooLarge
                | ErrorKind::TimeLimit
                | ErrorKind::MemoryLimit
                | ErrorKind::Cancelled
                | ErrorKind::Internal
        )
    };
}

fn grading() {
    implements!(Grading: AutoTraits + Clone + Debug + PartialEq + Eq);
    let _: fn(usize) -> Grading = Grading::standard;
    let _: fn(usize, Vec<Vec<i64>>) -> Result<Grading> = Grading::new;
    let _: fn(&Grading) -> usize = Grading::rank;
    let _: fn(&Grading) -> &[Vec<i64>] = Grading::degrees;
    let _: fn(&Grading) -> bool = Grading::is_standard;
}

fn monomial_ideal() {
    implements!(MonomialIdeal: AutoTraits + Clone + Debug + PartialEq + Eq);
    let _: fn(&MonomialIdeal, &Budget) -> Result<MonomialIdeal> = MonomialIdeal::dual;
    let _: fn(&MonomialIdeal, &[u32], &Budget) -> Result<MonomialIdeal> = MonomialIdeal::dual_with;
    let _: fn(&MonomialIdeal, &Budget) -> Result<BigUint> = MonomialIdeal::dual_count;
    let _: fn(&MonomialIdeal, &Budget) -> Result<Vec<Vec<u32>>> = MonomialIdeal::facets;
    let _: fn(&MonomialIdeal, &Budget) -> Result<MonomialIdeal> = MonomialIdeal::polarization;
    let _: fn(&MonomialIdeal, &[u32], &Budget) -> Result<MonomialIdeal> =
        MonomialIdeal::polarization_with;
    let _: fn(&MonomialIdeal) -> &[String] = MonomialIdeal::variables;
    let _: fn(&MonomialIdeal) -> Vec<u32> = MonomialIdeal::lcm;
    let _: fn(&MonomialIdeal) -> bool = MonomialIdeal::is_zero;
    let _: fn(&MonomialIdeal) -> bool = MonomialIdeal::is_unit;
    let _: fn(&MonomialIdeal) -> bool = MonomialIdeal::is_squarefree;
    let _: fn(&MonomialIdeal, &[u32]) -> bool = MonomialIdeal::contains;
    implements!(IdealFile: From<MonomialIdeal>);
    fn from_exponents(
        variables: impl IntoIterator<Item = impl Into<String>>,
        generators: impl IntoIterator<Item = impl AsRef<[u32]>>,
        budget: &Budget,
    ) -> Result<MonomialIdeal> {
        MonomialIdeal::from_exponents(variables, generators, budget)
    }
    fn from_powers(
        variables: impl IntoIterator<Item = impl Into<String>>,
        generators: impl IntoIterator<Item = impl AsRef<[Power]>>,
        budget: &Budget,
    ) -> Result<MonomialIdeal> {
        MonomialIdeal::from_powers(variables, generators, budget)
    }
    fn generators(
        this: &MonomialIdeal,
    ) -> impl ExactSizeIterator<Item = &[Power]> + DoubleEndedIterator + Clone {
        MonomialIdeal::generators(this)
    }
    fn exponents(this: &MonomialIdeal) -> impl ExactSizeIterator<Item = Vec<u32>> {
        MonomialIdeal::exponents(this)
    }
}

fn power() {
    implements!(Power: AutoTraits + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
    let _: fn(Power) -> u32 = |it| it.variable;
    let _: fn(Power) -> u32 = |it| it.exponent;
    let _ = |it: Power| Power { variable: it.variable, exponent: it.exponent };
    const fn new(variable: u32, exponent: u32) -> Power {
        Power::new(variable, exponent)
    }
}

fn polynomial() {
    implements!(Polynomial: AutoTraits + Display + Clone + Debug + PartialEq + Eq);
    let _: fn(&Polynomial) -> &[String] = Polynomial::variables;
    let _: fn(&Polynomial) -> &[Term] = Polynomial::terms;
}

fn term() {
    implements!(Term: AutoTraits + Clone + Debug + PartialEq + Eq);
    let _: fn(Term) -> BigInt = |it| it.coefficient;
    let _: fn(Term) -> Vec<i64> = |it| it.exponents;
    let _ = |it: Term| Term { coefficient: it.coefficient, exponents: it.exponents };
}

fn chance() {
    implements!(Chance<f64>: AutoTraits + Clone + Copy + Debug + PartialEq);
    let _: fn(Chance<f64>) -> f64 = |it| it.reliability;
    let _: fn(Chance<f64>) -> f64 = |it| it.unreliability;
    let _ =
        |it: Chance<f64>| Chance { reliability: it.reliability, unreliability: it.unreliability };
}

fn distribution() {
    implements!(Distribution: AutoTraits + Clone + Debug + PartialEq);
    let _: fn(Vec<BigRational>) -> Result<Distribution> = Distribution::new;
    let _: fn(BigRational) -> Result<Distribution> = Distribution::binary;
    let _: fn(&[f64]) -> Result<Distribution> = Distribution::from_floats;
    let _: fn(&Distribution) -> &[BigRational] = Distribution::probabilities;
    let _: fn(&Distribution) -> u32 = Distribution::top_state;
    fn parse(numbers: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Distribution> {
        Distribution::parse(numbers)
    }
}

fn result() {
    let _: fn(Result<u8>) -> std::result::Result<u8, Error> = |it| it;
}

/// The trait is sealed, but generic code can use what its supertraits give.
fn probability<T: Probability>() {
    implements!(f64: Probability);
    implements!(BigRational: Probability);
    fn has_bounds<T: num_traits::Signed + Clone + PartialOrd + Send + Sync>() {}
    has_bounds::<T>();
    let _: bool = T::IS_EXACT;
    let _: fn(&BigRational) -> T = T::from_rational;
    let _: fn(&T) -> f64 = T::to_float;
    let _: fn(&T) -> BigRational = T::to_rational;
}

/// The big numbers are those of the `num` crates.
fn big_numbers() {
    let _: fn(BigInt) -> num_bigint::BigInt = |it| it;
    let _: fn(BigUint) -> num_bigint::BigUint = |it| it;
    let _: fn(BigRational) -> num_rational::BigRational = |it| it;
}

fn free_items() {
    let _: usize = MAX_VARIABLES;
}
