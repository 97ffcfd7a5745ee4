//! The facets of the Stanley-Reisner complex.

use crate::questions::prelude::*;

/// The facets of the Stanley-Reisner complex of a squarefree ideal.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Facets {}

/// It serializes as the list `facets`, with the variables by name.
#[derive(Clone, Debug)]
pub struct FacetsAnswer {
    variables: Vec<String>,
    pub(crate) facets: Vec<Vec<u32>>,
}

impl FacetsAnswer {
    /// Each facet, as the names of its variables.
    pub fn named(&self) -> impl Iterator<Item = Vec<&str>> {
        let name = |&variable: &u32| self.variables[variable as usize].as_str();
        self.facets.iter().map(move |facet| facet.iter().map(name).collect())
    }

    /// Each facet, as the indices of its variables.
    pub fn into_indices(self) -> Vec<Vec<u32>> {
        self.facets
    }
}

impl Question<IdealFile> for Facets {
    type Answer = FacetsAnswer;

    fn answer(&self, file: &IdealFile, budget: &Budget) -> Result<FacetsAnswer> {
        let facets = file.ideal.facets(budget)?;
        Ok(FacetsAnswer { variables: file.ideal.variables().to_vec(), facets })
    }
}

impl Serialize for FacetsAnswer {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        object! { facets: Streamed(|| self.named()) }.serialize(serializer)
    }
}

impl Report for FacetsAnswer {
    fn write_text(&self, out: &mut Exchange) -> Result<()> {
        for facet in self.named() {
            writeln!(out, "{{{}}}", one_line(&facet.join(", ")))?;
        }
        Ok(())
    }
}
