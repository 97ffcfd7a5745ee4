//! A varying demand, and the files that it comes in.

use serde_json::{Value, json as value};

use crate::over_time::alike;
use crate::support::*;

/// Runs `words` on two units of 100 with this law, and on this table of loads.
fn with_loads(words: &str, law: &str, loads: &str) -> Outcome {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, loads).unwrap();
    let system = alike(2, &format!("values = [0, 100]\n{law}"), "kind = 'sum'");
    run(&format!("{words} - --json --demand {}", file.path().display()), system)
}

fn exactly(loads: &str) -> Outcome {
    with_loads("reliability --exact", "probabilities = 0.9", loads)
}

fn demand(outcome: Outcome) -> Value {
    serde_json::from_str::<Value>(&outcome.text()).unwrap()["demand"].clone()
}

const LOADS: &str = "hour,load\n1,50\n2,150\n3,200\n";

#[test]
fn two_units_miss_their_loads_as_by_hand() {
    let expected = value!({
        "loss_of_load_probability": "13/100",
        "loss_of_load_expectation": "39/100",
        "expected_shortfall": "31",
        "periods": 3,
    });
    assert_eq!(demand(exactly(LOADS)), expected);
    assert_eq!(exactly(LOADS).errors, "");
    for words in
        ["availability", "reliability --availability", "availability --average --mission-time 1e14"]
    {
        let found = demand(with_loads(words, "mtbf = 9\nmttr = 1", LOADS));
        assert_near(&found["loss_of_load_expectation"], 0.39, 1e-9);
        assert_near(&found["expected_shortfall"], 31.0, 1e-9);
    }
}

#[test]
fn a_load_is_compared_exactly() {
    let found = demand(exactly("load\n100\n100.00000000000000000001\n0\n201\n"));
    assert_eq!(found["loss_of_load_expectation"], "6/5");
}

#[test]
fn a_table_reads_as_spreadsheets_save_it() {
    let expected = demand(exactly("hour,load\n1,50.125\n2,150.5\n3,1200\n"));
    for loads in [
        "Demand\r\n50.125\r\n\r\n150.5\r\n1200\r\n",
        "load\n50,125\n150,5\n1200\n",
        "Load\n\nTime;Load (MW)\n01:00;50,125\n02:00;150,50\n03:00;1.200,00\n;\n",
        "Hourly load of 2024,,\nDate,System load,Price\n,MW,EUR\n1/1,50.125,3\n1/2,150.5,4\n1/3,\"1,200\",5\n",
        "Time;Load, MW\n-;-\n1;50,125\n2;150,5\n3;1200\n",
        "\"Load, MW\"\n50,125\n150,5\n1200\n",
        ",load_mw\n0,50.125\n1,150.5\n2,1.2e3\n",
        "Hours\tLOAD\tload forecast\n1\t50.125\t1\n2\t150.5\t1\n3\t1 200\t1\n",
    ] {
        assert_eq!(demand(exactly(loads)), expected, "{loads}");
    }
}

#[test]
fn a_doubtful_table_is_refused_with_its_cause() {
    for (loads, cause) in [
        ("hour,power\n1,50\n", "no header with a column `load`"),
        ("hour,load\n", "no loads"),
        ("hour,load\n1,50\n2,\n3,70\n", "row 3, column `load`: this cell is empty"),
        ("hour,load\n1,\n2,50\n", "row 2, column `load`: this cell is empty"),
        ("hour,load\n1,-50\n", "negative"),
        ("hour,load\n1,50\n2,#N/A\n", "not a number"),
        ("hour;load\n1;1,200\n", "thousands mark"),
        ("hour,load\n1,1,200\n", "no heading"),
        ("load,hours\n50,6000\n150,2760\n", "weigh the rows"),
        ("hour,load\n1,50\n2,60\nTotal,110\n", "sums up"),
        ("hour,load\n1,50\n2,60\n,110\n", "no period"),
        ("load north,load south\n1,2\n", "could be the load"),
        ("load,load\n1,2\n", "the same thing"),
    ] {
        exactly(loads).fails(2, cause);
    }
    with_loads("reliability --level 100", "probabilities = 0.9", LOADS)
        .fails(2, "cannot be used with");
}
