//! What must hold for any bytes at all. The fuzzer and the mutation tests share it.

use std::time::Duration;

use depolarize::formats::{Format, Source, Terminals, parse_ideal, parse_system};
use depolarize::questions::Question;
use depolarize::questions::systems::{Sequences, Uncertainty};
use depolarize::{Budget, ErrorKind, Result, crosscheck};

pub const MILLISECONDS: u64 = 200;
pub const MEBIBYTES: u64 = 256;

const FORMATS: [Format; 7] = [
    Format::Macaulay2,
    Format::Json,
    Format::FourTi2,
    Format::Singular,
    Format::Cocoa4,
    Format::Monos,
    Format::NewMonos,
];

/// No reader panics, and an ideal that is read is written so that it reads the same again.
pub fn read_anything(bytes: &[u8]) {
    let budget = &small_budget();
    let Ok(source) = Source::from_reader(bytes, "input", budget) else { return };
    as_output(&source, budget);
    as_system(&source, budget);
    as_model(&source, budget);
    as_network(&source, budget);
    as_cases(&source, budget);
    as_ideal(&source, budget);
    as_dialects(&source, budget);
}

pub fn small_budget() -> Budget {
    Budget::with_limits(Some(Duration::from_millis(MILLISECONDS)), Some(MEBIBYTES << 20), Some(1))
}

/// An error may blame the input or a limit, but never the library.
fn accepted<T>(outcome: Result<T>) -> Option<T> {
    outcome.inspect_err(|error| assert_ne!(error.kind(), ErrorKind::Internal, "{error}")).ok()
}

pub fn as_ideal(source: &Source, budget: &Budget) {
    let Some(file) = accepted(source.ideal(budget)) else { return };
    for format in FORMATS {
        let mut text = Vec::new();
        if accepted(file.write(&mut text, format, budget)).is_some() {
            let again = parse_ideal(&String::from_utf8_lossy(&text), &Budget::default())
                .expect("our own output");
            assert!(again.ideal.generators().eq(file.ideal.generators()), "{format:?}");
        }
    }
}

/// As each dialect that a user can state for it.
pub fn as_dialects(source: &Source, budget: &Budget) {
    let dialects =
        "m2 4ti2 singular cocoa4 cocoa5 monos newmonos sage oscar magma python latex sets";
    for dialect in dialects.split(' ') {
        accepted(source.clone().with_format(dialect).expect("a format").ideal(budget));
    }
}

pub fn as_system(source: &Source, budget: &Budget) {
    accepted(source.system(budget).and_then(|system| system.performance::<f64>(budget)));
}

/// With its event trees and its deviates.
pub fn as_model(source: &Source, budget: &Budget) {
    let mut sampling = Uncertainty::default();
    sampling.samples = Some(9);
    accepted(sampling.answer(source, budget));
    let Some(answer) = accepted(Sequences::default().answer(source, budget)) else { return };
    let last = source.clone().with_sequence(answer.sequences.last().map(|row| &*row.sequence));
    accepted(sampling.answer(&last, budget));
}

pub fn as_network(source: &Source, budget: &Budget) {
    for terminals in [Terminals::All, Terminals::Named(vec!["a".to_owned(), "b".to_owned()])] {
        let network = source.clone().with_terminals(terminals);
        as_system(&network, budget);
        as_system(&network.with_flow(true), budget);
    }
}

pub fn as_cases(source: &Source, budget: &Budget) {
    let system = parse_system("x^2, x*y", &Budget::default()).expect("a plain ideal");
    accepted(source.cases(&system, budget));
}

/// As a series, a Betti table or a transcript that Macaulay2 printed.
pub fn as_output(source: &Source, budget: &Budget) {
    let known = parse_ideal("x^2, x*y", &Budget::default()).expect("a plain ideal");
    accepted(crosscheck::check_against(&known, source, budget));
}
