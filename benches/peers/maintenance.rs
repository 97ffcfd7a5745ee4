//! The tables for maintained systems: outages, averages, demand and nested flows.

use std::time::Instant;

use depolarize::Budget;
use depolarize::formats::parse_system;
use depolarize::questions::Question;
use depolarize::questions::systems::{Availability, Reliability};
use fastrand::Rng;
use serde_json::{Value, json};

use crate::families::grid;
use crate::run::{Run, duration, rounded};
use crate::time::components;
use crate::{header, ours, write, yardstick};

/// The best of so many calls counts.
const CALLS: usize = 10;
const HOURS_IN_A_YEAR: usize = 8760;

fn repaired(factor: f64) -> Value {
    json!({ "rate": 1e-3 * factor, "mttr": 24 })
}

/// With one of three intervals, and a repair.
fn tested(factor: f64) -> Value {
    let interval = [730, 2190, 8760][(3.0 * factor) as usize % 3];
    json!({ "rate": 1e-6 * factor, "mttr": 8, "test_interval": interval })
}

/// A generating unit of 12 to 400.
fn generator(factor: f64) -> Value {
    let capacity = (12.0 * factor.powi(5)).round();
    json!({ "rate": 1e-3, "mttr": 50, "values": [0, capacity] })
}

fn system(components: Vec<Value>, structure: Value) -> String {
    json!({ "component": components, "structure": structure }).to_string()
}

fn across_grid(side: usize, law: fn(f64) -> Value) -> String {
    let edge =
        |(number, (from, to))| json!({ "from": from, "to": to, "component": format!("c{number}") });
    let edges: Vec<Value> = (0..).zip(grid(side)).map(edge).collect();
    let components = components(edges.len(), law);
    system(
        components,
        json!({ "kind": "network", "terminals": [0, side * side - 1], "edges": edges }),
    )
}

fn at_least(k: usize, count: usize, law: fn(f64) -> Value) -> String {
    system(components(count, law), json!({ "kind": "k-out-of-n", "k": k }))
}

fn generators(count: usize) -> String {
    system(components(count, generator), json!({ "kind": "sum" }))
}

pub fn table() {
    header(&["system", "one evaluation", "what the outages add"]);
    outages("across the 10 by 10 grid", &across_grid(10, repaired));
    outages("900-out-of-1000", &at_least(900, 1000, repaired));
    outages("a sum of 100 units, all levels", &generators(100));
    println!();
    header(&["question", "time", "beside", "yardsticks"]);
    average("ten years of 2-out-of-3, tested", &at_least(2, 3, tested));
    average("the same of 90-out-of-100", &at_least(90, 100, tested));
    average("the same across the 8 by 8 grid", &across_grid(8, tested));
    for years in [1, 10] {
        demand(years);
    }
    for (depth, most) in [(10, 9), (10, 400), (14, 9)] {
        nested_flow(depth, most);
    }
    println!("\nThe yardstick is {}.", duration(yardstick()));
}

fn best_seconds<T>(call: impl Fn() -> T) -> f64 {
    let time = |_| {
        let start = Instant::now();
        std::hint::black_box(call());
        start.elapsed().as_secs_f64()
    };
    (0..CALLS).map(time).fold(f64::INFINITY, f64::min)
}

/// Within the library, on a system that is compiled already.
fn outages(name: &str, text: &str) {
    let budget = &Budget::default();
    let system = parse_system(text, budget).and_then(|it| it.with_repairs(None, budget));
    let system = &system.expect("a system");
    let plain = best_seconds(|| Reliability::default().answer(system, budget).expect("chances"));
    let [without, with] = [false, true].map(|outages| {
        let mut request = Availability::default();
        request.outages = outages;
        best_seconds(|| request.answer(system, budget).expect("availabilities"))
    });
    let added = with - without;
    println!(
        "| {name} | {} | {} ({} evaluations) |",
        duration(plain),
        duration(added),
        rounded(added / plain)
    );
}

fn row(name: &str, found: &Run, beside: &str) {
    assert!(found.output.is_some(), "{name} has no result");
    println!("| {name} | {found} | {beside} | {:.2} |", found.seconds() / yardstick());
}

fn average(name: &str, text: &str) {
    let path = write("tested.json", text);
    let words = ["availability", &path, "--mission-time", "87600"];
    let averaged = ours(&[&words[..], &["--average"]].concat());
    row(&format!("`--average`: {name}"), &averaged, &format!("one moment, {}", ours(&words)));
}

fn demand(years: usize) {
    let rng = &mut Rng::with_seed(0);
    let hours = years * HOURS_IN_A_YEAR;
    let line = |hour| format!("{hour},{:.5}\n", 1000.0 + 2400.0 * rng.f64());
    let loads =
        write("loads.csv", &format!("hour,load\n{}", String::from_iter((1..=hours).map(line))));
    let path = write("generators.json", &generators(32));
    let words = ["availability", &path, "--json"];
    let found = ours(&[&words[..], &["--demand", &loads]].concat());
    row(
        &format!("`--demand`: {hours} loads on 32 units"),
        &found,
        &format!("without, {}", ours(&words)),
    );
}

/// `2^depth` lines in series and in parallel by turns, with capacities up to `most`.
fn nested_flow(depth: u32, most: u32) {
    let rng = &mut Rng::with_seed(0);
    let mut lines = vec![[0, 1]];
    let mut nodes = 2..;
    for _ in 0..depth / 2 {
        let doubled = lines.iter().chain(&lines);
        let split = |(&[from, to], middle): (&[usize; 2], usize)| [[from, middle], [middle, to]];
        lines = doubled.zip(&mut nodes).flat_map(split).collect();
    }
    rng.shuffle(&mut lines);
    let line = |[from, to]: &[usize; 2]| format!("{from},{to},{}\n", rng.u32(1..=most));
    let path = write(
        "nested.csv",
        &format!("from,to,capacity\n{}", String::from_iter(lines.iter().map(line))),
    );
    let found = ours(&["reliability", &path, "--flow", "--terminals", "0,1", "-p", "0.9"]);
    row(&format!("`--flow`: {} nested lines of up to {most}", lines.len()), &found, "");
}
