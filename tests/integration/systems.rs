//! System files, tables, and the examples.

use serde_json::json;

use crate::families::grid;
use crate::support::*;

#[test]
fn every_example_has_its_reliabilities() {
    let decay = |share: f64| (-share * 2.5e-6 * 8760.0).exp();
    let expected: [(&str, &[f64]); 18] = [
        ("bridge.toml", &[0.97848, 0.6561]),
        ("cooling.toml --mission-time 8760", &[0.942_592_350_061_677, 0.854_047_313_651_134]),
        ("cuts.toml", &[0.97848]),
        ("fault-tree.xml", &[0.995_233_350_300_33]),
        ("formula.toml", &[0.962, 0.745]),
        ("negation.xml", &[1.0 - 0.3 * 0.01 - 0.7 * 0.02]),
        ("paper-consecutive.toml", &[0.213_546_535_005_274_26]),
        ("paper-flow.toml", &[0.99, 0.97, 0.8, 0.64]),
        ("paper-k-out-of-10.toml -p 0.5,0,0,0,0,0,0,0,0,0,0.5", &[1013.0 / 1024.0; 10]),
        ("paper-k-out-of-3.toml", &[0.89, 0.826, 0.396]),
        ("paper-paths.toml", &[0.9606]),
        ("paper-table.toml", &[0.9606]),
        ("plant.xml --sequence S3", &[0.999 * (1.0 - 0.02 * (1.0 - 0.98 * 0.9))]),
        ("pumps.xml", &[0.997_490_924_716_476_9]),
        ("standby.toml --mission-time 1000", &[2.0 / std::f64::consts::E]),
        ("supply.toml --mission-time 8760", &[0.776_846_749_195_414]),
        ("trip.toml --mission-time 8760", &[3.0 * decay(1.9) - 2.0 * decay(2.8)]),
        ("weighted.toml --level 360", &[0.343 * 2.0 / 3.0]),
    ];
    for (words, reliabilities) in expected {
        let found =
            column(&json(&format!("reliability examples/{words}"), "")["levels"], "reliability");
        assert_eq!(found.as_array().unwrap().len(), reliabilities.len());
        for (at, &expected) in reliabilities.iter().enumerate() {
            assert_near(&found[at], expected, 1e-12);
        }
    }
    let files = std::fs::read_dir("examples")
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    assert_eq!(
        files.filter(|name| name.ends_with(".toml") || name.ends_with(".xml")).count(),
        expected.len()
    );
}

#[test]
fn the_readmes_plot_is_what_the_command_draws() {
    assert_eq!(
        run("plot examples/paper-k-out-of-10.toml", "").text(),
        std::fs::read_to_string("docs/k-out-of-10.svg").unwrap()
    );
}

#[test]
fn large_systems_need_no_list_of_their_paths() {
    let half = identical(1000, "0.5", "kind = 'k-out-of-n'\nk = 500");
    assert_near(
        &json("reliability -", &half)["levels"][0]["reliability"],
        0.512_612_509_089_180_4,
        1e-12,
    );
    assert_eq!(json("paths - --count", &half)["count"].as_str().unwrap().len(), 300);
    let sum = identical(50, &format!("{:?}", [0.1; 10]), "kind = 'sum'");
    assert_near(&json("reliability -", sum)["expected_level"], 225.0, 1e-12);
    let edges: Vec<String> = (1..)
        .zip(grid(8))
        .map(|(number, (from, to))| {
            format!("{{from = {from}, to = {to}, component = 'c{number}'}}")
        })
        .collect();
    let network = identical(
        112,
        "0.9",
        &format!(
            "kind = 'network'\nsource = 0\nsink = 63\nconnectivity = true\nedges = [{}]",
            edges.join(", ")
        ),
    );
    // The number of self-avoiding walks between opposite corners, A007764 in the OEIS.
    assert_eq!(json("paths - --count", network)["count"], "789360053252");
}

#[test]
fn the_survival_signature_goes_by_type() {
    let text = "component = [{name = 'a', count = 2, type = 'A'}, {name = 'b', type = 'B'}]\n\
        structure = {kind = 'formula', formula = 'a1 | a2 & b'}";
    let found = json("signature - --survival", text);
    assert_eq!(
        (&found["types"], &found["survival"][2]),
        (&json!(["A", "B"]), &json!({ "working": [1, 0], "probability": "1/2" }))
    );
}

