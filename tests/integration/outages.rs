//! The frequency and the length of outages, and other questions with repairs counted.

use fastrand::Rng;
use serde_json::Value;

use crate::over_time::{alike, k_out_of};
use crate::support::*;

pub fn lowest(words: &str, system: &str) -> Value {
    json(words, system)["levels"][0].clone()
}

#[test]
fn a_parallel_pair_has_its_closed_form() {
    let found = lowest("availability -", &k_out_of(1, 2, "mtbf = 1000\nmttr = 10"));
    assert_near(&found["frequency"], 0.2 / 10201.0, 1e-13);
    assert_near(&found["mean_up_time"], 51000.0, 1e-13);
    assert_near(&found["mean_down_time"], 5.0, 1e-13);
}

#[test]
fn a_tiny_frequency_keeps_its_digits() {
    let failed = 1e-9 / (1.0 + 1e-9_f64);
    let parallel = lowest("availability -", &k_out_of(1, 4, "rate = 1e-9\nmttr = 1"));
    assert_near(&parallel["frequency"], 4.0 * failed.powi(4), 1e-13);
    let series = lowest("availability -", &k_out_of(4, 4, "rate = 1\nmttr = 1e9"));
    assert_near(&series["frequency"], 4.0 * failed.powi(4), 1e-13);
}

#[test]
fn a_restless_component_that_seldom_matters_costs_no_digits() {
    let restless = "[[component]]\nname = 'r'\nrate = 1e6\nrepair_rate = 1e6\n";
    let formula = "kind = 'formula'\nformula = '2*c1 + r'";
    let system = format!("{restless}{}", alike(1, "rate = 1e-12\nrepair_rate = 1e-12", formula));
    assert_near(&json("availability -", &system)["levels"][1]["frequency"], 5e-13, 1e-12);
}

#[test]
fn levels_in_a_gap_between_sums_keep_their_digits() {
    // Forty small units are all down with the chance 2^-400, and only then does one of them decide
    // whether the sum exceeds the large unit.
    let small = alike(40, "rate = 1023\nrepair_rate = 1046529", "kind = 'sum'");
    let large = |law| format!("[[component]]\nname = 'large'\nvalues = [0, 100]\n{law}\n{small}");
    let frequencies = |law| column(&json("availability -", large(law))["levels"], "frequency");
    let beside_fixed = frequencies("probabilities = 0.5");
    assert_eq!(beside_fixed[40], 0.0);
    assert_near(&beside_fixed[41], 0.5 * 40.0 * 1_046_529.0 * 0.5f64.powi(400), 1e-11);
    let beside_slow = frequencies("rate = 1e-30\nrepair_rate = 1e-30");
    assert_near(&beside_slow[40], 5e-31, 1e-11);
    assert_near(&beside_slow[41], 5e-31, 1e-11);
}

#[test]
fn outages_are_only_for_the_long_run_of_laws() {
    let pair = k_out_of(1, 2, "mtbf = 1000\nmttr = 10");
    assert!(lowest("availability - --mission-time 5", &pair).get("frequency").is_none());
    assert!(lowest("availability examples/bridge.toml", "").get("frequency").is_none());
    let fixed = format!("[[component]]\nname = 'f'\nprobabilities = 0.75\n{pair}");
    assert_near(&lowest("availability -", &fixed)["frequency"], 0.05 / 10201.0, 1e-13);
    run("availability -", &fixed).tells("`f` has fixed probabilities");
    let never = lowest("availability -", &k_out_of(1, 2, "rate = 0"));
    assert_eq!(never["mean_up_time"], "inf");
    assert_eq!(never["mean_down_time"], Value::Null);
}

pub fn tree(top: &str, laws: &[String]) -> String {
    let event = |(at, law)| format!("<define-basic-event name='e{at}'>{law}</define-basic-event>");
    let events: String = laws.iter().enumerate().map(event).collect();
    format!(
        "<opsa-mef><define-fault-tree name='t'><define-gate name='top'>{top}</define-gate>\
         {events}</define-fault-tree></opsa-mef>"
    )
}

