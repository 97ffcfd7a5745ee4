//! The table for systems over time: a curve and a mean time, beside one mission time.

use serde_json::{Value, json};

use crate::families::grid;
use crate::run::rounded;
use crate::{header, ours, write};

const MISSION_TIME: &str = "1000";

/// Components that each have another law, so that none shares its evaluation.
pub fn components(count: usize, law: impl Fn(f64) -> Value) -> Vec<Value> {
    let component = |number: usize| {
        let mut component = law(1.0 + number as f64 / count as f64);
        component["name"] = json!(format!("c{number}"));
        component
    };
    (0..count).map(component).collect()
}

fn exponential(factor: f64) -> Value {
    json!({ "rate": 1e-4 * factor })
}

fn weibull(factor: f64) -> Value {
    json!({ "weibull": { "shape": 0.5, "scale": 1e4 * factor } })
}

/// Ten states, each of which wears into the next lower.
fn wear(factor: f64) -> Value {
    let step = |from: u32| json!({ "from": from, "to": from - 1, "rate": 1e-3 * factor });
    json!({ "transitions": (1..10).map(step).collect::<Vec<_>>() })
}

pub fn table() {
    header(&["system", "one time", "a curve of 201 times", "`mttf`"]);
    let edge =
        |(number, (from, to))| json!({ "from": from, "to": to, "component": format!("c{number}") });
    let edges: Vec<Value> = (0..).zip(grid(8)).map(edge).collect();
    row(
        "across the 8 by 8 grid, exponential",
        components(edges.len(), exponential),
        json!({ "kind": "network", "terminals": [0, 63], "edges": edges }),
    );
    let at_least = |k: usize| json!({ "kind": "k-out-of-n", "k": k });
    row("900-out-of-1000, exponential", components(1000, exponential), at_least(900));
    row("450-out-of-900, Weibull", components(900, weibull), at_least(450));
    row("a sum of 50 ten-state chains", components(50, wear), json!({ "kind": "sum" }));
}

fn row(name: &str, components: Vec<Value>, structure: Value) {
    let file = json!({ "component": components, "structure": structure });
    let path = write("over-time.json", &file.to_string());
    let single = ours(&["reliability", "--mission-time", MISSION_TIME, &path]);
    let beside_single = |words: &[&str]| {
        let found = ours(&[words, &[&path]].concat());
        assert!(found.output.is_some(), "{name} has no result");
        format!("{found} ({} runs)", rounded(found.seconds() / single.seconds()))
    };
    let curve = beside_single(&["plot", "--mission-time", MISSION_TIME]);
    println!("| {name} | {single} | {curve} | {} |", beside_single(&["mttf"]));
}
