//! The reliability polynomial of a level.

use crate::depolarization::Step;
use crate::engine::Gates;
use crate::hilbert::{self, Source};
use crate::system::{Event, Level};
use crate::{Budget, Grading, Polynomial, Result};

impl Level {
    /// The reliability as a polynomial in `p`, when each component reaches state `a` with
    /// probability `p^a`. It is the numerator of the Hilbert series of the level's ideal.
    pub fn polynomial(&self, budget: &Budget) -> Result<Polynomial> {
        Ok(self
            .numerator(&Grading::standard(self.components.len()), budget)?
            .complement(vec!["p".to_owned()]))
    }

    /// The Hilbert numerator of the quotient by the level's ideal, without listing that.
    pub(super) fn numerator(&self, grading: &Grading, budget: &Budget) -> Result<Polynomial> {
        if let Event::Paths(_) = self.event {
            return hilbert::graded_numerator(&self.ideal(budget)?, grading, budget);
        }
        let function = self.function(budget)?;
        let steps = |(variable, top): (u32, u32)| {
            (0..top).map(|from| Step { variable, from, to: from + 1 }).collect()
        };
        let chains: Vec<Vec<Step>> = (0..).zip(self.tops()).map(steps).collect();
        Source::Gates(&Gates::from_diagram(&function.diagram, function.root, budget)?)
            .numerator(&chains, grading, budget)
    }
}
