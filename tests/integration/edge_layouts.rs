//! Files that pass for edge lists: each is read rightly, or refused by what it seems to be.

use serde_json::Value;

use crate::support::*;

const PATH: &str = "729/1000";
const TRIANGLE: &str = "243/250";

fn outcome(options: &str, text: &str) -> Outcome {
    run(&format!("reliability - -p 0.9 --exact --json --terminals {options}"), text)
}

#[track_caller]
fn exact(options: &str, text: &str) -> String {
    let outcome = outcome(options, text);
    assert_eq!(outcome.status, 0, "{text}\n{}", outcome.errors);
    let answer: Value = serde_json::from_str(&outcome.out).unwrap();
    answer["levels"][0]["reliability"].as_str().unwrap().to_owned()
}

/// Also checks that the option in the refusal, if any, makes the file readable.
#[track_caller]
fn assert_refused(terminals: &str, text: &str, seems: &str) {
    let refusal = outcome(terminals, text);
    assert!(refusal.status == 2 && refusal.errors.contains(seems), "{text}\n{}", refusal.errors);
    if refusal.errors.contains("--from edges") {
        exact("all --from edges", text);
    }
}

#[test]
fn a_line_of_counts_is_no_edge() {
    for (counts, edges) in [
        ("4 3", "0 1\n1 2\n2 3"),
        ("4 3", "1 2\n2 3\n3 4"),
        ("4,3", "a,b\nb,c\nc,d"),
        ("4 3", "0 1 7\n1 2 7\n2 3 9"),
        ("4 4 3", "1 2 1\n2 3 1\n3 4 1"),
        ("4 3 0 3", "0 1\n1 2\n2 3"),
        ("4", "0 1\n1 2\n2 3"),
    ] {
        assert_refused("all", &format!("{counts}\n{edges}"), "line of counts");
        assert_eq!(exact("all", edges), PATH);
        assert_eq!(exact("all", &format!("#{counts}\n{edges}")), PATH);
    }
    assert_eq!(exact("all --from edges", "4 3\n0 1\n1 2\n2 3"), "6561/10000");
    assert!(outcome("all", "3 4\n0 1\n1 2\n2 3").errors.contains("could be counts"));
    assert!(outcome("all", "4 3\n0 1\n0 2\n2 3\n0 3").errors.contains("could be counts"));
    assert!(outcome("all", "0,1\n0,1\n1,2").errors.contains("headings"));
    assert_refused("all", "4 3\n1 2 5\n2 3 5\n3 4 5\n1 4", "line of counts");
    assert_eq!(exact("all", "1 2\n2 3\n3 4\n5 5"), "0");
    assert!(outcome("all", "1 2\n2 3\n0 0").errors.contains("a loop at `0`"));
}

