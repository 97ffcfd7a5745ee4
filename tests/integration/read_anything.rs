//! What must hold for any bytes at all. The fuzzer and the mutation test share it.

use std::time::Duration;

use depolarize::formats::{Format, Source, Terminals, parse_ideal, parse_system};
use depolarize::{Budget, ErrorKind, crosscheck};

/// No reader panics, and an ideal that is read is written so that it reads the same again.
pub fn read_anything(bytes: &[u8]) {
    let budget = Budget::with_limits(Some(Duration::from_millis(200)), Some(1 << 28), Some(1));
    let Ok(source) = Source::from_reader(bytes, "input", &budget) else { return };
    let known = parse_ideal("x^2, x*y", &Budget::default()).expect("a plain ideal");
    let mut outcomes = vec![crosscheck::check_against(&known, &source, &budget).map(drop)];
    outcomes.push(
        source.system(&budget).and_then(|system| system.performance::<f64>(&budget)).map(drop),
    );
    for terminals in [Terminals::All, Terminals::Named(vec!["a".to_owned(), "b".to_owned()])] {
        let network = source.clone().with_terminals(terminals).system(&budget);
        outcomes.push(network.and_then(|system| system.performance::<f64>(&budget)).map(drop));
    }
    let system = parse_system("x^2, x*y", &Budget::default()).expect("a plain ideal");
    outcomes.push(source.cases(&system, &budget).map(drop));
    if let Ok(file) = source.ideal(&budget) {
        for format in [
            Format::Macaulay2,
            Format::Json,
            Format::FourTi2,
            Format::Singular,
            Format::Cocoa4,
            Format::Monos,
            Format::NewMonos,
        ] {
            let mut text = Vec::new();
            if file.write(&mut text, format, &budget).is_ok() {
                let again = parse_ideal(&String::from_utf8_lossy(&text), &Budget::default())
                    .expect("our own output");
                assert!(again.ideal.generators().eq(file.ideal.generators()), "{format:?}");
            }
        }
    }
    assert!(outcomes.iter().all(|outcome| {
        outcome.as_ref().err().is_none_or(|error| error.kind() != ErrorKind::Internal)
    }));
}
