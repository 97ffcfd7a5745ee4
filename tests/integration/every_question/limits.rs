//! Each question keeps the time limit and the memory limit, and can be interrupted, on an input
//! that is too hard for it.

use super::*;
use crate::event_trees::{collect, event_tree};
use crate::fault_tree_logic::model;
use crate::random_trees::{basic_event, float};

/// A command line, and the package's call for it.
const CASES: &[(&str, &str)] = &[
    ("hilbert hard.m2", "hilbertNumerator hard"),
    ("hilbert hard.m2 --multigraded", "hilbertNumerator(hard, Multigraded => true)"),
    ("betti hard.m2", "monomialBetti hard"),
    ("invariants hard.m2", "monomialInvariants hard"),
    ("resolution hard.m2", "monomialResolution hard"),
    ("tree hard.m2", "mayerVietorisTree hard"),
    ("dual hard.m2", "monomialDual hard"),
    ("decompose hard.m2", "monomialDecomposition hard"),
    ("decompose hard.m2 --standard-pairs", "monomialStandardPairs hard"),
    ("homology hard.m2", "stanleyReisnerHomology hard"),
    ("convert hard.m2 --of I*I", "monomialProduct(hard, hard)"),
    ("convert hard.m2 --of symbolicPower(I,2)", "monomialSymbolicPower(hard, 2)"),
    ("invariants hard.m2 --only v_number", r#"monomialInvariants(hard, {"v-number"})"#),
    ("invariants hard.m2 --only a_invariants", r#"monomialInvariants(hard, {"a-invariants"})"#),
    ("polarize stairs.m2", "polarization stairs"),
    ("reduce dense.m2 --count", "depolarizationCount dense"),
    ("poset long.m2", "supportSets long"),
    ("refinement dense.m2", "depolarizationPoset dense"),
    ("copolar stairs.m2 stairs.m2", "isCopolar(stairs, stairs)"),
    ("realize --chains LENGTHS", "realizeChains toList(500:500)"),
    ("quasi-stable powers.m2", "pommaretBasis powers"),
    ("lcm-lattice hard.m2", "monomialLcmLattice hard"),
    ("reliability paths.toml --mission-time 1", "reliability(S, MissionTime => 1)"),
    ("availability paths.toml", "availability S"),
    ("availability paths.toml --average --mission-time 1", "averageAvailability(S, 1)"),
    ("mttf paths.toml", "mttf S"),
    ("plot paths.toml --mission-time 1", "reliabilityPlot(S, MissionTime => 1)"),
    ("bounds paths.toml --mission-time 1", "reliabilityBounds(S, MissionTime => 1)"),
    ("importance paths.toml --mission-time 1", "componentImportance(S, MissionTime => 1)"),
    ("cuts paths.toml --count", "minimalCutCount S"),
    ("paths cuts.toml --count", "minimalPathCount T"),
    ("signature paths.toml", "systemSignature S"),
    ("convert cuts.toml", "reliabilityIdeal T"),
    ("sequences plant.xml", r#"eventSequences "plant.xml""#),
    ("uncertainty plant.xml", "uncertainty U"),
];

const PRELUDE: &str = r#"loadPackage "Depolarize";
    idealIn = file -> (load("./" | file); I);
    (hard, dense, long, powers) = idealIn \ ("hard.m2", "dense.m2", "long.m2", "powers.m2");
    stairs = (R = QQ[x, y]; ideal apply(20000, i -> x^i * y^(20000 - i)));
    S = readSystem "paths.toml"; T = readSystem "cuts.toml"; U = readSystem "plant.xml";
    "#;

const MEBIBYTES: &str = "20";
/// The statuses of the header.
const DP_TIME_LIMIT: i32 = 4;
const DP_MEMORY_LIMIT: i32 = 5;
const DP_CANCELLED: i32 = 6;

fn workspace() -> tempfile::TempDir {
    let directory = tempfile::tempdir().unwrap();
    let write =
        |name: &str, text: String| std::fs::write(directory.path().join(name), text).unwrap();
    let joined = |items: Vec<String>| items.join(", ");
    let rng = &mut fastrand::Rng::with_seed(0);
    write("hard.m2", hard_ideal());
    write("stairs.m2", joined((0..20000).map(|at| format!("x^{at}*y^{}", 20000 - at)).collect()));
    write("long.m2", "R = QQ[x, y]; I = ideal(x^15000, y^15000, x*y);".to_owned());
    write("powers.m2", "R = QQ[a..d]; I = ideal(a^999, b^999, c^999, d^999);".to_owned());
    // Each generator has a variable of its own, which lies above all its others in the poset.
    let generator = |at: usize| {
        let shared = rng.choose_multiple(1..=60, 12).into_iter().map(|it| format!("*x_{it}"));
        format!("y_{at}{}", shared.collect::<String>())
    };
    let generators = joined((1..=60).map(generator).collect());
    write("dense.m2", format!("R = QQ[x_1..x_60, y_1..y_60]; I = ideal({generators});"));
    let set = |_| {
        let names: Vec<_> =
            rng.choose_multiple(1..=120, 4).iter().map(|it| format!("c{it}")).collect();
        format!("'{}'", names.join("*"))
    };
    let sets = joined((0..3000).map(set).collect());
    for kind in ["paths", "cuts"] {
        let system = identical(120, "0", &format!("kind = '{kind}'\nlevels = [[{sets}]]"));
        write(&format!("{kind}.toml"), system.replace("probabilities = 0", "rate = 1"));
    }
    write("plant.xml", hard_model(rng));
    directory
}

/// A tree that is not coherent, and an event tree that collects it.
fn hard_model(rng: &mut fastrand::Rng) -> String {
    let term = |_| {
        let events = rng.choose_multiple(0..120, 4);
        format!("and( not( e{} ) e{} e{} e{} ) ", events[0], events[1], events[2], events[3])
    };
    let formula = format!("or( {})", (0..1000).map(term).collect::<String>());
    let events: String = (0..120).map(|at| basic_event(&format!("e{at}"), &float(0.1))).collect();
    let start = collect("top") + "<sequence name='end'/>";
    model(&formula, &(events + &event_tree("<define-sequence name='end'/>", &start)))
}

fn lines() -> impl Iterator<Item = String> {
    CASES.iter().map(|(line, _)| line.replace("LENGTHS", &["500"; 500].join(",")))
}

#[test]
fn every_question_has_a_case() {
    assert_has_every_question(&CASES.iter().map(|&(line, _)| line).collect::<Vec<_>>());
}

#[test]
fn the_command_keeps_them() {
    let directory = workspace();
    let programs = Programs::new(directory.path(), directory.path());
    for line in lines() {
        programs.command(&format!("{line} --time-limit 0.2")).fails(3, "time limit of 0.2 s");
        let limited = programs.command(&format!("{line} --memory-limit {MEBIBYTES}"));
        limited.fails(3, "memory limit of 20 MiB");
        let interrupted = format!("timeout --preserve-status -s INT -k 60 0.2 depolarize {line}");
        let interrupted = interrupted.replace('(', "\\(").replace(')', "\\)");
        Outcome::of(&mut shell(directory.path(), &format!("{interrupted}; exit"))).fails(130, "");
    }
}

#[test]
fn dp_ask_keeps_them() {
    let directory = workspace();
    let programs = Programs::new(directory.path(), directory.path());
    for line in lines() {
        programs.ask(&line, ["0.2", "0", "0"]).fails(DP_TIME_LIMIT, "time limit");
        programs.ask(&line, ["0", MEBIBYTES, "0"]).fails(DP_MEMORY_LIMIT, "memory limit");
        programs.ask(&line, ["0", "0", "1"]).fails(DP_CANCELLED, "cancelled");
    }
}

#[test]
fn the_package_keeps_them_and_goes_on() {
    let directory = workspace();
    let ways = [
        ("setDepolarizeLimits(TimeLimit => .2)".to_owned(), "time limit"),
        (format!("setDepolarizeLimits(MemoryLimit => {MEBIBYTES})"), "memory limit"),
        ("setDepolarizeLimits(); alarm 1".to_owned(), "alarm"),
    ];
    for (start, cause) in ways {
        let mut script = PRELUDE.to_owned();
        for (_, call) in CASES {
            script += &format!("stderr << \"next call\" << endl; {start}; {call};\n");
        }
        script +=
            "setDepolarizeLimits(); print(\"height \" | (monomialInvariants long)#\"height\")";
        let mut macaulay2 = Command::from_std(m2());
        macaulay2.arg("--no-debug").current_dir(directory.path()).write_stdin(script);
        let outcome = Outcome::of(&mut macaulay2);
        let errors: Vec<_> = outcome.errors.split("next call").skip(1).collect();
        assert_eq!(errors.len(), CASES.len(), "{}", outcome.errors);
        for ((_, call), error) in CASES.iter().zip(errors) {
            assert!(error.contains(cause), "{call} gave no `{cause}`: {error}");
        }
        assert!(outcome.out.contains("height 2\n"), "{}", outcome.out);
    }
}

/// Its covers and its sets are each a million long.
#[test]
fn a_poset_is_written_within_the_memory_limit() {
    let shared: String = (0..1000).map(|at| format!("a{at}*")).collect();
    let generators: Vec<_> = (0..1000).map(|at| format!("{shared}b{at}, a{at}*z")).collect();
    let script = "ulimit -d 150000; depolarize poset - --json --threads 1 | wc -c";
    let outcome = Outcome::of(shell(Path::new(ROOT), script).write_stdin(generators.join(", ")));
    assert!(outcome.text().trim().parse::<usize>().unwrap() > 20_000_000);
}
