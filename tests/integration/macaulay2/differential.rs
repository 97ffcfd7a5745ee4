//! `depolarize check`, and text that must paste into Macaulay2.

use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use assert_cmd::Command;

use crate::cases::awkward_system;
use crate::support::*;

#[test]
fn five_hundred_seeded_ideals_agree() {
    let report = json("check --random 500 --seed 7", "");
    assert!(
        report["agree"] == true
            && report["ideals"] == 500
            && report["comparisons"].as_u64() > Some(6000)
    );
    let methods = report["methods"].as_object().unwrap();
    let questions = ["hilbert", "betti", "dual", "height", "projective dimension", "regularity"];
    let counts = questions.map(|name| methods[name].as_object().unwrap().len());
    assert_eq!(counts, [8, 6, 5, 3, 5, 4], "a method is not reached: {methods:?}");
}

#[test]
fn kept_answers_are_filled_up_and_still_compared() {
    let folder = tempfile::tempdir().unwrap();
    let words = |count| format!("check --random {count} --answers {}", folder.path().display());
    let first = json(&words(4), "");
    assert_eq!(first["reused"], 0);
    let longer = json(&words(6), "");
    assert!(longer["ideals"] == 6 && longer["reused"].as_u64() > Some(4 * 3));

    // This Macaulay2 tells its version, and can answer nothing else.
    let unable = "s/^ringOf/error \"asked again\"; ringOf/";
    check_with_altered(unable, &words(6)).text();
    check_with_altered(unable, &words(7)).fails(2, "asked again");

    let only_entry = |path: &Path| path.read_dir().unwrap().next().unwrap().unwrap().path();
    let file = only_entry(&only_entry(folder.path()));
    let kept = std::fs::read_to_string(&file).unwrap();
    std::fs::write(&file, kept.replace(" 1-", " 2-")).unwrap();
    assert_eq!(run(&words(6), "").status, 1);
    std::fs::write(&file, "damaged\n").unwrap();
    run(&words(6), "").fails(2, "line 1 is no kept answer");
}

#[test]
fn wrong_answers_on_random_ideals_are_caught() {
    for edit in [
        "s/toString rawHilbert/toString minus rawHilbert/",
        "s/for i from 0/for i from 1/",
        "s/ToMatrix found/ToMatrix J/",
        "s/rawCodimension J/(1 + rawCodimension J)/",
    ] {
        let outcome = check_with_altered(edit, "check --random 6");
        assert_eq!(outcome.status, 1, "{edit}: {}", outcome.errors);
        assert!(outcome.out.contains("(chosen)"), "{}", outcome.out);
    }
}

#[test]
fn every_kind_of_system_exports_ideals_that_agree() {
    let files = "bridge.toml cuts.toml fault-tree.xml formula.toml paper-flow.toml paper-k-out-of-3.toml paper-table.toml nine-variables.m2";
    assert_eq!(
        json(&format!("check examples/{}", files.replace(' ', " examples/")), "")["ideals"],
        15
    );
}

#[test]
fn invariants_in_a_files_grading_agree() {
    let mut script = String::new();
    for degrees in ["1,2,3", "-2,-4,-2", "{1,5},{2,-1},{1,0}", "{0,2},{3,0},{1,1}"] {
        let file = format!("R = QQ[x,y,z,Degrees=>{{{degrees}}}]; I = ideal(x^2*y, y^3, x*z^2);");
        let found = json("invariants -", &file);
        let degree = found["degree"].as_str().unwrap();
        let regularity = &found["regularity"];
        script += &format!(
            "{file}\nassert(degree I == {degree} and regularity comodule I == {regularity})\n"
        );
    }
    session(&script).text();
    let without_heft = run("invariants -", "R = QQ[x,y,Degrees=>{1,-1}]; ideal(x*y)");
    assert!(without_heft.errors.contains("no heft vector"), "{}", without_heft.errors);
}

