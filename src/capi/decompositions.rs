//! Decompositions and primes.

use libc::{c_char, c_int};

use super::convert::{callback, go_on};
use super::guard::{Status, compute};
use super::ideals::Ideal;
use super::pointers::{Context, In, New};
use crate::formats::IdealFile;
use crate::questions::Question;
use crate::questions::ideals::{Decompose, DecomposeCount};
use crate::{Budget, DecompositionKind, Error, Result};

pub const DP_IRREDUCIBLE_COMPONENTS: c_int = 0;
pub const DP_PRIMARY_COMPONENTS: c_int = 1;
pub const DP_ASSOCIATED_PRIMES: c_int = 2;
pub const DP_MINIMAL_PRIMES: c_int = 3;

type ComponentVisitor = Option<extern "C" fn(Context, *const IdealFile) -> c_int>;

fn decomposition_kind(kind: c_int) -> Result<DecompositionKind> {
    match kind {
        DP_IRREDUCIBLE_COMPONENTS => Ok(DecompositionKind::Irreducible),
        DP_PRIMARY_COMPONENTS => Ok(DecompositionKind::Primary),
        DP_ASSOCIATED_PRIMES => Ok(DecompositionKind::Primes),
        DP_MINIMAL_PRIMES => Ok(DecompositionKind::MinimalPrimes),
        _ => Err(Error::input(format!("{kind} is not a kind of decomposition"))),
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_decompose(
    ideal: Ideal,
    kind: c_int,
    visit: ComponentVisitor,
    context: Context,
    budget: In<Budget>,
) -> Status {
    compute(&budget, (), |budget| {
        let request = Decompose { kind: decomposition_kind(kind)? };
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
        let request = DecomposeCount { kind: decomposition_kind(kind)? };
        Ok(request.answer(ideal.file()?, budget)?.count.0.to_string())
    })
}
