//! Decompositions and primes.

use libc::{c_char, c_int};

use super::convert::{callback, choice, go_on};
use super::guard::{Status, compute};
use super::ideals::Ideal;
use super::pointers::{Context, In, New};
use crate::formats::IdealFile;
use crate::questions::Question;
use crate::questions::ideals::{Decompose, DecomposeCount};
use crate::{Budget, DecompositionKind};

pub const DP_IRREDUCIBLE_COMPONENTS: c_int = 0;
pub const DP_PRIMARY_COMPONENTS: c_int = 1;
pub const DP_ASSOCIATED_PRIMES: c_int = 2;
pub const DP_MINIMAL_PRIMES: c_int = 3;

type ComponentVisitor = Option<extern "C" fn(Context, *const IdealFile) -> c_int>;

const KINDS: [(c_int, DecompositionKind); 4] = [
    (DP_IRREDUCIBLE_COMPONENTS, DecompositionKind::Irreducible),
    (DP_PRIMARY_COMPONENTS, DecompositionKind::Primary),
    (DP_ASSOCIATED_PRIMES, DecompositionKind::Primes),
    (DP_MINIMAL_PRIMES, DecompositionKind::MinimalPrimes),
];

#[unsafe(no_mangle)]
pub extern "C" fn dp_decompose(
    ideal: Ideal,
    kind: c_int,
    visit: ComponentVisitor,
    context: Context,
    budget: In<Budget>,
) -> Status {
    compute(&budget, (), |budget| {
        let request = Decompose { kind: choice(kind, &KINDS, "a kind of decomposition")? };
        let visit = callback(visit)?;
        let file = ideal.file()?;
        let mut in_same_ring = IdealFile { notes: Vec::new(), ..file.clone() };
        for component in request.answer(file, budget)?.ideals(budget) {
            in_same_ring.ideal = component?;
            go_on(visit(context, &in_same_ring))?;
        }
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_decompose_count(
    ideal: Ideal,
    kind: c_int,
    budget: In<Budget>,
    out: New<c_char>,
) -> Status {
    compute(&budget, out, |budget| {
        let request = DecomposeCount { kind: choice(kind, &KINDS, "a kind of decomposition")? };
        Ok(request.answer(ideal.file()?, budget)?.count.0.to_string())
    })
}
