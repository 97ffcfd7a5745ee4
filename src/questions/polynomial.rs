//! Polynomials in answers.

use serde::{Serialize, Serializer};

use super::Exact;
use super::streamed::Streamed;
use crate::{BigInt, Polynomial};

#[derive(Serialize)]
pub(super) struct PolynomialFields<'a, Terms> {
    pub variables: &'a [String],
    pub terms: Terms,
}

#[derive(Serialize)]
pub(super) struct TermFields<'a, Exponent> {
    pub coefficient: Exact<BigInt>,
    pub exponents: &'a [Exponent],
}

/// As `variables` and `terms`, each term with its `coefficient` and `exponents`.
impl Serialize for Polynomial {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let terms = Streamed(|| {
            self.terms().iter().map(|term| TermFields {
                coefficient: Exact(term.coefficient.clone()),
                exponents: &term.exponents,
            })
        });
        PolynomialFields { variables: self.variables(), terms }.serialize(serializer)
    }
}
