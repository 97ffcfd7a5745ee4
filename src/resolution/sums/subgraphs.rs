//! Edge ideals of small graphs, by a table of all induced subgraphs.
//!
//! The Betti numbers in a multidegree are the homology of the independence complex of the subgraph
//! on its vertices. The deletion and the link of a vertex belong to smaller induced subgraphs, so
//! the table has their homology already. If no dimension has homology in both, the long exact
//! sequence splits, and the complex has the deletion's homology and the link's, one dimension up.
//! Only where that fails for every vertex is any homology computed.

use rustc_hash::FxHashMap;

use super::graph::Collector;
use crate::ideal::Monomials;
use crate::ideal::bits::{Bits, members};
use crate::resolution::Characteristic;
use crate::resolution::homology::top_betti;
use crate::{Budget, Power, Result};

/// The table for this many vertices takes 512 MiB.
const MAX_VERTICES: usize = 27;
/// The regularity is at most the size of a matching, so larger faces carry no homology.
const SIZES: usize = MAX_VERTICES / 2 + 2;

/// The ranks of reduced homology, by the number of vertices in a face.
type Ranks = [u32; SIZES];

/// The place of the homology 0.
const ACYCLIC: u32 = 0;

struct Homology {
    ranks: Ranks,
    /// A bit for each rank that is not 0.
    sizes: u32,
}

struct Table {
    neighbours: Vec<u64>,
    /// For each set of vertices so far, the place of its homology in `distinct`.
    by_subset: Vec<u32>,
    distinct: Vec<Homology>,
    places: FxHashMap<Ranks, u32>,
}

/// Whether ranked generators are the edges of a graph.
pub(super) fn are_edges(generators: &Monomials) -> bool {
    let is_edge = |generator: &[Power]| {
        generator.len() == 2 && generator.iter().all(|power| power.exponent == 1)
    };
    generators.iter().all(is_edge)
}

/// Whether they are, and it is small enough.
pub(super) fn applies(generators: &Monomials, variables: usize) -> bool {
    variables <= MAX_VERTICES && are_edges(generators)
}

/// Collects the Betti numbers. `powers[variable][1]` is the power that a vertex stands for.
pub(super) fn collect(
    edges: &Monomials,
    powers: &[Vec<Power>],
    characteristic: Characteristic,
    collector: &mut Collector,
    budget: &Budget,
) -> Result<()> {
    let mut neighbours = vec![0; powers.len()];
    for edge in edges.iter() {
        neighbours[edge[0].variable as usize] |= 1 << edge[1].variable;
        neighbours[edge[1].variable as usize] |= 1 << edge[0].variable;
    }
    let mut table = Table {
        neighbours,
        by_subset: Vec::new(),
        distinct: Vec::new(),
        places: FxHashMap::default(),
    };
    table.place([0; SIZES]);
    budget.reserve(&mut table.by_subset, 1 << powers.len())?;
    let mut monomial = Vec::new();
    for subset in 0..1usize << powers.len() {
        budget.spend(20)?;
        let place = match table.by_splitting(subset) {
            Some(place) => place,
            None => table.by_homology(subset, characteristic, budget)?,
        };
        table.by_subset.push(place);
        if place == ACYCLIC {
            continue;
        }
        monomial.clear();
        monomial.extend(members(subset as u64).map(|vertex| powers[vertex][1]));
        let homology = &table.distinct[place as usize];
        for size in members(homology.sizes.into()) {
            collector.add(monomial.len() - size, &monomial, homology.ranks[size], budget)?;
        }
    }
    Ok(())
}

impl Table {
    fn place(&mut self, ranks: Ranks) -> u32 {
        *self.places.entry(ranks).or_insert_with(|| {
            let sizes = (0..SIZES).filter(|&size| ranks[size] > 0).map(|size| 1 << size).sum();
            self.distinct.push(Homology { ranks, sizes });
            self.distinct.len() as u32 - 1
        })
    }

    fn by_splitting(&mut self, subset: usize) -> Option<u32> {
        for vertex in members(subset as u64) {
            let others = subset & !(1 << vertex);
            if others & self.neighbours[vertex] as usize == 0 {
                return Some(ACYCLIC);
            }
            let deletion = self.by_subset[others];
            let link = self.by_subset[others & !self.neighbours[vertex] as usize];
            if link == ACYCLIC {
                return Some(deletion);
            }
            let deletion = &self.distinct[deletion as usize];
            let link = &self.distinct[link as usize];
            if deletion.sizes & link.sizes == 0 {
                let mut ranks = deletion.ranks;
                for size in members(link.sizes.into()) {
                    ranks[size + 1] += link.ranks[size];
                }
                return Some(self.place(ranks));
            }
        }
        None
    }

    fn by_homology(
        &mut self,
        subset: usize,
        characteristic: Characteristic,
        budget: &Budget,
    ) -> Result<u32> {
        let by_size =
            independence_homology(&self.neighbours, subset as u64, characteristic, budget)?;
        let rank = |size: usize| by_size.get(size).map_or(0, |&rank| rank as u32);
        Ok(self.place(std::array::from_fn(rank)))
    }
}

/// The ranks of the reduced homology of an induced subgraph's independence complex, by the number of
/// vertices in a face.
pub(super) fn independence_homology(
    neighbours: &[u64],
    subset: u64,
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<Vec<usize>> {
    let vertices: Vec<usize> = members(subset).collect();
    let mut nonfaces = Vec::new();
    for (second, &vertex) in vertices.iter().enumerate() {
        for (first, &earlier) in vertices[..second].iter().enumerate() {
            if neighbours[vertex] >> earlier & 1 == 1 {
                nonfaces.push(Bits::<1>::EMPTY.with(first).with(second));
            }
        }
    }
    let mut ranks = top_betti(nonfaces, vertices.len(), usize::MAX, characteristic, budget)?;
    // They come by the number of vertices that a face lacks.
    ranks.resize(vertices.len() + 1, 0);
    ranks.reverse();
    Ok(ranks)
}
