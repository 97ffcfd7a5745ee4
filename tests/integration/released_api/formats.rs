//! The released items of `depolarize::formats`.

use std::fmt::Debug;
use std::io::{Read, Write};
use std::path::Path;
use std::str::FromStr;

use depolarize::depolarization::{Depolarization, DepolarizationPoset, LcmLattice, SupportPoset};
use depolarize::formats::{Format, HasseDiagram, IdealFile, Source};
use depolarize::hilbert::MultigradedNumerator;
use depolarize::resolution::{Characteristic, FreeResolution};
use depolarize::system::System;
use depolarize::{BigRational, Budget, Error, Grading, MonomialIdeal, Power, Result, formats};

use super::AutoTraits;

fn hasse_diagram() {
    implements!(HasseDiagram: AutoTraits + Clone + Debug);
    let _: fn(&SupportPoset) -> HasseDiagram = HasseDiagram::of_support_poset;
    let _: fn(&SupportPoset, &Depolarization) -> Result<HasseDiagram> = HasseDiagram::of_order;
    let _: fn(&DepolarizationPoset) -> HasseDiagram = HasseDiagram::of_depolarizations;
    let _: fn(&LcmLattice) -> HasseDiagram = HasseDiagram::of_lcm_lattice;
    let _: fn(&HasseDiagram) -> String = HasseDiagram::to_dot;
    let _: fn(&HasseDiagram) -> String = HasseDiagram::to_svg;
}

fn format() {
    implements!(Format: AutoTraits + Clone + Copy + Debug + PartialEq + Eq + FromStr<Err = Error>);
    let _ = |it: Format| {
        matches!(
            it,
            Format::Macaulay2
                | Format::Json
                | Format::FourTi2
                | Format::Singular
                | Format::Cocoa4
                | Format::Monos
                | Format::NewMonos
        )
    };
}

fn ideal_file() {
    implements!(IdealFile: AutoTraits + Clone + Debug + From<MonomialIdeal>);
    let _: fn(IdealFile) -> MonomialIdeal = |it| it.ideal;
    let _: fn(IdealFile) -> Option<Grading> = |it| it.grading;
    let _: fn(IdealFile) -> u64 = |it| it.characteristic;
    let _: fn(IdealFile) -> Vec<String> = |it| it.notes;
    fn write(this: &IdealFile, out: impl Write, format: Format, budget: &Budget) -> Result<()> {
        IdealFile::write(this, out, format, budget)
    }
}

fn source() {
    implements!(Source: AutoTraits + Clone + Debug);
    let _: fn(&str) -> Source = Source::from_text;
    let _: fn(Source, Option<f64>, Option<&str>) -> Source = Source::with_fault_tree_options;
    let _: fn(&Source) -> bool = Source::is_system;
    let _: fn(&Source, &Budget) -> Result<IdealFile> = Source::ideal;
    let _: fn(&Source, &Budget) -> Result<System> = Source::system;
    fn from_path(path: impl AsRef<Path>, budget: &Budget) -> Result<Source> {
        Source::from_path(path, budget)
    }
    fn from_reader(reader: impl Read, name: &str, budget: &Budget) -> Result<Source> {
        Source::from_reader(reader, name, budget)
    }
}

fn free_items() {
    let _: fn(&System, &Budget) -> Result<String> = formats::plot;
    let _: fn(&[Power], &[String]) -> String = formats::monomial_text;
    let _: fn(&str, &Budget) -> Result<IdealFile> = formats::parse_ideal;
    let _: fn(&str, &Budget) -> Result<System> = formats::parse_system;
    let _: fn(&str) -> Result<BigRational> = formats::parse_number;
    fn write_multigraded(
        out: impl Write,
        numerator: &MultigradedNumerator,
        budget: &Budget,
    ) -> Result<()> {
        formats::write_multigraded(out, numerator, budget)
    }
    fn write_resolution(
        out: impl Write,
        resolution: &FreeResolution,
        characteristic: Characteristic,
        budget: &Budget,
    ) -> Result<()> {
        formats::write_resolution(out, resolution, characteristic, budget)
    }
}
