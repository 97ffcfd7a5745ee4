//! Each part of a question is honoured, or a note says that it was not.

use serde_json::json;

use crate::support::*;

const WEIGHTED: &str = "R = ZZ/3[x, y, Degrees => {1, 2}]; ideal(x^2, x*y)";

/// The real projective plane, which has one more syzygy in characteristic 2.
fn projective_plane(field: &str) -> String {
    let triangles = "a*b*c, a*b*e, a*c*f, a*d*e, a*d*f, b*c*d, b*d*f, b*e*f, c*d*e, c*e*f";
    format!("R = {field}[a..f]; ideal({triangles})")
}

#[test]
fn a_dual_and_a_polarization_keep_the_ring() {
    assert_eq!(json("dual -", WEIGHTED)["degrees"], json!([[1], [2]]));
    let polarized = json("polarize -", WEIGHTED);
    assert_eq!(polarized["characteristic"], 3);
    assert_eq!(json("betti -", polarized.to_string()), json("betti -", WEIGHTED));
}

#[test]
fn the_level_of_an_ideal_is_that_ideal_in_its_ring() {
    assert_eq!(json("convert - --level 1", WEIGHTED), json("convert -", WEIGHTED));
    run("convert - --level 2", WEIGHTED).fails(2, "highest level is 1");
}

#[test]
fn bounds_truncate_the_resolution_over_the_ideals_field() {
    let length = |field: &str| {
        let bounds = json("bounds - -p 0.5", projective_plane(field));
        bounds["levels"][0]["truncations"].as_array().unwrap().len()
    };
    assert_eq!(length("QQ"), 3);
    assert_eq!(length("ZZ/2"), 4);
}

#[test]
fn what_is_not_used_gets_a_note() {
    for (words, unused) in [
        ("reduce -", "degrees"),
        ("resolution -", "degrees"),
        ("quasi-stable -", "degrees"),
        ("betti - --multigraded --json", "degrees"),
        ("dual - --count --facets", "--facets"),
        ("dual - --count --exponents 3,3", "--exponents"),
        ("poset - --picture dot --json", "--json"),
        ("plot - --json", "--json"),
        ("reliability - -p 0.1,0.2,0.7 --csv --json", "--json"),
        ("reliability - -p 0.1,0.2,0.7 --polynomial", "-p"),
        ("cuts - -p 0.1,0.2,0.7", "-p"),
    ] {
        let outcome = run(words, WEIGHTED);
        assert_eq!(outcome.status, 0, "{words}");
        assert!(outcome.errors.starts_with("note: "), "{words}");
        assert!(outcome.errors.contains(unused), "{words}: {}", outcome.errors);
    }
    assert_eq!(run("hilbert -", WEIGHTED).errors, "");
}

#[test]
fn a_heft_vector_gets_a_note_unless_it_is_the_default() {
    let notes = |options: &str| {
        let outcome = run("invariants -", format!("R = QQ[x, y, {options}]; ideal(x^2, y^3)"));
        assert_eq!(outcome.status, 0, "{options}: {}", outcome.errors);
        outcome.errors
    };
    for own in [
        "Heft => {2}",
        "Heft => {1 + 1}",
        "Heft => {2:1}, Degrees => {{1, 0}, {1, 2}}",
        "Degrees => {2, 4}, Heft => {9223372036854775807}",
    ] {
        assert!(notes(own).starts_with("note: the ring's `Heft` is not used"), "{own}");
    }
    for default in [
        "Heft => null",
        "Degrees => {2:1}, Heft => {1}",
        "Degrees => {-2, -4}, Heft => {-1}",
        "Degrees => {{1, 0}, {1, 2}}, Heft => {1, 0}",
        "DegreeRank => 2, Heft => {2:1}",
    ] {
        assert_eq!(notes(default), "", "{default}");
    }
}

#[test]
fn an_output_file_that_promises_another_format_gets_a_note() {
    let directory = tempfile::tempdir().unwrap();
    let notes = |words: &str| {
        let script = format!("depolarize {words} {ROOT}/examples/bridge.toml");
        let outcome = Outcome::of(&mut shell(directory.path(), &script));
        assert_eq!(outcome.status, 0, "{words}: {}", outcome.errors);
        outcome.errors
    };
    for (words, advice) in [
        ("reliability -o r.csv", "--csv gives"),
        ("importance -o R.CSV", "--csv gives"),
        ("betti -o r.csv", "no --csv"),
        ("reliability -o r.svg", "depolarize plot"),
        ("cuts -o r.json", "--json gives"),
    ] {
        assert!(notes(words).contains(advice), "{words}");
    }
    for words in ["reliability --csv -o r.csv", "plot -o r.svg", "poset -o r.svg", "cuts -o r.txt"]
    {
        assert!(!notes(words).contains("plain text"), "{words}");
    }
}
