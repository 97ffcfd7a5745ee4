//! Resolutions by name.

use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde::Deserialize;

use crate::questions::serialize::by_name;
use crate::resolution::{Characteristic, Method};
use crate::{Error, Result};

/// Which resolution, apart from the field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ResolutionKind {
    /// `minimal`: see [`Method::Minimal`].
    #[default]
    Minimal,
    /// `mayer-vietoris`: see [`Method::MayerVietoris`].
    MayerVietoris,
    /// `taylor`: see [`Method::Taylor`].
    Taylor,
}

impl ResolutionKind {
    /// The name of each kind.
    pub const NAMES: &[&str] = &["minimal", "mayer-vietoris", "taylor"];

    /// Reads the value of an option, and lists the names in its help.
    pub(super) fn parser() -> impl TypedValueParser<Value = Self> {
        PossibleValuesParser::new(Self::NAMES).try_map(|name| name.parse())
    }

    /// This kind over a field. Only the minimal resolution depends on the field.
    pub fn method(self, characteristic: Characteristic) -> Method {
        match self {
            Self::Minimal => Method::Minimal(characteristic),
            Self::MayerVietoris => Method::MayerVietoris,
            Self::Taylor => Method::Taylor,
        }
    }
}

impl FromStr for ResolutionKind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        by_name(name).map_err(|error| error.within("the resolution"))
    }
}
