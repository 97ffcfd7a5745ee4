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
        "<opsa-mef>\n<define-fault-tree name='t'><define-gate name='top'>\
         <label>x</label>{formula}</define-gate>\n{more}</define-fault-tree>\
         <model-data>{events}</model-data></opsa-mef>"
    )
}

fn top_probability(options: &str, text: &str) -> serde_json::Value {
    json(&format!("reliability - {options}"), text)["levels"][0]["unreliability"].clone()
}

#[test]
fn a_shared_event_is_one_event_in_every_form_of_reference() {
    let text = tree(
        "<and><or><basic-event name='a'/><event name='b'/></or><gate name='t.g'/></and>",
        "<define-gate name='g'><or><event name='a' type='basic-event'/><event name='c'/></or>\
         </define-gate>",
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
    let part = "<define-component name='p' role='private'>\
        <define-gate name='g'><event name='a'/></define-gate>\
        <define-basic-event name='a'><float value='0.5'/></define-basic-event></define-component>";
    assert_eq!(
        top_probability("--exact", &tree("<and><event name='a'/><gate name='p.g'/></and>", part)),
        "1/20"
    );
}

#[test]
fn exponential_rates_take_the_mission_time() {
    let law = "<define-parameter name='rate'><mul><float value='1e-20'/><int value='2'/></mul>\
        </define-parameter>\
        <define-basic-event name='d'><exponential><parameter name='rate'/><system-mission-time/>\
        </exponential></define-basic-event>";
    let text = tree("<event name='d'/>", law);
    assert_near(&top_probability("--mission-time 100", &text), 2e-18, 1e-14);
    assert_near(&top_probability("--mission-time 5e19", &text), 1.0 - (-1.0f64).exp(), 1e-14);
    assert!(run("reliability -", &text).errors.contains("8760 hours"));
    run("reliability - --exact", &text).fails(2, "no exact rational result");
}

#[test]
fn what_would_change_the_answer_is_refused_by_name() {
    let refusals = [
        (tree("<not/>", ""), "line 2, column 69: this `not` has 0 arguments"),
        (
            tree("<event name='a'/>", "<define-CCF-group name='g' model='beta'/>"),
            "must be one of beta-factor",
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
    let mut gates = String::new();
    for at in 0..20_000 {
        let next = at + 1;
        let formula = format!("<or><event name='a'/><gate name='g{next}'/></or>");
        gates += &format!("<define-gate name='g{at}'>{formula}</define-gate>");
    }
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

/// A tree whose top event has the probability `law`, with a parameter `p`.
fn with_parameter(unit: &str, value: &str, law: &str) -> String {
    let more = format!(
        "<define-parameter name='p' {unit}><float value='{value}'/></define-parameter>\
         <define-basic-event name='d'>{law}</define-basic-event>"
    );
    tree("<event name='d'/>", &more)
}

fn exponential(rate: &str, time: &str) -> String {
    format!("<exponential>{rate}{time}</exponential>")
}

const P: &str = "<parameter name='p'/>";
const P_IN_FIT: &str = "<parameter name='p' unit='fit'/>";
const TIME: &str = "<system-mission-time/>";
const YEARS: &str = "<system-mission-time unit='years'/>";

#[test]
fn units_are_honoured() {
    let inverse = format!("<div><int value='1'/>{P}</div>");
    let cases = [
        ("unit='fit'", "100", P, TIME, 8.76e-4),
        ("unit='FIT'", "100", P, TIME, 8.76e-4),
        ("unit=' fit '", "100", P, TIME, 8.76e-4),
        ("", "100", P_IN_FIT, TIME, 8.76e-4),
        ("unit='fit'", "100", P_IN_FIT, YEARS, 8.76e-4),
        ("unit='fit'", "100", P, "<int value='8760'/>", 8.76e-4),
        ("", "0.1", P, YEARS, 0.1),
        ("unit='years-1'", "0.1", P, TIME, 0.1),
        ("unit='years-1'", "0.1", P, YEARS, 0.1),
        ("unit='hours-1'", "1e-5", P, YEARS, 0.0876),
        ("unit='years'", "10", &inverse, TIME, 0.1),
    ];
    for (unit, value, rate, time, exposure) in cases {
        let text = with_parameter(unit, value, &exponential(rate, time));
        assert_near(&top_probability("", &text), -f64::exp_m1(-exposure), 1e-12);
    }
}

#[test]
fn units_that_make_no_sense_are_refused() {
    let by_hand = format!("<mul>{P}<float value='1e-9'/></mul>");
    let with_bare = format!("<add>{P}<int value='1'/></add>");
    let both_ways = format!("<add>{P}{P_IN_FIT}</add>");
    let cases = [
        ("unit='days'", exponential(P, TIME), "`days` is unknown"),
        ("unit='hours'", exponential(P, TIME), "units that cancel"),
        ("unit='years-1'", exponential(P, "<int value='2'/>"), "`years-1`"),
        ("unit='hours-1'", exponential(P_IN_FIT, TIME), "`fit`"),
        ("unit='fit'", exponential(&by_hand, TIME), "by hand"),
        ("unit='fit'", exponential(&with_bare, TIME), "another no unit"),
        ("unit='fit'", P.to_owned(), "a probability cannot have the unit `fit`"),
        ("", exponential(&both_ways, TIME), "no unit elsewhere"),
        ("", exponential(P, "<system-mission-time unit='fit'/>"), "not `fit`"),
    ];
    for (unit, law, cause) in cases {
        run("reliability -", with_parameter(unit, "0.5", &law)).fails(2, cause);
    }
}

#[test]
fn an_unused_mission_time_gets_a_note() {
    let errors =
        |law: &str| run("reliability - --mission-time 5", with_parameter("", "0.1", law)).errors;
    assert!(errors(P).contains("mission time was not used"));
    assert_eq!(errors(&exponential(P, TIME)), "");
}

#[test]
fn a_component_does_not_see_the_private_names_around_it() {
    let as_event =
        |name: &str| format!("<define-gate name='g'><event name='{name}'/></define-gate>");
    let as_parameter = |name: &str| {
        format!("<define-basic-event name='g'><parameter name='{name}'/></define-basic-event>")
    };
    let model = |kind: &str, inner: String, public: &str| {
        format!(
            "<opsa-mef><define-fault-tree name='t'>\
             <define-gate name='top'><or><event name='a'/><event name='g'/></or></define-gate>\
             <define-{kind} name='x' role=' private '><float value='0.5'/></define-{kind}>\
             <define-component name='c'>{inner}</define-component></define-fault-tree><model-data>\
             <define-basic-event name='a'><float value='0.2'/></define-basic-event>\
             <define-{kind} name='{public}'><float value='0.1'/></define-{kind}>\
             </model-data></opsa-mef>"
        )
    };
    for (name, expected) in [("x", "7/25"), ("t.x", "3/5")] {
        assert_eq!(
            top_probability("--exact", &model("basic-event", as_event(name), "x")),
            expected
        );
        assert_eq!(
            top_probability("--exact", &model("parameter", as_parameter(name), "x")),
            expected
        );
    }
    run("reliability -", model("basic-event", as_event("x"), "y")).fails(2, "full path, `t.x`");
}

#[test]
fn a_reference_passes_a_private_name_of_another_kind() {
    let gate = "<define-gate name='a' role='private'><event name='b'/></define-gate>";
    let text = tree("<and><basic-event name='a'/><event name='a'/></and>", gate);
    assert_eq!(top_probability("--exact", &text), "1/100");
}

#[test]
fn votes_range_from_none_to_all() {
    for (min, expected) in [("0", "1"), (" 1 ", "19/100"), ("+2", "1/100")] {
        let vote = format!("<atleast min='{min}'><event name='a'/><event name='b'/></atleast>");
        assert_eq!(top_probability("--exact", &tree(&vote, "")), expected);
    }
}

#[test]
fn what_the_schema_lacks_is_refused_by_name() {
    let formulas = [
        ("<atleast min='1' max='1'><event name='a'/></atleast>", "no attribute `max`"),
        ("<atleast min='2'><event name='a'/></atleast>", "needs at least 2"),
        ("<atleast min='2'><event name='a'/><basic-event name='a'/></atleast>", "twice"),
        ("<event name='a' count='3'/>", "line 2, column 85: `event` takes no attribute `count`"),
        ("<event name='a'><event name='b'/></event>", "`event` holds nothing"),
        ("<event name='a' type='parameter'/>", "`parameter`"),
        ("<event xmlns='urn:other' name='a'/>", "`urn:other`"),
        ("<or><event name='a'/> b </or>", "holds no text, but has `b`"),
    ];
    for (formula, cause) in formulas {
        run("reliability -", tree(formula, "")).fails(2, cause);
    }
    let definitions = [
        ("<define-basic-event name='d' role='Private'/>", "`Private`"),
        ("<define-basic-event name='d'><int value='0.5'/></define-basic-event>", "`0.5`"),
        ("<define-house-event name='d'><event name='a'/></define-house-event>", "`constant`"),
    ];
    for (definition, cause) in definitions {
        run("reliability -", tree("<event name='d'/>", definition)).fails(2, cause);
    }
    let defaults = "<!DOCTYPE opsa-mef [<!ATTLIST define-parameter unit CDATA 'fit'>]>";
    run("reliability -", defaults.to_owned() + &tree("<event name='a'/>", "")).fails(2, "ATTLIST");
}

#[test]
fn harmless_spellings_are_read() {
    let text = tree(
        "<event name=' a ' type=' basic-event '/>",
        "<!-- <!ENTITY --><label><![CDATA[<!ENTITY]]><gate name='top'/></label>",
    );
    let prologs = [
        "<!-- <!ENTITY e 'x'> -->",
        "<!DOCTYPE opsa-mef [<!-- <!ENTITY --><!ATTLIST event type CDATA #IMPLIED>]>",
        "<!DOCTYPE opsa-mef SYSTEM 'mef.dtd'>",
    ];
    for prolog in prologs {
        let text = format!("{prolog}{text}");
        assert_eq!(top_probability("--exact", &text), "1/10");
        assert_eq!(run("reliability -", &text).errors.contains("DTD"), prolog.contains("SYSTEM"));
    }
    let in_namespace = text.replace("<opsa-mef>", "<opsa-mef xmlns='urn:mef'>");
    assert_eq!(top_probability("--exact", &in_namespace), "1/10");
}

#[test]
fn an_addition_anywhere_is_refused_or_has_no_meaning() {
    const ATTRIBUTES: [&str; 4] =
        [" odd='3'", " xmlns:n='urn:n' n:odd='3'", " description='x'", " xml:lang='en'"];
    const CHILDREN: [&str; 7] = [
        "<odd/>",
        "odd",
        "<![CDATA[odd]]>",
        "<label xmlns='urn:odd'/>",
        "<!-- x -->",
        "<?editor fold?>",
        "<label><gate name='no-cooling'/></label>",
    ];
    let example = include_str!("../../examples/fault-tree.xml");
    let example = &example[example.find("<opsa-mef>").unwrap()..];
    let expected = top_probability("", example);
    let tag_ends: Vec<usize> = example
        .match_indices('>')
        .map(|(at, _)| at)
        .filter(|&at| !example[..at].rsplit('<').next().unwrap().starts_with('/'))
        .collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..150 {
        let (before, after) = example.split_at(*random.choice(&tag_ends).unwrap());
        let after = &after[1..];
        // An empty element is written out, so that it can take a child.
        let (start, end) = match before.strip_suffix('/') {
            Some(start) => {
                let name = start.rsplit('<').next().unwrap().split(' ').next().unwrap();
                (start, format!("</{name}>"))
            }
            None => (before, String::new()),
        };
        let addition = if random.bool() {
            format!("{}>", random.choice(ATTRIBUTES).unwrap())
        } else {
            format!(">{}", random.choice(CHILDREN).unwrap())
        };
        let text = format!("{start}{addition}{end}{after}");
        // The others describe the model, or address another program.
        if addition.contains("odd") {
            run("reliability -", &text).fails(2, "odd");
        } else {
            assert_eq!(top_probability("", &text), expected, "{text}");
        }
    }
}

#[test]
fn a_long_chain_of_parameters_fits_on_the_stack() {
    let mut more = String::from(
        "<define-parameter name='p0'><float value='0.1'/></define-parameter>\
         <define-basic-event name='d'><parameter name='p5000'/></define-basic-event>",
    );
    for at in 0..5000 {
        let value =
            format!("<neg><neg><neg><mul><parameter name='p{at}'/></mul></neg></neg></neg>");
        more += &format!("<define-parameter name='p{}'>{value}</define-parameter>", at + 1);
    }
    assert_eq!(top_probability("--exact", &tree("<event name='d'/>", &more)), "1/10");
}

#[test]
fn the_root_may_be_that_of_xfta() {
    let text = tree("<or><event name='a'/><event name='b'/></or>", "");
    let text = text.replace("opsa-mef", "open-psa");
    let text = format!("<?xml version='1.0'?>\n<!DOCTYPE open-psa>\n{text}");
    assert_eq!(top_probability("--exact", &text), "19/100");
}

#[test]
fn a_basic_event_without_a_definition_has_no_probability() {
    let text = tree(
        "<and><or><basic-event name='x'/><event name='a'/></or><gate name='p.g'/></and>",
        "<define-component name='p' role='private'><define-gate name='g'><or>\
         <event name='x' type='basic-event'/><basic-event name='y'/></or></define-gate>\
         </define-component>",
    );
    assert_eq!(json("cuts -", &text)["cuts"], json!([{ "x": 0 }, { "a": 0, "y": 0 }]));
    let note = "the basic event `x` is not defined, so it has no probability, like 1 more";
    assert!(run("cuts -", &text).errors.contains(note));
    run("reliability -", &text).fails(2, "`x` has no probabilities");
    let twice = "<atleast min='2'><basic-event name='x'/><basic-event name='x'/></atleast>";
    for (formula, cause) in [
        ("<event name='x'/>", "the event `x` is not defined"),
        ("<gate name='x'/>", "the gate `x` is not defined"),
        (twice, "twice"),
    ] {
        run("cuts -", tree(formula, "")).fails(2, cause);
    }
}

#[test]
fn a_wide_tree_needs_little_address_space() {
    let law = exponential("<float value='1e-9'/>", TIME);
    let reference = |at| format!("<basic-event name='e{at}'/>");
    let event = |at| format!("<define-basic-event name='e{at}'>{law}</define-basic-event>");
    let references: String = (0..20_000).map(reference).collect();
    let events: String = (0..20_000).map(event).collect();
    let script = "ulimit -v 524288; depolarize reliability - --mission-time 1000 --json";
    let text = tree(&format!("<or>{references}</or>"), &events);
    let answer = Outcome::of(shell(built(), script).write_stdin(text)).text();
    let answer: serde_json::Value = serde_json::from_str(&answer).unwrap();
    assert_near(&answer["levels"][0]["unreliability"], -f64::exp_m1(-0.02), 1e-10);
}
