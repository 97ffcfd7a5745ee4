//! Negations in Open-PSA fault trees, and the parts of a model beside them.

use depolarize::formats::parse_system;
use depolarize::{BigRational, Budget, Distribution};
use fastrand::Rng;
use serde_json::json;

use crate::support::*;

/// A model whose top gate has `formula`. `a`, `b` and `c` have the probability 0.1, `zero` and
/// `one` what they say, and `on` and `off` are house events.
pub fn model(formula: &str, more: &str) -> String {
    let mut data = String::new();
    for (name, value) in [("a", 0.1), ("b", 0.1), ("c", 0.1), ("zero", 0.0), ("one", 1.0)] {
        let law = format!("<float value='{value}'/>");
        data += &format!("<define-basic-event name='{name}'>{law}</define-basic-event>");
    }
    data += "<define-house-event name='on'><constant value='true'/></define-house-event>";
    data += "<define-house-event name='off'/>";
    let top = format!("<define-gate name='top'>{}</define-gate>", xml(formula));
    format!(
        "<opsa-mef><define-fault-tree name='t'>{top}</define-fault-tree>\
         <model-data>{data}</model-data>{more}</opsa-mef>"
    )
}

/// The XML of a formula such as `and( a atleast:min='1'( b c ) )`.
pub fn xml(formula: &str) -> String {
    let mut open = Vec::new();
    let mut text = String::new();
    for word in formula.split_whitespace() {
        if let Some(start) = word.strip_suffix('(') {
            open.push(start.split(':').next().unwrap());
            text += &format!("<{}>", start.replace(':', " "));
        } else if word == ")" {
            text += &format!("</{}>", open.pop().unwrap());
        } else {
            text += &format!("<event name='{word}'/>");
        }
    }
    text
}

fn top_probability(options: &str, text: &str) -> serde_json::Value {
    json(&format!("reliability - --exact {options}"), text)["levels"][0]["unreliability"].clone()
}

#[test]
fn negations_that_come_out_monotone_are_read() {
    let cases = [
        ("and( a not( off ) )", "1/10"),
        ("and( a not( zero ) )", "1/10"),
        ("or( a not( one ) )", "1/10"),
        ("not( not( a ) )", "1/10"),
        ("not( zero )", "1"),
        ("and( a not( and( b zero ) ) )", "1/10"),
        ("or( a and( zero not( a ) ) )", "1/10"),
        ("nand( not( a ) not( b ) )", "19/100"),
        ("nor( not( a ) not( b ) off )", "1/100"),
        ("xor( a on one )", "1/10"),
        ("iff( a on )", "1/10"),
        ("imply( not( a ) b )", "19/100"),
        ("cardinality:min='2':max='3'( a b c )", "7/250"),
        ("cardinality:min='0':max='1'( not( a ) not( b ) not( c ) )", "7/250"),
    ];
    for (formula, expected) in cases {
        assert_eq!(top_probability("", &model(formula, "")), expected, "{formula}");
    }
}

#[test]
fn a_tree_that_is_not_coherent_gets_a_note_with_the_event() {
    let cases = [
        ("or( not( c ) and( a b ) and( not( a ) zero ) not( b ) )", "`b` occurs both plain and"),
        ("xor( a b )", "`a` occurs both plain and negated, through the `xor` at line 1"),
        ("cardinality:min='1':max='1'( a b )", "through the `cardinality`"),
        ("and( a not( b ) )", "`b` occurs only negated"),
    ];
    for (formula, cause) in cases {
        run("reliability -", model(formula, "")).tells(cause);
    }
}

#[test]
fn a_connective_with_the_wrong_arguments_is_refused() {
    let refusals = [
        ("not( a b )", "has 2 arguments, but takes 1"),
        ("imply( a )", "has 1 arguments, but takes 2"),
        ("cardinality:min='2':max='1'( a b )", "below its `min`"),
    ];
    for (formula, cause) in refusals {
        run("reliability -", model(formula, "")).fails(2, cause);
    }
}

#[test]
fn a_switch_is_fixed_wherever_it_occurs() {
    let text = model("or( and( a not( zero ) one ) and( b zero ) )", "");
    let errors = run("reliability -", &text).errors;
    assert!(errors.contains("(at 0: `zero`; at 1: `one`)"), "{errors}");
    assert_eq!(json("cuts -", &text)["cuts"], json!([{ "a": 0 }]));
    assert_eq!(top_probability("-p 0.75", &text), "1/4");
    assert_eq!(column(&json("importance -", &text)["importance"], "component"), json!(["a", "b"]));
}