#[test]
fn other_layouts_are_refused_by_name() {
    for (text, seems) in [
        ("0 1 1\n1 0 1\n1 1 0", "matrix"),
        ("0.0e+00,2.5e+00\n2.5e+00,0.0e+00", "matrix"),
        (",a,b,c\na,0,5,2\nb,5,0,1\nc,2,1,0", "matrix"),
        (",v1,v2,v3\nv1,0,1,1\nv2,1,0,1\nv3,1,1,0", "matrix"),
        ("2 -1 -1\n-1 2 -1\n-1 -1 2", "matrix"),
        ("1 0\n1 1\n0 1", "matrix"),
        ("3 3\n2 3\n1 3\n1 2", "METIS"),
        ("% path\n3 2\n2\n1 3\n2", "METIS"),
        ("3 3 1\n2 5 3 6\n1 5 3 7\n1 6 2 7", "METIS"),
        ("0 1 2\n1 2\n2", "adjacency list"),
        ("a b c\nb a c\nc a b", "adjacency list"),
        ("1 2 3 4\n2 3", "adjacency list"),
        ("2 3\n1 3 4\n1 2 4\n2 3", "adjacency list"),
        ("-,1,1\n1,-,1\n1,1,-", "matrix"),
        ("1 s a\n2 s b", "an id in front"),
        ("a -- b -- c", "a row for each"),
        ("% bip\n1 1\n1 2", "bipartite"),
        ("Lines\na,b\nb,c", "a title"),
        ("1: 2 3\n2: 3", "adjacency list"),
        ("0 2\n1 {}\n2 {}\n1 1\n2 {}\n2 0", "adjacency list"),
        ("1,1,2\n2,2,3\n3,3,1", "an id in front"),
        ("0\t1\t2\n1\t2\t3\n2\t3\t1", "an id in front"),
        ("L1,hub,a\nL2,hub,b\nL3,a,b", "an id in front"),
        ("V1 V2\n1 1 2\n2 2 3\n3 1 3", "an id in front"),
        ("a pp b\nb pp c\na pp c", "a label between"),
        ("1 to 2\n2 to 3\n1 to 3", "a label between"),
        ("from_x,from_y,to_x,to_y\n0,0,0,1\n0,1,1,1", "several pairs"),
        ("a pp b\nb pp c\nc pp a", "a label between"),
        ("North Gate South Gate {}\nSouth Gate Old Mill {}\nOld Mill North Gate {}", "spaces"),
        ("Bus 1 Bus 2\nBus 2 Bus 3\nBus 3 Bus 1", "spaces"),
        ("New York Los Angeles\nNew York San Diego", "spaces"),
        ("1 Ash\n2 Elm\n#\n1 2", "TGF"),
        ("# a\nb 2\nc 1\n# b\nc 3", "LGL"),
        ("pump 0.9\nvalve 0.8", "a probability each"),
        ("1,2.00E+00\n2,3.00E+00", "one node or two"),
        ("from,to\n1,2.0\n2,3.0", "`2` and `2.0`"),
    ] {
        assert_refused("all", text, seems);
    }
}

#[test]
fn ordinary_lists_stay_what_they_are() {
    for (text, expected) in [
        ("1 2\n2 3\n3 4", PATH),
        ("3 2\n1 2\n3 4", PATH),
        ("0 1 1\n1 2 1\n2 3 1", PATH),
        ("1 2 5\n2 3 7\n3 4 2", PATH),
        ("1 2 3\n2 3 4\n3 4 5", PATH),
        ("1 2 1\n2 3 2\n3 4 1", PATH),
        ("s a 0.9 spare\na t 0.9", "81/100"),
        ("4 3 1\n2 1 6\n2 3 1\n1 5 8", "6561/10000"),
        ("2 1 1\n1 3 1", "81/100"),
        ("from,to\n1,2,5\n2,3,7\n3,4,2", PATH),
        ("1 2 1\n2 3 1\n1 3 1", TRIANGLE),
        ("1 2 0.5\n2 3 0.5\n3 1 0.5", TRIANGLE),
        ("a b cable\nb c fibre\nc a cable", TRIANGLE),
        ("% sym unweighted\n% 3 3 3\n1 2\n2 3\n3 1", TRIANGLE),
        ("# triangle\n1 2\n2 3\n3 1", TRIANGLE),
        ("(0, 0),(0, 1)\n(0, 1),(1, 1)\n(1, 1),(0, 0)", TRIANGLE),
        ("v1 v2\nv3 v4", "0"),
        ("node1 node2\nnode3 node4", "0"),
        ("pump1 pump2\nvalve1 valve2", "0"),
    ] {
        assert_eq!(exact("all", text), expected, "{text}");
    }
    assert_eq!(exact("u,v", "u v\na b\nb c"), "9/10");
}

