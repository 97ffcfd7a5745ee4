//! Fails to compile if `ffi/depolarize.h` and the exported functions differ.
//!
//! The build script has bindgen read the header, and writes one `same!` for each name that the
//! header or this directory has. The trait below says which C type each of our types stands for.

use std::mem::offset_of;

use super::pointers::{In, Out, Owned};
use super::{
    ask::*, basics::*, containers::*, convert::*, decompositions::*, guard::*, hilbert::*,
    ideals::*, importance::*, invariants::*, levels::*, macaulay2::*, networks::*, pictures::*,
    posets::*, probabilities::*, resolutions::*, systems::*, theory::*, time::*,
};
use crate::Budget;
use crate::depolarization::DepolarizationPoset;

#[allow(dead_code, non_upper_case_globals)]
mod header {
    include!(concat!(env!("OUT_DIR"), "/header.rs"));
}

trait Abi {
    type C;
}

macro_rules! stands_for {
    ($($ours:ty => $theirs:ty),* $(,)?) => {$(impl Abi for $ours { type C = $theirs; })*};
}

stands_for! {
    () => (), bool => bool, usize => usize, u32 => u32, u64 => u64,
    i8 => i8, i32 => i32, i64 => i64, f64 => f64,
    libc::c_void => libc::c_void,
    Budget => header::dp_budget,
    Lists => header::dp_lists,
    Numbers => header::dp_numbers,
    crate::formats::IdealFile => header::dp_ideal,
    crate::Polynomial => header::dp_polynomial,
    Probabilities => header::dp_probabilities,
    crate::questions::theory::Depolarized => header::dp_depolarization,
    Support => header::dp_poset,
    DepolarizationPoset => header::dp_refinement,
    crate::resolution::FreeResolution => header::dp_resolution,
    crate::system::System => header::dp_system,
    crate::system::Level => header::dp_level,
    dp_invariants => header::dp_invariants,
    dp_importance => header::dp_importance,
    u8 => u8, Flag => bool,
}

macro_rules! pointer {
    ($($ours:ty => $theirs:ty),*) => {$(impl<T: Abi> Abi for $ours { type C = $theirs; })*};
}

pointer! {
    *const T => *const T::C,
    *mut T => *mut T::C,
    In<T> => *const T::C,
    Out<T> => *mut T::C,
    Owned<T> => *mut T::C,
    Option<T> => Option<T::C>
}

macro_rules! function {
    ($(($($argument:ident)*))*) => {$(
        impl<R: Abi, $($argument: Abi),*> Abi for extern "C" fn($($argument),*) -> R {
            type C = unsafe extern "C" fn($($argument::C),*) -> R::C;
        }
    )*};
}

function! {
    () (A) (A B) (A B D) (A B D E) (A B D E F)
    (A B D E F G) (A B D E F G H) (A B D E F G H I) (A B D E F G H I J)
}

const fn agree<F: Abi<C: Copy> + Copy>(_: F, _: F::C) {}

macro_rules! same {
    ($function:ident($($argument:tt),*)) => {
        const _: () = agree($function as extern "C" fn($($argument),*) -> _, header::$function);
    };
    ($constant:ident) => {
        const _: () = assert!($constant as i64 == header::$constant as i64);
    };
    ($structure:ident { $($field:ident),* }) => {
        const _: fn(header::$structure) -> $structure =
            |theirs| $structure { $($field: theirs.$field),* };
        const _: () = {
            assert!(size_of::<$structure>() == size_of::<header::$structure>());
            $(assert!(offset_of!($structure, $field) == offset_of!(header::$structure, $field));)*
        };
    };
}

same!(dp_invariants {
    height,
    dimension,
    projective_dimension,
    regularity,
    cohen_macaulay,
    gorenstein
});
same!(dp_importance {
    component,
    state,
    birnbaum,
    criticality,
    diagnosis,
    fussell_vesely,
    risk_achievement_worth,
    risk_reduction_worth
});
include!(concat!(env!("OUT_DIR"), "/same.rs"));
