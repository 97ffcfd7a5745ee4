//! Errors, budgets, and the two containers for results.

use std::time::Duration;

use libc::{c_char, c_int};
use num_rational::BigRational;

use super::pointers::{In, Out, Owned};
use super::{DP_ABI_VERSION, LAST_ERROR, New, Status, guard, item};
use crate::base::probability::to_float;
use crate::{Budget, Error, Power, Probability};

pub struct Lists(Vec<Vec<usize>>);

impl Lists {
    pub fn of(lists: impl IntoIterator<Item = impl IntoIterator<Item = usize>>) -> Box<Self> {
        Box::new(Self(lists.into_iter().map(|list| list.into_iter().collect()).collect()))
    }

    pub fn of_pairs(pairs: &[(usize, usize)]) -> Box<Self> {
        Self::of(pairs.iter().map(|&pair| <[usize; 2]>::from(pair)))
    }

    pub fn of_words(lists: impl IntoIterator<Item = Vec<u32>>) -> Box<Self> {
        Self::of(lists.into_iter().map(|list| list.into_iter().map(|word| word as usize)))
    }

    pub fn of_monomials(monomials: &[Vec<Power>], variables: usize) -> Box<Self> {
        Self::of_words(
            monomials.iter().map(|monomial| crate::ideal::monomial::dense(monomial, variables)),
        )
    }
}

pub struct Numbers {
    values: Vec<BigRational>,
    is_exact: bool,
}

impl Numbers {
    pub fn of<T: Probability>(values: impl IntoIterator<Item = T>) -> Box<Self> {
        Box::new(Self {
            values: values.into_iter().map(|value| value.to_rational()).collect(),
            is_exact: T::IS_EXACT,
        })
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_abi_version() -> c_int {
    DP_ABI_VERSION
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_last_error() -> *const c_char {
    LAST_ERROR.try_with(|last| last.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_text_free(text: Owned<c_char>) {
    text.free_text();
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_budget_new(
    seconds: f64,
    bytes: u64,
    threads: usize,
    out: New<Budget>,
) -> Status {
    guard(out, || {
        if seconds.is_nan() || seconds < 0.0 {
            return Err(Error::input(format!("`seconds` is {seconds}")));
        }
        let time = Duration::try_from_secs_f64(seconds).ok().filter(|_| seconds > 0.0);
        Ok(Box::new(Budget::with_limits(
            time,
            Some(bytes).filter(|&bytes| bytes > 0),
            Some(threads).filter(|&threads| threads > 0),
        )))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_budget_cancel(budget: In<Budget>) -> Status {
    guard((), || budget.get("budget").map(Budget::cancel))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_budget_free(budget: Owned<Budget>) {
    budget.free();
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_lists_count(lists: In<Lists>) -> usize {
    lists.optional().map_or(0, |lists| lists.0.len())
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_lists_get(
    lists: In<Lists>,
    index: usize,
    items: Out<*const usize>,
    length: Out<usize>,
) -> Status {
    guard((items, length), || {
        item(&lists.get("lists")?.0, index).map(|list| (list.as_ptr(), list.len()))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_lists_free(lists: Owned<Lists>) {
    lists.free();
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_numbers_count(numbers: In<Numbers>) -> usize {
    numbers.optional().map_or(0, |numbers| numbers.values.len())
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_numbers_double(numbers: In<Numbers>, index: usize, out: Out<f64>) -> Status {
    guard(out, || item(&numbers.get("numbers")?.values, index).map(to_float))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_numbers_text(numbers: In<Numbers>, index: usize, out: New<c_char>) -> Status {
    guard(out, || {
        let numbers = numbers.get("numbers")?;
        item(&numbers.values, index).map(|value| {
            if numbers.is_exact { value.to_string() } else { format!("{:?}", to_float(value)) }
        })
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_numbers_free(numbers: Owned<Numbers>) {
    numbers.free();
}
