//! The package: its own tests, its manual, and sessions that must survive.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::Stdio;

use assert_cmd::Command;

use crate::support::*;

#[test]
fn the_packages_own_tests_pass() {
    let outcome = session("check \"Depolarize\"\n");
    assert!(outcome.errors.contains("check(61, \"Depolarize\")"), "{}", outcome.errors);
    outcome.text();
}

#[test]
fn the_manual_installs_without_warnings_and_shows_every_export() {
    let prefix = tempfile::tempdir().unwrap();
    let outcome = session(&format!(
        "installPackage(\"Depolarize\", InstallPrefix => \"{}/\", MakeInfo => false)\n",
        prefix.path().display()
    ));
    outcome.assert_no_warning();
    outcome.text();
    let read = |path: &Path| std::fs::read_to_string(path).unwrap();
    let manual: String = std::fs::read_dir("m2/Depolarize/Documentation")
        .unwrap()
        .map(|entry| read(&entry.unwrap().path()))
        .collect();
    let exports = read(Path::new("m2/Depolarize.m2"));
    for name in exports
        .split_once("export {")
        .unwrap()
        .1
        .split_once('}')
        .unwrap()
        .0
        .split('"')
        .skip(1)
        .step_by(2)
    {
        assert!(
            manual
                .split("doc ///")
                .any(|node| node.contains(&format!("\n    {name}\n"))
                    && node.contains("    Example\n")),
            "{name}"
        );
    }
}

#[test]
fn the_tour_shows_the_papers_results() {
    let tour = session("load \"examples/tour.m2\"\n").text();
    for shown in [
        "reliability from the depolarization: .9606",
        "P(level >= 2) = .826",
        "P(level >= 4) = .64",
        "level 10: ",
        "45*p^20",
        ".213547",
    ] {
        assert!(tour.contains(shown), "{shown} is not in\n{tour}");
    }
}

#[test]
fn the_package_finds_its_library_or_says_where_it_looked() {
    let home = tempfile::Builder::new().prefix("with a space").tempdir().unwrap();
    let load = "cd / && \"$M2\" -q --silent --stop -e 'loadPackage(\"Depolarize\", FileName => getenv \"HOME\" | \"/m2/Depolarize.m2\")' -e 'print toString depolarize realizeChains {2,2}; exit 0'";
    let attempt = |before: &str| {
        Outcome::of(
            shell(home.path(), &format!("{before}; {load}"))
                .env("HOME", home.path())
                .env_remove("DEPOLARIZE_LIBRARY"),
        )
    };
    let missing = attempt(&format!("cp -R '{ROOT}/m2' .; export DEPOLARIZE_LIBRARY=/nonexistent"));
    missing.fails(1, "It tried:\n    /nonexistent\nRun `cargo build --release`");
    assert!(
        attempt(&format!("mkdir -p target/release; cp '{}' target/release", library().display()))
            .text()
            .contains("y_1^2")
    );
    attempt("sed -i.old 's/^abiVersion = .*/abiVersion = 2/' m2/Depolarize.m2")
        .fails(1, "has the ABI version 1, but this package needs 2");
}

/// Statements that define `hard`, and `field` for the process's status.
fn prelude(directory: &Path) -> String {
    std::fs::write(directory.join("hard.m2"), hard_ideal()).unwrap();
    format!(
        r#"loadPackage "Depolarize"; load "{}/hard.m2"; hard = I;
        field = name -> value first select(name | ":[[:space:]]*([0-9]+)", "\\1", get("!cat /proc/" | processID() | "/status"));
        "#,
        directory.display()
    )
}

#[test]
fn an_alarm_stops_the_native_work_and_the_next_call_works() {
    let directory = tempfile::tempdir().unwrap();
    let script = r#"idle = field "Threads";
        assert(try (alarm 1; hilbertNumerator hard; false) else true);
        assert(size hilbertNumerator ideal x1 == 2);
        for second to 60 when field "Threads" > idle do sleep 1;
        assert(field "Threads" <= idle)"#;
    session(&(prelude(directory.path()) + script)).text();
}

#[test]
fn an_interrupt_brings_the_prompt_back() {
    let directory = tempfile::tempdir().unwrap();
    let errors = std::fs::File::create(directory.path().join("errors")).unwrap();
    let mut child =
        m2().stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(errors).spawn().unwrap();
    let (mut input, mut lines) = (
        child.stdin.take().unwrap(),
        BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap),
    );
    writeln!(
        input,
        "{}setDepolarizeLimits(TimeLimit => 60); print \"begun\"; hilbertNumerator hard",
        prelude(directory.path())
    )
    .unwrap();
    lines.find(|line| line == "begun").unwrap();
    std::thread::sleep(std::time::Duration::from_millis(700));
    Command::new("kill").args(["-INT", &child.id().to_string()]).assert().success();
    lines.find(|line| line.is_empty()).unwrap();
    writeln!(input, "print toString hilbertNumerator ideal x1").unwrap();
    drop(input);
    assert_eq!(lines.filter(|line| line == "1-T").count(), 1);
    child.wait().unwrap();
    let errors = std::fs::read_to_string(directory.path().join("errors")).unwrap();
    assert!(errors.contains("interrupted") && !errors.contains("limit"), "{errors}");
}

#[test]
fn memory_stays_flat_over_calls_that_succeed_or_fail() {
    let directory = tempfile::tempdir().unwrap();
    let script = r#"S = QQ[v_1..v_70]; maximal = monomialIdeal vars S; expected = hilbertNumerator maximal;
        calls = count -> scan(count, i -> (
            assert(hilbertNumerator maximal == expected and (try (reliability(hard, {2}); false) else true));
            if i % 100 == 0 then collectGarbage()));
        calls 300; before = field "VmRSS"; calls 1000;
        assert(field "VmRSS" - before < 20000)"#;
    session(&(prelude(directory.path()) + script)).text();
}
