//! The list of all questions.
//!
//! A line has a command's name, the type that holds its options, and the requests that it stands
//! for. The command and [`ask`](super::ask()) take a line by its name, and the Macaulay2 package a
//! request by the name of its type. The tests of limits and of the interfaces go through it too.

use std::any::Any;

use clap::ArgMatches;
use serde::de::DeserializeOwned;

use super::Question;
use super::command::{Command, Exchange, OfIdeal};
use super::ideals::*;
use super::systems::*;
use super::theory::*;
use crate::{Error, Result};

macro_rules! questions {
    ($($heading:literal { $($name:literal: $options:ty => $($request:ident),+;)* })*) => {
        /// Every question, in the order of the help.
        pub const QUESTIONS: &[Listed] = &[$($(Listed::new::<$options>($name, $heading),)*)*];

        /// What `asker` makes of the request with this name, if there is one.
        pub(crate) fn by_name<A: Asker>(name: &str, asker: A) -> Option<A::Outcome> {
            match name {
                $($($(stringify!($request) => Some(asker.ask::<_, $request>()),)+)*)*
                _ => None,
            }
        }
    };
}

questions! {
    "Compute with a monomial ideal" {
        "hilbert": OfIdeal<HilbertOptions> => Hilbert, Multigraded, MultigradedCount;
        "betti": OfIdeal<BettiOptions> => Betti, Ranks;
        "invariants": OfIdeal<SomeInvariants> => SomeInvariants, Invariants;
        "resolution": OfIdeal<Resolution> => Resolution;
        "tree": OfIdeal<Tree> => Tree;
        "dual": OfIdeal<DualOptions> => Dual, DualCount, Facets;
        "decompose": OfIdeal<DecomposeOptions> => Decompose, DecomposeCount, StandardPairs;
        "homology": OfIdeal<Homology> => Homology;
    }
    "Polarize and depolarize" {
        "polarize": OfIdeal<Polarization> => Polarization;
        "reduce": OfIdeal<ReduceOptions> => Depolarize, Recover, Orders, OrderCount, Transfer;
        "poset": OfIdeal<PosetOptions> => Poset, Antichain, Hasse;
        "refinement": OfIdeal<RefinementOptions> => Refinement;
        "copolar": CopolarOptions => Copolar;
        "realize": RealizeOptions => Realize;
        "quasi-stable": OfIdeal<QuasiStableOptions> => Obstruct, QuasiStableOrder, Pommaret, Search;
        "lcm-lattice": OfIdeal<LatticeOptions> => Lattice, Isomorphism;
    }
    "Evaluate a system, a network or a fault tree" {
        "reliability": ReliabilityOptions => Reliability, Polynomials, Levels, LossOfLoad;
        "availability": AvailabilityOptions => Availability;
        "mttf": MttfOptions => Mttf;
        "plot": PlotOptions => Curves, Plot;
        "bounds": BoundsOptions => Bounds, Intervals;
        "sequences": SequencesOptions => Sequences;
        "uncertainty": UncertaintyOptions => Uncertainty, Histogram;
    }
    "Find its weak points" {
        "importance": ImportanceOptions => Importance;
        "cuts": SetsOptions<CUTS> => Likeliest;
        "paths": SetsOptions<PATHS> => Sets;
        "signature": SignatureOptions => Signature, Survival;
    }
    "Work with other programs" {
        "convert": OfIdeal<ConvertOptions> => LevelIdeal, Formed;
    }
}

/// A line of the list.
pub struct Listed {
    /// The command's name.
    pub name: &'static str,
    /// The job under which the help shows it.
    pub heading: &'static str,
    /// Adds its options and its help to a command.
    pub describe: fn(clap::Command) -> clap::Command,
    /// Reads the subject and writes the answer, for options that such a command has parsed.
    pub run: fn(&ArgMatches, &mut Exchange) -> Result<()>,
}

impl Listed {
    const fn new<Options: Command>(name: &'static str, heading: &'static str) -> Self {
        let run = |matches: &ArgMatches, out: &mut Exchange| {
            let options = Options::from_arg_matches(matches);
            options.map_err(|error| Error::input(error.to_string()))?.run(out)
        };
        Self { name, heading, describe: Options::augment_args, run }
    }
}

/// An interface that has the fields of a request and its subject, and learns their types here.
pub(crate) trait Asker {
    type Outcome;

    fn ask<Subject: Any, Request>(self) -> Self::Outcome
    where
        Request: Question<Subject, Answer: Any> + DeserializeOwned;
}
