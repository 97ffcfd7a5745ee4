//! Many questions about one structure: `--cases` and `--measures`.

use serde_json::{Value, json};

use crate::support::*;

const SUM: &str = "[[component]]\nname = 'Pump'\nprobabilities = [0.1, 0.2, 0.7]\n\
                   [[component]]\nname = 'valve'\nprobabilities = 0.9\n\
                   [structure]\nkind = 'sum'\n";

/// The outcome of `reliability` for a system, and the table of cases in standard input.
fn with_cases(system: &str, options: &str, table: &str) -> Outcome {
    let directory = tempfile::tempdir().unwrap();
    std::fs::write(directory.path().join("system"), system).unwrap();
    let script = format!("depolarize reliability system --cases - {options}");
    Outcome::of(shell(directory.path(), &script).write_stdin(table))
}

fn cases(system: &str, options: &str, table: &str) -> Value {
    let text = with_cases(system, &format!("{options} --json"), table).text();
    serde_json::from_str::<Value>(&text).unwrap()["cases"].clone()
}

#[test]
fn each_case_is_what_a_single_run_gives() {
    for options in ["", "--exact", "--level 2"] {
        let alone = |pump: &str, valve: &str| {
            result(&format!("reliability - -p {pump} -p {valve} {options}"), SUM)
        };
        assert_eq!(
            cases(SUM, options, "valve,Pump\n0.5,0.3 0.3 0.4\n1/3,0 1 0\n"),
            json!([alone("0.3,0.3,0.4", "0.5"), alone("0,1,0", "1/3")])
        );
        assert_eq!(cases(SUM, options, "valve\n0.25\n"), json!([alone("0.1,0.2,0.7", "0.25")]));
    }
}

#[test]
fn a_table_is_read_as_spreadsheets_save_it() {
    let plain = cases(SUM, "--exact", "valve,Pump\n0.5,0.3 0.3 0.4\n");
    let saved = "\u{feff}Winter study;;\r\n\r\nCase;VALVE;pump;\r\ncold;0,5;0,3 0,3 0,4;\r\n;;\r\n";
    assert_eq!(cases(SUM, "--exact", saved)[0]["levels"], plain[0]["levels"]);
    assert!(with_cases(SUM, "--csv", saved).text().contains("\ncold,1,"));
    assert_eq!(cases(SUM, "", "valve\n0,5\n"), cases(SUM, "", "valve\n0.5\n"));
}

#[test]
fn a_table_of_cases_is_written_as_a_parts_list_is() {
    let plain = cases(SUM, "--exact", "valve\n0.95\n");
    for (table, name) in [
        ("case,valve\ncold,95%\n", "cold"),
        ("valve,case\n%,\n95,cold\n", "cold"),
        ("case;valve\n-;[%]\ncold;95\n", "cold"),
        (",valve\ncold,0.95\n", "cold"),
        (",valve\n0,0.95\n", "0"),
        ("Season;valve;Remarks\ncold;95 %;2 crews\n", "cold"),
        ("id,case,valve,why\n# none yet\n7,#1,19/20,ice\n", "#1"),
        ("\"valve\"\t\"why\"\n\"cold\"\t0.95\t\"ice\"\n", "cold"),
    ] {
        let expected = json!([{ "case": name, "levels": plain[0]["levels"] }]);
        let mut found = cases(SUM, "--exact", table);
        found[0].as_object_mut().unwrap().remove("expected_level");
        assert_eq!(found, expected, "{table}");
    }
    let noted = with_cases(SUM, "", "valve,Remarks\n0.95,ice\n# 0.5,thaw\n");
    assert!(noted.errors.contains("not used: the column `Remarks`"), "{}", noted.errors);
    assert!(noted.errors.contains("row 3 begins with `#`"), "{}", noted.errors);
}

#[test]
fn the_cases_of_a_fault_tree_say_what_a_cell_means() {
    let tree = "<opsa-mef><define-fault-tree name='t'><define-gate name='top'>\
        <basic-event name='a'/></define-gate><define-basic-event name='a'><float value='0.1'/>\
        </define-basic-event></define-fault-tree></opsa-mef>";
    assert!(with_cases(tree, "", "a\n0.8\n").errors.contains("does not occur"));
    assert_eq!(cases(tree, "--exact", "a\n0.8\n")[0]["levels"][0]["unreliability"], "1/5");
    assert_eq!(with_cases(SUM, "", "valve\n0.8\n").errors, "");
}

#[test]
fn an_ideal_takes_its_states_from_the_table() {
    let found = cases("x^2, x*y", "--exact", "x,y\n0.5 0.25 0.25 0,0.5\n0 0 0 1,0\n");
    assert_eq!(found[0]["levels"][0]["reliability"], "3/8");
    assert_eq!(found[1]["levels"][0]["reliability"], "1");
    with_cases("x^2, x*y", "", "x\n0.5\n").fails(2, "`y` has no probabilities");
}

#[test]
fn a_bad_cell_is_named_by_row_and_column() {
    for (table, cause) in [
        ("Pump,valve\n0 0 1,0.5\n0 0 1,1.5\n", "row 3, column `valve`: the probability 1.5"),
        ("Pump,valve\n0 0 1,high\n", "row 2, column `valve`: `high` is not a number"),
        ("Pump,valve\n0.5,0.5\n", "row 2, column `Pump`: component `Pump` has 3 states"),
        ("Pump,valve\n0 0 1\n", "row 2, column `valve`: this cell is empty"),
        ("Pump,valve\n0 0 1,0,5\n", "this cell has no heading"),
        ("Pump,valv\n0 0 1,0.5\n", "did you mean `valve`"),
        ("valve,Valve\n0.5,0.5\n", "two columns"),
        ("valve\n", "no cases"),
    ] {
        with_cases(SUM, "", table).fails(2, cause);
    }
}

#[test]
fn only_the_chosen_measures_are_given() {
    let all = json("importance examples/bridge.toml", "")["importance"][2].clone();
    let some = json("importance examples/bridge.toml --measures diagnosis,birnbaum", "");
    assert_eq!(
        some["importance"][2],
        json!({
            "component": "e3",
            "state": 1,
            "diagnosis": all["diagnosis"],
            "birnbaum": all["birnbaum"],
        })
    );
    run("importance examples/bridge.toml --measures birnbum", "").fails(2, "the measures are");
}

/// More rows than are kept as distributions, with `last` after them.
fn long_table(last: &str) -> String {
    let rows: String = (0..40_000).map(|row| format!(",0.{},\n", row % 7 + 1)).collect();
    format!(",valve,note\n{rows}{last}\n")
}

#[test]
fn the_last_row_of_a_long_table_counts_as_the_first_does() {
    let table = long_table("a late and long name,0.1,checked");
    let found = cases(SUM, "--level 3", &table);
    assert_eq!(found[39_998]["case"], "39999");
    assert_eq!(found[40_000]["case"], "a late and long name");
    assert_eq!(found[40_000]["levels"], found[0]["levels"]);
    assert_eq!(found[39_999]["levels"], found[1]["levels"]);
    let outcome = with_cases(SUM, "--level 3", &table);
    assert!(outcome.errors.contains("not used: the column `note`"), "{}", outcome.errors);
    assert!(outcome.text().starts_with("case                  level"));
    with_cases(SUM, "--csv", &long_table("bad,1.5,")).fails(2, "row 40002");
}
