//! Whether two ideals have the same polarization, up to the names of its variables.
//!
//! Each polarization is put in a canonical form, and the ideals are copolar exactly when the forms
//! are equal. The variables at the same place of the two forms then correspond. *Twins*, variables
//! that occur in the same generators, can be swapped freely, so each class of them is first merged
//! into one variable, weighted by its size.

use rustc_hash::FxHashMap;

use super::canonical::{CanonicalForm, canonical_form, relabel};
use crate::ideal::{Monomials, Power, polarized_variables};
use crate::{Budget, MonomialIdeal, Result};

/// The witness that two ideals are copolar.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Copolarity {
    /// Each variable and level of the first ideal, in order, with its image in the second.
    pub variables: Vec<(Power, Power)>,
    /// For each generator of the first ideal, the index of its image in the second.
    pub generators: Vec<usize>,
}

/// A bijection between the polarizations of two ideals, if there is one. Variables that no
/// generator uses play no part.
pub fn copolarity(
    first: &MonomialIdeal,
    second: &MonomialIdeal,
    budget: &Budget,
) -> Result<Option<Copolarity>> {
    let size = |ideal: &MonomialIdeal| {
        (ideal.generators().len(), ideal.lcm().into_iter().map(u64::from).sum::<u64>())
    };
    if size(first) != size(second) {
        return Ok(None);
    }
    let from = Polarized::new(first, budget)?;
    let to = Polarized::new(second, budget)?;
    if from.form.parts != to.form.parts {
        return Ok(None);
    }
    let mut images = vec![0; from.elements.len()];
    for (element, image) in from.canonical_order().zip(to.canonical_order()) {
        images[element as usize] = image;
    }
    let indices: FxHashMap<&[Power], usize> = to.ideal.generators().zip(0..).collect();
    let mut variables = Vec::new();
    for (&element, &image) in from.elements.iter().zip(&images) {
        variables.push((element, to.elements[image as usize]));
    }
    let index_of_image = |generator| indices[&relabel(generator, &images)[..]];
    let generators = from.ideal.generators().map(index_of_image).collect();
    Ok(Some(Copolarity { variables, generators }))
}

struct Polarized {
    ideal: MonomialIdeal,
    elements: Vec<Power>,
    /// Variables that occur in the same generators. The form has one weighted variable for each
    /// class.
    twins: Vec<Vec<u32>>,
    form: CanonicalForm,
}

impl Polarized {
    fn new(original: &MonomialIdeal, budget: &Budget) -> Result<Self> {
        let ideal = original.polarization(budget)?;
        let mut columns = vec![Vec::new(); ideal.variables().len()];
        for (index, generator) in (0u32..).zip(ideal.generators()) {
            budget.spend(5 * generator.len())?;
            for power in generator {
                columns[power.variable as usize].push(index);
            }
        }
        let mut classes = FxHashMap::default();
        let mut twins: Vec<Vec<u32>> = Vec::new();
        // The merged variable that each stands for, if it is the first of its class.
        let mut leads = Vec::new();
        for (variable, column) in (0..).zip(columns) {
            let class = *classes.entry(column).or_insert(twins.len());
            if class == twins.len() {
                twins.push(vec![variable]);
                leads.push(Some(Power::new(class as u32, 1)));
            } else {
                twins[class].push(variable);
                leads.push(None);
            }
        }
        let mut merged = Monomials::default();
        for generator in ideal.generators() {
            let powers: Vec<Power> =
                generator.iter().filter_map(|power| leads[power.variable as usize]).collect();
            merged.push(&powers, budget)?;
        }
        let weights: Vec<u64> = twins.iter().map(|class| class.len() as u64).collect();
        let form = canonical_form(&merged, &weights, budget)?;
        Ok(Self { elements: polarized_variables(&original.lcm()), ideal, twins, form })
    }

    fn canonical_order(&self) -> impl Iterator<Item = u32> {
        self.form.order.iter().flat_map(|&class| self.twins[class as usize].iter().copied())
    }
}
