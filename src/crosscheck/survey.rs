//! The comparison on random ideals, in numbers up to millions.
//!
//! The cost is Macaulay2's, so it answers each question once, and each of our methods is held
//! against that answer. Every ideal gets the cheap questions, and a share of them the dear ones.
//! Nothing that is asked depends on our answers, so Macaulay2's can be kept for later versions of
//! this library. The first ideals of a seed are the same however many follow.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

use fastrand::Rng;

use super::batch::Case;
use super::every_method::Quantity;
use super::families::{self, Family, MAX_VARIABLES, Rows, Size, random_grading};
use super::questions::{Question, Scope};
use super::report::Report;
use super::subject::Subject;
use super::{decompositions, process, shrink};
use crate::formats::IdealFile;
use crate::ideal::numbered_names;
use crate::resolution::Extreme;
use crate::{Budget, Error, Grading, MonomialIdeal, Result};

/// The ideals for one process, enough that its start and its rings are a small part of its time.
const BATCH: usize = 10_000;
/// One ideal in this many is tiny, and gets every question that a user's ideal gets.
const EVERY_QUESTION_ONE_IN: usize = 1000;
/// So does every other one of this many at the start, so that a short survey asks everything too.
const THOROUGH_START: usize = 500;
/// One small ideal in this many is also asked in the fine grading, which costs several times as much.
const MULTIGRADED_ONE_IN: u32 = 50;
/// One in this many is also decomposed in one of the four ways, at ten times the cost of a dual.
const DECOMPOSED_ONE_IN: u32 = 20;
/// One in this many, and each of medium size, is resolved again for the length and the regularity.
const EXTREMES_ONE_IN: u32 = 20;
/// Each has a ring with the standard grading in every batch. The other rings take any of them.
const CHARACTERISTICS: [u64; 4] = [0, 2, 3, 32003];
/// The ranks of the random gradings of a batch.
const RANKS: [usize; 4] = [1, 1, 2, 3];

/// A comparison with Macaulay2 on random ideals, by every method that applies to each.
#[derive(Clone, Debug)]
pub struct Survey {
    seed: u64,
    count: usize,
    scope: Scope,
    answers: Option<PathBuf>,
}

/// A field, and degrees for any number of variables. A batch has few, as rings are dear to make.
struct Setting {
    characteristic: u64,
    grading: Option<Grading>,
}

/// Random ideals, no two of which have the same minimal generators.
struct Draws {
    rng: Rng,
    /// A hash of each ideal so far. A collision would only pass over a new one.
    seen: HashSet<u64>,
}

impl Survey {
    /// On `count` different ideals, which are the same for the same seed.
    pub fn new(seed: u64, count: usize) -> Self {
        Self { seed, count, scope: Scope::Everything, answers: None }
    }

    /// Compares only what is in `scope`, on the same ideals.
    pub fn with_scope(self, scope: Scope) -> Self {
        Self { scope, ..self }
    }

    /// Keeps Macaulay2's answers in a folder, by its version, and asks only for those it lacks.
    pub fn with_answers_in(self, folder: impl Into<PathBuf>) -> Self {
        Self { answers: Some(folder.into()), ..self }
    }

    /// Adds the comparisons to `report`, until that has a mismatch. `progress` is told the report
    /// so far after each batch.
    pub fn add_to(
        &self,
        report: &mut Report,
        mut progress: impl FnMut(&Report),
        budget: &Budget,
    ) -> Result<()> {
        let folder = self.folder_of_version(budget)?;
        let mut draws = Draws::new(self.seed);
        for start in (0..self.count).step_by(BATCH) {
            if report.mismatch.is_some() {
                break;
            }
            let settings = Setting::for_batch(&mut draws.rng)?;
            let mut cases = Vec::new();
            for place in start..self.count.min(start + BATCH) {
                cases.push(self.case(place, &settings, &mut draws, budget)?);
            }
            let name = format!("seed-{}-from-{start}.txt", self.seed);
            let kept = folder.as_ref().map(|folder| folder.join(name));
            shrink::check_and_shrink(&cases, kept.as_deref(), report, budget)?;
            progress(report);
        }
        Ok(())
    }

