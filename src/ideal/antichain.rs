//! Lists of packed monomials in which none divides another.
//!
//! These functions are always inlined, so that they are compiled with the vector instructions of
//! the loops that call them.

use super::packed::Packed;

/// Adds a monomial to minimal generators, which stay minimal.
#[inline(always)]
pub(super) fn add_minimal<M: Packed>(members: &mut Vec<M>, monomial: M) {
    if !members.iter().any(|member| member.divides(&monomial)) {
        discard(members, |member| monomial.divides(member));
        members.push(monomial);
    }
}

/// Removes members, and keeps the order of the rest. `Vec::retain` would not be inlined.
#[inline(always)]
pub(super) fn discard<M>(members: &mut Vec<M>, is_discarded: impl Fn(&M) -> bool) {
    let mut kept = 0;
    for at in 0..members.len() {
        if !is_discarded(&members[at]) {
            if kept < at {
                members.swap(kept, at);
            }
            kept += 1;
        }
    }
    members.truncate(kept);
}
