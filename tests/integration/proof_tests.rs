//! Periodic tests, and the mean and the peak unavailability over a mission, against closed forms.

use serde_json::Value;

use crate::outages::{lowest, tree};
use crate::over_time::{alike, k_out_of};
use crate::support::*;

const DIGITS: f64 = 1e-9;

pub fn average(end: f64, system: &str) -> Value {
    lowest(&format!("availability - --average --mission-time {end}"), system)
}

/// The mean of `exp(-x)` from 0 to `end`.
pub fn mean_decay(end: f64) -> f64 {
    -(-end).exp_m1() / end
}

fn periodic_test(numbers: &[f64]) -> String {
    let arguments: String = numbers.iter().map(|it| format!("<float value='{it}'/>")).collect();
    format!("<periodic-test>{arguments}<system-mission-time/></periodic-test>")
}

fn single(law: String) -> String {
    tree("<basic-event name='e0'/>", &[law])
}

#[test]
fn a_sawtooth_has_the_mean_of_one_tooth() {
    let exposure = 2.5e-6 * 8760.0;
    let in_a_file = k_out_of(1, 1, "rate = 2.5e-6\ntest_interval = 8760");
    for system in [in_a_file, single(periodic_test(&[2.5e-6, 8760.0, 8760.0]))] {
        for teeth in [1.0, 7.0, 300.0] {
            let found = average(teeth * 8760.0, &system);
            assert_near(&found["unavailability"], 1.0 - mean_decay(exposure), DIGITS);
            assert_near(&found["peak"], -(-exposure).exp_m1(), DIGITS);
        }
        let expected = 1.0 - (mean_decay(exposure) + 0.5 * mean_decay(exposure / 2.0)) / 1.5;
        assert_near(&average(1.5 * 8760.0, &system)["unavailability"], expected, DIGITS);
        let text = run("availability - --average --mission-time 8760", &system).text();
        assert!(text.contains("SIL 1") && text.contains("IEC 61508"), "{text}");
    }
}

#[test]
fn a_tiny_mean_keeps_its_digits_and_each_mean_has_its_band() {
    let found = average(10.0, &k_out_of(1, 4, "rate = 1e-12\ntest_interval = 0.1"));
    assert_near(&found["unavailability"], 1e-52 / 5.0, DIGITS);
    assert_eq!(found["band"], "better than SIL 4");
    for (works, band) in
        [("0.9", "none"), ("0.99", "SIL 1"), ("0.995", "SIL 2"), ("0.9999", "SIL 3")]
    {
        assert_eq!(average(3.0, &identical(1, works, "kind = 'sum'"))["band"], band);
    }
}

#[test]
fn intervals_that_differ_jump_in_turn() {
    let other = "[[component]]\nname = 'd'\nrate = 1e-12\ntest_interval = 0.3\n";
    let found =
        average(0.6, &(other.to_owned() + &k_out_of(1, 1, "rate = 1e-12\ntest_interval = 0.2")));
    // The integrals of t^2, (t - 2) t, (t - 2)(t - 3) and (t - 4)(t - 3) between 0, 2, 3, 4 and 6.
    let area = 8.0 / 3.0 + 4.0 / 3.0 + 5.0 / 6.0 + 14.0 / 3.0;
    assert_near(&found["unavailability"], 1e-26 * area / 6.0, DIGITS);
    assert_near(&found["peak"], 6e-26, DIGITS);
}

#[test]
fn a_failure_that_a_test_finds_waits_for_its_repair() {
    let (rate, interval) = (1e-4_f64, 1000.0);
    for repair_rate in [0.01_f64, 50.0] {
        let law = format!("rate = {rate}\nrepair_rate = {repair_rate}\ntest_interval = {interval}");
        let survives = (-rate * interval).exp();
        let untouched = mean_decay(rate * interval);
        let mended =
            repair_rate / (repair_rate - rate) * (untouched - mean_decay(repair_rate * interval));
        let expected = 1.0 - (untouched + survives * untouched + (1.0 - survives) * mended) / 2.0;
        let in_a_tree = single(periodic_test(&[rate, repair_rate, interval, interval]));
        for system in [k_out_of(1, 1, &law), in_a_tree] {
            assert_near(&average(2.0 * interval, &system)["unavailability"], expected, DIGITS);
        }
    }
}

