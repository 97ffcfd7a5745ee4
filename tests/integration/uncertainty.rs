//! The samples of deviates, against closed forms and against SCRAM.

use assert_cmd::Command;
use serde_json::{Value, json};

use crate::event_trees::{collect, event_tree, fork, multiply, scram_examples};
use crate::fault_tree_logic::model;
use crate::random_trees::{basic_event, float};
use crate::support::*;

const WORDS: &str = "uncertainty - --samples 100000";
/// The quantile at 95% of the standard normal distribution.
const NORMAL_95: f64 = 1.644_853_626_951_472;

fn call(name: &str, arguments: &[f64]) -> String {
    format!("<{name}>{}</{name}>", arguments.iter().map(|&it| float(it)).collect::<String>())
}

fn parameter(name: &str, attributes: &str, expression: &str) -> String {
    format!("<define-parameter name='{name}' {attributes}>{expression}</define-parameter>")
}

/// The model of one event, with further definitions.
fn single(expression: &str, more: &str) -> String {
    model("d", &(basic_event("d", expression) + more))
}

#[track_caller]
fn assert_moments(answer: &Value, mean: f64, deviation: f64) {
    let level = &answer["levels"][0];
    let error = level["standard_error"].as_f64().unwrap();
    assert!((level["mean"].as_f64().unwrap() - mean).abs() < 4.0 * error, "{level} has not {mean}");
    assert_near(&level["standard_deviation"], deviation, 0.02);
}

#[test]
fn each_deviate_has_its_mean_its_deviation_and_its_quantile() {
    let lognormal = |mean: f64, sigma: f64| {
        let quantile = mean * (NORMAL_95 * sigma - sigma * sigma / 2.0).exp();
        [mean, mean * (sigma * sigma).exp_m1().sqrt(), quantile]
    };
    let bins = [call("bin", &[0.1, 3.0]), call("bin", &[0.4, 1.0])].concat();
    let cases = [
        (call("uniform-deviate", &[0.1, 0.4]), [0.25, 0.3 / 12f64.sqrt(), 0.385]),
        (call("normal-deviate", &[0.5, 0.05]), [0.5, 0.05, 0.5 + 0.05 * NORMAL_95]),
        (call("lognormal-deviate", &[0.01, 2.0, 0.95]), lognormal(0.01, 2f64.ln() / NORMAL_95)),
        (call("lognormal-deviate", &[0.01, 2.0, 0.975]), lognormal(0.01, 2f64.ln() / 1.959_964)),
        (call("lognormal-deviate", &[-5.0, 0.5]), lognormal((-5.0f64 + 0.125).exp(), 0.5)),
        (call("gamma-deviate", &[1.0, 0.002]), [0.002, 0.002, 0.002 * 20f64.ln()]),
        (call("beta-deviate", &[1.0, 3.0]), [0.25, (3.0f64 / 80.0).sqrt(), 1.0 - 0.05f64.cbrt()]),
        (format!("<histogram>{}{bins}</histogram>", float(0.0)), [0.1, 0.1, 0.34]),
    ];
    for (expression, [mean, deviation, quantile]) in cases {
        let answer = json(WORDS, single(&expression, ""));
        assert_moments(&answer, mean, deviation);
        assert_near(&answer["levels"][0]["quantiles"]["0.95"], quantile, 0.02);
        assert_eq!((&answer["out_of_range"], &answer["undefined"]), (&json!(0), &json!(0)));
    }
}

#[test]
fn a_parameter_is_drawn_once_for_all_its_uses() {
    let uniform = call("uniform-deviate", &[0.0, 1.0]);
    let both = |expression: &str| {
        let events = basic_event("d", expression) + &basic_event("e", expression);
        json(WORDS, model("and( d e )", &(events + &parameter("p", "", &uniform))))
    };
    assert_moments(&both("<parameter name='p'/>"), 1.0 / 3.0, (1.0f64 / 5.0 - 1.0 / 9.0).sqrt());
    assert_moments(&both(&uniform), 0.25, (1.0f64 / 9.0 - 1.0 / 16.0).sqrt());
    // A deviate's own parameter is drawn too: this is again the product of two.
    let nested = format!("<uniform-deviate>{}{uniform}</uniform-deviate>", float(0.0));
    assert_moments(&json(WORDS, single(&nested, "")), 0.25, (1.0f64 / 9.0 - 1.0 / 16.0).sqrt());
}

#[test]
fn a_drawn_rate_keeps_its_unit() {
    let bound = parameter("most", "unit='years-1'", &float(1.0));
    let rate = format!("<uniform-deviate>{}<parameter name='most'/></uniform-deviate>", float(0.0));
    let law = format!("<exponential>{rate}<system-mission-time/></exponential>");
    let answer = json(&format!("{WORDS} --mission-time 17520"), single(&law, &bound));
    let mean_of_exp = |factor: f64| -(-factor).exp_m1() / factor;
    let deviation = (mean_of_exp(4.0) - mean_of_exp(2.0).powi(2)).sqrt();
    assert_moments(&answer, 1.0 - mean_of_exp(2.0), deviation);
}

