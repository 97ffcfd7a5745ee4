//! The released items of `depolarize::hilbert`.

use depolarize::hilbert::MultigradedNumerator;
use depolarize::{BigUint, Budget, Grading, MonomialIdeal, Polynomial, Power, Result, hilbert};

fn multigraded_numerator() {
    implements!(MultigradedNumerator: Send + Sync + Unpin);
    let _: fn(&MultigradedNumerator) -> &[String] = MultigradedNumerator::variables;
    let _: fn(&MultigradedNumerator) -> &BigUint = MultigradedNumerator::term_count;
    fn for_each_term(
        this: &MultigradedNumerator,
        budget: &Budget,
        visit: impl FnMut(&[Power], i64) -> Result<()>,
    ) -> Result<()> {
        MultigradedNumerator::for_each_term(this, budget, visit)
    }
}

fn free_items() {
    let _: fn(&MonomialIdeal, &Budget) -> Result<Polynomial> =
        hilbert::numerator_without_depolarization;
    let _: fn(&MonomialIdeal, &Budget) -> Result<Polynomial> = hilbert::numerator;
    let _: fn(&MonomialIdeal, &Grading, &Budget) -> Result<Polynomial> = hilbert::graded_numerator;
    let _: fn(&MonomialIdeal, &Budget) -> Result<MultigradedNumerator> =
        hilbert::multigraded_numerator;
}
