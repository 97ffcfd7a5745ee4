//! The released items of `depolarize::system`.

use std::fmt::Debug;

use depolarize::reliability::{Bounds, Importance, Performance, SurvivalSignature};
use depolarize::resolution::Method;
use depolarize::system::{Component, Level, Requirement, StateSets, System};
use depolarize::{
    BigRational, BigUint, Budget, Chance, Distribution, MonomialIdeal, Polynomial, Probability,
    Result,
};

use super::AutoTraits;

fn component() {
    implements!(Component: AutoTraits + Clone + Debug);
    let _: fn(&Component) -> &str = Component::name;
    let _: fn(&Component) -> u32 = Component::top_state;
    let _: fn(&Component) -> Option<&Distribution> = Component::distribution;
}

fn level() {
    implements!(Level: AutoTraits + Clone);
    let _: fn(&Level, &Budget) -> Result<Vec<Importance>> = Level::importance;
    let _: fn(&Level, &Budget) -> Result<Polynomial> = Level::polynomial;
    let _: fn(&Level, &Budget) -> Result<Vec<BigRational>> = Level::signature;
    let _: fn(&Level, &Budget) -> Result<SurvivalSignature> = Level::survival_signature;
    let _: fn(&Level) -> &BigRational = Level::value;
    let _: fn(&Level, &Budget) -> Result<StateSets> = Level::paths;
    let _: fn(&Level, &Budget) -> Result<StateSets> = Level::cuts;
    let _: fn(&Level, &Budget) -> Result<MonomialIdeal> = Level::ideal;
    fn bounds<T: Probability>(
        this: &Level,
        method: Method,
        depth: Option<usize>,
        budget: &Budget,
    ) -> Result<Bounds<T>> {
        Level::bounds::<T>(this, method, depth, budget)
    }
    fn chance<T: Probability>(this: &Level, budget: &Budget) -> Result<Chance<T>> {
        Level::chance::<T>(this, budget)
    }
}

fn requirement() {
    implements!(Requirement: AutoTraits + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord);
    let _: fn(Requirement) -> usize = |it| it.component;
    let _: fn(Requirement) -> u32 = |it| it.state;
    let _ = |it: Requirement| Requirement { component: it.component, state: it.state };
}

fn state_sets() {
    implements!(StateSets: AutoTraits);
    let _: fn(&StateSets, &Budget) -> Result<BigUint> = StateSets::count;
    let _: fn(&StateSets, Option<usize>, &Budget) -> Result<BigUint> = StateSets::count_up_to;
    fn for_each(
        this: &StateSets,
        max_order: Option<usize>,
        limit: Option<u64>,
        budget: &Budget,
        visit: impl FnMut(&[Requirement]) -> Result<()>,
    ) -> Result<()> {
        StateSets::for_each(this, max_order, limit, budget, visit)
    }
}

fn system() {
    implements!(System: AutoTraits + Clone);
    let _: fn(MonomialIdeal) -> System = System::from_ideal;
    let _: fn(System, &[Distribution]) -> Result<System> = System::with_distributions;
    let _: fn(&System) -> &[Component] = System::components;
    let _: fn(&System) -> &[String] = System::notes;
    let _: fn(&System, &Budget) -> Result<Vec<Level>> = System::levels;
    let _: fn(&System, Option<&BigRational>, &Budget) -> Result<Level> = System::level;
    fn performance<T: Probability>(this: &System, budget: &Budget) -> Result<Performance<T>> {
        System::performance::<T>(this, budget)
    }
}
