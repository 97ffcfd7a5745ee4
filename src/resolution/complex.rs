//! Multigraded free resolutions with their differentials, and their polarization.

use num_bigint::BigInt;

use crate::depolarization::Depolarization;
use crate::ideal::monomial::{highest_exponents, zip_with};
use crate::ideal::{Monomials, Power, normalize, polarized_names};
use crate::{Budget, Error, Result};

/// An entry of a differential that is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The basis element of the target.
    pub row: usize,
    /// The basis element of the source.
    pub column: usize,
    /// The coefficient, which is carried along and never looked at.
    pub coefficient: BigInt,
    /// The quotient of the two multidegrees.
    pub monomial: Vec<Power>,
}

/// A multigraded free resolution of `R/I`.
///
/// A monomial of a differential is fixed by the multidegrees of its row and its column, so
/// polarizing or depolarizing only has to change those.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FreeResolution {
    pub(super) variables: Vec<String>,
    /// The multidegrees of each module's basis.
    pub(super) degrees: Vec<Monomials>,
    /// For each module, each basis element's image: rows and coefficients.
    pub(super) images: Vec<Vec<Vec<(usize, BigInt)>>>,
}

impl FreeResolution {
    /// A resolution computed elsewhere, from its differentials `F_1 -> F_0 = R`, `F_2 -> F_1`, ...
    ///
    /// The multidegrees are inferred, and it is an error if there are none that fit. That the
    /// maps are exact is not checked.
    pub fn from_differentials(
        variables: Vec<String>,
        differentials: &[Vec<Entry>],
        budget: &Budget,
    ) -> Result<Self> {
        let mut resolution = Self::of_ring(variables, budget)?;
        for (index, entries) in (1..).zip(differentials) {
            let refuse = |entry: &Entry, cause: &str| {
                Error::input(format!(
                    "differential {index}, row {}, column {}: {cause}",
                    entry.row, entry.column
                ))
            };
            let columns = entries
                .iter()
                .map(|entry| entry.column.saturating_add(1))
                .max()
                .unwrap_or(0)
                .min(entries.len());
            let (mut degrees, mut images) = (vec![None; columns], vec![Vec::new(); columns]);
            for entry in entries {
                budget.spend(200)?;
                let rows = &resolution.degrees[index - 1];
                let (true, Some(known)) = (entry.row < rows.len(), degrees.get_mut(entry.column))
                else {
                    return Err(refuse(
                        entry,
                        "there is no such row, or a column is zero and so has no multidegree",
                    ));
                };
                let mut degree = [rows.get(entry.row), &entry.monomial].concat();
                normalize(&mut degree, resolution.variables.len())?;
                if *known.get_or_insert_with(|| degree.clone()) != degree {
                    return Err(refuse(
                        entry,
                        "the column has two multidegrees, so the resolution is not multigraded",
                    ));
                }
                images[entry.column].push((entry.row, entry.coefficient.clone()));
            }
            let mut module = Monomials::default();
            for (column, degree) in degrees.into_iter().enumerate() {
                let zero = || {
                    Error::input(format!(
                        "differential {index}: column {column} is zero, and so has no multidegree"
                    ))
                };
                module.push(&degree.ok_or_else(zero)?, budget)?;
            }
            resolution.degrees.push(module);
            resolution.images.push(images);
        }
        Ok(resolution)
    }

    /// The resolution of `R` itself.
    pub(super) fn of_ring(variables: Vec<String>, budget: &Budget) -> Result<Self> {
        let mut unit = Monomials::default();
        unit.push(&[], budget)?;
        Ok(Self { variables, degrees: vec![unit], images: vec![vec![Vec::new()]] })
    }

    /// The names of the variables.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The rank of each module, from `F_0` on.
    pub fn ranks(&self) -> Vec<usize> {
        self.degrees.iter().map(Monomials::len).collect()
    }

    /// The multidegrees of the basis of `F_index`.
    pub fn multidegrees(&self, index: usize) -> impl Iterator<Item = &[Power]> {
        self.degrees.get(index).into_iter().flat_map(Monomials::iter)
    }

    /// The entries of the map `F_index -> F_(index - 1)`, column by column.
    pub fn differential(&self, index: usize) -> impl Iterator<Item = Entry> {
        let columns = self.images.get(index).into_iter().flatten().enumerate();
        columns.flat_map(move |(column, image)| {
            image.iter().map(move |(row, coefficient)| {
                let monomial = zip_with(
                    self.degrees[index].get(column),
                    self.degrees[index - 1].get(*row),
                    u32::saturating_sub,
                );
                Entry { row: *row, column, coefficient: coefficient.clone(), monomial }
            })
        })
    }

    /// The resolution of the polarization, with the same ranks.
    pub fn polarization(&self, budget: &Budget) -> Result<Self> {
        let copies = highest_exponents(
            self.degrees.iter().flat_map(Monomials::powers),
            self.variables.len(),
        );
        let variables = polarized_names(&self.variables, &copies)?;
        self.regraded(variables, |degrees| degrees.polarize(&copies, budget))
    }

    /// The resolution of a depolarization of the ideal that this one resolves.
    pub fn depolarization(&self, depolarization: &Depolarization, budget: &Budget) -> Result<Self> {
        if depolarization.original_variables() != self.variables {
            return Err(Error::input(
                "the depolarization is of an ideal in other variables than the resolution's",
            ));
        }
        self.regraded(depolarization.ideal().variables().to_vec(), |degrees| {
            depolarization.apply(degrees, budget)
        })
    }

    fn regraded(
        &self,
        variables: Vec<String>,
        map: impl Fn(&Monomials) -> Result<Monomials>,
    ) -> Result<Self> {
        Ok(Self {
            variables,
            degrees: self.degrees.iter().map(map).collect::<Result<_>>()?,
            images: self.images.clone(),
        })
    }
}
