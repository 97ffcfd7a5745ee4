//! Decompositions and primes, and their number.

use serde::{Deserialize, Serialize, Serializer};

use super::Count;
use crate::formats::IdealFile;
use crate::ideal::monomial::dense;
use crate::questions::streamed::Streamed;
use crate::questions::{Exact, Question};
use crate::{Budget, Decomposition, DecompositionKind, Result};

/// The components of a decomposition, or the primes.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Decompose {
    /// By default, the irreducible components.
    pub kind: DecompositionKind,
}

impl Question<IdealFile> for Decompose {
    type Answer = Decomposition;

    fn answer(&self, file: &IdealFile, budget: &Budget) -> Result<Decomposition> {
        file.ideal.decomposition(self.kind, budget)
    }
}

/// The number of ideals that [`Decompose`] gives.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct DecomposeCount {
    /// By default, the irreducible components.
    pub kind: DecompositionKind,
}

impl Question<IdealFile> for DecomposeCount {
    type Answer = Count;

    fn answer(&self, file: &IdealFile, budget: &Budget) -> Result<Count> {
        let count = file.ideal.decomposition_count(self.kind, budget)?;
        Ok(Count { count: Exact(count), notes: Vec::new() })
    }
}

/// As `variables`, and `components`, each a list of exponent vectors.
impl Serialize for Decomposition {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Fields<'a, Components> {
            variables: &'a [String],
            components: Components,
        }
        let variables = self.variables();
        let exponents = |generator| dense(generator, variables.len());
        let components = Streamed(|| {
            self.components().map(|component| Streamed(move || component.clone().map(exponents)))
        });
        Fields { variables, components }.serialize(serializer)
    }
}
