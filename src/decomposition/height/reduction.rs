//! A least transversal of a hypergraph of any size: rules that need no search, and then a
//! [`search`] of each connected part that remains.
//!
//! To *take* a vertex is to put it in the transversal, which removes its edges. To *spare* it is to
//! remove it from its edges. Each rule keeps some least transversal within reach:
//!
//! 1. The only vertex of an edge is taken.
//! 2. A vertex is spared if another lies in all of its edges.
//! 3. If all edges at `v` are pairs, a neighbour that is paired with all the others is taken. A
//!    transversal without it has `v` and those others, and can exchange `v` for it.
//!
//! They settle forests, chordal graphs and runs of consecutive vertices. The second is from Weihe,
//! Covering trains by stations or the power of data reduction (1998).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::hypergraph::Hypergraph;
use super::search;
use crate::ideal::bits::MAX_BITS;
use crate::{Budget, Error, Result};

/// About the memory of a [`Reduction`] for each vertex, and for each place in an edge.
const BYTES_PER_ITEM: usize = 48;
/// The most nested cases for a part that is too wide to search. No bound prunes them, so a part
/// that needs more is refused.
const DEEPEST: usize = 64;

/// The size of a least transversal.
pub(super) fn least_transversal(hypergraph: Hypergraph, budget: &Budget) -> Result<usize> {
    least_by_parts(Reduction::new(hypergraph, budget)?, MAX_BITS, DEEPEST, budget)
}

/// Parts with at most `widest` vertices are searched, and the others are split in two cases, at
/// most `depth` times in a row.
pub(super) fn least_by_parts(
    mut reduction: Reduction,
    widest: usize,
    depth: usize,
    budget: &Budget,
) -> Result<usize> {
    reduction.apply_rules(budget)?;
    let mut size = reduction.taken;
    for part in reduction.into_rest().into_parts() {
        size += if part.vertices <= widest {
            part.vertices - search::independence_number(&part, budget)?
        } else {
            least_by_cases(part, widest, depth, budget)?
        };
    }
    Ok(size)
}

/// Takes or spares the vertex in the most edges. The rules have left no edge of one vertex.
fn least_by_cases(part: Hypergraph, widest: usize, depth: usize, budget: &Budget) -> Result<usize> {
    let Some(depth) = depth.checked_sub(1) else {
        return Err(Error::too_large(format!(
            "the height needs a search among more than {widest} connected variables"
        )));
    };
    let degrees = part.degrees();
    let busiest = (0..part.vertices).max_by_key(|&vertex| degrees[vertex]).unwrap_or(0) as u32;
    let mut taking = Reduction::new(part.clone(), budget)?;
    taking.take(busiest, budget)?;
    let if_taken = least_by_parts(taking, widest, depth, budget)?;
    let mut sparing = Reduction::new(part, budget)?;
    sparing.spare(busiest, budget)?;
    Ok(if_taken.min(least_by_parts(sparing, widest, depth, budget)?))
}

/// A hypergraph in which some vertices are decided: taken or spared.
pub(super) struct Reduction {
    /// As given, with their decided vertices.
    edges: Vec<Vec<u32>>,
    /// The number of undecided vertices of each edge, or 0 once the edge is met.
    sizes: Vec<usize>,
    /// The edges at each vertex, among which some may be met.
    edges_at: Vec<Vec<usize>>,
    is_decided: Vec<bool>,
    /// Each increasing. Those whose vertices are both undecided are edges.
    pairs: FxHashSet<[u32; 2]>,
    /// Vertices at which a rule may apply, by their numbers of edges, so that hubs wait.
    queue: BinaryHeap<Reverse<(usize, u32)>>,
    is_queued: Vec<bool>,
    taken: usize,
}

impl Reduction {
    pub fn new(hypergraph: Hypergraph, budget: &Budget) -> Result<Self> {
        let Hypergraph { vertices, edges } = hypergraph;
        let places: usize = edges.iter().map(Vec::len).sum();
        budget.require::<[u8; BYTES_PER_ITEM]>(vertices + places)?;
        let mut edges_at = vec![Vec::new(); vertices];
        let mut pairs = FxHashSet::default();
        for (index, edge) in edges.iter().enumerate() {
            budget.spend(20 * edge.len())?;
            for &vertex in edge {
                edges_at[vertex as usize].push(index);
            }
            if let [first, second] = edge[..] {
                pairs.insert([first, second]);
            }
        }
        let queue = (0..).zip(&edges_at).map(|(vertex, at)| Reverse((at.len(), vertex))).collect();
        Ok(Self {
            sizes: edges.iter().map(Vec::len).collect(),
            edges,
            edges_at,
            is_decided: vec![false; vertices],
            pairs,
            queue,
            is_queued: vec![true; vertices],
            taken: 0,
        })
    }

