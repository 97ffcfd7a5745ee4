//! The questions that both programs answer, and the comparison of their answers.

use super::saved::{as_tally, denominator};
use super::{Mismatch, Scope};
use crate::depolarization::Depolarization;
use crate::formats::macaulay2::results::{parse_series, parse_tally};
use crate::formats::{Format, IdealFile, monomial_text, parse_ideal};
use crate::ideal::monomial::dense;
use crate::resolution::{Characteristic, betti, invariants};
use crate::{Budget, Grading, MonomialIdeal, Polynomial, Result, Term, hilbert};

/// Making a ring costs more than most questions do, so rings are kept.
pub(super) const PRELUDE: &str = r#"
ringOf = memoize((p, degs) -> (if p == 0 then QQ else ZZ/p)(monoid[Variables => #degs, VariableBaseName => "x", Degrees => degs]));
idealOf = (p, degs, rows) -> (R := ringOf(p, degs); monomialIdeal matrix(R, {if #rows == 0 then {0_R} else apply(rows, row -> R_row)}));
"#;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Form {
    Given,
    Polarized,
    Depolarized,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Question {
    /// Our answer is for the given ideal, whichever form Macaulay2 gets: all must agree.
    Series(Form),
    MultigradedSeries(Form),
    /// In the file's own grading.
    WeightedSeries,
    Betti(u64),
    Invariants(u64),
    Dual,
}

/// A question, with the ideal that Macaulay2 gets.
pub(super) struct Prepared<'a> {
    question: Question,
    given: &'a MonomialIdeal,
    asked: IdealFile,
}

impl Question {
    pub fn all(file: &IdealFile, scope: Scope) -> Vec<Self> {
        let forms = [Form::Given, Form::Polarized, Form::Depolarized];
        let mut questions = [forms.map(Self::Series), forms.map(Self::MultigradedSeries)].concat();
        questions.extend(file.grading.as_ref().map(|_| Self::WeightedSeries));
        // For the zero ring, Macaulay2's conventions differ between its versions.
        if scope == Scope::Everything && !file.ideal.is_unit() {
            let mut characteristics = vec![0, 2, 3];
            characteristics.extend(Some(file.characteristic).filter(|&own| own > 3));
            questions.extend(characteristics.into_iter().flat_map(|characteristic| {
                [Self::Betti(characteristic), Self::Invariants(characteristic)]
            }));
            questions.extend((!file.ideal.is_zero()).then_some(Self::Dual));
        }
        questions
    }

    pub fn prepare<'a>(self, file: &'a IdealFile, budget: &Budget) -> Result<Prepared<'a>> {
        let ideal = match self {
            Self::Series(Form::Polarized) | Self::MultigradedSeries(Form::Polarized) => {
                file.ideal.polarization(budget)?
            }
            Self::Series(Form::Depolarized) | Self::MultigradedSeries(Form::Depolarized) => {
                Depolarization::new(&file.ideal, budget)?.ideal().clone()
            }
            _ => file.ideal.clone(),
        };
        // Users' names never reach the script, and Macaulay2 needs at least one variable.
        let count = ideal.variables().len().max(1);
        let mut asked = IdealFile::from(MonomialIdeal::from_minimal(
            (0..count).map(|index| format!("x_{index}")).collect(),
            ideal.monomials().clone(),
        )?);
        match self {
            Self::MultigradedSeries(_) => {
                asked.grading = Some(Grading::fine(count, count, budget)?)
            }
            Self::WeightedSeries => asked.grading.clone_from(&file.grading),
            Self::Betti(characteristic) | Self::Invariants(characteristic) => {
                asked.characteristic = characteristic
            }
            _ => {}
        }
        Ok(Prepared { question: self, given: &file.ideal, asked })
    }

    fn text(self) -> &'static str {
        match self {
            Self::Series(_) | Self::MultigradedSeries(_) | Self::WeightedSeries => {
                "hilbertSeries I"
            }
            Self::Betti(_) => "betti res I",
            Self::Invariants(_) => "(M -> (codim M, pdim M, regularity M))(comodule ideal I)",
            Self::Dual => "dual I",
        }
    }
}

impl Prepared<'_> {
    fn grading(&self) -> Grading {
        self.asked
            .grading
            .clone()
            .unwrap_or_else(|| Grading::standard(self.asked.ideal.variables().len()))
    }

    pub fn expression(&self) -> String {
        let rows: Vec<Vec<u32>> = self.asked.ideal.exponents().collect();
        let arguments =
            format!("{}, {:?}, {rows:?}", self.asked.characteristic, self.grading().degrees())
                .replace('[', "{")
                .replace(']', "}");
        format!("I = idealOf({arguments}); toString({})", self.question.text())
    }

    pub fn compare(&self, answer: &str, budget: &Budget) -> Result<Option<Mismatch>> {
        let unreadable = |error: crate::Error| error.within("Macaulay2's answer");
        let (ideal, characteristic) =
            (&self.asked.ideal, Characteristic::new(self.asked.characteristic)?);
        let (ours, agrees) = match self.question {
            Question::Series(_) | Question::MultigradedSeries(_) | Question::WeightedSeries => {
                let (ours, theirs, grading) = (
                    self.numerator(budget)?,
                    parse_series(answer).map_err(unreadable)?,
                    self.grading(),
                );
                let is_equal =
                    theirs.rank() <= grading.rank() && theirs.numerator(ours.variables()) == ours;
                (
                    format!("numerator {ours}"),
                    is_equal && theirs.denominator(grading.rank()) == Some(denominator(&grading)),
                )
            }
            Question::Betti(_) => {
                let ours = betti(ideal, characteristic, budget)?;
                (ours.to_string(), as_tally(&ours) == parse_tally(answer).map_err(unreadable)?)
            }
            Question::Invariants(_) => {
                let found = invariants(ideal, characteristic, budget)?;
                let ours = format!(
                    "({},{},{})",
                    found.height.unwrap_or(0),
                    found.projective_dimension.unwrap_or(0),
                    found.regularity.unwrap_or(0)
                );
                (ours.clone(), ours == answer)
            }
            Question::Dual => {
                let (ours, ring) =
                    (ideal.dual(budget)?, format!("QQ[{}]\n", ideal.variables().join(",")));
                let generators: Vec<String> = ours
                    .generators()
                    .map(|generator| monomial_text(generator, ours.variables()))
                    .collect();
                (
                    generators.join(", "),
                    ours == parse_ideal(&(ring + answer), budget).map_err(unreadable)?.ideal,
                )
            }
        };
        if agrees {
            return Ok(None);
        }
        let mut script = Vec::new();
        self.asked.write(&mut script, Format::Macaulay2, budget)?;
        Ok(Some(Mismatch {
            script: String::from_utf8_lossy(&script).into_owned() + self.question.text(),
            ours,
            theirs: answer.to_owned(),
        }))
    }

    fn numerator(&self, budget: &Budget) -> Result<Polynomial> {
        let (ideal, count) = (&self.asked.ideal, self.asked.ideal.variables().len());
        match self.question {
            Question::Series(_) => hilbert::numerator(self.given, budget),
            Question::WeightedSeries => hilbert::graded_numerator(ideal, &self.grading(), budget),
            _ => {
                let mut terms = Vec::new();
                hilbert::multigraded_numerator(ideal, budget)?.for_each_term(
                    budget,
                    |monomial, coefficient| {
                        terms.push(Term {
                            coefficient: coefficient.into(),
                            exponents: dense(monomial, count).into_iter().map(i64::from).collect(),
                        });
                        budget.reserve(&mut terms, 1)
                    },
                )?;
                Ok(Polynomial::sum((0..count).map(|index| format!("T_{index}")).collect(), terms))
            }
        }
    }
}
