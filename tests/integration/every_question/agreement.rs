//! Each question has the same answer through the command, `dp_ask` and the package.

use super::*;

/// A command line; a place in its JSON, where `*` is every item; and a call of the package that
/// gives the same numbers, in any order. An option that the package lacks has no call.
const CASES: &[(&str, &str, &str)] = &[
    ("hilbert paper.m2", "/terms/*/coefficient", r"last \ listForm hilbertNumerator I"),
    (
        "hilbert paper.m2 --multigraded",
        "/terms/*/exponents",
        "exponents hilbertNumerator(I, Multigraded => true)",
    ),
    (
        "hilbert paper.m2 --multigraded --count",
        "/count",
        "size hilbertNumerator(I, Multigraded => true)",
    ),
    ("betti paper.m2 --characteristic 2", "/betti/*/rank", "values monomialBetti I"),
    (
        "betti paper.m2 --multigraded --resolution taylor",
        "/betti/*/rank",
        r#"values resolutionRanks(I, Strategy => "taylor")"#,
    ),
    ("betti stable.m2 --stable", "/betti/*/rank", "values eliahouKervaireBetti stable"),
    ("invariants paper.m2", "", "values monomialInvariants I"),
    (
        "invariants paper.m2 --only depth,degree --characteristic 0",
        "",
        r#"values monomialInvariants(I, {"depth", "degree"})"#,
    ),
    (
        "resolution paper.m2 --polarize --characteristic 3",
        "/ranks",
        "ranksOf polarization monomialResolution I",
    ),
    (
        "resolution paper.m2 --depolarize --resolution taylor",
        "/ranks",
        r#"ranksOf depolarize monomialResolution(I, Strategy => "taylor")"#,
    ),
    (
        "tree paper.m2 --pivot last --polarize",
        "/nodes/*/dimension",
        r#"at_"dimension" \ mayerVietorisTree(I, Strategy => "last", Polarized => true)"#,
    ),
    ("dual paper.m2 --exponents 2,3,2,2", "/generators", "rowsOf monomialDual(I, {2, 3, 2, 2})"),
    ("dual squarefree.m2 --facets --count", "/count", "#stanleyReisnerFacets J"),
    ("dual paper.m2 --count --exponents 9,9,9,9", "/count", "monomialDualCount I"),
    ("decompose paper.m2 --irreducible", "/components", r"rowsOf \ monomialDecomposition I"),
    ("decompose paper.m2 --primary", "/components", r"rowsOf \ monomialPrimaryDecomposition I"),
    ("decompose paper.m2 --primes --count", "/count", "#monomialAssociatedPrimes I"),
    ("decompose paper.m2 --minimal-primes", "/components", r"rowsOf \ monomialMinimalPrimes I"),
    (
        "decompose paper.m2 --standard-pairs",
        "/standard_pairs/*/monomial",
        r"exponents \ first \ monomialStandardPairs I",
    ),
    ("decompose paper.m2 --standard-pairs --count", "/count", "#monomialStandardPairs I"),
    (
        "homology pentagon.g6 --characteristic 2",
        "/homology",
        "pairs stanleyReisnerHomology ideal apply(5, i -> (ring J)_i * (ring J)_((i + 1) % 5))",
    ),
    (
        "convert paper.m2 --of symbolicPower(I,2)",
        "/generators",
        "rowsOf monomialSymbolicPower(I, 2)",
    ),
    (
        "invariants paper.m2 --only unmixed,linear_resolution,v_number,arithmetic_degree",
        "",
        r#"values monomialInvariants(I,
            {"unmixed", "linear resolution", "v-number", "arithmetic degree"})"#,
    ),
    (
        "polarize paper.m2 --exponents 2,2,1,1",
        "/generators",
        "rowsOf polarization(I, {2, 2, 1, 1})",
    ),
    ("reduce paper.m2", "/generators", "rowsOf depolarize I"),
    (
        "reduce squarefree.m2 --chains y<x,t<u,z",
        "/generators",
        "rowsOf depolarize(J, {{y, x}, {t, u}, {z}})",
    ),
    (
        "reduce squarefree.m2 --to squarefree.m2",
        "/generators",
        "rowsOf depolarize(J, depolarizationOrder(J, J))",
    ),
    (
        "reduce squarefree.m2 --all --fewest --limit 2",
        "/depolarizations/*/generators",
        "apply(depolarizationOrders(J, Fewest => true, Limit => 2), c -> rowsOf depolarize(J, c))",
    ),
    (
        "reduce squarefree.m2 --count --paths --maximal --distinct",
        "/count",
        "depolarizationCount(J, PathsOnly => true, Maximal => true, Distinct => true)",
    ),
    ("poset squarefree.m2 --order x,y,z,t,u", "/sets", "applyTable(values supportSets J, index)"),
    ("poset squarefree.m2", "/width", "#largestAntichain J"),
    (
        "poset squarefree.m2 --picture svg --chains y<x,t<u,z",
        "/picture",
        "hassePicture(J, {{y, x}, {t, u}, {z}})",
    ),
    (
        "poset squarefree.m2 --picture dot --classes",
        "/picture",
        r#"hassePicture(J, "support", PictureFormat => "dot")"#,
    ),
    (
        "refinement squarefree.m2 --paths",
        "/orders",
        "apply(groundOf depolarizationPoset(J, PathsOnly => true), c -> applyTable(c, index))",
    ),
    (
        "refinement squarefree.m2 --picture dot",
        "/picture",
        r#"hassePicture(J, "refinement", PictureFormat => "dot")"#,
    ),
    ("refinement squarefree.m2 --meet 1 2", "", ""),
    (
        "copolar paper.m2 paper-table.toml",
        "/copolar",
        r#"isCopolar(I, reliabilityIdeal readSystem "paper-table.toml")"#,
    ),
    ("copolar paper.m2 squarefree.m2", "/copolar", "isCopolar(I, J)"),
    (
        "realize --chains 3,3,2 --zero-dimensional",
        "/generators",
        "rowsOf realizeChains({3, 3, 2}, ZeroDimensional => true)",
    ),
    (
        "realize --sets 1,2;2;3;4;4,5 --collection 1;2,4;3;5",
        "/generators",
        "rowsOf realizePoset({{1, 2}, {2}, {3}, {4}, {4, 5}}, {{1}, {2, 4}, {3}, {5}})",
    ),
    ("quasi-stable paper.m2", "/quasi_stable", "isQuasiStable I"),
    ("quasi-stable stable.m2 --any-order", "/pommaret_basis", r"exponents \ pommaretBasis stable"),
    (
        "quasi-stable nine-variables.m2 --search --zero-dimensional --limit 99",
        "/generators",
        "rowsOf depolarize(N, quasiStableDepolarization(N, ZeroDimensional => true))",
    ),
    ("lcm-lattice paper.m2", "/elements", r"exponents \ groundOf monomialLcmLattice I"),
    (
        "lcm-lattice paper.m2 --to paper.m2",
        "/isomorphism",
        "apply(pairs lcmLatticeIsomorphism(I, I), (f, g) -> exponents f | exponents g)",
    ),
    ("lcm-lattice stable.m2 --picture svg", "/picture", r#"hassePicture(stable, "lcm")"#),
    (
        "reliability bridge.toml --exact",
        "/levels/*/probability",
        r#"at_"probability" \ values levelProbabilities(S, Exact => true)"#,
    ),
    (
        "reliability cooling.toml --level 50 --mission-time 720",
        "/levels/0/reliability",
        "reliability(C, Level => 50, MissionTime => 720)",
    ),
    (
        "reliability bridge.toml --polynomial --level 1",
        "/levels/0/polynomial/terms/*/coefficient",
        r"last \ listForm reliabilityPolynomial S",
    ),
    ("reliability bridge.toml --cases bridge-cases.csv", "", ""),
    (
        "availability cooling.toml --level 50 --mission-time 72",
        "/levels/0/availability",
        "availability(C, Level => 50, MissionTime => 72)",
    ),
    (
        "availability pipes.csv --terminals Well,Tower --flow --level 3",
        "/levels/0/frequency",
        r#"at_"frequency" outages(readSystem("pipes.csv", Terminals => {"Well", "Tower"},
            Flow => true), Level => 3)"#,
    ),
    (
        "availability cooling.toml --level 50 --mission-time 72 --average",
        "/levels/0/unavailability",
        r#"at_"unavailability" averageAvailability(C, 72, Level => 50)"#,
    ),
    (
        "availability cooling.toml --demand load.csv",
        "/demand",
        r#"values lossOfLoad(C, "load.csv", Availability => true)"#,
    ),
    (
        "reliability cooling.toml --demand load.csv --availability --mission-time 72",
        "/demand",
        r#"values lossOfLoad(C, "load.csv", Availability => true, MissionTime => 72)"#,
    ),
    (
        "bounds cooling.toml --level 50 --availability",
        "/levels/0/best_cut",
        r#"at_"best cut" reliabilityBounds(C, Level => 50, Availability => true)"#,
    ),
    (
        "importance cooling.toml --availability --measures criticality --highest 2",
        "/importance/*/criticality",
        r#"values \ last \ componentImportance(C, Availability => true, Measures => "criticality",
            Highest => 2)"#,
    ),
    (
        "cuts cooling.toml --likeliest 2 --availability",
        "/probabilities",
        r"last \ likeliestCuts(C, 2, Availability => true)",
    ),
    (
        "paths cooling.toml --likeliest 2 --availability",
        "/probabilities",
        r"last \ likeliestPaths(C, 2, Availability => true)",
    ),
    (
        "plot cooling.toml --mission-time 72 --title Loop7 --time-unit 60min",
        "/picture",
        r#"reliabilityPlot(C, MissionTime => 72, PlotTitle => "Loop7", TimeUnit => "60min")"#,
    ),
    ("mttf cooling.toml --level 50", "/levels/0/mttf", "mttf(C, Level => 50)"),
    (
        "plot cooling.toml --mission-time 72 --availability --points 5 --logarithmic",
        "/picture",
        "reliabilityPlot(C, MissionTime => 72, Availability => true, PointCount => 5,
            Logarithmic => true)",
    ),
    (
        "bounds bridge.toml --resolution taylor --depth 2 --exact",
        "/levels/0/truncations",
        r#"at_"truncations" reliabilityBounds(S, Strategy => "taylor", LengthLimit => 2)"#,
    ),
    (
        "bounds bridge.toml --within 100 --level 1",
        "/levels/0/lower",
        r#"at_"lower" reliabilityInterval(S, 100, Level => 1)"#,
    ),
    (
        "importance bridge.toml --measures birnbaum --highest 2",
        "/importance/*/birnbaum",
        r#"values \ last \ componentImportance(S, Measures => "birnbaum", Highest => 2)"#,
    ),
    ("importance bridge.toml --picture dot", "", ""),
    ("cuts bridge.toml --count --max-order 2", "/count", "minimalCutCount(S, MaxOrder => 2)"),
    ("cuts bridge.toml --limit 3", "/cuts", "applyTable(minimalCuts(S, Limit => 3), last)"),
    ("cuts bridge.toml --likeliest 2", "/probabilities", r"last \ likeliestCuts(S, 2)"),
    (
        "cuts plant.xml --sequence S2 --prime-implicants",
        "/cuts",
        "applyTable(minimalCuts(E, PrimeImplicants => true), last)",
    ),
    ("convert plant.xml --sequence S2 --to json", "/generators", "rowsOf reliabilityIdeal E"),
    (
        "sequences plant.xml --exact --states",
        "/sequences/*/probability",
        r#"at_"probability" \ eventSequences("plant.xml", Exact => true)"#,
    ),
    (
        "uncertainty plant.xml --sequence S2 --samples 99 --seed 7 --quantiles 0.1,0.6",
        "/levels/0/quantiles",
        r#"values at_"quantiles" uncertainty(E, SampleCount => 99, SampleSeed => 7,
            Quantiles => {.1, .6})"#,
    ),
    ("uncertainty plant.xml --sequence S2 --picture svg", "/picture", "uncertaintyHistogram E"),
    ("paths bridge.toml --count --max-order 2", "/count", "minimalPathCount(S, MaxOrder => 2)"),
    (
        "paths bridge.toml --level 2 --limit 3",
        "/paths",
        "applyTable(minimalPaths(S, Level => 2, Limit => 3), last)",
    ),
    ("paths bridge.toml --likeliest 2", "/probabilities", r"last \ likeliestPaths(S, 2)"),
    ("signature bridge.toml", "/signature", "systemSignature S"),
    (
        "signature bridge.toml --survival",
        "/survival/*/probability",
        r#"values at_"survival" survivalSignature S"#,
    ),
    (
        "convert bridge.toml --level 2 --to json",
        "/generators",
        "rowsOf reliabilityIdeal(S, Level => 2)",
    ),
];

