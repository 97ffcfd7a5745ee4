//! The most important lines of a network, as rows and as a picture.

use serde_json::{Value, json};

use crate::cases::awkward_system;
use crate::families::grid;
use crate::support::*;

const GRID: &str = "importance examples/grid.csv --terminals Highdam,Seaport";

fn rows(answer: &Value) -> Vec<Value> {
    answer["importance"].as_array().unwrap().clone()
}

#[test]
fn the_highest_rows_are_those_of_the_first_measure() {
    for (options, first) in [("", "birnbaum"), ("--measures diagnosis,birnbaum", "diagnosis")] {
        let mut sorted = rows(&json(&format!("{GRID} {options}"), ""));
        let size = |row: &Value| row[first].as_f64().unwrap();
        sorted.sort_by(|one, other| size(other).total_cmp(&size(one)));
        assert_eq!(rows(&json(&format!("{GRID} {options} --highest 4"), "")), sorted[..4]);
        assert_eq!(rows(&json(&format!("{GRID} {options} --highest 99"), "")), sorted);
    }
}

#[test]
fn a_small_network_has_every_measure() {
    let answer = json(GRID, "");
    let chosen = json(&format!("{GRID} --measures fussell_vesely"), "");
    assert!(answer.get("notes").is_none());
    assert_eq!(
        column(&answer["importance"], "fussell_vesely"),
        column(&chosen["importance"], "fussell_vesely")
    );
}

#[test]
fn fussell_vesely_is_left_out_with_a_note_where_it_would_take_long() {
    let edges: String = grid(7).iter().map(|(from, to)| format!("{from} {to}\n")).collect();
    let outcome = run("importance - --terminals all -p 0.9 --highest 1 --json", edges);
    assert!(outcome.errors.contains("Fussell-Vesely measure is left out"), "{}", outcome.errors);
    let answer: Value = serde_json::from_str(&outcome.text()).unwrap();
    assert_eq!(answer["notes"].as_array().unwrap().len(), 1);
    assert!(answer["importance"][0]["birnbaum"].is_f64());
    assert!(answer["importance"][0].get("fussell_vesely").is_none());
}

#[test]
fn the_picture_marks_terminals_and_shades_the_highest_lines() {
    let dot = run(&format!("{GRID} --picture dot --highest 3"), "").text();
    assert_eq!(dot.matches(" -- ").count(), rows(&json(GRID, "")).len());
    assert_eq!(dot.matches("peripheries=2").count(), 2);
    assert_eq!(dot.matches("penwidth").count(), 3);
    let best = rows(&json(&format!("{GRID} --highest 1"), "")).remove(0);
    let line = dot.lines().find(|line| line.contains(best["component"].as_str().unwrap()));
    assert!(line.unwrap().contains("penwidth=7.0"));
    run("importance - --picture dot", awkward_system()).fails(2, "only a network has a picture");
}

#[test]
fn names_stay_text_in_the_picture() {
    let name = "\"]; x -- y [\\N &lt;\n";
    let file = json!({
        "component": [{ "name": name, "probabilities": 0.5 }],
        "structure": {
            "kind": "network",
            "source": "s",
            "sink": name,
            "edges": [{ "from": "s", "to": name, "component": name, "directed": true }],
        },
    });
    let dot = run("importance - --picture dot", file.to_string()).text();
    assert_eq!(dot.matches(r#"label="  \"]; x -- y [\\N &amp;lt;   \n"#).count(), 2, "{dot}");
    assert!(dot.contains("dir=forward"));
}
