//! GraphML as yEd, networkx and OSMnx write it, and XML that is not well formed.

use serde_json::{Value, json};

use crate::support::*;

fn graphml(keys: &str, direction: &str, content: &str) -> String {
    format!(
        "<graphml xmlns='http://graphml.graphdrawing.org/xmlns' \
         xmlns:y='http://www.yworks.com/xml/graphml'>{keys}\
         <graph edgedefault='{direction}'>{content}</graph></graphml>"
    )
}

/// The exact reliability and the notes.
#[track_caller]
fn answer(terminals: &str, text: &str) -> (Value, String) {
    let outcome =
        run(&format!("reliability - -p 0.9 --exact --json --terminals {terminals}"), text);
    let notes = outcome.errors.clone();
    let answer: Value = serde_json::from_str(&outcome.text()).unwrap();
    (answer["levels"][0]["reliability"].clone(), notes + &answer["notes"].to_string())
}

/// One line from `Well` to `Tower`, with these arrowheads.
fn drawing(direction: &str, source: &str, target: &str) -> String {
    let keys = "<key for='node' id='d6' yfiles.type='nodegraphics'/>\
        <key for='edge' id='d10' yfiles.type='edgegraphics'/>";
    let node = |id: &str, label: &str| {
        format!(
            "<node id='{id}'><data key='d6'><y:ShapeNode><y:NodeLabel hasText='false'/>\
             <y:NodeLabel>{label}<y:LabelModel/>\n</y:NodeLabel></y:ShapeNode></data></node>"
        )
    };
    let edge = format!(
        "<edge id='e0' source='n0' target='n1'><data key='d10'><y:PolyLineEdge>\
         <y:Arrows source='{source}' target='{target}'/></y:PolyLineEdge></data></edge>"
    );
    graphml(keys, direction, &[node("n0", "Well"), node("n1", "Tower"), edge].concat())
}

#[test]
fn the_arrowheads_of_yed_give_the_direction() {
    for (source, target, forward, backward, note) in [
        ("none", "none", "9/10", "9/10", Some("taken as undirected")),
        ("delta", "standard", "9/10", "9/10", Some("taken as undirected")),
        ("none", "standard", "9/10", "0", None),
        ("standard", "none", "0", "9/10", Some("reversed")),
    ] {
        let text = drawing("directed", source, target);
        let (reliability, notes) = answer("Well,Tower", &text);
        assert_eq!(reliability, forward);
        assert_eq!(answer("n1,n0", &text).0, backward);
        assert!(note.map_or(!notes.contains("yEd"), |note| notes.contains(note)), "{notes}");
    }
    assert_eq!(answer("Tower,Well", &drawing("undirected", "none", "standard")).0, "9/10");
}

#[test]
fn a_terminal_that_could_be_two_nodes_is_noted_or_refused() {
    let path = |names: [&str; 3]| {
        let node = |(id, name)| format!("<node id='{id}'><data key='name'>{name}</data></node>");
        let nodes: String = names.into_iter().enumerate().map(node).collect();
        let edges = "<edge source='0' target='1'/><edge source='1' target='2'/>";
        graphml("<key id='name' for='node'/>", "undirected", &(nodes + edges))
    };
    let (reliability, notes) = answer("s,2", &path(["s", "2", "t"]));
    assert_eq!(reliability, "81/100");
    assert!(notes.contains("`2` was taken as the node with that id, and not as the node `1`"));
    assert!(!answer("s,t", &path(["s", "2", "t"])).1.contains("was taken"));
    let twice = path(["s", "t", "t"]);
    run("reliability - -p 0.9 --terminals s,t", &twice).fails(2, "the nodes `1` and `2`; give");
    assert_eq!(answer("s,2", &twice).0, "81/100");
}

#[test]
fn the_pieces_of_a_street_fail_on_their_own() {
    let edge =
        |name| format!("<edge source='a' target='b' id='0'><data key='k'>{name}</data></edge>");
    let edges = ["Elm", "Elm", "Elm#2"].map(edge).concat();
    let key = "<key id='k' for='edge' attr.name='name'/>";
    let text = graphml(key, "directed", &format!("<node id='a'/><node id='b'/>{edges}"));
    let (reliability, notes) = answer("a,b", &text);
    assert_eq!(reliability, "999/1000");
    assert!(notes.contains("the second `Elm` is called `Elm#3`"), "{notes}");
    let names = json!(["Elm", "Elm#3", "Elm#2"]);
    assert_eq!(json("convert - --terminals a,b", &text)["variables"], names);
}

#[test]
fn keys_are_told_apart_by_their_domain() {
    let content = "<node id='a'><data key='probability'>0.5</data></node><node id='b'/>\
        <edge source='a' target='b'><data key='probability'>0.2</data></edge>";
    let key = |domain, name| format!("<key id='probability' for='{domain}' attr.name='{name}'/>");
    let text = |keys: &[String]| graphml(&keys.concat(), "undirected", content);
    let of_edges = || key("edge", "probability");
    assert_eq!(
        answer("a,b", &text(&[key("node", "probability"), of_edges(), of_edges()])).0,
        "1/10"
    );
    assert_eq!(answer("a,b", &text(&[of_edges(), key("node", "height")])).0, "1/5");
    run("reliability -", text(&[of_edges(), key("edge", "height")])).fails(2, "two keys");
    run("reliability -", text(&[of_edges()])).fails(2, "is for `edge`, not `node`");
}

#[test]
fn references_and_comments_may_stand_in_a_text() {
    let content = "<node id='a&amp;&#98;'/><node id='t'/><edge source='a&#x26;b' target='t'>\
        <data key='probability'> 0<!-- half -->&#46;<![CDATA[5]]> </data></edge>";
    assert_eq!(answer("a&b,t", &graphml("<key id='probability'/>", "directed", content)).0, "1/2");
}

#[test]
fn what_is_not_well_formed_is_refused_with_its_place() {
    for (text, cause) in [
        ("<graphml>\n<graph></graphml>", "line 2, column 8: bad XML: expected `</graph>`"),
        ("<graphml><graph/>", "ends before `</graphml>`"),
        ("<graphml/>\n<graphml/>", "line 2, column 1: bad XML: this is a second root"),
        ("<graphml/> more", "column 12: bad XML: this text is outside"),
        ("<graphml><y:key/></graphml>", "no `xmlns:y`"),
        ("<graphml><key id='a' id='b'/></graphml>", "duplicated attribute"),
        ("<graphml><key id='a/><key id=b'/></graphml>", "is a quote or a `>` missing"),
        ("<graphml><desc>&nbsp;</desc></graphml>", "nbsp"),
        ("<?xml version='1.0'?>", "there is no element"),
    ] {
        run("reliability - --terminals all", text).fails(2, cause);
    }
}
