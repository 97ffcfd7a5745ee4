//! The command's results on ideals, its exit statuses, and its files.

use std::path::Path;

use serde_json::json;

use crate::families::Family;
use crate::support::*;

#[test]
fn the_json_has_its_promised_fields() {
    let paper = |command: &str| json(&format!("{command} examples/paper.m2"), "");
    assert_eq!(paper("polarize")["variables"], json!(["x_1", "y_1", "y_2", "z_1", "t_1"]));
    assert_eq!(
        (&paper("poset")["width"], &paper("poset")["covers"]),
        (&json!(3), &json!([[1, 2], [3, 4]]))
    );
    assert_eq!(
        paper("reduce")["generators"],
        json!([[1, 1, 0], [1, 0, 1], [0, 2, 0], [0, 1, 1], [0, 0, 2]])
    );
    assert_eq!(
        paper("reduce")["chains"][2],
        json!([{ "variable": "z", "level": 1 }, { "variable": "t", "level": 1 }])
    );
    assert_eq!(paper("reduce --all --distinct")["depolarizations"].as_array().unwrap().len(), 3);
    assert_eq!(paper("reduce --all --paths --count"), json!({ "count": "4" }));
    assert_eq!(paper("hilbert")["terms"][1], json!({ "coefficient": "-5", "exponents": [2] }));
    assert_eq!(paper("hilbert --multigraded")["terms"].as_array().unwrap().len(), 13);
    assert_eq!(paper("betti")["betti"][1], json!({ "index": 1, "degree": 2, "rank": "5" }));
    assert_eq!(
        paper("betti --multigraded")["betti"][0],
        json!({ "index": 0, "degree": 0, "multidegree": [0, 0, 0, 0], "rank": "1" })
    );
    let invariants = json!({
        "height": 2,
        "dimension": 2,
        "degree": "1",
        "projective_dimension": 3,
        "regularity": 1,
        "cohen_macaulay": false,
        "gorenstein": false,
    });
    assert_eq!(paper("invariants"), invariants);
    assert_eq!(paper("invariants --only depth"), json!({ "depth": 1 }));
    assert_eq!(paper("dual --count")["count"], "3");
    assert_eq!(
        paper("resolution --resolution taylor --polarize")["ranks"],
        json!([1, 5, 10, 10, 5, 1])
    );
    assert_eq!(paper("refinement --meet 1 2")["meet"], 0);
    assert_eq!(paper("tree --pivot first")["nodes"][0]["children"], json!([1, 2]));
    assert_eq!(
        json("bounds examples/paper-table.toml", "")["levels"][0]["truncations"],
        json!([3.22, 0.147, 0.9606])
    );
}

#[test]
fn the_exit_status_gives_the_answer() {
    let statuses = [
        ("copolar examples/paper.m2 examples/paper-table.toml", 0),
        ("copolar examples/paper.m2 examples/squarefree.m2", 1),
        ("reduce examples/paper.m2 --to examples/squarefree.m2", 1),
        ("lcm-lattice examples/paper.m2 --to examples/paper-paths.toml", 0),
        ("lcm-lattice examples/paper.m2 --to examples/squarefree.m2", 1),
        ("realize --chains 2,1", 1),
        ("realize --sets 1;1,2;1,2,3", 1),
        ("realize --sets 1;2 --collection 1,2", 2),
        ("quasi-stable examples/nine-variables.m2 --any-order", 1),
        ("quasi-stable examples/squarefree.m2 --search", 1),
        ("quasi-stable examples/nine-variables.m2 --search --limit 0", 3),
        ("reduce examples/squarefree.m2 --chains x<z,y,t<u", 2),
        ("betti examples/paper.m2 --characteristic 4", 2),
        ("hilbert no-such-file", 2),
        ("reliability examples/paper.m2", 2),
        ("frobnicate", 2),
    ];
    for (words, status) in statuses {
        assert_eq!(run(words, "").status, status, "{words}");
    }
}

fn binomial(top: i64, bottom: i64) -> i128 {
    if top < bottom {
        return 0;
    }
    let mut product = 1;
    for at in 0..bottom {
        product = product * i128::from(top - at) / i128::from(at + 1);
    }
    product
}

