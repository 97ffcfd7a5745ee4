//! Whether two ideals have the same polarization, up to the names of its variables.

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
    let (from, to) = (Polarized::new(first, budget)?, Polarized::new(second, budget)?);
    if from.form.parts != to.form.parts {
        return Ok(None);
    }
    let mut images = vec![0; from.elements.len()];
    from.canonical_order()
        .zip(to.canonical_order())
        .for_each(|(element, image)| images[element as usize] = image);
    let indices: FxHashMap<&[Power], usize> = to.ideal.generators().zip(0..).collect();
    Ok(Some(Copolarity {
        variables: from
            .elements
            .iter()
            .zip(&images)
            .map(|(&element, &image)| (element, to.elements[image as usize]))
            .collect(),
        generators: from
            .ideal
            .generators()
            .map(|generator| indices[&relabel(generator, &images)[..]])
            .collect(),
    }))
}

struct Polarized {
    ideal: MonomialIdeal,
    elements: Vec<Power>,
    /// Variables that occur in the same generators. The form has one weighted variable for each class.
    twins: Vec<Vec<u32>>,
    form: CanonicalForm,
}

impl Polarized {
    fn new(original: &MonomialIdeal, budget: &Budget) -> Result<Self> {
        let ideal = original.polarization(budget)?;
        let mut columns = vec![Vec::new(); ideal.variables().len()];
        for (index, generator) in (0u32..).zip(ideal.generators()) {
            budget.spend(5 * generator.len())?;
            generator.iter().for_each(|power| columns[power.variable as usize].push(index));
        }
        let (mut classes, mut twins, mut leads) = (FxHashMap::default(), Vec::new(), Vec::new());
        for (variable, column) in (0..).zip(columns) {
            let class = *classes.entry(column).or_insert(twins.len());
            leads.push((class == twins.len()).then_some(Power::new(class as u32, 1)));
            twins.resize(twins.len().max(class + 1), Vec::new());
            twins[class].push(variable);
        }
        let mut merged = Monomials::default();
        for generator in ideal.generators() {
            merged.push(
                &generator
                    .iter()
                    .filter_map(|power| leads[power.variable as usize])
                    .collect::<Vec<_>>(),
                budget,
            )?;
        }
        let form = canonical_form(
            &merged,
            &twins.iter().map(|class| class.len() as u64).collect::<Vec<_>>(),
            budget,
        )?;
        Ok(Self { elements: polarized_variables(&original.lcm()), ideal, twins, form })
    }

    fn canonical_order(&self) -> impl Iterator<Item = u32> {
        self.form.order.iter().flat_map(|&class| self.twins[class as usize].iter().copied())
    }
}
