//! Branch and bound, on bit sets, for a largest independent set: one that holds no edge, and so is
//! the complement of a least transversal.
//!
//! A vertex is *open* until it is chosen for the set or discarded. Of each edge that could still
//! fall inside the set, the open vertices are kept: as *neighbours* if they are two, and as a *long
//! edge* if they are more. Choosing a vertex discards its neighbours, so they are never fewer.
//!
//! An independent set has at most one vertex of a clique of neighbours, and misses a vertex of each
//! long edge. That gives the bound, as colourings do in Tomita and Seki, An efficient
//! branch-and-bound algorithm for finding a maximum clique (2003). Dominated vertices and
//! unconnected parts are treated as in Fomin, Grandoni and Kratsch, A measure and conquer approach
//! for the analysis of exact algorithms (2009). Few open vertices with many long edges are left to a
//! table of their [`subsets`].

use super::hypergraph::Hypergraph;
use super::subsets;
use crate::base::indices::positions;
use crate::ideal::bits::{Bits, BitsJob, with_width};
use crate::{Budget, Result};

/// The most long edges that have a say in which vertex to branch on.
const SAMPLED_EDGES: usize = 128;
/// What a pair counts for in that choice. An edge counts half for each further vertex, but not 0.
const PAIR_WEIGHT: usize = 1 << 10;

/// A table of subsets is quicker than branching if it has at most this many words for each long edge.
const TABLE_WORDS_PER_EDGE: usize = 64;

/// The size of a largest independent set. Every edge must have two vertices or more.
pub(super) fn independence_number(hypergraph: &Hypergraph, budget: &Budget) -> Result<usize> {
    with_width(hypergraph.vertices, Job { hypergraph, budget })
}

struct Job<'a> {
    hypergraph: &'a Hypergraph,
    budget: &'a Budget,
}

impl BitsJob for Job<'_> {
    type Output = Result<usize>;

    fn run<const W: usize>(self) -> Result<usize> {
        let Self { hypergraph, budget } = self;
        let vertices = hypergraph.vertices;
        // Cliques are grown from the lowest numbers, and vertices in few edges have few choices.
        let degrees = hypergraph.degrees();
        let mut order: Vec<u32> = (0..vertices as u32).collect();
        order.sort_by_key(|&vertex| degrees[vertex as usize]);
        let numbers = positions(&order);

        let mut search = Search::<W> {
            neighbours: budget.filled(Bits::EMPTY, vertices)?,
            weights: vec![0; vertices],
            table_bits: vec![0; vertices],
            budget,
        };
        let mut long_edges = Vec::new();
        for edge in &hypergraph.edges {
            budget.spend(5 * edge.len() + W)?;
            let members = edge.iter().map(|&vertex| numbers[vertex as usize] as usize);
            let members = members.fold(Bits::EMPTY, Bits::with);
            if edge.len() == 2 {
                search.join(members);
            } else {
                budget.reserve(&mut long_edges, 1)?;
                long_edges.push(members);
            }
        }
        long_edges.sort_by_key(|edge| edge.len());
        let open = (0..vertices).fold(Bits::EMPTY, Bits::with);
        // A level of the search keeps some bit sets on the stack, so wide ones count for several.
        let depth = vertices * (4 + W);
        budget.with_stack(depth, || search.largest(open, &long_edges, 0))
    }
}

struct Search<'a, const W: usize> {
    /// Only the open ones matter.
    neighbours: Vec<Bits<W>>,
    /// Room for [`Self::branching_vertex`].
    weights: Vec<usize>,
    /// Room for [`Self::largest_by_table`].
    table_bits: Vec<u32>,
    budget: &'a Budget,
}

