//! Feeds any bytes to the reader that `READER` names, or to all. `fuzz/run.py` runs it.
#![no_main]

mod bridge;
mod files;
#[path = "../../tests/integration/read_anything.rs"]
mod read_anything;

use std::sync::LazyLock;

use depolarize::Budget;
use depolarize::formats::{Source, Terminals};
use read_anything::{
    as_cases, as_dialects, as_ideal, as_model, as_network, as_output, as_system, small_budget,
};

/// System files that take a table, and a list of parts, from the file `other`.
const AROUND_TABLE: &str = include_str!("../../examples/paper-table.toml");
const AROUND_PARTS: &str = "components = 'other'\n[structure]\nkind = 'k-out-of-n'\nk = 1";

static READER: LazyLock<fn(&[u8])> = LazyLock::new(|| match std::env::var("READER").as_deref() {
    Err(_) => read_anything::read_anything,
    Ok("ideals") => ideals,
    Ok("output") => |bytes| with_source(bytes, as_output),
    Ok("bridge") => bridge::ask,
    Ok("tables") => tables,
    Ok("systems") => systems,
    Ok("networks") => networks,
    Ok("open-psa") => open_psa,
    Ok(other) => panic!("there is no reader {other}"),
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| READER(bytes));

fn with_source(bytes: &[u8], read: impl Fn(&Source, &Budget)) {
    let budget = small_budget();
    if let Ok(source) = files::source(bytes, &budget) {
        read(&source, &budget);
    }
}

/// Reads the bytes as the file that `system_file` names.
fn named_by(system_file: &str, bytes: &[u8]) {
    with_source(&[system_file.as_bytes(), &[files::SEPARATOR], bytes].concat(), as_system);
}

fn is_markup(bytes: &[u8]) -> bool {
    bytes.trim_ascii_start().starts_with(b"<")
}

fn ideals(bytes: &[u8]) {
    with_source(bytes, as_ideal);
    with_source(bytes, as_dialects);
}

fn tables(bytes: &[u8]) {
    named_by(&AROUND_TABLE.replace("paper-table.csv", "other"), bytes);
    with_source(bytes, as_cases);
}

fn systems(bytes: &[u8]) {
    with_source(bytes, |source, budget| {
        if !source.is_system() {
            named_by(AROUND_PARTS, bytes);
        } else if !source.is_graph() && !is_markup(bytes) {
            as_system(source, budget);
        }
    });
}

fn with_parts_list(network: &Source, budget: &Budget) {
    let Ok(list) = Source::from_path("other", budget) else { return };
    if let Ok(both) = Source::joined([network.clone(), list]) {
        as_network(&both, budget);
    }
}

/// Edge lists and GraphML. The last line is also tried as a list of terminals.
fn networks(bytes: &[u8]) {
    with_source(bytes, |source, budget| {
        if !source.clone().with_terminals(Terminals::All).is_graph() {
            return;
        }
        as_network(source, budget);
        with_parts_list(source, budget);
        if let Some(Ok(terminals)) = String::from_utf8_lossy(bytes).lines().last().map(str::parse) {
            as_system(&source.clone().with_terminals(terminals), budget);
        }
    });
}

fn open_psa(bytes: &[u8]) {
    with_source(bytes, |source, budget| {
        if is_markup(bytes) && !source.is_graph() {
            as_system(source, budget);
            as_model(source, budget);
        }
    });
}