#[test]
fn a_header_may_be_in_other_words() {
    for text in [
        "l_id,v_id_1,v_id_2\n1,1,2\n2,2,3\n3,3,1",
        "\"V1\" \"V2\"\n\"1\" 1 2\n\"2\" 2 3\n\"3\" 1 3",
        "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n\"3\" \"a\" \"c\"",
        "\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",2,3\n\"3\",1,3",
        "cable;start_site;end_site\nx;a;b\ny;b;c\nz;c;a",
        "name,u,v,probability\nx,a,b,0.9\ny,b,c,0.9\nz,c,a,0.9",
        "von,nach\nA,B\nB,C\nC,A",
        "Grid of 2024,\n\nV1,V2\n1,2\n2,3\n3,1",
        "id,here,there\n7,1,2\n8,2,3\n9,3,1",
        ",0,1\n0,0,1\n1,1,2\n2,2,0",
        "0,1\na,b\nb,c\nc,a",
        "| source | target |\n|:--|:--|\n| a | b |\n| b | c |\n| c | a |",
    ] {
        assert_eq!(exact("all", text), TRIANGLE, "{text}");
    }
}

#[test]
fn konects_two_kinds_of_node_are_named_apart_as_advised() {
    let text = "% bip unweighted\n1 1\n1 2\n2 2\n";
    let refusal = outcome("all", text);
    refusal.fails(2, "bipartite");
    let command = refusal.errors.lines().next().unwrap().split_once("as with ").unwrap().1;
    let mut awk = shell(ROOT.as_ref(), &command.replace("FILE", "-"));
    assert_eq!(exact("all", &Outcome::of(awk.write_stdin(text)).text()), PATH);
}

#[test]
fn edges_in_both_directions_count_once_where_the_file_says_so() {
    let text = "1 2\n2 1\n2 3\n3 2";
    assert_refused("1,3", text, "`# Undirected graph`");
    assert_eq!(exact("1,3", &format!("# Undirected graph\n{text}")), "81/100");
    assert_eq!(exact("1,3", &format!("% sym unweighted\n{text}")), "81/100");
    assert_eq!(exact("1,3", &format!("# Directed graph\n{text}")), "81/100");
    let partly = outcome("1,3", &format!("# Undirected graph\n{text}\n3 4"));
    assert!(partly.errors.contains("counts as two parallel edges"));
    assert_eq!(exact("1,3 --from edges", text), "9801/10000");
    assert_eq!(exact("1,3", "name,from,to\na,1,2\nb,2,1\nc,2,3\nd,3,2"), "9801/10000");
}

#[test]
fn matrix_market_has_directions_and_isolated_nodes() {
    let matrix = |kind: &str, rest: &str| format!("%%MatrixMarket matrix {kind}\n%\n{rest}");
    let general = matrix("coordinate pattern general", "3 3 2\n1 2\n3 2");
    assert_eq!(exact("1,3", &general), "0");
    assert_eq!(exact("3,2", &general), "9/10");
    let mirrored = matrix("coordinate pattern general", "3 3 4\n1 2\n2 1\n2 3\n3 2");
    assert_eq!(exact("all", &mirrored), "81/100");
    assert_eq!(exact("3,1", &mirrored), "81/100");
    let symmetric = |size| matrix("coordinate real symmetric", &format!("{size} 2\n2 1 4\n3 2 5"));
    assert_eq!(exact("all", &symmetric("3 3")), "81/100");
    assert_eq!(exact("all", &symmetric("4 4")), "0");
    assert_refused("all", &symmetric("3 4"), "its number of nodes, twice");
    assert_refused("all", &symmetric("2 2"), "the nodes 1 to 2");
    assert_refused("all", &matrix("array real general", "2 2\n0\n1\n1\n0"), "save it as sparse");
    outcome("all", &symmetric("99999999999 99999999999")).fails(3, "at most");
}

#[test]
fn a_row_that_is_commented_out_gets_a_note() {
    for text in ["name,from,to,probability\na,s,t,0.9\n# 3,s,t,0.9", "s t\n# s t", "s,t\n//s,t"] {
        assert_eq!(exact("s,t", text), "9/10");
        assert!(outcome("s,t", text).errors.contains("left out as a comment"), "{text}");
    }
    assert_eq!(outcome("s,t", "s t\n# second part\ns t").errors, "");
    assert_eq!(exact("s,t", "name,from,to\n#1,s,t\n#2,s,t"), "99/100");
}
