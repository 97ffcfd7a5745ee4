//! A choice of the invariants.

use libc::{c_char, c_int};

use super::guard::{Status, compute};
use super::ideals::Ideal;
use super::pointers::{In, New, Out};
use super::resolutions::dp_invariants;
use crate::questions::Question;
use crate::questions::ideals::{Invariant, InvariantValue, Note, SomeInvariants};
use crate::{Budget, Error, Result};

pub const DP_HEIGHT: c_int = 1;
pub const DP_DIMENSION: c_int = 2;
pub const DP_DEGREE: c_int = 4;
pub const DP_PROJECTIVE_DIMENSION: c_int = 8;
pub const DP_REGULARITY: c_int = 16;
pub const DP_COHEN_MACAULAY: c_int = 32;
pub const DP_GORENSTEIN: c_int = 64;

const FLAGS: [(c_int, Invariant); 7] = [
    (DP_HEIGHT, Invariant::Height),
    (DP_DIMENSION, Invariant::Dimension),
    (DP_DEGREE, Invariant::Degree),
    (DP_PROJECTIVE_DIMENSION, Invariant::ProjectiveDimension),
    (DP_REGULARITY, Invariant::Regularity),
    (DP_COHEN_MACAULAY, Invariant::CohenMacaulay),
    (DP_GORENSTEIN, Invariant::Gorenstein),
];

fn invariants_of(flags: c_int) -> Result<Vec<Invariant>> {
    let mut invariants = Vec::new();
    let mut unknown = flags;
    for (flag, invariant) in FLAGS {
        if flags & flag != 0 {
            invariants.push(invariant);
            unknown -= flag;
        }
    }
    if unknown != 0 {
        return Err(Error::input(format!("{flags} is not a sum of invariants")));
    }
    Ok(invariants)
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_ideal_invariants_only(
    ideal: Ideal,
    only: c_int,
    characteristic: u64,
    budget: In<Budget>,
    out: Out<dp_invariants>,
    degree: New<c_char>,
) -> Status {
    compute(&budget, (out, degree), |budget| {
        let only = invariants_of(only)?;
        let request = SomeInvariants { only, characteristic: Some(characteristic), grading: None };
        let answer = request.answer(ideal.file()?, budget)?;
        // C has no place for the note, so it gets no number from another grading either.
        let is_graded = !answer.notes.contains(&Note::NoHeftVector);
        let value = |wanted| {
            let found = answer.values.iter().find(|(invariant, _)| *invariant == wanted);
            found.map(|(_, value)| value)
        };
        let number = |wanted| match value(wanted) {
            Some(&InvariantValue::Number(Some(number))) => number as i64,
            _ => -1,
        };
        let holds = |wanted| matches!(value(wanted), Some(InvariantValue::Property(true)));
        let invariants = dp_invariants {
            height: number(Invariant::Height),
            dimension: number(Invariant::Dimension),
            projective_dimension: number(Invariant::ProjectiveDimension),
            regularity: if is_graded { number(Invariant::Regularity) } else { -1 },
            cohen_macaulay: holds(Invariant::CohenMacaulay),
            gorenstein: holds(Invariant::Gorenstein),
        };
        let degree = value(Invariant::Degree).filter(|_| is_graded);
        Ok((invariants, degree.map_or_else(|| "-1".to_owned(), ToString::to_string)))
    })
}
