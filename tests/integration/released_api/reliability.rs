//! The released items of `depolarize::reliability`.

use std::fmt::Debug;

use depolarize::reliability::{
    Bounds, Importance, LevelChance, OneSided, Performance, Side, SurvivalSignature, Truncation,
};
use depolarize::resolution::Method;
use depolarize::{
    BigRational, Budget, Chance, Distribution, MonomialIdeal, Probability, Result, reliability,
};

use super::AutoTraits;

fn bounds() {
    implements!(Bounds<f64>: AutoTraits + Clone + Debug + PartialEq);
    let _: fn(Bounds<f64>) -> Option<OneSided<f64>> = |it| it.paths;
    let _: fn(Bounds<f64>) -> Option<OneSided<f64>> = |it| it.cuts;
    let _: fn(Bounds<f64>) -> f64 = |it| it.lower;
    let _: fn(Bounds<f64>) -> f64 = |it| it.upper;
}

fn one_sided() {
    implements!(OneSided<f64>: AutoTraits + Clone + Debug + PartialEq);
    let _: fn(OneSided<f64>) -> Vec<Truncation<f64>> = |it| it.truncations;
    let _: fn(OneSided<f64>) -> f64 = |it| it.best;
    let _: fn(OneSided<f64>) -> f64 = |it| it.product;
}

fn level_chance() {
    implements!(LevelChance<f64>: AutoTraits + Clone + Debug + PartialEq);
    let _: fn(LevelChance<f64>) -> BigRational = |it| it.level;
    let _: fn(LevelChance<f64>) -> f64 = |it| it.reliability;
    let _: fn(LevelChance<f64>) -> f64 = |it| it.unreliability;
    let _: fn(LevelChance<f64>) -> f64 = |it| it.probability;
}

fn performance() {
    implements!(Performance<f64>: AutoTraits + Clone + Debug + PartialEq);
    let _: fn(Performance<f64>) -> Vec<LevelChance<f64>> = |it| it.levels;
    let _: fn(Performance<f64>) -> f64 = |it| it.expected_level;
}

fn importance() {
    implements!(Importance: AutoTraits + Clone + Copy + Debug + PartialEq);
    let _: fn(Importance) -> usize = |it| it.component;
    let _: fn(Importance) -> u32 = |it| it.state;
    let _: fn(Importance) -> f64 = |it| it.birnbaum;
    let _: fn(Importance) -> f64 = |it| it.criticality;
    let _: fn(Importance) -> f64 = |it| it.diagnosis;
    let _: fn(Importance) -> f64 = |it| it.fussell_vesely;
    let _: fn(Importance) -> f64 = |it| it.risk_achievement_worth;
    let _: fn(Importance) -> f64 = |it| it.risk_reduction_worth;
}

fn survival_signature() {
    implements!(SurvivalSignature: AutoTraits + Clone + Debug + PartialEq);
    let _: fn(SurvivalSignature) -> Vec<(String, usize)> = |it| it.types;
    let _: fn(SurvivalSignature) -> Vec<(Vec<usize>, BigRational)> = |it| it.survival;
}

fn side() {
    implements!(Side: AutoTraits + Clone + Copy + Debug + PartialEq + Eq);
    let _ = |it: Side| match it {
        Side::Upper | Side::Lower | Side::Exact => (),
    };
}

fn truncation() {
    implements!(Truncation<f64>: AutoTraits + Clone + Debug + PartialEq);
    let _: fn(Truncation<f64>) -> f64 = |it| it.value;
    let _: fn(Truncation<f64>) -> Side = |it| it.side;
}

fn free_items() {
    fn truncations_with<T: Probability>(
        ideal: &MonomialIdeal,
        method: Method,
        depth: Option<usize>,
        joint: impl FnMut(&[u32]) -> Result<T>,
        budget: &Budget,
    ) -> Result<Vec<Truncation<T>>> {
        reliability::truncations_with::<T>(ideal, method, depth, joint, budget)
    }
    fn chance<T: Probability>(
        ideal: &MonomialIdeal,
        components: &[Distribution],
        budget: &Budget,
    ) -> Result<Chance<T>> {
        reliability::chance::<T>(ideal, components, budget)
    }
    fn reliability_with<T: Probability>(
        ideal: &MonomialIdeal,
        joint: impl FnMut(&[u32]) -> Result<T>,
        budget: &Budget,
    ) -> Result<T> {
        reliability::reliability_with::<T>(ideal, joint, budget)
    }
}