#[test]
fn a_mistake_in_a_system_file_is_named_with_its_place() {
    let mistakes = [
        ("kind = 'k-out-of-n'\nkk = 2", "line 7, column 1: unknown key `kk`"),
        (
            "kind = 'consecutive'\nk = 2\ncirculr = true",
            "unknown key `circulr`; did you mean `circular`?",
        ),
        ("kind = 'consecutiv'", "did you mean `consecutive`?"),
        ("kind = 'sum'\nk = 2", "line 7, column 5: the kind `sum` has no key `k`"),
        ("kind = 'k-out-of-n'", "needs the key `k`"),
        ("kind = 'k-out-of-n'\nk = 1.5", "whole number"),
        ("kind = 'paths'\nlevels = [['c1*c4']]", "line 7, column 12: there is no component `c4`"),
        ("kind = 'paths'\nlevels = [['c1^2']]", "`c1` has no state 2"),
        (
            "kind = 'formula'\nformula = 'c1 - c2'",
            "the formula at line 7: line 1, column 4: `-` is not allowed",
        ),
        (
            "kind = 'network'\nsource = 's'\nsink = 'z'\nedges = [{from = 's', to = 't'}]",
            "no edge touches `z`",
        ),
        (
            "kind = 'network'\nsource = 's'\nsink = 't'\nedges = [{from = 's', to = 't'}]",
            "the flow has no limit",
        ),
        ("kind = 'table'\nfile = 'absent.csv'", "absent.csv"),
    ];
    for (structure, cause) in mistakes {
        run("reliability -", identical(3, "0.9", structure)).fails(2, cause);
    }
    run(
        "reliability -",
        r#"{"component": [{"name": "a", "probabilites": 1}], "structure": {"kind": "sum"}}"#,
    )
    .fails(2, "did you mean `probabilities`?");
    run("reliability -", format!("version = 2\n{}", identical(1, "1", "kind = 'sum'")))
        .fails(2, "reads version 1");
    run("reliability examples/paper-table.csv -p 0.9", "").fails(2, "looks like a table");
}

fn with_table(csv: impl AsRef<[u8]>) -> Outcome {
    let directory = tempfile::tempdir().unwrap();
    let components = "component = [{name = 'Pump A', probabilities = 0.5}, \
        {name = 'Kühler', probabilities = 0.25}]";
    std::fs::write(
        directory.path().join("system.toml"),
        format!("{components}\nstructure = {{kind = 'table', file = 'phi.csv'}}"),
    )
    .unwrap();
    std::fs::write(directory.path().join("phi.csv"), csv).unwrap();
    run(
        &format!("reliability --exact --json {}", directory.path().join("system.toml").display()),
        "",
    )
}

#[test]
fn a_table_is_read_as_spreadsheets_save_it() {
    let clean = "Pump A,Kühler,level\n0,0,0\n1,0,0.5\n0,1,0\n1,1,2\n";
    let read = |table: &[u8]| without_notes(with_table(table).text().parse().unwrap());
    let expected = read(clean.as_bytes());
    assert_eq!(column(&expected["levels"], "probability"), json!(["3/8", "1/8"]));
    let variants = [
        clean.replace(',', ";").replace('.', ",").replace('\n', "\r\n"),
        clean.replace(',', "\t").replace(' ', "\u{a0}"),
        format!("\u{feff}Structure function,,\n,,\n{}", clean.replace('\n', "\n,,\n")),
        clean.to_uppercase(),
        "note,phi,kühler,\"Pump A\",\nx,0,0,0\n,\"0,5\",0,1\n,0,1.0,0\n,2,1,1\n,2,1,1".to_owned(),
        clean.split_once('\n').unwrap().1.to_owned(),
    ];
    for variant in &variants {
        assert_eq!(read(variant.as_bytes()), expected, "{variant}");
    }
    assert_eq!(read(&encoding_rs::WINDOWS_1252.encode(clean).0), expected);
}