#[test]
fn no_event_is_fixed_where_house_events_are_enough() {
    for formula in ["and( a zero )", "and( a zero not( off ) )", "and( a not( not( zero ) ) )"] {
        let text = model(formula, "");
        assert_eq!(run("reliability -", &text).errors, "");
        assert_eq!(json("cuts -", &text)["cuts"], json!([{ "a": 0, "zero": 0 }]));
    }
}

#[test]
fn an_event_that_varies_with_time_is_no_switch() {
    let aging = "<define-parameter name='time'><system-mission-time/></define-parameter>\
        <define-basic-event name='d'><exponential><float value='1'/><parameter name='time'/>\
        </exponential></define-basic-event>";
    let negated = model("and( a not( d ) )", aging);
    run("reliability - --mission-time 0", negated).tells("`d` occurs only negated");
    let plain = model("and( a d not( zero ) )", aging);
    assert_eq!(json("cuts - --mission-time 0", plain)["cuts"], json!([{ "a": 0, "d": 0 }]));
}

const EVENT_TREE: &str = "<define-initiating-event name='fire' event-tree='response'/>\
    <define-event-tree name='response'><define-sequence name='end'/><initial-state>\
    <set-house-event name='on'><constant value='false'/></set-house-event>\
    <collect-formula><not><gate name='top'/></not></collect-formula><sequence name='end'/>\
    </initial-state></define-event-tree>";

fn alignment(instruction: &str) -> String {
    format!(
        "<define-alignment name='year'><define-phase name='all' time-fraction='1'>{instruction}\
         </define-phase></define-alignment>"
    )
}

fn setting(house_event: &str) -> String {
    format!("<set-house-event name='{house_event}'><constant value='false'/></set-house-event>")
}

fn substitution(hypothesis: &str) -> String {
    format!(
        "<define-substitution name='swap'><hypothesis>{}</hypothesis>\
         <target><constant value='false'/></target></define-substitution>",
        xml(hypothesis)
    )
}

#[test]
fn other_parts_are_passed_over_with_one_note() {
    let others = [
        EVENT_TREE,
        &alignment(&setting("off")),
        &substitution("and( b c )"),
        &substitution("atleast:min='2'( b c one )"),
        "<define-extern-library name='library' path='none'/>",
    ];
    let text = model("and( a on )", &others.concat());
    assert_eq!(top_probability("", &text), "1/10");
    assert_eq!(
        run("reliability -", &text).errors,
        "note: passed over, as the top event does not depend on them: 1 initiating event, \
         1 event tree, 1 alignment, 2 substitutions, 1 extern library\n"
    );
}

#[test]
fn parts_that_would_change_the_top_event_are_refused() {
    let rule = format!("<define-rule name='r'><rule name='r'/>{}</define-rule>", setting("on"));
    let refusals = [
        (substitution("and( b a )"), "`swap` (`define-substitution`) is over `a`"),
        (substitution("not( b )"), "by this `not`"),
        (alignment(&setting("on")), "`year` (`define-alignment`) sets `on`"),
        (alignment("<rule name='r'/>") + &rule, "sets `on`"),
        (alignment("<set-parameter name='p'><int value='0'/></set-parameter>"), "sets `p`"),
        (format!("<define-rule name='r'>{}</define-rule>", substitution("a")), "cannot stand in"),
    ];
    let event = "<define-parameter name='p'><float value='0.5'/></define-parameter>\
        <define-basic-event name='d'><parameter name='p'/></define-basic-event>";
    for (part, cause) in refusals {
        run("reliability -", model("and( a d on )", &(part + event))).fails(2, cause);
    }
}

#[test]
fn a_phase_may_set_a_parameter_only_in_a_branch_that_is_never_taken() {
    let event = "<define-parameter name='on-line'><bool value='true'/></define-parameter>\
        <define-parameter name='used'><float value='0.5'/></define-parameter>\
        <define-parameter name='spare'><float value='0.25'/></define-parameter>\
        <define-basic-event name='d'><ite><parameter name='on-line'/><parameter name='used'/>\
        <parameter name='spare'/></ite></define-basic-event>";
    let with_phase = |name: &str| {
        let setting = format!("<set-parameter name='{name}'><int value='0'/></set-parameter>");
        model("and( a d )", &(alignment(&setting) + event))
    };
    assert_eq!(top_probability("", &with_phase("spare")), "1/20");
    for name in ["on-line", "used"] {
        run("reliability -", with_phase(name)).fails(2, &format!("sets `{name}`"));
    }
}

