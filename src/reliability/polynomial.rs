//! The reliability polynomial of a level.

use crate::base::arithmetic::{Arithmetic, Extent, Input, Modulo, Pass};
use crate::engine::{Circuit, Gates};
use crate::hilbert::{self, Source};
use crate::system::{Event, Level};
use crate::{Budget, Grading, Polynomial, Result, Term};

const VARIABLE: &str = "p";

impl Level {
    /// The reliability as a polynomial in `p`, when each component reaches state `a` with
    /// probability `p^a`. For a coherent system, it is the numerator of the Hilbert series of the
    /// level's ideal.
    pub fn polynomial(&self, budget: &Budget) -> Result<Polynomial> {
        self.forms.polynomial.get_or(|| self.compute_polynomial(budget)).cloned()
    }

    fn compute_polynomial(&self, budget: &Budget) -> Result<Polynomial> {
        if !self.is_coherent() {
            return self.polynomial_by_interpolation(budget);
        }
        let by_numerator = |budget: &Budget| {
            let numerator = self.numerator(&Grading::standard(self.components.len()), budget)?;
            Ok(numerator.complement(vec![VARIABLE.to_owned()]))
        };
        if !matches!(self.forms.event, Event::Connected(_)) {
            return by_numerator(budget);
        }
        // A network that is nearly a tree may have no small diagram. The cost of interpolating is
        // known, and the diagram gets about as long as that would take.
        let circuit = self.forms.circuit(budget)?;
        let work = self.extent(circuit).evaluations().saturating_mul(circuit.products() as u64);
        match budget.attempt(work, by_numerator)? {
            Some(polynomial) => Ok(polynomial),
            None => self.polynomial_by_interpolation(budget),
        }
    }

    /// Each state adds a difference of two powers of `p` to a component's factor, and the best one.
    fn extent(&self, circuit: &Circuit) -> Extent {
        let mut read: Vec<u32> = circuit.inputs().iter().map(|input| input.component).collect();
        read.dedup();
        let tops = read.iter().map(|&component| self.components[component as usize].top_state());
        let bits: f64 = tops.clone().map(|top| (2.0 * f64::from(top) + 1.0).log2()).sum();
        Extent { degree: tops.map(|top| top as usize).sum(), bits: bits as u64 + 2 }
    }

    /// From the forward pass at many values of `p`.
    pub(crate) fn polynomial_by_interpolation(&self, budget: &Budget) -> Result<Polynomial> {
        let circuit = self.forms.multilinear_circuit(budget)?;
        let best = self.components.iter().map(|component| component.top_state()).max().unwrap_or(0);
        let reliability = |field: &Modulo, p: u64, budget: &Budget| {
            let powers = std::iter::successors(Some(field.one()), |it| Some(field.product(it, &p)));
            let powers: Vec<u64> = powers.take(best as usize + 1).collect();
            let chance = |input: &Input| {
                let top = self.components[input.component as usize].top_state().into();
                let reaches = |state: u64| if state <= top { powers[state as usize] } else { 0 };
                field.difference(reaches(input.event.start), reaches(input.event.end))
            };
            let inputs: Vec<u64> = circuit.inputs().iter().map(chance).collect();
            let outcomes = circuit.run(field, &inputs, budget)?;
            let working = circuit.values().iter().position(|&value| value > 0);
            Ok(working.map_or(0, |outcome| outcomes[outcome]))
        };
        let coefficients = self.extent(circuit).coefficients(reliability, budget)?;
        let term = |(degree, coefficient)| Term { coefficient, exponents: vec![degree] };
        Ok(Polynomial::sum(vec![VARIABLE.to_owned()], (0..).zip(coefficients).map(term)))
    }

    /// The Hilbert numerator of the quotient by the level's ideal, without listing that. A reduced
    /// diagram has the fewest gates, and each gate here costs as much as a polynomial.
    pub(super) fn numerator(&self, grading: &Grading, budget: &Budget) -> Result<Polynomial> {
        if let Event::Paths(_) = self.forms.event {
            return hilbert::graded_numerator(&self.ideal(budget)?, grading, budget);
        }
        let function = self.forms.bdd(budget)?;
        let gates = Gates::of_diagram(&function.diagram, function.root, budget)?;
        Source::Gates(&gates).numerator(&function.diagram.chains(budget)?, grading, budget)
    }
}
