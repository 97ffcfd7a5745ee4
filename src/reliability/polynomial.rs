//! The reliability polynomial of a level.

use crate::base::arithmetic::{Arithmetic, DensePolynomial, Input, Pass, Polynomials};
use crate::base::budget::{Contestant, Finish};
use crate::engine::Gates;
use crate::hilbert::{self, Source};
use crate::system::{Event, Level};
use crate::{Budget, Grading, Polynomial, Result, Term};

const VARIABLE: &str = "p";

impl Level {
    /// The reliability as a polynomial in `p`, when each component reaches state `a` with
    /// probability `p^a`. It is the numerator of the Hilbert series of the level's ideal.
    pub fn polynomial(&self, budget: &Budget) -> Result<Polynomial> {
        let by_numerator = |budget: &Budget| {
            let numerator = self.numerator(&Grading::standard(self.components.len()), budget)?;
            Ok(numerator.complement(vec![VARIABLE.to_owned()]))
        };
        let compute = || {
            let mut contestants = vec![Contestant::new(1, by_numerator)];
            // A network that is nearly a tree may have no small diagram.
            if let Event::Connected(_) = self.forms.event {
                contestants.push(Contestant::new(1, |budget| self.polynomial_by_pass(budget)));
            }
            budget.race(Finish::First, 0, contestants)
        };
        self.forms.polynomial.get_or(compute).cloned()
    }

    /// The forward pass over a multilinear circuit, with a polynomial for each input.
    pub(crate) fn polynomial_by_pass(&self, budget: &Budget) -> Result<Polynomial> {
        let circuit = self.forms.multilinear_circuit(budget)?;
        let chance = |input: &Input| {
            let top = u64::from(self.components[input.component as usize].top_state());
            let mut chance = Polynomials.zero();
            for (state, sign) in [(input.event.start, 1), (input.event.end, -1)] {
                if state <= top {
                    Polynomials.add(&mut chance, &DensePolynomial::term(sign, state as usize));
                }
            }
            chance
        };
        let inputs: Vec<DensePolynomial> = circuit.inputs().iter().map(chance).collect();
        let outcomes = circuit.run(&Polynomials, &inputs, budget)?;
        let working = outcomes.iter().zip(circuit.values()).filter(|&(_, &value)| value > 0);
        let terms =
            working.flat_map(|(outcome, _)| outcome.terms()).map(|(degree, coefficient)| Term {
                coefficient: coefficient.clone(),
                exponents: vec![degree as i64],
            });
        Ok(Polynomial::sum(vec![VARIABLE.to_owned()], terms))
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
