//! Invariants that need no whole Betti table.

use crate::catalogue::RESEARCH;
use crate::run::duration;
use crate::{build, header, ours, yardstick};

const ASKED: [&str; 3] = ["regularity", "depth", "cohen_macaulay"];

pub fn table() {
    let yardstick = yardstick();
    header(&["ideal", "regularity", "depth", "Cohen-Macaulay", "yardsticks at most"]);
    for (name, _, path) in RESEARCH.iter().map(build) {
        let runs = ASKED.map(|invariant| ours(&["invariants", &path, "--only", invariant]));
        let cells = runs.each_ref().map(|run| {
            let value = run.output.as_deref().and_then(|text| text.split_whitespace().next_back());
            format!("{}, in {run}", value.expect("an invariant"))
        });
        let longest = runs.iter().map(|run| run.seconds()).fold(0.0, f64::max);
        println!("| {name} | {} | {:.2} |", cells.join(" | "), longest / yardstick);
    }
    println!("\nThe yardstick is {}.", duration(yardstick));
}
