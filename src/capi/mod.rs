//! The C interface, which `ffi/depolarize.h` documents.
//!
//! `pointers` gives C's pointers safe types, `guard` is the boundary that every call crosses, and
//! `convert` and `containers` translate values. Each other file exports one part of the header.
#![allow(unsafe_code, non_camel_case_types)]

mod ask;
mod basics;
mod containers;
mod convert;
mod decompositions;
mod guard;
#[cfg(feature = "c-tests")]
mod header_check;
mod hilbert;
mod ideals;
mod importance;
mod invariants;
mod levels;
mod macaulay2;
mod networks;
mod pictures;
mod pointers;
mod posets;
mod probabilities;
mod resolutions;
mod systems;
mod theory;
mod time;

use pointers::Text;
