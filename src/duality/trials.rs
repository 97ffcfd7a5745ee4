//! The dual by every method, for comparison with another program.

use super::components::{Components, Method};
use super::depolarized::Depolarized;
use super::incremental::Incremental;
use super::shared;
use super::staircase::{self, Staircase};
use super::transversals::Transversals;
use crate::base::trials::{Forced, Trial};
use crate::depolarization::Reduced;
use crate::{Budget, MonomialIdeal, Result};

const STAIRCASE: &str = "staircase";
const SHARED: &str = "shared family";
const INCREMENTAL: &str = "incremental search";
const TRANSVERSALS: &str = "transversals";
const DEPOLARIZED: &str = "depolarized search";

impl Method {
    fn name(&self) -> &'static str {
        match self {
            Self::Staircase(_) => STAIRCASE,
            Self::Shared(_) => SHARED,
            Self::Incremental(_) => INCREMENTAL,
            Self::Transversals(_) => TRANSVERSALS,
            Self::Depolarized(_) => DEPOLARIZED,
        }
    }
}

/// Every method that applies to the ideal.
pub(crate) fn methods(ideal: &MonomialIdeal) -> Vec<Forced<'_, Components>> {
    let undepolarized = |name, make: fn(&Reduced, &Budget) -> Result<Option<Method>>| {
        Forced::new(name, move |budget| {
            let reduced = Reduced::undepolarized(ideal, budget)?;
            Ok(make(&reduced, budget)?.map(|method| Components::by(method, reduced.chains)))
        })
    };
    let mut methods = vec![
        undepolarized(SHARED, |reduced, budget| {
            Ok(shared::within(None, reduced, budget)?.map(Method::Shared))
        }),
        undepolarized(INCREMENTAL, |reduced, budget| {
            let search = Incremental::new(&reduced.generators, reduced.chains.len(), budget)?;
            Ok(Some(Method::Incremental(search)))
        }),
    ];
    if ideal.lcm().iter().filter(|&&highest| highest > 0).count() <= staircase::MAX_VARIABLES {
        methods.push(undepolarized(STAIRCASE, |reduced, budget| {
            Ok(Some(Method::Staircase(Staircase::new(&reduced.generators, budget)?)))
        }));
    }
    if ideal.is_squarefree() {
        methods.push(undepolarized(TRANSVERSALS, |reduced, budget| {
            let search = Transversals::new(&reduced.generators, reduced.chains.len(), budget)?;
            Ok(Some(Method::Transversals(search)))
        }));
        methods.push(Forced::new(DEPOLARIZED, |budget| {
            let fewest = Reduced::new(ideal, budget)?;
            let search = Incremental::new(&fewest.generators, fewest.chains.len(), budget)?;
            Ok(Some(Components::by(Method::Depolarized(Depolarized(search)), fewest.chains)))
        }));
    }
    methods
}

/// The dual with respect to the least common multiple of the generators.
pub(crate) fn trials(ideal: &MonomialIdeal, budget: &Budget) -> Result<Vec<Trial<MonomialIdeal>>> {
    let bound = ideal.lcm();
    let list =
        |components: Components, budget: &Budget| ideal.dual_from(&components, &bound, budget);
    let forced = methods(ideal).into_iter().map(|method| method.and_then(list)).collect();
    let chosen = Components::new(ideal, budget)?;
    Trial::chosen(vec![chosen.method.name()], list(chosen, budget)?).beside(forced, budget)
}
