//! The curves of the levels, as numbers and as a picture.

use serde::ser::SerializeStruct;

use super::level::{self, LevelValue};
use crate::Chance;
use crate::pictures::{Abscissa, Plot, Style};
use crate::questions::prelude::*;
use crate::reliability::evenly_spaced;
use crate::system::law::{Law, Repairs, check_time};
use crate::system::{Moment, UNUSED_MISSION_TIME};

const POINTS_OVER_TIME: usize = 201;
const MAX_POINTS: usize = 100_000;

/// The reliability of each level over time; or against `p`, where every component reaches state
/// `a` with the probability `p^a`.
#[derive(Clone, Debug, Default, Deserialize, Args)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Curves {
    /// Only the curve of this level. By default, one for each level.
    #[arg(long)]
    pub level: Option<LevelValue>,
    /// The last time. Without it, or if no component has a law, the curves are against `p`.
    #[arg(skip)]
    #[serde(deserialize_with = "Real::optional")]
    pub mission_time: Option<f64>,
    /// The availability, with repairs, in place of the reliability.
    #[arg(long, requires = "mission_time")]
    pub availability: bool,
    /// How many evenly spaced points, ends included. By default 201 times, or 101 values of `p`.
    #[arg(long, value_name = "N")]
    pub points: Option<usize>,
}

/// The answer to [`Curves`]. It serializes as its `points` and its `notes`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CurvesAnswer {
    pub(super) plot: Plot,
    /// What the system itself says about its picture.
    pub(super) style: Style,
    /// What was not used, for the user to see.
    pub notes: Vec<String>,
}

/// One level at one time, or at one `p`. It serializes with the names of those quantities.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CurvePoint {
    abscissa: Abscissa,
    /// The time, or `p`.
    pub at: f64,
    /// The level.
    pub level: LevelValue,
    /// The reliability or the availability, and its complement.
    pub chance: Chance<f64>,
}

impl Question<System> for Curves {
    type Answer = CurvesAnswer;

    fn answer(&self, system: &System, budget: &Budget) -> Result<CurvesAnswer> {
        if self.points.is_some_and(|count| !(2..=MAX_POINTS).contains(&count)) {
            return Err(Error::input(format!("a curve has from 2 to {MAX_POINTS} points")));
        }
        match self.mission_time.map(check_time).transpose()? {
            Some(end) if system.has_laws() => self.over_time(end, system, budget),
            _ if self.availability => Err(Error::input(
                "a curve of the availability needs a mission time, and components with laws",
            )),
            _ => self.against_p(system, budget),
        }
    }
}

impl Curves {
    fn over_time(&self, end: f64, system: &System, budget: &Budget) -> Result<CurvesAnswer> {
        if end == 0.0 {
            return Err(Error::input("a curve needs a mission time above 0"));
        }
        let points = evenly_spaced(self.points.unwrap_or(POINTS_OVER_TIME), end);
        let plot = self.at_times(points, system, budget)?;
        let notes = if self.availability { Vec::new() } else { system.notes_on_a_mission() };
        let is_repaired =
            |law: &dyn Law| law.has_repair() && law.repairs_in_a_mission() == Repairs::On;
        let style = Style {
            time_unit: system.time_unit().map(str::to_owned),
            is_availability: system.component_with(is_repaired).is_some(),
            ..Style::default()
        };
        Ok(CurvesAnswer { plot, style, notes })
    }

    pub(super) fn at_times(
        &self,
        points: Vec<f64>,
        system: &System,
        budget: &Budget,
    ) -> Result<Plot> {
        let moment = |&time: &f64| {
            if self.availability { Moment::At(time, Repairs::On) } else { Moment::Mission(time) }
        };
        let moments: Vec<Moment> = points.iter().map(moment).collect();
        let curves = level::scope(&self.level, system, budget)?.at_moments(&moments, budget)?;
        Ok(Plot { abscissa: Abscissa::Time { has_repairs: self.availability }, points, curves })
    }

    fn against_p(&self, system: &System, budget: &Budget) -> Result<CurvesAnswer> {
        let scope = level::scope(&self.level, system, budget)?;
        let plot = Plot::against_p(&scope, self.points, budget)?;
        let mut notes = Vec::new();
        if system.has_laws() {
            let note = "the curves are against p, so the components' laws are not used; with a \
                        mission time they are over time";
            notes.push(note.to_owned());
        } else if system.components().iter().any(|component| component.distribution().is_some()) {
            let note = "the curves are against p, so the components' probabilities are not used";
            notes.push(note.to_owned());
        }
        if self.mission_time.is_some() {
            notes.push(UNUSED_MISSION_TIME.to_owned());
        }
        Ok(CurvesAnswer { plot, style: Style::default(), notes })
    }
}

impl CurvesAnswer {
    /// By time or `p`, and then by level.
    pub fn points(&self) -> impl Iterator<Item = CurvePoint> + '_ {
        let Plot { abscissa, points, curves } = &self.plot;
        points.iter().enumerate().flat_map(move |(index, &at)| {
            curves.iter().map(move |curve| CurvePoint {
                abscissa: *abscissa,
                at,
                level: LevelValue(curve.level.clone()),
                chance: curve.chances[index],
            })
        })
    }

    /// The picture. If `logarithmic`, it is of the unreliability, on a logarithmic axis.
    pub fn svg(&self, logarithmic: bool, budget: &Budget) -> Result<String> {
        self.plot.svg(&Style { logarithmic, ..self.style.clone() }, &mut Vec::new(), budget)
    }
}

impl Serialize for CurvesAnswer {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        object! { points: Vec::from_iter(self.points()), notes: &self.notes }.serialize(serializer)
    }
}

impl Serialize for CurvePoint {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("CurvePoint", 4)?;
        fields.serialize_field(self.abscissa.name(), &self.at)?;
        fields.serialize_field("level", &self.level)?;
        fields.serialize_field(self.abscissa.quantity(), &self.chance.reliability)?;
        fields.serialize_field(self.abscissa.complement(), &self.chance.unreliability)?;
        fields.end()
    }
}
