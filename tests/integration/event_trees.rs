//! The sequences of event trees, against enumeration and against SCRAM.

use std::collections::BTreeMap;
use std::path::PathBuf;

use assert_cmd::Command;
use fastrand::Rng;
use serde_json::{Value, json};

use crate::fault_tree_logic::{model, xml};
use crate::random_trees::*;
use crate::support::*;

/// The initiating event `I` with its tree `T`.
pub fn event_tree(definitions: &str, start: &str) -> String {
    format!("<define-initiating-event name='I' event-tree='T'/>{}", tree("T", definitions, start))
}

fn tree(name: &str, definitions: &str, start: &str) -> String {
    format!(
        "<define-event-tree name='{name}'>{definitions}<initial-state>{start}</initial-state>\
         </define-event-tree>"
    )
}

pub fn collect(formula: &str) -> String {
    format!("<collect-formula>{}</collect-formula>", xml(formula))
}

pub fn multiply(expression: &str) -> String {
    format!("<collect-expression>{expression}</collect-expression>")
}

pub fn fork(event: &str, yes: &str, no: &str) -> String {
    format!(
        "<fork functional-event='{event}'><path state='yes'>{yes}</path>\
         <path state='no'>{no}</path></fork>"
    )
}

fn set(house_event: &str, value: bool) -> String {
    format!("<set-house-event name='{house_event}'><constant value='{value}'/></set-house-event>")
}

const SEQUENCES: usize = 3;
const DEPTH: usize = 4;

/// What a path has gathered.
#[derive(Clone)]
struct Path {
    /// Whether its formulas hold in each case.
    holds: Vec<bool>,
    factor: f64,
    houses: [bool; HOUSE_EVENTS],
    /// Whether it took `yes` at each fork of its present tree.
    turns: Vec<(usize, bool)>,
}

/// Writes a random event tree, and follows its paths as it goes.
struct Writer<'a> {
    rng: Rng,
    tree: &'a RandomTree,
    /// Rules, and the trees of links.
    parts: Vec<String>,
    ends: [Vec<Path>; SEQUENCES],
}

impl Writer<'_> {
    fn collect(&self, node: usize, is_plain: bool, path: &mut Path) -> String {
        for (case, holds) in path.holds.iter_mut().enumerate() {
            *holds &= self.tree.occurs(node, case, path.houses) == is_plain;
        }
        collect(&if is_plain { format!("n{node}") } else { format!("not( n{node} )") })
    }

    fn instruction(&mut self, path: &mut Path) -> String {
        match self.rng.u8(..6) {
            0 | 1 => {
                let (house, value) = (self.rng.usize(..HOUSE_EVENTS), self.rng.bool());
                path.houses[house] = value;
                set(&format!("n{}", self.tree.events() + house), value)
            }
            2 => {
                let factor = f64::from(self.rng.u8(..8)) / 4.0;
                path.factor *= factor;
                multiply(&float(factor))
            }
            3 => {
                let event = self.rng.usize(..DEPTH);
                let mut untaken = path.clone();
                let holds = path.turns.contains(&(event, true));
                let then = self.instruction(if holds { path } else { &mut untaken });
                let otherwise = self.instruction(if holds { &mut untaken } else { path });
                format!(
                    "<if><test-functional-event name='F{event}' state='yes'/>{then}\
                     <block>{otherwise}</block></if>"
                )
            }
            4 => {
                let inside = self.instruction(path);
                let name = format!("R{}", self.parts.len());
                self.parts.push(format!("<define-rule name='{name}'>{inside}</define-rule>"));
                format!("<rule name='{name}'/>")
            }
            _ => "<block/>".to_owned(),
        }
    }

    /// `local` gains the definitions that the branch needs in its own tree.
    fn branch(&mut self, depth: usize, mut path: Path, local: &mut String) -> String {
        let instruction = if self.rng.bool() { self.instruction(&mut path) } else { String::new() };
        let name = self.rng.u64(..);
        let target = match self.rng.u8(..10) {
            choice if depth == DEPTH || choice == 0 => {
                let sequence = self.rng.usize(..SEQUENCES);
                self.ends[sequence].push(path);
                format!("<sequence name='S{sequence}'/>")
            }
            1 => {
                let inside = self.branch(depth, path, local);
                *local += &format!("<define-branch name='B{name}'>{inside}</define-branch>");
                format!("<branch name='B{name}'/>")
            }
            2 => {
                let mut definitions = functional_events();
                let start =
                    self.branch(depth, Path { turns: Vec::new(), ..path }, &mut definitions);
                self.parts.push(tree(&format!("T{name}"), &definitions, &start));
                *local += &format!(
                    "<define-sequence name='L{name}'><event-tree name='T{name}'/></define-sequence>"
                );
                format!("<sequence name='L{name}'/>")
            }
            _ => {
                let node = self.rng.usize(..self.tree.nodes());
                let is_bypassed = self.rng.u8(..8) == 0;
                let [yes, no] = [true, false].map(|is_plain| {
                    let mut path = path.clone();
                    path.turns.push((depth, is_plain));
                    let collected =
                        (is_plain || !is_bypassed).then(|| self.collect(node, is_plain, &mut path));
                    collected.unwrap_or_default() + &self.branch(depth + 1, path, local)
                });
                fork(&format!("F{depth}"), &yes, &no)
            }
        };
        instruction + &target
    }
}

