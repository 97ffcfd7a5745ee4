//! Hilbert numerators, and the polynomials that hold them.

use libc::{c_char, c_int};

use super::convert::{callback, go_on, item};
use super::guard::{Status, compute, guard};
use super::ideals::Ideal;
use super::pointers::{Array, Context, In, New, Out, Owned};
use crate::ideal::monomial::dense;
use crate::questions::Question;
use crate::questions::ideals::{Hilbert, Multigraded, MultigradedCount};
use crate::{Budget, Polynomial};

type TermVisitor = Option<extern "C" fn(Context, i64, *const u32) -> c_int>;

#[unsafe(no_mangle)]
pub extern "C" fn dp_hilbert_numerator(
    ideal: Ideal,
    rank: usize,
    degrees: In<i64>,
    budget: In<Budget>,
    out: New<Polynomial>,
) -> Status {
    compute(&budget, out, |budget| {
        let request = Hilbert { grading: ideal.grading(rank, &degrees)? };
        request.answer(ideal.file()?, budget).map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_polynomial_size(
    polynomial: In<Polynomial>,
    variables: Out<usize>,
    terms: Out<usize>,
) -> Status {
    guard((variables, terms), || {
        let polynomial = polynomial.get("polynomial")?;
        Ok((polynomial.variables().len(), polynomial.terms().len()))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_polynomial_term(
    polynomial: In<Polynomial>,
    index: usize,
    coefficient: New<c_char>,
    exponents: Out<i64>,
) -> Status {
    guard((coefficient, Array(exponents)), || {
        let term = item(polynomial.get("polynomial")?.terms(), index)?;
        Ok((term.coefficient.to_string(), term.exponents.clone()))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_polynomial_text(polynomial: In<Polynomial>, out: New<c_char>) -> Status {
    guard(out, || polynomial.get("polynomial").map(Polynomial::to_string))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_polynomial_free(polynomial: Owned<Polynomial>) {
    polynomial.free();
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_multigraded_count(
    ideal: Ideal,
    budget: In<Budget>,
    out: New<c_char>,
) -> Status {
    compute(&budget, out, |budget| {
        let answer = MultigradedCount::default().answer(ideal.file()?, budget)?;
        Ok(answer.count.0.to_string())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_multigraded_numerator(
    ideal: Ideal,
    visit: TermVisitor,
    context: Context,
    budget: In<Budget>,
) -> Status {
    compute(&budget, (), |budget| {
        let visit = callback(visit)?;
        let numerator = Multigraded::default().answer(ideal.file()?, budget)?.numerator;
        numerator.for_each_term(budget, |monomial, coefficient| {
            let exponents = dense(monomial, numerator.variables().len());
            go_on(visit(context, coefficient, exponents.as_ptr()))
        })
    })
}