#[test]
fn a_deviate_that_two_paths_collect_is_drawn_once_and_may_pass_1() {
    let inside = multiply(&call("uniform-deviate", &[0.0, 30.0])) + &collect("a");
    let definitions = format!(
        "<define-functional-event name='F'/><define-sequence name='S'>{inside}</define-sequence>"
    );
    let start = fork("F", "<sequence name='S'/>", "<sequence name='S'/>");
    let answer =
        json(&format!("{WORDS} --sequence S"), model("a", &event_tree(&definitions, &start)));
    assert_moments(&answer, 3.0, 6.0 / 12f64.sqrt());
    assert_eq!(answer["out_of_range"], 0);
}

#[test]
fn samples_out_of_range_or_without_a_value_are_counted() {
    let wide = call("uniform-deviate", &[-1.0, 3.0]);
    let law = format!("<exponential>{wide}{}</exponential>", float(1.0));
    let root = format!("<div><sqrt>{wide}</sqrt>{}</div>", float(2.0));
    for (expression, key, share, mean) in [
        (&wide, "out_of_range", 0.75, 0.625),
        (&law, "out_of_range", 0.25, (2.0 + (-3f64).exp()) / 4.0),
        (&root, "undefined", 0.25, 3f64.sqrt() / 3.0),
    ] {
        let answer = json(WORDS, single(expression, ""));
        assert_near(&answer[key], share * 1e5, 0.02);
        assert_near(&answer["levels"][0]["mean"], mean, 0.01);
        let note = answer["notes"][0].as_str().unwrap();
        let start = format!("in {} of the 100000 samples", answer[key]);
        assert!(note.starts_with(&start) && note.ends_with("for `d`"), "{note}");
    }
}

#[test]
fn a_seed_gives_one_result_on_any_threads() {
    let with = |options: &str| {
        run(
            &format!("uncertainty examples/plant.xml --sequence S2 --samples 5001 --csv {options}"),
            "",
        )
        .text()
    };
    assert_eq!(with("--seed 4 --threads 1"), with("--seed 4 --threads 3"));
    assert_ne!(with("--seed 4"), with("--seed 5"));
}

#[test]
fn a_model_without_deviates_has_no_spread_and_still_a_histogram() {
    let text = model("xor( a b )", "");
    let level = &json("uncertainty -", &text)["levels"][0];
    assert_near(&level["mean"], 0.18, 1e-15);
    assert_eq!(level["standard_deviation"], 0.0);
    run("uncertainty -", &text).tells("depends on no random deviate");
    let tiny = call("lognormal-deviate", &[1e-200, 30.0, 0.95]);
    for text in [text, model("zero", ""), single(&tiny, "")] {
        let picture = run("uncertainty - --picture svg", text).text();
        let picture = roxmltree::Document::parse(&picture).unwrap();
        assert!(picture.descendants().filter(|node| node.has_tag_name("rect")).count() > 10);
    }
}

#[test]
fn a_request_that_cannot_be_met_is_refused() {
    let text = model("a", "");
    run("uncertainty - --samples 1", &text).fails(2, "at least 2 samples");
    run("uncertainty - --quantiles 5,95", &text).fails(2, "from 0 to 1, such as 0.95, not 5");
    run("uncertainty - --samples 1000000000000000", &text).fails(3, "memory");
    run("uncertainty examples/bridge.toml", "").fails(2, "only an Open-PSA model has random");
    let low = single(&call("lognormal-deviate", &[0.01, 3.0, 0.5]), "");
    run("uncertainty -", low).fails(2, "confidence level must be above 0.5");
}

#[test]
fn scrams_examples_have_its_means_and_deviations() {
    const SAMPLES: &str = "40000";
    for file in ["SmallTree/SmallTree.xml", "BSCU/BSCU.xml"] {
        let path = scram_examples().join(file);
        let mut scram = Command::new("scram");
        let report =
            Outcome::of(scram.args(["--uncertainty", "true", "--num-trials", SAMPLES]).arg(&path))
                .text();
        let report = roxmltree::Document::parse(&report).unwrap();
        let reported = |tag: &str| {
            let node = report.descendants().find(|node| node.has_tag_name(tag)).unwrap();
            node.attribute("value").unwrap().parse().unwrap()
        };
        let answer =
            json(&format!("uncertainty - --samples {SAMPLES}"), std::fs::read(path).unwrap());
        assert_near(&answer["levels"][0]["mean"], reported("mean"), 0.04);
        assert_near(
            &answer["levels"][0]["standard_deviation"],
            reported("standard-deviation"),
            0.06,
        );
    }
}
