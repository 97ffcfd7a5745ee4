//! The requests of `dp_ask`, through its counterpart in Rust, and the notes in any JSON answer.

use depolarize::{Budget, ErrorKind, questions};
use serde_json::{Value, json};

use crate::support::*;

fn ask(request: Value) -> Value {
    let answer = questions::ask(&request.to_string(), &Budget::default());
    serde_json::from_str(&answer.unwrap()).unwrap()
}

#[track_caller]
fn assert_refused(request: &str, cause: &str) {
    let error = questions::ask(request, &Budget::default()).unwrap_err();
    assert!(error.kind() == ErrorKind::Input && error.to_string().contains(cause), "{error}");
}

#[test]
fn a_value_may_be_a_text_a_number_or_a_list() {
    let reliability = |probabilities: Value| {
        let request = json!({
            "question": "reliability", "input": "x*y", "exact": true, "polynomial": false,
            "level": null, "probabilities": probabilities,
        });
        ask(request)["levels"][0]["reliability"].clone()
    };
    assert_eq!(reliability(json!(0.9)), "81/100");
    assert_eq!(reliability(json!("0.1,0.2,0.7")), "81/100");
    assert_eq!(reliability(json!([0.9, "1/3"])), "3/10");
    assert_eq!(reliability(json!([[0.1, 0.2, 0.7], [0.5, 0.5]])), "9/20");

    let long = r#"{"question": "reliability", "input": "ideal(x)", "exact": true,
        "probabilities": 0.100000000000000000001}"#;
    assert!(questions::ask(long, &Budget::default()).unwrap().contains("100000000000000000001/"));

    let network = json!({
        "question": "cuts", "input": "from,to\n\"Ash, North\",-b\n-b,c", "count": true,
        "terminals": ["Ash, North", "c"],
    });
    assert_eq!(ask(network), json!({ "level": 1, "count": "2" }));
    let pair = json!({ "question": "copolar", "input": ["x^2, x*y", "a*b, a*c"] });
    assert_eq!(ask(pair)["copolar"], true);
}

#[test]
fn a_bad_request_is_refused_by_its_key() {
    for (fields, cause) in [
        (r#""cuont": true"#, "`cuont` is not a key of `dual`; did you mean `count`?"),
        (r#""output": "f""#, "`output` is not a key"),
        (r#""help": true"#, "`help` is not a key"),
        (r#""count": 1"#, "`count`: expected true or false"),
        (r#""count": true, "count": false"#, "`count` is given more than once"),
        (r#""exponents": []"#, "`exponents`: the list is empty"),
        (r#""exponents": {"x": 1}"#, "`exponents`: expected a text or a number"),
        (r#""exponents": [-1]"#, "invalid value '-1' for `exponents`"),
        (r#""exponents": 2, "facets": true"#, "`exponents` cannot be used with `facets`"),
        (r#""files": ["f"]"#, "either `input`"),
    ] {
        assert_refused(&format!(r#"{{"question": "dual", "input": "x*y", {fields}}}"#), cause);
    }
    assert_refused("[]", "expected an object");
    assert_refused("{} {}", "line 1, column 4");
    assert_refused("{}", "no `question`");
    assert_refused(r#"{"question": "check"}"#, "`check` is not a question; expected one of");
    assert_refused(r#"{"question": "dual"}"#, "either `input`");
    assert_refused(r#"{"question": "dual", "files": ["-"]}"#, "standard input is not read");
    assert_refused(r#"{"question": "copolar", "input": "x*y"}"#, "a further `input` or file");
    assert_refused(r#"{"question": "realize", "input": "x", "chains": 2}"#, "takes no `input`");
}

#[test]
fn limits_may_be_keys_and_hold_while_the_answer_is_written() {
    let edges: Vec<_> = (0..26).map(|at| format!("x{at}*y{at}")).collect();
    let kind = |key: &str, limit: Value| {
        let request = json!({ "question": "cuts", "input": edges.join(", "), key: limit });
        questions::ask(&request.to_string(), &Budget::default()).unwrap_err().kind()
    };
    assert_eq!(kind("time_limit", json!(0.1)), ErrorKind::TimeLimit);
    assert_eq!(kind("memory_limit", json!(10)), ErrorKind::MemoryLimit);
}

#[test]
fn an_answer_is_json_where_the_command_would_write_another_format() {
    let request = json!({ "question": "plot", "input": "x*y", "points": 3, "csv": true });
    let answer = ask(request);
    assert_eq!(column(&answer["points"], "reliability"), json!([0.0, 0.25, 1.0]));
    assert!(answer["picture"].as_str().unwrap().starts_with("<svg"));
    assert_eq!(answer["notes"], json!(["`csv` was not used, as the answer is JSON"]));
}

#[test]
fn a_kept_system_follows_the_files_that_it_names() {
    let directory = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| std::fs::write(directory.path().join(name), text).unwrap();
    write("s.toml", "components = 'parts.csv'\n[structure]\nkind = 'k-out-of-n'\nk = 2");
    let reliability = |parts: &str| {
        write("parts.csv", &format!("name,probability\n{parts}"));
        let files = [directory.path().join("s.toml")];
        let request = json!({ "question": "reliability", "files": files, "exact": true });
        ask(request)["levels"][0]["reliability"].clone()
    };
    assert_eq!(reliability("a,0.5\nb,0.5"), "1/4");
    assert_eq!(reliability("a,0.5\nb,0.2"), "1/10");
    assert_eq!(reliability("a,0.5\nb,0.5\nc,0.5"), "1/2");
}

#[test]
fn a_long_answer_has_its_notes_and_an_ideal_with_notes_is_read_again() {
    let edges: Vec<_> = (0..14).map(|at| format!("x{at}*y{at}")).collect();
    let dual = run("dual - --top none --json", edges.join(", ")).text();
    let answer: Value = serde_json::from_str(&dual).unwrap();
    assert_eq!(answer["notes"], json!(["the top event is not used, as this is not a fault tree"]));
    assert_eq!(json("dual - --count", dual), json!({ "count": "14" }));
}

#[test]
fn a_question_about_one_level_says_which_it_took() {
    const NOTE: &str = "note: this is for level 40, the lowest above failure";
    for command in ["importance", "cuts", "cuts --count", "paths --likeliest 1", "signature"] {
        let errors = |subject: &str| run(&format!("{command} {subject}"), "").errors;
        assert!(errors("examples/weighted.toml").contains(NOTE), "{command}");
        assert!(!errors("examples/weighted.toml --level 40").contains("level"), "{command}");
        assert!(!errors("examples/fault-tree.xml").contains("level"), "{command}");
    }
}
