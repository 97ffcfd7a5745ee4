//! The tests that come with Macaulay2, with the hooks on for ideals of any size.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::support::{ROOT, library, m2_program};

/// A package, and the stride by which the quick run goes through its tests.
type Suite = (&'static str, usize);

const SUITES: [Suite; 15] = [
    ("Core", 9),
    ("Saturation", 11),
    ("MinimalPrimes", 30),
    ("PrimaryDecomposition", 15),
    ("Depth", 2),
    ("EdgeIdeals", 2),
    ("SymbolicPowers", 2),
    ("RandomMonomialIdeals", 2),
    ("SimplicialComplexes", 3),
    ("SimplicialDecomposability", 7),
    ("MonomialOrbits", 4),
    ("StronglyStableIdeals", 6),
    ("LexIdeals", 2),
    ("ChainComplexExtras", 4),
    ("MonomialAlgebras", 2),
];

/// Core and eight packages. A short sample of a suite may not come to a hook.
const FEWEST_ANSWERED: usize = 9;

#[derive(Default)]
struct Report {
    passed: Vec<usize>,
    failed: Vec<usize>,
    /// How often each hook answered.
    answers: BTreeMap<String, usize>,
}

/// `numbers` is a Macaulay2 list of tests, or `null` for each `stride`-th.
fn run(package: &str, stride: usize, numbers: &str, hooks: &str) -> Report {
    let home = tempfile::tempdir().unwrap();
    let scripts = Path::new(ROOT).join("tests/hooks");
    std::fs::create_dir(home.path().join(".Macaulay2")).unwrap();
    std::fs::copy(scripts.join("init.m2"), home.path().join(".Macaulay2/init.m2")).unwrap();
    let script = format!(
        "load {:?}; (value \"runTests\")({package:?}, {stride}, {numbers}); exit 0",
        scripts.join("run.m2")
    );
    let output = Command::new(m2_program())
        .args(["--silent", "--stop", "--no-readline", "--no-randomize", "-e", &script])
        .current_dir(home.path())
        .env("HOME", home.path())
        .env("HOOKS", hooks)
        .env("PACKAGE", Path::new(ROOT).join("m2/Depolarize.m2"))
        .env("DEPOLARIZE_LIBRARY", library())
        .stdin(Stdio::null())
        .output()
        .expect("Macaulay2 is installed");
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{package}, with the hooks {hooks}: {errors}");

    let mut report = Report::default();
    for line in String::from_utf8_lossy(&output.stdout).lines() {
        match line.split(' ').collect::<Vec<_>>()[..] {
            ["test", number, "passed"] => report.passed.push(number.parse().unwrap()),
            ["test", number, "failed"] => report.failed.push(number.parse().unwrap()),
            _ => {}
        }
    }
    let log = std::fs::read_to_string(home.path().join("answers")).unwrap_or_default();
    for (count, hook) in log.lines().filter_map(|line| line.split_once(' ')) {
        *report.answers.entry(hook.to_owned()).or_default() += count.parse::<usize>().unwrap();
    }
    report
}

/// Whatever passes without the hooks must pass with them, and the library must take part.
fn check(suites: impl IntoIterator<Item = Suite>) {
    let mut broken = Vec::new();
    let mut answered = 0;
    let mut answers = BTreeMap::<String, usize>::new();
    println!("| package | passed | failed also without hooks | answers |\n|---|--:|--:|--:|");
    for (package, stride) in suites {
        let hooked = run(package, stride, "null", "on");
        let mut failed_anyway = 0;
        if !hooked.failed.is_empty() {
            let plain = run(package, stride, &format!("toList {:?}", hooked.failed), "off");
            broken.extend(plain.passed.iter().map(|number| format!("{package} {number}")));
            failed_anyway = plain.failed.len();
        }
        let count: usize = hooked.answers.values().sum();
        println!("| {package} | {} | {failed_anyway} | {count} |", hooked.passed.len());
        assert!(!hooked.passed.is_empty(), "no test of {package} has passed");
        answered += usize::from(count > 0);
        for (hook, count) in hooked.answers {
            *answers.entry(hook).or_default() += count;
        }
    }
    println!("\n{answers:#?}");
    assert!(broken.is_empty(), "these tests fail only with the hooks: {broken:?}");
    assert!(answered >= FEWEST_ANSWERED, "the library has answered in {answered} suites");
}

#[test]
fn a_sample_passes_with_the_hooks() {
    check(SUITES);
}

#[test]
#[ignore = "takes minutes; `make test-hooks` runs it"]
fn all_pass_with_the_hooks() {
    check(SUITES.map(|(package, _)| (package, 1)));
}
