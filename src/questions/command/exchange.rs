//! One question's way in and out: its notes, and its answer as text or as JSON.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Cursor, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::Serialize;
use serde_json::{Value, json};

use crate::formats::{Lines, Source};
use crate::system::System;
use crate::{BigUint, Budget, Error, Result};

/// A list longer than this would fill a disk, so it takes an explicit limit.
const MAX_LISTED: u64 = 100_000_000;
const BUFFER_BYTES: usize = 1 << 16;
/// The end of a JSON answer. It stays in the buffer, since more fields may have to go before it.
const JSON_END: &[u8] = b"}\n";

/// Whoever asks, and takes the bytes of the answer.
pub trait Frontend: Write {
    /// What the file `-` stands for.
    fn standard_input(&mut self, budget: &Budget) -> Result<Source>;

    /// The same, to be read as it comes.
    fn standard_stream(&mut self, budget: &Budget) -> Result<Box<dyn Read + Send>> {
        Ok(Box::new(Cursor::new(self.standard_input(budget)?.text().to_owned())))
    }

    /// Learns how much of a long answer is done, before that part is written.
    fn progress(&mut self, _done: &str) {}

    /// Shows a note at once.
    fn tell(&mut self, _note: &str) {}

    /// The system of a text of so many bytes, perhaps with what an earlier question compiled.
    fn share(&mut self, system: System, _bytes: usize) -> System {
        system
    }

    /// Runs work that has a result whenever its budget is cancelled.
    fn until_interrupted(&mut self, _budget: &Budget, work: &mut dyn FnMut()) {
        work();
    }
}

/// How an answer is to be written.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// For people.
    Text,
    /// As JSON, unless another option names a format.
    Json,
    /// As JSON, whatever the options.
    OnlyJson,
}

/// An answer that a command can write.
pub(crate) trait Report: Serialize {
    fn write_text(&self, out: &mut Exchange) -> Result<()>;

    fn write_json(&self, out: &mut Exchange) -> Result<()> {
        out.json(&self)
    }

    /// Gives up its notes, which then join those on the input.
    fn take_notes(&mut self) -> Vec<String> {
        Vec::new()
    }
}

/// What a command reads from and writes to.
pub struct Exchange<'a> {
    /// For all the work.
    pub budget: &'a Budget,
    /// Set before the answer is written, so that it decides the exit status even if nobody reads.
    pub answer_is_no: bool,
    /// Why parts of the answer are missing. The rest is delivered all the same.
    pub failure: Option<Error>,
    /// The time limit, where that is for each line and not for the whole.
    pub time_for_each_line: Option<Duration>,
    /// The extension of the file that is written, in lower case, or nothing.
    pub extension: String,
    pub(crate) frontend: &'a mut dyn Frontend,
    pub(crate) form: Form,
    /// Whether the result is neither JSON nor plain text.
    has_other_format: bool,
    notes: Vec<String>,
    buffer: Vec<u8>,
}

