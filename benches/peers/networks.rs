//! The table for networks: generated ones, and the edge lists in the directory GRIDS.
//!
//! That directory has a `results.csv`, whose columns are the fields of [`Known`].

use std::path::Path;

use fastrand::Rng;
use serde::Deserialize;

use crate::families::grid;
use crate::run::run;
use crate::{CUTOFF, first_level, header, ours, write, yardstick};

/// The chance that an edge works, with two terminals and with all.
const TWO_TERMINAL_CHANCE: &str = "0.9";
const ALL_TERMINAL_CHANCE: &str = "0.99";
/// Relative differences that count as none. A known value may have only seven digits.
const PEER_TOLERANCE: f64 = 1e-8;
const KNOWN_TOLERANCE: f64 = 1e-5;
/// Of a grid's edges outside a spanning tree, the share that gives the density of a power grid.
const SPARE_SHARE: f64 = 0.25;
/// In a tree-like network, the share of the nodes that close a short cycle.
const CYCLE_SHARE: f64 = 0.5;

type Edges = Vec<(usize, usize)>;

/// One row of the table.
struct Case<'a> {
    name: &'a str,
    path: &'a str,
    /// As `--terminals` takes them.
    terminals: &'a str,
    expected: Option<f64>,
}

/// A network in the file `grid`.csv, with its reliabilities.
#[derive(Deserialize)]
struct Known {
    grid: String,
    source: String,
    sink: String,
    two_terminal: f64,
    all_terminal: f64,
}

pub fn table() {
    let yardstick = yardstick();
    header(&["network", "terminals", "Depolarize", "yardsticks", "MiB", "Graphillion"]);
    for (name, edges) in generated() {
        let lines: String = edges.iter().map(|(from, to)| format!("{from},{to}\n")).collect();
        let path = write("network.csv", &format!("from,to\n{lines}"));
        let last = edges.iter().map(|&(from, to)| from.max(to)).max().expect("an edge");
        for terminals in [&format!("0,{last}"), "all"] {
            Case { name: &name, path: &path, terminals, expected: None }.print(yardstick);
        }
    }
    match std::env::var("GRIDS").ok().filter(|directory| !directory.is_empty()) {
        Some(directory) => print_known(Path::new(&directory), yardstick),
        None => println!("\nSet GRIDS to a directory of edge lists with a results.csv."),
    }
}

fn known_in(directory: &Path) -> Vec<Known> {
    let mut results = csv::Reader::from_path(directory.join("results.csv")).expect("results.csv");
    results.deserialize().map(|known| known.expect("a row of results")).collect()
}

/// The source and the sink of an edge list in GRIDS, as `--terminals` takes them.
pub fn terminals_of(path: &Path) -> String {
    let listed = known_in(path.parent().expect("a directory"));
    let is_meant = |known: &&Known| path.file_stem().is_some_and(|stem| stem == &*known.grid);
    let known = listed.iter().find(is_meant).expect("a row for each edge list");
    format!("{},{}", known.source, known.sink)
}

fn print_known(directory: &Path, yardstick: f64) {
    for known in known_in(directory) {
        let path = directory.join(format!("{}.csv", known.grid)).display().to_string();
        let pair = format!("{},{}", known.source, known.sink);
        for (terminals, value) in [(&*pair, known.two_terminal), ("all", known.all_terminal)] {
            let case = Case { name: &known.grid, path: &path, terminals, expected: Some(value) };
            case.print(yardstick);
        }
    }
}

impl Case<'_> {
    fn print(&self, yardstick: f64) {
        let Self { name, path, terminals, expected } = *self;
        let is_all = terminals == "all";
        let works = if is_all { ALL_TERMINAL_CHANCE } else { TWO_TERMINAL_CHANCE };
        let found = ours(&["reliability", path, "--terminals", terminals, "-p", works, "--json"]);
        let python = std::env::var("PYTHON").unwrap_or_else(|_| "python3".to_owned());
        let script = "benches/peers/graphillion_peer.py";
        let peer = run(&[&python, script, path, terminals, works], None, CUTOFF).self_timed();
        let kind = if is_all { "all" } else { "two" };
        if found.output.is_none() {
            return println!("| {name} | {kind} | {found} | | | {peer} |");
        }
        let reliability = first_level(&found, "reliability");
        let check = |other: f64, tolerance: f64| {
            let agrees = (reliability - other).abs() <= tolerance * other;
            assert!(agrees, "{name}, {kind} terminals: {reliability} differs from {other}");
        };
        if let Some(expected) = expected {
            check(expected, KNOWN_TOLERANCE);
        }
        if let Some(output) = &peer.output {
            check(output.trim().parse().expect("a probability"), PEER_TOLERANCE);
        }
        println!(
            "| {name} | {kind} | {found} | {:.2} | {} | {} |",
            found.seconds / yardstick,
            found.mebibytes,
            peer.against(found.seconds)
        );
    }
}

fn generated() -> Vec<(String, Edges)> {
    let mut networks = Vec::new();
    for side in [8, 10] {
        networks.push((format!("{side} by {side} grid"), grid(side)));
    }
    for nodes in 9..=11 {
        networks.push((format!("complete, {nodes} nodes"), complete(nodes)));
    }
    for side in [17, 32, 45] {
        networks.push((format!("sparse planar, {} nodes", side * side), sparse_planar(side)));
    }
    for edges in [10_000, 100_000] {
        networks.push((format!("tree-like, {edges} edges"), tree_like(edges)));
    }
    networks
}

fn complete(nodes: usize) -> Edges {
    (0..nodes).flat_map(|to| (0..to).map(move |from| (from, to))).collect()
}

/// A random spanning tree of a square grid, and some of the grid's other edges.
fn sparse_planar(side: usize) -> Edges {
    let mut rng = Rng::with_seed(0);
    let mut candidates = grid(side);
    rng.shuffle(&mut candidates);
    let mut parts: Vec<usize> = (0..side * side).collect();
    let mut edges = Vec::new();
    for (from, to) in candidates {
        let kept = parts[from];
        let merged = parts[to];
        if kept != merged || rng.f64() < SPARE_SHARE {
            edges.push((from, to));
        }
        for part in parts.iter_mut().filter(|part| **part == merged) {
            *part = kept;
        }
    }
    edges
}

/// A random tree, in which some nodes also have an edge to their grandparent.
fn tree_like(count: usize) -> Edges {
    let mut rng = Rng::with_seed(0);
    let mut parents = vec![0];
    let mut edges = Vec::new();
    while edges.len() < count {
        let node = parents.len();
        let parent = rng.usize(..node);
        parents.push(parent);
        edges.push((parent, node));
        if rng.f64() < CYCLE_SHARE {
            edges.push((parents[parent], node));
        }
    }
    edges.truncate(count);
    edges
}
