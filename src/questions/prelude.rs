//! What the file of a question is written with.

pub(super) use std::io::Write;

pub(super) use clap::Args;
pub(super) use serde::{Deserialize, Serialize, Serializer};
pub(super) use serde_json::json;

pub(super) use super::command::*;
pub(super) use super::serialize::{Streamed, object};
pub(super) use super::{Exact, Number, Question, Real, ResolutionKind};
pub(super) use crate::formats::IdealFile;
pub(super) use crate::system::{Level, System};
pub(super) use crate::{BigUint, Budget, Error, Result};
