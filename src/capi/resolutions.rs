//! Betti numbers, invariants, trees and resolutions.

use libc::{c_char, c_int};

use super::containers::Lists;
use super::convert::{NONE, callback, characteristic_for, choice, go_on, kind_of, limit, rows};
use super::guard::{Status, compute, guard};
use super::ideals::Ideal;
use super::pointers::{Context, In, New, Out, Owned, c_string};
use crate::formats::IdealFile;
use crate::ideal::monomial::{dense, sparse};
use crate::questions::Question;
use crate::questions::ideals::{self, Betti, Ranks, Tree};
use crate::questions::theory::Depolarized;
use crate::resolution::{BettiTable, Entry, FreeResolution, Pivot};
use crate::{Budget, Error, Grading, Result};

pub const DP_PIVOT_LEXICOGRAPHIC: c_int = 0;
pub const DP_PIVOT_FIRST: c_int = 1;
pub const DP_PIVOT_LAST: c_int = 2;
pub const DP_PIVOT_HIGHEST_DEGREE: c_int = 3;

type Resolution = In<FreeResolution>;
type BettiVisitor =
    Option<extern "C" fn(Context, usize, *const i64, usize, *const c_char) -> c_int>;
type RankVisitor = Option<extern "C" fn(Context, usize, *const u32, *const c_char) -> c_int>;
type NodeVisitor =
    Option<extern "C" fn(Context, *const IdealFile, usize, bool, usize, usize) -> c_int>;
type EntryVisitor =
    Option<extern "C" fn(Context, usize, usize, usize, *const c_char, *const u32) -> c_int>;

const PIVOTS: [(c_int, Pivot); 4] = [
    (DP_PIVOT_LEXICOGRAPHIC, Pivot::Lexicographic),
    (DP_PIVOT_FIRST, Pivot::First),
    (DP_PIVOT_LAST, Pivot::Last),
    (DP_PIVOT_HIGHEST_DEGREE, Pivot::HighestDegree),
];

