//! Questions about a [`System`](crate::system::System), or about the
//! [`Source`](crate::formats::Source) of a whole Open-PSA model.
//!
//! A request's `level` is a number such as `"2"` or `"1/2"`. Without one, a question whose answer
//! has `levels` takes them all, and any other takes the lowest above failure.
//!
//! ```
//! use depolarize::questions::{Question, systems};
//!
//! let budget = depolarize::Budget::default();
//! let system = depolarize::formats::parse_system("x*y, y*z", &budget)?;
//! let answer = systems::Signature::default().answer(&system, &budget)?;
//! assert_eq!(serde_json::to_string(&answer).unwrap(), r#"{"signature":["1/3","2/3","0"]}"#);
//! # Ok::<(), depolarize::Error>(())
//! ```

mod availability;
mod bounds;
mod cases;
mod curves;
mod demand;
mod importance;
mod intervals;
mod level;
mod likeliest;
mod mttf;
mod plot;
mod polynomial;
mod reliability;
mod reliability_options;
mod sequences;
mod sets;
mod sets_options;
mod signature;
mod uncertainty;

pub use availability::{Availability, AvailabilityAnswer, LevelAvailability, Outages, OverMission};
pub use bounds::{Bounds, BoundsAnswer, LevelBounds};
pub use cases::{Cases, CasesAnswer};
pub use curves::{CurvePoint, Curves, CurvesAnswer};
pub use demand::{LossOfLoad, LossOfLoadAnswer};
pub use importance::{Importance, ImportanceAnswer, ImportanceRow};
pub use intervals::{Intervals, IntervalsAnswer, LevelInterval};
pub use level::LevelValue;
pub use likeliest::{Likeliest, LikeliestAnswer};
pub use mttf::{LevelMttf, Mttf, MttfAnswer};
pub use polynomial::{LevelPolynomial, Polynomials, PolynomialsAnswer};
pub use reliability::{LevelReliability, Reliability, ReliabilityAnswer};
pub use sequences::{SequenceRow, SequenceState, Sequences, SequencesAnswer};
pub use sets::{SetKind, Sets, SetsAnswer};
pub use signature::{Signature, SignatureAnswer, Survival, SurvivalAnswer, SurvivalRow};
pub use uncertainty::{LevelUncertainty, Uncertainty, UncertaintyAnswer};

pub(super) use availability::AvailabilityOptions;
pub(super) use bounds::BoundsOptions;
pub(super) use importance::ImportanceOptions;
pub(super) use level::{LevelIdeal, Levels};
pub(super) use mttf::MttfOptions;
pub(crate) use plot::{Plot, PlotOptions};
pub(super) use reliability_options::ReliabilityOptions;
pub(super) use sequences::SequencesOptions;
pub(super) use sets_options::{CUTS, PATHS, SetsOptions};
pub(super) use signature::SignatureOptions;
pub(super) use uncertainty::{Histogram, UncertaintyOptions};
