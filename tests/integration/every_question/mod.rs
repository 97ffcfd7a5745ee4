//! Tests that go through the list of questions, and fail for one that has no case here.

mod agreement;
mod limits;

use std::path::{Path, PathBuf};

use assert_cmd::Command;
use depolarize::questions::list::QUESTIONS;
use serde_json::{Map, Value, json};

use crate::c_interface::linked;
use crate::support::*;

fn question_of(line: &str) -> &str {
    line.split(' ').next().unwrap()
}

#[track_caller]
fn assert_has_every_question(lines: &[&str]) {
    for question in QUESTIONS {
        let has_case = lines.iter().any(|line| question_of(line) == question.name);
        assert!(has_case, "`{}` has no case", question.name);
    }
}

/// The request that stands for a command line, whose files come before its options.
fn request_for(line: &str) -> Value {
    let mut pieces = line.split(" --").map(|piece| piece.split(' ').collect::<Vec<_>>());
    let start = pieces.next().unwrap();
    let mut request = Map::from_iter([("question".to_owned(), json!(start[0]))]);
    if start.len() > 1 {
        request.insert("files".to_owned(), json!(start[1..]));
    }
    for option in pieces {
        let value = match &option[1..] {
            [] => json!(true),
            [value] => json!(value),
            values => json!(values),
        };
        request.insert(option[0].replace('-', "_"), value);
    }
    request.into()
}

/// The command and `dp_ask`, each in a process of its own in one directory.
struct Programs {
    directory: PathBuf,
    client: PathBuf,
}

impl Programs {
    fn new(directory: &Path, scratch: &Path) -> Self {
        Self { directory: directory.to_owned(), client: linked("ask", scratch) }
    }

    fn command(&self, line: &str) -> Outcome {
        Outcome::of(Command::new(COMMAND).args(line.split(' ')).current_dir(&self.directory))
    }

    /// `limits` are the seconds, the mebibytes and whether to cancel, each 0 for none.
    fn ask(&self, line: &str, limits: [&str; 3]) -> Outcome {
        let request = request_for(line).to_string();
        Outcome::of(
            Command::new(&self.client).arg(request).args(limits).current_dir(&self.directory),
        )
    }
}