const PRELUDE: &str = r#"loadPackage "Depolarize";
    importFrom(Depolarize, {"shortcuts"}); shortcuts#"are taken" = false;
    idealIn = file -> (load("./" | file); I);
    (stable, N, paper, J) = idealIn \ ("stable.m2", "nine-variables.m2", "paper.m2", "squarefree.m2");
    I = paper; S = readSystem "bridge.toml"; C = readSystem "cooling.toml";
    E = readSystem("plant.xml", EventSequence => "S2");
    printingPrecision = 0; at = (key, table) -> table#key;
    rowsOf = K -> exponents \ K_*;
    ranksOf = complex -> apply(length complex + 1, i -> rank complex_i);
    groundOf = P -> P#(value "Posets$GroundSet");
    "#;

/// Options that say how to read the subject, or that have no JSON.
const TESTED_ELSEWHERE: [&str; 11] = [
    "from",
    "terminals",
    "flow",
    "top",
    "sequence",
    "mission-time",
    "level",
    "probabilities",
    "csv",
    "of",
    "each",
];

fn workspace() -> tempfile::TempDir {
    let directory = tempfile::tempdir().unwrap();
    for entry in Path::new(ROOT).join("examples").read_dir().unwrap().map(Result::unwrap) {
        std::fs::copy(entry.path(), directory.path().join(entry.file_name())).unwrap();
    }
    let stable = "R = QQ[a, b, c]; I = monomialIdeal(a^2, a*b, b^3, a*c^2);";
    std::fs::write(directory.path().join("stable.m2"), stable).unwrap();
    directory
}

