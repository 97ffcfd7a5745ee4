//! Flows from the capacities in a network's file.

use std::collections::BTreeMap;

use fastrand::Rng;
use serde_json::{Value, json as value};

use crate::support::*;

const FLOW: &str = "reliability - --terminals s,t --flow -p 0.9 --exact";
const TRIANGLE: &str = "from,to,capacity\ns,a,5\na,t,3\ns,t,2\n";

/// Each level with its probability.
fn levels(words: &str, network: &str) -> Value {
    let rows = &json(words, network)["levels"];
    value!([column(rows, "level"), column(rows, "probability")])
}

fn graphml(keys: &str, inner_node: &str, capacities: [&str; 3]) -> String {
    let edge = |([from, to], capacity): ([&str; 2], &str)| {
        format!("<edge source='{from}' target='{to}'><data key='c'>{capacity}</data></edge>")
    };
    let edges: String =
        [["s", "a"], ["a", "t"], ["s", "t"]].into_iter().zip(capacities).map(edge).collect();
    format!(
        "<graphml>{keys}<graph edgedefault='undirected'><node id='s'/><node id='t'/>\
         <node id='a'>{inner_node}</node>{edges}</graph></graphml>"
    )
}

#[test]
fn every_way_to_write_capacities_gives_the_same_flow() {
    let expected = value!([[2, 3, 5], ["171/1000", "81/1000", "729/1000"]]);
    let with_default = "<key id='c' for='edge' attr.name='Capacity'><default>3</default></key>";
    for network in [
        TRIANGLE,
        "Pipes\nFrom;To;Capacity (l/s)\n;;l/s\ns;a;5,000\na;t;3,0\ns;t;2\n",
        "source target capacity_mw\ns a 5\na t 3\ns t 2\n",
        "s a {'capacity': 5}\na t {'capacity': 3.0}\ns t {'weight': 7, 'capacity': 2}\n",
        &graphml("<key id='c' for='edge' attr.name='capacity'/>", "", ["5", "3", "2"]),
        &graphml(with_default, "", ["5", "", "2"]),
    ] {
        assert_eq!(levels(FLOW, network), expected, "{network}");
    }
    assert_eq!(run(FLOW, TRIANGLE).errors, "");
}

#[test]
fn a_node_limits_the_flow_only_by_a_capacity_of_its_own() {
    let keys = "<key id='c' attr.name='capacity'/><key id='p' for='node' attr.name='probability'/>";
    let highest = |node: &str| {
        let found = levels(FLOW, &graphml(keys, node, ["5", "3", "2"]));
        [0, 1].map(|list| found[list].as_array().unwrap().last().unwrap().clone())
    };
    assert_eq!(highest("<data key='p'>0.5</data>"), [value!(5), value!("729/2000")]);
    assert_eq!(highest("<data key='c'>1</data>"), [value!(3), value!("729/1000")]);
}

#[test]
fn what_is_assumed_has_a_note_and_what_is_wrong_an_error() {
    run(&FLOW.replace("--flow", ""), TRIANGLE).tells("--flow takes the capacities");
    run(FLOW, "s a\na t\ns t\n").tells("so it carries 1");
    assert_eq!(levels(FLOW, "s a\na t\ns t\n")[0], value!([1, 2]));
    run(&FLOW.replace("s,t", "all"), TRIANGLE).fails(2, "exactly two terminals");
    run(FLOW, TRIANGLE.replace('3', "-3")).fails(2, "row 3, column `capacity`");
    run(FLOW, TRIANGLE.replace('3', "wide")).fails(2, "not a number");
    run(FLOW, TRIANGLE.replace('3', "3,000")).fails(2, "no heading");
    run("reliability examples/cuts.toml --flow", "").tells("--flow is not used");
}

#[test]
fn a_system_file_takes_the_capacities_only_when_asked() {
    let directory = tempfile::tempdir().unwrap();
    let edges = "from,to,capacity,part\ns,a,5,\na,t,3,pipe\ns,t,2,pipe\n";
    std::fs::write(directory.path().join("edges.csv"), edges).unwrap();
    let of = |key: &str, words: &str| {
        let path = directory.path().join("system.toml");
        let pipes = "[[component]]\nname = 'pipe'\ncount = 2\nrate = 1\nmttr = 1\ncommon_cause = 1";
        let network = "kind = 'network'\nedges = 'edges.csv'\nsource = 's'\nsink = 't'";
        std::fs::write(&path, format!("{pipes}\n[structure]\n{network}\n{key}")).unwrap();
        levels(&format!("reliability {} --availability {words}", path.display()), "")
    };
    assert_eq!(of("", ""), value!([[1, 2], [0.0, 0.5]]));
    assert_eq!(of("capacities = true", ""), value!([[2, 3, 5], [0.0, 0.0, 0.5]]));
    assert_eq!(of("", "--flow"), of("capacities = true", ""));
}

/// Adds `2^depth` lines between two nodes, in series and in parallel by turns. Returns the chance
/// of each flow.
fn nest(depth: u32, ends: [usize; 2], rows: &mut Vec<String>, rng: &mut Rng) -> BTreeMap<u64, f64> {
    let [from, to] = ends;
    if depth == 0 {
        let capacity = rng.u64(1..10);
        rows.push(format!("{from},{to},{capacity}"));
        return BTreeMap::from([(0, 0.1), (capacity, 0.9)]);
    }
    let in_series = depth % 2 == 1;
    let middle = 100 * (1 + rows.len()) + depth as usize;
    let halves = if in_series { [[from, middle], [middle, to]] } else { [ends, ends] };
    let [first, second] = halves.map(|ends| nest(depth - 1, ends, rows, rng));
    let mut flows = BTreeMap::new();
    for (one, chance) in &first {
        for (other, other_chance) in &second {
            let flow = if in_series { *one.min(other) } else { one + other };
            *flows.entry(flow).or_default() += chance * other_chance;
        }
    }
    flows
}

#[test]
fn a_thousand_nested_lines_carry_what_their_recursion_says() {
    let rng = &mut Rng::with_seed(0);
    let mut rows = Vec::new();
    let expected = nest(10, [0, 1], &mut rows, rng);
    rng.shuffle(&mut rows);
    let network = format!("from,to,capacity\n{}\n", rows.join("\n"));
    let found = json("reliability - --terminals 0,1 --flow -p 0.9", &network);
    let found = found["levels"].as_array().unwrap();
    assert_eq!(found.len() + 1, expected.len());
    for row in found {
        assert_near(&row["probability"], expected[&row["level"].as_u64().unwrap()], 1e-11);
    }
}
