//! The questions that both programs answer, and the comparison of their answers.

use super::decompositions;
use super::every_method::Quantity;
use super::process::Expression;
use super::report::{Mismatch, Report};
use super::results::{parse_series, parse_tally};
use super::saved::{as_tally, denominator};
use super::subject::Subject;
use crate::base::error::catch_panic;
use crate::depolarization::Depolarization;
use crate::formats::{IdealFile, monomial_text, parse_ideal};
use crate::ideal::monomial::dense;
use crate::resolution::{Characteristic, betti, invariants};
use crate::{
    Budget, DecompositionKind, Error, ErrorKind, Grading, MonomialIdeal, Polynomial, Result, Term,
    hilbert,
};

/// What Macaulay2 reads before the questions.
pub(super) const PRELUDE: &str = include_str!("prelude.m2");

/// The fields over which every ideal is resolved, besides its own.
const CHARACTERISTICS: [u64; 3] = [0, 2, 3];

/// What to compare.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// Hilbert series, and also `betti res`, `pdim` and `regularity` in the characteristics 0, 2
    /// and 3, `codim`, `dual`, the decompositions and the primes.
    #[default]
    Everything,
    /// The graded and multigraded Hilbert series of the ideal, its polarization and its
    /// depolarization.
    HilbertSeries,
}

/// The form in which Macaulay2 gets an ideal.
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
    Betti {
        characteristic: u64,
    },
    Invariants {
        characteristic: u64,
    },
    Dual,
    Decomposition(DecompositionKind),
    /// In the file's own ring. Each of our methods that applies gives an answer.
    ByEveryMethod(Quantity),
}

/// A question, with the ideal that Macaulay2 gets.
pub(super) struct Prepared<'a> {
    question: Question,
    given: &'a MonomialIdeal,
    asked: Subject,
}

impl Question {
    pub fn all(file: &IdealFile, scope: Scope) -> Vec<Self> {
        let forms = [Form::Given, Form::Polarized, Form::Depolarized];
        let mut questions = [forms.map(Self::Series), forms.map(Self::MultigradedSeries)].concat();
        if file.grading.is_some() {
            questions.push(Self::WeightedSeries);
        }
        if scope == Scope::Everything {
            questions.extend(decompositions::KINDS.map(Self::Decomposition));
        }
        // For the zero ring, Macaulay2's conventions differ between its versions.
        if scope != Scope::Everything || file.ideal.is_unit() {
            return questions;
        }
        let mut characteristics = CHARACTERISTICS.to_vec();
        if !characteristics.contains(&file.characteristic) {
            characteristics.push(file.characteristic);
        }
        for characteristic in characteristics {
            questions.push(Self::Betti { characteristic });
            questions.push(Self::Invariants { characteristic });
        }
        if !file.ideal.is_zero() {
            questions.push(Self::Dual);
        }
        questions
    }

    /// Whether both programs have an answer, and the same conventions.
    pub fn applies_to(self, file: &IdealFile) -> bool {
        match self {
            Self::ByEveryMethod(quantity) => quantity.applies_to(&file.ideal),
            _ => Self::all(file, Scope::Everything).contains(&self),
        }
    }

    pub fn prepare<'a>(self, subject: &'a Subject, budget: &Budget) -> Result<Prepared<'a>> {
        let file = &subject.file;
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
        let names = (0..count).map(|index| format!("x_{index}")).collect();
        let renamed = MonomialIdeal::from_minimal(names, ideal.monomials().clone())?;
        let mut asked = IdealFile::from(renamed);
        match self {
            Self::MultigradedSeries(_) => {
                asked.grading = Some(Grading::fine(count, count, budget)?)
            }
            Self::WeightedSeries => asked.grading.clone_from(&file.grading),
            Self::Betti { characteristic } | Self::Invariants { characteristic } => {
                asked.characteristic = characteristic
            }
            Self::ByEveryMethod(quantity) => {
                asked.characteristic = file.characteristic;
                asked.grading = if quantity.is_multigraded() {
                    Some(Grading::fine(count, count, budget)?)
                } else {
                    file.grading.clone()
                };
            }
            _ => {}
        }
        let asked = match self {
            Self::Series(form) | Self::MultigradedSeries(form) if form != Form::Given => {
                asked.into()
            }
            _ => Subject { file: asked, rows: subject.rows.clone() },
        };
        Ok(Prepared { question: self, given: &file.ideal, asked })
    }

    fn text(self) -> &'static str {
        match self {
            Self::Series(_) | Self::MultigradedSeries(_) | Self::WeightedSeries => {
                "hilbertSeries I"
            }
            Self::Betti { .. } => "betti res I",
            Self::Invariants { .. } => "(M -> (codim M, pdim M, regularity M))(comodule ideal I)",
            Self::Dual => "dual I",
            Self::Decomposition(kind) => decompositions::text(kind),
            Self::ByEveryMethod(quantity) => quantity.text(),
        }
    }
}

/// Our answer as text, and whether Macaulay2's is the same.
struct Verdict {
    ours: String,
    agrees: bool,
}

fn unreadable(error: Error) -> Error {
    error.within("Macaulay2's answer")
}

