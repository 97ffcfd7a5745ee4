//! Ways to run the command and Macaulay2.

use std::path::{Path, PathBuf};

use assert_cmd::Command;
use serde_json::Value;

use crate::families::Family;

pub const COMMAND: &str = env!("CARGO_BIN_EXE_depolarize");
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");
/// After this long, a run is taken to hang.
const TIMEOUT: std::time::Duration = std::time::Duration::from_secs(300);

pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub errors: String,
}

impl Outcome {
    pub fn of(command: &mut Command) -> Self {
        let output = command.timeout(TIMEOUT).output().expect("the program is installed");
        let out = String::from_utf8_lossy(&output.stdout).into_owned();
        let errors = String::from_utf8_lossy(&output.stderr).into_owned();
        let Some(status) = output.status.code() else { panic!("{command:?} was killed: {errors}") };
        Self { status, out, errors }
    }

    /// The output of a run that succeeded.
    #[track_caller]
    pub fn text(self) -> String {
        assert_eq!(self.status, 0, "{}{}", self.out, self.errors);
        self.out
    }

    /// Allows only the one of newer versions of Macaulay2 that the package has no home page.
    pub fn assert_no_warning(&self) {
        let mut warnings = self.errors.lines().filter(|it| it.to_lowercase().contains("warning"));
        let is_allowed = |line: &str| line.ends_with("insufficient citation data: howpublished.");
        assert!(warnings.all(is_allowed), "{}", self.errors);
    }

    /// Asserts that the run succeeded, with a note.
    #[track_caller]
    pub fn tells(&self, note: &str) {
        self.fails(0, note);
    }

    #[track_caller]
    pub fn fails(&self, status: i32, cause: &str) {
        assert!(
            self.status == status && self.errors.contains(cause),
            "status {}, not {status} with {cause:?}: {}{}",
            self.status,
            self.errors,
            self.out
        );
    }
}

/// The command with the given words, and `input` as its standard input.
pub fn run(words: &str, input: impl AsRef<[u8]>) -> Outcome {
    Outcome::of(Command::new(COMMAND).args(words.split_whitespace()).write_stdin(input.as_ref()))
}

#[track_caller]
pub fn json(words: &str, input: impl AsRef<[u8]>) -> Value {
    serde_json::from_str(&run(&format!("{words} --json"), input).text()).unwrap()
}

/// The same without its notes, which tell how the input was written.
#[track_caller]
pub fn result(words: &str, input: impl AsRef<[u8]>) -> Value {
    without_notes(json(words, input))
}

pub fn without_notes(mut answer: Value) -> Value {
    answer.as_object_mut().unwrap().shift_remove("notes");
    answer
}

/// One field of each item of a list.
pub fn column(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[field].clone()).collect()
}

#[track_caller]
pub fn assert_near(found: &Value, expected: f64, tolerance: f64) {
    assert!(
        (found.as_f64().unwrap() / expected - 1.0).abs() <= tolerance,
        "{found} is not {expected}"
    );
}

/// The directory of the command and the libraries.
pub fn built() -> &'static Path {
    Path::new(COMMAND).parent().unwrap()
}

pub fn library() -> PathBuf {
    built().join(format!("libdepolarize{}", std::env::consts::DLL_SUFFIX))
}

/// A shell in `directory` that has the command on its path.
pub fn shell(directory: &Path, script: &str) -> Command {
    let mut command = Command::new("bash");
    let path = format!("{}:{}", built().display(), std::env::var("PATH").unwrap());
    command.args(["-c", script]).current_dir(directory).env("PATH", path).env("M2", m2_program());
    command
}

pub fn m2_program() -> String {
    std::env::var("M2").unwrap_or_else(|_| "M2".to_owned())
}

/// The arguments and environment for a Macaulay2 that finds the package.
pub fn m2() -> std::process::Command {
    let mut command = std::process::Command::new(m2_program());
    command
        .args([
            "-q",
            "--silent",
            "--no-readline",
            "-e",
            &format!("path = prepend(\"{ROOT}/m2/\", path)"),
        ])
        .env("DEPOLARIZE_LIBRARY", library());
    command
}

/// What Macaulay2 shows for the given input. It stops at the first error.
pub fn session(input: &str) -> Outcome {
    Outcome::of(Command::from_std(m2()).arg("--stop").write_stdin(input))
}

/// An ideal whose Hilbert series is out of reach.
pub fn hard_ideal() -> String {
    Family::random_squarefree(&mut fastrand::Rng::with_seed(0), 120, 3000, 4).text()
}

/// A system file with `count` equal components named c1, c2, ...
pub fn identical(count: usize, probabilities: &str, structure: &str) -> String {
    format!(
        "[[component]]\nname = 'c'\ncount = {count}\nprobabilities = {probabilities}\n\
         [structure]\n{structure}\n"
    )
}
