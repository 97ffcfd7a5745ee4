//! Polynomials in answers.

use std::io::Write;

use serde::{Serialize, Serializer};

use super::Exact;
use super::command::{Exchange, Report};
use super::serialize::{Streamed, object};
use crate::Polynomial;

/// As `variables` and `terms`, each term with its `coefficient` and `exponents`.
impl Serialize for Polynomial {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let terms = Streamed(|| {
            self.terms().iter().map(|term| {
                object! {
                    coefficient: Exact(term.coefficient.clone()),
                    exponents: &term.exponents,
                }
            })
        });
        object! { variables: self.variables(), terms }.serialize(serializer)
    }
}

impl Report for Polynomial {
    fn write_text(&self, out: &mut Exchange) -> crate::Result<()> {
        // In Macaulay2 1.21, only `degreesRing {1}` is the ring of a graded `hilbertSeries`.
        let rank = self.variables().len();
        let ring = if rank == 1 { "{1}".to_owned() } else { rank.to_string() };
        Ok(writeln!(out, "use degreesRing {ring};\n{self}")?)
    }
}
