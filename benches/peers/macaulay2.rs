//! Times within Macaulay2: the package beside Core.

use std::path::Path;

use crate::catalogue::{BETTI, Entry, STRUCTURED};
use crate::run::{Program, Run, duration, rounded};
use crate::{LIMIT, OURS, build, header, write};

const LOAD_PACKAGE: &str = r#"loadPackage("Depolarize", FileName => "m2/Depolarize.m2")"#;
/// The seconds for the script that makes a whole table.
const TABLE_LIMIT: f64 = 600.0;

/// The command line that runs a script.
fn command(script: &str) -> [String; 5] {
    let library =
        Path::new(OURS).with_file_name(format!("libdepolarize{}", std::env::consts::DLL_SUFFIX));
    [
        "env".to_owned(),
        format!("DEPOLARIZE_LIBRARY={}", library.display()),
        std::env::var("M2").unwrap_or_else(|_| "M2".to_owned()),
        "--script".to_owned(),
        write("script.m2", script),
    ]
}

/// The time and the value of one expression. The garbage from the setup is collected first, as
/// that pause is longer than many of the calls.
fn timed(setup: &str, expression: &str, limit: f64) -> Run {
    let words = command(&format!(
        "{setup}; collectGarbage(); stdio << \"ready\" << endl << flush;\n\
         timed = elapsedTiming({expression}); print toString timed#0; print toString timed#1"
    ));
    Program::new(&words.each_ref().map(String::as_str)).self_timed().run(limit)
}

/// An expression in the ideal `I` of a file, without the package.
pub fn in_core(path: &str, expression: &str, limit: f64) -> Run {
    timed(&format!("load {path:?}"), expression, limit)
}

/// The same with the package.
pub fn in_package(path: &str, expression: &str) -> Run {
    let run = timed(&format!("{LOAD_PACKAGE}; load {path:?}"), expression, LIMIT);
    assert!(run.output.is_some(), "`{expression}` has no value for {path}");
    run
}

/// The same as [`in_core`], with the package loaded and its hooks on.
pub fn with_hooks(path: &str, expression: &str) -> Run {
    let hooked = write("hooked.m2", &format!("useDepolarizeHooks true; load {path:?}"));
    in_package(&hooked, expression)
}

/// Prints a row for two expressions that must have the same value, and returns the ratio.
fn compare(entry: &Entry, our_expression: &str, core_expression: &str) -> f64 {
    let (name, _, path) = build(entry);
    let ours = in_package(&path, our_expression);
    let core = in_core(&path, core_expression, LIMIT);
    assert!(core.output == ours.output, "the results for {name} differ");
    println!("| {name} | {ours} | {} |", core.against(ours.seconds()));
    core.seconds() / ours.seconds()
}

/// What the way to the library and back costs.
pub fn crossing() {
    let tiny = in_package("examples/paper.m2", "scan(1000, i -> hilbertNumerator I)");
    let load = timed("null", LOAD_PACKAGE, LIMIT);
    let (_, _, large) = build(&STRUCTURED[10]);
    let round_trip = in_package(&large, "numgens polarization I");
    let call = duration(tiny.seconds() / 1000.0);
    println!("A call on a tiny ideal takes {call}, and loading the package {load}.");
    println!("The 8,512 generators of grid-paths-5 go in and come back polarized in {round_trip}.");
}

/// The script makes its own ideals, and prints the table.
pub fn beside_core() {
    let words = command(&format!("{LOAD_PACKAGE}\n{}", include_str!("beside_core.m2")));
    let table = Program::new(&words.each_ref().map(String::as_str)).run(TABLE_LIMIT).output;
    print!("{}", table.expect("the package agrees with Core, in time"));
}

pub fn betti() {
    header(&["ideal", "`monomialBetti`", "`betti res`"]);
    let over_prime = |function: &str| format!("sort pairs {function} sub(I, (ZZ/32003)(monoid R))");
    let logarithms = BETTI
        .iter()
        .map(|entry| compare(entry, &over_prime("monomialBetti"), &over_prime("betti res")).ln());
    let mean = (logarithms.sum::<f64>() / BETTI.len() as f64).exp();
    println!("\nThe geometric mean is {}×.", rounded(mean));
}