    fn undecided_in(&self, edge: usize) -> impl Iterator<Item = u32> {
        self.edges[edge].iter().copied().filter(|&vertex| !self.is_decided[vertex as usize])
    }

    fn enqueue_vertices_of(&mut self, edge: usize, budget: &Budget) -> Result<()> {
        for &vertex in &self.edges[edge] {
            let at = vertex as usize;
            if !self.is_decided[at] && !self.is_queued[at] {
                self.is_queued[at] = true;
                self.queue.push(Reverse((self.edges_at[at].len(), vertex)));
            }
        }
        budget.spend(5 * self.edges[edge].len())
    }

    fn take(&mut self, vertex: u32, budget: &Budget) -> Result<()> {
        self.is_decided[vertex as usize] = true;
        self.taken += 1;
        for edge in std::mem::take(&mut self.edges_at[vertex as usize]) {
            if self.sizes[edge] > 0 {
                self.sizes[edge] = 0;
                self.enqueue_vertices_of(edge, budget)?;
            }
        }
        Ok(())
    }

    /// The vertex must not be the last of an edge.
    fn spare(&mut self, vertex: u32, budget: &Budget) -> Result<()> {
        self.is_decided[vertex as usize] = true;
        for edge in std::mem::take(&mut self.edges_at[vertex as usize]) {
            self.sizes[edge] = self.sizes[edge].saturating_sub(1);
            if matches!(self.sizes[edge], 1 | 2) {
                self.enqueue_vertices_of(edge, budget)?;
                if let [first, second] = self.undecided_in(edge).collect::<Vec<_>>()[..] {
                    self.pairs.insert([first, second]);
                }
            }
        }
        Ok(())
    }

    fn apply_rules(&mut self, budget: &Budget) -> Result<()> {
        while let Some(Reverse((_, vertex))) = self.queue.pop() {
            self.is_queued[vertex as usize] = false;
            let edges = &mut self.edges_at[vertex as usize];
            budget.spend(50 + 5 * edges.len())?;
            edges.retain(|&edge| self.sizes[edge] > 0);
            let Some(&smallest) = edges.iter().min_by_key(|&&edge| self.sizes[edge]) else {
                continue;
            };
            if self.sizes[smallest] == 1 {
                self.take(vertex, budget)?;
            } else if self.has_substitute(vertex, smallest, budget)? {
                self.spare(vertex, budget)?;
            } else if let Some(neighbour) = self.dominant_neighbour(vertex, budget)? {
                self.take(neighbour, budget)?;
            }
        }
        Ok(())
    }

    /// Whether the second rule applies. A substitute lies in every edge, so in `one_edge`.
    fn has_substitute(&self, vertex: u32, one_edge: usize, budget: &Budget) -> Result<bool> {
        let edges = &self.edges_at[vertex as usize];
        for other in self.undecided_in(one_edge).filter(|&other| other != vertex) {
            // Edges that are listed together are often alike, so the last is tried first.
            let mut in_turn = edges.last().into_iter().chain(edges);
            let miss = in_turn.position(|&edge| self.edges[edge].binary_search(&other).is_err());
            budget.spend(20 * (1 + miss.unwrap_or(edges.len())))?;
            if miss.is_none() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The neighbour that the third rule takes.
    fn dominant_neighbour(&self, vertex: u32, budget: &Budget) -> Result<Option<u32>> {
        let edges = &self.edges_at[vertex as usize];
        if edges.iter().any(|&edge| self.sizes[edge] != 2) {
            return Ok(None);
        }
        let ends = edges.iter().flat_map(|&edge| self.undecided_in(edge));
        let neighbours: Vec<u32> = ends.filter(|&end| end != vertex).collect();
        for &candidate in &neighbours {
            let is_apart = |&other: &u32| {
                let pair = [candidate.min(other), candidate.max(other)];
                other != candidate && !self.pairs.contains(&pair)
            };
            let miss = neighbours.iter().position(is_apart);
            budget.spend(20 * (1 + miss.unwrap_or(neighbours.len())))?;
            if miss.is_none() {
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }

    /// The edges that are not met, without their decided vertices.
    fn into_rest(self) -> Hypergraph {
        let mut edges = Vec::new();
        for (mut edge, size) in self.edges.into_iter().zip(self.sizes) {
            if size > 0 {
                edge.retain(|&vertex| !self.is_decided[vertex as usize]);
                edges.push(edge);
            }
        }
        Hypergraph { vertices: self.is_decided.len(), edges }
    }
}
