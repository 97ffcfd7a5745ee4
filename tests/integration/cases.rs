//! Inputs of kinds that other programs get wrong.

use serde_json::json;

use crate::support::*;

const AWKWARD_NAMES: [&str; 7] = ["True", "0", "a b", "Kühler", "<b>", "=1+1", "\"\n; error 1 \\"];

pub fn awkward_system() -> String {
    let components: Vec<_> =
        AWKWARD_NAMES.iter().map(|name| json!({ "name": name, "probabilities": 0.5 })).collect();
    json!({ "component": components, "structure": { "kind": "consecutive", "k": 2 } }).to_string()
}

#[test]
fn exponents_are_exact_or_refused() {
    let powers = "x^2147483647, y^2147483647, z^2147483647";
    assert_eq!(
        column(&json("hilbert -", powers)["terms"], "exponents"),
        json!([[0], [2147483647], [4294967294u64], [6442450941u64]])
    );
    assert!(run("reduce -", powers).text().contains("x_1..x_2147483647"));
    run("polarize -", powers).fails(3, "6442450941 variables");
    run("hilbert -", "x^4294967296").fails(3, "above the limit of 4294967295");
    run("hilbert -", "x^4294967295*x").fails(3, "above the limit");
    run("reduce -", "x^4294967295*y").fails(3, "above the limit");
    run("hilbert -", "x^-1").fails(2, "cannot be negative");
    run("hilbert -", r#"{"variables":["x"],"generators":[[-1]]}"#).fails(2, "column 36");
}

#[test]
fn the_zero_and_the_unit_ideal_have_answers() {
    for ring in ["QQ[x]", "QQ[]"] {
        for (generator, terms, reliability) in [("0_R", 1, 0.0), ("1_R", 0, 1.0)] {
            let text = format!("R = {ring}; I = ideal({generator})");
            assert_eq!(json("hilbert -", &text)["terms"].as_array().unwrap().len(), terms);
            assert_eq!(
                json("reliability - -p 0.9", &text)["levels"][0]["reliability"],
                reliability
            );
            assert_eq!(json("bounds - -p 0.9", &text)["levels"][0]["lower"], reliability);
            for command in [
                "polarize",
                "poset",
                "reduce --all",
                "refinement",
                "quasi-stable",
                "lcm-lattice",
                "hilbert --multigraded",
                "betti",
                "invariants",
                "resolution",
                "tree",
                "dual",
                "cuts",
                "signature",
                "importance -p 0.5",
            ] {
                assert!(json(&format!("{command} -"), &text).is_object());
                run(&format!("{command} -"), &text).text();
            }
        }
    }
}

#[test]
fn redundant_generators_go_and_unused_variables_stay() {
    assert_eq!(
        json("convert -", "QQ[x,y,z]; ideal(0, x^2*y, x^2, x^2)"),
        json!({ "variables": ["x", "y", "z"], "generators": [[2, 0, 0]] })
    );
    assert_eq!(json("invariants -", "QQ[x,y,z]; ideal x^2")["dimension"], 2);
    assert_eq!(json("convert -", "ZZ/3[x,y]; ideal(3*x, -2*y)")["generators"], json!([[0, 1]]));
}

#[test]
fn what_is_no_monomial_ideal_is_refused() {
    run("hilbert -", "ideal(x + y)").fails(2, "this one is a sum");
    run("hilbert -", "R = QQ[x,y]/(x^3); ideal(x*y)").fails(2, "quotient ring");
    run("hilbert -", "R = QQ[x,y]; S = R/(x^3); ideal(x*y)").fails(2, "quotient ring");
    run("dual -", "R = QQ[x][y]; ideal(x*y)").fails(2, "over another polynomial ring");
    run("dual -", "R = QQ[x,y, SkewCommutative => true]; ideal(x*y)").fails(2, "not a commutative");
    run("hilbert -", "R = ZZ/4[x,y]; ideal(2*x)").fails(2, "not a field");
    assert!(run("betti -", "abc, a2d").errors.contains("`a2d` was read as one variable"));
    run("dual -", "R = ZZ[x,y]; ideal(2*x)").fails(2, "coefficient");
}

#[test]
fn the_files_grading_and_characteristic_count() {
    assert!(
        run("hilbert -", "QQ[x,y, Degrees => {2,3}]; ideal(x^2, x*y)")
            .text()
            .ends_with("1 - T^4 - T^5 + T^7\n")
    );
    assert!(
        run("hilbert -", "QQ[x,y, Degrees => {{1,-1},{1,1}}]; ideal(x^2, x*y)")
            .text()
            .ends_with("1 - T_0^2*T_1^(-2) - T_0^2 + T_0^3*T_1^(-1)\n")
    );
    let plane = "ZZ/2[a..f]; a*b*c, a*b*f, a*c*e, a*d*e, a*d*f, b*c*d, b*d*e, b*e*f, c*d*f, c*e*f";
    assert!(run("betti -", run("polarize -", plane).text()).text().contains("total: 1 10 15 7 1"));
    assert!(run("betti - --characteristic 0", plane).text().contains("total: 1 10 15 6\n"));
}

#[test]
fn extreme_probabilities_keep_their_digits() {
    let parallel = identical(5, "0.999999", "kind = 'k-out-of-n'\nk = 1");
    assert_near(&json("reliability -", &parallel)["levels"][0]["unreliability"], 1e-30, 1e-14);
    assert_eq!(json("importance -", &parallel)["importance"][0]["risk_reduction_worth"], "inf");
    let many_nines = identical(1, "0.999_999_999_999_999_999_999_9", "kind = 'sum'");
    assert_near(&json("reliability -", many_nines)["levels"][0]["unreliability"], 1e-22, 1e-14);
    for (k, reliability) in [(0, 1.0), (4, 0.0)] {
        let system = identical(3, "0.9", &format!("kind = 'k-out-of-n'\nk = {k}"));
        assert_eq!(json("reliability -", system)["levels"][0]["reliability"], reliability);
    }
}

#[test]
fn probabilities_must_sum_to_one_but_for_rounding() {
    run("reliability -", identical(1, "[0.1, 0.2, 0.2, 0.6]", "kind = 'sum'"))
        .fails(2, "line 4, column 17: component `c`: the probabilities sum to 1.1");
    let thirds = identical(
        1,
        "[0.3333333333333333, 0.3333333333333333, 0.3333333333333333]",
        "kind = 'sum'",
    );
    assert_eq!(json("reliability - --exact", thirds)["levels"][0]["reliability"], "2/3");
    assert_eq!(
        column(
            &json("reliability - -p 0.5,0,0.5,0 --exact", "x^3, x^2*y")["levels"],
            "reliability"
        ),
        json!(["1/4"])
    );
}

#[test]
fn the_bridge_has_its_known_values() {
    for file in ["examples/cuts.toml", "examples/bridge.toml"] {
        assert_eq!(
            json(&format!("reliability {file} --exact"), "")["levels"][0]["unreliability"],
            "269/12500"
        );
        assert_eq!(
            json(&format!("signature {file}"), "")["signature"],
            json!(["0", "1/5", "3/5", "1/5", "0"])
        );
        for (measure, expected) in
            [("fussell_vesely", 0.50651), ("diagnosis", 0.54414), ("criticality", 0.49349)]
        {
            assert_near(
                &json(&format!("importance {file}"), "")["importance"][0][measure],
                expected,
                2e-5,
            );
        }
    }
    assert_eq!(
        column(&json("reliability examples/bridge.toml --exact", "")["levels"], "probability"),
        json!(["16119/50000", "6561/10000"])
    );
}

#[test]
fn a_formula_has_paths_for_each_level() {
    for level in [1, 2] {
        assert_eq!(
            json(&format!("paths examples/formula.toml --level {level}"), "")["paths"],
            json!([{ "Z": level }, { "X": level, "Y": level }])
        );
    }
}

#[test]
fn names_stay_text_in_pictures_and_tables() {
    let svg = run("poset - --picture svg", awkward_system()).text();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let labels: Vec<&str> = document
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text())
        .collect();
    assert_eq!(labels[..6], AWKWARD_NAMES[..6]);
    assert!(
        run("poset - --picture dot", awkward_system())
            .text()
            .contains(r#"[label="\" ; error 1 \\", "#)
    );
    let csv = run("importance - --csv", awkward_system()).text();
    let cells: Vec<String> = csv::Reader::from_reader(csv.as_bytes())
        .records()
        .map(|record| record.unwrap()[0].to_owned())
        .collect();
    assert_eq!(cells[..6], ["'True", "'0", "a b", "Kühler", "<b>", "'=1+1"]);
    assert_eq!(json("convert -", awkward_system())["variables"], json!(AWKWARD_NAMES));
}
