//! `bounds --within`, on systems that are out of reach.

use std::path::Path;

use serde_json::Value;

use crate::families::grid;
use crate::support::{Outcome, hard_ideal, json, run, shell};

/// The chance of 3,000 independent quartics at 0.05, which bounds that of any 3,000 from above.
const INDEPENDENT_QUARTICS: f64 = 0.018_576;

fn edge_list(side: usize) -> String {
    grid(side).iter().map(|(from, to)| format!("{from},{to}\n")).collect()
}

fn ends(answer: &Value) -> [f64; 2] {
    ["lower", "upper"].map(|end| answer["levels"][0][end].as_f64().unwrap())
}

#[test]
fn a_small_system_closes_at_once_at_every_level() {
    let exact = json("reliability examples/paper-table.toml", "");
    let found = json("bounds examples/paper-table.toml --within 1000", "");
    let exact = exact["levels"].as_array().unwrap();
    assert_eq!(found["levels"].as_array().unwrap().len(), exact.len());
    for (found, exact) in found["levels"].as_array().unwrap().iter().zip(exact) {
        assert_eq!(found["level"], exact["level"]);
        let unreliability = exact["unreliability"].as_f64().unwrap();
        for end in ["unreliability_lower", "unreliability_upper"] {
            assert!((found[end].as_f64().unwrap() / unreliability - 1.0).abs() < 1e-14);
        }
    }
}

#[test]
fn an_ideal_out_of_reach_gets_an_interval() {
    let [lower, upper] = ends(&json("bounds - -p 0.05 --within 3", hard_ideal()));
    assert!(0.0 < lower && lower < upper && upper < INDEPENDENT_QUARTICS, "{lower} {upper}");
}

#[test]
fn the_memory_limit_is_no_error() {
    let words = "bounds - --terminals all -p 0.999 --within 4 --memory-limit 20";
    let [lower, upper] = ends(&json(words, edge_list(18)));
    // Each of the four corners has two edges.
    let corners_hold = (1.0 - 1e-6f64).powi(4);
    assert!(0.0 < lower && lower < corners_hold && lower < upper, "{lower} {upper}");
}

#[test]
fn ctrl_c_prints_the_best_interval_so_far() {
    let script =
        "timeout --preserve-status -s INT 3 depolarize bounds - -p 0.05 --within 1000 --json";
    let out = Outcome::of(shell(Path::new("."), script).write_stdin(hard_ideal())).text();
    let [lower, upper] = ends(&serde_json::from_str(&out).unwrap());
    assert!(0.0 < lower && upper < INDEPENDENT_QUARTICS, "{lower} {upper}");
}

#[test]
fn a_limit_of_reliability_points_to_the_interval() {
    run("reliability - -p 0.05 --time-limit 0.5", hard_ideal()).fails(3, "bounds --within");
    run("bounds examples/bridge.toml --within=-1", "").fails(2, "not a number of seconds");
    run("bounds examples/bridge.toml --within 1 --exact", "").fails(2, "cannot be used with");
}
