//! The released items of `depolarize::depolarization`.

use std::fmt::Debug;

use depolarize::depolarization::{
    Copolarity, Depolarization, DepolarizationPoset, Depolarizations, Goal, LcmLattice,
    Obstruction, PathsIdeal, PommaretBasis, Selection, SupportPoset,
};
use depolarize::{BigUint, Budget, Distribution, MonomialIdeal, Power, Result, depolarization};

use super::AutoTraits;

fn copolarity() {
    implements!(Copolarity: AutoTraits + Clone + Debug + PartialEq + Eq);
    let _: fn(Copolarity) -> Vec<(Power, Power)> = |it| it.variables;
    let _: fn(Copolarity) -> Vec<usize> = |it| it.generators;
}

fn depolarizations() {
    implements!(Depolarizations<'static>: AutoTraits + Iterator<Item = Result<Depolarization>>);
}

fn selection() {
    implements!(Selection: AutoTraits + Clone + Copy + Debug + Default + PartialEq + Eq);
    let _: fn(Selection) -> bool = |it| it.paths;
    let _: fn(Selection) -> bool = |it| it.maximal;
    let _: fn(Selection) -> bool = |it| it.fewest;
    let _: fn(Selection) -> bool = |it| it.distinct;
}

fn lcm_lattice() {
    implements!(LcmLattice: AutoTraits + Clone + Debug);
    let _: fn(&MonomialIdeal, &Budget) -> Result<LcmLattice> = LcmLattice::new;
    let _: fn(&LcmLattice) -> &[String] = LcmLattice::variables;
    let _: fn(&LcmLattice) -> &[Vec<Power>] = LcmLattice::elements;
    let _: fn(&LcmLattice) -> &[(usize, usize)] = LcmLattice::covers;
    let _: fn(&LcmLattice, &LcmLattice, &Budget) -> Result<Option<Vec<usize>>> =
        LcmLattice::isomorphism;
}

fn depolarization() {
    implements!(Depolarization: AutoTraits + Clone + Debug + PartialEq + Eq);
    let _: fn(&MonomialIdeal, &Budget) -> Result<Depolarization> = Depolarization::new;
    let _: fn(&MonomialIdeal, &MonomialIdeal, &Budget) -> Result<Option<Depolarization>> =
        Depolarization::recover;
    let _: fn(&Depolarization) -> &MonomialIdeal = Depolarization::ideal;
    let _: fn(&Depolarization) -> &[String] = Depolarization::original_variables;
    let _: fn(&Depolarization) -> Result<Vec<Vec<Power>>> = Depolarization::chains;
    let _: fn(&Depolarization) -> Vec<String> = Depolarization::chain_descriptions;
    let _: fn(&Depolarization, &[Distribution]) -> Result<Vec<Distribution>> =
        Depolarization::distributions;
}

fn support_poset() {
    implements!(SupportPoset: AutoTraits + Clone + Debug);
    let _: fn(&SupportPoset, Selection, &Budget) -> Result<BigUint> = SupportPoset::count;
    let _: fn(&MonomialIdeal, &Budget) -> Result<SupportPoset> = SupportPoset::new;
    let _: fn(&MonomialIdeal, &[usize], &Budget) -> Result<SupportPoset> = SupportPoset::with_order;
    let _: fn(&SupportPoset) -> &[Power] = SupportPoset::elements;
    let _: fn(&SupportPoset) -> &[String] = SupportPoset::names;
    let _: fn(&SupportPoset) -> Vec<Vec<usize>> = SupportPoset::classes;
    let _: fn(&SupportPoset) -> Vec<(usize, usize)> = SupportPoset::class_covers;
    let _: fn(&SupportPoset) -> Vec<(usize, usize)> = SupportPoset::covers;
    let _: fn(&SupportPoset, &Budget) -> Result<Vec<usize>> = SupportPoset::largest_antichain;
    let _: fn(&SupportPoset, &[Vec<usize>], &Budget) -> Result<Depolarization> =
        SupportPoset::depolarization;
    let _: fn(&SupportPoset, Goal, Option<u64>, &Budget) -> Result<Option<Depolarization>> =
        SupportPoset::search;
    fn depolarizations<'a>(
        this: &'a SupportPoset,
        selection: Selection,
        budget: &'a Budget,
    ) -> Result<Depolarizations<'a>> {
        SupportPoset::depolarizations(this, selection, budget)
    }
    fn sets(this: &SupportPoset) -> impl Iterator<Item = Vec<usize>> {
        SupportPoset::sets(this)
    }
}