impl<const W: usize> Search<'_, W> {
    /// The size of a largest independent subset of `open`, or `floor` if that is more. Long edges
    /// that are not within `open` do not count.
    fn largest(&mut self, open: Bits<W>, long_edges: &[Bits<W>], floor: usize) -> Result<usize> {
        if open.len() <= floor {
            return Ok(floor);
        }
        self.budget.spend((100 + 20 * open.len() + 10 * long_edges.len()) * W)?;
        let mut inside = Vec::new();
        self.budget.reserve(&mut inside, long_edges.len())?;
        inside.extend(long_edges.iter().filter(|edge| edge.is_subset(open)));

        let in_long_edges = inside.iter().fold(Bits::EMPTY, |all, &edge| all | edge);
        let Simplified { rest, chosen } = self.simplify(open, in_long_edges);
        if !in_long_edges.is_subset(rest) {
            inside.retain(|edge| edge.is_subset(rest));
        }
        let floor = floor.saturating_sub(chosen);
        if self.upper_bound(rest, &inside) <= floor {
            return Ok(chosen + floor);
        }
        if rest.len() <= subsets::MAX_VERTICES
            && subsets::words(rest.len()) <= TABLE_WORDS_PER_EDGE * inside.len()
        {
            return Ok(chosen + self.largest_by_table(rest, &inside, floor)?);
        }
        let part = self.first_part(rest, &inside)?;
        if part == rest {
            return Ok(chosen + self.branch(rest, inside, floor)?);
        }
        // The smaller side is solved exactly, which tells what the larger one has to beat.
        let mut sides = [part, rest.minus(part)];
        sides.sort_by_key(|side| side.len());
        let in_smaller = self.largest(sides[0], &inside, 0)?;
        let in_larger = self.largest(sides[1], &inside, floor.saturating_sub(in_smaller))?;
        Ok(chosen + in_smaller + in_larger)
    }

    /// As [`Self::largest`], for few vertices and long edges within them.
    fn largest_by_table(
        &mut self,
        open: Bits<W>,
        long_edges: &[Bits<W>],
        floor: usize,
    ) -> Result<usize> {
        self.budget.spend(5 * subsets::words(open.len()) + 10 * W * long_edges.len())?;
        for (place, vertex) in open.members().enumerate() {
            self.table_bits[vertex] = 1 << place;
        }
        let in_table = |edge: &Bits<W>| edge.members().map(|vertex| self.table_bits[vertex]).sum();
        let mut edges: Vec<u32> = long_edges.iter().map(in_table).collect();
        for vertex in open.members() {
            for neighbour in (self.neighbours[vertex] & open).members() {
                edges.push(self.table_bits[vertex] | self.table_bits[neighbour]);
            }
        }
        Ok(subsets::largest_independent(open.len(), &edges, floor))
    }

    /// As [`Self::largest`], by discarding and then choosing one vertex.
    fn branch(
        &mut self,
        open: Bits<W>,
        mut long_edges: Vec<Bits<W>>,
        floor: usize,
    ) -> Result<usize> {
        let vertex = self.branching_vertex(open, &long_edges);
        let others = open.without(vertex);
        let best = self.largest(others, &long_edges, floor)?;

        let compatible = others.minus(self.neighbours[vertex]);
        let mut new_pairs = Vec::new();
        long_edges.retain_mut(|edge| {
            *edge = edge.without(vertex);
            if !edge.is_subset(compatible) {
                return false;
            }
            let is_long = edge.len() > 2;
            if !is_long && self.join(*edge) {
                new_pairs.push(*edge);
            }
            is_long
        });
        let with_vertex = 1 + self.largest(compatible, &long_edges, best.saturating_sub(1))?;
        for pair in new_pairs {
            for end in pair.members() {
                self.neighbours[end] = self.neighbours[end].minus(pair);
            }
        }
        Ok(with_vertex)
    }

    /// Makes two vertices neighbours, and returns whether that is new.
    fn join(&mut self, pair: Bits<W>) -> bool {
        let mut is_new = false;
        for end in pair.members() {
            is_new = !self.neighbours[end].meets(pair);
            self.neighbours[end] = self.neighbours[end] | pair.without(end);
        }
        is_new
    }

    /// A vertex in no long edge can replace any neighbour that is next to all its other neighbours.
    /// So those are discarded, and the vertex is chosen if none remains.
    fn simplify(&self, open: Bits<W>, in_long_edges: Bits<W>) -> Simplified<W> {
        let mut rest = open;
        let mut chosen = 0;
        let mut pending = open.minus(in_long_edges);
        while let Some(vertex) = pending.first() {
            let around = self.neighbours[vertex] & rest;
            let mut replaceable = around;
            for neighbour in around.members() {
                replaceable = replaceable & self.neighbours[neighbour].with(neighbour);
                if replaceable.is_empty() {
                    break;
                }
            }
            rest = rest.minus(replaceable);
            if replaceable == around {
                rest = rest.without(vertex);
                chosen += 1;
            }
            for discarded in replaceable.members() {
                pending = pending | self.neighbours[discarded].minus(in_long_edges);
            }
            pending = pending.without(vertex) & rest;
        }
        Simplified { rest, chosen }
    }

    /// The number of cliques in a greedy cover, less what long edges cost among those of one vertex.
    fn upper_bound(&self, open: Bits<W>, long_edges: &[Bits<W>]) -> usize {
        let mut cliques = 0;
        let mut alone = Bits::EMPTY;
        let mut uncovered = open;
        while let Some(first) = uncovered.first() {
            cliques += 1;
            uncovered = uncovered.without(first);
            let mut candidates = self.neighbours[first] & uncovered;
            if candidates.is_empty() {
                alone = alone.with(first);
            }
            while let Some(next) = candidates.first() {
                uncovered = uncovered.without(next);
                candidates = candidates & self.neighbours[next];
            }
        }
        cliques - fewest_missed(alone, long_edges)
    }

    /// The connected part of the lowest open vertex.
    fn first_part(&self, open: Bits<W>, long_edges: &[Bits<W>]) -> Result<Bits<W>> {
        let mut part = open.members().take(1).fold(Bits::EMPTY, Bits::with);
        let mut visited = Bits::EMPTY;
        while part != visited && part != open {
            self.budget.spend(W * (10 + long_edges.len()))?;
            let fresh = part.minus(visited);
            visited = part;
            for vertex in fresh.members() {
                part = part | (self.neighbours[vertex] & open);
            }
            for &edge in long_edges {
                if edge.meets(part) {
                    part = part | edge;
                    if part == open {
                        break;
                    }
                }
            }
        }
        Ok(part)
    }

    /// The vertex in the most edges, where short ones count for more.
    fn branching_vertex(&mut self, open: Bits<W>, long_edges: &[Bits<W>]) -> usize {
        for vertex in open.members() {
            self.weights[vertex] = PAIR_WEIGHT * (self.neighbours[vertex] & open).len();
        }
        let stride = long_edges.len().div_ceil(SAMPLED_EDGES).max(1);
        for edge in long_edges.iter().step_by(stride) {
            let halvings = (edge.len() - 2).min(PAIR_WEIGHT.ilog2() as usize);
            for vertex in edge.members() {
                self.weights[vertex] += stride * (PAIR_WEIGHT >> halvings);
            }
        }
        open.members().max_by_key(|&vertex| self.weights[vertex]).unwrap_or(0)
    }
}

struct Simplified<const W: usize> {
    /// The vertices that are still open.
    rest: Bits<W>,
    chosen: usize,
}

/// An independent set misses at least this many of `vertices`: one of each of some disjoint edges,
/// and two if no vertex lies in all edges.
fn fewest_missed<const W: usize>(vertices: Bits<W>, edges: &[Bits<W>]) -> usize {
    let mut disjoint = 0;
    let mut unused = vertices;
    let mut common = vertices;
    for &edge in edges.iter().filter(|edge| edge.is_subset(vertices)) {
        common = common & edge;
        if edge.is_subset(unused) {
            unused = unused.minus(edge);
            disjoint += 1;
        }
    }
    if disjoint == 1 && common.is_empty() { 2 } else { disjoint }
}
