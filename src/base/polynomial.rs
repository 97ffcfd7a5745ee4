//! Sparse Laurent polynomials with integer coefficients.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::Zero;

/// One term of a polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    /// Never zero.
    pub coefficient: BigInt,
    /// One for each variable.
    pub exponents: Vec<i64>,
}

/// A Laurent polynomial over the integers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    variables: Vec<String>,
    terms: Vec<Term>,
}

impl Polynomial {
    /// For distinct terms in lexicographic order.
    pub(crate) fn from_sorted(variables: Vec<String>, terms: Vec<Term>) -> Self {
        debug_assert!(terms.is_sorted_by(|a, b| a.exponents < b.exponents));
        Self { variables, terms }
    }

    /// The sum of any terms.
    pub(crate) fn sum(variables: Vec<String>, terms: impl IntoIterator<Item = Term>) -> Self {
        let mut sums: BTreeMap<Vec<i64>, BigInt> = BTreeMap::new();
        for term in terms {
            *sums.entry(term.exponents).or_default() += term.coefficient;
        }
        let nonzero = sums.into_iter().filter(|(_, sum)| !sum.is_zero());
        let terms = nonzero.map(|(exponents, coefficient)| Term { coefficient, exponents });
        Self { variables, terms: terms.collect() }
    }

    /// One minus this polynomial, in variables with other names.
    pub(crate) fn complement(self, variables: Vec<String>) -> Self {
        let one = Term { coefficient: 1.into(), exponents: vec![0; variables.len()] };
        let negate = |term: Term| Term { coefficient: -term.coefficient, ..term };
        Self::sum(variables, self.terms.into_iter().map(negate).chain([one]))
    }

    pub(crate) fn into_terms(self) -> Vec<Term> {
        self.terms
    }

    /// The names of the variables.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The terms, in increasing lexicographic order of their exponents.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }
}