    fn folder_of_version(&self, budget: &Budget) -> Result<Option<PathBuf>> {
        let Some(answers) = &self.answers else {
            return Ok(None);
        };
        let is_odd = |letter: char| !letter.is_ascii_alphanumeric() && letter != '.';
        let version = process::version(budget)?.replace(is_odd, "-");
        let folder = answers.join(format!("macaulay2-{version}"));
        let in_folder = |error| Error::from(error).within(folder.display());
        std::fs::create_dir_all(&folder).map_err(in_folder)?;
        Ok(Some(folder))
    }

    fn case(
        &self,
        place: usize,
        settings: &[Setting],
        draws: &mut Draws,
        budget: &Budget,
    ) -> Result<Case> {
        let period = if place < THOROUGH_START { 2 } else { EVERY_QUESTION_ONE_IN };
        let gets_every_question = place.is_multiple_of(period);
        let (subject, size) = loop {
            let rng = &mut draws.rng;
            let family = if gets_every_question { &families::TINY } else { Family::choose(rng) };
            let rows = family.draw(rng);
            let subject = settings[rng.usize(..settings.len())].subject(rows, budget)?;
            if draws.is_new(&subject.file.ideal) {
                break (subject, family.size);
            }
        };
        let mut questions = self.questions(size, &subject, &mut draws.rng);
        questions.retain(|question| question.applies_to(&subject.file));
        if gets_every_question {
            questions.extend(Question::all(&subject.file, self.scope));
        }
        Ok(Case { subject, questions })
    }

    /// It draws the same numbers in every scope.
    fn questions(&self, size: Size, subject: &Subject, rng: &mut Rng) -> Vec<Question> {
        let mut quantities = vec![Quantity::Numerator, Quantity::Dual, Quantity::Height];
        if size != Size::Large {
            quantities.push(Quantity::Betti);
        }
        if size == Size::Small && rng.u32(..MULTIGRADED_ONE_IN) == 0 {
            quantities.extend([Quantity::MultigradedNumerator, Quantity::MultigradedBetti]);
        }
        let is_due = size == Size::Medium || rng.u32(..EXTREMES_ONE_IN) == 0;
        if size != Size::Large && is_due && subject.grading().is_standard() {
            quantities.extend([Extreme::Length, Extreme::Regularity].map(Quantity::Extreme));
        }
        let mut decomposition = None;
        if size == Size::Small && rng.u32(..DECOMPOSED_ONE_IN) == 0 {
            decomposition = rng.choice(decompositions::KINDS).map(Question::Decomposition);
        }
        if self.scope == Scope::HilbertSeries {
            quantities.retain(|quantity| quantity.is_numerator());
            decomposition = None;
        }
        quantities.into_iter().map(Question::ByEveryMethod).chain(decomposition).collect()
    }
}

impl Draws {
    fn new(seed: u64) -> Self {
        Self { rng: Rng::with_seed(seed), seen: HashSet::new() }
    }

    /// Unused variables do not make an ideal new, nor does another field or grading.
    fn is_new(&mut self, ideal: &MonomialIdeal) -> bool {
        let mut generators: Vec<_> = ideal.generators().collect();
        generators.sort_unstable();
        let mut hasher = DefaultHasher::new();
        generators.hash(&mut hasher);
        self.seen.insert(hasher.finish())
    }
}

impl Setting {
    fn for_batch(rng: &mut Rng) -> Result<Vec<Self>> {
        let mut settings = Vec::new();
        for (rank, characteristic) in RANKS.into_iter().zip(CHARACTERISTICS) {
            settings.push(Self { characteristic, grading: None });
            settings.push(Self {
                characteristic: CHARACTERISTICS[rng.usize(..CHARACTERISTICS.len())],
                grading: Some(random_grading(rng, rank, MAX_VARIABLES)?),
            });
        }
        Ok(settings)
    }

    fn subject(&self, Rows { variables, rows }: Rows, budget: &Budget) -> Result<Subject> {
        let ideal = MonomialIdeal::from_exponents(numbered_names("x", variables), &rows, budget)?;
        let mut file = IdealFile::from(ideal);
        file.characteristic = self.characteristic;
        if let Some(grading) = &self.grading {
            let degrees = grading.degrees()[..variables].to_vec();
            file.grading = Some(Grading::new(grading.rank(), degrees)?);
        }
        Ok(Subject { file, rows })
    }
}
