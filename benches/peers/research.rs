//! Forming ideals, the invariants that come on request, and a family of graphs.

use std::process::Command;

use fastrand::Rng;

use crate::catalogue::{Entry, one_degree, power};
use crate::families::Family;
use crate::macaulay2::{in_core, in_package};
use crate::run::{Run, duration, rounded};
use crate::{build, header, ours, write, yardstick};

/// Macaulay2 gets these seconds, so that most rows have an answer to compare.
pub const WAIT: f64 = 15.0;

pub const GRAPH: Entry = ("graph-14-30", |rng| graph(rng, 14, 30));
const DENSE: Entry = ("dense-6x80", |rng| one_degree(rng, 6, 80, 20));
const SMALL_GRAPH: Entry = ("graph-10-15", |rng| graph(rng, 10, 15));
pub const LARGE_GRAPH: Entry = ("graph-16-40", |rng| graph(rng, 16, 40));
const SQUARE: Entry = ("graph-10-15, squared", |rng| power(&graph(rng, 10, 15), 2));
pub const CUBE: Entry = ("graph-14-30, cubed", |rng| power(&graph(rng, 14, 30), 3));
const SHORT_PATH: Entry = ("path-11", |rng| chain(11, 10).shuffled(rng));
const PATH: Entry = ("path-40", |rng| chain(40, 39).shuffled(rng));
const CYCLE: Entry = ("cycle-40", |rng| chain(40, 40).shuffled(rng));

pub fn graph(rng: &mut Rng, vertices: usize, edges: usize) -> Family {
    Family::random_squarefree(rng, vertices, edges, 2)
}

/// The first edges of a cycle.
fn chain(vertices: usize, edges: usize) -> Family {
    Family::edges(vertices, &Vec::from_iter((0..edges).map(|at| (at, (at + 1) % vertices))))
}

/// An ideal, an expression for the command and for Macaulay2, and the package's call for it.
const FORMED: [(Entry, &str, &str); 10] = [
    (GRAPH, "I^2", "monomialPower(I, 2)"),
    (GRAPH, "I^4", "monomialPower(I, 4)"),
    (GRAPH, "I^5", "monomialPower(I, 5)"),
    (SMALL_GRAPH, "symbolicPower(I, 3)", "monomialSymbolicPower(I, 3)"),
    (GRAPH, "symbolicPower(I, 5)", "monomialSymbolicPower(I, 5)"),
    (GRAPH, "I^4 : I", "monomialColon(monomialPower(I, 4), I)"),
    (GRAPH, "saturate I^3", "monomialSaturation monomialPower(I, 3)"),
    (GRAPH, "saturate I^4", "monomialSaturation monomialPower(I, 4)"),
    (DENSE, "I^3", "monomialPower(I, 3)"),
    (DENSE, "I^2 : I", "monomialColon(monomialPower(I, 2), I)"),
];

pub fn forming() {
    let yardstick = yardstick();
    header(&["ideal", "formed", "generators", "command", "yardsticks", "package", "Macaulay2"]);
    for (entry, expression, call) in FORMED {
        let (name, _, path) = build(&entry);
        let command = ours(&["convert", &path, "--of", expression]);
        let theirs = format!("numgens({expression})");
        let [package, core] = beside(&path, &format!("numgens {call}"), "SymbolicPowers", &theirs);
        let count = package.output.as_deref().unwrap_or_default().trim();
        let yardsticks = command.seconds() / yardstick;
        let core = core.against(package.seconds());
        print!("| {name} | `{expression}` | {count} ");
        println!("| {command} | {yardsticks:.2} | {package} | {core} |");
    }
    println!("\nThe yardstick is {}.", duration(yardstick));
}

/// A question, with Macaulay2's own way to its answer.
struct Asked {
    name: &'static str,
    package: &'static str,
    theirs: &'static str,
    ideals: &'static [Entry],
}

