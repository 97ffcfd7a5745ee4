//! The reliability polynomial of a level.

use crate::engine::Gates;
use crate::hilbert::{self, Source};
use crate::system::{Event, Level};
use crate::{Budget, Grading, Polynomial, Result};

impl Level {
    /// The reliability as a polynomial in `p`, when each component reaches state `a` with
    /// probability `p^a`. It is the numerator of the Hilbert series of the level's ideal.
    pub fn polynomial(&self, budget: &Budget) -> Result<Polynomial> {
        let compute = || {
            let numerator = self.numerator(&Grading::standard(self.components.len()), budget)?;
            Ok(numerator.complement(vec!["p".to_owned()]))
        };
        self.forms.polynomial.get_or(compute).cloned()
    }

    /// The Hilbert numerator of the quotient by the level's ideal, without listing that. A reduced
    /// diagram has the fewest gates, and each gate here costs as much as a polynomial.
    pub(super) fn numerator(&self, grading: &Grading, budget: &Budget) -> Result<Polynomial> {
        if let Event::Paths(_) = self.forms.event {
            return hilbert::graded_numerator(&self.ideal(budget)?, grading, budget);
        }
        let function = self.forms.function(budget)?;
        let gates = Gates::of_diagram(&function.diagram, function.root, budget)?;
        Source::Gates(&gates).numerator(&function.diagram.chains(budget)?, grading, budget)
    }
}
