//! What the package sends: limits, and a question with its subject.
//!
//! ```json
//! {"limits": {"threads": 1},
//!  "topic": {"subject": {"ideal": ...}, "question": "Dual", "fields": {"exponents": [2, 3]}}}
//! ```
//!
//! A question is a request of the [list](crate::questions::list). Those in lower case are no
//! questions, but serve the package's own values.

use std::any::Any;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::value::RawValue;
use serde_json::{Map, Value, json};

use super::descriptions::{ModelReference, SystemFile, SystemReference};
use super::inputs::{PrintedIdeal, in_users_words};
use super::reply::{Reply, reply_of};
use super::{answers, complexes, systems, theory};
use crate::formats::IdealFile;
use crate::questions::command::Limits;
use crate::questions::list::{self, Asker};
use crate::questions::theory::Depolarize;
use crate::questions::{Question, cache};
use crate::system::System;
use crate::{Budget, Error, Result};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Request {
    limits: Limits,
    topic: Topic,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Topic {
    subject: Option<Subject>,
    question: String,
    fields: Box<RawValue>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
enum Subject {
    Ideal(PrintedIdeal),
    Pair([PrintedIdeal; 2]),
    Ideals(Vec<PrintedIdeal>),
    System(SystemReference),
    /// A system, of which a question that could be about all levels takes by default the lowest.
    Level(SystemReference),
    /// A whole Open-PSA model.
    Model(ModelReference),
}

impl Request {
    pub fn parse(text: &str) -> Result<Self> {
        serde_json::from_str(text).map_err(in_users_words)
    }

    pub fn budget(&self) -> Budget {
        self.limits.budget()
    }

    /// `None` if the request has only the key of its system, and the cache does not hold that.
    pub fn answer(self, budget: &Budget) -> Result<Option<Reply>> {
        let Topic { subject, question, fields } = self.topic;
        let call =
            Call { question: &question, fields: fields.get(), subject: &(), ideals: &[], budget };
        let is_about_a_level = matches!(subject, Some(Subject::Level(_)));
        let reply = match subject {
            None => call.without_subject(),
            Some(Subject::Ideal(ideal)) => call.about_ideal(ideal.read(budget)?),
            Some(Subject::Pair([first, second])) => {
                let pair = [first.read(budget)?, second.read(budget)?];
                Call { subject: &pair, ideals: &pair, ..call }.listed()
            }
            Some(Subject::Ideals(printed)) => {
                let all: Vec<_> =
                    printed.into_iter().map(|it| it.read(budget)).collect::<Result<_>>()?;
                Call { subject: &all, ideals: &all, ..call }.listed()
            }
            Some(Subject::Model(reference)) => {
                Call { subject: &reference.source(budget)?, ..call }.listed()
            }
            Some(Subject::System(reference) | Subject::Level(reference)) => {
                let Some(found) = reference.resolve(budget)? else { return Ok(None) };
                let reply = match call.question {
                    "describe" => reply_of(systems::describe(&found), budget),
                    "mission_time_notes" => reply_of(found.system.mission_time_notes(), budget),
                    _ => call.about_system(&found.system, is_about_a_level),
                };
                // Even a question that failed may have left more compiled.
                cache::shared().trim();
                reply
            }
        };
        reply.map(Some)
    }
}

#[derive(Clone, Copy)]
struct Call<'a> {
    question: &'a str,
    /// In JSON.
    fields: &'a str,
    subject: &'a dyn Any,
    /// Those that the subject is or has.
    ideals: &'a [IdealFile],
    budget: &'a Budget,
}

impl Call<'_> {
    fn read<T: DeserializeOwned>(self) -> Result<T> {
        serde_json::from_str(self.fields).map_err(in_users_words)
    }

    fn without_subject(self) -> Result<Reply> {
        match self.question {
            "version" => reply_of(env!("CARGO_PKG_VERSION"), self.budget),
            "snapshot" => reply_of(self.read::<SystemFile>()?.snapshot(self.budget)?, self.budget),
            _ => self.listed(),
        }
    }

    fn about_ideal(self, file: IdealFile) -> Result<Reply> {
        match self.question {
            "lcm" => reply_of(file.ideal.lcm(), self.budget),
            "chains" => {
                let order = self.read::<Depolarize>()?.answer(&file, self.budget)?;
                reply_of(theory::Numbering::of(&file.ideal).chains(&order)?, self.budget)
            }
            "polarize_complex" => complexes::polarize(&file, self.read()?, self.budget),
            "depolarize_complex" => complexes::depolarize(&file, self.read()?, self.budget),
            _ => Call { subject: &file, ideals: std::slice::from_ref(&file), ..self }.listed(),
        }
    }

    fn about_system(self, system: &System, is_about_a_level: bool) -> Result<Reply> {
        let advise = |error: Error| match self.question {
            "Reliability" => {
                error.with_advice_at_limit("reliabilityInterval gives proven bounds in a set time")
            }
            _ => error,
        };
        let call = Call { subject: system, ..self };
        if is_about_a_level { call.at_one_level(system) } else { call.listed() }.map_err(advise)
    }

    /// At the level of the request, or else at the lowest.
    fn at_one_level(self, system: &System) -> Result<Reply> {
        let mut fields: Map<String, Value> = self.read()?;
        if fields.contains_key("level") {
            return self.listed();
        }
        let lowest = system.level(None, self.budget)?;
        fields.insert("level".to_owned(), json!(lowest.value().to_string()));
        Call { fields: &Value::Object(fields).to_string(), ..self }.listed()
    }

    fn listed(self) -> Result<Reply> {
        let unknown = || Err(Error::input(format!("`{}` is no question", self.question)));
        list::by_name(self.question, self).unwrap_or_else(unknown)
    }
}

impl Asker for Call<'_> {
    type Outcome = Result<Reply>;

    fn ask<S: Any, Q: Question<S, Answer: Any> + DeserializeOwned>(self) -> Result<Reply> {
        let Self { question, subject, ideals, budget, .. } = self;
        let Some(subject) = subject.downcast_ref() else {
            return Err(Error::input(format!("`{question}` is about another kind of subject")));
        };
        answers::reply(self.read::<Q>()?.answer(subject, budget)?, ideals, budget)
    }
}

#[cfg(test)]
mod tests {
    use super::Request;

    fn refusal(question: &str, fields: &str) -> String {
        let topic = format!(r#"{{"question": "{question}", "fields": {fields}}}"#);
        let request = Request::parse(&format!(r#"{{"limits": {{}}, "topic": {topic}}}"#)).unwrap();
        request.answer(&crate::Budget::default()).unwrap_err().to_string()
    }

    #[test]
    fn unknown_questions_subjects_and_fields_are_refused() {
        assert!(refusal("Realise", "{}").contains("no question"));
        assert!(refusal("Hilbert", "{}").contains("another kind of subject"));
        assert!(refusal("Realize", r#"{"set": []}"#).contains("unknown field `set`"));
    }

    #[test]
    fn a_wrong_value_is_named_without_its_place_in_the_json() {
        let message = refusal("Realize", r#"{"chains": [-1]}"#);
        assert_eq!(message, "invalid value: integer `-1`, expected a natural number");
    }
}
