//! The two containers for results: lists of lists, and lists of numbers.

use libc::c_char;

use super::convert::{check_index, item};
use super::guard::{Status, guard};
use super::pointers::{In, New, Out, Owned};
use crate::ideal::monomial::dense;
use crate::questions::Number;
use crate::{Budget, Power, Result};

/// Lists of indices or exponents, stored end to end.
#[derive(Default)]
pub struct Lists {
    items: Vec<usize>,
    /// Where each list ends in `items`.
    ends: Vec<usize>,
}

impl Lists {
    pub fn of(lists: impl IntoIterator<Item = impl IntoIterator<Item = usize>>) -> Box<Self> {
        let mut all = Box::<Self>::default();
        for list in lists {
            all.push(list);
        }
        all
    }

    /// As [`of`](Self::of), for lists that can be far larger than what they are made from.
    pub fn within(
        lists: impl IntoIterator<Item = impl AsRef<[usize]>>,
        budget: &Budget,
    ) -> Result<Box<Self>> {
        let mut all = Box::<Self>::default();
        for list in lists {
            let list = list.as_ref();
            budget.spend(10 + 4 * list.len())?;
            budget.reserve(&mut all.items, list.len())?;
            budget.reserve(&mut all.ends, 1)?;
            all.push(list.iter().copied());
        }
        Ok(all)
    }

    pub fn of_pairs(pairs: &[(usize, usize)], budget: &Budget) -> Result<Box<Self>> {
        Self::within(pairs.iter().map(|&pair| <[usize; 2]>::from(pair)), budget)
    }

    pub fn of_words(lists: impl IntoIterator<Item = Vec<u32>>) -> Box<Self> {
        Self::of(lists.into_iter().map(|list| list.into_iter().map(|word| word as usize)))
    }

    /// Each list as variable, level, variable, level, ...
    pub fn of_powers(
        lists: impl IntoIterator<Item = impl IntoIterator<Item = Power>>,
    ) -> Box<Self> {
        let entries = |power: Power| [power.variable as usize, power.exponent as usize];
        Self::of(lists.into_iter().map(|list| list.into_iter().flat_map(entries)))
    }

    pub fn of_monomials(monomials: &[Vec<Power>], variables: usize) -> Box<Self> {
        Self::of_words(monomials.iter().map(|monomial| dense(monomial, variables)))
    }

    fn push(&mut self, list: impl IntoIterator<Item = usize>) {
        self.items.extend(list);
        self.ends.push(self.items.len());
    }

    fn get(&self, index: usize) -> Result<&[usize]> {
        check_index(index, self.ends.len())?;
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        Ok(&self.items[start..self.ends[index]])
    }
}

pub struct Numbers(Vec<Number>);

impl Numbers {
    pub fn of(values: impl IntoIterator<Item = impl Into<Number>>) -> Box<Self> {
        Box::new(Self(values.into_iter().map(Into::into).collect()))
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_lists_count(lists: In<Lists>) -> usize {
    lists.optional().map_or(0, |lists| lists.ends.len())
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_lists_get(
    lists: In<Lists>,
    index: usize,
    items: Out<*const usize>,
    length: Out<usize>,
) -> Status {
    guard((items, length), || {
        let list = lists.get("lists")?.get(index)?;
        Ok((list.as_ptr(), list.len()))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_lists_free(lists: Owned<Lists>) {
    lists.free();
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_numbers_count(numbers: In<Numbers>) -> usize {
    numbers.optional().map_or(0, |numbers| numbers.0.len())
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_numbers_double(numbers: In<Numbers>, index: usize, out: Out<f64>) -> Status {
    guard(out, || item(&numbers.get("numbers")?.0, index).map(Number::to_float))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_numbers_text(numbers: In<Numbers>, index: usize, out: New<c_char>) -> Status {
    guard(out, || item(&numbers.get("numbers")?.0, index).map(Number::text))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_numbers_free(numbers: Owned<Numbers>) {
    numbers.free();
}
