//! Systems with laws of time, against closed forms.

use std::f64::consts::PI;

use serde_json::Value;

use crate::support::*;

/// A system file with `count` components that have the same law.
pub fn alike(count: usize, law: &str, structure: &str) -> String {
    format!("[[component]]\nname = 'c'\ncount = {count}\n{law}\n[structure]\n{structure}\n")
}

pub fn k_out_of(k: usize, count: usize, law: &str) -> String {
    alike(count, law, &format!("kind = 'k-out-of-n'\nk = {k}"))
}

/// One field of each level.
fn field(words: &str, system: &str, name: &str) -> Value {
    column(&json(words, system)["levels"], name)
}

fn mttf(system: &str) -> Value {
    field("mttf -", system, "mttf")
}

const CHAIN: &str =
    "transitions = [{from = 2, to = 1, rate = 0.002}, {from = 1, to = 0, rate = 0.001}]";

#[test]
fn a_mission_repairs_nothing_and_says_so() {
    let pair = k_out_of(1, 2, "rate = 1e-3\nmttr = 10");
    let words = "reliability - --mission-time 1000";
    assert_near(&field(words, &pair, "reliability")[0], 0.600_423_599_106, 1e-11);
    assert_eq!(mttf(&pair)[0], 1500.0);
    for words in [words, "mttf -", "plot - --mission-time 5"] {
        assert_eq!(run(words, &pair).errors.matches("nothing is repaired").count(), 1, "{words}");
    }
    run("reliability -", &pair).fails(2, "`c1` depend on the time");
    run("reliability - --mission-time 1y", &pair).fails(2, "a bare number");
    run("reliability - --mission-time -1", &pair).fails(2, "not negative");
    run("reliability - --mission-time 1 --exact", &pair).fails(2, "no exact");
}

#[test]
fn the_availability_counts_repairs() {
    let pair = k_out_of(1, 2, "mtbf = 1000\nrepair_rate = 0.1");
    assert_near(&field("availability -", &pair, "unavailability")[0], 1.0 / 10201.0, 1e-14);
    let words = "availability - --mission-time 10";
    let expected = ((1.0 - (-1.01f64).exp()) / 101.0).powi(2);
    assert_near(&field(words, &pair, "unavailability")[0], expected, 1e-14);
    assert_eq!(run(words, &pair).errors, "");
    let unrepaired = k_out_of(1, 2, "rate = 1e-3");
    assert_eq!(field("availability -", &unrepaired, "availability")[0], 0.0);
    assert!(run("availability -", &unrepaired).errors.contains("`c1` has no repair"));
}

#[test]
fn a_tiny_unreliability_keeps_its_digits() {
    for law in ["rate = 1e-9", "transitions = [{from = 1, to = 0, rate = 1e-9}]"] {
        let found = field("reliability - --mission-time 1", &k_out_of(1, 3, law), "unreliability");
        assert_near(&found[0], 1e-27 * (1.0 - 1.5e-9), 1e-13);
    }
}

#[test]
fn a_chain_gives_every_level() {
    let turbine = alike(1, CHAIN, "kind = 'sum'");
    let found = field("reliability - --mission-time 500", &turbine, "reliability");
    assert_near(&found[0], 0.845_181_878_254, 1e-11);
    assert_near(&found[1], 0.367_879_441_171, 1e-11);
    assert_eq!(mttf(&turbine), serde_json::json!([1500.0, 500.0]));
    assert_eq!(field("mttf - --level 2", &turbine, "mttf"), serde_json::json!([500.0]));
}

#[test]
fn weibull_lives_last_as_the_gamma_function_says() {
    let one = |shape: f64| k_out_of(1, 1, &format!("weibull = {{shape = {shape}, scale = 100}}"));
    assert_near(&mttf(&one(2.0))[0], 50.0 * PI.sqrt(), 1e-11);
    assert_near(&mttf(&one(0.4))[0], 187.5 * PI.sqrt(), 1e-11);
    assert_near(&mttf(&one(0.1))[0], 362_880_000.0, 1e-11);
    run("mttf -", one(0.001)).fails(3, "out of range");
}

#[test]
fn many_components_last_as_the_harmonic_sum_says() {
    let harmonic = |from: u32, to: u32| (from..=to).map(|k| 1000.0 / f64::from(k)).sum::<f64>();
    assert_near(&mttf(&k_out_of(270, 300, "rate = 1e-3"))[0], harmonic(270, 300), 1e-10);
    let levels = mttf(&alike(20, "rate = 1e-3", "kind = 'sum'"));
    for level in 1..=20 {
        assert_near(&levels[level as usize - 1], harmonic(level, 20), 1e-10);
    }
}

#[test]
fn every_kind_of_system_has_a_mean_time() {
    let edges = "[{from='s',to='a',component='c1'}, {from='a',to='t',component='c2'}, \
                 {from='s',to='t',component='c3'}]";
    for structure in [
        "kind = 'paths'\nlevels = [['c1*c2', 'c3']]".to_owned(),
        "kind = 'cuts'\nlevels = [['c1*c3', 'c2*c3']]".to_owned(),
        "kind = 'formula'\nformula = 'max(min(c1, c2), c3)'".to_owned(),
        format!("kind = 'network'\nsource = 's'\nsink = 't'\nedges = {edges}"),
    ] {
        assert_near(&mttf(&alike(3, "rate = 1", &structure))[0], 7.0 / 6.0, 1e-11);
    }
    assert_near(&mttf(&alike(3, "rate = 1", "kind = 'consecutive'\nk = 2"))[0], 2.0 / 3.0, 1e-11);
}

#[test]
fn a_path_that_never_fails_lasts_for_ever() {
    // The chance that all of them work is below the least float.
    let fixed = "[[component]]\nname = 'f'\ncount = 40\nprobabilities = 1e-10\n";
    let system = format!("{fixed}{}", k_out_of(40, 1, "rate = 1"));
    assert_eq!(mttf(&system)[0], "inf");
    assert!(run("mttf -", &system).errors.contains("never leave their states"));
    let fixed = "[[component]]\nname = 'f'\nprobabilities = 0.25\n";
    assert_eq!(mttf(&format!("{fixed}{}", k_out_of(2, 1, "rate = 1")))[0], 0.25);
    run("mttf examples/bridge.toml", "").fails(2, "no component has a law");
}

#[test]
fn other_questions_take_the_mission_time() {
    let pair = k_out_of(1, 2, "rate = 1e-3");
    let failed = 1.0 - (-1f64).exp();
    let importance = json("importance - --mission-time 1000", &pair);
    assert_near(&importance["importance"][0]["birnbaum"], failed, 1e-14);
    for words in ["bounds - --mission-time 1000", "bounds - --mission-time 1000 --within 100"] {
        assert_near(&field(words, &pair, "lower")[0], 1.0 - failed * failed, 1e-10);
    }
}

#[test]
fn a_curve_has_the_numbers_of_single_runs() {
    let system = alike(2, CHAIN, "kind = 'sum'");
    let table = run("plot - --mission-time 1000 --csv", &system).text();
    assert_eq!(table.lines().count(), 1 + 201 * 4);
    assert!(table.starts_with("time,level,reliability,unreliability\n0.0,1,1.0,0.0\n"), "{table}");
    let single = run("reliability - --mission-time 645 --csv", &system).text();
    for row in single.lines().skip(1) {
        let without_probability = row.rsplit_once(',').unwrap().0;
        assert!(table.contains(&format!("\n645.0,{without_probability}\n")), "{row}");
    }
}