/// Runs `check` against a Macaulay2 whose scripts are first changed by `sed`.
fn check_with_altered(edit: &str, words: &str) -> Outcome {
    let directory = tempfile::tempdir().unwrap();
    let wrapper = directory.path().join("M2");
    std::fs::write(
        &wrapper,
        format!(
            "#!/bin/sh\nsed '{edit}' \"$2\" > \"$2.m2\"\nexec '{}' --script \"$2.m2\"\n",
            m2_program()
        ),
    )
    .unwrap();
    std::fs::set_permissions(&wrapper, std::fs::Permissions::from_mode(0o755)).unwrap();
    Outcome::of(Command::new(COMMAND).args(words.split(' ')).env("M2", wrapper))
}

#[test]
fn a_wrong_series_is_caught_and_shrunk() {
    let outcome = check_with_altered(
        "s/hilbertSeries I/hilbertSeries(if numgens I > 1 then I^2 else I)/",
        "check examples/nine-variables.m2 --hilbert-only",
    );
    assert_eq!(outcome.status, 1, "{}", outcome.errors);
    assert!(
        outcome.out.contains("R = QQ[x_0, x_1];\nI = monomialIdeal(x_0, x_1);\nhilbertSeries I\n"),
        "{}",
        outcome.out
    );
    assert!(session(&outcome.out).text().contains("1 - 2T + T"));
}

#[test]
fn wrong_answers_of_the_other_kinds_are_caught() {
    for edit in ["s/betti res I/betti res(I^2)/", "s/dual I/I/", "s/pdim M/1 + pdim M/"] {
        assert_eq!(check_with_altered(edit, "check examples/paper.m2").status, 1, "{edit}");
    }
}

#[test]
fn a_macaulay2_that_is_missing_slow_or_broken_is_an_error() {
    Outcome::of(Command::new(COMMAND).args(["check", "--random", "1"]).env("M2", "/nonexistent"))
        .fails(2, "install Macaulay2");
    check_with_altered("s/^ringOf/while true do null; ringOf/", "check --random 1 --time-limit 2")
        .fails(3, "time limit");
    check_with_altered("s/^ringOf/error \"broken\"; ringOf/", "check --random 1")
        .fails(2, "broken");
}

#[test]
fn printed_results_paste_into_one_session() {
    let printed = |command: &str| run(&format!("{command} examples/paper.m2"), "").text();
    let script = [
        printed("convert"),
        "expected = numerator hilbertSeries I; table0 = betti res I; dual0 = toString dual I;\n"
            .to_owned(),
        printed("hilbert") + "assert(oo === expected)\n",
        printed("hilbert --multigraded") + "assert(size oo == 13)\n",
        printed("dual") + "assert(toString I == dual0)\n",
        printed("resolution")
            + "assert(oo#0 * oo#1 == 0 and numgens source oo#2 == 2 and all(oo, isHomogeneous))\n",
        printed("polarize") + "assert(betti res I === table0)\n",
        printed("reduce") + "assert(betti res I === table0 and numgens R == 3)\n",
        run("reliability examples/bridge.toml --polynomial", "").text() + "assert(oo == p^4)\n",
        run("convert -", awkward_system()).text() + "assert(numgens I == 6)\n",
        run("convert -", "R*I, pi*sum").text() + "assert(numgens I == 2)\n",
        run("convert -", "R*I^2").text() + "assert(degree I' == 3)\n",
    ];
    session(&script.concat()).text();
}

#[test]
fn no_name_that_macaulay2_has_taken_is_written_as_a_variable() {
    let listing = session(
        r#"printWidth = 0; print concatenate("names: ", between(" ", keys Core.Dictionary))
"#,
    )
    .text();
    let names = listing.lines().find_map(|line| line.strip_prefix("names: ")).unwrap().split(' ');
    let budget = depolarize::Budget::default();
    for name in names.filter(|name| name.bytes().all(|byte| byte.is_ascii_alphanumeric())) {
        let (file, mut text) = (
            depolarize::MonomialIdeal::from_exponents([name], [[1]], &budget).unwrap(),
            Vec::new(),
        );
        depolarize::formats::IdealFile::from(file)
            .write(&mut text, depolarize::formats::Format::Macaulay2, &budget)
            .unwrap();
        assert!(text.starts_with(b"-- x_1 is "), "{name}");
    }
}
