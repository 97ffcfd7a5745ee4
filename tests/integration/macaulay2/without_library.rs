//! The package where its library is missing, as on the machines that build Macaulay2.

use assert_cmd::Command;

use crate::support::*;

fn session_without_library(input: &str) -> Outcome {
    let mut command = Command::from_std(m2());
    Outcome::of(command.env("DEPOLARIZE_LIBRARY", "/nonexistent").arg("--stop").write_stdin(input))
}

#[test]
fn it_loads_and_a_call_says_how_to_get_the_library() {
    let outcome = session_without_library(
        r#"assert not (readPackage "Depolarize").OptionalComponentsPresent
        loadPackage "Depolarize"; R = QQ[x]; stderr << "loaded" << endl;
        hilbertNumerator monomialIdeal x
        "#,
    );
    let (_, after_loading) = outcome.errors.split_once("loaded\n").expect(&outcome.errors);
    assert!(after_loading.contains("error: Depolarize cannot find its library"), "{after_loading}");
    assert!(after_loading.contains("`make install`"), "{after_loading}");
}

#[test]
fn the_kept_output_is_that_of_the_helps_examples() {
    let script = r#"P = loadPackage("Depolarize", LoadDocumentation => true);
        stale = keys P#"example inputs";
        if #stale > 0 then error("run `make examples` for " | toString stale);
        files = select(readDirectory "m2/Depolarize/examples", name -> match("\\.out$", name));
        if #files != #(P#"example results") then error "run `make examples`: a page is gone";
        "#;
    session_without_library(script).text();
}

#[test]
fn the_kept_output_names_no_directory() {
    for entry in std::fs::read_dir("m2/Depolarize/examples").unwrap() {
        let path = entry.unwrap().path();
        let text = std::fs::read_to_string(&path).unwrap();
        for directory in [ROOT, "/tmp/", "/home/", "/usr/", "/var/"] {
            assert!(!text.contains(directory), "{} names {directory}", path.display());
        }
    }
}

#[test]
fn the_manual_installs_with_its_examples_output() {
    let prefix = tempfile::tempdir().unwrap();
    let script = format!(
        r#"prefix = "{}/";
        P = installPackage("Depolarize", InstallPrefix => prefix, MakeInfo => false);
        page = first select(findFiles prefix, name -> match("/_monomial__Betti\\.html$", name));
        assert match("total: 1 5 6 2", get page)
        "#,
        prefix.path().display()
    );
    let outcome = session_without_library(&script);
    outcome.assert_no_warning();
    outcome.text();
}
