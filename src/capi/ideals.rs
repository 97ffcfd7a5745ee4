//! Ideals, duals and Hilbert numerators.

use libc::{c_char, c_int};

use super::basics::Lists;
use super::pointers::{Array, Context, In, Out, Owned};
use super::{New, Status, Text, callback, compute, go_on, guard, item, rows};
use crate::formats::{IdealFile, Source, parse_ideal};
use crate::ideal::monomial::dense;
use crate::ideal::{check_variable_count, numbered_names};
use crate::{Budget, Grading, MonomialIdeal, Polynomial, Result, hilbert};

pub type Ideal = In<IdealFile>;
type TermVisitor = Option<extern "C" fn(Context, i64, *const u32) -> c_int>;

impl Ideal {
    pub fn ideal(&self) -> Result<&MonomialIdeal> {
        Ok(&self.get("ideal")?.ideal)
    }

    /// The caller's grading, or else the ideal's own.
    pub fn grading(&self, rank: usize, degrees: &In<i64>) -> Result<Grading> {
        let variables = self.ideal()?.variables().len();
        check_variable_count(rank as u64)?;
        match degrees.optional_array("degrees", variables, rank)? {
            Some(degrees) => {
                Grading::new(rank, rows(degrees, variables, rank).map(<[i64]>::to_vec).collect())
            }
            None => Ok(self
                .get("ideal")?
                .grading
                .clone()
                .unwrap_or_else(|| Grading::standard(variables))),
        }
    }

    fn bound(&self, bound: &In<u32>) -> Result<Vec<u32>> {
        let ideal = self.ideal()?;
        Ok(bound
            .optional_array("bound", 1, ideal.variables().len())?
            .map_or_else(|| ideal.lcm(), <[u32]>::to_vec))
    }
}

pub fn handle(ideal: MonomialIdeal) -> Box<IdealFile> {
    Box::new(ideal.into())
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_ideal_new(
    variables: usize,
    generators: usize,
    exponents: In<u32>,
    budget: In<Budget>,
    out: New<IdealFile>,
) -> Status {
    compute(&budget, out, |budget| {
        check_variable_count(variables as u64)?;
        let rows = rows(
            exponents.array("exponents", generators, variables)?,
            if variables == 0 { generators.min(1) } else { generators },
            variables,
        );
        MonomialIdeal::from_exponents(numbered_names("x", variables), rows, budget).map(handle)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_ideal_parse(text: Text, budget: In<Budget>, out: New<IdealFile>) -> Status {
    compute(&budget, out, |budget| parse_ideal(text.text("text")?, budget).map(Box::new))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_ideal_read(path: Text, budget: In<Budget>, out: New<IdealFile>) -> Status {
    compute(&budget, out, |budget| {
        Source::from_path(path.text("path")?, budget)?.ideal(budget).map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_ideal_write(
    ideal: Ideal,
    format: Text,
    budget: In<Budget>,
    out: New<c_char>,
) -> Status {
    compute(&budget, out, |budget| {
        let mut text = Vec::new();
        ideal.get("ideal")?.write(&mut text, format.text("format")?.parse()?, budget)?;
        Ok(String::from_utf8(text).unwrap_or_default())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_ideal_size(
    ideal: Ideal,
    variables: Out<usize>,
    generators: Out<usize>,
) -> Status {
    guard((variables, generators), || {
        ideal.ideal().map(|ideal| (ideal.variables().len(), ideal.generators().len()))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_ideal_variable(ideal: Ideal, index: usize, name: New<c_char>) -> Status {
    guard(name, || item(ideal.ideal()?.variables(), index).cloned())
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_ideal_generator(ideal: Ideal, index: usize, exponents: Out<u32>) -> Status {
    guard(Array(exponents), || {
        let ideal = ideal.ideal()?;
        item(0..ideal.generators().len(), index)
            .map(|index| dense(ideal.monomials().get(index), ideal.variables().len()))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_ideal_free(ideal: Owned<IdealFile>) {
    ideal.free();
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_polarization(
    ideal: Ideal,
    bound: In<u32>,
    budget: In<Budget>,
    out: New<IdealFile>,
) -> Status {
    compute(&budget, out, |budget| {
        ideal.get("ideal")?.polarization_with(&ideal.bound(&bound)?, budget).map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_dual(
    ideal: Ideal,
    bound: In<u32>,
    budget: In<Budget>,
    out: New<IdealFile>,
) -> Status {
    compute(&budget, out, |budget| {
        ideal.get("ideal")?.dual_with(&ideal.bound(&bound)?, budget).map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_dual_count(ideal: Ideal, budget: In<Budget>, out: New<c_char>) -> Status {
    compute(&budget, out, |budget| Ok(ideal.ideal()?.dual_count(budget)?.to_string()))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_facets(ideal: Ideal, budget: In<Budget>, out: New<Lists>) -> Status {
    compute(&budget, out, |budget| ideal.ideal()?.facets(budget).map(Lists::of_words))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_hilbert_numerator(
    ideal: Ideal,
    rank: usize,
    degrees: In<i64>,
    budget: In<Budget>,
    out: New<Polynomial>,
) -> Status {
    compute(&budget, out, |budget| {
        hilbert::graded_numerator(ideal.ideal()?, &ideal.grading(rank, &degrees)?, budget)
            .map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_polynomial_size(
    polynomial: In<Polynomial>,
    variables: Out<usize>,
    terms: Out<usize>,
) -> Status {
    guard((variables, terms), || {
        polynomial
            .get("polynomial")
            .map(|polynomial| (polynomial.variables().len(), polynomial.terms().len()))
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
        item(polynomial.get("polynomial")?.terms(), index)
            .map(|term| (term.coefficient.to_string(), term.exponents.clone()))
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
        Ok(hilbert::multigraded_numerator(ideal.ideal()?, budget)?.term_count().to_string())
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
        let (visit, numerator) =
            (callback(visit)?, hilbert::multigraded_numerator(ideal.ideal()?, budget)?);
        numerator.for_each_term(budget, |monomial, coefficient| {
            go_on(visit(
                context,
                coefficient,
                dense(monomial, numerator.variables().len()).as_ptr(),
            ))
        })
    })
}
