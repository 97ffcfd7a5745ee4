//! The released items of `depolarize::crosscheck`.

use std::fmt::{Debug, Display};

use depolarize::crosscheck::{Mismatch, Report, Scope};
use depolarize::formats::{IdealFile, Source};
use depolarize::{Budget, Result, crosscheck};

use super::AutoTraits;

fn scope() {
    implements!(Scope: AutoTraits + Clone + Copy + Debug + Default + PartialEq + Eq);
    let _ = |it: Scope| matches!(it, Scope::Everything | Scope::HilbertSeries);
}

fn mismatch() {
    implements!(Mismatch: AutoTraits + Clone + Debug + PartialEq + Eq + Display);
    let _: fn(Mismatch) -> String = |it| it.script;
    let _: fn(Mismatch) -> String = |it| it.ours;
    let _: fn(Mismatch) -> String = |it| it.theirs;
}

fn report() {
    implements!(Report: AutoTraits + Clone + Debug + Default + PartialEq + Eq);
    let _: fn(Report) -> u64 = |it| it.ideals;
    let _: fn(Report) -> u64 = |it| it.comparisons;
    let _: fn(Report) -> Option<Mismatch> = |it| it.mismatch;
}

fn free_items() {
    let _: fn(&IdealFile, &Source, &Budget) -> Result<Report> = crosscheck::check_against;
    fn check(
        files: impl IntoIterator<Item = Result<IdealFile>>,
        scope: Scope,
        progress: impl FnMut(&Report),
        budget: &Budget,
    ) -> Result<Report> {
        crosscheck::check(files, scope, progress, budget)
    }
    fn random_ideals(seed: u64, budget: &Budget) -> impl Iterator<Item = Result<IdealFile>> {
        crosscheck::random_ideals(seed, budget)
    }
}
