//! Hilbert numerators beside Singular, Frobby and Macaulay2, as whole processes and as computations.

use std::fmt::Write;
use std::time::Instant;

use depolarize::{Budget, MonomialIdeal, Power};
use fastrand::Rng;

use crate::catalogue::{OTHERS, RANDOM, STRUCTURED};
use crate::families::Family;
use crate::run::{Ending, Program, Run, Time, patience, rounded, shortest_wait};
use crate::{LIMIT, build, header, macaulay2, ours, write};

/// With this argument and a file, the benchmark's own program times one numerator.
pub const TIME_NUMERATOR: &str = "--time-numerator";
/// Once a peer has answered, the others get at most this many times its time.
const BEYOND_FASTEST: f64 = 2.0;
/// Singular's exponents go up to this, unless the ring asks for more.
const SINGULAR_EXPONENT: u32 = 32767;

pub fn graded() {
    header(&["ideal", "Depolarize", "MiB", "Singular", "Frobby", "Macaulay2", "lead"]);
    let mut gains = Vec::new();
    for (name, family, path) in STRUCTURED.iter().chain(&RANDOM).chain(&OTHERS).map(build) {
        let shuffled = family.shuffled(&mut Rng::with_seed(1));
        let plain = depolarize(&family, &path);
        let shuffled = depolarize(&shuffled, &write("shuffled.m2", &shuffled.text()));
        let undepolarized = ours(&["hilbert", "--no-depolarization", &path]);
        assert_same_polynomial(name, &plain, &shuffled);
        assert_same_polynomial(name, &plain, &undepolarized);
        gains.push(undepolarized.seconds() / plain.process.seconds);

        let found = slower(plain, &shuffled);
        let mut limit = patience(found.process.seconds);
        let mut race = |peer: &dyn Fn(f64) -> Run| {
            let run = peer(limit);
            assert_same_polynomial(name, &found, &run);
            if run.output.is_some() {
                limit = limit.min(shortest_wait().max(BEYOND_FASTEST * run.process.seconds));
            }
            run
        };
        let frobby = race(&|limit| frobby_graded(&path, limit));
        let singular = race(&|limit| singular(&family, &found, limit));
        let core = race(&|limit| macaulay2::in_core(&path, "numerator hilbertSeries I", limit));
        let peers = [singular, frobby, core];
        println!(
            "| {name} | {} | {} | {} | {} / {} |",
            both_times(&found),
            found.mebibytes,
            peers.each_ref().map(both_times).join(" | "),
            lead(found.process, peers.each_ref().map(|peer| peer.process)),
            lead(found.computation, peers.each_ref().map(|peer| peer.computation)),
        );
    }
    gains.sort_by(f64::total_cmp);
    let [least, most] = [gains[0], gains[gains.len() - 1]].map(rounded);
    println!("\nWithout the depolarization, our process takes {least} to {most} times as long.");
}

pub fn multigraded() {
    header(&["ideal", "Depolarize", "Frobby"]);
    for (name, _, path) in OTHERS.iter().map(build) {
        let found = ours(&["hilbert", "--multigraded", &path]);
        let limit = patience(found.seconds());
        let frobby = Program::new(&["frobby", "hilbert"]).reading(&path).run(limit);
        assert_same_polynomial(name, &found, &frobby);
        println!("| {name} | {found} | {} |", frobby.against(found.seconds()));
    }
}

fn both_times(run: &Run) -> String {
    match run.process.ending {
        Ending::Failed => run.to_string(),
        _ => format!("{} / {}", run.process, run.computation),
    }
}

/// The fastest peer's time over ours.
fn lead(ours: Time, peers: [Time; 3]) -> String {
    let is_known = |time: &Time| matches!(time.ending, Ending::Answered | Ending::Stopped);
    let fastest = peers.into_iter().filter(is_known).min_by(|a, b| a.seconds.total_cmp(&b.seconds));
    fastest.map_or_else(|| "none".to_owned(), |time| time.over(ours.seconds))
}

fn slower(mut run: Run, other: &Run) -> Run {
    run.process.seconds = run.process.seconds.max(other.process.seconds);
    run.computation.seconds = run.computation.seconds.max(other.computation.seconds);
    run.mebibytes = run.mebibytes.max(other.mebibytes);
    run
}

/// The command for the process, and the library for the computation. That has a new process each
/// time too, as the peers' computations have.
fn depolarize(family: &Family, path: &str) -> Run {
    let powers = |row: &Vec<u32>| -> Vec<(u32, u32)> {
        (0..).zip(row.iter().copied()).filter(|&(_, exponent)| exponent > 0).collect()
    };
    let generators: Vec<_> = family.0.iter().map(powers).collect();
    let text = serde_json::to_string(&(family.0[0].len(), generators)).expect("lists of numbers");
    let this = std::env::current_exe().expect("the benchmark has a path").display().to_string();
    let words = [&this, TIME_NUMERATOR, &write("generators.json", &text)];
    let library = Program::new(&words).self_timed().run(LIMIT);
    let command = ours(&["hilbert", path]);
    assert!(library.output.is_some(), "the library has no numerator for {path}");
    assert_same_polynomial(path, &command, &library);
    Run { computation: library.computation, ..command }
}