fn glm(rate: f64, repair_rate: f64) -> String {
    format!(
        "<GLM><float value='0.5'/><float value='{rate}'/><float value='{repair_rate}'/>\
         <system-mission-time/></GLM>"
    )
}

const EVENTS: usize = 5;

/// A formula, and a bit for its value at each set of events.
fn any_formula(rng: &mut Rng, depth: usize) -> (String, u32) {
    if depth == 0 {
        let event = rng.usize(..EVENTS);
        let truth = (0..1 << EVENTS).filter(|set| set >> event & 1 == 1).map(|set| 1 << set).sum();
        return (format!("<basic-event name='e{event}'/>"), truth);
    }
    let (left, one) = any_formula(rng, depth - 1);
    let (right, other) = any_formula(rng, depth - 1);
    let gates = [("and", one & other), ("or", one | other), ("nand", !(one & other))];
    let (tag, truth) = rng.choice(gates).unwrap();
    (format!("<{tag}>{left}{right}</{tag}>"), truth)
}

#[test]
fn a_top_event_occurs_through_failures_and_through_repairs() {
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let (top, truth) = any_formula(rng, 3);
        let rates = [(); EVENTS].map(|()| [0.01 + rng.f64(), 0.01 + rng.f64()]);
        let mut expected = 0.0;
        for set in (0..1 << EVENTS).filter(|set| truth >> set & 1 == 0) {
            let exit = |event: usize| rates[event][set >> event & 1];
            let share = |event: usize| 1.0 - exit(event) / (rates[event][0] + rates[event][1]);
            let causes = (0..EVENTS).filter(|event| truth >> (set ^ 1 << event) & 1 == 1);
            expected += (0..EVENTS).map(share).product::<f64>() * causes.map(exit).sum::<f64>();
        }
        let model = tree(&top, &rates.map(|[rate, repair_rate]| glm(rate, repair_rate)));
        let found = lowest("availability -", &model)["frequency"].as_f64().unwrap();
        assert!((found - expected).abs() <= 1e-12 * expected, "{seed}: {found}, {expected}");
    }
}

#[test]
fn an_expression_has_outages_only_with_a_rate_of_repair() {
    let scaled = |law: &str| {
        tree("<basic-event name='e0'/>", &[format!("<mul><float value='0.1'/>{law}</mul>")])
    };
    assert_near(&lowest("availability -", &scaled(&glm(1.0, 4.0)))["mean_down_time"], 0.25, 1e-13);
    let unrepaired = scaled("<exponential><float value='1'/><system-mission-time/></exponential>");
    run("availability -", &unrepaired).tells("the outages are left out");
}

#[test]
fn repairs_change_which_part_matters_most() {
    let words = "importance examples/cooling.toml --mission-time 8760 --level 50 \
                 --measures criticality --highest 3";
    run(words, "").tells("--availability counts it");
    let repaired = json(&format!("{words} --availability"), "");
    assert_eq!(repaired["importance"][0]["component"], "tower");
    assert_near(&repaired["importance"][0]["criticality"], 0.644, 1e-3);
    assert!(repaired.get("notes").is_none());
}

#[test]
fn other_questions_count_repairs_in_the_long_run() {
    let pair = k_out_of(1, 2, "mtbf = 1000\nmttr = 10");
    let fault_tree = tree(
        "<and><basic-event name='e0'/><basic-event name='e1'/></and>",
        &[glm(0.001, 0.1), glm(0.001, 0.1)],
    );
    for system in [pair, fault_tree] {
        for (words, place, expected) in [
            ("importance", "/importance/0/birnbaum", 1.0 / 101.0),
            ("cuts --likeliest 1", "/probabilities/0", 1.0 / 10201.0),
            ("paths --likeliest 1", "/probabilities/0", 100.0 / 101.0),
            ("bounds", "/levels/0/lower", 10200.0 / 10201.0),
            ("bounds --within 100", "/levels/0/unreliability_upper", 1.0 / 10201.0),
            ("reliability", "/levels/0/unreliability", 1.0 / 10201.0),
        ] {
            let answer = json(&format!("{words} - --availability"), &system);
            assert_near(answer.pointer(place).unwrap(), expected, 1e-10);
        }
        run("cuts - --availability", &system).tells("--availability is not used");
    }
}
