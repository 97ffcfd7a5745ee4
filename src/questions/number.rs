//! Numbers in answers. JSON has neither big integers, nor fractions, nor infinity, so a format that
//! is human-readable in serde's sense gets them as strings. The one for Macaulay2 is not.

use std::fmt::Display;

use num_rational::BigRational;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::Probability;
use crate::base::rational::{parse_rational, to_float};

/// An integer or a fraction of any size. In JSON it is a string, such as `"243/250"`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exact<T>(pub T);

impl Exact<()> {
    /// The names of the newtypes by which a serializer can tell these strings from text.
    pub(crate) const INTEGER: &str = "Integer";
    pub(crate) const RATIONAL: &str = "Rational";
}

fn as_text<S: Serializer>(
    kind: &'static str,
    number: &impl Display,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.serialize_newtype_struct(kind, &number.to_string())
}

impl Serialize for Exact<crate::BigUint> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        as_text(Exact::INTEGER, &self.0, serializer)
    }
}

impl Serialize for Exact<crate::BigInt> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        as_text(Exact::INTEGER, &self.0, serializer)
    }
}

impl Serialize for Exact<BigRational> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        as_text(Exact::RATIONAL, &self.0, serializer)
    }
}

/// A probability or a ratio of two, in the precision that the request chose.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Number {
    /// In JSON, infinity is `"inf"`, and 0/0 is null.
    Rounded(f64),
    /// In JSON, a string.
    Exact(BigRational),
}

impl<T: Probability> From<T> for Number {
    fn from(number: T) -> Self {
        if T::IS_EXACT {
            Self::Exact(number.to_rational())
        } else {
            Self::Rounded(number.to_float())
        }
    }
}

impl Number {
    pub(crate) fn to_float(&self) -> f64 {
        match self {
            Self::Rounded(number) => *number,
            Self::Exact(number) => to_float(number),
        }
    }

    /// With all its digits.
    pub(crate) fn text(&self) -> String {
        match self {
            Self::Rounded(number) => format!("{number:?}"),
            Self::Exact(number) => number.to_string(),
        }
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Rounded(number) if number.is_infinite() && serializer.is_human_readable() => {
                serializer.serialize_str("inf")
            }
            Self::Rounded(number) => serializer.serialize_f64(*number),
            Self::Exact(number) => as_text(Exact::RATIONAL, number, serializer),
        }
    }
}

/// A number in a request that need not be exact. It may be a text too, such as `"1/2"`.
#[derive(Clone, Copy)]
pub(crate) struct Real(pub f64);

impl<'de> Deserialize<'de> for Real {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(untagged, expecting = "expected a number")]
        enum Given {
            Number(f64),
            Text(String),
        }
        Ok(Self(match Given::deserialize(deserializer)? {
            Given::Number(number) => number,
            Given::Text(text) => {
                to_float(&parse_rational(&text).map_err(serde::de::Error::custom)?)
            }
        }))
    }
}

impl Real {
    pub fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<f64, D::Error> {
        Ok(Self::deserialize(deserializer)?.0)
    }

    pub fn optional<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<f64>, D::Error> {
        Ok(Option::<Self>::deserialize(deserializer)?.map(|real| real.0))
    }

    pub fn optional_list<'de, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<Option<Vec<f64>>, D::Error> {
        let list = Option::<Vec<Self>>::deserialize(deserializer)?;
        Ok(list.map(|list| list.into_iter().map(|real| real.0).collect()))
    }
}
