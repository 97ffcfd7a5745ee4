//! A network together with a parts list.

use super::*;
use crate::Result;
use crate::formats::{Snapshot, Source};
use crate::system::System;

const PARTS: &str = "name,probability\ncable,0.5\nrelay,0.25\nm,0.75";

fn joined(first: &str, second: &str) -> Result<System> {
    let source = Source::joined([first, second].map(Source::from_text))?;
    let source = source.with_terminals("s,t".parse().unwrap());
    let budget = Budget::default();
    Snapshot::of_system(source, &budget)?.into_source().system(&budget)
}

/// `keys` are those of the structure, beside its kind and its edges.
fn in_system_file(edges: &str, parts: &str, keys: &str) -> Result<System> {
    let directory = tempfile::tempdir().unwrap();
    let text = format!("components = 'p'\n[structure]\nkind = 'network'\nedges = 'e'\n{keys}");
    for (name, text) in [("e", edges), ("p", parts), ("system", &text)] {
        std::fs::write(directory.path().join(name), text).unwrap();
    }
    let budget = Budget::default();
    Source::from_path(directory.path().join("system"), &budget)?.system(&budget)
}

fn names(system: &System) -> Vec<&str> {
    system.components().iter().map(Component::name).collect()
}

/// Of the highest level.
fn reliability(system: &System) -> f64 {
    let budget = Budget::default();
    system.levels(&budget).unwrap().last().unwrap().chance::<f64>(&budget).unwrap().reliability
}

#[test]
fn edges_and_nodes_take_their_rows_in_every_way_to_give_both_files() {
    let edges = "from,to,name,Type,probability\ns,m,,cable\nm,t,,cable\ns,t,,relay\ns,t,own,,0.5";
    let systems = [
        joined(edges, PARTS),
        joined(PARTS, edges),
        in_system_file(edges, PARTS, "terminals = ['s', 't']"),
    ];
    for system in systems.map(Result::unwrap) {
        assert_eq!(names(&system), ["s-m", "m-t", "relay", "own", "m"]);
        assert_eq!(reliability(&system), 1.0 - (1.0 - 0.5 * 0.75 * 0.5) * 0.75 * 0.5);
        let [note] = system.notes() else { panic!("{:?}", system.notes()) };
        assert!(note.ends_with("2 edges are of the part `cable`, and each fails on its own"));
    }
}

#[test]
fn graphml_and_bare_rows_take_theirs_by_name() {
    let graphml = "<graphml><graph edgedefault='undirected'><node id='s'/><node id='t'/>\
                   <edge id='relay' source='s' target='t'/></graph></graphml>";
    assert_eq!(reliability(&joined(graphml, PARTS).unwrap()), 0.25);
    assert_eq!(reliability(&joined("name,probability\ns-t,0.75", "s t").unwrap()), 0.75);
}

#[test]
fn a_part_with_a_count_gives_each_edge_a_copy() {
    let parts = "name,count,probability\npump,2,0.5\nm,1,0.5";
    let system = joined("from,to,part\ns,m,pump\nm,t,pump", parts).unwrap();
    assert_eq!(names(&system), ["pump1", "pump2", "m1"]);
    assert_eq!(reliability(&system), 0.125);
}

#[test]
fn a_system_file_has_flows_and_edges_that_never_fail() {
    let parts = "name,probabilities,values\npump,0.5 0.25 0.25,0 4 9";
    let system = in_system_file("from,to,name\ns,m\nm,t,pump", parts, "source = 's'\nsink = 't'");
    let system = system.unwrap();
    assert_eq!(names(&system), ["pump"]);
    assert_eq!(reliability(&system), 0.25);
    assert!(system.notes()[0].contains("`s-m` has no name and no data, so it never fails"));
}

#[test]
fn what_does_not_match_gets_a_note() {
    let cases = [
        ("from,to,part\ns,t,cabel\ns,t,relay", "`cabel` has no row in the parts list; did you"),
        ("from,to,name\ns,t,relay", "`cable` is no edge and no node of the network, like 1 more"),
        ("from,to,name\ns,m,m\nm,t,relay", "the row `m` serves an edge"),
        ("from,to,name,type\ns,t,relay,big", "not used: the column `type`"),
    ];
    for (edges, expected) in cases {
        let notes = joined(edges, PARTS).unwrap().notes().join("\n");
        assert!(notes.contains(expected), "{edges}: {notes}");
    }
}

#[test]
fn the_error_for_a_misspelt_part_names_it_and_the_nearest() {
    let budget = Budget::default();
    for edges in ["from,to,part\ns,t,relay\ns,t,cabel", "from,to,part\ns,t,cabel"] {
        let chance = |system: System| system.level(None, &budget)?.chance::<f64>(&budget).map(drop);
        let error = joined(edges, PARTS).and_then(chance).unwrap_err().to_string();
        assert!(error.ends_with("`cabel` has no row in the parts list; did you mean `cable`?"));
    }
}

#[test]
fn files_that_do_not_go_together_are_refused() {
    let cases = [
        ("from,to,name,rate\ns,t,relay,1", PARTS, "`relay` has two laws"),
        ("from,to\ns,t", PARTS, "no row of the parts list is an edge or a node"),
        ("from,to,part\ns,t,a\ns,t,a", "name,qty\na,1", "`a` has the count 1"),
        ("from,to\ns,t", "tag,rate\na,1", "no header with a column `name`"),
        ("from,to\ns,t", "from,to\ns,t", "several files"),
        (SUM, PARTS, "components = "),
    ];
    for (network, parts, expected) in cases {
        let error = joined(network, parts).err().unwrap().to_string();
        assert!(error.contains(expected), "{network}: {error}");
    }
    let alone = Source::from_text(PARTS);
    for source in [alone.clone(), alone.with_terminals("all".parse().unwrap())] {
        let error = source.system(&Budget::default()).err().unwrap();
        assert!(error.to_string().contains("this is a parts list"), "{error}");
    }
}
