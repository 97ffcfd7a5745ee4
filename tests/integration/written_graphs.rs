//! What networkx, igraph and pandas write gives the right reliability, or a true refusal.

use assert_cmd::Command;
use depolarize::formats::{Source, Terminals};
use depolarize::{BigRational, Budget, Distribution, Result};
use serde::Deserialize;

use crate::support::*;

#[derive(Deserialize)]
struct Written {
    path: String,
    terminals: String,
    reliability: String,
    /// A refusal must have one of these words. With none, the file must be read.
    refusals: Vec<String>,
}

fn reliability(file: &Written) -> Result<String> {
    let budget = Budget::default();
    let terminals: Terminals = file.terminals.parse()?;
    let system =
        Source::from_path(&file.path, &budget)?.with_terminals(terminals).system(&budget)?;
    let system = system.with_missing_distributions(&[Distribution::parse(["0.9"])?])?;
    Ok(system.level(None, &budget)?.chance::<BigRational>(&budget)?.reliability.to_string())
}

#[test]
fn each_file_is_read_rightly_or_refused_by_what_it_is() {
    let folder = tempfile::tempdir().unwrap();
    // The system's packages are for the system's Python, which may not be first on the path.
    let python = std::env::var("PYTHON").unwrap_or_else(|_| "/usr/bin/python3".to_owned());
    let mut writing = Command::new(python);
    let listing = Outcome::of(writing.arg("tests/graphs/write.py").arg(folder.path())).text();
    let mut faults = Vec::new();
    for line in listing.lines() {
        let file: Written = serde_json::from_str(line).unwrap();
        let found = reliability(&file).map_err(|error| error.to_string());
        let is_right = match &found {
            Ok(reliability) => *reliability == file.reliability,
            Err(message) => file.refusals.iter().any(|word| message.contains(word)),
        };
        if !is_right {
            let text = String::from_utf8_lossy(&std::fs::read(&file.path).unwrap()).into_owned();
            faults.push(format!("{}: {found:?} for {text:?}", file.path));
        }
    }
    assert!(listing.lines().count() > 1000);
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
}
