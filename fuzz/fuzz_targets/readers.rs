//! Feeds any bytes to every reader. docs/architecture.md has the command.
#![no_main]

#[path = "../../tests/integration/read_anything.rs"]
mod read_anything;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| read_anything::read_anything(bytes));
