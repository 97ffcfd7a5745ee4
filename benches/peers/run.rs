//! Runs and times one program.

use std::fmt;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

/// A run shorter than this is repeated, and the best of the repeats counts.
const SHORT_SECONDS: f64 = 1.5;

/// The cost of a run. One that failed or was cut off has no output.
pub struct Run {
    pub seconds: f64,
    pub mebibytes: u64,
    pub output: Option<String>,
    was_cut_off: bool,
}

pub fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// Times a whole process, with `input` as its standard input.
pub fn run(words: &[&str], input: Option<&Path>, cutoff: u32) -> Run {
    let output = scratch("output");
    let peak = scratch("peak");
    let time = |command: &mut Command| {
        let stdin = input
            .map_or_else(Stdio::null, |path| File::open(path).expect("the input exists").into());
        command
            .stdin(stdin)
            .stdout(File::create(&output).expect("the scratch directory is writable"))
            .stderr(Stdio::null());
        let start = Instant::now();
        (
            command.status().expect("the program is installed").success(),
            start.elapsed().as_secs_f64(),
        )
    };
    let (finished, first) = time(
        Command::new("/usr/bin/time")
            .args(["-f", "%M", "-o"])
            .arg(&peak)
            .args(["timeout", "-s", "KILL", &cutoff.to_string()])
            .args(words),
    );
    let repeats =
        if finished && first < SHORT_SECONDS { (0.5 / first).clamp(2.0, 15.0) as usize } else { 0 };
    let seconds = (0..repeats)
        .map(|_| time(Command::new(words[0]).args(&words[1..])).1)
        .fold(first, f64::min);
    let read = |path: &Path| std::fs::read_to_string(path).unwrap_or_default();
    let kibibytes: u64 = read(&peak).lines().last().and_then(|line| line.parse().ok()).unwrap_or(0);
    Run {
        seconds,
        mebibytes: kibibytes.div_ceil(1024),
        output: finished.then(|| read(&output)),
        was_cut_off: first >= cutoff.into(),
    }
}

impl Run {
    /// For a program that prints its own time on the first line, to leave out its start.
    pub fn self_timed(mut self) -> Self {
        if let Some((seconds, rest)) =
            self.output.take().as_deref().and_then(|output| output.split_once('\n'))
        {
            (self.seconds, self.output) = (seconds.parse().expect("a time"), Some(rest.to_owned()));
        }
        self
    }

    /// This run's time, and how many times `ours` that is.
    pub fn against(&self, ours: f64) -> String {
        match (&self.output, self.was_cut_off) {
            (Some(_), _) => format!("{self} ({}×)", rounded(self.seconds / ours)),
            (None, true) => format!("over {:.0} s", self.seconds.floor()),
            (None, false) => "fails".to_owned(),
        }
    }
}

/// To two or three digits, which is as much as a timing has.
pub fn rounded(number: f64) -> String {
    format!("{number:.*}", usize::from(number < 10.0))
}

pub fn duration(seconds: f64) -> String {
    if seconds < 1.0 {
        format!("{} ms", rounded(seconds * 1000.0))
    } else {
        format!("{} s", rounded(seconds))
    }
}

impl fmt::Display for Run {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&if self.output.is_some() {
            duration(self.seconds)
        } else {
            "no result".to_owned()
        })
    }
}