impl Prepared<'_> {
    /// The question as Macaulay2 gets it.
    pub fn expression(&self) -> Expression {
        let (constructor, value) = match self.question {
            Question::ByEveryMethod(quantity) => ("engineIdealOf", quantity.printed().to_owned()),
            question => ("idealOf", format!("toString({})", question.text())),
        };
        Expression { setup: self.asked.definition(constructor), value }
    }

    /// Counts our answers in `report` if they agree with Macaulay2's. A panic of ours
    /// is a disagreement too, so that its ideal is shown.
    pub fn compare(
        &self,
        answer: &str,
        report: &mut Report,
        budget: &Budget,
    ) -> Result<Option<Mismatch>> {
        let ours = match catch_panic(|| self.dissent(answer, report, budget)) {
            Ok(None) => return Ok(None),
            Ok(Some(ours)) => ours,
            Err(error) if error.kind() == ErrorKind::Internal => error.to_string(),
            Err(error) => return Err(error),
        };
        let file = self.asked.as_given(budget)?;
        Mismatch::new(&file, self.question.text(), ours, answer.to_owned(), budget).map(Some)
    }

    /// Our answer, if it differs.
    fn dissent(
        &self,
        answer: &str,
        report: &mut Report,
        budget: &Budget,
    ) -> Result<Option<String>> {
        let verdict = match self.question {
            Question::Series(_) => {
                self.compare_series(&hilbert::numerator(self.given, budget)?, answer)?
            }
            Question::MultigradedSeries(_) => self
                .compare_series(&multigraded_numerator(&self.asked.file.ideal, budget)?, answer)?,
            Question::WeightedSeries => {
                let ours = hilbert::graded_numerator(
                    &self.asked.file.ideal,
                    &self.asked.grading(),
                    budget,
                )?;
                self.compare_series(&ours, answer)?
            }
            Question::Betti { .. } => self.compare_betti(answer, budget)?,
            Question::Invariants { .. } => self.compare_invariants(answer, budget)?,
            Question::Dual => self.compare_dual(answer, budget)?,
            Question::Decomposition(kind) => {
                let ours = decompositions::ours(&self.asked.file.ideal, kind, budget)?;
                Verdict { agrees: ours.replace(' ', "") == answer.replace(' ', ""), ours }
            }
            Question::ByEveryMethod(quantity) => {
                return quantity.dissent(&self.asked, answer, report, budget);
            }
        };
        report.comparisons += u64::from(verdict.agrees);
        Ok((!verdict.agrees).then_some(verdict.ours))
    }

    fn compare_series(&self, ours: &Polynomial, answer: &str) -> Result<Verdict> {
        let theirs = parse_series(answer).map_err(unreadable)?;
        let grading = self.asked.grading();
        let agrees = theirs.rank() <= grading.rank()
            && theirs.numerator(ours.variables()) == *ours
            && theirs.denominator(grading.rank()) == Some(denominator(&grading));
        Ok(Verdict { ours: format!("numerator {ours}"), agrees })
    }

    fn compare_betti(&self, answer: &str, budget: &Budget) -> Result<Verdict> {
        let characteristic = Characteristic::new(self.asked.file.characteristic)?;
        let ours = betti(&self.asked.file.ideal, characteristic, budget)?;
        let theirs = parse_tally(answer).map_err(unreadable)?;
        Ok(Verdict { ours: ours.to_string(), agrees: as_tally(&ours) == theirs })
    }

    fn compare_invariants(&self, answer: &str, budget: &Budget) -> Result<Verdict> {
        let characteristic = Characteristic::new(self.asked.file.characteristic)?;
        let found = invariants(&self.asked.file.ideal, characteristic, budget)?;
        let height = found.height.unwrap_or(0);
        let length = found.projective_dimension.unwrap_or(0);
        let regularity = found.regularity.unwrap_or(0);
        let ours = format!("({height},{length},{regularity})");
        Ok(Verdict { agrees: ours == answer, ours })
    }

    fn compare_dual(&self, answer: &str, budget: &Budget) -> Result<Verdict> {
        let names = self.asked.file.ideal.variables();
        let ours = self.asked.file.ideal.dual(budget)?;
        let with_ring = format!("QQ[{}]\n{answer}", names.join(","));
        let theirs = parse_ideal(&with_ring, budget).map_err(unreadable)?.ideal;
        let generators: Vec<String> =
            ours.generators().map(|generator| monomial_text(generator, names)).collect();
        Ok(Verdict { ours: generators.join(", "), agrees: ours == theirs })
    }
}

/// With all terms listed, and in Macaulay2's variables `T_0, T_1, ...`.
fn multigraded_numerator(ideal: &MonomialIdeal, budget: &Budget) -> Result<Polynomial> {
    let count = ideal.variables().len();
    let numerator = hilbert::multigraded_numerator(ideal, budget)?;
    let mut terms = Vec::new();
    numerator.for_each_term(budget, |monomial, coefficient| {
        let exponents = dense(monomial, count).into_iter().map(i64::from).collect();
        terms.push(Term { coefficient: coefficient.into(), exponents });
        budget.reserve(&mut terms, 1)
    })?;
    let names = (0..count).map(|index| format!("T_{index}")).collect();
    Ok(Polynomial::sum(names, terms))
}