fn functional_events() -> String {
    (0..DEPTH).map(|at| format!("<define-functional-event name='F{at}'/>")).collect()
}

fn sequences() -> String {
    (0..SEQUENCES).map(|at| format!("<define-sequence name='S{at}'/>")).collect()
}

#[test]
fn sequences_have_the_probabilities_cuts_and_importance_of_enumeration() {
    let mut sums = 0;
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let tree = &RandomTree::new(&mut rng);
        let mut writer = Writer { rng, tree, parts: Vec::new(), ends: Default::default() };
        let holds = vec![true; tree.cases().len()];
        let path = Path { holds, factor: 1.0, houses: [false; HOUSE_EVENTS], turns: Vec::new() };
        let mut definitions = functional_events() + &sequences();
        let start = writer.branch(seed as usize % DEPTH, path, &mut definitions);
        let text =
            &(event_tree(&definitions, &start) + &writer.parts.concat() + &tree.definitions());

        let answer = ask(json!({ "question": "sequences" }), text);
        let mut rows = answer["sequences"].as_array().unwrap().iter();
        for (number, paths) in writer.ends.iter().enumerate().filter(|(_, it)| !it.is_empty()) {
            let name = format!("S{number}");
            let weight = |case: usize| {
                paths.iter().filter(|it| it.holds[case]).map(|it| it.factor).sum::<f64>()
            };
            let row = rows.next().unwrap();
            assert_eq!((&row["sequence"], &row["paths"]), (&json!(name), &json!(paths.len())));
            assert_equal(&row["probability"], tree.mean(weight), text);

            let cuts = ask(json!({ "question": "cuts", "sequence": name }), text);
            assert_eq!(cuts_in(&cuts), tree.minimal_cuts(|case| weight(case) > 0.0), "{text}");
            sums += usize::from(cuts["notes"].to_string().contains("is a sum over its paths"));

            let importance = ask(json!({ "question": "importance", "sequence": name }), text);
            for row in importance["importance"].as_array().unwrap() {
                let bit = 1 << index_of(row["component"].as_str().unwrap());
                let failed = tree.mean(|case| weight(case | bit));
                assert_equal(
                    &row["birnbaum"],
                    failed - tree.mean(|case| weight(case & !bit)),
                    text,
                );
                if tree.mean(weight) > 0.0 {
                    assert_equal(&row["risk_achievement_worth"], failed / tree.mean(weight), text);
                }
            }
            let samples =
                ask(json!({ "question": "uncertainty", "sequence": name, "samples": 2 }), text);
            assert_equal(&samples["levels"][0]["mean"], tree.mean(weight), text);
        }
        assert_eq!(rows.next(), None);
    }
    assert!(sums > 100, "{sums}");
}

/// The files that SCRAM installs beside its program.
pub fn scram_examples() -> PathBuf {
    let program = Outcome::of(&mut shell(ROOT.as_ref(), "command -v scram")).text();
    PathBuf::from(program.trim()).canonicalize().unwrap().with_file_name("../share/scram/input")
}

#[test]
fn scrams_examples_have_its_probabilities() {
    for files in [
        "EventTrees/attack.xml",
        "EventTrees/bcd.xml",
        "EventTrees/gas_leak/gas_leak.xml EventTrees/gas_leak/gas_leak_reactive.xml",
        "ThreeMotor/three_motor.xml ThreeMotor/event_tree.xml",
        "TwoTrain/two_train.xml TwoTrain/event_tree.xml",
    ] {
        let output = |program: &str, words: [&str; 2]| {
            let mut command = Command::new(program);
            Outcome::of(command.args(words).args(files.split(' ')).current_dir(scram_examples()))
                .text()
        };
        let report = output("scram", ["--probability", "true"]);
        let report = roxmltree::Document::parse(&report).unwrap();
        let mut expected = BTreeMap::new();
        for node in report.descendants().filter(|node| node.has_tag_name("sequence")) {
            let names = [node.parent().unwrap(), node].map(|it| it.attribute("name").unwrap());
            expected.insert(names, node.attribute("value").unwrap().parse().unwrap());
        }
        let found: Value = serde_json::from_str(&output(COMMAND, ["sequences", "--json"])).unwrap();
        let rows = found["sequences"].as_array().unwrap();
        assert_eq!(rows.len(), expected.len(), "{files}");
        for row in rows {
            let names = ["initiating_event", "sequence"].map(|key| row[key].as_str().unwrap());
            assert_near(&row["probability"], expected[&names], 1e-5);
        }
    }
}

