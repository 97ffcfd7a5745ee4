//! Polarization: `x^a` becomes `x_1 * ... * x_a`.

use super::monomial::degree;
use super::{MonomialIdeal, Monomials, Power, check_variable_count};
use crate::{Budget, Error, Result};

impl MonomialIdeal {
    /// The polarization, with as many copies of each variable as its highest exponent.
    ///
    /// The copies of `x` are named `x_1, x_2, ...`, and those of `x_3` are `x_(3,1), x_(3,2), ...`.
    pub fn polarization(&self, budget: &Budget) -> Result<Self> {
        self.polarization_with(&self.lcm(), budget)
    }

    /// The polarization with `copies[i]` copies of variable `i`, at least its highest exponent.
    pub fn polarization_with(&self, copies: &[u32], budget: &Budget) -> Result<Self> {
        self.check_bound(copies)?;
        Self::from_minimal(
            polarized_names(self.variables(), copies)?,
            self.monomials().polarize(copies, budget)?,
        )
    }

    /// Checks that every generator divides the monomial with the exponents `bound`.
    pub(crate) fn check_bound(&self, bound: &[u32]) -> Result<()> {
        let found = bound.len();
        let wanted = self.variables().len();
        if found != wanted {
            return Err(Error::input(format!(
                "the exponent vector has {found} entries, but the ring has {wanted} variables"
            )));
        }
        for ((highest, &given), name) in self.lcm().into_iter().zip(bound).zip(self.variables()) {
            if highest > given {
                return Err(Error::input(format!(
                    "the exponent vector gives {name} only {given}, but a generator has {name}^{highest}"
                )));
            }
        }
        Ok(())
    }
}

impl Monomials {
    /// The polarizations, in a ring that has `copies[i]` copies of variable `i` and is within the
    /// limit.
    pub fn polarize(&self, copies: &[u32], budget: &Budget) -> Result<Self> {
        let total_degree: u64 = self.iter().map(degree).sum();
        budget.require::<Power>(total_degree.try_into().unwrap_or(usize::MAX))?;
        let mut first_copy = Vec::with_capacity(copies.len());
        let mut next_copy = 0;
        for count in copies {
            first_copy.push(next_copy);
            next_copy += count;
        }
        let mut polarized = Self::default();
        let mut powers = Vec::new();
        for monomial in self.iter() {
            powers.clear();
            for power in monomial {
                let first = first_copy[power.variable as usize];
                powers.extend((first..first + power.exponent).map(|copy| Power::new(copy, 1)));
            }
            polarized.push(&powers, budget)?;
        }
        Ok(polarized)
    }
}

/// The variables of a polarization, each as an original variable with a level.
pub(crate) fn polarized_variables(copies: &[u32]) -> Vec<Power> {
    (0..)
        .zip(copies)
        .flat_map(|(variable, &count)| (1..=count).map(move |level| Power::new(variable, level)))
        .collect()
}

/// The names of all copies, unless there are too many.
pub(crate) fn polarized_names(names: &[String], copies: &[u32]) -> Result<Vec<String>> {
    check_variable_count(copies.iter().map(|&count| u64::from(count)).sum())
        .map_err(|error| error.within("the polarization"))?;
    Ok(names
        .iter()
        .zip(copies)
        .flat_map(|(name, &count)| (1..=count).map(move |level| polarized_name(name, level)))
        .collect())
}

/// The name of one copy of a variable: its name with `level` as a further subscript.
pub(crate) fn polarized_name(name: &str, level: u32) -> String {
    let Some((stem, subscript)) = name.split_once('_') else {
        return format!("{name}_{level}");
    };
    for (open, close) in [('(', ')'), ('{', '}')] {
        if let Some(inner) = subscript.strip_prefix(open).and_then(|rest| rest.strip_suffix(close))
        {
            return format!("{stem}_{open}{inner},{level}{close}");
        }
    }
    format!("{stem}_({subscript},{level})")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;
    use crate::testing::ideal;

    #[test]
    fn polarizes_the_papers_system() {
        let polarized =
            ideal("x y z t", "x*y, x*z, y^2, y*z, z*t").polarization(&Budget::default()).unwrap();
        assert_eq!(
            polarized,
            ideal("x_1 y_1 y_2 z_1 t_1", "x_1*y_1, x_1*z_1, y_1*y_2, y_1*z_1, z_1*t_1")
        );
    }

    #[test]
    fn a_given_exponent_vector_adds_copies_and_must_be_large_enough() {
        let square = ideal("x_1 z_{0,1}", "x_1^2");
        let budget = Budget::default();
        assert_eq!(
            square.polarization_with(&[2, 1], &budget).unwrap().variables(),
            ["x_(1,1)", "x_(1,2)", "z_{0,1,1}"]
        );
        assert!(
            square.polarization_with(&[1, 1], &budget).unwrap_err().to_string().contains("x_1^2")
        );
    }

    #[test]
    fn huge_exponents_are_refused() {
        let error = ideal("x", "x^2147483647").polarization(&Budget::default()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooLarge);
    }
}
