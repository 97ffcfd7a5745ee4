//! The keys of a system file.

use std::sync::Arc;

use super::*;
use crate::Result;
use crate::formats::parse_system;
use crate::system::System;

fn with_keys(keys: &str) -> Result<System> {
    parse_system(&format!("[[component]]\nname = 'a'\n{keys}\n{SUM}"), &Budget::default())
}

#[test]
fn each_spelling_of_a_law_is_read() {
    let cases = [
        ("rate = 2e-3", exponential()),
        ("rate = '1/500'\nvalues = [0, 7]", exponential()),
        ("mttf = 500", exponential()),
        ("mtbf = 5_00\nrepair_rate = 0", exponential()),
        ("rate = 0", works(1.0)),
        ("rate = 0.002\nmttr = 125", repaired()),
        ("mttf = 500\nrepair_rate = 0.008", repaired()),
        ("weibull = {shape = 2, scale = 1000}", weibull()),
        ("weibull.scale = 1e3\nweibull.shape = 2", weibull()),
        ("[component.weibull]\nshape = 2\nscale = 1000", weibull()),
        (
            "transitions = [{from = 2, to = 1, rate = 2e-3}, {from = 1, to = 0, rate = 1e-3}]",
            chain(),
        ),
        (
            "[[component.transitions]]\nfrom = 1\nto = 0\nrate = 1e-3\n\
             [[component.transitions]]\nfrom = 2\nto = 1\nrate = 2e-3",
            chain(),
        ),
        ("states = 3\ntransitions = [{from = 1, to = 0, rate = 1}]", vec![0.0, 0.0, 1.0]),
    ];
    for (keys, expected) in cases {
        assert_states(&with_keys(keys).unwrap().components()[0], &expected);
    }
}

#[test]
fn json_has_the_same_keys() {
    let text = r#"{"structure": {"kind": "sum"}, "components": [
        {"name": "a", "mtbf": 500, "mttr": 125, "weibull": null},
        {"name": "b", "weibull": {"shape": 2, "scale": 1000}},
        {"name": "c", "transitions":
            [{"from": 2, "to": 1, "rate": 0.002}, {"from": 1, "to": 0, "rate": 0.001}]}]}"#;
    let system = parse_system(text, &Budget::default()).unwrap();
    for (component, expected) in system.components().iter().zip([repaired(), weibull(), chain()]) {
        assert_states(component, &expected);
    }
}

#[test]
fn copies_share_their_law() {
    let system = with_keys("count = 2\nrate = 1").unwrap();
    let law = |index: usize| system.components()[index].law.as_ref().unwrap();
    assert!(Arc::ptr_eq(law(0), law(1)));
}

#[test]
fn a_wrong_law_is_refused_at_its_place() {
    let step = "transitions = [{from = 1, to = 0, rate = 1}]";
    let cases = [
        ("rate = 1\nmttf = 2", "4, column 8", "two laws, `rate` and `mttf`"),
        ("mttf = 1\nweibull = {shape = 1, scale = 2}", "4, column 20", "two laws"),
        (&format!("rate = 1\n{step}"), "4, column 24", "two laws"),
        ("probabilities = 0.9\nrate = 1", "4, column 8", "`probabilities` and `rate`"),
        ("rate = 1\nrepair_rate = 1\nmttr = 1", "5, column 8", "two laws"),
        ("mttr = 1", "3, column 8", "the time to failure is missing"),
        ("mttr = 1\nweibull = {shape = 1, scale = 2}", "3, column 8", "Weibull life has no repair"),
        (&format!("mttr = 1\n{step}"), "3, column 8", "a move to a higher state"),
        ("states = 3\nrate = 1", "4, column 8", "for two states, but there are 3"),
        ("rate = -1e-3", "3, column 8", "`rate` is negative"),
        ("mttf = 0", "3, column 8", "`mttf` must be above 0"),
        ("rate = '1e-400'", "3, column 8", "too close to 0"),
        ("rate = 1e-200", "3, column 8", "must lie between"),
        ("mtbf = '1e400'", "3, column 8", "must lie between"),
        ("weibull = {shape = 1}", "3, column 11", "missing key `scale`"),
        ("weibull = [2, 100]", "3, column 11", "a table with `shape` and `scale`"),
        ("weibull = {shape = 1, scale = 0}", "3, column 31", "`scale` must be above 0"),
        ("mtr = 1", "3, column 1", "did you mean `mttr`"),
        ("transitions = []", "2, column 8", "is empty"),
        ("transitions = [{from = 1, to = 0, rate = -1}]", "3, column 42", "is negative"),
        ("states = 2\ntransitions = [{from = 2, to = 0, rate = 1}]", "4, column 24", "state"),
        ("transitions = [{from = 1e9, to = 0, rate = 1}]", "3, column 24", "from 2 to 65536"),
    ];
    for (keys, place, cause) in cases {
        let error = with_keys(keys).err().unwrap().to_string();
        assert!(error.starts_with(&format!("line {place}:")) && error.contains(cause), "{error}");
    }
}