const END: &str = "<sequence name='S0'/>";

/// A model with the events of [`model`], whose tree has the usual definitions.
fn plant(start: &str, more: &str) -> String {
    model("a", &(event_tree(&(functional_events() + &sequences()), start) + more))
}

fn exact(text: &str) -> Value {
    column(&json("sequences - --exact", text)["sequences"], "probability")
}

#[test]
fn a_shared_branch_and_its_parameters_see_each_path() {
    let parameters = "<define-parameter name='inner'><ite>\
        <test-functional-event name='F0' state='yes'/>\
        <float value='0.5'/><float value='0.25'/></ite></define-parameter>\
        <define-parameter name='outer'><parameter name='inner'/></define-parameter>";
    let inside = multiply("<mul><parameter name='inner'/><parameter name='outer'/></mul>")
        + &collect("and( b on )");
    let branch = format!("<define-branch name='B'>{inside}{END}</define-branch>");
    let onward = "<branch name='B'/>";
    let definitions = functional_events() + &sequences() + &branch;
    for (setting, expected) in [(true, "1/32"), (false, "1/40")] {
        let start = fork("F0", onward, &(set("on", setting) + onward));
        assert_eq!(
            exact(&model("a", &(event_tree(&definitions, &start) + parameters))),
            json!([expected])
        );
    }
}

#[test]
fn several_initiating_events_share_a_tree() {
    let others = format!(
        "<define-initiating-event name='J'><label>flood</label>{}</define-initiating-event>\
         <define-initiating-event-group name='inner'><initiating-event name='J'/>\
         </define-initiating-event-group>\
         <define-initiating-event-group name='outer' event-tree='T'>\
         <initiating-event-group name='inner'/></define-initiating-event-group>\
         <define-initiating-event name='idle'/>",
        multiply(&float(3.0))
    );
    let start = format!(
        "<if><test-initiating-event name='J'/>{}{}</if>{END}",
        collect("a"),
        collect("and( b c )")
    );
    let text = plant(&start, &others);
    assert_eq!(exact(&text), json!(["1/100", "3/10"]));
    let outcome = run("sequences - --csv", &text);
    outcome.tells("the initiating event `idle` has no event tree");
    assert!(outcome.out.ends_with(",1,,flood\n"), "{}", outcome.out);
    run("cuts - --sequence S0", &text).fails(2, "choose among I.S0, J.S0");
    assert_eq!(run("cuts - --sequence J.S0", &text).text(), "{a}\n");
    assert_eq!(
        json("reliability - --exact --sequence I.S0", &text)["levels"][0]["unreliability"],
        "1/100"
    );
    run("reliability - --sequence J.S0", &text).fails(2, "collect numbers or may overlap");
    run("cuts - --sequence S1", &text).fails(2, "no path ends in a sequence `S1`");
}

#[test]
fn paths_that_exclude_each_other_are_one_top_event() {
    let start = fork("F0", &(collect("a") + END), &(collect("not( a )") + &collect("b") + END));
    let answer = json("reliability - --exact --sequence S0", plant(&start, ""));
    assert_eq!(answer["levels"][0]["unreliability"], "19/100");
}

#[test]
fn a_frequency_keeps_its_unit_and_a_test_that_never_holds_gets_a_note() {
    let frequency =
        "<define-parameter name='f' unit='years-1'><float value='2'/></define-parameter>";
    let misspelt = "<if><test-functional-event name='F0' state='Yes'/><block/></if>";
    let collected = multiply("<parameter name='f'/>") + &multiply(&float(1e-4));
    let text = plant(
        &fork("F0", &(collected.clone() + misspelt + END), "<sequence name='S1'/>"),
        frequency,
    );
    assert_eq!(exact(&text), json!(["1/5000", "1"]));
    run("sequences -", &text).tells("the sequence `S0` has the unit `years-1`");
    run("sequences -", &text)
        .tells("the test of `F0` at line 1 of standard input is false on every path");
    let mixed = plant(&fork("F0", &(collected + END), END), frequency);
    run("sequences -", mixed).fails(2, "with the unit `years-1`, and another with no unit");
}

