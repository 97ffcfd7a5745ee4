//! Alexander duals beside Frobby's, and what depolarization gains.

use crate::catalogue::{DUALS, POLARIZED};
use crate::run::{Program, Run, patience};
use crate::{build, header, ours};

/// The generators of the ideal that a program wrote, sorted.
fn generators(run: &Run) -> Option<Vec<&str>> {
    let (_, list) = run.output.as_deref()?.split_once("monomialIdeal(")?;
    let (list, _) = list.rsplit_once(')')?;
    let mut generators: Vec<&str> = list.split(',').map(str::trim).collect();
    generators.sort_unstable();
    Some(generators)
}

/// Frobby's run, which must agree with ours if it answers.
pub fn frobby(path: &str, ours: &Run, limit: f64) -> Run {
    let run = Program::new(&["frobby", "alexdual"]).reading(path).run(limit);
    let agrees = generators(&run).is_none_or(|other| Some(other) == generators(ours));
    assert!(agrees, "the duals of {path} differ");
    run
}

pub fn table() {
    header(&["ideal", "generators", "Depolarize", "MiB", "Frobby"]);
    for (name, _, path) in DUALS.iter().map(build) {
        let found = ours(&["dual", &path]);
        let peer = frobby(&path, &found, patience(found.seconds())).against(found.seconds());
        let listed = generators(&found).expect("a dual");
        println!("| {name} | {} | {found} | {} | {peer} |", listed.len(), found.mebibytes);
    }
    println!();
    header(&["ideal", "generators", "`dual --count`", "not depolarized"]);
    for (name, _, path) in POLARIZED.iter().map(build) {
        let with = ours(&["dual", "--count", &path]);
        let without = ours(&["dual", "--count", "--no-depolarization", &path]);
        let count = with.output.as_deref().expect("a count");
        let agrees = without.output.as_deref().is_none_or(|other| other == count);
        assert!(agrees, "the counts of {name} differ");
        println!("| {name} | {} | {with} | {} |", count.trim(), without.against(with.seconds()));
    }
}
