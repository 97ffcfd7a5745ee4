//! Betti numbers, invariants, trees and resolutions.

use libc::{c_char, c_int};

use super::basics::Lists;
use super::ideals::Ideal;
use super::pointers::{Context, In, Out, Owned, c_string};
use super::{New, Status, callback, compute, go_on, guard, limit, rows};
use crate::depolarization::Depolarization;
use crate::formats::IdealFile;
use crate::ideal::monomial::{dense, sparse};
use crate::resolution::{
    self, BettiTable, Characteristic, Entry, FreeResolution, MayerVietorisTree, Method, Pivot,
};
use crate::{Budget, Error, Result};

pub const DP_MINIMAL: c_int = 0;
pub const DP_MAYER_VIETORIS: c_int = 1;
pub const DP_TAYLOR: c_int = 2;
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

#[repr(C)]
pub struct dp_invariants {
    pub height: i64,
    pub dimension: i64,
    pub projective_dimension: i64,
    pub regularity: i64,
    pub cohen_macaulay: bool,
    pub gorenstein: bool,
}

pub fn method_of(method: c_int, characteristic: u64) -> Result<Method> {
    match method {
        DP_MINIMAL => Characteristic::new(characteristic).map(Method::Minimal),
        DP_MAYER_VIETORIS => Ok(Method::MayerVietoris),
        DP_TAYLOR => Ok(Method::Taylor),
        _ => Err(Error::input(format!("{method} is not a method"))),
    }
}

/// An invariant, or -1 if it has no value.
pub fn signed(number: Option<impl TryInto<i64>>) -> i64 {
    number.and_then(|number| number.try_into().ok()).unwrap_or(-1)
}

fn visit_table(table: &BettiTable, visit: BettiVisitor, context: Context) -> Result<()> {
    let visit = callback(visit)?;
    table.numbers().iter().try_for_each(|number| {
        go_on(visit(
            context,
            number.index,
            number.degree.as_ptr(),
            number.degree.len(),
            c_string(number.rank.to_string()).as_ptr(),
        ))
    })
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
        visit_table(
            &resolution::graded_betti(
                ideal.ideal()?,
                &ideal.grading(rank, &degrees)?,
                Characteristic::new(characteristic)?,
                budget,
            )?,
            visit,
            context,
        )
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
        visit_table(&resolution::eliahou_kervaire(ideal.ideal()?, budget)?, visit, context)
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
        let (visit, ideal) = (callback(visit)?, ideal.ideal()?);
        resolution::ranks(ideal, method_of(method, characteristic)?, limit(depth), budget)?
            .iter()
            .try_for_each(|(index, multidegree, rank)| {
                budget.spend(200)?;
                go_on(visit(
                    context,
                    index,
                    dense(multidegree, ideal.variables().len()).as_ptr(),
                    c_string(rank.to_string()).as_ptr(),
                ))
            })
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_ideal_invariants(
    ideal: Ideal,
    characteristic: u64,
    budget: In<Budget>,
    out: Out<dp_invariants>,
    degree: New<c_char>,
) -> Status {
    compute(&budget, (out, degree), |budget| {
        let characteristic = Characteristic::new(characteristic)?;
        let file = ideal.get("ideal")?;
        let standard = crate::Grading::standard(file.ideal.variables().len());
        let grading = file.grading.as_ref().unwrap_or(&standard);
        let graded = resolution::graded_invariants(&file.ideal, grading, characteristic, budget)?;
        let degree = graded.as_ref().map_or("-1".to_owned(), |found| found.degree.to_string());
        let regularity = graded.as_ref().and_then(|found| found.regularity);
        let found = match graded {
            Some(found) => found,
            None => resolution::invariants(&file.ideal, characteristic, budget)?,
        };
        let invariants = dp_invariants {
            height: signed(found.height),
            dimension: signed(found.dimension),
            projective_dimension: signed(found.projective_dimension),
            regularity: signed(regularity),
            cohen_macaulay: found.is_cohen_macaulay,
            gorenstein: found.is_gorenstein,
        };
        Ok((invariants, degree))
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
        let pivot = match pivot {
            DP_PIVOT_LEXICOGRAPHIC => Pivot::Lexicographic,
            DP_PIVOT_FIRST => Pivot::First,
            DP_PIVOT_LAST => Pivot::Last,
            DP_PIVOT_HIGHEST_DEGREE => Pivot::HighestDegree,
            _ => return Err(Error::input(format!("{pivot} is not a pivot"))),
        };
        let (visit, tree) =
            (callback(visit)?, MayerVietorisTree::new(ideal.ideal()?, pivot, budget)?);
        let tree = if polarize { tree.polarization(budget)? } else { tree };
        tree.nodes().iter().try_for_each(|node| {
            let (intersection, rest) = node.children.unwrap_or((usize::MAX, usize::MAX));
            go_on(visit(
                context,
                &IdealFile::from(node.ideal.clone()),
                node.dimension,
                node.is_relevant,
                intersection,
                rest,
            ))
        })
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
        FreeResolution::new(ideal.ideal()?, method_of(method, characteristic)?, budget)
            .map(Box::new)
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
        let (names, mut differentials) = (ideal.ideal()?.variables(), Vec::new());
        let monomials = rows(monomials.array("monomials", count, names.len())?, count, names.len());
        for ((place, &coefficient), monomial) in places
            .array("places", count, 3)?
            .chunks(3)
            .zip(coefficients.array("coefficients", count, 1)?)
            .zip(monomials)
        {
            if !(1..=count).contains(&place[0]) {
                return Err(Error::input(format!("there can be no differential {}", place[0])));
            }
            differentials.resize(differentials.len().max(place[0]), Vec::new());
            differentials[place[0] - 1].push(Entry {
                row: place[1],
                column: place[2],
                coefficient: coefficient.into(),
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
    depolarization: In<Depolarization>,
    budget: In<Budget>,
    out: New<FreeResolution>,
) -> Status {
    compute(&budget, out, |budget| {
        resolution
            .get("resolution")?
            .depolarization(depolarization.get("depolarization")?, budget)
            .map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_resolution_size(
    resolution: Resolution,
    variables: Out<usize>,
    ranks: New<Lists>,
) -> Status {
    guard((variables, ranks), || {
        resolution
            .get("resolution")
            .map(|resolution| (resolution.variables().len(), Lists::of([resolution.ranks()])))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_resolution_entries(
    resolution: Resolution,
    visit: EntryVisitor,
    context: Context,
) -> Status {
    guard((), || {
        let (visit, resolution) = (callback(visit)?, resolution.get("resolution")?);
        (1..resolution.ranks().len())
            .flat_map(|index| resolution.differential(index).map(move |entry| (index, entry)))
            .try_for_each(|(index, entry)| {
                let (coefficient, monomial) = (
                    c_string(entry.coefficient.to_string()),
                    dense(&entry.monomial, resolution.variables().len()),
                );
                go_on(visit(
                    context,
                    index,
                    entry.row,
                    entry.column,
                    coefficient.as_ptr(),
                    monomial.as_ptr(),
                ))
            })
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_resolution_free(resolution: Owned<FreeResolution>) {
    resolution.free();
}