#[test]
fn what_is_not_honoured_is_refused_by_name() {
    let link = "<event-tree name='T'/>";
    let instructions = [
        ("<set-gate name='top'><event name='b'/></set-gate>", "the `set-gate` of `top` is not"),
        (
            "<set-basic-event name='a'><int value='0'/></set-basic-event>",
            "`set-basic-event` of `a`",
        ),
        ("<set-parameter name='p'><int value='0'/></set-parameter>", "the `set-parameter` of `p`"),
        (&set("on", true).replace("name", "direction='both' name"), "direction `both` is not"),
        (&set("a", true), "`a` is used as a house-event"),
        ("<colect-formula/>", "did you mean `collect-formula`?"),
        ("<collect-formula/>", "this `collect-formula` is empty"),
        (&multiply(&float(-1.0)), "a collected number must not be negative"),
        (&collect("tested"), "`test-initiating-event` `I` is not supported"),
        ("<if><bool value='true'/></if>", "an `if` holds a condition, and one or two"),
        ("<rule name='loop'/>", "the `rule` `loop` leads back to itself"),
        (link, "a link to an event tree belongs in a `define-sequence`"),
        (END, "a `sequence` ends its branch"),
    ];
    let more = "<define-rule name='loop'><rule name='loop'/></define-rule>".to_owned()
        + &basic_event("tested", "<test-initiating-event name='I'/>");
    for (instruction, cause) in instructions {
        let text = plant(&(instruction.to_owned() + END), &more);
        run("sequences -", &text).fails(2, cause);
        // The fault trees are still read.
        run("reliability -", &text).tells("passed over");
    }
    let in_sequence =
        |inside: &str| format!("<define-sequence name='S0'>{inside}</define-sequence>");
    let models = [
        (plant("", ""), "must end with a `fork`, a `branch` or a `sequence`"),
        (plant("<sequence name='S9'/>", ""), "the sequence `S9` is not defined"),
        (plant("<branch name='B'/>", ""), "the branch `B` is not defined"),
        (plant(&fork("G", END, END), ""), "the functional event `G` is not defined"),
        (plant(&fork("F0", &fork("F0", END, END), END), ""), "a second fork on `F0`"),
        (plant(&fork("F0", END, END).replace("'no'", "'yes'"), ""), "the state `yes` twice"),
        (plant(END, &tree("T", "", END)), "`T` is defined twice"),
        (model("a", &event_tree(&in_sequence(link), END)), "`event-tree` `T` leads back to itself"),
        (model("a", &event_tree(&in_sequence(&[link; 2].concat()), END)), "must come last"),
        (model("a", &tree("T", "", END)), "no initiating event leads to `T`"),
        (model("a", ""), "there is no event tree"),
        ("x*y, y*z".to_owned(), "only an Open-PSA model has event trees"),
    ];
    for (text, cause) in models {
        run("sequences -", text).fails(2, cause);
    }
}

#[test]
fn a_phase_may_not_set_what_a_sequence_uses() {
    let phases = format!(
        "<define-alignment name='year'><define-phase name='all' time-fraction='1'>{}\
         </define-phase></define-alignment>",
        set("on", false)
    );
    let start = set("on", true) + &collect("and( a on )") + END;
    run("sequences -", plant(&start, &phases)).fails(2, "sets `on`, which the result uses");
}

/// So many forks in a row, whose two paths each have their instruction and then meet again.
fn rejoining(forks: usize, instructions: [&str; 2]) -> String {
    let mut definitions = sequences();
    for at in 0..forks {
        let onward =
            if at + 1 < forks { format!("<branch name='B{}'/>", at + 1) } else { END.into() };
        let [yes, no] = instructions.map(|instruction| format!("{instruction}{onward}"));
        let fork = fork(&format!("F{at}"), &yes, &no);
        definitions += &format!("<define-functional-event name='F{at}'/>");
        definitions += &format!("<define-branch name='B{at}'>{fork}</define-branch>");
    }
    model("a", &event_tree(&definitions, "<branch name='B0'/>"))
}

#[test]
fn too_many_paths_are_refused() {
    let text = rejoining(60, ["", ""]);
    run("sequences -", text).fails(3, "the paths of the event trees take more than");
    let overlapping = rejoining(13, [&collect("a"), &collect("b")]);
    run("cuts - --sequence S0", overlapping).fails(3, "a weighted sum of more than 4096 formulas");
}
