//! What the package sends: limits, and a question with its subject.
//!
//! ```json
//! {"limits": {"threads": 1},
//!  "topic": {"algebra": {"subject": {"names": ...}, "question": {"dual": {"bound": [2, 3]}}}}}
//! ```

use std::time::Duration;

use serde::Deserialize;

use super::descriptions::{SystemFile, SystemReference};
use super::inputs::{PrintedIdeal, in_users_words};
use super::reply::Reply;
use super::{algebra, realization, systems, theory};
use crate::questions::cache;
use crate::{Budget, Result};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Request {
    limits: Limits,
    topic: Topic,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Limits {
    milliseconds: Option<u64>,
    mebibytes: Option<u64>,
    threads: Option<usize>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
enum Topic {
    Version {},
    Algebra { subject: PrintedIdeal, question: algebra::Question },
    Theory { subject: PrintedIdeal, question: theory::Question },
    Realization(realization::Question),
    Snapshot(SystemFile),
    System { subject: SystemReference, question: systems::Question },
}

pub(super) enum Outcome {
    Answer(Reply),
    /// The request has only the key of its system, and the cache does not hold that.
    UnknownSystem,
}

impl Request {
    pub fn parse(text: &str) -> Result<Self> {
        serde_json::from_str(text).map_err(in_users_words)
    }

    pub fn budget(&self) -> Budget {
        Budget::with_limits(
            self.limits.milliseconds.map(Duration::from_millis),
            self.limits.mebibytes.map(|mebibytes| mebibytes.saturating_mul(1 << 20)),
            self.limits.threads,
        )
    }

    pub fn answer(self, budget: &Budget) -> Result<Outcome> {
        let reply = match self.topic {
            Topic::Version {} => Reply::of(env!("CARGO_PKG_VERSION")),
            Topic::Algebra { subject, question } => question.answer(subject.read(budget)?, budget),
            Topic::Theory { subject, question } => question.answer(&subject.read(budget)?, budget),
            Topic::Realization(question) => question.answer(budget),
            Topic::Snapshot(file) => Reply::of(file.snapshot(budget)?),
            Topic::System { subject, question } => {
                let Some(subject) = subject.resolve(budget)? else {
                    return Ok(Outcome::UnknownSystem);
                };
                let reply = question.answer(&subject, budget);
                // Even a question that failed may have left more compiled.
                cache::shared().trim();
                reply
            }
        };
        reply.map(Outcome::Answer)
    }
}

#[cfg(test)]
mod tests {
    use super::Request;

    fn refusal(topic: &str) -> String {
        let request = format!(r#"{{"limits": {{}}, "topic": {topic}}}"#);
        Request::parse(&request).err().expect("a refusal").to_string()
    }

    #[test]
    fn unknown_fields_are_refused() {
        assert!(refusal(r#"{"version": {"of": 1}}"#).contains("unknown field `of`"));
        let misspelt = r#"{"realization": {"poset": {"set": []}}}"#;
        assert!(refusal(misspelt).contains("unknown field `set`"));
    }

    #[test]
    fn a_wrong_value_is_named_without_its_place_in_the_json() {
        let negative = r#"{"realization": {"chains": {"lengths": [-1]}}}"#;
        assert_eq!(refusal(negative), "invalid value: integer `-1`, expected a natural number");
    }
}
