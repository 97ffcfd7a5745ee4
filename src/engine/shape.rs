//! What an ideal looks like, which says what method is likeliest to suit it.
//!
//! The thresholds are measured, on the map of shapes that `make bench ONLY=shapes` prints.

use super::diagram::order::{HEAD_START, Heuristic};
use super::pivot;
use crate::ideal::Monomials;

/// With this many distinct exponents for each variable, on average, an ideal is generic.
const MANY_EXPONENTS: f64 = 25.0;
/// So it is if the square of that number is this part of the powers in all its generators.
const GENERIC_SQUARE_PER_POWER: f64 = 0.55;
/// A variable of a sparse ideal is in at most so many generators, on average,
const SPARSE_DEGREE: usize = 6;
/// and a generator lacks all but one in this many variables.
const SPARSE_VARIABLES_PER_POWER: usize = 8;
/// Few would list this many squarefree generators but for some structure in them.
const MANY_GENERATORS: usize = 4096;
/// In fewer variables than this, pivots soon reach the end of such a list, whatever its structure.
const MANY_VARIABLES: usize = 30;
/// Variables that fall into so few classes by the sums of their exponents, with at least two in a
/// class on average, are taken to be symmetric.
const SYMMETRY_CLASSES: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// Exponents rarely repeat, so nothing is shared and few syzygies cancel. The cone suits it.
    Generic,
    /// Each variable meets few others, so some order of them may keep a diagram narrow.
    Sparse,
    /// Symmetric, or with very many generators of low exponents, as the paths of a network are. A
    /// diagram suits it.
    Structured,
    /// Any other, such as one with 10 to 30 variables and small exponents. Pivots suit it.
    Wide,
}

impl Shape {
    /// That of ranked generators in which every variable occurs.
    pub fn of(generators: &Monomials, heights: &[u32]) -> Self {
        let variables = heights.len();
        let powers = generators.powers().len();
        let steps = pivot::step_count(heights);
        let height = steps as f64 / variables as f64;
        let is_sparse = powers <= SPARSE_DEGREE * variables
            && SPARSE_VARIABLES_PER_POWER * powers <= generators.len() * variables;
        let is_long_list = generators.len() >= MANY_GENERATORS
            && variables >= MANY_VARIABLES
            && steps < 2 * variables;
        if height >= MANY_EXPONENTS || height * height >= GENERIC_SQUARE_PER_POWER * powers as f64 {
            Self::Generic
        } else if is_sparse {
            Self::Sparse
        } else if is_long_list || looks_symmetric(generators, variables) {
            Self::Structured
        } else {
            Self::Wide
        }
    }

    /// The order for a first, short attempt at a diagram, and the work that it gets.
    pub fn first_attempt(self, generators: &Monomials, variables: usize) -> (Heuristic, u64) {
        let (heuristic, work) = Heuristic::first_attempt(generators, variables);
        let suits_a_diagram = matches!(self, Self::Sparse | Self::Structured);
        (heuristic, if suits_a_diagram { HEAD_START + work } else { work })
    }
}

fn looks_symmetric(generators: &Monomials, variables: usize) -> bool {
    let mut classes = vec![0; variables];
    for power in generators.powers() {
        classes[power.variable as usize] += u64::from(power.exponent);
    }
    classes.sort_unstable();
    classes.dedup();
    classes.len() <= SYMMETRY_CLASSES.min(variables / 2)
}