/// Prints the time from a list of generators, which may be redundant, to their numerator.
pub fn time_numerator(path: &str) -> depolarize::Result<()> {
    let text = std::fs::read_to_string(path)?;
    let (variables, rows): (usize, Vec<Vec<(u32, u32)>>) =
        serde_json::from_str(&text).expect("lists of numbers");
    let power = |&(variable, exponent): &(u32, u32)| Power::new(variable, exponent);
    let generators: Vec<Vec<Power>> =
        rows.iter().map(|row| row.iter().map(power).collect()).collect();
    let names: Vec<String> = (1..=variables).map(|number| format!("x{number}")).collect();
    let budget = Budget::default();
    println!("ready");
    let start = Instant::now();
    let ideal = MonomialIdeal::from_powers(names, &generators, &budget)?;
    let numerator = depolarize::hilbert::numerator(&ideal, &budget)?;
    println!("{}\n{numerator}", start.elapsed().as_secs_f64());
    Ok(())
}

/// Frobby's own clock counts hundredths of a second. So its computation is its process, less one
/// that only reads the file.
pub fn frobby_graded(path: &str, limit: f64) -> Run {
    let reading =
        Program::new(&["frobby", "transform", "-oformat", "null"]).reading(path).run(LIMIT);
    assert!(reading.output.is_some(), "Frobby cannot read {path}");
    let whole = Program::new(&["frobby", "hilbert", "-univariate"]).reading(path);
    let mut run = whole.run(limit + reading.seconds());
    run.computation.seconds = (run.process.seconds - reading.seconds()).max(0.0);
    run
}

/// The whole processes of Frobby and Singular, which must agree with ours if they answer.
pub fn processes_of_peers(family: &Family, path: &str, ours: &Run, limit: f64) -> Vec<Time> {
    let runs = [frobby_graded(path, limit), singular(family, ours, limit)];
    runs.iter().for_each(|run| assert_same_polynomial(path, ours, run));
    runs.map(|run| run.process).into()
}

fn singular(family: &Family, ours: &Run, limit: f64) -> Run {
    let script = write("script.sing", &singular_script(family));
    let mut run = Program::new(&["Singular", "-q", "--no-rc", &script]).self_timed().run(limit);
    let Some(list) = run.output.take() else { return run };
    // Singular ends with success after an error, and version 4.3.1 wraps coefficients at 32 bits.
    let expected = terms(ours.output.as_deref().unwrap_or(""));
    let is_wide = |term: &String| {
        let coefficient = term.split_once('*').map_or("1", |(coefficient, _)| coefficient);
        coefficient.parse::<i32>().is_err()
    };
    let has_wrapped = |found: &String| expected.iter().any(is_wide) && terms(found) != expected;
    run.output = from_coefficients(&list).filter(|found| !has_wrapped(found));
    if run.output.is_none() {
        run.process.ending = Ending::Failed;
        run.computation.ending = Ending::Failed;
    }
    run
}

/// Each generator has a statement, since Singular reads one long list in quadratic time.
fn singular_script(family: &Family) -> String {
    let text = family.text();
    let (ring, list) = text.split_once("];\nI = monomialIdeal(").expect("a ring and an ideal");
    let names = ring.trim_start_matches("R = QQ[");
    let highest = family.0.iter().flatten().copied().max().unwrap_or(0);
    let order =
        if highest > SINGULAR_EXPONENT { format!("(dp, L({highest}))") } else { "dp".into() };
    let mut script = format!("ring R = 0, ({names}), {order};\nideal I;\n");
    _ = writeln!(script, "I[{}] = 1;", family.0.len());
    for (number, generator) in (1..).zip(list.trim_end_matches([')', ';', '\n']).split(',')) {
        _ = writeln!(script, "I[{number}] = {};", generator.trim());
    }
    script + include_str!("hilb.sing")
}

/// The polynomial of the coefficients that `hilb` lists from degree 0 on, if this is such a list.
fn from_coefficients(list: &str) -> Option<String> {
    let mut terms = Vec::new();
    for (degree, coefficient) in list.split(',').enumerate() {
        let coefficient: i128 = coefficient.trim().parse().ok()?;
        if coefficient == 0 {
            continue;
        }
        let power = if degree == 1 { "T".to_owned() } else { format!("T^{degree}") };
        match coefficient {
            _ if degree == 0 => terms.push(coefficient.to_string()),
            1 => terms.push(power),
            -1 => terms.push(format!("-{power}")),
            _ => terms.push(format!("{coefficient}*{power}")),
        }
    }
    Some(terms.join("+"))
}

/// The signed terms of the polynomial that ends a program's output, sorted.
fn terms(output: &str) -> Vec<String> {
    let polynomial = output.trim().trim_end_matches(';').rsplit([';', '=']).next().unwrap_or("");
    let text = polynomial
        .replace(char::is_whitespace, "")
        .replace("_R", "")
        .replace('t', "T")
        .replace("+-", "-")
        .replace('-', "+-");
    let mut terms: Vec<String> =
        text.split('+').filter(|term| !term.is_empty()).map(str::to_owned).collect();
    terms.sort_unstable();
    terms
}

fn assert_same_polynomial(name: &str, ours: &Run, other: &Run) {
    let found = ours.output.as_deref().unwrap_or_else(|| panic!("{name} has no numerator"));
    let agrees = other.output.as_deref().is_none_or(|other| terms(other) == terms(found));
    assert!(agrees, "the numerators of {name} differ");
}
