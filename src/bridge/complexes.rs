//! Free resolutions and Mayer-Vietoris trees, on their way from and to Macaulay2.

use serde::{Deserialize, Serialize};

use super::free_modules;
use super::products::Products;
use super::reply::{Reply, reply_of};
use crate::formats::IdealFile;
use crate::ideal::monomial::{highest_exponents, sparse};
use crate::questions::Question;
use crate::questions::serialize::object;
use crate::questions::theory::Depolarize;
use crate::resolution::{Entry, FreeResolution, MayerVietorisTree};
use crate::{Budget, Error, MonomialIdeal, Result};

/// A map of a resolution that Macaulay2 has. Each list has an item for each entry that is not zero.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct GivenMap {
    rows: Vec<usize>,
    columns: Vec<usize>,
    /// These stand for the coefficients, which stay in Macaulay2.
    labels: Vec<u64>,
    exponents: Vec<Vec<u32>>,
}

impl GivenMap {
    fn entries(&self) -> Result<Vec<Entry>> {
        let count = self.rows.len();
        if [self.columns.len(), self.labels.len(), self.exponents.len()] != [count; 3] {
            return Err(Error::input("the lists of a map differ in length"));
        }
        let entry = |index: usize| Entry {
            row: self.rows[index],
            column: self.columns[index],
            coefficient: self.labels[index].into(),
            monomial: sparse(&self.exponents[index]).collect(),
        };
        Ok((0..count).map(entry).collect())
    }
}

/// A resolution of an ideal that Macaulay2 has, and the order along which it is to be carried.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct GivenComplex {
    maps: Vec<GivenMap>,
    #[serde(default)]
    order: Depolarize,
}

impl GivenComplex {
    fn read(&self, ideal: &MonomialIdeal, budget: &Budget) -> Result<FreeResolution> {
        let differentials = self.maps.iter().map(GivenMap::entries).collect::<Result<Vec<_>>>()?;
        FreeResolution::from_differentials(ideal.variables().to_vec(), &differentials, budget)
    }
}

pub(super) fn polarize(file: &IdealFile, given: GivenComplex, budget: &Budget) -> Result<Reply> {
    let given = given.read(&file.ideal, budget)?;
    let degrees = (0..given.ranks().len()).flat_map(|index| given.multidegrees(index)).flatten();
    let copies = highest_exponents(degrees, file.ideal.variables().len());
    let complex = free_modules::of(&given.polarization(budget)?, None, budget)?;
    reply_of(object! { copies, complex }, budget)
}

pub(super) fn depolarize(file: &IdealFile, given: GivenComplex, budget: &Budget) -> Result<Reply> {
    let resolution = given.read(&file.ideal, budget)?;
    let order = given.order.answer(file, budget)?.depolarization;
    let complex = free_modules::of(&resolution.depolarization(&order, budget)?, None, budget)?;
    reply_of(object! { variables: order.ideal().variables().len(), complex }, budget)
}

/// The generators are those of all nodes, one after another. The other lists have an item for each.
pub(super) fn tree(
    ideal: &MonomialIdeal,
    tree: &MayerVietorisTree,
    budget: &Budget,
) -> Result<impl Serialize> {
    let nodes = || tree.nodes().iter();
    let listed = |(left, right)| vec![left, right];
    Ok(object! {
        copies: ideal.lcm(),
        generators: Products::of(nodes().flat_map(|node| node.ideal.generators()), budget)?,
        generator_counts: Vec::from_iter(nodes().map(|node| node.ideal.generators().len())),
        dimensions: Vec::from_iter(nodes().map(|node| node.dimension)),
        relevant: Vec::from_iter(nodes().map(|node| node.is_relevant)),
        children: Vec::from_iter(nodes().map(|node| node.children.map(listed).unwrap_or_default())),
    })
}
