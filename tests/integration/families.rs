//! Families of ideals, for the tests and the benchmark.

use std::collections::BTreeSet;
use std::fmt::Write;

use fastrand::Rng;

/// An ideal as exponent vectors.
pub struct Family(pub Vec<Vec<u32>>);

fn indicator(count: usize, members: impl IntoIterator<Item = usize>) -> Vec<u32> {
    let mut row = vec![0; count];
    for member in members {
        row[member] = 1;
    }
    row
}

/// The edges of a square grid whose nodes are numbered row by row.
pub fn grid(side: usize) -> Vec<(usize, usize)> {
    let neighbours = |node: usize| {
        [
            (node % side + 1 < side).then_some((node, node + 1)),
            (node / side + 1 < side).then_some((node, node + side)),
        ]
    };
    (0..side * side).flat_map(neighbours).flatten().collect()
}

impl Family {
    pub fn consecutive(k: usize, n: usize) -> Self {
        Self((0..=n - k).map(|start| indicator(n, start..start + k)).collect())
    }

    /// All monomials of one degree with bounded exponents. The bound 1 gives k-out-of-n.
    pub fn flow(n: usize, top: u32, degree: u32) -> Self {
        let mut rows = vec![Vec::new()];
        for later in (0..n as u32).rev() {
            let extend = |row: Vec<u32>| {
                let left = degree - row.iter().sum::<u32>();
                (left.saturating_sub(later * top)..=left.min(top))
                    .map(move |next| [&row[..], &[next]].concat())
            };
            rows = rows.into_iter().flat_map(extend).collect();
        }
        Self(rows)
    }

    /// The edge ideal of a graph.
    pub fn edges(nodes: usize, edges: &[(usize, usize)]) -> Self {
        Self(edges.iter().map(|&edge| indicator(nodes, <[usize; 2]>::from(edge))).collect())
    }

    pub fn random_squarefree(rng: &mut Rng, n: usize, count: usize, degree: usize) -> Self {
        Self::distinct(count, || indicator(n, rng.choose_multiple(0..n, degree)))
    }

    /// The first `count` different rows that `draw` gives.
    pub fn distinct(count: usize, mut draw: impl FnMut() -> Vec<u32>) -> Self {
        let mut rows = BTreeSet::new();
        while rows.len() < count {
            rows.insert(draw());
        }
        Self(rows.into_iter().collect())
    }

    /// The same ideal with its variables and generators in another order.
    pub fn shuffled(&self, rng: &mut Rng) -> Self {
        let mut columns: Vec<usize> = (0..self.0[0].len()).collect();
        rng.shuffle(&mut columns);
        let mut rows: Vec<Vec<u32>> =
            self.0.iter().map(|row| columns.iter().map(|&column| row[column]).collect()).collect();
        rng.shuffle(&mut rows);
        Self(rows)
    }

    /// A file that Macaulay2 and Frobby read too.
    pub fn text(&self) -> String {
        let names: Vec<String> = (1..=self.0[0].len()).map(|number| format!("x{number}")).collect();
        let mut text = format!("R = QQ[{}];\nI = monomialIdeal(", names.join(", "));
        for (index, row) in self.0.iter().enumerate() {
            text += if index == 0 { "\n " } else { ",\n " };
            for (at, (name, exponent)) in
                names.iter().zip(row).filter(|(_, exponent)| **exponent > 0).enumerate()
            {
                _ = write!(text, "{}{name}", if at > 0 { "*" } else { "" });
                if *exponent > 1 {
                    _ = write!(text, "^{exponent}");
                }
            }
        }
        text + "\n);\n"
    }
}
