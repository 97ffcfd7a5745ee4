//! The C clients, which the build script has compiled, under Valgrind; and the Python example.

use std::path::{Path, PathBuf};

use assert_cmd::Command;

use crate::support::*;

/// Links a client to the shared library, as a program in `directory`.
pub fn linked(name: &str, directory: &Path) -> PathBuf {
    let program = directory.join(name);
    let object = Path::new(env!("OUT_DIR")).join(name).with_extension("o");
    let search = format!("-Wl,-rpath,{}", built().display());
    Outcome::of(
        Command::new(env!("DEPOLARIZE_CC"))
            .arg(object)
            .arg(library())
            .args([&search, "-lm", "-pthread", "-o"])
            .arg(&program),
    )
    .text();
    program
}

/// Runs a client under Valgrind, and returns what it prints.
fn client(name: &str) -> String {
    let directory = tempfile::tempdir().unwrap();
    let program = linked(name, directory.path());
    let options = [
        "--quiet",
        "--error-exitcode=9",
        "--leak-check=full",
        "--show-leak-kinds=definite,indirect",
        "--errors-for-leak-kinds=definite,indirect",
        "--fair-sched=yes",
    ];
    Outcome::of(Command::new("valgrind").args(options).arg(program)).text()
}

#[test]
fn the_example_prints_the_papers_reliability() {
    assert_eq!(client("reliability"), "0.9606\n");
}

#[test]
fn the_algebra_client_runs_clean() {
    assert_eq!(client("algebra"), "");
}

#[test]
fn the_decompositions_client_runs_clean() {
    assert_eq!(client("decompositions"), "");
}

#[test]
fn one_call_asks_any_question() {
    assert_eq!(client("ask"), "");
}

#[test]
fn the_time_client_runs_clean() {
    assert_eq!(client("time"), "");
}

#[test]
fn the_systems_client_runs_clean() {
    assert_eq!(client("systems"), "");
}

#[test]
fn rings_are_named_read_back_and_kept() {
    assert_eq!(client("rings"), concat!(env!("CARGO_PKG_VERSION"), "\n"));
}

#[test]
fn the_poset_calls_keep_their_budgets() {
    assert_eq!(client("poset_budgets"), "");
}

#[test]
fn a_kept_level_is_evaluated_again_and_from_several_threads() {
    assert_eq!(client("levels"), "");
}

/// Valgrind lets only one thread run at a time.
#[test]
fn a_kept_level_is_evaluated_by_threads_that_really_run_at_once() {
    let directory = tempfile::tempdir().unwrap();
    assert_eq!(Outcome::of(&mut Command::new(linked("levels", directory.path()))).text(), "");
}

#[test]
fn networks_come_from_arrays_and_files() {
    assert_eq!(client("networks"), "");
}

#[test]
fn misuse_gives_statuses() {
    assert_eq!(client("misuse"), "");
}

#[test]
fn every_client_is_run_under_valgrind() {
    let tests = include_str!("c_interface.rs");
    for entry in ["tests/c", "ffi/examples"].into_iter().flat_map(std::fs::read_dir).flatten() {
        let file = entry.unwrap().file_name().into_string().unwrap();
        if let Some(name) = file.strip_suffix(".c") {
            assert!(tests.contains(&format!("client({name:?})")), "{file}");
        }
    }
}

#[test]
fn the_clients_call_every_function() {
    let mut clients = String::new();
    for entry in std::fs::read_dir("tests/c").unwrap() {
        clients += &std::fs::read_to_string(entry.unwrap().path()).unwrap();
    }
    let header = std::fs::read_to_string("ffi/depolarize.h").unwrap();
    let before_brackets = header.split('(').filter_map(|text| text.rsplit([' ', '*']).next());
    for function in before_brackets.filter(|name| {
        name.starts_with("dp_") && !name.ends_with(')') && !name.contains("macaulay2")
    }) {
        assert!(clients.contains(&format!("{function}(")), "{function}");
    }
}

#[test]
fn python_calls_it_through_ctypes() {
    let python = |ideal: &str| {
        Outcome::of(
            Command::new("python3").arg("ffi/examples/hilbert.py").arg(library()).arg(ideal),
        )
    };
    assert_eq!(python("x^2, x*y").text(), "1 - 2*T^2 + T^3\n");
    python("x + y").fails(1, "is a sum");
}