#[test]
fn short_tests_count_and_those_that_only_touch_do_not_overlap() {
    let out_of_use_from =
        |first| periodic_test(&[0.0, 0.0, 1.0, 0.7, first, 0.0, 0.001, 0.0, 1.0, 0.0]);
    let laws = [out_of_use_from(0.1), out_of_use_from(0.101)];
    let gate = |tag| format!("<{tag}><basic-event name='e0'/><basic-event name='e1'/></{tag}>");
    let either = average(70.0, &tree(&gate("or"), &laws));
    assert_near(&either["unavailability"], 0.002 / 0.7, DIGITS);
    assert_eq!(either["peak"], 1.0);
    assert_eq!(average(70.0, &tree(&gate("and"), &laws))["peak"], 0.0);
}

#[test]
fn a_window_in_an_expression_is_not_missed() {
    let law = "<ite><lt><mod><system-mission-time/><float value='720'/></mod><float value='0.5'/></lt>\
               <float value='0.25'/><float value='0'/></ite>";
    let found = average(7200.0, &single(law.to_owned()));
    assert_near(&found["unavailability"], 0.125 / 720.0, DIGITS);
}

#[test]
fn a_brief_peak_between_the_samples_is_found() {
    let chain = "transitions = [{from = 2, to = 0, rate = 2}, {from = 0, to = 1, rate = 1}]";
    for end in [3.0, 1e9] {
        // The chance of state 0 is 2 (exp(-t) - exp(-2t)).
        let found = average(end, &alike(1, chain, "kind = 'sum'"));
        assert_near(&found["peak"], 0.5, DIGITS);
        assert_near(&found["unavailability"], (-end).exp_m1().powi(2) / end, DIGITS);
    }
}

#[test]
fn one_moment_of_a_sawtooth_points_to_the_average() {
    let tested = k_out_of(1, 1, "rate = 1e-3\ntest_interval = 100");
    let at_a_moment = "availability - --mission-time 250";
    assert_near(&lowest(at_a_moment, &tested)["availability"], (-0.05f64).exp(), 1e-13);
    run(at_a_moment, &tested).tells("--average");
    run("importance - --availability --mission-time 250", &tested).tells("--average");
    run("reliability -", single(periodic_test(&[1e-3, 100.0, 100.0]))).tells("--average");
    run("availability -", &tested).fails(2, "--average");
    let unrepaired = run("reliability - --mission-time 250", &tested);
    unrepaired.tells("nothing is repaired");
    unrepaired.tells("--average");
    run("mttf -", &tested).tells("is tested periodically");
    assert_eq!(lowest("mttf -", &tested)["mttf"], 1000.0);
}

#[test]
fn what_cannot_be_averaged_is_refused() {
    let tested = k_out_of(1, 1, "rate = 1e-3\ntest_interval = 1");
    run("availability - --average", &tested).fails(2, "--mission-time");
    run("availability - --average --mission-time 0", &tested).fails(2, "above 0");
    run("availability - --average --mission-time 1e30", &tested).fails(3, "more than 262144");
    run("mttf -", k_out_of(1, 1, "rate = 1\ntest_interval = 0")).fails(2, "must be above 0");
    run("mttf -", k_out_of(1, 1, "probabilities = 0.9\ntest_interval = 9"))
        .fails(2, "needs `rate`");
}