fn visit_table(table: &BettiTable, visit: BettiVisitor, context: Context) -> Result<()> {
    let visit = callback(visit)?;
    for number in table.numbers() {
        let degree = &number.degree;
        let rank = c_string(number.rank.to_string());
        go_on(visit(context, number.index, degree.as_ptr(), degree.len(), rank.as_ptr()))?;
    }
    Ok(())
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_betti(
    ideal: Ideal,
    characteristic: u64,
    rank: usize,
    degrees: In<i64>,
    visit: BettiVisitor,
    context: Context,
    budget: In<Budget>,
) -> Status {
    compute(&budget, (), |budget| {
        let request = Betti {
            characteristic: Some(characteristic),
            grading: ideal.grading(rank, &degrees)?,
            ..Betti::default()
        };
        visit_table(&request.answer(ideal.file()?, budget)?, visit, context)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_eliahou_kervaire(
    ideal: Ideal,
    visit: BettiVisitor,
    context: Context,
    budget: In<Budget>,
) -> Status {
    compute(&budget, (), |budget| {
        let grading = Grading::standard(ideal.ideal()?.variables().len());
        let request = Betti { grading: Some(grading), stable: true, ..Betti::default() };
        visit_table(&request.answer(ideal.file()?, budget)?, visit, context)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_ranks(
    ideal: Ideal,
    method: c_int,
    characteristic: u64,
    depth: usize,
    visit: RankVisitor,
    context: Context,
    budget: In<Budget>,
) -> Status {
    compute(&budget, (), |budget| {
        let visit = callback(visit)?;
        let resolution = kind_of(method)?;
        let characteristic = Some(characteristic_for(resolution, characteristic));
        let request = Ranks { resolution, characteristic, depth: limit(depth) };
        let answer = request.answer(ideal.file()?, budget)?;
        for (index, multidegree, rank) in answer.ranks.iter() {
            budget.spend(200)?;
            let multidegree = dense(multidegree, answer.variables.len());
            let rank = c_string(rank.to_string());
            go_on(visit(context, index, multidegree.as_ptr(), rank.as_ptr()))?;
        }
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_mayer_vietoris_tree(
    ideal: Ideal,
    pivot: c_int,
    polarize: bool,
    visit: NodeVisitor,
    context: Context,
    budget: In<Budget>,
) -> Status {
    compute(&budget, (), |budget| {
        let request = Tree { pivot: choice(pivot, &PIVOTS, "a pivot")?, polarize };
        let visit = callback(visit)?;
        let tree = request.answer(ideal.file()?, budget)?;
        for node in tree.nodes() {
            let ideal = IdealFile::from(node.ideal.clone());
            let (intersection, rest) = node.children.unwrap_or((NONE, NONE));
            go_on(visit(context, &ideal, node.dimension, node.is_relevant, intersection, rest))?;
        }
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_resolution_new(
    ideal: Ideal,
    method: c_int,
    characteristic: u64,
    budget: In<Budget>,
    out: New<FreeResolution>,
) -> Status {
    compute(&budget, out, |budget| {
        let resolution = kind_of(method)?;
        let characteristic = Some(characteristic_for(resolution, characteristic));
        let request = ideals::Resolution { resolution, characteristic, ..Default::default() };
        Ok(Box::new(request.answer(ideal.file()?, budget)?.resolution))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_resolution_from_entries(
    ideal: Ideal,
    count: usize,
    places: In<usize>,
    coefficients: In<i64>,
    monomials: In<u32>,
    budget: In<Budget>,
    out: New<FreeResolution>,
) -> Status {
    compute(&budget, out, |budget| {
        let names = ideal.ideal()?.variables();
        let monomials = monomials.array("monomials", count, names.len())?;
        let (places, _) = places.array("places", count, 3)?.as_chunks::<3>();
        let coefficients = coefficients.array("coefficients", count, 1)?;
        let mut differentials = Vec::new();
        for (at, monomial) in rows(monomials, count, names.len()).enumerate() {
            let [index, row, column] = places[at];
            if !(1..=count).contains(&index) {
                return Err(Error::input(format!("there can be no differential {index}")));
            }
            if differentials.len() < index {
                differentials.resize(index, Vec::new());
            }
            differentials[index - 1].push(Entry {
                row,
                column,
                coefficient: coefficients[at].into(),
                monomial: sparse(monomial).collect(),
            });
        }
        FreeResolution::from_differentials(names.to_vec(), &differentials, budget).map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_resolution_polarize(
    resolution: Resolution,
    budget: In<Budget>,
    out: New<FreeResolution>,
) -> Status {
    compute(&budget, out, |budget| resolution.get("resolution")?.polarization(budget).map(Box::new))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_resolution_depolarize(
    resolution: Resolution,
    depolarization: In<Depolarized>,
    budget: In<Budget>,
    out: New<FreeResolution>,
) -> Status {
    compute(&budget, out, |budget| {
        let resolution = resolution.get("resolution")?;
        let order = depolarization.get("depolarization")?;
        resolution.depolarization(&order.depolarization, budget).map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_resolution_size(
    resolution: Resolution,
    variables: Out<usize>,
    ranks: New<Lists>,
) -> Status {
    guard((variables, ranks), || {
        let resolution = resolution.get("resolution")?;
        Ok((resolution.variables().len(), Lists::of([resolution.ranks()])))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_resolution_entries(
    resolution: Resolution,
    visit: EntryVisitor,
    context: Context,
) -> Status {
    guard((), || {
        let visit = callback(visit)?;
        let resolution = resolution.get("resolution")?;
        for index in 1..resolution.ranks().len() {
            for Entry { row, column, coefficient, monomial } in resolution.differential(index) {
                let coefficient = c_string(coefficient.to_string());
                let monomial = dense(&monomial, resolution.variables().len());
                go_on(visit(context, index, row, column, coefficient.as_ptr(), monomial.as_ptr()))?;
            }
        }
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_resolution_free(resolution: Owned<FreeResolution>) {
    resolution.free();
}
