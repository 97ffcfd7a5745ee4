//! Betti tables that are too large for any peer to list.

use fastrand::Rng;
use num_bigint::BigUint;
use serde_json::Value;

use crate::catalogue::{LARGE_BETTI, STRUCTURED};
use crate::run::{Run, duration};
use crate::{header, macaulay2, ours, write, yardstick};

/// Those of the structured ideals that get a table too.
const STRUCTURED_NAMES: [&str; 6] = [
    "consecutive-15-of-100",
    "consecutive-45-of-300",
    "10-of-20",
    "multi-state-10",
    "flow-8x4-demand-14",
    "spanning-trees-7",
];

/// The sum of the ranks in the output of `betti --json`.
fn syzygies(output: &str) -> BigUint {
    let answer: Value = serde_json::from_str(output).expect("the output is JSON");
    let rank = |number: &Value| number["rank"].as_str()?.parse::<BigUint>().ok();
    let numbers = answer["betti"].as_array().expect("there is a table");
    numbers.iter().map(|number| rank(number).expect("a rank is an integer")).sum()
}

/// Macaulay2's table, whose ranks must add up to ours if it answers.
pub fn in_macaulay2(path: &str, limit: f64) -> Run {
    let run = macaulay2::in_core(path, "sum values betti res I", limit);
    if let Some(theirs) = &run.output {
        let total = syzygies(ours(&["betti", path, "--json"]).output.as_deref().expect("a table"));
        assert_eq!(theirs.trim(), total.to_string(), "the tables of {path} differ");
    }
    run
}

pub fn table() {
    let yardstick = yardstick();
    header(&["ideal", "sum of the ranks", "Depolarize", "yardsticks", "MiB"]);
    let structured = STRUCTURED.iter().filter(|(name, _)| STRUCTURED_NAMES.contains(name));
    for (name, make) in structured.chain(&LARGE_BETTI) {
        let mut rng = Rng::with_seed(0);
        let path = write("ideal.m2", &make(&mut rng).shuffled(&mut rng).text());
        let found = ours(&["betti", &path, "--characteristic", "32003", "--json"]);
        let total = syzygies(found.output.as_deref().expect("the table is found"));
        let yardsticks = found.seconds() / yardstick;
        println!("| {name} | {total} | {found} | {yardsticks:.2} | {} |", found.mebibytes);
    }
    println!("\nThe yardstick is {}.", duration(yardstick));
}
