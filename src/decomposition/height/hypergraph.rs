//! Hypergraphs as lists of edges.

use crate::base::indices::DisjointSets;

/// A hypergraph on the vertices `0..vertices`. Each edge is increasing, and none is empty.
#[derive(Clone, Debug, Default)]
pub(super) struct Hypergraph {
    pub vertices: usize,
    pub edges: Vec<Vec<u32>>,
}

impl Hypergraph {
    /// The number of edges at each vertex.
    pub fn degrees(&self) -> Vec<usize> {
        let mut degrees = vec![0; self.vertices];
        for &vertex in self.edges.iter().flatten() {
            degrees[vertex as usize] += 1;
        }
        degrees
    }

    /// The connected parts that have an edge, each with its vertices numbered afresh.
    pub fn into_parts(self) -> Vec<Self> {
        let mut sets = DisjointSets::new(self.vertices);
        for pair in self.edges.iter().flat_map(|edge| edge.windows(2)) {
            sets.join(pair[0] as usize, pair[1] as usize);
        }
        let mut parts = vec![Self::default(); self.vertices];
        let mut new_numbers = Vec::with_capacity(self.vertices);
        for vertex in 0..self.vertices {
            let part = &mut parts[sets.find(vertex)];
            new_numbers.push(part.vertices as u32);
            part.vertices += 1;
        }
        for mut edge in self.edges {
            let root = sets.find(edge[0] as usize);
            for vertex in &mut edge {
                *vertex = new_numbers[*vertex as usize];
            }
            parts[root].edges.push(edge);
        }
        parts.retain(|part| !part.edges.is_empty());
        parts.shrink_to_fit();
        parts
    }
}
