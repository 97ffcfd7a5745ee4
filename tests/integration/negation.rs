//! Fault trees that are not coherent, against enumeration; and the labels of events.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::fault_tree_logic::model;
use crate::random_trees::*;
use crate::support::*;

struct Subject {
    tree: RandomTree,
    /// Whether the top event occurs in each case.
    table: Vec<bool>,
    text: String,
}

impl Subject {
    fn ask(&self, mut request: Value) -> Value {
        request["top"] = format!("n{}", self.tree.nodes() - 1).into();
        ask(request, &self.text)
    }

    /// Each as the events that must occur, and those that must not.
    fn prime_implicants(&self) -> BTreeSet<(usize, usize)> {
        let cases = || self.tree.cases();
        let implies = |on: usize, off: usize| {
            cases().all(|case| case & on != on || case & off != 0 || self.table[case])
        };
        let is_prime = |&(on, off): &(usize, usize)| {
            let mut bits =
                (0..self.tree.events()).map(|at| 1 << at).filter(|bit| (on | off) & bit != 0);
            on & off == 0 && implies(on, off) && !bits.any(|bit| implies(on & !bit, off & !bit))
        };
        cases().flat_map(|on| cases().map(move |off| (on, off))).filter(is_prime).collect()
    }
}

/// Runs `check` on random trees, of which it returns those that it counts. Most must count.
fn for_trees(check: impl Fn(&Subject) -> bool) {
    const TREES: u64 = 300;
    let mut counted = 0;
    for seed in 0..TREES {
        let tree = RandomTree::new(&mut Rng::with_seed(seed));
        let occurs = |case| tree.occurs(tree.nodes() - 1, case, [false; HOUSE_EVENTS]);
        let table = tree.cases().map(occurs).collect();
        counted += u64::from(check(&Subject { text: tree.definitions(), table, tree }));
    }
    assert!(counted > TREES / 3, "only {counted} trees were of interest");
}

fn is_not_coherent(answer: &Value) -> bool {
    answer["notes"].to_string().contains("not coherent")
}

#[test]
fn the_probability_and_the_polynomial_are_those_of_enumeration() {
    for_trees(|subject| {
        let answer = subject.ask(json!({ "question": "reliability" }));
        let expected = subject.tree.mean(|case| subject.table[case]);
        assert_equal(&answer["levels"][0]["unreliability"], expected, &subject.text);

        let polynomial = subject.ask(json!({ "question": "reliability", "polynomial": true }));
        let at_a_third = |term: &Value| {
            let coefficient: f64 = term["coefficient"].as_str().unwrap().parse().unwrap();
            coefficient / 3f64.powf(term["exponents"][0].as_f64().unwrap())
        };
        let terms = polynomial["levels"][0]["polynomial"]["terms"].as_array().unwrap();
        let given = subject.ask(json!({ "question": "reliability", "probabilities": "1/3" }));
        assert_equal(
            &given["levels"][0]["reliability"],
            terms.iter().map(at_a_third).sum(),
            &subject.text,
        );
        is_not_coherent(&answer)
    });
}

#[test]
fn the_importance_measures_are_those_of_enumeration() {
    for_trees(|Subject { tree, table, text }| {
        let top = format!("n{}", tree.nodes() - 1);
        let answer = ask(json!({ "question": "importance", "top": top }), text);
        let total = tree.mean(|case| table[case]);
        let cuts = tree.minimal_cuts(|case| table[case]);
        for row in answer["importance"].as_array().unwrap().iter().filter(|_| total > 0.0) {
            let event = index_of(row["component"].as_str().unwrap());
            let bit = 1 << event;
            let failed = tree.mean(|case| table[case | bit]);
            let working = tree.mean(|case| table[case & !bit]);
            let has_cut = |case: usize| cuts.iter().any(|cut| cut & bit != 0 && cut & !case == 0);
            let chance = tree.probabilities[event];
            for (measure, expected) in [
                ("birnbaum", failed - working),
                ("criticality", chance * (failed - working) / total),
                ("diagnosis", chance * failed / total),
                ("fussell_vesely", tree.mean(|case| table[case] && has_cut(case)) / total),
                ("risk_achievement_worth", failed / total),
            ] {
                assert_equal(&row[measure], expected, &format!("{measure} of n{event} in {text}"));
            }
            if working > 0.0 {
                assert_equal(&row["risk_reduction_worth"], total / working, text);
            }
        }
        is_not_coherent(&answer)
    });
}

#[test]
fn the_cuts_are_the_least_failures_that_cause_the_top_event() {
    for_trees(|subject| {
        let answer = subject.ask(json!({ "question": "cuts" }));
        let expected = subject.tree.minimal_cuts(|case| subject.table[case]);
        assert_eq!(cuts_in(&answer), expected, "{}", subject.text);
        let has_note = answer["notes"].to_string().contains("can cause the top event");
        assert_eq!(has_note, is_not_coherent(&answer));
        has_note
    });
}

