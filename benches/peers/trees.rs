//! The fault trees in the directory TREES, and the event trees in MODELS, beside SCRAM.

use std::path::PathBuf;

use serde_json::Value;

use crate::run::{Program, Run, duration, rounded, with_memory};
use crate::{OURS, first_level, header, write};

/// The seconds that each program gets. The total needs SCRAM's times, so it is not stopped sooner.
const TREE_LIMIT: f64 = 10.0;
const SAMPLES: &str = "10000";
/// Two means of samples may differ by this many standard errors of either.
const STANDARD_ERRORS: f64 = 6.0;

/// The name and the path of each model in the directory that a variable names.
fn models(variable: &str, kind: &str) -> Vec<(String, String)> {
    let Ok(directory) = std::fs::read_dir(std::env::var(variable).unwrap_or_default()) else {
        println!("Set {variable} to a directory of Open-PSA {kind}.");
        return Vec::new();
    };
    let mut paths: Vec<_> = directory
        .flatten()
        .map(|entry| entry.path())
        .filter(|path| path.extension().is_some_and(|extension| extension == "xml"))
        .collect();
    paths.sort();
    let named = |path: PathBuf| {
        (path.file_stem().unwrap_or_default().display().to_string(), path.display().to_string())
    };
    paths.into_iter().map(named).collect()
}

fn scram(path: &str, options: &[&str]) -> Run {
    Program::new(&[&["scram", "--bdd", "-l", "1", path], options].concat()).run(TREE_LIMIT)
}

/// The number between quotes that follows `start` in a report.
fn reported(report: &str, start: &str) -> f64 {
    let number = |(_, rest): (&str, &str)| rest.split('"').nth(1)?.parse().ok();
    report.split_once(start).and_then(number).expect("a number")
}

pub fn table() {
    let trees = models("TREES", "fault trees");
    if trees.is_empty() {
        return;
    }
    header(&["tree", "Depolarize", "MiB", "SCRAM", "`importance`"]);
    let mut totals = [0.0; 2];
    for (name, path) in trees {
        let found = with_memory(&[OURS, "reliability", &path, "--json"], TREE_LIMIT);
        let scram = scram(&path, &["--probability", "true"]);
        let (Some(_), Some(report)) = (&found.output, &scram.output) else {
            println!("| {name} | {found} | | {scram} | |");
            continue;
        };
        let ratio = reported(report, " probability=") / first_level(&found, "unreliability");
        assert!((ratio - 1.0).abs() < 1e-5, "the probabilities of {name} differ");
        totals = [totals[0] + found.seconds(), totals[1] + scram.seconds()];
        println!(
            "| {name} | {found} | {} | {} | {} |",
            found.mebibytes,
            scram.against(found.seconds()),
            with_memory(&[OURS, "importance", &path], TREE_LIMIT)
        );
    }
    println!(
        "\nIn total {} against {}: {}×.",
        duration(totals[0]),
        duration(totals[1]),
        rounded(totals[1] / totals[0])
    );
}

pub fn sequences() {
    let models = models("MODELS", "models with event trees");
    if models.is_empty() {
        return;
    }
    header(&["model", "sequences", "Depolarize", "MiB", "SCRAM"]);
    for (name, path) in models {
        let found = with_memory(&[OURS, "sequences", &path, "--json"], TREE_LIMIT);
        let scram = scram(&path, &["--probability", "true"]);
        let Some(output) = &found.output else {
            println!("| {name} | | {found} | | {scram} |");
            continue;
        };
        let answer: Value = serde_json::from_str(output).expect("JSON");
        let rows = answer["sequences"].as_array().expect("sequences");
        for (row, report) in rows.iter().zip(scram.output.iter().cycle()) {
            let theirs = reported(report, &format!("<sequence name={} value=", row["sequence"]));
            let ours = row["probability"].as_f64().expect("a probability");
            assert!((theirs - ours).abs() <= 1e-5 * ours, "a sequence of {name} differs");
        }
        let peer = scram.against(found.seconds());
        println!("| {name} | {} | {found} | {} | {peer} |", rows.len(), found.mebibytes);
    }
}

/// The tree with a lognormal deviate, of the error factor 3, in the place of each probability.
fn with_deviates(tree: &str) -> String {
    let mut pieces = tree.split("<float ");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (value, rest) = piece.split_once("/>").expect("an empty element");
        let others = r#"<float value="3"/><float value="0.95"/>"#;
        text += &format!("<lognormal-deviate><float {value}/>{others}</lognormal-deviate>{rest}");
    }
    text
}

pub fn uncertainty() {
    let trees = models("TREES", "fault trees");
    if trees.is_empty() {
        return;
    }
    header(&["tree", "Depolarize", "MiB", "SCRAM"]);
    for (name, path) in trees {
        let text = with_deviates(&std::fs::read_to_string(path).expect("a tree"));
        let path = write(&format!("{name}-uncertain.xml"), &text);
        let words = [OURS, "uncertainty", &path, "--samples", SAMPLES, "--json"];
        let found = with_memory(&words, TREE_LIMIT);
        if found.output.is_none() {
            println!("| {name} | {found} | | |");
            continue;
        }
        let scram = scram(&path, &["--uncertainty", "true", "--num-trials", SAMPLES]);
        if let Some(report) = &scram.output {
            let gap = (reported(report, "<mean value=") - first_level(&found, "mean")).abs();
            let error = first_level(&found, "standard_error");
            assert!(gap <= STANDARD_ERRORS * error, "the means of {name} differ");
        }
        println!("| {name} | {found} | {} | {} |", found.mebibytes, scram.against(found.seconds()));
    }
}
