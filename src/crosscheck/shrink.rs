//! Makes a disagreement as small as it will go.

use super::questions::Question;
use super::{BATCH, Mismatch, first_mismatch};
use crate::formats::IdealFile;
use crate::{Budget, Grading, MonomialIdeal, Result};

/// Takes smaller ideals while they still disagree. A failure on the way only ends the shrinking.
pub(super) fn shrink(
    mut file: IdealFile,
    question: Question,
    mut mismatch: Mismatch,
    budget: &Budget,
) -> Mismatch {
    loop {
        let mut smaller = smaller_ideals(&file, budget).unwrap_or_default();
        smaller.retain(|candidate| {
            Question::all(candidate, super::Scope::Everything).contains(&question)
        });
        match first_mismatch(
            &smaller.iter().map(|candidate| (candidate, question)).collect::<Vec<_>>(),
            budget,
        ) {
            Ok(Some((at, found))) => (file, mismatch) = (smaller.swap_remove(at), found),
            _ => return mismatch,
        }
    }
}

/// The ideal with generators dropped, a variable set to 1, or an exponent lowered: boldest first.
fn smaller_ideals(file: &IdealFile, budget: &Budget) -> Result<Vec<IdealFile>> {
    let (rows, names): (Vec<Vec<u32>>, _) =
        (file.ideal.exponents().collect(), file.ideal.variables());
    let variant = |rows: Vec<Vec<u32>>, dropped: Option<usize>| {
        fn without<T: Clone>(items: &[T], dropped: Option<usize>) -> Vec<T> {
            items
                .iter()
                .enumerate()
                .filter(|&(at, _)| Some(at) != dropped)
                .map(|(_, item)| item.clone())
                .collect()
        }
        let ideal = MonomialIdeal::from_exponents(
            without(names, dropped),
            rows.iter().map(|row| without(row, dropped)),
            budget,
        )?;
        let grading = file
            .grading
            .as_ref()
            .map(|grading| Grading::new(grading.rank(), without(grading.degrees(), dropped)))
            .transpose()?;
        Ok(IdealFile { ideal, grading, ..file.clone() })
    };
    let lengths = std::iter::successors(Some(rows.len().div_ceil(2)), |&length| {
        (length > 1).then_some(length / 2)
    });
    let ranges = lengths.flat_map(|length| {
        (0..rows.len()).step_by(length.max(1)).map(move |start| (start, start + length))
    });
    let fewer_generators = ranges
        .map(|(start, end)| variant([&rows[..start], &rows[end.min(rows.len())..]].concat(), None));
    let fewer_variables = (0..names.len())
        .filter(|_| names.len() > 1)
        .map(|variable| variant(rows.clone(), Some(variable)));
    let places = (0..rows.len()).flat_map(|row| (0..names.len()).map(move |column| (row, column)));
    let lowered = places.filter(|&(row, column)| rows[row][column] > 0).map(|(row, column)| {
        let mut rows = rows.clone();
        rows[row][column] = (rows[row][column] - 1).min(rows[row][column].div_ceil(2));
        variant(rows, None)
    });
    fewer_generators.take(BATCH / 2).chain(fewer_variables).chain(lowered).take(BATCH).collect()
}
