//! A monomial as text, for files and for messages.

use super::Power;

/// A monomial as `x^2*y`, given the names of the ring's variables.
pub fn monomial_text(monomial: &[Power], names: &[String]) -> String {
    let mut text = Vec::new();
    push_monomial(&mut text, monomial, names, "*");
    String::from_utf8(text).unwrap_or_default()
}

pub(crate) fn push_monomial(line: &mut Vec<u8>, monomial: &[Power], names: &[String], times: &str) {
    if monomial.is_empty() {
        line.push(b'1');
    }
    for (index, power) in monomial.iter().enumerate() {
        if index > 0 {
            line.extend(times.bytes());
        }
        line.extend_from_slice(names[power.variable as usize].as_bytes());
        if power.exponent > 1 {
            line.push(b'^');
            push_number(line, power.exponent);
        }
    }
}

pub(crate) fn push_number(line: &mut Vec<u8>, number: u32) {
    match number {
        0..10 => line.push(b'0' + number as u8),
        _ => line.extend_from_slice(itoa::Buffer::new().format(number).as_bytes()),
    }
}