#[test]
fn a_common_cause_takes_its_share_of_the_rate() {
    let law = "rate = 2.5e-6\ntest_interval = 8760\ncommon_cause = 0.1";
    let found = average(8760.0, &k_out_of(2, 3, law));
    // The reliability is 3 exp(-(2 own + shared) t) - 2 exp(-(3 own + shared) t).
    let exposure = 2.5e-6 * 8760.0;
    let expected = 1.0 - 3.0 * mean_decay(1.9 * exposure) + 2.0 * mean_decay(2.8 * exposure);
    assert_near(&found["unavailability"], expected, DIGITS);
    assert_near(&found["unavailability"], 0.001_472_634_66, 1e-8);
    assert_near(&found["peak"], 0.003_313_010_85, 1e-8);
    assert_eq!(found["band"], "SIL 2");
    let mttf = lowest("mttf -", &k_out_of(2, 3, law));
    assert_near(&mttf["mttf"], (3.0 / 1.9 - 2.0 / 2.8) / 2.5e-6, DIGITS);
    assert_eq!(run("cuts - --max-order 1", k_out_of(2, 3, law)).text(), "{c_common_cause}\n");
}

#[test]
fn a_common_cause_is_repaired_as_its_members_are() {
    let pair = k_out_of(1, 2, "rate = 4\nrepair_rate = 1\ncommon_cause = 0.25");
    // Each member is down 3/4 of the time, and the event is there half of it.
    let found = lowest("availability -", &pair);
    assert_near(&found["availability"], 7.0 / 32.0, 1e-13);
    assert_near(&found["frequency"], 7.0 / 32.0 + 9.0 / 16.0, 1e-13);
}

#[test]
fn a_parts_list_has_both_keys_also_for_a_network() {
    let directory = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| {
        std::fs::write(directory.path().join(name), text).unwrap();
        directory.path().join(name).display().to_string()
    };
    let expected =
        average(8760.0, &k_out_of(1, 2, "rate = 1e-5\ntest_interval = 730\ncommon_cause = 0.05"));
    let by_edges = write("edges.csv", "from,to,part\ns,t,pump\ns,t,pump\n");
    for parts in [
        "name,count,rate,test_interval,common_cause\npump,2,1e-5,730,0.05\n",
        "Name;Qty;MTBF (h);Proof test interval (h);Common cause\npump;2;100000;730;5%\n",
        "Name\tCount\tRate (1/h)\tTest interval (h)\tBeta factor (%)\npump\t2\t1e-5\t730\t5\n",
    ] {
        let parts = write("parts.csv", parts);
        let words = format!(
            "availability {by_edges} {parts} --terminals s,t --average --mission-time 8760"
        );
        assert_near(&lowest(&words, "")["peak"], expected["peak"].as_f64().unwrap(), 1e-13);
    }
    let remarks = write("parts.csv", "name,rate,test interval,common cause\npump,1,annual,fire\n");
    run(&format!("mttf {by_edges} {remarks} --terminals s,t"), "").tells("`common cause`");
}

#[test]
fn a_common_cause_needs_a_rate_and_copies() {
    run("mttf -", k_out_of(1, 2, "rate = 1\ncommon_cause = 10")).fails(2, "between 0 and 1");
    run("mttf -", k_out_of(1, 2, "probabilities = 0.9\ncommon_cause = 0.1"))
        .fails(2, "divides a rate");
    let alone = k_out_of(1, 1, "rate = 1\ncommon_cause = 0.1").replace("count = 1", "");
    run("mttf -", alone).fails(2, "needs a `count`");
}

#[test]
fn large_groups_with_common_causes_are_a_running_total() {
    let law = "rate = 1\nrepair_rate = 1\ncommon_cause = 1";
    let other = format!("[[component]]\nname = 'd'\ncount = 400\n{law}\n");
    let found = json("availability -", other.clone() + &alike(300, law, "kind = 'sum'"));
    for (level, expected) in [(300, 0.75), (301, 0.5), (700, 0.25)] {
        assert_eq!(found["levels"][level - 1]["availability"], expected);
    }
    assert_eq!(lowest("availability -", &(other + &k_out_of(350, 300, law)))["frequency"], 0.5);
}