/// The coefficients by degree of Lambiris and Papastavridis's closed form, with q = 1 - T expanded.
fn consecutive_numerator(k: i64, n: i64) -> std::collections::BTreeMap<i64, i128> {
    let mut coefficients = std::collections::BTreeMap::new();
    for runs in 0..=n / k {
        for lost in 0..=runs {
            let sign = if (runs + lost) % 2 == 0 { 1 } else { -1 };
            let factor = sign * binomial(runs, lost);
            let degree = runs * k + lost;
            *coefficients.entry(degree).or_default() += factor * binomial(n - runs * k, runs);
            *coefficients.entry(degree + k).or_default() -=
                factor * binomial(n - runs * k - k, runs);
        }
    }
    coefficients
}

#[test]
fn the_papers_table_of_consecutive_systems_in_any_order_of_the_variables() {
    let rng = &mut fastrand::Rng::with_seed(0);
    for (k, n) in [(30, 100), (15, 100), (60, 200), (30, 200), (90, 300), (45, 300)] {
        let mut expected = Vec::new();
        for (degree, coefficient) in consecutive_numerator(k, n) {
            if coefficient != 0 {
                let coefficient = coefficient.to_string();
                expected.push(json!({ "coefficient": coefficient, "exponents": [degree] }));
            }
        }
        let family = Family::consecutive(k as usize, n as usize);
        for text in [family.text(), family.shuffled(rng).text()] {
            assert_eq!(json("hilbert -", text)["terms"], json!(expected));
        }
    }
    let found = json("reliability - -p 0.9", Family::consecutive(45, 300).text());
    assert_near(&found["levels"][0]["reliability"], 0.213_546_535_005_274_26, 1e-13);
}

#[test]
fn large_ideals_give_the_same_result_with_any_threads_and_in_any_order() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let generic = Family::distinct(40, || (0..9).map(|_| rng.u32(1..500)).collect());
    for family in [
        Family::flow(16, 1, 8),
        Family::edges(64, &crate::families::grid(8)),
        Family::random_squarefree(rng, 22, 300, 5),
        generic,
    ] {
        let expected = run("hilbert - --threads 1", family.text()).text();
        assert_eq!(run("hilbert - --threads 2", family.shuffled(rng).text()).text(), expected);
        assert_eq!(run("hilbert - --no-depolarization", family.text()).text(), expected);
    }
}

#[test]
fn a_written_file_is_whole_or_untouched() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("result.m2");
    let into_file =
        |words: &str, input: &str| run(&format!("{words} -o {}", path.display()), input);
    assert_eq!(into_file("polarize -", "x^2").text(), "");
    let before = std::fs::read_to_string(&path).unwrap();
    into_file("reduce - --limit 100000000 --time-limit 0.3", &Family::consecutive(30, 100).text())
        .fails(3, "time limit");
    assert_eq!(
        (std::fs::read_to_string(&path).unwrap(), directory.path().read_dir().unwrap().count()),
        (before, 1)
    );
    run("polarize - -o no-such-directory/out", "x").fails(2, "cannot write no-such-directory/out");
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let script = "set -o pipefail; depolarize reduce - --limit 1000000000 | head -n 1";
    let outcome = Outcome::of(
        shell(Path::new(ROOT), script).write_stdin(Family::consecutive(30, 100).text()),
    );
    assert_eq!((outcome.status, outcome.out.lines().count(), &*outcome.errors), (0, 1, ""));
}

#[test]
fn progress_shows_only_on_a_terminal() {
    let directory = tempfile::tempdir().unwrap();
    std::fs::write(directory.path().join("hard.m2"), hard_ideal()).unwrap();
    let on_terminal = "TERM=xterm python3 -c 'import pty; \
        pty.spawn(\"depolarize hilbert hard.m2 --time-limit 3\".split())'";
    assert!(Outcome::of(&mut shell(directory.path(), on_terminal)).out.contains("working: "));
    assert_eq!(
        run("hilbert - --time-limit 1.5", hard_ideal()).errors,
        "error: the time limit of 1.5 s was reached\n"
    );
}
