//! Scripts that know nothing of the package, with its hooks on and without it.

use crate::catalogue::{Entry, RESEARCH};
use crate::macaulay2::{in_core, with_hooks};
use crate::research::{CUBE, GRAPH, LARGE_GRAPH, WAIT, graph};
use crate::{build, header, write};

const WIDE_GRAPH: Entry = ("graph-50-110", |rng| graph(rng, 50, 110));
const COVERED_GRAPH: Entry = RESEARCH[0];
const MINORS: Entry = RESEARCH[3];

struct Script {
    /// What it does, if its text is too long to show.
    title: Option<&'static str>,
    /// The package that it needs. Loading that is not timed.
    package: &'static str,
    /// The `MonomialIdeal` that it has as `I`, in `R`, if it does not make its own.
    ideal: Option<Entry>,
    /// Its last value must be the same both ways.
    text: &'static str,
}

const fn about(ideal: Entry, package: &'static str, text: &'static str) -> Script {
    Script { title: None, package, ideal: Some(ideal), text }
}

const fn whole(title: &'static str, package: &'static str, text: &'static str) -> Script {
    Script { title: Some(title), package, ideal: None, text }
}

const SCRIPTS: [Script; 20] = [
    whole(
        "the README's: the regularity of the 20-cycle",
        "Core",
        "R = QQ[x_1..x_20]; regularity ideal apply(20, i -> R_i * R_((i + 1) % 20))",
    ),
    about(LARGE_GRAPH, "Core", "regularity I, pdim(R^1/I)"),
    about(LARGE_GRAPH, "Core", "sort pairs minimalBetti I"),
    about(LARGE_GRAPH, "Core", "sort pairs betti res I"),
    about(LARGE_GRAPH, "EdgeIdeals", "isCM graph I"),
    about(COVERED_GRAPH, "Core", "regularity I, pdim(R^1/I)"),
    about(COVERED_GRAPH, "Core", "regularity dual I"),
    about(MINORS, "Core", "regularity dual I"),
    about(WIDE_GRAPH, "Core", "hilbertSeries(R/I)"),
    about(GRAPH, "Core", "numgens I^5"),
    about(GRAPH, "Core", "degree I^4"),
    about(GRAPH, "Core", "numgens(I^3 : ideal vars R)"),
    about(GRAPH, "Depth", "depth(R/I^3)"),
    about(GRAPH, "SymbolicPowers", "numgens symbolicPower(I, 3)"),
    about(COVERED_GRAPH, "Core", "#associatedPrimes I"),
    about(CUBE, "Core", "#associatedPrimes ideal I"),
    whole(
        "`dim` of the 30-cycle's binomial edge ideal",
        "Core",
        "R = ZZ/32003[x_1..x_60];
        dim ideal apply(30, i -> R_i * R_(30 + (i + 1) % 30) - R_((i + 1) % 30) * R_(30 + i))",
    ),
    whole(
        "`regStats` of 20 random ideals, with 25 generators in 12 variables",
        "RandomMonomialIdeals",
        "setRandomSeed 0; regStats randomMonomialIdeals(12, 3, 25, 20)",
    ),
    whole(
        "the degrees, regularities and primes of 300 random graphs on 8 vertices",
        "Core",
        "setRandomSeed 0; R = QQ[x_1..x_8]; edges = subsets(gens R, 2) / product;
        sum(300, i -> (
            I := monomialIdeal apply(14, j -> edges#(random 28));
            {degree I, regularity I, #associatedPrimes I}))",
    ),
    whole(
        "what is left to Core: the invariants of 300 ideals of three quadrics",
        "Core",
        "setRandomSeed 0; R = ZZ/101[x_1..x_5];
        sum(300, i -> (
            I := ideal random(R^1, R^{3:-2});
            {dim I, degree I, regularity I, numgens(I : x_1)}))",
    ),
];

pub fn table() {
    header(&["script", "ideal", "hooks on", "without the package"]);
    for Script { title, package, ideal, text } in SCRIPTS {
        let mut setup = format!("needsPackage {package:?}\n");
        let mut ideal_name = "";
        if let Some((name, _, path)) = ideal.as_ref().map(build) {
            setup += &format!("load {path:?}\nR = (ZZ/32003)(monoid R)\nI = sub(I, R)\n");
            setup += "I = monomialIdeal generators I\n";
            ideal_name = name;
        }
        let setup = write("setup.m2", &setup);
        let hooked = with_hooks(&setup, text);
        let plain = in_core(&setup, text, WAIT);
        assert!(plain.output.is_none() || plain.output == hooked.output, "`{text}` differs");
        let title = title.map_or_else(|| format!("`{text}`"), str::to_owned);
        println!("| {title} | {ideal_name} | {hooked} | {} |", plain.against(hooked.seconds()));
    }
}
