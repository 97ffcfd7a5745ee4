//! Runs Depolarize beside Frobby, Macaulay2, relibmss, Graphillion and SCRAM, and prints tables in
//! Markdown. It stops if two programs disagree. Start it with `make bench`.

mod catalogue;
mod dimensions;
mod duals;
#[path = "../../tests/integration/families.rs"]
mod families;
mod intervals;
mod networks;
mod run;
mod systems;
mod tables;

use std::path::Path;

use fastrand::Rng;
use serde_json::Value;

use catalogue::{BETTI, Entry, OTHERS, RANDOM, STRUCTURED};
use families::Family;
use run::{Run, duration, rounded, run, scratch};

const OURS: &str = env!("CARGO_BIN_EXE_depolarize");
const FROBBY_CUTOFF: u32 = 30;
const CUTOFF: u32 = 10;
const TABLE_CUTOFF: u32 = 600;

fn main() {
    let only = std::env::var("ONLY").unwrap_or_default();
    let tables: Vec<(&str, fn())> = vec![
        ("hilbert", hilbert),
        ("others", others),
        ("dimensions", dimensions::table),
        ("duals", duals::table),
        ("reliability", reliability),
        ("macaulay2", macaulay2),
        ("core", beside_core),
        ("betti", betti),
        ("tables", tables::table),
        ("systems", systems::sizes),
        ("reuse", systems::reuse),
        ("truncations", systems::truncations),
        ("networks", networks::table),
        ("intervals", intervals::table),
        ("trees", trees),
    ];
    for (name, table) in tables
        .into_iter()
        .filter(|(name, _)| only.is_empty() || only.split(',').any(|chosen| chosen == *name))
    {
        println!("\n### {name}\n");
        table();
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
    let path = write("ideal.m2", &family.text());
    (name, family, path)
}

fn ours(arguments: &[&str]) -> Run {
    run(&[&[OURS], arguments].concat(), None, 60)
}

/// The signed terms of the polynomial that ends a program's output, sorted.
fn terms(run: &Run) -> Option<Vec<String>> {
    let text = run.output.as_deref()?.trim().trim_end_matches(';').rsplit([';', '=']).next()?;
    let text = text
        .replace(char::is_whitespace, "")
        .replace("_R", "")
        .replace('t', "T")
        .replace("+-", "-")
        .replace('-', "+-");
    let mut terms: Vec<String> =
        text.split('+').filter(|term| !term.is_empty()).map(str::to_owned).collect();
    terms.sort_unstable();
    Some(terms)
}

fn assert_same_polynomial(name: &str, ours: &Run, other: &Run) {
    assert!(
        terms(other).is_none_or(|other| Some(other) == terms(ours)),
        "the numerators of {name} differ"
    );
}

fn frobby(path: &str, is_graded: bool) -> Run {
    run(
        &["frobby", "hilbert", "-univariate"][..2 + usize::from(is_graded)],
        Some(Path::new(path)),
        FROBBY_CUTOFF,
    )
}

fn in_macaulay2(script: &str, cutoff: u32) -> Run {
    let library =
        Path::new(OURS).with_file_name(format!("libdepolarize{}", std::env::consts::DLL_SUFFIX));
    let program = std::env::var("M2").unwrap_or_else(|_| "M2".to_owned());
    run(
        &[
            "env",
            &format!("DEPOLARIZE_LIBRARY={}", library.display()),
            &program,
            "--script",
            &write("script.m2", script),
        ],
        None,
        cutoff,
    )
}

/// The time and the value of one expression, for the ideal `I` in a file. The garbage from loading
/// is collected first, as that pause is longer than many of the calls.
fn timed_in_macaulay2(path: &str, expression: &str, cutoff: u32) -> Run {
    let load = format!(
        "loadPackage(\"Depolarize\", FileName => {:?}); load {path:?};",
        concat!(env!("CARGO_MANIFEST_DIR"), "/m2/Depolarize.m2")
    );
    in_macaulay2(
        &format!(
            "{load}\ncollectGarbage(); timed = \
             elapsedTiming({expression}); print toString timed#0; print toString timed#1"
        ),
        cutoff,
    )
    .self_timed()
}

fn hilbert() {
    header(&["ideal", "Depolarize", "shuffled", "not depolarized", "MiB", "Frobby", "Macaulay2"]);
    for (name, family, path) in STRUCTURED.iter().chain(&RANDOM).map(build) {
        let shuffled = write("shuffled.m2", &family.shuffled(&mut Rng::with_seed(1)).text());
        let [plain, shuffled, whole] =
            [&[&*path][..], &[&shuffled], &["--no-depolarization", &path]]
                .map(|arguments| ours(&[&["hilbert"], arguments].concat()));
        let frobby = frobby(&path, true);
        let macaulay2 = timed_in_macaulay2(&path, "numerator hilbertSeries I", CUTOFF);
        [&shuffled, &whole, &frobby, &macaulay2]
            .into_iter()
            .for_each(|other| assert_same_polynomial(name, &plain, other));
        let slower = plain.seconds.max(shuffled.seconds);
        let memory = plain.mebibytes.max(shuffled.mebibytes);
        println!(
            "| {name} | {plain} | {shuffled} | {whole} | {memory} | {} | {} |",
            frobby.against(slower),
            macaulay2.against(slower)
        );
    }
}

fn others() {
    header(&["ideal", "graded", "Frobby", "multigraded", "Frobby"]);
    for (name, _, path) in OTHERS.iter().map(build) {
        let cells = [true, false].map(|is_graded| {
            let ours = ours(&["hilbert", &path, "--multigraded"][..3 - usize::from(is_graded)]);
            let frobby = frobby(&path, is_graded);
            assert_same_polynomial(name, &ours, &frobby);
            format!("{ours} | {}", frobby.against(ours.seconds))
        });
        println!("| {name} | {} |", cells.join(" | "));
    }
}

fn first_level(run: &Run, field: &str) -> f64 {
    serde_json::from_str::<Value>(run.output.as_deref().expect("a result")).expect("JSON")["levels"]
        [0][field]
        .as_f64()
        .expect("a probability")
}

fn reliability() {
    header(&["ideal", "Depolarize", "MiB", "relibmss"]);
    let python = std::env::var("PYTHON").unwrap_or_else(|_| "python3".to_owned());
    for (name, family, path) in STRUCTURED.iter().chain(&RANDOM).map(build) {
        let states = family.0.iter().flatten().max().unwrap_or(&1) + 1;
        let found = ours(&[
            "reliability",
            &path,
            "--json",
            "-p",
            &vec![format!("1/{states}"); states as usize].join(","),
        ]);
        let ideal =
            write("ideal.json", &ours(&["convert", &path, "--json"]).output.expect("a result"));
        let peer = run(
            &[&python, "benches/peers/relibmss_peer.py", &ideal, &states.to_string()],
            None,
            CUTOFF,
        )
        .self_timed();
        let agrees = |output: &String| {
            (output.trim().parse::<f64>().expect("a probability")
                / first_level(&found, "reliability")
                - 1.0)
                .abs()
                < 1e-9
        };
        assert!(peer.output.iter().all(agrees), "the reliabilities of {name} differ");
        println!("| {name} | {found} | {} | {} |", found.mebibytes, peer.against(found.seconds));
    }
}

/// Prints a row for two expressions that must have the same value, and returns the ratio.
fn compare_in_macaulay2(entry: &Entry, expressions: [&str; 2]) -> f64 {
    let (name, _, path) = build(entry);
    let [ours, core] = expressions.map(|expression| timed_in_macaulay2(&path, expression, 60));
    assert!(core.output.is_none() || core.output == ours.output, "the results for {name} differ");
    println!("| {name} | {ours} | {} |", core.against(ours.seconds));
    core.seconds / ours.seconds
}

fn macaulay2() {
    header(&["ideal", "`hilbertNumerator`", "`hilbertSeries`"]);
    for entry in [&STRUCTURED[0], &STRUCTURED[2]] {
        compare_in_macaulay2(entry, ["hilbertNumerator I", "numerator hilbertSeries I"]);
    }
    let tiny = timed_in_macaulay2("examples/paper.m2", "scan(1000, i -> hilbertNumerator I)", 60);
    let load = in_macaulay2(
        "print toString first elapsedTiming \
         loadPackage(\"Depolarize\", FileName => \"m2/Depolarize.m2\")",
        60,
    )
    .self_timed();
    let (_, _, large) = build(&STRUCTURED[10]);
    let round_trip = timed_in_macaulay2(&large, "numgens polarization I", 60);
    println!(
        "\nA call on a tiny ideal takes {}, and loading the package {load}.",
        duration(tiny.seconds / 1000.0)
    );
    println!("The 8,512 generators of grid-paths-5 go in and come back polarized in {round_trip}.");
}

/// The script makes its own ideals, and prints the table.
fn beside_core() {
    let script = format!(
        "loadPackage(\"Depolarize\", FileName => \"m2/Depolarize.m2\")\n{}",
        include_str!("beside_core.m2")
    );
    let table = in_macaulay2(&script, TABLE_CUTOFF).output;
    print!("{}", table.expect("the package agrees with Core, in time"));
}

fn betti() {
    header(&["ideal", "`monomialBetti`", "`betti res`"]);
    let over_prime = |function: &str| format!("sort pairs {function} sub(I, (ZZ/32003)(monoid R))");
    let logarithms = BETTI.iter().map(|entry| {
        compare_in_macaulay2(entry, [&over_prime("monomialBetti"), &over_prime("betti res")]).ln()
    });
    println!(
        "\nThe geometric mean is {}×.",
        rounded((logarithms.sum::<f64>() / BETTI.len() as f64).exp())
    );
}

/// The unit for work that no peer can do: Frobby's time for consecutive-30-of-100.
fn yardstick() -> f64 {
    let path = write("yardstick.m2", &Family::consecutive(30, 100).text());
    frobby(&path, true).seconds
}

fn trees() {
    let Ok(directory) = std::fs::read_dir(std::env::var("TREES").unwrap_or_default()) else {
        return println!("Set TREES to a directory of Open-PSA fault trees.");
    };
    let mut paths: Vec<_> = directory
        .flatten()
        .map(|entry| entry.path())
        .filter(|path| path.extension().is_some_and(|extension| extension == "xml"))
        .collect();
    paths.sort();
    header(&["tree", "Depolarize", "MiB", "SCRAM", "`importance`"]);
    let mut totals = [0.0; 2];
    for path in paths {
        let name = path.file_stem().unwrap_or_default().display();
        let path = path.display().to_string();
        let found = run(&[OURS, "reliability", &path, "--json"], None, FROBBY_CUTOFF);
        let scram = run(
            &["scram", "--bdd", "--probability", "true", "-l", "1", &path],
            None,
            FROBBY_CUTOFF,
        );
        let (Some(_), Some(report)) = (&found.output, &scram.output) else {
            println!("| {name} | {found} | | {scram} | |");
            continue;
        };
        let reported = report
            .split_once(" probability=\"")
            .and_then(|(_, rest)| rest.split('"').next()?.parse::<f64>().ok())
            .expect("a probability");
        assert!(
            (reported / first_level(&found, "unreliability") - 1.0).abs() < 1e-5,
            "the probabilities of {name} differ"
        );
        totals = [totals[0] + found.seconds, totals[1] + scram.seconds];
        println!(
            "| {name} | {found} | {} | {} | {} |",
            found.mebibytes,
            scram.against(found.seconds),
            ours(&["importance", &path])
        );
    }
    println!(
        "\nIn total {} against {}: {}×.",
        duration(totals[0]),
        duration(totals[1]),
        rounded(totals[1] / totals[0])
    );
}