fn goal() {
    implements!(Goal: AutoTraits + Clone + Copy + Debug + PartialEq + Eq);
    let _ = |it: Goal| matches!(it, Goal::QuasiStable | Goal::ZeroDimensional);
}

fn obstruction() {
    implements!(Obstruction: AutoTraits + Clone + Copy + Debug + PartialEq + Eq);
    let _: fn(Obstruction) -> usize = |it| it.generator;
    let _: fn(Obstruction) -> u32 = |it| it.later;
    let _: fn(Obstruction) -> u32 = |it| it.earlier;
}

fn pommaret_basis() {
    implements!(PommaretBasis: AutoTraits + Clone + Debug + PartialEq + Eq);
    let _: fn(&MonomialIdeal, &Budget) -> Result<PommaretBasis> = PommaretBasis::new;
    let _: fn(&PommaretBasis) -> &[Vec<Power>] = PommaretBasis::monomials;
    let _: fn(&PommaretBasis) -> Option<usize> = PommaretBasis::projective_dimension;
    let _: fn(&PommaretBasis) -> Option<u64> = PommaretBasis::regularity;
}

fn paths_ideal() {
    implements!(PathsIdeal: AutoTraits + Clone + Debug + PartialEq + Eq);
    let _: fn(PathsIdeal) -> MonomialIdeal = |it| it.ideal;
    let _: fn(PathsIdeal) -> Option<MonomialIdeal> = |it| it.zero_dimensional;
}

fn depolarization_poset() {
    implements!(DepolarizationPoset: AutoTraits + Clone + Debug);
    let _: fn(&SupportPoset, bool, &Budget) -> Result<DepolarizationPoset> =
        DepolarizationPoset::new;
    let _: fn(&DepolarizationPoset) -> &SupportPoset = DepolarizationPoset::support_poset;
    let _: fn(&DepolarizationPoset) -> &[Vec<Vec<usize>>] = DepolarizationPoset::orders;
    let _: fn(&DepolarizationPoset, usize, &Budget) -> Result<Depolarization> =
        DepolarizationPoset::depolarization;
    let _: fn(&DepolarizationPoset) -> &[(usize, usize)] = DepolarizationPoset::covers;
    let _: fn(&DepolarizationPoset, usize, usize) -> Result<usize> = DepolarizationPoset::meet;
    let _: fn(&DepolarizationPoset) -> Vec<usize> = DepolarizationPoset::maximal;
    let _: fn(&DepolarizationPoset) -> Vec<usize> = DepolarizationPoset::maximum;
}

fn free_items() {
    let _: fn(&MonomialIdeal, &MonomialIdeal, &Budget) -> Result<Option<Copolarity>> =
        depolarization::copolarity;
    let _: fn(&MonomialIdeal, &Budget) -> Result<Option<Obstruction>> =
        depolarization::quasi_stable_obstruction;
    let _: fn(&MonomialIdeal, &Budget) -> Result<Option<Vec<u32>>> =
        depolarization::quasi_stable_order;
    let _: fn(&[Vec<usize>], &[Vec<usize>], &Budget) -> Result<MonomialIdeal> =
        depolarization::ideal_of_collection;
    let _: fn(&[Vec<usize>], &Budget) -> Result<Option<MonomialIdeal>> = depolarization::realize;
    let _: fn(&[usize], &Budget) -> Result<Option<PathsIdeal>> = depolarization::realize_chains;
}
