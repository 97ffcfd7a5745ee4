//! Questions that cost Macaulay2 little, and that we answer by every method that applies.

use num_traits::ToPrimitive;

use super::printed::{self, Entry};
use super::report::Report;
use super::subject::Subject;
use crate::base::trials::Trial;
use crate::decomposition::height;
use crate::ideal::monomial::dense;
use crate::resolution::{self, Characteristic, Extreme, Method};
use crate::{Budget, Error, ErrorKind, MonomialIdeal, Result, Term, duality, hilbert};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Quantity {
    Numerator,
    MultigradedNumerator,
    Betti,
    MultigradedBetti,
    Dual,
    Height,
    /// In the standard grading.
    Extreme(Extreme),
}

impl Quantity {
    pub fn is_multigraded(self) -> bool {
        matches!(self, Self::MultigradedNumerator | Self::MultigradedBetti)
    }

    pub fn is_numerator(self) -> bool {
        matches!(self, Self::Numerator | Self::MultigradedNumerator)
    }

    /// For the zero ring, Macaulay2's conventions differ between its versions.
    pub fn applies_to(self, ideal: &MonomialIdeal) -> bool {
        match self {
            Self::Numerator | Self::MultigradedNumerator => true,
            Self::Betti | Self::MultigradedBetti | Self::Height => !ideal.is_unit(),
            Self::Dual | Self::Extreme(_) => !ideal.is_unit() && !ideal.is_zero(),
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Numerator => "hilbert",
            Self::MultigradedNumerator => "multigraded hilbert",
            Self::Betti => "betti",
            Self::MultigradedBetti => "multigraded betti",
            Self::Dual => "dual",
            Self::Height => "height",
            Self::Extreme(Extreme::Length) => "projective dimension",
            Self::Extreme(Extreme::Regularity) => "regularity",
        }
    }

    /// The question as a user would put it.
    pub fn text(self) -> &'static str {
        match self {
            Self::Numerator | Self::MultigradedNumerator => "poincare I",
            Self::Betti | Self::MultigradedBetti | Self::Extreme(_) => "betti res I",
            Self::Dual => "dual I",
            Self::Height => "codim I",
        }
    }

    /// The question as it is asked, by a function of the prelude.
    pub fn printed(self) -> &'static str {
        match self {
            Self::Numerator | Self::MultigradedNumerator => "numeratorText I",
            Self::Betti | Self::MultigradedBetti | Self::Extreme(_) => "shiftsText I",
            Self::Dual => "dualText I",
            Self::Height => "heightText I",
        }
    }

    /// Our first answer that differs from Macaulay2's. Those before it are counted in `report`.
    pub fn dissent(
        self,
        asked: &Subject,
        answer: &str,
        report: &mut Report,
        budget: &Budget,
    ) -> Result<Option<String>> {
        let unreadable = || Error::input(format!("cannot read Macaulay2's answer {answer}"));
        let mut theirs = self.read(answer, asked).ok_or_else(unreadable)?;
        theirs.sort_unstable();
        for Trial { methods, is_forced, answer } in self.trials(asked, budget)? {
            let mut ours = answer?;
            ours.sort_unstable();
            if ours != theirs {
                let how = if is_forced { "forced" } else { "chosen" };
                return Ok(Some(format!("{ours:?}, by {} ({how})", methods.join(" and "))));
            }
            report.comparisons += 1;
            for method in methods {
                let uses = report.uses(self.name(), method);
                *(if is_forced { &mut uses.forced } else { &mut uses.chosen }) += 1;
            }
        }
        Ok(None)
    }

    fn read(self, answer: &str, asked: &Subject) -> Option<Vec<Entry>> {
        let rank = asked.grading().rank();
        match self {
            Self::Numerator | Self::MultigradedNumerator => printed::terms(answer, rank),
            Self::Betti | Self::MultigradedBetti => printed::shifts(answer, rank),
            Self::Dual => printed::terms(answer, asked.file.ideal.variables().len()),
            Self::Height => Some(vec![(Vec::new(), answer.parse().ok()?)]),
            Self::Extreme(extreme) => {
                let reach = |(key, _): Entry| extreme.reach(key[0] as usize, || key[1] as u128);
                let furthest = printed::shifts(answer, 1)?.into_iter().map(reach).max()?;
                Some(vec![(Vec::new(), furthest.try_into().ok()?)])
            }
        }
    }

    fn trials(self, asked: &Subject, budget: &Budget) -> Result<Vec<Trial<Result<Vec<Entry>>>>> {
        let ideal = &asked.file.ideal;
        let grading = &asked.grading();
        let characteristic = Characteristic::new(asked.file.characteristic)?;
        let of_term = |term: Term| entry(term.exponents, term.coefficient);
        let tables = || -> Result<_> {
            let trials = resolution::trials(ideal, grading, characteristic, budget)?;
            Ok(entries(trials, |(key, rank)| entry(key, rank)))
        };
        Ok(match self {
            Self::Numerator => entries(hilbert::graded_trials(ideal, grading, budget)?, of_term),
            Self::MultigradedNumerator => {
                entries(hilbert::multigraded_trials(ideal, budget)?, of_term)
            }
            Self::Betti => tables()?,
            Self::MultigradedBetti => {
                let mut trials = tables()?;
                trials.push(Trial::chosen(vec!["ranks"], ranks(ideal, characteristic, budget)));
                trials
            }
            Self::Dual => {
                let rows =
                    |dual: MonomialIdeal| dual.exponents().map(|row| entry(row, 1)).collect();
                duality::trials(ideal, budget)?.into_iter().map(|trial| trial.map(rows)).collect()
            }
            Self::Height => numbers(height::trials(ideal, budget)?),
            Self::Extreme(extreme) => {
                numbers(resolution::extreme_trials(ideal, extreme, characteristic, budget)?)
            }
        })
    }
}

/// The listed multidegrees of the minimal resolution.
fn ranks(
    ideal: &MonomialIdeal,
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<Vec<Entry>> {
    let ranks = resolution::ranks(ideal, Method::Minimal(characteristic), None, budget)?;
    let mut entries = Vec::new();
    for (index, multidegree, rank) in ranks.iter() {
        let mut key = dense(multidegree, ideal.variables().len());
        key.insert(0, index as u32);
        entries.push(entry(key, rank.clone())?);
    }
    Ok(entries)
}

fn numbers(trials: Vec<Trial<impl ToPrimitive>>) -> Vec<Trial<Result<Vec<Entry>>>> {
    let convert = |number| Ok(vec![entry([0; 0], number)?]);
    trials.into_iter().map(|trial| trial.map(convert)).collect()
}

fn entries<List: IntoIterator>(
    trials: Vec<Trial<List>>,
    entry: impl Fn(List::Item) -> Result<Entry>,
) -> Vec<Trial<Result<Vec<Entry>>>> {
    let convert = |list: List| list.into_iter().map(&entry).collect();
    trials.into_iter().map(|trial| trial.map(convert)).collect()
}

/// The random ideals are far too small for a number of over 63 bits to be right.
fn entry(key: impl IntoIterator<Item: Into<i64>>, number: impl ToPrimitive) -> Result<Entry> {
    let too_large = || Error::new(ErrorKind::Internal, "a number of over 63 bits");
    Ok((key.into_iter().map(Into::into).collect(), number.to_i64().ok_or_else(too_large)?))
}
