//! The invariants, or a choice of them.

use libc::{c_char, c_int};

use super::convert::choices;
use super::guard::{Status, compute};
use super::ideals::Ideal;
use super::pointers::{Deliver, In, New, Out};
use crate::Budget;
use crate::questions::Question;
use crate::questions::ideals::{Invariant, InvariantValue, Note, SomeInvariants};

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

#[repr(C)]
pub struct dp_invariants {
    pub height: i64,
    pub dimension: i64,
    pub projective_dimension: i64,
    pub regularity: i64,
    pub cohen_macaulay: bool,
    pub gorenstein: bool,
}

impl Deliver<Self> for dp_invariants {
    fn deliver(self) -> Self {
        self
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_ideal_invariants(
    ideal: Ideal,
    characteristic: u64,
    budget: In<Budget>,
    out: Out<dp_invariants>,
    degree: New<c_char>,
) -> Status {
    let all = FLAGS.iter().map(|(flag, _)| flag).sum();
    dp_ideal_invariants_only(ideal, all, characteristic, budget, out, degree)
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
        let only = choices(only, &FLAGS, "invariants")?;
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
