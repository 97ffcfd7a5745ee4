//! Defaults, checks and notes of requests, read from JSON as another program would send them.

use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::*;
use crate::formats::{Format, IdealFile, parse_ideal};
use crate::questions::{Question, ResolutionKind};
use crate::resolution::Pivot;
use crate::{Budget, ErrorKind, Result};

const WEIGHTED: &str = "R = ZZ/3[x, y, Degrees => {1, 2}]; I = ideal(x^2, x*y)";

fn file(text: &str) -> IdealFile {
    parse_ideal(text, &Budget::default()).unwrap()
}

fn ask<Q: Question<IdealFile> + DeserializeOwned>(text: &str, request: Value) -> Result<Q::Answer> {
    let request: Q = serde_json::from_value(request).unwrap();
    request.answer(&file(text), &Budget::default())
}

#[test]
fn a_request_takes_the_rings_grading_and_field_unless_it_names_others() {
    let weighted = ask::<Hilbert>(WEIGHTED, json!({})).unwrap();
    assert_eq!(weighted.to_string(), "1 - T^2 - T^3 + T^4");
    let request = json!({ "grading": { "rank": 1, "degrees": [[1], [1]] } });
    let standard = ask::<Hilbert>(WEIGHTED, request).unwrap();
    assert_eq!(standard.to_string(), "1 - 2*T^2 + T^3");

    let field = |request| ask::<Resolution>(WEIGHTED, request).unwrap().characteristic.get();
    assert_eq!(field(json!({})), 3);
    assert_eq!(field(json!({ "characteristic": 0 })), 0);
}

#[test]
fn bad_requests_are_refused() {
    assert!(serde_json::from_value::<Betti>(json!({ "charactristic": 2 })).is_err());
    assert!(serde_json::from_value::<Tree>(json!({ "pivot": "middle" })).is_err());
    let ragged = json!({ "grading": { "rank": 2, "degrees": [[1], [1, 0]] } });
    assert!(serde_json::from_value::<Hilbert>(ragged).is_err());

    assert!(ask::<Betti>(WEIGHTED, json!({ "characteristic": 4 })).is_err());
    assert!(ask::<Betti>(WEIGHTED, json!({ "stable": true })).is_err());
    assert!(ask::<Betti>("x^2, x*y", json!({ "stable": true })).is_ok());
    assert!(ask::<Resolution>(WEIGHTED, json!({ "polarize": true, "depolarize": true })).is_err());
}

#[test]
fn every_listed_name_is_read() {
    let kinds: Vec<ResolutionKind> =
        ResolutionKind::NAMES.iter().map(|name| name.parse().unwrap()).collect();
    let expected = [ResolutionKind::Minimal, ResolutionKind::MayerVietoris, ResolutionKind::Taylor];
    assert_eq!(kinds, expected);
    let pivots: Vec<Pivot> = Pivot::NAMES.iter().map(|name| name.parse().unwrap()).collect();
    assert_eq!(pivots, [Pivot::Lexicographic, Pivot::First, Pivot::Last, Pivot::HighestDegree]);
}

#[test]
fn notes_are_data_and_serialize_as_sentences() {
    let answer =
        ask::<DualCount>(WEIGHTED, json!({ "facets": true, "exponents": [2, 2] })).unwrap();
    assert_eq!(answer.notes, [Note::NoFacets, Note::ExponentsUnused]);
    assert_eq!(json!(answer)["notes"][0], "only a squarefree ideal has facets");

    let request = json!({ "grading": { "rank": 1, "degrees": [[1], [-1]] } });
    assert_eq!(ask::<Invariants>(WEIGHTED, request).unwrap().notes, [Note::NoHeftVector]);
    assert_eq!(ask::<Invariants>(WEIGHTED, json!({})).unwrap().notes, []);
}

#[test]
fn an_ideal_serializes_as_its_json_file() {
    for text in [WEIGHTED, "x*y, z^3"] {
        let file = file(text);
        let mut written = Vec::new();
        file.write(&mut written, Format::Json, &Budget::default()).unwrap();
        assert_eq!(serde_json::to_vec(&file).unwrap(), written.trim_ascii_end());
    }
}

#[test]
fn listing_the_multigraded_terms_keeps_the_budget() {
    let variables: Vec<String> = (0..20).map(|index| format!("x{index}")).collect();
    let budget = Budget::default();
    let answer = Multigraded::default().answer(&file(&variables.join(", ")), &budget).unwrap();
    budget.cancel();
    assert!(serde_json::to_writer(std::io::sink(), &answer).is_err());
    assert_eq!(answer.take_interruption().unwrap().kind(), ErrorKind::Cancelled);
}