impl Write for Exchange<'_> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.buffer.len() + bytes.len() > BUFFER_BYTES {
            return self.pass_on(bytes);
        }
        self.buffer.extend_from_slice(bytes);
        Ok(())
    }

    /// What is written waits for [`finish`](Self::finish).
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl<'a> Exchange<'a> {
    /// For one question.
    pub fn new(frontend: &'a mut dyn Frontend, form: Form, budget: &'a Budget) -> Self {
        Self {
            budget,
            answer_is_no: false,
            failure: None,
            time_for_each_line: None,
            extension: String::new(),
            frontend,
            form,
            has_other_format: false,
            notes: Vec::new(),
            buffer: Vec::new(),
        }
    }

    /// Writes the buffer and then `bytes`, but for what may be the end of a JSON answer.
    #[cold]
    fn pass_on(&mut self, bytes: &[u8]) -> io::Result<()> {
        let (early, last) = bytes.split_at(bytes.len().saturating_sub(JSON_END.len()));
        if !early.is_empty() {
            self.frontend.write_all(&self.buffer)?;
            self.buffer.clear();
            self.frontend.write_all(early)?;
        }
        self.buffer.extend_from_slice(last);
        let ready = self.buffer.len().saturating_sub(JSON_END.len());
        self.frontend.write_all(self.buffer.drain(..ready).as_slice())
    }

    /// Writes all that there is so far. It then gets no notes.
    pub(super) fn pass_all_on(&mut self) -> Result<()> {
        self.notes.clear();
        Ok(self.frontend.write_all(self.buffer.drain(..).as_slice())?)
    }

    /// Writes the rest, given the result of the command. A whole JSON answer gets the notes.
    pub fn finish(&mut self, work: Result<()>) -> Result<()> {
        if work.is_ok() && self.is_json() && !self.has_other_format && !self.notes.is_empty() {
            self.buffer.truncate(self.buffer.len().saturating_sub(JSON_END.len()));
            writeln!(self.buffer, ",\"notes\":{}}}", json!(self.notes))?;
        }
        let written = self.frontend.write_all(&std::mem::take(&mut self.buffer));
        work.and(written.map_err(Error::from))
    }

    /// The content of a file, or of `-`.
    pub fn open(&mut self, path: &Path) -> Result<Source> {
        if path == Path::new("-") {
            self.frontend.standard_input(self.budget)
        } else {
            Source::from_path(path, self.budget)
        }
    }

    /// That of files which make one whole.
    pub(super) fn open_all(&mut self, paths: &[PathBuf]) -> Result<Source> {
        Source::joined(paths.iter().map(|path| self.open(path)).collect::<Result<Vec<_>>>()?)
    }

    /// That of one file, line by line.
    pub(super) fn open_lines(&mut self, path: &Path) -> Result<Lines> {
        if path == Path::new("-") {
            let stream = self.frontend.standard_stream(self.budget)?;
            return Ok(Lines::new(stream, "standard input".to_owned()));
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| Error::from(error).within(&name))?;
        Ok(Lines::new(Box::new(file), name))
    }

    /// Says what was assumed, or which part of the question was not used.
    pub fn note(&mut self, note: impl Display) {
        let note = note.to_string();
        self.frontend.tell(&note);
        self.notes.push(note);
    }

    /// The same for each.
    pub fn notes(&mut self, notes: impl IntoIterator<Item: Display>) {
        notes.into_iter().for_each(|note| self.note(note));
    }

    /// Whether JSON is wanted.
    pub fn is_json(&self) -> bool {
        self.form != Form::Text
    }

    /// Whether the result was written for people to read.
    pub fn is_plain(&self) -> bool {
        !self.is_json() && !self.has_other_format
    }

    /// For a result that is neither JSON nor plain text.
    pub fn decline_json(&mut self, format: &str) {
        self.has_other_format = true;
        if self.is_json() {
            self.note(format_args!("--json was not used, as the result is {format}"));
        }
    }

    /// Whether the result is to be CSV, given whether that was asked for.
    pub(crate) fn takes_csv(&mut self, is_asked: bool) -> bool {
        if is_asked && self.form == Form::OnlyJson {
            self.note("`csv` was not used, as the answer is JSON");
        } else if is_asked {
            self.decline_json("CSV");
        }
        self.has_other_format
    }

    pub(crate) fn picture(&mut self, picture: &str) -> Result<()> {
        if self.form == Form::OnlyJson {
            return self.json(&json!({ "picture": picture }));
        }
        self.decline_json("a picture");
        Ok(self.write_all(picture.as_bytes())?)
    }

    pub(crate) fn report(&mut self, mut answer: impl Report) -> Result<()> {
        self.notes(answer.take_notes());
        if self.is_json() { answer.write_json(self) } else { answer.write_text(self) }
    }

    /// Writes a negative answer, which also sets the exit status.
    pub(crate) fn no(&mut self, json: &impl Serialize, text: &str) -> Result<()> {
        self.answer_is_no = true;
        if self.is_json() { self.json(json) } else { Ok(writeln!(self, "{}", one_line(text))?) }
    }

    /// Writes a whole JSON answer, which is an object.
    pub fn json(&mut self, answer: &impl Serialize) -> Result<()> {
        serde_json::to_writer(&mut *self, answer).map_err(io::Error::from)?;
        Ok(writeln!(self)?)
    }

    /// Writes a JSON answer with the fields of `head`, and then the list `key`. `list` gives its
    /// items one by one.
    pub(crate) fn json_list(
        &mut self,
        head: &Value,
        key: &str,
        list: impl FnOnce(&mut JsonList) -> Result<()>,
    ) -> Result<()> {
        let head = head.to_string();
        let unclosed = &head[..head.len() - 1];
        let separator = if unclosed == "{" { "" } else { "," };
        write!(self, "{unclosed}{separator}\"{key}\":[")?;
        list(&mut JsonList { out: self, is_empty: true })?;
        Ok(writeln!(self, "]}}")?)
    }
}

pub(crate) struct JsonList<'a, 'b> {
    out: &'a mut Exchange<'b>,
    is_empty: bool,
}

impl JsonList<'_, '_> {
    pub fn push(&mut self, item: &impl Serialize) -> Result<()> {
        if !std::mem::take(&mut self.is_empty) {
            self.out.write_all(b",")?;
        }
        Ok(serde_json::to_writer(&mut *self.out, item).map_err(io::Error::from)?)
    }
}

/// Refuses to list more than a disk holds, and names the options to use instead.
pub(crate) fn check_listable(count: &BigUint, what: &str, options: &str) -> Result<()> {
    if *count > MAX_LISTED.into() {
        let message = format!("there are {count} {what}, too many to list; use {options}");
        return Err(Error::too_large(message));
    }
    Ok(())
}

/// A name within one line of text, so that it cannot end a comment or drive a terminal.
pub(crate) fn one_line(name: &str) -> String {
    name.replace(char::is_control, " ")
}

/// A name with its label, if it has one, within one line of text.
pub(crate) fn beside(name: &str, label: Option<&str>) -> String {
    match label {
        Some(label) => one_line(&format!("{name} ({label})")),
        None => one_line(name),
    }
}
