//! The weights by which Macaulay2 measures degrees in a graded ring.

use crate::{Grading, Result};

/// The grading by the [`heft_weights`], if they are known.
pub(crate) fn heft_grading(grading: &Grading) -> Result<Option<Grading>> {
    let Some(weights) = heft_weights(grading) else {
        return Ok(None);
    };
    Grading::new(1, weights.into_iter().map(|weight| vec![weight]).collect()).map(Some)
}

/// The variables' positive weights under the vector that Macaulay2's `findHeft` chooses.
pub(crate) fn heft_weights(grading: &Grading) -> Option<Vec<i64>> {
    let degrees = grading.degrees();
    let all_begin_with = |sign: i64| {
        degrees.iter().all(|degree| degree.first().is_some_and(|first| first.signum() == sign))
    };
    if all_begin_with(1) || all_begin_with(-1) {
        return degrees.iter().map(|degree| degree[0].checked_abs()).collect();
    }
    // In general it is the sum of the rays of the dual cone, and the orthant is its own dual.
    let mut is_spanned = vec![false; grading.rank()];
    for degree in degrees {
        let support: Vec<usize> = (0..degree.len()).filter(|&axis| degree[axis] != 0).collect();
        if support.is_empty() || degree.iter().any(|&entry| entry < 0) {
            return None;
        }
        if let [axis] = support[..] {
            is_spanned[axis] = true;
        }
    }
    if is_spanned.contains(&false) {
        return None;
    }
    let total = |degree: &Vec<i64>| degree.iter().copied().try_fold(0, i64::checked_add);
    degrees.iter().map(total).collect()
}