#[test]
fn a_substitution_over_any_member_of_an_applied_group_is_refused() {
    let group = "<define-CCF-group name='g' model='beta-factor'>\
        <members><basic-event name='d'/><basic-event name='twin'/></members>\
        <distribution><float value='0.1'/></distribution>\
        <factor><float value='0.2'/></factor></define-CCF-group>";
    let text = model("and( a d )", &(substitution("and( b twin )") + group));
    run("reliability -", text).fails(2, "is over `twin`");
}

#[test]
fn the_possible_top_events_are_listed() {
    let tree = |at| {
        let gate = format!("<define-gate name='TOP' role='private'>{}</define-gate>", xml("b"));
        format!("<define-fault-tree name='FT{at}'>{gate}</define-fault-tree>")
    };
    let text = model("and( a b )", &(1..=20).map(tree).collect::<String>());
    run("reliability -", &text).fails(2, "FT19.TOP, FT20.TOP)");
    run("reliability - --top FT3", &text).fails(2, "choose among FT3.TOP\n");
    assert_eq!(top_probability("--top FT3.TOP", &text), "1/10");
}

const VARIABLES: [&str; 3] = ["a", "b", "c"];
const CONSTANTS: [(&str, bool); 4] = [("zero", false), ("one", true), ("off", false), ("on", true)];
/// The sets of the variables that can occur, each as bits.
const CASES: usize = 1 << VARIABLES.len();

/// A formula, and whether it holds in each case.
fn random_formula(random: &mut Rng, depth: usize) -> (String, [bool; CASES]) {
    if depth == 0 || random.u8(..4) == 0 {
        if random.bool() {
            let (name, value) = random.choice(CONSTANTS).unwrap();
            return (name.to_owned(), [value; CASES]);
        }
        let at = random.usize(..VARIABLES.len());
        return (VARIABLES[at].to_owned(), std::array::from_fn(|case| case >> at & 1 == 1));
    }
    let kinds =
        ["and", "or", "not", "nand", "nor", "xor", "iff", "imply", "atleast", "cardinality"];
    let kind = random.choice(kinds).unwrap();
    let count = match kind {
        "not" => 1,
        "imply" => 2,
        _ => random.usize(1..=4),
    };
    let operands: Vec<_> = (0..count).map(|_| random_formula(random, depth - 1)).collect();
    let least = random.usize(..=count);
    let most = random.usize(least..=count);
    let holds = |case: usize| {
        let votes = operands.iter().filter(|(_, table)| table[case]).count();
        match kind {
            "and" => votes == count,
            "or" => votes > 0,
            "not" | "nor" => votes == 0,
            "nand" => votes < count,
            "xor" => votes % 2 == 1,
            "iff" => (count - votes) % 2 == 0,
            "imply" => !operands[0].1[case] || operands[1].1[case],
            "atleast" => votes >= least,
            _ => (least..=most).contains(&votes),
        }
    };
    let bounds = match kind {
        "atleast" => format!(":min='{least}'"),
        "cardinality" => format!(":min='{least}':max='{most}'"),
        _ => String::new(),
    };
    // Within an `or` of its own, an event may be in a vote twice.
    let arguments: String = operands.iter().map(|(text, _)| format!(" or( {text} )")).collect();
    (format!("{kind}{bounds}({arguments} )"), std::array::from_fn(holds))
}

#[test]
fn a_tree_has_the_truth_table_of_its_formula() {
    let budget = Budget::default();
    let sure = |occurs: bool| Distribution::binary(BigRational::from_integer((!occurs).into()));
    let mut varying = 0;
    for seed in 0..600 {
        let (formula, table) = random_formula(&mut Rng::with_seed(seed), 3);
        let system = parse_system(&model(&formula, ""), &budget).unwrap();
        varying += usize::from(table[0] != table[CASES - 1]);
        for (case, holds) in table.into_iter().enumerate() {
            let mut states = Vec::new();
            for component in system.components() {
                let occurs = match VARIABLES.iter().position(|&name| name == component.name()) {
                    Some(at) => case >> at & 1 == 1,
                    None => component.name() == "one",
                };
                states.push(sure(occurs).unwrap());
            }
            let in_case = system.clone().with_distributions(&states).unwrap();
            let level = in_case.level(None, &budget).unwrap();
            let chance = level.chance::<f64>(&budget).unwrap();
            assert_eq!(chance.unreliability, f64::from(holds), "{formula} in case {case}");
        }
    }
    assert!(varying > 50, "{varying}");
}