#[test]
fn a_bad_table_is_refused_with_its_rows() {
    let table = |rows: &str| with_table(format!("Pump A,Kühler,level\n{rows}"));
    let not_monotone = concat!(
        "not monotone: better states have a lower level\n",
        "  row 3: (Pump A, Kühler) = (1, 0) has level 1\n",
        "  row 5: (Pump A, Kühler) = (1, 1) has level 0",
    );
    table("0,0,0\n1,0,1\n\n1,1,0").fails(2, not_monotone);
    table("1,1,0\n1,1,1").fails(2, "the same states different levels");
    table("0,0,0\n1,0,0\n1,1,1").fails(2, "no row has (Pump A, Kühler) = (0, 1)");
    table("0,2,1").fails(2, "phi.csv: line 2, column 3: row 2, column `Kühler`");
    table("0,2,1").fails(2, "`Kühler` has the states 0 to 1, not 2");
    table("1,1,\"1,250\"").fails(2, "decimal mark or a thousands mark");
    table("1,1,0,5").fails(2, "more cells than the header");
    with_table("Pump A,Kuhler,level\n").fails(2, "did you mean `Kuhler`?");
}

#[test]
fn likely_slips_get_a_note() {
    let notes = |words: &str, text: String| run(words, text).errors;
    let network = |edges: &str| {
        identical(
            2,
            "0.5",
            &format!("kind = 'network'\nsource = 's'\nsink = 't'\nedges = [{edges}]"),
        )
    };
    let mistyped = network("{from = 's', to = 'C1'}, {from = 'C1', to = 't', component = 'c2'}");
    assert!(notes("reliability -", mistyped).contains("`c1` is no edge and no node"));
    let broken = network(
        "{from = 's', to = 'm', component = 'c1'}, {from = 'M', to = 't', component = 'c2'}",
    );
    assert!(notes("reliability -", broken).contains("only one edge touches the node `m`"));
    assert!(
        notes("reliability - -p 0.1", identical(2, "0.5", "kind = 'sum'")).contains("-p replaces")
    );
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("phi.csv");
    let table = |text: &str| {
        std::fs::write(&path, text).unwrap();
        notes("reliability -", identical(1, "0.5", &format!("kind = 'table'\nfile = {path:?}")))
    };
    assert!(table("No,c1\n1,0\n2,1\n").contains("`No` is taken as the system's level"));
    assert!(table("c1,b,level\n0,0,0\n1,0,1\n").contains("`b` is no component"));
    assert!(table("c1,level,Level\n0,0,0\n1,1,1\n").contains("several columns are named"));
}

#[test]
fn the_papers_large_systems_get_their_truncations() {
    let runs = identical(300, "0.9", "kind = 'consecutive'\nk = 45");
    let bounds = &json("bounds -", runs)["levels"][0];
    assert_near(&bounds["truncations"][0], 256.0 * 0.9f64.powi(45), 1e-12);
    assert_near(&bounds["truncations"][11], 0.21354653500527426, 1e-12);
    assert_eq!(bounds["sides"][11], "exact");

    let most = identical(100, "0.9", "kind = 'k-out-of-n'\nk = 90");
    let taylor = "bounds - --resolution taylor --depth 2 --exact";
    assert_eq!(json(taylor, &most)["levels"][0]["sides"], serde_json::json!(["upper", "lower"]));
    assert!(run(taylor, &most).text().contains("the product over paths is out of reach"));
}

#[test]
fn the_interval_is_rounded_outwards() {
    let parallel = identical(5, "0.999999", "kind = 'k-out-of-n'\nk = 1");
    assert!(
        run("bounds - --json", parallel)
            .text()
            .contains(r#""lower":0.9999999999999999,"upper":1.0"#)
    );
}

#[test]
fn a_level_outside_the_range_of_floats_is_given_as_text() {
    let huge = format!("1{}", "0".repeat(400));
    let system = "[[component]]\nname = 'a'\nprobabilities = [0.2, 0.3, 0.5]\n\
        [structure]\nkind = 'table'\nrows = [[0, 0], [1, '1e-400'], [2, '1e400']]";
    let answer = json("reliability -", system);
    assert_eq!(column(&answer["levels"], "level"), json!([format!("1/{huge}"), huge]));
}
