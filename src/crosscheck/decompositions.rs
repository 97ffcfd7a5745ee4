//! Decompositions as both programs print them for comparison: a sorted list of components, each a
//! sorted list of exponent vectors.

use crate::{Budget, DecompositionKind, MonomialIdeal, Result};

pub(super) const KINDS: [DecompositionKind; 4] = [
    DecompositionKind::Irreducible,
    DecompositionKind::Primary,
    DecompositionKind::Primes,
    DecompositionKind::MinimalPrimes,
];

macro_rules! sorted {
    ($function:literal) => {
        concat!("sort apply(", $function, " I, Q -> sort flatten apply(Q_*, exponents))")
    };
}

/// The question to Macaulay2 about the ideal `I`.
pub(super) fn text(kind: DecompositionKind) -> &'static str {
    match kind {
        DecompositionKind::Irreducible => sorted!("irreducibleDecomposition"),
        DecompositionKind::Primary => sorted!("primaryDecomposition"),
        DecompositionKind::Primes => sorted!("associatedPrimes"),
        DecompositionKind::MinimalPrimes => sorted!("minimalPrimes"),
    }
}

/// Our answer, as Macaulay2 prints its own.
pub(super) fn ours(
    ideal: &MonomialIdeal,
    kind: DecompositionKind,
    budget: &Budget,
) -> Result<String> {
    let mut components = Vec::new();
    for component in ideal.decomposition(kind, budget)?.ideals(budget) {
        let mut generators: Vec<Vec<u32>> = component?.exponents().collect();
        generators.sort_unstable();
        components.push(generators);
    }
    components.sort_unstable();
    Ok(format!("{components:?}").replace('[', "{").replace(']', "}"))
}
