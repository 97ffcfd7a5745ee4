//! Runs Depolarize beside Singular, Frobby, Macaulay2, relibmss, Graphillion and SCRAM, and prints
//! the tables of docs/performance.md. It stops if two programs disagree. Start it with `make
//! bench`.

mod catalogue;
mod dimensions;
mod duals;
#[path = "../../tests/integration/families.rs"]
mod families;
mod hilbert;
mod hooks;
mod intervals;
mod invariants;
mod macaulay2;
mod maintenance;
mod networks;
mod reliability;
mod research;
mod run;
mod shapes;
mod systems;
mod tables;
mod time;
mod trees;

use std::sync::LazyLock;
use std::time::Instant;

use fastrand::Rng;
use serde_json::Value;

use catalogue::Entry;
use families::Family;
use run::{Run, duration, scratch, with_memory};

const OURS: &str = env!("CARGO_BIN_EXE_depolarize");
/// The seconds for a run that is expected to answer.
const LIMIT: f64 = 60.0;

/// The name for ONLY, the heading in docs/performance.md, and what prints the table.
type Table = (&'static str, &'static str, fn());

const TABLES: [Table; 25] = [
    ("hilbert", "Hilbert numerators", hilbert::graded),
    ("multigraded", "Multigraded numerators", hilbert::multigraded),
    ("duals", "Duals", duals::table),
    ("dimensions", "Dimensions", dimensions::table),
    ("invariants", "Invariants without the table", invariants::table),
    ("forming", "Forming ideals", research::forming),
    ("requested", "Invariants on request", research::questions),
    ("family", "A family of graphs", research::family),
    ("shapes", "A map of shapes", shapes::table),
    ("reliability", "Reliability of ideals", reliability::table),
    ("macaulay2", "Within Macaulay2", macaulay2::crossing),
    ("scripts", "Unchanged scripts", hooks::table),
    ("core", "Calls beside Core", macaulay2::beside_core),
    ("betti", "Betti numbers in Macaulay2", macaulay2::betti),
    ("tables", "Betti tables without listing", tables::table),
    ("systems", "Systems", systems::sizes),
    ("reuse", "Further questions", systems::reuse),
    ("time", "Systems over time", time::table),
    ("maintenance", "Maintained systems", maintenance::table),
    ("networks", "Networks", networks::table),
    ("truncations", "Bounds", systems::truncations),
    ("intervals", "Bounds within a time", intervals::table),
    ("trees", "Fault trees", trees::table),
    ("sequences", "Sequences", trees::sequences),
    ("uncertainty", "Uncertainty", trees::uncertainty),
];

fn main() {
    if let [_, flag, path] = &std::env::args().collect::<Vec<_>>()[..]
        && flag == hilbert::TIME_NUMERATOR
    {
        return hilbert::time_numerator(path).expect("a numerator");
    }
    let only = std::env::var("ONLY").unwrap_or_default();
    let chosen: Vec<&str> = only.split(',').filter(|name| !name.is_empty()).collect();
    let names = TABLES.map(|(name, ..)| name);
    assert!(chosen.iter().all(|name| names.contains(name)), "ONLY takes some of {names:?}");
    for (name, heading, print) in TABLES {
        if chosen.is_empty() || chosen.contains(&name) {
            let start = Instant::now();
            println!("\n## {heading}\n");
            print();
            eprintln!("({name} took {})", duration(start.elapsed().as_secs_f64()));
        }
    }
}

fn header(columns: &[&str]) {
    println!("| {} |\n|---|{}", columns.join(" | "), "--:|".repeat(columns.len() - 1));
}

fn write(name: &str, text: &str) -> String {
    std::fs::write(scratch(name), text).expect("the scratch directory is writable");
    scratch(name).display().to_string()
}

fn build(&(name, make): &Entry) -> (&'static str, Family, String) {
    let family = make(&mut Rng::with_seed(0));
    let path = write(&format!("{name}.m2"), &family.text());
    (name, family, path)
}

fn ours(arguments: &[&str]) -> Run {
    with_memory(&[&[OURS], arguments].concat(), LIMIT)
}

fn first_level(run: &Run, field: &str) -> f64 {
    serde_json::from_str::<Value>(run.output.as_deref().expect("a result")).expect("JSON")["levels"]
        [0][field]
        .as_f64()
        .expect("a probability")
}

/// The unit for work that no peer can do: Frobby's time for consecutive-30-of-100.
fn yardstick() -> f64 {
    static SECONDS: LazyLock<f64> = LazyLock::new(|| {
        let path = write("yardstick.m2", &Family::consecutive(30, 100).text());
        let times = [(); 3].map(|()| hilbert::frobby_graded(&path, LIMIT).process.seconds);
        times.into_iter().fold(f64::INFINITY, f64::min)
    });
    *SECONDS
}