fn asked(programs: &Programs, line: &str) -> Value {
    serde_json::from_str(&programs.ask(line, ["0"; 3]).text()).unwrap()
}

/// What stands at a place, without the keys of objects.
fn text_at(value: &Value, place: &[&str]) -> String {
    let all = |items: Vec<&Value>, rest| items.iter().map(|it| text_at(it, rest) + " ").collect();
    match (value, place) {
        (Value::Array(items), [] | ["*", ..]) => {
            all(items.iter().collect(), place.get(1..).unwrap_or(&[]))
        }
        (Value::Object(fields), []) => all(fields.values().collect(), &[]),
        (Value::String(text), []) => text.clone(),
        (_, []) => value.to_string(),
        (_, [key, rest @ ..]) => text_at(value.pointer(&format!("/{key}")).expect(key), rest),
    }
}

fn sorted_numbers(text: &str) -> Vec<f64> {
    let text = text.replace("true", "1").replace("false", "0");
    let words = text.split(|mark: char| !mark.is_ascii_digit() && !".e/-".contains(mark));
    let number = |word: &str| match word.split_once('/') {
        Some((top, bottom)) => Some(top.parse::<f64>().ok()? / bottom.parse::<f64>().ok()?),
        None => word.parse().ok(),
    };
    let mut numbers: Vec<f64> = words.filter_map(number).collect();
    numbers.sort_by(f64::total_cmp);
    numbers
}