#[test]
fn the_prime_implicants_are_listed_ranked_and_generate_the_ideal() {
    for_trees(|subject| {
        let expected = subject.prime_implicants();
        let sets_in = |answer: &Value| -> Vec<(usize, usize)> {
            let sets = answer["cuts"].as_array().unwrap().iter();
            sets.map(|set| (in_state(set, 0), in_state(set, 1))).collect()
        };
        let listed = subject.ask(json!({ "question": "cuts", "prime_implicants": true }));
        assert_eq!(BTreeSet::from_iter(sets_in(&listed)), expected, "{}", subject.text);
        assert_eq!(listed["count"], expected.len().to_string());

        let chance =
            |&(on, off): &(usize, usize)| subject.tree.mean(|case| case & (on | off) == on);
        let mut chances: Vec<f64> = expected.iter().map(chance).collect();
        chances.sort_by(|one, other| other.total_cmp(one));
        let ranked =
            subject.ask(json!({ "question": "cuts", "prime_implicants": true, "likeliest": 3 }));
        assert_eq!(sets_in(&ranked).len(), chances.len().min(3));
        for (place, set) in sets_in(&ranked).iter().enumerate() {
            assert_equal(&ranked["probabilities"][place], chances[place], &subject.text);
            assert_equal(&ranked["probabilities"][place], chance(set), &subject.text);
        }

        if is_not_coherent(&listed) {
            let ideal = subject.ask(json!({ "question": "convert" }));
            let implicant = |generator: &Value| {
                let names = ideal["variables"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .zip(generator.as_array().unwrap());
                let mut sides = (0, 0);
                for (name, _) in names.filter(|&(_, exponent)| exponent == 1) {
                    match name.as_str().unwrap().strip_prefix("not_") {
                        Some(event) => sides.1 |= 1 << index_of(event),
                        None => sides.0 |= 1 << index_of(name.as_str().unwrap()),
                    }
                }
                sides
            };
            let generators = ideal["generators"].as_array().unwrap();
            assert_eq!(generators.iter().map(implicant).collect::<BTreeSet<_>>(), expected);
        }
        is_not_coherent(&listed)
    });
}

const AGEING: &str = "<exponential><float value='0.001'/><system-mission-time/></exponential>";

#[test]
fn a_question_that_needs_coherence_names_itself_and_the_event() {
    let text = model("and( a not( d ) )", &basic_event("d", AGEING));
    for (question, what) in [
        ("signature", "a signature"),
        ("signature --survival", "a signature"),
        ("bounds", "a bound from paths or cuts"),
        ("mttf", "a mean time to failure"),
        ("paths", "a minimal path"),
    ] {
        let cause =
            format!("error: {what} needs a coherent system, but in this tree `d` occurs only");
        run(&format!("{question} -"), &text).fails(2, &cause);
    }
}

#[test]
fn a_curve_may_fall_with_time_and_an_interval_closes() {
    let text = model("and( a not( d ) )", &basic_event("d", AGEING));
    let curve = ask(
        json!({ "question": "plot", "mission_time": 2000, "points": 3 }),
        text.trim_start_matches("<opsa-mef>").trim_end_matches("</opsa-mef>"),
    );
    for (point, expected) in [0.0f64, -1.0, -2.0].into_iter().enumerate() {
        assert_near(&curve["points"][point]["unreliability"], 0.1 * expected.exp(), 1e-12);
    }
    let interval = &json("bounds - --within 60 --mission-time 1000", &text)["levels"][0];
    for end in ["unreliability_lower", "unreliability_upper"] {
        assert_near(&interval[end], 0.1 / std::f64::consts::E, 1e-9);
    }
}

#[test]
fn a_negation_gets_a_name_that_no_event_has() {
    let text = model("xor( a not_a )", &basic_event("not_a", &float(0.5)));
    let variables = json("convert -", text)["variables"].clone();
    assert_eq!(variables, json!(["a", "not_a", "not__a", "not__not_a"]));
}

#[test]
fn labels_stand_beside_names_and_stay_text() {
    let labelled = basic_event("d", &format!("<label> =pump,\n  \"big\" </label>{}", float(0.5)));
    let text = model("and( a not( d ) )", &labelled);
    let label = r#"=pump, "big""#;
    assert_eq!(run("cuts - --prime-implicants", &text).text(), format!("{{a, not d ({label})}}\n"));
    for options in ["", "--likeliest 1"] {
        assert_eq!(json(&format!("cuts - {options}"), &text)["labels"], json!({ "d": label }));
    }
    assert_eq!(
        run("cuts - --prime-implicants --likeliest 1 --csv", &text).text(),
        "probability,order,cut,labels\n0.05,2,\"a, not d\",\"a, not d (=pump, \"\"big\"\")\"\n"
    );
    let words = "importance - --measures birnbaum";
    assert_eq!(column(&json(words, &text)["importance"], "label"), json!([null, label]));
    assert_eq!(
        run(&format!("{words} --csv"), &text).text(),
        "component,state,birnbaum,label\na,1,0.5,\nd,1,-0.1,\"'=pump, \"\"big\"\"\"\n"
    );
    assert!(run(words, &text).text().contains(&format!("\nd          {label}  1 ")));
}
