//! Open-PSA fault trees.

use serde_json::json;

use crate::support::*;

/// A tree whose top gate has `formula`, with events `a`, `b` and `c` of probability 0.1.
fn tree(formula: &str, more: &str) -> String {
    let events = ["a", "b", "c"]
        .map(|name| {
            format!("<define-basic-event name='{name}'><float value='0.1'/></define-basic-event>")
        })
        .concat();
    format!(
        "<opsa-mef>\n<define-fault-tree name='t'><define-gate name='top'><label>x</label>{formula}</define-gate>\n{more}</define-fault-tree><model-data>{events}</model-data></opsa-mef>"
    )
}

fn top_probability(options: &str, text: &str) -> serde_json::Value {
    json(&format!("reliability - {options}"), text)["levels"][0]["unreliability"].clone()
}

#[test]
fn a_shared_event_is_one_event_in_every_form_of_reference() {
    let text = tree(
        "<and><or><basic-event name='a'/><event name='b'/></or><gate name='t.g'/></and>",
        "<define-gate name='g'><or><event name='a' type='basic-event'/><event name='c'/></or></define-gate>",
    );
    assert_eq!(top_probability("--exact", &text), "109/1000");
    assert_eq!(json("cuts -", &text)["cuts"], json!([{ "a": 0 }, { "b": 0, "c": 0 }]));
    assert_eq!(top_probability("--exact --top g", &text), "19/100");
    assert_eq!(
        top_probability(
            "--exact",
            &tree(
                "<atleast min='2'><event name='a'/><event name='b'/><event name='c'/></atleast>",
                ""
            )
        ),
        "7/250"
    );
}

#[test]
fn house_events_are_constants() {
    for (definition, expected) in
        [("<constant value='true'/>", "1/10"), ("<constant value='false'/>", "0"), ("", "0")]
    {
        let text = tree(
            "<and><event name='a'/><house-event name='h'/></and>",
            &format!("<define-house-event name='h'>{definition}</define-house-event>"),
        );
        assert_eq!(top_probability("--exact", &text), expected);
    }
    assert_eq!(top_probability("--exact", &tree("<constant value='true'/>", "")), "1");
}

#[test]
fn a_private_name_hides_a_public_one() {
    let part = "<define-component name='p' role='private'><define-gate name='g'><event name='a'/></define-gate>\
        <define-basic-event name='a'><float value='0.5'/></define-basic-event></define-component>";
    assert_eq!(
        top_probability("--exact", &tree("<and><event name='a'/><gate name='p.g'/></and>", part)),
        "1/20"
    );
}

#[test]
fn exponential_rates_take_the_mission_time() {
    let law = "<define-parameter name='rate'><mul><float value='1e-20'/><int value='2'/></mul></define-parameter>\
        <define-basic-event name='d'><exponential><parameter name='rate'/><system-mission-time/></exponential></define-basic-event>";
    let text = tree("<event name='d'/>", law);
    assert_near(&top_probability("--mission-time 100", &text), 2e-18, 1e-14);
    assert_near(&top_probability("--mission-time 5e19", &text), 1.0 - (-1.0f64).exp(), 1e-14);
    assert!(run("reliability -", &text).errors.contains("8760 hours"));
    run("reliability - --exact", &text).fails(2, "no exact rational result");
}

#[test]
fn what_would_change_the_answer_is_refused_by_name() {
    let refusals = [
        (
            tree("<not><event name='a'/></not>", ""),
            "line 2, column 69: `not` gates are not supported",
        ),
        (tree("<xor><event name='a'/><event name='b'/></xor>", ""), "`xor`"),
        (
            tree("<event name='a'/>", "<define-CCF-group name='g' model='beta-factor'/>"),
            "common-cause groups",
        ),
        (tree("<event name='a'/>", "<define-substitution/>"), "`define-substitution`"),
        (
            tree(
                "<event name='d'/>",
                "<define-basic-event name='d'><Weibull/></define-basic-event>",
            ),
            "`Weibull`",
        ),
        (
            tree(
                "<event name='d'/>",
                "<define-basic-event name='d'><float value='1.5'/></define-basic-event>",
            ),
            "not between 0 and 1",
        ),
        (tree("<event name='aa'/>", ""), "`aa` is not defined"),
        (tree("<gate name='a'/>", ""), "used as a gate"),
        (
            tree("<gate name='g'/>", "<define-gate name='g'><gate name='g'/></define-gate>"),
            "depends on itself",
        ),
        (
            tree("<event name='a'/>", "<define-gate name='g'><event name='b'/></define-gate>"),
            "several top events (top, g)",
        ),
        (
            tree("<event name='a'/>", "<define-gate name='a'><event name='b'/></define-gate>"),
            "defined twice",
        ),
        (tree("<or>", ""), "bad XML"),
        (
            format!("<!DOCTYPE x [<!ENTITY e SYSTEM 'examples/paper.m2'>]>{}", tree("&e;", "")),
            "entities are not supported",
        ),
    ];
    for (text, cause) in refusals {
        run("reliability -", text).fails(2, cause);
    }
}

#[test]
fn cut_sets_are_counted_without_being_listed() {
    let pairs: String = (0..40)
        .map(|pair| format!("<or><event name='x{pair}'/><event name='y{pair}'/></or>"))
        .collect();
    let events: String = (0..80)
        .map(|at| {
            format!(
                "<define-basic-event name='{}{}'><float value='0.5'/></define-basic-event>",
                ["x", "y"][at % 2],
                at / 2
            )
        })
        .collect();
    let text = tree(&format!("<and>{pairs}</and>"), &events);
    assert_near(&top_probability("", &text), 0.75f64.powi(40), 1e-13);
    assert_eq!(json("cuts - --count", &text)["count"], (1u64 << 40).to_string());
    assert_eq!(json("cuts - --limit 3", &text)["cuts"].as_array().unwrap().len(), 3);
    assert_near(&json("importance -", &text)["importance"][0]["fussell_vesely"], 2.0 / 3.0, 1e-13);
    run("cuts -", &text).fails(3, "1099511627776 minimal cuts");
}

#[test]
fn a_long_chain_of_gates_is_no_deep_nesting() {
    let gates: String = (0..20_000).map(|at| format!("<define-gate name='g{at}'><or><event name='a'/><gate name='g{}'/></or></define-gate>", at + 1)).collect();
    assert_eq!(
        top_probability(
            "--exact",
            &tree(
                "<gate name='g0'/>",
                &format!("{gates}<define-gate name='g20000'><event name='b'/></define-gate>")
            )
        ),
        "19/100"
    );
}