#[test]
fn every_question_and_option_has_a_case() {
    let in_package = CASES.iter().filter(|(_, _, call)| !call.is_empty());
    assert_has_every_question(&in_package.map(|&(line, ..)| line).collect::<Vec<_>>());
    for question in QUESTIONS {
        let command = (question.describe)(clap::Command::new(question.name));
        let shown = command.get_arguments().filter(|option| !option.is_hide_set());
        for long in shown.filter_map(clap::Arg::get_long) {
            let mut lines = CASES.iter().filter(|(line, ..)| question_of(line) == question.name);
            let key = long.replace('-', "_");
            let has_case = lines.any(|(line, ..)| request_for(line).get(&key).is_some());
            assert!(has_case || TESTED_ELSEWHERE.contains(&long), "{} --{long}", question.name);
        }
    }
}

#[test]
fn dp_ask_gives_the_commands_json_with_its_notes() {
    let directory = workspace();
    let programs = Programs::new(directory.path(), directory.path());
    for (line, ..) in CASES {
        let answer = asked(&programs, line);
        let as_text = programs.command(line);
        let told: Vec<_> = as_text.errors.lines().map(|note| &note["note: ".len()..]).collect();
        assert_eq!(answer.get("notes").unwrap_or(&json!([])), &json!(told), "{line}");
        if let Some(picture) = answer.get("picture") {
            assert_eq!(picture, &as_text.out, "{line}");
        } else {
            let as_json = programs.command(&format!("{line} --json")).out;
            assert_eq!(answer, serde_json::from_str::<Value>(&as_json).unwrap(), "{line}");
        }
    }
}

#[test]
fn the_package_gives_the_same_numbers() {
    let directory = workspace();
    let programs = Programs::new(directory.path(), directory.path());
    let cases = || CASES.iter().filter(|(_, _, call)| !call.is_empty());
    let mut script = PRELUDE.to_owned();
    for (number, (_, _, call)) in cases().enumerate() {
        script += &format!("\"{number}.out\" << toString({call}) << close;\n");
    }
    let mut macaulay2 = Command::from_std(m2());
    Outcome::of(macaulay2.arg("--stop").current_dir(directory.path()).write_stdin(script)).text();
    for (number, (line, place, _)) in cases().enumerate() {
        let place: Vec<&str> = place.split('/').skip(1).collect();
        let expected = sorted_numbers(&text_at(&asked(&programs, line), &place));
        let written = std::fs::read_to_string(directory.path().join(format!("{number}.out")));
        let found = sorted_numbers(&written.unwrap());
        let is_near = |(one, other): (&f64, &f64)| (one - other).abs() <= 1e-12 * one.abs();
        let agree = found.len() == expected.len() && found.iter().zip(&expected).all(is_near);
        assert!(agree && !found.is_empty(), "{line}: {found:?} is not {expected:?}");
    }
}
