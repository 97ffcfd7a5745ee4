//! The released items of `depolarize::resolution`.

use std::fmt::{Debug, Display};

use depolarize::depolarization::Depolarization;
use depolarize::resolution::{
    BettiNumber, BettiTable, Characteristic, Entry, FreeResolution, Invariants, MayerVietorisTree,
    Method, Pivot, Ranks, TreeNode,
};
use depolarize::{BigInt, BigUint, Budget, Grading, MonomialIdeal, Power, Result, resolution};

use super::AutoTraits;

fn betti_number() {
    implements!(BettiNumber: AutoTraits + Clone + Debug + PartialEq + Eq);
    let _: fn(BettiNumber) -> usize = |it| it.index;
    let _: fn(BettiNumber) -> Vec<i64> = |it| it.degree;
    let _: fn(BettiNumber) -> BigUint = |it| it.rank;
    let _ = |it: BettiNumber| BettiNumber { index: it.index, degree: it.degree, rank: it.rank };
}

fn betti_table() {
    implements!(BettiTable: AutoTraits + Clone + Debug + Default + PartialEq + Eq + Display);
    let _: fn(&BettiTable) -> &[BettiNumber] = BettiTable::numbers;
    let _: fn(&BettiTable) -> Vec<BigUint> = BettiTable::totals;
}

fn entry() {
    implements!(Entry: AutoTraits + Clone + Debug + PartialEq + Eq);
    let _: fn(Entry) -> usize = |it| it.row;
    let _: fn(Entry) -> usize = |it| it.column;
    let _: fn(Entry) -> BigInt = |it| it.coefficient;
    let _: fn(Entry) -> Vec<Power> = |it| it.monomial;
    let _ = |it: Entry| Entry {
        row: it.row,
        column: it.column,
        coefficient: it.coefficient,
        monomial: it.monomial,
    };
}

fn free_resolution() {
    implements!(FreeResolution: AutoTraits + Clone + Debug + PartialEq + Eq);
    let _: fn(Vec<String>, &[Vec<Entry>], &Budget) -> Result<FreeResolution> =
        FreeResolution::from_differentials;
    let _: fn(&FreeResolution) -> &[String] = FreeResolution::variables;
    let _: fn(&FreeResolution) -> Vec<usize> = FreeResolution::ranks;
    let _: fn(&FreeResolution, &Budget) -> Result<FreeResolution> = FreeResolution::polarization;
    let _: fn(&FreeResolution, &Depolarization, &Budget) -> Result<FreeResolution> =
        FreeResolution::depolarization;
    let _: fn(&MonomialIdeal, Method, &Budget) -> Result<FreeResolution> = FreeResolution::new;
    fn multidegrees(this: &FreeResolution, index: usize) -> impl Iterator<Item = &[Power]> {
        FreeResolution::multidegrees(this, index)
    }
    fn differential(this: &FreeResolution, index: usize) -> impl Iterator<Item = Entry> {
        FreeResolution::differential(this, index)
    }
}

fn characteristic() {
    implements!(Characteristic: AutoTraits + Clone + Copy + Debug + Default + PartialEq + Eq);
    let _: Characteristic = Characteristic::ZERO;
    let _: fn(u64) -> Result<Characteristic> = Characteristic::new;
    let _: fn(Characteristic) -> u64 = Characteristic::get;
}

fn invariants() {
    implements!(Invariants: AutoTraits + Clone + Debug + PartialEq + Eq);
    let _: fn(Invariants) -> Option<usize> = |it| it.height;
    let _: fn(Invariants) -> Option<usize> = |it| it.dimension;
    let _: fn(Invariants) -> BigUint = |it| it.degree;
    let _: fn(Invariants) -> Option<usize> = |it| it.projective_dimension;
    let _: fn(Invariants) -> Option<u64> = |it| it.regularity;
    let _: fn(Invariants) -> bool = |it| it.is_cohen_macaulay;
    let _: fn(Invariants) -> bool = |it| it.is_gorenstein;
}

fn method() {
    implements!(Method: AutoTraits + Clone + Copy + Debug + PartialEq + Eq);
    let _: fn(Characteristic) -> Method = Method::Minimal;
    let _ = |it: Method| matches!(it, Method::Minimal(..) | Method::MayerVietoris | Method::Taylor);
}

fn ranks() {
    implements!(Ranks: AutoTraits + Clone + Debug + Default);
    let _: fn(&Ranks) -> bool = Ranks::is_complete;
    fn iter(this: &Ranks) -> impl Iterator<Item = (usize, &[Power], &BigUint)> {
        Ranks::iter(this)
    }
}

fn mayer_vietoris_tree() {
    implements!(MayerVietorisTree: AutoTraits + Clone + Debug + PartialEq + Eq);
    let _: fn(&MonomialIdeal, Pivot, &Budget) -> Result<MayerVietorisTree> = MayerVietorisTree::new;
    let _: fn(&MayerVietorisTree) -> &[TreeNode] = MayerVietorisTree::nodes;
    let _: fn(&MayerVietorisTree, &Budget) -> Result<MayerVietorisTree> =
        MayerVietorisTree::polarization;
}

fn pivot() {
    implements!(Pivot: AutoTraits + Clone + Copy + Debug + Default + PartialEq + Eq);
    let _ = |it: Pivot| {
        matches!(it, Pivot::Lexicographic | Pivot::First | Pivot::Last | Pivot::HighestDegree)
    };
}

fn tree_node() {
    implements!(TreeNode: AutoTraits + Clone + Debug + PartialEq + Eq);
    let _: fn(TreeNode) -> MonomialIdeal = |it| it.ideal;
    let _: fn(TreeNode) -> usize = |it| it.dimension;
    let _: fn(TreeNode) -> bool = |it| it.is_relevant;
    let _: fn(TreeNode) -> Option<(usize, usize)> = |it| it.children;
}

fn free_items() {
    let _: fn(&MonomialIdeal, Characteristic, &Budget) -> Result<BettiTable> = resolution::betti;
    let _: fn(&MonomialIdeal, &Grading, Characteristic, &Budget) -> Result<BettiTable> =
        resolution::graded_betti;
    let _: fn(&MonomialIdeal, Characteristic, &Budget) -> Result<Invariants> =
        resolution::invariants;
    let _: fn(&MonomialIdeal, Method, Option<usize>, &Budget) -> Result<Ranks> = resolution::ranks;
    let _: fn(&MonomialIdeal, &Budget) -> Result<BettiTable> = resolution::eliahou_kervaire;
}
