//! Between the plain values of C and the library's own.

use libc::c_int;

use super::pointers::Text;
use crate::formats::parse_number;
use crate::questions::ResolutionKind;
use crate::questions::systems::LevelValue;
use crate::resolution::{Characteristic, Method};
use crate::{Error, ErrorKind, Result};

/// The header's `DP_NONE`.
pub const NONE: usize = usize::MAX;

pub const DP_MINIMAL: c_int = 0;
pub const DP_MAYER_VIETORIS: c_int = 1;
pub const DP_TAYLOR: c_int = 2;

const METHODS: [(c_int, ResolutionKind); 3] = [
    (DP_MINIMAL, ResolutionKind::Minimal),
    (DP_MAYER_VIETORIS, ResolutionKind::MayerVietoris),
    (DP_TAYLOR, ResolutionKind::Taylor),
];

/// What a constant of the header stands for.
pub fn choice<T: Copy>(given: c_int, table: &[(c_int, T)], what: &str) -> Result<T> {
    let found = table.iter().find(|(constant, _)| *constant == given);
    found.map(|&(_, meaning)| meaning).ok_or_else(|| Error::input(format!("{given} is not {what}")))
}

/// What the flags in a sum of them stand for.
pub fn choices<T: Copy>(sum: c_int, table: &[(c_int, T)], what: &str) -> Result<Vec<T>> {
    let chosen = table.iter().filter(|(flag, _)| sum & flag != 0);
    if chosen.clone().map(|(flag, _)| flag).sum::<c_int>() != sum {
        return Err(Error::input(format!("{sum} is not a sum of {what}")));
    }
    Ok(chosen.map(|&(_, meaning)| meaning).collect())
}

pub fn kind_of(method: c_int) -> Result<ResolutionKind> {
    choice(method, &METHODS, "a method")
}

/// The `characteristic` argument is read only for the method that depends on it.
pub fn characteristic_for(kind: ResolutionKind, characteristic: u64) -> u64 {
    if kind == ResolutionKind::Minimal { characteristic } else { 0 }
}

pub fn method_of(method: c_int, characteristic: u64) -> Result<Method> {
    Ok(kind_of(method)?.method(Characteristic::new(characteristic)?))
}

pub fn callback<F>(function: Option<F>) -> Result<F> {
    function.ok_or_else(|| Error::input("the callback is NULL"))
}

/// What a callback returned, as a result.
pub fn go_on(returned: c_int) -> Result<()> {
    if returned == 0 {
        Ok(())
    } else {
        Err(Error::new(ErrorKind::Cancelled, format!("the callback returned {returned}")))
    }
}

pub fn check_index(index: usize, count: usize) -> Result<()> {
    if index >= count {
        return Err(Error::input(format!("the index {index} is not below {count}")));
    }
    Ok(())
}

pub fn item<T>(items: &[T], index: usize) -> Result<&T> {
    check_index(index, items.len())?;
    Ok(&items[index])
}

/// `DP_NONE` as `None`.
pub fn limit(number: usize) -> Option<usize> {
    (number != NONE).then_some(number)
}

/// A negative time as `None`. What is not a number stays, to be refused.
pub fn time_or_none(time: f64) -> Option<f64> {
    if time < 0.0 { None } else { Some(time) }
}

/// A level as text, with NULL for all.
pub fn level_or_all(level: &Text) -> Result<Option<LevelValue>> {
    Ok(level.optional_text("level")?.map(parse_number).transpose()?.map(LevelValue))
}

/// The rows of a matrix, which may have no columns.
pub fn rows<T>(entries: &[T], count: usize, width: usize) -> impl Iterator<Item = &[T]> {
    (0..count).map(move |row| &entries[row * width..][..width])
}

/// An invariant, or -1 if it has no value.
pub fn signed(number: Option<impl TryInto<i64>>) -> i64 {
    number.and_then(|number| number.try_into().ok()).unwrap_or(-1)
}
