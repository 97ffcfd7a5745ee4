//! A largest independent set among few vertices, from a table with a bit for each of their subsets.
//!
//! The edges are marked, and then every superset of a marked set, one vertex at a time. A subset's
//! six lowest vertices choose its bit in a word, and the others choose the word.

use multiversion::multiversion;

/// The table of this many vertices takes 128 KiB.
pub(super) const MAX_VERTICES: usize = 20;
const VERTICES_IN_WORD: usize = 6;

/// For each vertex within a word, the subsets that lack it.
const LACKING: [u64; VERTICES_IN_WORD] = [
    0x5555_5555_5555_5555,
    0x3333_3333_3333_3333,
    0x0f0f_0f0f_0f0f_0f0f,
    0x00ff_00ff_00ff_00ff,
    0x0000_ffff_0000_ffff,
    0x0000_0000_ffff_ffff,
];

/// The subsets within a word, by their sizes. The last has none.
const OF_SIZE: [u64; VERTICES_IN_WORD + 2] = {
    let mut masks = [0; VERTICES_IN_WORD + 2];
    let mut subset = 0u32;
    while subset < u64::BITS {
        masks[subset.count_ones() as usize] |= 1 << subset;
        subset += 1;
    }
    masks
};

/// The words of the table for so many vertices.
pub(super) fn words(vertices: usize) -> usize {
    1 << vertices.saturating_sub(VERTICES_IN_WORD)
}

/// The size of a largest set that holds none of `edges`, or `floor` if that is more. An edge has a
/// bit for each of its vertices.
#[multiversion(targets("x86_64+avx2+popcnt"))]
pub(super) fn largest_independent(vertices: usize, edges: &[u32], floor: usize) -> usize {
    let mut table = vec![0u64; words(vertices)];
    // The vertices that a word has to spare are edges by themselves.
    let spare = (vertices..VERTICES_IN_WORD).map(|vertex| 1 << vertex);
    for edge in edges.iter().copied().chain(spare) {
        table[edge as usize / 64] |= 1 << (edge % 64);
    }
    for word in &mut table {
        for (vertex, lacking) in LACKING.into_iter().enumerate() {
            *word |= (*word & lacking) << (1 << vertex);
        }
    }
    mark_supersets(&mut table, 1);
    mark_supersets(&mut table, 2);
    mark_supersets(&mut table, 4);
    for vertex in 3..table.len().ilog2() {
        mark_supersets(&mut table, 1 << vertex);
    }
    let mut best = floor;
    for (index, &marked) in table.iter().enumerate() {
        // Subsets of an independent set are independent, so the sizes come one by one.
        let outer = index.count_ones() as usize;
        while !marked & OF_SIZE[(best + 1).saturating_sub(outer).min(VERTICES_IN_WORD + 1)] != 0 {
            best += 1;
        }
    }
    best
}

/// Adds the vertex that moves a subset on by `distance` words. It is inlined, so that a short
/// distance is known to the compiler.
#[inline(always)]
fn mark_supersets(table: &mut [u64], distance: usize) {
    for block in table.chunks_exact_mut(2 * distance) {
        let (without, with) = block.split_at_mut(distance);
        for (superset, subset) in with.iter_mut().zip(without) {
            *superset |= *subset;
        }
    }
}