const ASKED: [Asked; 8] = [
    Asked {
        name: "unmixed",
        package: "PrimaryDecomposition",
        theirs: "#unique apply(associatedPrimes I, codim) == 1",
        ideals: &[CUBE],
    },
    Asked {
        name: "linear resolution",
        package: "Core",
        theirs: "regularity I == first degree I_0",
        ideals: &[LARGE_GRAPH, SQUARE],
    },
    Asked {
        name: "componentwise linear",
        package: "Core",
        theirs: "all(unique flatten degrees ideal I, d ->
            regularity ideal super basis(d, ideal I) == d)",
        ideals: &[LARGE_GRAPH],
    },
    Asked {
        name: "sequentially Cohen-Macaulay",
        package: "EdgeIdeals",
        theirs: "isSCM graph ideal I",
        ideals: &[SHORT_PATH, PATH, CYCLE],
    },
    Asked {
        name: "v-number",
        package: "CodingTheory",
        theirs: "vNumber ideal I",
        ideals: &[LARGE_GRAPH, SQUARE, PATH, CYCLE],
    },
    Asked {
        name: "arithmetic degree",
        package: "Core",
        theirs: "#standardPairs I",
        ideals: &[SQUARE, DENSE],
    },
    Asked {
        name: "a-invariants",
        package: "Core",
        theirs: "(M := comodule I; n := numgens R;
            apply(dim M + 1, i -> -n - min flatten degrees prune Ext^(n - i)(M, R)))",
        ideals: &[GRAPH, SQUARE, DENSE],
    },
    Asked {
        name: HOMOLOGY,
        package: "SimplicialComplexes",
        theirs: "(D := simplicialComplex I; sum(dim D + 1, i -> rank prune homology(i, D)))",
        ideals: &[("graph-22-44", |rng| graph(rng, 22, 44)), PATH, CYCLE],
    },
];
const HOMOLOGY: &str = "homology";

pub fn questions() {
    header(&["question", "ideal", "package", "Macaulay2"]);
    for Asked { name: question, package, theirs, ideals } in ASKED {
        let call = match question {
            HOMOLOGY => "sum values stanleyReisnerHomology I".to_owned(),
            _ => format!("first values monomialInvariants(I, {{{question:?}}})"),
        };
        for (name, _, path) in ideals.iter().map(build) {
            let [ours, theirs] = beside(&path, &call, package, theirs);
            println!("| {question} | {name} | {ours} | {} |", theirs.against(ours.seconds()));
        }
    }
}

/// Our call, and an expression that needs one of Macaulay2's packages. Their values must agree.
fn beside(path: &str, call: &str, package: &str, expression: &str) -> [Run; 2] {
    let ours = in_package(path, call);
    let setup = write("setup.m2", &format!("needsPackage {package:?}; load {path:?}"));
    let theirs = in_core(&setup, expression, WAIT);
    assert!(theirs.output.is_none() || theirs.output == ours.output, "`{call}` differs for {path}");
    [ours, theirs]
}

pub fn family() {
    let yardstick = yardstick();
    header(&["connected graphs", "of", "time", "yardsticks", "MiB"]);
    for (vertices, expression) in [("8", "I"), ("9", "I"), ("8", "I^2")] {
        let listed = Command::new("nauty-geng").args(["-cq", vertices]).output().expect("nauty");
        let graphs = String::from_utf8_lossy(&listed.stdout);
        let path = write("family.g6", &graphs);
        let mut words = vec!["invariants", &path, "--each", "--only", "regularity,depth", "--json"];
        if expression != "I" {
            words.extend(["--of", expression]);
        }
        let run = ours(&words);
        let count = graphs.lines().count();
        assert_eq!(run.output.as_deref().map(|answers| answers.lines().count()), Some(count));
        let yardsticks = rounded(run.seconds() / yardstick);
        print!("| {count} on {vertices} vertices | `{expression}` ");
        println!("| {run} | {yardsticks} | {} |", run.mebibytes);
    }
}
